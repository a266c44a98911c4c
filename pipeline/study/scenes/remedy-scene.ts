// A remedy, with the stations that limit it.
import { type Offset, offsetOf } from "../../geo/distance.js";
import type { Contour } from "../../radio/contour.js";
import type { Level, Transmitter } from "../../radio/transmitter.js";
import { CLASS_D_LEVELS } from "../../rules/prohibited-overlap.js";
import { uniqueBy } from "../../support/collections.js";
import { ownLevelToward, protectedLevelOn } from "../channels/pairing.js";
import { resultOn } from "../lookup.js";
import type { StudyContext } from "../proposal/studied-facility.js";
import type { OtherStation, Remedy, SubjectStudy } from "../results.js";
import type { Drawn } from "./scene.js";

export interface RemedyScene {
  remedy: Remedy;
  /** The remedy's site in the plane of today's. */
  offset: Offset;
  /** Its interfering contours that those stations are tested against, today and with the remedy. */
  interfering: { level: Level; before: Contour; after: Contour }[];
  protectees: (Drawn & { other: OtherStation; offset: Offset })[];
}

const MOST_SHOWN = 4;

export async function remedySceneOf(
  { table, method }: StudyContext,
  subject: Transmitter,
  study: SubjectStudy,
  remedy: Remedy,
): Promise<RemedyScene> {
  const levels = CLASS_D_LEVELS[method.rules];
  const { channel } = remedy.station;
  const concerned = [...remedy.limiting, ...resultOn(study, channel).conflicts.map(({ other }) => other)];
  const protectees: RemedyScene["protectees"] = [];
  const ownLevels = new Set<Level>();
  for (const other of uniqueBy(concerned, ({ row }) => row).slice(0, MOST_SHOWN)) {
    const transmitter = await table.transmitter(table.entry(other.row));
    const [ownLevel, level] = [ownLevelToward(other.channel, channel, levels), protectedLevelOn(other.channel)];
    if (levels.includes(ownLevel)) ownLevels.add(ownLevel);
    protectees.push({
      other,
      level,
      contour: transmitter.contour(level),
      offset: offsetOf(subject.station, transmitter.station),
    });
  }
  const pairs = [...ownLevels].map((level) => ({
    level,
    before: subject.contour(level),
    after: remedy.contours.interfering[levels.indexOf(level)],
  }));
  return { remedy, offset: offsetOf(subject.station, remedy.station), interfering: pairs, protectees };
}
