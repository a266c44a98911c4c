// Gathers what an application is judged against, and runs every check.
import { CHANNEL_200, TV_CHANNEL } from "../radio/channels.js";
import { PROTECTED } from "../radio/transmitter.js";
import { CHECKS } from "../rules/application/checks.js";
import type { Finding } from "../rules/application/finding.js";
import { TOWARDS_TV, TV_PROTECTED } from "../rules/channel-200.js";
import { type Edition, FULL_SERVICE_LEVELS } from "../rules/prohibited-overlap.js";
import { isSpaced, WIDEST_SPACING_KM } from "../rules/spacing.js";
import { looksLikeExtract } from "./cautions.js";
import type { StationTable } from "./station-table.js";

export interface Proposal {
  row: number;
  existingRow: number | null;
  hasRejectedNearby: boolean;
}

export async function checkApplication(table: StationTable, proposal: Proposal, edition: Edition): Promise<Finding[]> {
  const proposed = await table.transmitter(table.entry(proposal.row));
  const existing = proposal.existingRow === null ? null : await table.transmitter(table.entry(proposal.existingRow));
  const { station } = proposed;
  const [widest] = FULL_SERVICE_LEVELS;
  const radiusKm = Math.max(
    WIDEST_SPACING_KM,
    proposed.contour(widest).maxKm + table.farthestKm(PROTECTED),
    proposed.contour(PROTECTED).maxKm + table.farthestKm(widest),
    station.channel === CHANNEL_200 ? proposed.contour(TOWARDS_TV).maxKm + table.farthestKm(TV_PROTECTED) : 0,
  );
  const candidates = table.near(station, radiusKm, (channel) =>
    channel === TV_CHANNEL ? station.channel === CHANNEL_200 : isSpaced(Math.abs(channel - station.channel)),
  );
  const doubts = [
    looksLikeExtract(
      station,
      table.near(station, radiusKm, () => true),
      table,
    ) && "The stations look like an extract (thin-data).",
    proposal.hasRejectedNearby && "A station row nearby had an error (rejected-nearby).",
  ].filter((doubt) => doubt !== false);
  const application = {
    proposed,
    existing,
    edition,
    neighbours: await table.load(candidates),
    hasTv: table.shared.hasTv,
    doubts,
  };
  return CHECKS.flatMap((check) => check(application));
}
