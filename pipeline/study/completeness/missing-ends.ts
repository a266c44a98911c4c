// Finds that a national list has lost either end of some order, as when a file sorted by call sign is cut off.
// It looks at the values alone, so the order that the rows happen to be in makes no difference.
import { isDeleted, type Station } from "../../radio/station.js";
import { groupBy, remember, sortedBy } from "../../support/collections.js";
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
const countedByCountry = (stations: Station[]): Map<string, Station[]> =>
  groupBy(
    stations.filter((station) => station.service !== "TV" && !isDeleted(station)),
    ({ country }) => country,
  );

/** Some stations' keys in one order, and how many of the stations give that figure. */
function keysOf(stations: Station[] = [], order: string): { keys: Key[]; given: number } {
  const { keyOf } = ORDERS[order];
  const found = { keys: [] as Key[], given: 0 };
  for (const station of stations) {
    const key = keyOf(station);
    if (key !== null) found.keys.push(key);
    if (key !== null && key !== "") found.given++;
  }
  return found;
}

/** How many keys lie at one end of the order, counted only until there are more than `enough`. */
function countAt(keys: Key[], end: string, edge: Key, enough = Infinity): number {
  let count = 0;
  for (let i = 0; i < keys.length && count <= enough; i++)
    if (end === "first" ? keys[i] <= edge : keys[i] >= edge) count++;
  return count;
}

/** The lines of the built-in file: country, order, end, how many give that figure, how many are at the end, and its edge. */
export function endLines(stations: Station[]): string[] {
  const byCountry = countedByCountry(stations);
  return COUNTRIES.flatMap((country) =>
    Object.keys(ORDERS).flatMap((order) => {
      const { keys: unsorted, given } = keysOf(byCountry.get(country), order);
      const keys = sortedBy(unsorted, (key) => [key]);
      return END_SIZES.filter((size) => size <= keys.length / 8).flatMap((size) =>
        Object.entries({ first: keys[size - 1], last: keys.at(-size)! }).map(([end, edge]) =>
          [country, order, end, given, countAt(keys, end, edge), JSON.stringify(edge)].join(" "),
        ),
      );
    }),
  );
}

/** Each end that the list lacks, as a phrase, with the country whose stations show it. */
export function missingEnds(stations: Station[]): { country: string; gap: string }[] {
  const [byCountry, known] = [countedByCountry(stations), new Map<string, ReturnType<typeof keysOf>>()];
  return referenceLines(STATION_ENDS_FILE).flatMap(([country, order, end, givenThen, count, ...edge]) => {
    const { keys, given } = remember(known, `${country} ${order}`, () => keysOf(byCountry.get(country), order));
    const share = Math.min(1, given / Number(givenThen));
    const expected = share * Number(count);
    if (share < LEAST_GIVEN_SHARE || expected < 5) return [];
    const mostLeft = MOST_LEFT_SHARE * expected;
    const isCut = countAt(keys, end, JSON.parse(edge.join(" ")), mostLeft) <= mostLeft;
    return isCut ? [{ country, gap: `too few of the stations that come ${end} by ${ORDERS[order].name}` }] : [];
  });
}
