// The subject on one channel, with the stations that it must protect there.
import { type Offset, offsetOf, type Site } from "../../geo/distance.js";
import type { Contour } from "../../radio/contour.js";
import type { Station } from "../../radio/station.js";
import { type Level, PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { CLASS_D_LEVELS, Encounter, MARGIN_CAP_KM } from "../../rules/prohibited-overlap.js";
import type { Stage } from "../../rules/records.js";
import { sortedBy, unique, uniqueBy } from "../../support/collections.js";
import { encounterOn, pairedChannels } from "../channels/pairing.js";
import { resultOn } from "../lookup.js";
import type { StudyContext } from "../proposal/studied-facility.js";
import type { ChannelResult, ChannelStudy, FullServiceOverlap, OtherStation } from "../results.js";

/** Besides every overlap, a map shows the tightest of the rest, up to this many stations in all. */
const STATIONS_SHOWN = 4;

export interface Drawn {
  level: Level;
  contour: Contour;
}

/** A station that the subject must protect, with the subject's contour that may not reach it. */
export interface Protectee extends Drawn {
  other: OtherStation;
  site: Site;
  offset: Offset;
  ours: Drawn;
  marginKm: number;
  relation: "clear" | "overlap" | "over-water";
  /** Where it is a threat to the subject, whether it is a permit or an application. */
  threat?: Stage;
}

/** The subject on one channel. */
export interface Scene {
  /** The facility that is drawn, which for a station that has filed may be at another site. */
  station: Station;
  channel: number;
  role: "threatened" | "filed" | "chosen" | "recommended" | "fallback" | "present";
  /** The subject's 60 dBu contour, and then its interfering contours. */
  own: Drawn[];
  /** The stations that it must protect, the limiting one first. */
  protectees: Protectee[];
}

export function protecteeOf(other: OtherStation, encounter: Encounter, { overWater }: ChannelResult): Protectee {
  const { ours, theirs, gapKm } = encounter;
  return {
    other,
    site: encounter.other.transmitter.station,
    offset: encounter.other.offset,
    level: encounter.otherLevel,
    contour: theirs,
    ours: { level: encounter.ownLevel, contour: ours },
    marginKm: gapKm,
    relation: overWater.some(({ row }) => row === other.row) ? "over-water" : gapKm <= 0 ? "overlap" : "clear",
  };
}

export async function sceneOf(
  { table, method }: StudyContext,
  subject: Transmitter,
  study: ChannelStudy,
  channel: number,
  role: Scene["role"],
  threats: FullServiceOverlap[] = [],
): Promise<Scene> {
  const levels = CLASS_D_LEVELS[method.rules];
  const result = resultOn(study, channel);
  // A map shows only stations whose contours the study has drawn, so that it never needs further terrain.
  const known = study.channels.flatMap((r) =>
    [r.limiting ?? [], r.overWater, r.conflicts.map(({ other }) => other)].flat(),
  );
  const named = threats.map(({ other, name }) => ({ ...other, name }));
  const related = uniqueBy([...named, ...known], ({ row }) => row).filter((other) =>
    pairedChannels(channel).includes(other.channel),
  );
  const protectees: Protectee[] = [];
  for (const other of related) {
    const transmitter = await table.transmitter(table.entry(other.row));

    const offset = offsetOf(subject.station, transmitter.station);
    protectees.push({
      ...protecteeOf(other, encounterOn(subject, channel, { transmitter, offset }, levels), result),
      threat: threats.find((threat) => threat.other.row === other.row)?.stage,
    });
  }
  const shown = sortedBy(protectees, ({ relation, marginKm, other }) => [
    Number(relation === "over-water"),
    marginKm,
    other.row,
  ]).filter(({ marginKm }, i) => marginKm <= 0 || (i < STATIONS_SHOWN && marginKm < MARGIN_CAP_KM));
  // A contour that no shown station is tested against would look like an overlap that was missed.
  const ownLevels = unique([PROTECTED, ...(shown.length > 0 ? shown.map(({ ours }) => ours.level) : [levels[0]])]);
  return {
    station: subject.station,
    channel,
    role,
    own: ownLevels.map((level) => ({ level, contour: subject.contour(level) })),
    protectees: shown,
  };
}
