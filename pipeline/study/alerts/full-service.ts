// The alert for a full-service station that threatens a subject, or overlaps it.
import { channelText, isCommercial, TV_CHANNEL } from "../../radio/channels.js";
import { groupBy } from "../../support/collections.js";
import { daysBetween } from "../../support/dates.js";
import { capitalized, joinedSentences, kmText } from "../../support/wording.js";
import { filingText, isMove } from "../advice/instruction.js";
import { DEEPER_KM, isSameOrNext, isWorseThan, type OverlapDepth } from "../advice/threats.js";
import type { FullServiceOverlap, Recommendation } from "../results.js";
import type { Condition, PastThreat, StoredAlert } from "./memory.js";
import { type AlertRule, backupSentence, EVENT_DAYS, type SubjectNight } from "./rule.js";

const depthOf = ({ channel, ownChannel, marginKm }: FullServiceOverlap): OverlapDepth => ({
  channel,
  ownChannel,
  marginKm,
});

/** An overlap on the same or the next channel matters more than a deeper one that is farther off on the dial. */
function licenseAmong(overlaps: FullServiceOverlap[]): FullServiceOverlap | undefined {
  const licenses = overlaps.filter(({ stage, kind }) => stage === "licensed" && kind !== "deleted");
  return licenses.find(isSameOrNext) ?? licenses.at(0);
}

/** An application that is dismissed, or a permit that lapses, leaves the license that was overlapped all along. */
const fallsBack = (license: OverlapDepth | undefined, before: Condition | undefined): boolean =>
  !!license && !!before?.license && !isWorseThan(license, before.license);

/** Brings a subject's past threats up to tonight. One is forgotten after 30 days with no overlap. */
export function threatsRemembered(
  answer: Recommendation,
  before: Record<string, PastThreat>,
  earlier: StoredAlert[],
  asOf: string,
): Record<string, PastThreat> {
  const { threats, watch } = answer.study!;
  const past = Object.entries(before).filter(
    ([, { clearSince }]) => !clearSince || daysBetween(clearSince, asOf) <= EVENT_DAYS,
  );
  const updated = past.map(([facility, threat]): [string, PastThreat] => {
    const overlaps = watch.overlaps.filter((overlap) => overlap.facility === facility && overlap.kind !== "deleted");
    if (overlaps.length === 0) return [facility, { ...threat, clearSince: threat.clearSince ?? asOf }];
    const alert = earlier.find((one) => one.alert === "full-service" && one.otherFacility === facility);
    const license = licenseAmong(overlaps);
    const isNewlyLicensed =
      !!license && !threat.isUncertain && alert?.stage !== "licensed" && !fallsBack(license, alert);
    return [
      facility,
      { isUncertain: threat.isUncertain, licensedOn: threat.licensedOn ?? (isNewlyLicensed ? asOf : undefined) },
    ];
  });
  return Object.fromEntries([...updated, ...threats.map(({ facility }) => [facility, {}])]);
}

const RULE_TEXT =
  "Under 47 CFR 73.512(d), a Class D station must leave the air when a commercial station that it overlaps begins program tests, and may ask for temporary authority on a new channel (73.3542).";

function happeningText(
  { name, other, stage, isTesting, channel, distanceKm, watched, ownChannel }: FullServiceOverlap,
  isNewcomer: boolean,
): string {
  const kind = channel === TV_CHANNEL ? "TV" : "full-service";
  const where = `on channel ${channel}, ${kmText(distanceKm)} away`;
  const own = watched === "filed" ? `channel ${ownChannel}, which you have filed for` : `your channel ${ownChannel}`;
  if (stage === "licensed")
    return `${name}, a ${kind} station ${where}, is ${isNewcomer ? "now " : ""}licensed, and overlaps ${own}.`;
  const whose = name === other.name ? `${name}'s ${stage}` : `${capitalized(stage)} ${name}`;
  return joinedSentences(
    `${whose} for a ${kind} station ${where}, threatens ${own}.`,
    isTesting &&
      `${name} has applied again for the same facility, as a station does for its license, so its program tests may have begun.`,
  );
}

/** What to do about a station that may displace the subject. */
function wayOut(answer: Recommendation, isPressing: boolean): string {
  const { filing, filed, appliesNow, chosen } = answer;
  if (!filing) return "consult your engineer";
  if (filed)
    return filed.stage === "permit"
      ? `build your permit for ${channelText(filing.station.channel)}${isPressing ? " now" : ""}`
      : `${isPressing ? "ask the FCC now about" : "pursue"} your application for ${channelText(filing.station.channel)}`;
  if (appliesNow)
    return isMove(answer, filing)
      ? `apply now for ${filingText(filing)}`
      : `choose again now, since ${channelText(chosen!.channel)} is free`;
  if (isMove(answer, filing)) return `${isPressing ? "prepare now" : "prepare"} to apply for ${filingText(filing)}`;
  return isPressing ? "consult your engineer now about leaving your channel" : "be ready to leave your channel";
}

function conditionFor(
  night: SubjectNight,
  overlap: FullServiceOverlap,
  license: FullServiceOverlap | undefined,
): Condition {
  const { answer, asOf, threats } = night;
  const past: PastThreat | undefined = threats[overlap.facility];
  const isThreat = overlap.stage !== "licensed";
  const isUsCommercial = overlap.country === "US" && isCommercial(overlap.channel);
  const hasThreatened = !!past && !past.isUncertain;
  const isNewcomer = !!past?.licensedOn && daysBetween(past.licensedOn, asOf) <= EVENT_DAYS;
  const displaces = isUsCommercial && (isThreat ? overlap.stage === "permit" : isNewcomer);
  const stays = !!answer.filing && !isMove(answer, answer.filing) && !answer.appliesNow;
  const isNote = !past && !answer.appliesNow;
  return {
    stage: overlap.isTesting ? "testing" : overlap.stage,
    other: overlap.name,
    otherFacility: overlap.facility,
    threat: isThreat ? depthOf(overlap) : undefined,
    license: license && depthOf(license),
    standing: displaces ? "displaces" : past ? "may-have-threatened" : "established",
    action: isNote ? "nothing is due about this overlap" : wayOut(answer, displaces),
    news: joinedSentences(
      happeningText(overlap, isNewcomer),
      isUsCommercial && hasThreatened && RULE_TEXT,
      !isThreat && hasThreatened && stays && "The advice to stay cannot know which station came first.",
      !isThreat && !hasThreatened && "The station list does not show which of the two was licensed first.",
      !isNote && backupSentence(answer),
    ),
  };
}

export const FULL_SERVICE: AlertRule = {
  find(night) {
    const { threats, watch } = night.answer.study ?? {};
    return [...groupBy(watch?.overlaps ?? [], ({ facility }) => facility)].flatMap(([facility, overlaps]) => {
      const license = licenseAmong(overlaps);
      const isWatched =
        facility in night.threats || overlaps.some(({ stage, kind }) => stage !== "application" && kind === "primary");
      const shown = threats!.find((threat) => threat.facility === facility) ?? (isWatched && license);
      return shown ? [conditionFor(night, shown, license)] : [];
    });
  },
  urgency: ({ standing }, answer) =>
    answer?.appliesNow || standing === "displaces" ? "now" : standing === "established" ? "note" : "soon",
  isNews({ stage, threat, license }, before) {
    if (stage === "licensed") return before.stage !== stage && !fallsBack(license, before);
    const hasWorsened =
      !!threat &&
      !!before.threat &&
      (threat.channel !== before.threat.channel || before.threat.marginKm - threat.marginKm >= DEEPER_KM);
    return hasWorsened || undefined;
  },
};
