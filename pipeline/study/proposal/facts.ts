// Gathers what the checks of one facility on one channel are given.
import { offsetOf } from "../../geo/distance.js";
import { CHANNEL_200, isReservedBand, RESERVED_CHANNELS, TV_CHANNEL } from "../../radio/channels.js";
import { overlaps } from "../../radio/overlap.js";
import { communityOf, nameOf } from "../../radio/station.js";
import { PROTECTED, type Reach, type Transmitter } from "../../radio/transmitter.js";
import { TOWARD_TV, TV_PROTECTED } from "../../rules/channel-200.js";
import type { CommunityFigures, OrderFigures, Tv6Figures } from "../../rules/checks/figures.js";
import type { BeforeAndAfter, ProposalFacts } from "../../rules/checks/finding.js";
import { overWaterAround } from "../../rules/over-water.js";
import { bothWays, clashKm, type Encounter, FULL_SERVICE_LEVELS, MOST_APART } from "../../rules/prohibited-overlap.js";
import { spacedChannels, WIDEST_SPACING_KM } from "../../rules/spacing.js";
import { tv6AffectedKm, tv6HarmLevel } from "../../rules/tv6-interference.js";
import { TV6_GRADE_B } from "../../rules/tv6-screen.js";
import { sortedBy, unique, uniqueBy } from "../../support/collections.js";
import { lacksHeight, overlapsIfHigher } from "../channels/channel-caveats.js";
import { earlierSteps, measuresOf, stepOf } from "../channels/ranking.js";
import type { DrawnNeighbor } from "../table/station-table.js";
import { StudiedFacility } from "./studied-facility.js";

type Surroundings = Pick<ProposalFacts, "encounters" | "pendingEncounters" | "spaced">;

/** The surroundings under §73.509(b), from the very tests that give a study its verdicts. */
async function classDSurroundings(
  facility: StudiedFacility,
  channel: number,
  before: StudiedFacility | null,
): Promise<Surroundings> {
  const [tests, testsBefore] = [await facility.tests(), await before?.tests()];
  await tests.on(channel);
  return {
    encounters: { after: tests.encounters(channel), before: testsBefore?.encounters(channel) ?? null },
    pendingEncounters: {
      after: tests.pendingEncounters(channel),
      before: testsBefore?.pendingEncounters(channel) ?? null,
    },
    spaced: [],
  };
}

/** The surroundings under §73.509(a), both ways with the reserved band, and the stations that §73.507 spaces. */
async function fullServiceSurroundings(
  { context: { table }, transmitter }: StudiedFacility,
  channel: number,
  before: StudiedFacility | null,
): Promise<Surroundings> {
  const ours: Reach = (level) => transmitter.contour(level).maxKm;
  const radiusKm = (theirs: Reach): number => Math.max(WIDEST_SPACING_KM, clashKm(0, ours, theirs));
  const around = (which: "FM" | "pending"): Promise<DrawnNeighbor[]> =>
    table.load(table.near(transmitter.station, radiusKm, spacedChannels(channel), which));

  const encountersOf = (own: Transmitter, others: DrawnNeighbor[]): Encounter[] => {
    const overWater = overWaterAround(
      own.station,
      Math.max(...[FULL_SERVICE_LEVELS[0], PROTECTED].map((level) => own.contour(level).maxKm)),
    );
    return others.flatMap(({ transmitter: other }) => {
      const { station } = other;
      const apart = Math.abs(station.channel - channel);
      if (apart > MOST_APART || station.service !== "FM" || !isReservedBand(station.channel)) return [];
      return bothWays(own, { transmitter: other, offset: offsetOf(own.station, station) }, apart, overWater);
    });
  };
  const beforeAndAfter = (others: DrawnNeighbor[]): BeforeAndAfter => {
    const after = encountersOf(transmitter, others);
    return {
      after,
      before: before && (before.transmitter === transmitter ? after : encountersOf(before.transmitter, others)),
    };
  };
  const spaced = await around("FM");
  return { encounters: beforeAndAfter(spaced), pendingEncounters: beforeAndAfter(await around("pending")), spaced };
}

async function surroundingsOf(
  facility: StudiedFacility,
  channel: number,
  before: StudiedFacility | null,
): Promise<Surroundings> {
  const against = facility.transmitter.station.stationClass === "D" ? classDSurroundings : fullServiceSurroundings;
  const found = await against(facility, channel, before);
  if (before?.transmitter.patternSource !== "published" || facility.transmitter.patternSource === "published")
    return found;
  const calculated = await against(
    facility,
    channel,
    new StudiedFacility(facility.context, before.transmitter.altered({}), "itself"),
  );
  return { ...found, encounters: { ...found.encounters, calculatedBefore: calculated.encounters.before } };
}

