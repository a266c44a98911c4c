// Judges one facility on one channel. `check`, the CSVs, the pages and the exhibit print this, and decide nothing.
import { isDeleted, type Station } from "../../radio/station.js";
import type { ChangeFigures } from "../../rules/change-class.js";
import { CHECKS } from "../../rules/checks/checks.js";
import type { CommunityFigures } from "../../rules/checks/community-coverage.js";
import { figuresOf, type Finding, findingsOf, type ProposalKind } from "../../rules/checks/finding.js";
import { UNFIT_REASONS, type UnfitReason, unfitReasonsAmong } from "../../rules/checks/unfit-reasons.js";
import { gapsText } from "../../rules/records.js";
import { unique } from "../../support/collections.js";
import { type Caveat, caveatsOf } from "../caveats.js";
import { earlierSteps, stepOf } from "../channels/ranking.js";
import type { TestedChannel } from "../channels/scan.js";
import type { Conflict } from "../results.js";
import { proposalFacts } from "./facts.js";
import type { StudiedFacility } from "./studied-facility.js";

export interface Judgment {
  /** The facility as it was studied, on the proposed channel. */
  station: Station;
  /** Its license, else its permit; null for a new station. */
  licensed: Station | null;
  kind: ProposalKind;
  /** Null for a new station. */
  change: ChangeFigures | null;
  /** In the order of the rules. */
  findings: Finding[];
  /** Such as "73.509(b)". */
  failedRules: string[];
  /** Whether it fails §73.509(b) only two or three channels away, which is no reason to call it unfit. */
  needsWaiver: boolean;
  /** None where it is fit to file. */
  unfitReasons: UnfitReason[];
  /** The overlaps of the licensed facility on its own channel, the deepest first. */
  licensedConflicts: Conflict[];
}

/** What is wrong with the station list around a site, which only the thread that read it knows. */
export interface ListFaults {
  /** What it lacks, such as "no translators". */
  gaps: string[];
  hasRejectedNearby: boolean;
}

/** A neighbor's assumed figures err toward protecting it, or show as unknown-height-nearby. */
const OF_THE_CHANNEL: Caveat[] = ["no-terrain", "suspect-terrain", "unknown-height-nearby", "thin-margin"];

/** What in the data could overturn the tests of §73.509(b) and §73.512(a). */
async function channelReasons(facility: StudiedFacility, channel: number): Promise<(UnfitReason | Caveat | false)[]> {
  const tests = await facility.tests();
  const [{ caveats }] = await tests.tested([channel]);
  const reachesStep2 = stepOf(channel) > 1;
  return [
    ...caveats.filter((caveat) => OF_THE_CHANNEL.includes(caveat)),
    earlierSteps(channel)
      .flat()
      .some((other) => tests.patternsCouldFree(other)) && "pattern-unknown",
    reachesStep2 && !facility.context.table.shared.hasTv && "no-tv-data",
    reachesStep2 && tests.isNearBorderLimit && "thin-margin",
  ];
}

async function testOn(facility: StudiedFacility, channel: number): Promise<TestedChannel> {
  return (await (await facility.tests()).tested([channel]))[0];
}

/** As if the station list were whole. `underClassDRules` is for a study, which treats any subject so. */
export async function judge(
  facility: StudiedFacility,
  channel: number,
  underClassDRules = facility.transmitter.station.stationClass === "D",
): Promise<Judgment> {
  const facts = await proposalFacts(facility, channel);
  const {
    kind,
    change,
    proposed: { station },
  } = facts;
  const findings = CHECKS.flatMap((check) => check(facts));

  // §73.509(d) only ever fails beside the paragraph that it is an exception to.
  const failedRules = unique(
    findings.filter(({ result, rule }) => result === "fail" && rule !== "73.509(d)").map(({ rule }) => rule),
  );
  const needsWaiver = failedRules.includes("73.509(b)") && (await testOn(facility, channel)).waiverRadiusM !== null;
  const licensed = kind === "unchanged" ? facility : facility.licensed;
  const licensedChannel = facts.licensed?.station.channel;
  return {
    station,
    licensed: facts.licensed?.station ?? null,
    kind,
    change,
    findings,
    failedRules,
    needsWaiver,
    unfitReasons: unfitReasonsAmong([
      isDeleted(station) && "deleted",
      failedRules.length > Number(needsWaiver) && "fails-rule",
      kind !== "unchanged" && !!station.directional && !station.pattern && "pattern-unknown",
      ...facility.caveats(),
      ...findings.flatMap(({ unfitReasons = [] }) => unfitReasons),
      ...(underClassDRules ? await channelReasons(facility, channel) : []),
    ]),
    licensedConflicts: licensed && underClassDRules ? (await testOn(licensed, licensedChannel!)).conflicts : [],
  };
}

const LIST_WARNINGS: Partial<Record<UnfitReason, string>> = {
  "no-terrain": "Terrain is lacking, and 73.313(d) requires it (no-terrain).",
  "thin-data": "The station list is not whole here (thin-data).",
  "rejected-nearby": "A station row nearby had an error (rejected-nearby).",
};

function fitnessFinding(unfitReasons: UnfitReason[]): Finding {
  const { pass, note } = findingsOf("fit-to-file");
  if (unfitReasons.length === 0) return pass("Nothing known could overturn it or stand in the way of its grant.");
  return note(
    `Not fit to file. ${unfitReasons.map((reason) => `${reason}: ${UNFIT_REASONS[reason].meaning}`).join(" ")}`,
    { unfitReasons },
  );
}

/** The whole judgment, once the faults of the station list are known. */
export function concluded(judgment: Judgment, faults: ListFaults): Judgment {
  const unfitReasons = unfitReasonsAmong([...judgment.unfitReasons, ...listCaveats(faults)]);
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
export const obstaclesTo = ({ unfitReasons }: Pick<Judgment, "unfitReasons">): UnfitReason[] =>
  unfitReasons.filter((reason) => OBSTACLES.includes(reason));

/** The figures of §73.515; null where no boundary is known. */
export const communityIn = ({ findings }: Judgment): CommunityFigures | null =>
  figuresOf(findings, "73.515")[0] ?? null;
