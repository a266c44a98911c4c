// §73.525: where a station on 201-220 harms the viewers of TV channel 6. None of the rule's credits is taken.
import { SAME_SITE } from "../geo/distance.js";
import { RESERVED_CHANNELS } from "../radio/channels.js";
import { fieldsDbu, type Points, pointsWithin } from "../radio/fields.js";
import { interfering, type Transmitter } from "../radio/transmitter.js";
import { counted, figure } from "../support/wording.js";
import type { Neighbor } from "./prohibited-overlap.js";
import { TV6_GRADE_B } from "./screens.js";
import { tv6RatioDb } from "./tv6-ratios.js";

export const TV6_MOST_PEOPLE = 3000;
/** The weakest field that can do harm: the least ratio, on channel 201, above the weakest TV field that is protected. */
export const TV6_WEAKEST_HARM = interfering(48);
const POINTS = 1500;

export interface Tv6Harm {
  km2: number;
  /** Null without population data. */
  people: number | null;
}

/** For each of 201-220 in turn, the weight of the points that are harmed. */
function harmedWeights(own: Transmitter, tv: Neighbor[], points: Points): number[] {
  const ours = fieldsDbu(own, "50_10", SAME_SITE, points);
  const weights = RESERVED_CHANNELS.map(() => 0);
  // A bit for each channel, so that a point within two stations' contours counts once.
  const harmed = new Int32Array(ours.length);
  for (const { transmitter, offset } of tv) {
    const theirs = fieldsDbu(transmitter, "50_50", offset, points);
    for (let i = 0; i < ours.length; i++) {
      if (theirs[i] < TV6_GRADE_B.fieldDbu || ours[i] - theirs[i] <= tv6RatioDb(RESERVED_CHANNELS[0], theirs[i]))
        continue;
      for (let at = 0; at < weights.length; at++) {
        if (harmed[i] & (1 << at) || ours[i] - theirs[i] <= tv6RatioDb(RESERVED_CHANNELS[at], theirs[i])) continue;
        harmed[i] |= 1 << at;
        weights[at] += points.weights[i];
      }
    }
  }
  return weights;
}

/** By channel. `peopleWithin` gives the centers of population within a distance of the station. */
export function tv6Harm(
  own: Transmitter,
  stations: Neighbor[],
  peopleWithin: ((radiusKm: number) => Points) | null,
): Map<number, Tv6Harm> {
  const reach = own.contour(TV6_WEAKEST_HARM);
  const tv = stations.filter(
    ({ transmitter, offset }) => offset.distanceKm <= reach.maxKm + transmitter.contour(TV6_GRADE_B).maxKm,
  );
  const weigh = (points: () => Points): number[] =>
    tv.length > 0 ? harmedWeights(own, tv, points()) : RESERVED_CHANNELS.map(() => 0);
  const areas = weigh(() => pointsWithin(reach, POINTS * Math.ceil(reach.maxKm / 5), true));
  const people = peopleWithin && weigh(() => peopleWithin(reach.maxKm));
  return new Map(RESERVED_CHANNELS.map((channel, i) => [channel, { km2: areas[i], people: people && people[i] }]));
}

export function tv6Text({ km2, people }: Tv6Harm): string {
  const area = `${figure(km2, km2 < 10 ? 2 : 0)} sq km`;
  if (people === null)
    return `${area}, whose people are yet to be counted against the limit of ${figure(TV6_MOST_PEOPLE)}`;
  return `${area} and ${counted(Math.round(people), "person", "people")}, ${people > TV6_MOST_PEOPLE ? "over" : "within"} the limit of ${figure(TV6_MOST_PEOPLE)}`;
}