function tvToward200({ context: { table }, transmitter }: StudiedFacility): Promise<DrawnNeighbor[]> {
  const reachKm = transmitter.contour(TOWARD_TV).maxKm;
  return table.load(table.near(transmitter.station, (theirs) => reachKm + theirs(TV_PROTECTED), [TV_CHANNEL]));
}

async function tv6Figures(facility: StudiedFacility, channel: number): Promise<Tv6Figures | null> {
  const {
    context: { table },
    transmitter,
  } = facility;
  const harm = (await facility.tv6Harm())?.get(channel);
  if (!harm) return null;

  const affected = sortedBy(
    table.near(transmitter.station, () => tv6AffectedKm(channel), [TV_CHANNEL]),
    ({ offset }) => [offset.distanceKm],
  );
  const harmful = transmitter.contour(tv6HarmLevel(channel));
  // Over terrain, the assumed height may reach farther than the plausible one.
  const couldBeHarmed = (other: DrawnNeighbor): boolean =>
    overlapsIfHigher(harmful, other, TV6_GRADE_B) ||
    overlaps(harmful, other.transmitter.contour(TV6_GRADE_B), other.offset);
  const heightless = await table.load(affected.filter(({ entry }) => entry.station.haatM === null));
  return {
    harm,
    affected: uniqueBy(affected, ({ entry }) => entry.facility).map(({ entry, offset }) => ({
      station: entry.station,
      distanceKm: offset.distanceKm,
    })),
    unknownHeights: unique(
      heightless
        .filter((other) => lacksHeight(other, table) && couldBeHarmed(other))
        .map(({ entry }) => nameOf(entry.station)),
    ),
  };
}

async function orderFigures(facility: StudiedFacility, channel: number): Promise<OrderFigures> {
  // A channel that is free for the licensed facility counts, so that more power is no way to pass over a step.
  const facilities = [await facility.tests(), await facility.authorized.facility.tests()];
  const isOpen = (other: number): boolean =>
    facilities.some((tests) => tests.verdict(other) === "pass" && !tests.hasPendingConflict(other));
  const earlier =
    earlierSteps(channel)
      .map((step) => step.filter(isOpen))
      .find(({ length }) => length > 0) ?? [];

  const movesToReserved = stepOf(channel) === 3 && channel !== facility.licensed?.transmitter.station.channel;
  const others =
    movesToReserved && earlier.length === 0
      ? RESERVED_CHANNELS.filter((other) => other !== channel && isOpen(other))
      : [];
  if (others.length === 0) return { earlier, lessPreclusive: [] };
  const [scores, { both }] = [await facility.preclusion(), measuresOf(facility.context.method.rankBy)];
  const harmOn = (other: number): number => Math.round(both(scores.get(other)!));
  return {
    earlier,
    lessPreclusive: sortedBy(
      others.filter((other) => harmOn(other) < harmOn(channel)),
      (other) => [harmOn(other)],
    ),
  };
}

function communityFigures(facility: StudiedFacility): CommunityFigures | null {
  const community = facility.community();
  if (!community) return null;
  const { name, state, file } = community.boundary;
  const before = facility.licensedCoverage();
  const rival = facility.context.communities!.rivalOf(community, facility.transmitter.station);
  return {
    name: communityOf({ city: name, state }),
    file,
    areaKm2: community.areaKm2(),
    waterPct: community.waterPct(),
    after: facility.coverage()!,
    before,
    ...(rival && { namesake: { file: rival.boundary.file, areaKm2: rival.areaKm2() } }),
    missedByKm: before?.areaPct === 0 ? community.distanceKm(facility.licensed!.transmitter.station) : null,
  };
}

export async function proposalFacts(facility: StudiedFacility, channel: number): Promise<ProposalFacts> {
  const { context, transmitter, licensed, borders } = facility;
  const isClassD = transmitter.station.stationClass === "D";
  const change = facility.changeOn(channel);
  const kind = !change ? "new" : change.changeClass === "none" ? "unchanged" : "change";
  // An unchanged facility is the licensed one, even where its row supplies figures that the record lacks.
  const before = kind === "unchanged" ? facility : licensed?.transmitter.station.channel === channel ? licensed : null;
  return {
    proposed: transmitter.on(channel),
    licensed: licensed?.transmitter ?? null,
    kind,
    change,
    edition: context.method.rules,
    borders,
    ...(await surroundingsOf(facility, channel, before)),
    tv: channel === CHANNEL_200 ? await tvToward200(facility) : [],
    hasTv: context.table.shared.hasTv,
    tv6: kind !== "unchanged" && stepOf(channel) === 3 ? await tv6Figures(facility, channel) : null,
    order: isClassD ? await orderFigures(facility, channel) : null,
    community: communityFigures(facility),
  };
}
