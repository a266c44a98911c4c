// A subject's situation, whether it moves, and where. Settling the batch, the workers, the answer and the exhibit all
// ask `decide`, and none of them works any of it out again.

import { isReservedBand } from "../../radio/channels.js";
import { isDeleted } from "../../radio/station.js";
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { mayKeepOverlap } from "../../rules/conflict-kinds.js";
import { isLicense } from "../../rules/records.js";
import { receptionIn } from "../channels/reception.js";
import { openChannels, resultOn } from "../lookup.js";
import type {
  ChannelResult,
  FacilityRows,
  Filed,
  Filing,
  MeasuredSubject,
  ReviewReason,
  Situation,
  Subject,
  TakenChannel,
} from "../results.js";
import { listenerLoss } from "./listener-loss.js";

export type SituationSubject = FacilityRows & Pick<Subject, "isLicensed" | "filed" | "gaps" | "given">;

export type SituationStudy = Pick<MeasuredSubject, "channels" | "serviceKm2" | "watch" | "threats">;

/** A filing before it is studied and judged: which facility, on which channel, and by whose choice. */
export interface IntendedFiling extends Pick<Filing, "facility" | "origin"> {
  channel: number;
}

export interface Decision {
  situation: Situation;
  /** The best passing channel that the batch has left the subject. */
  chosen: ChannelResult | null;
  reviewReasons: ReviewReason[];
  /** Why the situation is `no-filing`; none in any other. */
  whyNoFiling: UnfitReason[];
  /** The filing or, for a subject that has none, what its filing would be. */
  filing: IntendedFiling;
  /**
   * Whether the filing is on another channel than the authorized one. Only such a filing takes a channel from other
   * subjects.
   */
  moves: boolean;
  appliesNow: boolean;
}

const applying = <Code extends string>(conditions: Record<Code, boolean>): Code[] =>
  (Object.keys(conditions) as Code[]).filter((code) => conditions[code]);

/**
 * A displaced station cannot wait years for its renewal. But §73.512(d) puts it off the air only for a commercial
 * station, so one that overlaps only reserved-band stations need not hurry to a channel that would cost it listeners.
 */
function mayWaitForRenewal(study: SituationStudy, channel: number): boolean {
  const { primaryConflicts, reception } = study.watch;
  return (
    primaryConflicts.every(({ other }) => isReservedBand(other.channel)) &&
    !!listenerLoss(reception, receptionIn(study, channel))
  );
}

/** The facility that a subject has filed for. Like any other, it is studied from the subject's present channel. */
export const filedFacility = ({ station, licensed, permits }: FacilityRows, filed: Filed): FacilityRows => ({
  row: filed.row,
  station: { ...filed.station, channel: station.channel },
  licensed,
  permits,
});

function intendedFiling(subject: SituationSubject, studysChannel: number, mayChoose: boolean): IntendedFiling {
  const {
    row,
    station,
    licensed,
    permits,
    filed,
    given: { chosenChannel },
  } = subject;
  if (filed) return { facility: filedFacility(subject, filed), channel: filed.station.channel, origin: "filed" };
  const facility = { row, station, licensed, permits };
  return mayChoose && chosenChannel !== undefined
    ? { facility, channel: chosenChannel, origin: "chosen" }
    : { facility, channel: studysChannel, origin: "study" };
}

export function decide(subject: SituationSubject, study: SituationStudy, taken: TakenChannel[] = []): Decision {
  const { station, licensed, isLicensed, filed, gaps } = subject;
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
  const filing = intendedFiling(subject, takesChosen ? chosen.channel : station.channel, whyNoFiling.length === 0);
  const isElsewhere = filing.channel !== authorizedChannel;

  // The situation is the first of these that fits.
  const [situation] = applying<Situation>({
    "no-filing": whyNoFiling.length > 0,
    filed: filed !== null,
    conflict: primaryConflicts.length > 0,
    threatened: study.threats.length > 0,
    move: isElsewhere,
    stay: true,
  });
  return {
    situation,
    chosen,
    reviewReasons,
    whyNoFiling,
    filing,
    moves: situation !== "no-filing" && isElsewhere,
    // A station that has chosen to stay is still told that it should apply now, for the best free channel.
    appliesNow:
      situation === "conflict" &&
      takesChosen &&
      !mayWaitForRenewal(study, isElsewhere ? filing.channel : chosen.channel),
  };
}
