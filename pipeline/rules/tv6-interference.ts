// §73.525: where a station on 201-220 harms the viewers of TV channel 6. None of the rule's credits is taken.
import { offsetOf, SAME_SITE } from "../geo/distance.js";
import { RESERVED_CHANNELS } from "../radio/channels.js";
import { fieldsDbu, type Points, pointsWithin } from "../radio/fields.js";
import { interfering, type Level, type Transmitter } from "../radio/transmitter.js";
import { counted, figure } from "../support/wording.js";
import type { Neighbor } from "./prohibited-overlap.js";
import { tv6RatioDb } from "./tv6-ratios.js";
import { TV6_GRADE_B } from "./tv6-screen.js";

export const TV6_MOST_PEOPLE = 3000;
/** The weakest field that can do harm: the least ratio, on channel 201, above the weakest TV field that is protected. */
export const TV6_WEAKEST_HARM = interfering(48);
const POINTS = 1500;
/** Under §73.525(e)(1)(vii), a stronger TV field counts as this. */
const STRONGEST_TV_DBU = 90;

/** Under §73.525(a)(1), a TV station within this distance is affected, on each of 201-220. */
const AFFECTED_KM = [
  265, 257, 246, 235, 225, 211, 196, 196, 196, 196, 196, 195, 193, 187, 180, 177, 174, 166, 159, 154,
];

export const tv6AffectedKm = (channel: number): number => AFFECTED_KM[channel - RESERVED_CHANNELS[0]];

/** The contour within which a channel can do harm, which is where the TV field is the weakest that is protected. */
export const tv6HarmLevel = (channel: number): Level =>
  interfering(TV6_GRADE_B.fieldDbu + tv6RatioDb(channel, TV6_GRADE_B.fieldDbu));

export interface Tv6Harm {
  km2: number;
  /** The people harmed; null where they cannot be counted. */
  people: number | null;
  /**
   * The people newly harmed and those relieved, against today's facility. Null for a new station, or where people are
   * not counted.
   */
  exchange: { harmed: number; relieved: number } | null;
}

/** The centers of population within a distance of a station; null where the file does not cover that area. */
export type PeopleWithin = (radiusKm: number) => Points | null;

/** For each point, a bit mask of the channels in 201-220 on which the station would harm TV reception there. */
function harmedOn(own: Neighbor, tv: Neighbor[], points: Points): Int32Array {
  const harmed = new Int32Array(points.weights.length);
  if (tv.length === 0) return harmed;
  const ours = fieldsDbu(own.transmitter, "50_10", own.offset, points);
  for (const { transmitter, offset } of tv) {
    const theirs = fieldsDbu(transmitter, "50_50", offset, points);
    for (let i = 0; i < ours.length; i++) {
      if (theirs[i] < TV6_GRADE_B.fieldDbu) continue;
      const tvDbu = Math.min(STRONGEST_TV_DBU, theirs[i]);
      // No channel's ratio is under that of 201.
      if (ours[i] - tvDbu <= tv6RatioDb(RESERVED_CHANNELS[0], tvDbu)) continue;
      for (let at = 0; at < RESERVED_CHANNELS.length; at++)
        if (ours[i] - tvDbu > tv6RatioDb(RESERVED_CHANNELS[at], tvDbu)) harmed[i] |= 1 << at;
    }
  }
  return harmed;
}

const bitOf = (channel: number): number =>
  RESERVED_CHANNELS.includes(channel) ? 1 << (channel - RESERVED_CHANNELS[0]) : 0;

/** On each of 201-220, the weight of the points harmed. */
function weightsOf({ weights }: Points, harmed: Int32Array): number[] {
  const totals = RESERVED_CHANNELS.map(() => 0);
  for (let i = 0; i < harmed.length; i++) {
    for (let at = 0, bits = harmed[i]; bits !== 0; at++, bits >>= 1) if (bits & 1) totals[at] += weights[i];
  }
  return totals;
}

