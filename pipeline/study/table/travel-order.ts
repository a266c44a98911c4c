import type { Site } from "../../geo/distance.js";
import { sortedBy } from "../../support/collections.js";

const BAND_DEG = 4;

/** Orders items so that neighbors come one after another, since they share stations and terrain that then load only once. */
export const inTravelOrder = <T>(items: Iterable<T>, siteOf: (item: T) => Site): T[] =>
  sortedBy(items, (item) => [Math.floor(siteOf(item).lonDeg / BAND_DEG), siteOf(item).latDeg]);
