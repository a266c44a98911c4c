// Judges one facility on one channel. `check`, the CSVs, the pages and the exhibit print this, and decide nothing.
import { ALL_CHANNELS, CHANNEL_200 } from "../../radio/channels.js";
import { isDeleted } from "../../radio/station.js";
import { CHECKS } from "../../rules/checks/checks.js";
import type { CommunityFigures } from "../../rules/checks/figures.js";
import { figuresOf, type Finding, findingsOf } from "../../rules/checks/finding.js";
import { UNFIT_REASONS, type UnfitReason, unfitReasonsAmong } from "../../rules/checks/unfit-reasons.js";
import { gravestOf, mayKeepOverlap } from "../../rules/conflict-kinds.js";
import { gapsText, isLicense } from "../../rules/records.js";
import { unique } from "../../support/collections.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { earlierSteps, stepOf } from "../channels/ranking.js";
import type { DraftJudgment } from "../drafts.js";
import type { Judgment, ListFaults } from "../results.js";
import { proposalFacts } from "./facts.js";
import type { StudiedFacility } from "./studied-facility.js";

/** A neighbor's assumed figures err toward protecting it, or show as unknown-height-nearby. */
const OF_THE_CHANNEL: Caveat[] = ["no-terrain", "suspect-terrain", "unknown-height-nearby", "thin-margin"];

/** What in the data could overturn the tests of §73.509(b) and §73.512(a). */
async function channelReasons(facility: StudiedFacility, channel: number): Promise<(UnfitReason | Caveat | false)[]> {
  const tests = await facility.tests();
  const tested = await tests.on(channel);
  const { caveats, conflicts } = tested;
  const license = facility.licensed?.transmitter.station;
  const patternCouldFreeEarlierStep = earlierSteps(channel)
    .flat()
    .some((other) => tests.patternsCouldFree(other));
  // If the other station's real pattern still overlaps, the conflict is primary and the subject must move after all.
  const staysOnUnknownPattern =
    mayKeepOverlap(license?.channel === channel && isLicense(license), tested) &&
    gravestOf(conflicts) === "pattern-unknown" &&
    ALL_CHANNELS.some((other) => tests.verdict(other) === "pass");
  const reachesStep2 = stepOf(channel) > 1;
  return [
    ...caveats.filter((caveat) => OF_THE_CHANNEL.includes(caveat)),
    (patternCouldFreeEarlierStep || staysOnUnknownPattern) && "pattern-unknown",
    reachesStep2 && tests.verdict(CHANNEL_200) === "unverified" && "no-tv-data",
    reachesStep2 && tests.isNearBorderLimit && "thin-margin",
  ];
}

/** `underClassDRules` is for a study, which treats any subject as Class D. */
export async function judge(
  studied: StudiedFacility,
  channel: number,
  underClassDRules = studied.transmitter.station.stationClass === "D",
): Promise<DraftJudgment> {
  const facility = studied.asHeldOn(channel);
  const facts = await proposalFacts(facility, channel);
  const { kind, change, proposed } = facts;
  const { station } = proposed;
  const findings = CHECKS.flatMap((check) => check(facts));

  // §73.509(d) only ever fails beside the paragraph that it is an exception to.
  const failedRules = unique(
    findings.filter(({ result, rule }) => result === "fail" && rule !== "73.509(d)").map(({ rule }) => rule),
  );
  const needsWaiver =
    failedRules.includes("73.509(b)") && (await (await facility.tests()).on(channel)).waiverRadiusM !== null;
  const isChange = kind !== "unchanged";
  return {
    station,
    licensed: facts.licensed?.station ?? null,
    kind,
    change,
    haatM: station.haatM !== null || proposed.heightSource === "terrain+rcamsl" ? proposed.haatM : null,
    findings,
    failedRules,
    needsWaiver,
    reasonsSoFar: unfitReasonsAmong([
      isDeleted(station) && "deleted",
      failedRules.length > Number(needsWaiver) && "fails-rule",
      isChange && !!station.directional && !station.pattern && "pattern-unknown",
      isChange && underClassDRules && stepOf(channel) === 3 && !facts.hasTv && "no-tv-data",
      ...facility.caveats(),
      ...findings.flatMap(({ unfitReasons = [] }) => unfitReasons),
      ...(underClassDRules ? await channelReasons(facility, channel) : []),
    ]),
    licensedConflicts: facility.licensed && underClassDRules ? await facility.authorizedConflicts() : [],
  };
}

const LIST_WARNINGS: Partial<Record<UnfitReason, string>> = {
  "no-terrain": "Terrain is lacking, and 73.313(d) requires it (no-terrain).",
  "thin-data": "The station list is not whole here (thin-data).",
  "rejected-nearby": "A station row nearby had an error (rejected-nearby).",
};

function fitnessFinding(unfitReasons: UnfitReason[]): Finding {
  const { pass, note } = findingsOf("fit-to-file");
  if (unfitReasons.length === 0) return pass("None of the reasons that make a proposal unfit to file holds.");
  return note(
    `Not fit to file. ${unfitReasons.map((reason) => `${reason}: ${UNFIT_REASONS[reason].meaning}`).join(" ")}`,
    { unfitReasons },
  );
}

/** The whole judgment, once the faults of the station list are known. */
export function concluded({ reasonsSoFar, ...judgment }: DraftJudgment, faults: ListFaults): Judgment {
  const unfitReasons = unfitReasonsAmong([...reasonsSoFar, ...listCaveats(faults)]);
  const warnings = unfitReasons.flatMap((reason) => LIST_WARNINGS[reason] ?? []);
  const findings = judgment.findings.map((finding) =>
    finding.restsOnList ? { ...finding, detail: [finding.detail, ...warnings].join(" ") } : finding,
  );
  if (faults.gaps.length > 0) {
    const cure = "Check against the FCC's whole list, or pass --assume-complete if this one is whole.";
    findings.push(
      findingsOf("thin-data").note(`${gapsText(faults.gaps)}, so these findings are not fit to file. ${cure}`),
    );
  }
  if (judgment.station.stationClass === "D") findings.push(fitnessFinding(unfitReasons));
  return { ...judgment, findings, unfitReasons };
}

export const listCaveats = ({ gaps, hasRejectedNearby }: ListFaults): Caveat[] =>
  caveatsOf(gaps.length > 0 && "thin-data", hasRejectedNearby && "rejected-nearby");

/** What stands in the way of a grant, whatever data is brought. */
const OBSTACLES: UnfitReason[] = ["tv6-consent", "community-coverage", "pending-conflict"];

/** A proposal with none of these is sound. */
export const obstaclesAmong = (reasons: UnfitReason[]): UnfitReason[] =>
  reasons.filter((reason) => OBSTACLES.includes(reason));

/** The figures of §73.515; null where no boundary is known. */
export const communityIn = ({ findings }: Pick<Judgment, "findings">): CommunityFigures | null =>
  figuresOf(findings, "73.515")[0] ?? null;

/** The free channels that §73.512(a) prefers to the proposal's. */
export const preferredChannelsOf = ({ findings }: Judgment): number[] =>
  figuresOf(findings, "73.512(a)").flatMap(({ earlier, lessPreclusive }) => [...earlier, ...lessPreclusive]);
