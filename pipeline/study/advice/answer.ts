// What an answer means, decided here once. The CSVs, the summary, the pages and the exhibit only print it.
import { nameOf } from "../../radio/station.js";
import { unfitReasonsAmong } from "../../rules/checks/unfit-reasons.js";
import { stageOf } from "../../rules/records.js";
import { improvementSentence } from "../improvements/improvement-text.js";
import { communityIn } from "../proposal/judgment.js";
import type { Filing, Method, Readiness, Recommendation, Subject, SubjectStudy } from "../results.js";
import { adviceOf } from "./advice.js";
import { basisOf } from "./basis.js";
import { bestChannelAnswer, noBestChannel } from "./best-channel.js";
import type { AdviceFacts } from "./instruction.js";
import { needsOf } from "./needs.js";
import { decide } from "./situation.js";

/** Which of the three states a filing is in. Null where the station has nothing to sign. */
function readinessOf(filing: Filing, needs: string[]): Readiness | null {
  const hasOnlyPermit = filing.kind === "unchanged" && stageOf(filing.licensed!) === "permit";
  if (filing.origin === "filed" || hasOnlyPermit) return null;
  if (filing.unfitReasons.length > 0) return "not-fit";
  // The station itself must write the reasons for a waiver.
  return needs.length > 0 || filing.needsWaiver ? "needs-something" : "ready";
}

export function answerFor(
  subject: Subject,
  study: SubjectStudy,
  { taken, clashesWith }: Pick<Recommendation, "taken" | "clashesWith">,
  method: Method,
): Recommendation {
  const { proposal, backup } = study.plan;
  const decision = decide(subject, study, taken);
  const filing = decision.situation === "no-filing" ? null : proposal;
  const filingUnfitReasons = unfitReasonsAmong([...proposal.unfitReasons, ...decision.whyNoFiling]);
  const needs = filing ? needsOf(filing, subject) : [];
  const readiness = filing && readinessOf(filing, needs);
  const answer: AdviceFacts = {
    ...subject,
    ...bestChannelAnswer(subject, study, decision, taken, method),
    study,
    taken,
    clashesWith,
    situation: decision.situation,
    appliesNow: decision.appliesNow,
    filing,
    filingFit: filingUnfitReasons.length === 0,
    filingUnfitReasons,
    readiness,
    ready: readiness === "ready",
    needs,
    backup: filing && backup,
    threats: study.threats,
    remedies: study.remedies?.found ?? [],
    improvements: study.improvements,
    improvement: improvementSentence(study.improvements),
    basis: basisOf({ ...subject, study: proposal.study, judgment: proposal, hasNoFiling: !filing, taken, method }).join(
      " ",
    ),
    coverage: communityIn(proposal)?.after ?? null,
  };
  return { ...answer, advice: adviceOf(answer) };
}

export function failedAnswer(subject: Subject, failure: string): Recommendation {
  const best = noBestChannel(subject);
  return {
    ...subject,
    ...best,
    study: null,
    failure,
    taken: [],
    clashesWith: [],
    situation: "no-filing",
    appliesNow: false,
    filing: null,
    filingFit: false,
    filingUnfitReasons: best.unfitReasons,
    readiness: null,
    ready: false,
    needs: [],
    backup: null,
    threats: [],
    remedies: [],
    improvements: [],
    improvement: "",
    basis: `${nameOf(subject.station)} could not be studied, so no channel is recommended.`,
    advice:
      "This station could not be studied. Mend the fault that is listed among the run's problems, then study it again.",
    coverage: null,
  };
}
