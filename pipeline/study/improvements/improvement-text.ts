// An improvement in words. They always give its whole price, and never say that the FCC is likely to grant it.
import { channelText } from "../../radio/channels.js";
import { CLASS_D_MOST_W } from "../../rules/checks/transmitter-output.js";
import { waiverText } from "../../rules/waiver.js";
import { capitalized, counted, figure, joinedSentences, listed, powerText, rounded } from "../../support/wording.js";
import type { Improvement, Reception } from "../results.js";

type Described = Omit<Improvement, "detail">;

/** Into a four-bay antenna, 10 W of output makes about 17 W of ERP, so more than this probably needs more output. */
const MOST_ERP_FROM_10_W_KW = 0.02;

/** Whether the improvement asks for more power than is authorized, and so much that 10 W of output will not make it. */
const needsMoreOutput = ({ erpKw, judgment }: Described): boolean =>
  erpKw > MOST_ERP_FROM_10_W_KW && erpKw > (judgment.licensed?.erpKw ?? 0);

/** Such as "a permit and probably more than 10 W of transmitter output". */
export const improvementPrice = (improvement: Described): string =>
  listed(
    [
      "a permit",
      improvement.waiverRadiusM !== null && waiverText(improvement.waiverRadiusM),
      improvement.erpKw > MOST_ERP_FROM_10_W_KW && `probably more than ${CLASS_D_MOST_W} W of transmitter output`,
    ].filter((price) => price !== false),
  );

/** Such as "24,080 people in 61.2 sq km". A count of none is left out, since centers of population are coarse. */
export const audienceText = ({ clearPeople, clearKm2 }: Reception): string =>
  `${clearPeople ? `${counted(Math.round(clearPeople), "person", "people")} in ` : ""}${figure(rounded(clearKm2, 2), 1)} sq km`;

const optionText = ({ station, erpKw }: Described): string => `${channelText(station.channel)} at ${powerText(erpKw)}`;

export const improvementDetail = (improvement: Described, today: Reception): string =>
  joinedSentences(
    `${capitalized(optionText(improvement))} would reach ${audienceText(improvement)} without interference, against ${audienceText(today)} today.`,
    `It needs ${improvementPrice(improvement)}.`,
    improvement.waiverRadiusM !== null && "A waiver is never certain.",
    needsMoreOutput(improvement) &&
      `It is not known whether the FCC would allow more than ${CLASS_D_MOST_W} W of output.`,
  );

/** All of a subject's improvements in one sentence; empty where it has none. */
export function improvementSentence(improvements: Improvement[]): string {
  const options = improvements.map(
    (one) => `${figure(one.gainPct)}% more on ${optionText(one)}, which needs ${improvementPrice(one)}`,
  );
  return options.length > 0
    ? `If the FCC agreed, the station's reach without interference could be ${options.join("; or ")}.`
    : "";
}
