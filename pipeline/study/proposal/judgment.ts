// Judges one facility on one channel. `check`, the CSVs, the pages and the exhibit print this, and decide nothing.
import { ALL_CHANNELS, CHANNEL_200 } from "../../radio/channels.js";
import { isDeleted, type Station } from "../../radio/station.js";
import { CHECKS } from "../../rules/checks/checks.js";
import type { CommunityFigures } from "../../rules/checks/figures.js";
import { figuresOf, type Finding, findingsOf } from "../../rules/checks/finding.js";
import { UNFIT_REASONS, type UnfitReason, unfitReasonsAmong } from "../../rules/checks/unfit-reasons.js";
import { gravestOf, mayKeepOverlap } from "../../rules/conflict-kinds.js";
import { gapsText, isLicense } from "../../rules/records.js";
import { radiusText, WAIVER_RECORD } from "../../rules/waiver.js";
import { unique } from "../../support/collections.js";
import { listed } from "../../support/wording.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { earlierSteps, stepOf } from "../channels/ranking.js";
import type { Judgment, ListFaults } from "../results.js";
import { proposalFacts } from "./facts.js";
import type { StudiedFacility } from "./studied-facility.js";

/**
 * The channel's caveats that make a proposal unfit. A neighbor's assumed figures are not among them, since they err
 * toward protecting it.
 */
const OF_THE_CHANNEL: Caveat[] = ["no-terrain", "suspect-terrain", "unknown-height-nearby", "thin-margin"];

/** The unfit reasons that come from doubts in the data behind the tests of §73.509(b) and §73.512(a). */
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
  const overlapsOnUnknownPattern =
    facility.transmitter.patternSource === "unknown" &&
    conflicts.some(({ other }) => Math.abs(other.channel - channel) <= 1);
  const reachesStep2 = stepOf(channel) > 1;
  return [
    ...caveats.filter((caveat) => OF_THE_CHANNEL.includes(caveat)),
    (patternCouldFreeEarlierStep || staysOnUnknownPattern || overlapsOnUnknownPattern) && "pattern-unknown",
    reachesStep2 && tests.verdict(CHANNEL_200) === "unverified" && "no-tv-data",
    reachesStep2 && tests.isNearBorderLimit && "thin-margin",
  ];
}

/** Judges a proposal. A study passes `underClassDRules`, since it treats any subject as Class D. */
export async function judge(
  studied: StudiedFacility,
  channel: number,
  underClassDRules = studied.transmitter.station.stationClass === "D",
): Promise<Judgment> {
  const facility = studied.asHeldOn(channel);
  const facts = await proposalFacts(facility, channel);
  const { kind, change, proposed } = facts;
  const { station } = proposed;
  const findings = CHECKS.flatMap((check) => check(facts));

  // §73.509(d) is not listed, since it fails only together with the paragraph that it is an exception to.
  const failedRules = unique(
    findings.filter(({ result, rule }) => result === "fail" && rule !== "73.509(d)").map(({ rule }) => rule),
  );
  const waiverRadiusM = failedRules.includes("73.509(b)")
    ? (await (await facility.tests()).on(channel)).waiverRadiusM
    : null;
  const needsWaiver = waiverRadiusM !== null;
  const isChange = kind !== "unchanged";
  const faults = facility.context.listFaults(station);
  const unfitReasons = unfitReasonsAmong([
    isDeleted(station) && "deleted",
    failedRules.length > Number(needsWaiver) && "fails-rule",
    !!station.unreadColumns?.length && "unread-figure",
    isChange && proposed.patternSource === "unknown" && "pattern-unknown",
    isChange && underClassDRules && stepOf(channel) === 3 && !facts.hasTv && "no-tv-data",
    ...facility.caveats(),
    ...listCaveats(faults),
    ...findings.flatMap((finding) => finding.unfitReasons ?? []),
    ...(underClassDRules ? await channelReasons(facility, channel) : []),
  ]);
  return {
    station,
    licensed: facts.licensed?.station ?? null,
    kind,
    change,
    haatM: station.haatM !== null || proposed.heightSource === "terrain+rcamsl" ? proposed.haatM : null,
    findings: [
      ...withListWarnings(findings, unfitReasons),
      ...thinDataFindings(faults),
      ...(station.stationClass === "D" || unfitReasons.includes("unread-figure")
        ? [fitnessFinding(station, unfitReasons, waiverRadiusM)]
        : []),
    ],
    failedRules,
    needsWaiver,
    unfitReasons,
    licensedConflicts: facility.licensed && underClassDRules ? await facility.authorizedConflicts() : [],
  };
}

