// Finds that a national list has lost either end of some order, as when a file sorted by call sign is cut off.
// It looks at the values alone, so the order that the rows happen to be in makes no difference.
import { isDeleted, type Station } from "../../radio/station.js";
import { remember, sortedBy } from "../../support/collections.js";
import { referenceLines } from "../../support/package-info.js";

export const STATION_ENDS_FILE = "station-ends.txt";

type Key = string | number;

/** Each order that a table may be sorted in, but for those of place, channel and class, which have their own counts. */
const ORDERS: Record<string, { name: string; keyOf(station: Station): Key | null }> = {
  call: { name: "call sign", keyOf: ({ call }) => call },
  id: { name: "facility id", keyOf: ({ facilityId }) => Number(facilityId) || null },
  "id-text": { name: "facility id", keyOf: ({ facilityId }) => facilityId || null },
  city: { name: "city", keyOf: ({ city }) => city.toUpperCase() },
  erp: { name: "ERP", keyOf: ({ erpKw }) => erpKw },
  haat: { name: "HAAT", keyOf: ({ haatM }) => haatM },
};

const COUNTRIES = ["US", "CA", "MX"];
/**
 * How many of the first and last stations in each order are looked for. The larger sizes still show a cut where a few
 * other rows have been added.
 */
const END_SIZES = [10, 60, 400];
/** A list that was cut has none of the stations at that end, while one that is merely old has most of them. */
const MOST_LEFT_SHARE = 0.15;
/** With fewer of a country's stations giving a figure, the list just lacks that column. */
const LEAST_GIVEN_SHARE = 0.25;

/** Deleted stations come first by call sign, and soon leave the FCC's own list. */
const keysOf = (stations: Station[], country: string, order: string): Key[] =>
  stations
    .filter((station) => station.country === country && station.service !== "TV" && !isDeleted(station))
    .map(ORDERS[order].keyOf)
    .filter((key) => key !== null);

const givenIn = (keys: Key[]): number => keys.filter((key) => key !== "").length;
const countAt = (keys: Key[], end: string, edge: Key): number =>
  keys.filter((key) => (end === "first" ? key <= edge : key >= edge)).length;

/** The lines of the built-in file: country, order, end, how many give that figure, how many are at the end, and its edge. */
export function endLines(stations: Station[]): string[] {
  return COUNTRIES.flatMap((country) =>
    Object.keys(ORDERS).flatMap((order) => {
      const keys = sortedBy(keysOf(stations, country, order), (key) => [key]);
      return END_SIZES.filter((size) => size <= keys.length / 8).flatMap((size) =>
        Object.entries({ first: keys[size - 1], last: keys.at(-size)! }).map(([end, edge]) =>
          [country, order, end, givenIn(keys), countAt(keys, end, edge), JSON.stringify(edge)].join(" "),
        ),
      );
    }),
  );
}

/** Each end that the list lacks, as a phrase, with the country whose stations show it. */
export function missingEnds(stations: Station[]): { country: string; gap: string }[] {
  const known = new Map<string, Key[]>();
  return referenceLines(STATION_ENDS_FILE).flatMap(([country, order, end, given, count, ...edge]) => {
    const keys = remember(known, `${country} ${order}`, () => keysOf(stations, country, order));
    const share = Math.min(1, givenIn(keys) / Number(given));
    if (share < LEAST_GIVEN_SHARE) return [];
    const isCut =
      countAt(keys, end, JSON.parse(edge.join(" "))) <= MOST_LEFT_SHARE * share * Number(count) &&
      share * Number(count) >= 5;
    return isCut ? [{ country, gap: `too few of the stations that come ${end} by ${ORDERS[order].name}` }] : [];
  });
}
