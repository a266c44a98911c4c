// Gathers what an application is judged against, and runs every check.
import { CHANNEL_200, isReservedBand, TV_CHANNEL } from "../radio/channels.js";
import type { Reach, Transmitter } from "../radio/transmitter.js";
import { TOWARD_TV, TV_PROTECTED } from "../rules/channel-200.js";
import { CHECKS } from "../rules/checks/checks.js";
import type { Application, Finding } from "../rules/checks/finding.js";
import { clashKm, type Edition } from "../rules/prohibited-overlap.js";
import { spacedChannels, WIDEST_SPACING_KM } from "../rules/spacing.js";
import { TV6_WEAKEST_HARM } from "../rules/tv6-interference.js";
import { TV6_GRADE_B } from "../rules/tv6-screen.js";
import type { Population } from "./table/population.js";
import type { StationTable } from "./table/station-table.js";

export interface Proposal {
  proposed: Transmitter;
  existing: Transmitter | null;
  hasRejectedNearby: boolean;
  gaps: string[];
}

export async function applicationOf(
  table: StationTable,
  population: Population | null,
  proposal: Proposal,
  edition: Edition,
): Promise<Application> {
  const { proposed, existing } = proposal;
  const { station } = proposed;
  const ours: Reach = (level) => proposed.contour(level).maxKm;
  const candidates = [
    ...table.near(
      station,
      (theirs) => Math.max(WIDEST_SPACING_KM, clashKm(0, ours, theirs)),
      spacedChannels(station.channel),
    ),
    ...table.near(
      station,
      (theirs) =>
        station.channel === CHANNEL_200
          ? ours(TOWARD_TV) + theirs(TV_PROTECTED)
          : ours(TV6_WEAKEST_HARM) + theirs(TV6_GRADE_B),
      isReservedBand(station.channel) ? [TV_CHANNEL] : [],
    ),
  ];
  const doubts = [
    !table.terrain && "No terrain was given, and 73.313(d) requires it (no-terrain).",
    proposal.gaps.length > 0 && "The station list is not whole here (thin-data).",
    proposal.hasRejectedNearby && "A station row nearby had an error (rejected-nearby).",
  ].filter((doubt) => doubt !== false);
  return {
    proposed,
    existing,
    edition,
    neighbors: await table.load(candidates),
    hasTv: table.shared.hasTv,
    peopleWithin: population && ((radiusKm: number) => population.pointsAround(station, radiusKm)),
    gaps: proposal.gaps,
    doubts,
  };
}

export const findingsOn = (application: Application): Finding[] => CHECKS.flatMap((check) => check(application));