/**
 * The harm to TV channel 6 on each channel. `licensed` is today's facility, and the TV stations are in the plane of
 * `own`.
 */
export function tv6Harm(
  own: Transmitter,
  licensed: Transmitter | null,
  stations: Neighbor[],
  peopleWithin: PeopleWithin | null,
): Map<number, Tv6Harm> {
  const here = { transmitter: own, offset: SAME_SITE };
  const before = licensed && { transmitter: licensed, offset: offsetOf(own.station, licensed.station) };
  const reach = own.contour(TV6_WEAKEST_HARM);
  const wasBit = licensed ? bitOf(licensed.station.channel) : 0;
  const radiusKm = Math.max(
    reach.maxKm,
    wasBit && before!.offset.distanceKm + licensed!.contour(TV6_WEAKEST_HARM).maxKm,
  );
  const tv = stations.filter(
    ({ transmitter, offset }) => offset.distanceKm <= radiusKm + transmitter.contour(TV6_GRADE_B).maxKm,
  );
  const ground = pointsWithin(reach, tv.length > 0 ? POINTS * Math.ceil(reach.maxKm / 5) : 0, true);
  const areas = weightsOf(ground, harmedOn(here, tv, ground));
  const centers = peopleWithin?.(radiusKm);
  if (!centers)
    return new Map(RESERVED_CHANNELS.map((channel, i) => [channel, { km2: areas[i], people: null, exchange: null }]));

  const now = harmedOn(here, tv, centers);
  const was = !wasBit || licensed === own ? now : harmedOn(before!, tv, centers);
  const people = weightsOf(centers, now);
  const harmed = weightsOf(
    centers,
    now.map((bits, i) => (was[i] & wasBit ? 0 : bits)),
  );
  const relieved = weightsOf(
    centers,
    now.map((bits, i) => (was[i] & wasBit ? ~bits & (2 ** RESERVED_CHANNELS.length - 1) : 0)),
  );
  return new Map(
    RESERVED_CHANNELS.map((channel, i) => [
      channel,
      { km2: areas[i], people: people[i], exchange: licensed && { harmed: harmed[i], relieved: relieved[i] } },
    ]),
  );
}

/**
 * How a new or changed facility stands under §73.525. It is `within` by paragraph (c), and may be `two-for-one` by
 * (b)(2).
 */
export type Tv6Compliance = "none" | "uncounted" | "within" | "two-for-one" | "over";

export function tv6Compliance({ km2, people, exchange }: Tv6Harm): Tv6Compliance {
  if (km2 === 0 && !people) return "none";
  if (people === null) return "uncounted";
  if (people <= TV6_MOST_PEOPLE) return "within";
  return exchange && exchange.relieved >= 2 * exchange.harmed ? "two-for-one" : "over";
}

/** The findings on a new or changed facility, as sentences. */
export function tv6Text(harm: Tv6Harm): string {
  const { km2, people, exchange } = harm;
  const compliance = tv6Compliance(harm);
  if (compliance === "none") return "No interference is predicted within any TV channel 6 station's 47 dBu contour.";
  const peopleText = (count: number): string => counted(Math.round(count), "person", "people");
  const found = `Predicted interference to TV channel 6 covers ${figure(km2, 2)} sq km${people === null ? "" : ` and ${peopleText(people)}`}`;
  const limit = `the limit of ${figure(TV6_MOST_PEOPLE)} in 73.525(c)`;
  if (compliance === "uncounted") return `${found}, whose people are yet to be counted against ${limit}.`;
  if (compliance === "within") return `${found}, within ${limit}.`;
  if (compliance === "over") return `${found}, over ${limit}.`;
  return `${found}, more than ${figure(TV6_MOST_PEOPLE)}. The change relieves ${peopleText(exchange!.relieved)} and newly harms ${figure(exchange!.harmed)}, so it complies by the two-for-one route of 73.525(b)(2).`;
}