const LIST_WARNINGS: Partial<Record<UnfitReason, string>> = {
  "no-terrain": "Terrain is lacking, and 73.313(d) requires it (no-terrain).",
  "thin-data": "The station list is not whole here (thin-data).",
  "rejected-nearby": "A station row nearby had an error (rejected-nearby).",
};

/** Adds the doubts about the station list to each finding that claims that no other station is in the way. */
function withListWarnings(findings: Finding[], unfitReasons: UnfitReason[]): Finding[] {
  const warnings = unfitReasons.flatMap((reason) => LIST_WARNINGS[reason] ?? []);
  return findings.map((finding) =>
    finding.restsOnList ? { ...finding, detail: [finding.detail, ...warnings].join(" ") } : finding,
  );
}

function thinDataFindings({ gaps }: ListFaults): Finding[] {
  const cure = "Check against the FCC's whole list, or pass --assume-complete if this one is whole.";
  return gaps.length > 0
    ? [findingsOf("thin-data").note(`${gapsText(gaps)}, so these findings are not fit to file. ${cure}`)]
    : [];
}

function fitnessFinding(
  { unreadColumns = [] }: Station,
  unfitReasons: UnfitReason[],
  waiverRadiusM: number | null,
): Finding {
  const { pass, note } = findingsOf("fit-to-file");
  const waiver =
    waiverRadiusM === null
      ? ""
      : ` The proposal needs a waiver of 73.509(b), with a radius of ${radiusText(waiverRadiusM)}. ${WAIVER_RECORD}`;
  if (unfitReasons.length === 0) return pass(`None of the reasons that make a proposal unfit to file holds.${waiver}`);
  const unread =
    unreadColumns.length > 0
      ? ` Not read: ${listed(
          unreadColumns.map((heading) => `"${heading}"`),
          5,
        )}.`
      : "";
  const reasons = unfitReasons.map((reason) => `${reason}: ${UNFIT_REASONS[reason].meaning}`).join(" ");
  return note(`Not fit to file. ${reasons}${unread}${waiver}`, { unfitReasons });
}

export const listCaveats = ({ gaps, hasRejectedNearby }: ListFaults): Caveat[] =>
  caveatsOf(gaps.length > 0 && "thin-data", hasRejectedNearby && "rejected-nearby");

/** The unfit reasons that would stop a grant whatever data is brought. */
const OBSTACLES: UnfitReason[] = ["tv6-consent", "community-coverage", "pending-conflict"];

/** The obstacles among some unfit reasons. A proposal with none is called sound. */
export const obstaclesAmong = (reasons: UnfitReason[]): UnfitReason[] =>
  reasons.filter((reason) => OBSTACLES.includes(reason));

/** The figures of §73.515; null where no boundary is known. */
export const communityIn = ({ findings }: Pick<Judgment, "findings">): CommunityFigures | null =>
  figuresOf(findings, "73.515")[0] ?? null;

/** The free channels that §73.512(a) prefers to the proposal's. */
export const preferredChannelsOf = ({ findings }: Judgment): number[] =>
  figuresOf(findings, "73.512(a)").flatMap(({ earlier, lessPreclusive }) => [...earlier, ...lessPreclusive]);
