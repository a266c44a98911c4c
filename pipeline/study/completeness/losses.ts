// Stations that a list had before and has no longer. Real ones seldom vanish, so a loss points to a partial file.
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { isFullService, isLicense } from "../../rules/records.js";
import { lazy, uniqueBy } from "../../support/collections.js";
import { counted, figure, listed } from "../../support/wording.js";

/** The most stations that a list may lose overnight. In three days of the FCC's data, 1 of 11,364 went. */
const MOST_LOST = { share: 0.02, count: 20 };

export interface Loss {
  /** Licensed full-service facilities that now have no record at all. */
  lost: Station[];
  /** How many licensed full-service facilities the earlier list had. */
  of: number;
}

export function lossBetween(before: Station[], now: Station[]): Loss {
  const licensed = uniqueBy(
    before.filter((station) => isFullService(station) && isLicense(station)),
    facilityKey,
  );
  // Stations are matched by channel and site too, so that one with a new call sign or id does not count as lost.
  const placeOf = ({ channel, latDeg, lonDeg }: Station): string =>
    `${channel} ${latDeg.toFixed(3)} ${lonDeg.toFixed(3)}`;
  const facilities = new Set(now.map(facilityKey));
  const places = lazy(() => new Set(now.map(placeOf)));
  const lost = licensed.filter((station) => !facilities.has(facilityKey(station)) && !places().has(placeOf(station)));
  return { lost, of: licensed.length };
}

export const isTooMuchLost = ({ lost, of }: Loss): boolean =>
  lost.length > Math.max(MOST_LOST.count, MOST_LOST.share * of);

export const lossText = ({ lost, of }: Loss): string =>
  `${figure(lost.length)} of its ${figure(of)} licensed full-service stations are gone, such as ${listed(lost.slice(0, 3).map(nameOf))}`;

/** A sentence that names the lost stations; null where there are none. */
export function lostText(lost: Station[], most: number): string | null {
  if (lost.length === 0) return null;
  const names = lost.map(
    (station) =>
      `${nameOf(station)} (${[station.city, station.state, `channel ${station.channel}`].filter(Boolean).join(", ")})`,
  );
  return `${counted(lost.length, "licensed full-service station")} within reach of a subject ${lost.length === 1 ? "has" : "have"} left the list since the previous run: ${listed(names, most)}. Make sure that none is still on the air, since a missing station makes channels look free.`;
}
