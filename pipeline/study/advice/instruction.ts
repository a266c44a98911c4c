// What a station is told to do, and when. The advice opens with these sentences, and the alerts repeat their words.
import { channelText } from "../../radio/channels.js";
import { alterationsOf } from "../../rules/change-class.js";
import { stageOf } from "../../rules/records.js";
import { capitalized, listed, powerText } from "../../support/wording.js";
import type { Filing, Recommendation, Subject, SubjectStudy } from "../results.js";

export type AdviceFacts = Omit<Recommendation, "advice"> & { study: SubjectStudy };

/** Whether the filing is for another channel than the one that the station holds. */
export const isMove = ({ study }: Pick<Recommendation, "study">, filing: Filing): boolean =>
  filing.station.channel !== study!.watch.authorizedChannel;

/** What a filing changes besides its channel, such as " at 40 W, with a new site and a waiver"; empty where nothing. */
export function termsText({ station, licensed, change, needsWaiver, study }: Filing): string {
  const altered = change?.altersFacility ? alterationsOf(station, licensed!) : [];
  const others = altered.filter((part) => part !== "power");
  const terms = [others.length > 0 && `a new ${listed(others)}`, needsWaiver && "a waiver"].filter(
    (term) => term !== false,
  );
  return `${altered.includes("power") ? ` at ${powerText(study.erpKw)}` : ""}${terms.length > 0 ? `, with ${terms.join(" and ")}` : ""}`;
}

/** Such as "channel 225 (92.9 MHz) at 40 W". */
export const filingText = (filing: Filing): string => `${channelText(filing.station.channel)}${termsText(filing)}`;

/** A permit lasts three years (§73.3598), and the station list does not give the day of its grant. */
export const permitLifeText = ({ given }: Pick<Subject, "given">): string =>
  given.permitExpires ? `by ${given.permitExpires}` : "within three years of its grant";

export const permitLapsesText = ({ given }: Pick<Subject, "given">): string =>
  given.permitExpires ? `lapses on ${given.permitExpires}` : "lapses three years after its grant";

function filedSentences(answer: AdviceFacts, filing: Filing): string {
  const { filed, dates } = answer;
  const next =
    filed!.stage === "permit"
      ? `Build it and apply for the license ${permitLifeText(answer)}, or it lapses.`
      : "Wait for its grant before you build.";
  return `The FCC lists your ${filed!.stage} for ${filingText(filing)}. ${next}${dates ? ` Your renewal is due ${dates.fileBy}.` : ""}`;
}

export function instructionOf(answer: AdviceFacts, filing: Filing): string {
  const { situation, appliesNow, licensed, dates, chosen } = answer;
  if (filing.origin === "filed") return filedSentences(answer, filing);
  const [what, stays] = [filingText(filing), !isMove(answer, filing)];
  if (stays && appliesNow && filing.origin === "chosen")
    return `You chose to stay on ${what}, but should apply now for another channel. Choose again: channel ${chosen!.channel} is free.`;

  const opening = (verb: string): string => (filing.origin === "chosen" ? `As you chose, ${verb}` : capitalized(verb));
  const stage = licensed ? stageOf(licensed.station) : "application";
  if (stage === "application")
    return `${opening(stays ? "pursue your application for" : "amend your application to")} ${what}.`;

  const renewal = `your renewal${dates ? `, due ${dates.fileBy}` : ""}`;
  const isThreatened = situation === "threatened";
  if (stage === "permit") {
    const lapses = `Your permit ${permitLapsesText(answer)}.`;
    if (!stays || filing.kind !== "unchanged")
      return `${opening(appliesNow ? "apply now" : "apply")} to modify your permit, ${stays ? "on" : "for"} ${what}. ${lapses}`;
    return isThreatened
      ? `${opening("keep")} your permit for ${what} for now. ${lapses}`
      : `${opening("build")} your permit on ${what} and apply for the license ${permitLifeText(answer)}, or it lapses.`;
  }
  if (stays && filing.kind === "unchanged")
    return isThreatened
      ? `${opening("stay")} on ${what} for now.`
      : `${opening("stay")} on ${what}, and attach the exhibit to ${renewal}.`;
  const request = `${stays ? "to operate on" : "for"} ${what}`;
  if (appliesNow) return `${opening("apply now")} ${request}.`;
  return `${opening("apply")} ${request}${termsText(filing).includes(",") ? ", along" : ""} with ${renewal}.`;
}
