// A subject's situation, whether it moves, and where. Settling the batch, the workers, the answer and the exhibit all
// ask `decide`, and none of them works any of it out again.

import { isReservedBand } from "../../radio/channels.js";
import { isDeleted } from "../../radio/station.js";
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { mayKeepOverlap } from "../../rules/conflict-kinds.js";
import { isLicense } from "../../rules/records.js";
import { openChannels, resultOn } from "../lookup.js";
import type {
  Action,
  ChannelResult,
  FacilityRows,
  MeasuredSubject,
  ReviewReason,
  Situation,
  Subject,
  TakenChannel,
} from "../results.js";
import { listenerLoss } from "./listener-loss.js";

/** A worker cannot see the gaps in the station list, and decides as if there were none. */
export type SituationSubject = Pick<Subject, "station" | "licensed" | "isLicensed" | "filed"> &
  Partial<Pick<Subject, "gaps">>;
export type SituationStudy = Pick<MeasuredSubject<unknown>, "channels" | "watch" | "threats">;

export interface Decision {
  situation: Situation;
  /** The best passing channel that the batch has left it. */
  chosen: ChannelResult | null;
  action: Action;
  reviewReasons: ReviewReason[];
  /** Why the situation is `no-filing`; none in any other. */
  whyNoFiling: UnfitReason[];
  /** The filing's channel. With no filing, this is the channel that the filing would be on. */
  filingChannel: number;
  /** Whether it has a filing on another channel than its authorized one. Only such a filing takes a new channel. */
  moves: boolean;
  appliesNow: boolean;
}

const applying = <Code extends string>(conditions: Record<Code, boolean>): Code[] =>
  (Object.keys(conditions) as Code[]).filter((code) => conditions[code]);

/**
 * A displaced station cannot wait years for its renewal. But §73.512(d) puts it off the air only for a commercial
 * station, so one that overlaps only reserved-band stations need not hurry to a channel that would cost it listeners.
 */
function mayWaitForRenewal({ channels, watch }: SituationStudy, chosen: ChannelResult): boolean {
  const today = resultOn({ channels }, watch.authorizedChannel);
  return watch.primaryConflicts.every(({ other }) => isReservedBand(other.channel)) && !!listenerLoss(today, chosen);
}

export function decide(subject: SituationSubject, study: SituationStudy, taken: TakenChannel[] = []): Decision {
  const { station, licensed, isLicensed, filed, gaps = [] } = subject;
  const { authorizedChannel, primaryConflicts } = study.watch;
  const chosen = openChannels(study.channels, taken).at(0) ?? null;

  const reviewReasons = applying({
    "thin-data": gaps.length > 0,
    deleted: isDeleted(station),
    "no-channel": !chosen,
    "licensed-overlap": mayKeepOverlap(isLicensed, resultOn(study, station.channel)),
  });
  const whyNoFiling = applying({
    deleted: isDeleted(station),
    "thin-data": gaps.length > 0,
    "no-license": !chosen && !(licensed && isLicense(licensed.station)),
  });
  const takesChosen = !!chosen && !reviewReasons.includes("licensed-overlap");
  const filingChannel = filed?.station.channel ?? (takesChosen ? chosen.channel : station.channel);

  // The first that fits.
  const [situation] = applying<Situation>({
    "no-filing": whyNoFiling.length > 0,
    filed: filed !== null,
    conflict: primaryConflicts.length > 0,
    threatened: study.threats.length > 0,
    move: filingChannel !== authorizedChannel,
    stay: true,
  });
  return {
    situation,
    chosen,
    action: reviewReasons.length > 0 ? "review" : chosen!.channel === station.channel ? "keep" : "move",
    reviewReasons,
    whyNoFiling,
    filingChannel,
    moves: situation !== "no-filing" && filingChannel !== authorizedChannel,
    appliesNow: situation === "conflict" && takesChosen && !mayWaitForRenewal(study, chosen),
  };
}

/** The facility of a subject's filing: the record that it has filed, else the one that is studied. */
export function filingFacility({
  row,
  station,
  licensed,
  permits,
  filed,
}: FacilityRows & Pick<Subject, "filed">): FacilityRows {
  // Any facility is studied from the subject's present channel, and judged on the one that is proposed.
  const own = filed ? { row: filed.row, station: { ...filed.station, channel: station.channel } } : { row, station };
  return { ...own, licensed, permits };
}
