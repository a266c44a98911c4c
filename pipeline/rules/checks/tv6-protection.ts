// §73.525, for a proposal on 201-220. The rule has credits, consent and waivers that are not studied, so it never fails.
import { RESERVED_CHANNELS } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import { listed } from "../../support/wording.js";
import { tv6AffectedKm, type Tv6Compliance, tv6Compliance, tv6Text } from "../tv6-interference.js";
import type { Tv6Figures } from "./figures.js";
import { type Check, findingsOf, knownHaatM } from "./finding.js";
import type { UnfitReason } from "./unfit-reasons.js";

function noticeText({ affected }: Tv6Figures, channel: number): string {
  const withinKm = tv6AffectedKm(channel);
  if (affected.length === 0) return `No TV channel 6 station lies within ${withinKm} km, so none is owed notice.`;
  const names = listed(affected.map(({ station }) => nameOf(station)));
  return `73.525(b)(4) requires early written notice to every TV channel 6 station within ${withinKm} km: ${names}.`;
}

const CURES: Partial<Record<Tv6Compliance, [UnfitReason, string]>> = {
  uncounted: ["no-population", "Counting them needs a population file that covers the area."],
  over: [
    "tv6-consent",
    "The rule's credits for antenna direction, polarization and filters are not taken, and the TV station's consent lifts the limit.",
  ],
};

export const tv6Protection: Check = ({ proposed, kind, tv6 }) => {
  const { channel, erpKw } = proposed.station;
  if (!RESERVED_CHANNELS.includes(channel)) return [];
  const { pass, note } = findingsOf("73.525", tv6 ?? undefined);
  if (kind === "unchanged") return [pass("The facility does not change, so it makes no showing toward TV channel 6.")];
  if (!tv6) return [note("Interference to TV channel 6 cannot be judged without TV records in --stations.")];

  const { harm, unknownHeights } = tv6;
  const [reason, cure] = CURES[tv6Compliance(harm)] ?? [];
  const lacked = erpKw === null ? "erp_kw" : knownHaatM(proposed) === null ? "haat_m" : null;
  const unfitReasons = [reason, unknownHeights.length > 0 && ("unknown-height-nearby" as const)].filter((one) => !!one);
  const detail = [
    lacked && `Cannot be judged without ${lacked}: the following rests on an assumed figure.`,
    tv6Text(harm),
    cure,
    unknownHeights.length > 0 && `That rests on an assumed height for ${listed(unknownHeights)}.`,
    noticeText(tv6, channel),
  ].filter(Boolean);
  return [(reason || lacked ? note : pass)(detail.join(" "), { unfitReasons })];
};
