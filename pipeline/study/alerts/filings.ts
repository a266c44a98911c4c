// The alerts about a subject's own plans: what it has filed, what it should file, and its backup.
import { channelText } from "../../radio/channels.js";
import { isSameEngineering } from "../../rules/change-class.js";
import { joinedSentences, kmText } from "../../support/wording.js";
import { filingText, isMove, permitLifeText } from "../advice/instruction.js";
import type { Recommendation } from "../results.js";
import { FULL_SERVICE } from "./full-service.js";
import type { Condition, StoredAlert } from "./memory.js";
import { type AlertRule, backupSentence, holdsLicense } from "./rule.js";

const isOpenFiling = (stage: string): boolean => stage === "permit" || stage === "application";

function openFilingCondition(answer: Recommendation): Condition {
  const { ownFilings, filed, licensed } = answer;
  const [{ stage }] = ownFilings;
  const { channel } = filed?.stage === stage ? filed.station : ownFilings[0].station;
  return {
    stage,
    filings: ownFilings.map(({ station: { channel, latDeg, lonDeg, erpKw } }) => ({ channel, latDeg, lonDeg, erpKw })),
    wasMove: ownFilings.some(({ station }) => station.channel !== licensed!.station.channel),
    action:
      stage === "permit"
        ? `build your permit and apply for the license ${permitLifeText(answer)}`
        : "nothing is due on your application",
    news: `The FCC lists your ${stage} for ${channelText(channel)}.`,
  };
}

/** What became of the subject's permits and applications, once the last of them has left the list. */
function closedFilingCondition({ licensed }: Recommendation, { stage, filings = [] }: StoredAlert): Condition {
  const license = licensed!.station;
  // An earlier release stored only the channel, which is then all that can be compared.
  if (filings.some((filing) => isSameEngineering({ ...license, ...filing }, license)))
    return {
      stage: "licensed",
      action: "nothing is due on your new license",
      news: `You are now licensed as you applied, on ${channelText(license.channel)}.`,
    };
  const moved = filings.find(({ channel }) => channel !== license.channel);
  const lost = `Your ${stage} for channel ${(moved ?? filings[0]).channel} has left the station list, and your license, on channel ${license.channel}, does not match it.`;
  return {
    stage: "gone",
    wasMove: !!moved,
    action: moved
      ? `ask the FCC now what became of your ${stage}`
      : `nothing is due, unless you still want your ${stage}`,
    news: `${lost} It may have ${stage === "permit" ? "lapsed or been canceled" : "been dismissed or withdrawn"}.`,
  };
}

export const OWN_FILING: AlertRule = {
  find({ answer, earlier }) {
    if (!holdsLicense(answer)) return [];
    if (answer.ownFilings.length > 0) return [openFilingCondition(answer)];
    const open = earlier.find(({ alert, stage }) => alert === "own-filing" && isOpenFiling(stage));
    return open ? [closedFilingCondition(answer, open)] : [];
  },
  isEvent: (stage) => !isOpenFiling(stage),
  stands: (_, { answer }) => holdsLicense(answer),
  urgency: ({ stage, wasMove }) => (stage === "gone" && wasMove ? "now" : "note"),
};

export const FILING: AlertRule = {
  find({ answer, before, causes }) {
    const { filing, station } = answer;
    if (!filing || (before.filingChannel ?? filing.station.channel) === filing.station.channel) return [];
    const cause = causes.ofFiling(station);
    return [
      {
        stage: String(filing.station.channel),
        action: `${!isMove(answer, filing) ? "plan to stay on" : answer.appliesNow ? "apply now for" : "plan for"} ${filingText(filing)}`,
        news: joinedSentences(`The plan was for channel ${before.filingChannel}.`, cause && `Cause: ${cause}.`),
      },
    ];
  },
  isEvent: () => true,
  stands: ({ stage }, { answer }) => stage === String(answer.filing?.station.channel),
  urgency: () => "soon",
};

export const FILING_BLOCKED: AlertRule = {
  find(night) {
    const { answer } = night;
    const { filing } = answer;
    const named = filing?.blockers.length ? FULL_SERVICE.find(night).map(({ otherFacility }) => otherFacility) : [];
    return (filing?.blockers ?? [])
      .filter(({ other }) => !named.includes(other.facility))
      .map(({ name, other, stage }) => {
        const { channel } = filing!.station;
        const whose =
          name === other.name ? `${name}'s ${stage === "licensed" ? "license" : stage}` : `${stage} ${name}`;
        return {
          stage: stage === "application" ? "application" : "granted",
          other: name,
          otherFacility: other.facility,
          action: `have your engineer review your ${filing!.origin === "filed" ? "application" : "plan"} for channel ${channel}`,
          news: joinedSentences(
            `On channel ${channel} you would overlap ${whose} on channel ${other.channel}, ${kmText(other.distanceKm)} away, which may stop a grant.`,
            backupSentence(answer),
          ),
        };
      });
  },
  urgency: () => "soon",
};

export const BACKUP: AlertRule = {
  find(night) {
    const { answer, before, earlier } = night;
    const channel = answer.backup?.channel ?? null;
    const had = (kind: string): boolean => earlier.some(({ alert }) => alert === kind);
    // A first backup is news only to a station that was told that it had lost one.
    const hasChanged =
      before.backupChannel !== undefined &&
      before.backupChannel !== channel &&
      (before.backupChannel !== null || had("backup"));
    if (!hasChanged || !answer.filing || !had("full-service") || FULL_SERVICE.find(night).length === 0) return [];
    return [
      {
        stage: String(channel ?? "none"),
        action: channel ? `keep channel ${channel} in reserve` : "ask your engineer for another way out",
        news: joinedSentences(
          before.backupChannel !== null && `Channel ${before.backupChannel} is no longer your backup.`,
          backupSentence(answer),
        ),
      },
    ];
  },
  isEvent: () => true,
  stands: ({ stage }, { answer }) => stage === String(answer.backup?.channel ?? "none"),
  urgency: () => "soon",
};
