// The alerts for a renewal that is due, and for a permit that is about to expire.
import { channelText } from "../../radio/channels.js";
import { isDeleted } from "../../radio/station.js";
import { isRenewalOf, lastDayFor, type RenewalDates, termBefore } from "../../rules/renewal-dates.js";
import { daysBetween, weekdayOf } from "../../support/dates.js";
import type { Urgency } from "./alert.js";
import type { Condition } from "./memory.js";
import { type AlertRule, holdsLicense } from "./rule.js";

const FIRST_WARNING_DAYS = 180;
const LAST_WARNING_DAYS = 30;

/** How near a deadline is. Null where it is still far off. */
function stageBefore(deadline: string, asOf: string): "180-days" | "30-days" | "past-due" | null {
  const daysLeft = daysBetween(asOf, deadline);
  if (asOf > lastDayFor(deadline)) return "past-due";
  return daysLeft > FIRST_WARNING_DAYS ? null : daysLeft > LAST_WARNING_DAYS ? "180-days" : "30-days";
}

const urgency = ({ stage }: Condition): Urgency => (stage === "180-days" ? "soon" : "now");

const MAY_BE_FILED =
  "The renewal may have been filed, which the station list does not show; its date under renewal_filed_on in the worksheet ends this alert.";

function renewalCondition({ fileBy, licenseExpires }: RenewalDates, asOf: string): Condition | null {
  const condition = (stage: string, action: string, news: string): Condition => ({
    stage,
    action,
    news: `${news} ${MAY_BE_FILED}`,
  });
  const wasDue = `The renewal was due by ${fileBy}, and the license`;
  if (asOf > licenseExpires)
    return condition(
      "expired",
      "confirm now that your license was renewed",
      `${wasDue} term ended on ${licenseExpires}.`,
    );
  if (daysBetween(asOf, licenseExpires) <= LAST_WARNING_DAYS)
    return condition("expiring", "file your renewal now, if you have not", `${wasDue} expires on ${licenseExpires}.`);
  const stage = stageBefore(fileBy, asOf);
  if (stage === "past-due")
    return condition(stage, "file your renewal now, if you have not", `${wasDue} expires on ${licenseExpires}.`);
  const weekend =
    lastDayFor(fileBy) === fileBy ? "" : `That is a ${weekdayOf(fileBy)}, so the last day is ${lastDayFor(fileBy)}. `;
  return (
    stage &&
    condition(
      stage,
      `${stage === "30-days" ? "file" : "prepare"} your renewal, which is due by ${fileBy}`,
      `${weekend}The license expires on ${licenseExpires}.`,
    )
  );
}

export const RENEWAL: AlertRule = {
  find({ answer, asOf }) {
    if (!holdsLicense(answer) || !answer.dates) return [];
    // The answer's dates move on to the next term on the day after a license expires.
    const lapsed = termBefore(answer.dates);
    const hasLapsed =
      daysBetween(lapsed.licenseExpires, asOf) <= LAST_WARNING_DAYS &&
      !isRenewalOf(lapsed, answer.given.renewalFiledOn);
    return [renewalCondition(hasLapsed ? lapsed : answer.dates, asOf) ?? []].flat();
  },
  urgency,
  needsNoStudy: true,
};

export const PERMIT_EXPIRY: AlertRule = {
  find({
    answer: {
      given: { permitExpires },
      ownFilings,
      station,
    },
    asOf,
  }) {
    const permit = ownFilings.find(({ stage }) => stage === "permit")?.station;
    const stage = permit && permitExpires && !isDeleted(station) && stageBefore(permitExpires, asOf);
    if (!stage) return [];
    const what = `permit for ${channelText(permit.channel)}`;
    return [
      stage === "past-due"
        ? {
            stage,
            action: "ask the FCC now whether your permit still stands",
            news: `Your ${what} expired on ${permitExpires}, unless you had built it and applied for the license (73.3598).`,
          }
        : {
            stage,
            action: `build your ${what} and apply for the license by ${permitExpires}`,
            news: "A permit that is not built by then lapses (73.3598).",
          },
    ];
  },
  urgency,
  needsNoStudy: true,
};
