// Finds a run of channels that a list lacks, as when a file in channel order is cut off.
import { ALL_CHANNELS, CHANNEL_200, isCommercial, LAST_CHANNEL } from "../../radio/channels.js";
import { sum } from "../../support/collections.js";
import { shortfallOf } from "./shortfall.js";
import { add, COUNTED_SERVICES, type Counts, rangeStart, type Tally } from "./tally.js";

export interface MissingRun {
  /** The service that lacks the channels, or null for every service together. */
  service: string | null;
  first: number;
  last: number;
  /** The share of the service's stations that the run should have. */
  share: number;
}

const LEAST_TOP_SHARE = 0.88;

/** Whether a list is most of the country, and so should have the country's own mix of channels. */
export const isNational = (whole: Tally, list: Tally): boolean => list.size > whole.size / 2;

function worstRun(service: string | null, found: number[], estimated: number[]): MissingRun[] {
  let worst = { shortfall: 1, from: -1, to: -1, expected: 0 };
  for (let from = 0; from < found.length; from++) {
    for (let to = from, have = 0, expected = 0; to < found.length; to++) {
      have += found[to];
      expected += estimated[to];
      const shortfall = shortfallOf(have, expected);
      if (shortfall > worst.shortfall) worst = { shortfall, from, to, expected };
    }
  }
  if (worst.from < 0) return [];
  return [
    { service, first: CHANNEL_200 + worst.from, last: CHANNEL_200 + worst.to, share: worst.expected / sum(estimated) },
  ];
}

/** `ground` has the country's counts for the cells where the list has anything. */
export function missingRuns(whole: Tally, list: Tally, ground: Counts): MissingRun[] {
  const everyService = ({ channels }: Tally): number[] =>
    ALL_CHANNELS.map((_, i) => sum(COUNTED_SERVICES.map((service) => channels[service][i])));
  const scaled = (counts: number[], total: number): number[] => {
    const factor = total / Math.max(1, sum(counts));
    return counts.map((count) => count * factor);
  };
  // Local counts are kept only for ranges of channels. Each range's count is shared among its channels in the national
  // proportions.
  const national = everyService(whole);
  const rangeTotals = new Map<string, number>();
  ALL_CHANNELS.forEach((channel, i) => add(rangeTotals, String(rangeStart(channel)), national[i]));
  const local = ALL_CHANNELS.map((channel, i) => {
    const range = String(rangeStart(channel));
    return (national[i] * (ground.get(range) ?? 0)) / rangeTotals.get(range)!;
  });
  const found = everyService(list);
  const common = worstRun(null, found, scaled(local, sum(found)));
  const own = COUNTED_SERVICES.flatMap((service) => {
    // Translators and LPFM stations favor the reserved band in some regions and shun it in others.
    const weights = whole.channels[service].map((count, i) =>
      isNational(whole, list) || service === "FM" || isCommercial(CHANNEL_200 + i) ? count : count / 5,
    );
    return worstRun(service, list.channels[service], scaled(weights, sum(list.channels[service])));
  });
  // The country's own count for the top channel is known, so even a file that lost only its last lines shows.
  const onTop = sum(
    COUNTED_SERVICES.map((service) => scaled(whole.channels[service], sum(list.channels[service])).at(-1)!),
  );
  const isClipped =
    isNational(whole, list) && common.length + own.length === 0 && found.at(-1)! < LEAST_TOP_SHARE * onTop;
  return isClipped
    ? [{ service: null, first: LAST_CHANNEL, last: LAST_CHANNEL, share: onTop / sum(found) }]
    : [...common, ...own];
}
