// What a study gives: plain data, which crosses from the workers to the writers.
import type { Grid, Spans } from "../geo/spans.js";
import type { Contour } from "../radio/contour.js";
import type { Station } from "../radio/station.js";
import type { Assumption, HeightSource, PatternSource } from "../radio/transmitter.js";
import type { ChangeClass, ChangeFigures } from "../rules/change-class.js";
import type { Borders } from "../rules/channel-200.js";
import type { Finding, ProposalKind } from "../rules/checks/finding.js";
import type { UnfitReason } from "../rules/checks/unfit-reasons.js";
import type { Coverage } from "../rules/community-coverage.js";
import type { ConflictKind } from "../rules/conflict-kinds.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import type { Stage } from "../rules/records.js";
import type { RenewalDates } from "../rules/renewal-dates.js";
import type { Tv6Harm } from "../rules/tv6-interference.js";
import type { Caveat } from "./caveats.js";
import type { RowFields } from "./proposal/facility.js";

export type Verdict = "pass" | "fail" | "barred" | "unverified";

export const OUTCOMES = ["commercial", "channel-200", "reserved", "none", "error"] as const;
export type Outcome = (typeof OUTCOMES)[number];
export const ACTIONS = ["review", "move", "keep"] as const;
export type Action = (typeof ACTIONS)[number];

export const REVIEW_REASONS = {
  error: "The station could not be studied.",
  "thin-data": "The station list is not whole around it, so the answer is not fit to file.",
  deleted: "Its call sign is marked as deleted, so it may hold no license.",
  "no-channel": "No channel complies, though it may have a remedy.",
  "licensed-overlap":
    "It is licensed on a commercial channel that fails the test, and none of its overlaps is of the primary kind.",
} as const;
export type ReviewReason = keyof typeof REVIEW_REASONS;

/** The choices that can change an answer. */
export interface Method {
  rules: Edition;
  rankBy: "area" | "population";
  gridKm: number;
  referenceErpKw: number;
  referenceHaatM: number;
}

/** The figures that a station's contours were drawn from. */
export interface ContourInputs {
  erpKw: number;
  haatM: number;
  heightSource: HeightSource;
  patternSource: PatternSource;
  assumptions: Assumption[];
}

/** Another station's record, with its distance from the subject and the figures that its contours were drawn from. */
export interface OtherStation extends ContourInputs {
  row: number;
  facility: string;
  facilityId: string;
  name: string;
  channel: number;
  distanceKm: number;
}

export interface Conflict {
  other: OtherStation;
  interferingDbu: number;
  protectedDbu: number;
  marginKm: number;
  overlapKm2: number;
  kind: ConflictKind;
  /** Whether the other station is directional with no pattern given, and would be clear at its weakest. */
  couldClear: boolean;
  /** Two or three channels away: the other station's field at the subject's site, which sets the waiver radius. */
  fieldAtSiteDbu: number | null;
}

/** The room to grow that one station would lose. */
export interface HeadroomLoss {
  other: OtherStation;
  withoutKw: number;
  withKw: number;
  lostKm2: number;
  /** The people in the lost area. It is 0 unless `isCounted`, which says that population data covers the area. */
  lostPeople: number;
  isCounted: boolean;
}

export interface Preclusion {
  newStationKm2: number;
  powerIncreaseKm2: number;
  preclusionKm2: number;
  sharedKm2: number;
  /** The ground closed to translators and LPFM. It breaks ties, and is no part of `preclusionKm2`. */
  lowPowerKm2: number;
  /** The people in the two areas; null without population data that covers them. */
  people: { newStation: number; powerIncrease: number } | null;
  losses: HeadroomLoss[];
}

/** The contour test of one channel. */
export interface ChannelScan {
  channel: number;
  verdict: Verdict;
  marginKm: number;
  limiting: OtherStation | null;
  maxErpW: number;
  /** The prohibited overlaps, the deepest first. */
  conflicts: Conflict[];
  /** Stations whose overlap is ignored because it lies over water. */
  overWater: OtherStation[];
  waiverRadiusM: number | null;
}

export interface ChannelCaveats {
  caveats: Caveat[];
  /** Stations with no height on record that would block the channel if they stood higher. */
  unknownHeights: string[];
}

export interface ChannelResult extends ChannelScan, ChannelCaveats {
  receivedPct: number;
  /** The share of the 60 dBu area where the subject would be heard clearly, and with population data the people there. */
  clearPct: number;
  clearPeople: number | null;
  /** Interference to TV channel 6: on 201-220, where there are TV records. */
  tv6: Tv6Harm | null;
  /** What the subject would preclude, on 201-220 only. */
  preclusion: Preclusion | null;
  /** What a move to this channel is under §73.3573(a)(1). */
  changeClass: ChangeClass;
}

/** One facility on one channel, judged against every rule. */
export interface Judgment {
  /** The facility as it was studied, on the proposed channel. */
  station: Station;
  /** The permit that the proposal matches, or else the license, or else any permit; null for a new station. */
  licensed: Station | null;
  kind: ProposalKind;
  /** How the proposal differs from that authorization; null for a new station. */
  change: ChangeFigures | null;
  /** The HAAT that was given, or that a given RCAMSL has over the terrain; null where it had to be assumed. */
  haatM: number | null;
  /** The findings, in the order of the rules. */
  findings: Finding[];
  /** The rules that it fails, such as "73.509(b)". */
  failedRules: string[];
  /** Whether it fails §73.509(b) only two or three channels away, which is no reason to call it unfit. */
  needsWaiver: boolean;
  /** Why it is not fit to file; none where it is fit. */
  unfitReasons: UnfitReason[];
  /** The overlaps of the licensed facility on its own channel, the deepest first. */
  licensedConflicts: Conflict[];
}

/** What is wrong with the station list around a site. */
export interface ListFaults {
  /** What the list lacks, such as "no translators". */
  gaps: string[];
  hasRejectedNearby: boolean;
}

export const REMEDY_KINDS = ["power", "pattern", "site"] as const;

/** One change to the facility that makes a failing channel pass, with the allowance. */
export interface Remedy {
  kind: (typeof REMEDY_KINDS)[number];
  /** The facility to propose, its channel included, with every figure as it is printed. */
  station: Station;
  erpKw: number;
  movedKm: number;
  /** The share of today's 60 dBu area inside the new contour. */
  keptPct: number;
  /** The part of that area served clearly, as a share of what is served clearly today. It can exceed 100. */
  clearKeptPct: number;
  clearPct: number;
  reception: Reception;
  /** The margin without the allowance. */
  marginKm: number;
  changeClass: ChangeClass;
  /** The harm to TV channel 6, on 201-220 where there are TV records. */
  tv6: Tv6Harm | null;
  /** The stations that limit the remedy, the tightest first. */
  limiting: OtherStation[];
  assumptions: Assumption[];
  /** The judgment that `check` gives its row of remedies.csv. */
  judgment: Judgment;
  /** The remedy in words. */
  detail: string;
  contours: Contours;
}

/** The ground where the station would fit on one channel, as cells in its own plane. */
export interface SiteArea {
  channel: number;
  grid: Grid;
  spans: Spans;
}

export interface Remedies {
  /** The remedies, the best first. */
  found: Remedy[];
  siteAreas: SiteArea[];
  /** Where none was found, why, as a clause. */
  whyNone: string | null;
}

/** The 60 dBu contour, and the interfering one by channels apart. */
export interface Contours {
  service: Contour;
  interfering: Contour[];
}

/** A full-service permit or pending application that could take the subject's channel from it. */
export interface Threat {
  /** Its call sign, or its file number where it has none. */
  name: string;
  facility: string;
  isPending: boolean;
  channel: number;
  distanceKm: number;
  marginKm: number;
}

/** What a facility serves on one channel. */
export interface Reception {
  /** The area inside its 60 dBu contour. */
  serviceKm2: number;
  /** The part of that area where it is heard clearly, as a share and as an area. */
  clearPct: number;
  clearKm2: number;
  /** The people who hear it clearly. Null without population data, and where the contour holds no center of population. */
  clearPeople: number | null;
}

/** One record of another station. */
export interface NamedRecord {
  other: OtherStation;
  /** Its call sign, or its file number where it has none. */
  name: string;
  stage: Stage;
}

export interface Interferer extends NamedRecord {
  /** The share of the subject's 60 dBu area that this record alone would spoil. */
  costPct: number;
}

/** A way to reach more listeners. It is an option with a price, and never becomes the filing by itself. */
export interface Improvement extends Reception {
  /** More power on the filing's channel, another free commercial channel, or one that needs a waiver. */
  kind: "power" | "channel" | "waiver";
  /** The facility to propose, with its channel and ERP. */
  station: Station;
  erpKw: number;
  /** The increase in clear service over the authorized facility's, which is taken as at least 1% clear. */
  gainPct: number;
  marginKm: number;
  limiting: OtherStation | null;
  waiverRadiusM: number | null;
  /** The judgment that `check` gives its row of improvements.csv. */
  judgment: Judgment;
  /** What it would bring and its whole price, in words. */
  detail: string;
  contours: Contours;
}

/** A full-service record that the subject overlaps on a channel that is watched. Only some of these are threats. */
export interface FullServiceOverlap extends Threat, NamedRecord {
  country: string;
  /** True for a permit whose holder has applied for the same facility again, which is often an application for the license. */
  isTesting: boolean;
  kind: ConflictKind;
  /** Which of the subject's facilities overlaps it, and on which channel. */
  watched: "authorized" | "filed";
  ownChannel: number;
}

/** What bears on a subject between renewals. */
export interface Watch {
  /** The channel of the subject's license, or else of its permit, or else of its renewals row. */
  authorizedChannel: number;
  /** The `primary` overlaps of that facility, the deepest first. */
  primaryConflicts: Conflict[];
  /** The full-service overlaps of that facility and of any that the subject has filed for, the deepest first. */
  overlaps: FullServiceOverlap[];
  /** What the authorized facility serves today. */
  reception: Reception;
}

/** Where a subject would go if it lost its filing's channel. */
export interface Backup {
  channel: number;
  /** What the backup needs besides the change of channel. Later releases may add to these. */
  needs: ("nothing" | Remedy["kind"] | "waiver" | "tv6-consent")[];
  remedy: Remedy | null;
}

/**
 * What a subject should have before the FCC: one facility on one channel, with its study and its judgment. `station`
 * is that facility on that channel.
 */
export interface Filing extends Judgment {
  /** Whose choice the channel is: the record that the station has filed, its `chosen_channel`, or the study's. */
  origin: "filed" | "chosen" | "study";
  /** The facility on the subject's present channel, with the authorizations that it is measured against. */
  facility: FacilityRows;
  /** That facility on all 101 channels, and on the filing's. */
  study: ChannelStudy;
  result: ChannelResult;
  reception: Reception;
  /** For a change that is not yet granted: the other facilities that it newly overlaps, on the same or the next channel. */
  blockers: NamedRecord[];
}

/** The judgments behind an answer. `Recommendation` gives the same under the names `filing` and `backup`. */
export interface Plan {
  /** The filing, or what would be the filing if the subject had one. */
  proposal: Filing;
  /** The judgment of the `chosen` channel; null where there is none. */
  best: Judgment | null;
  backup: Backup | null;
}

/** One facility on all 101 channels. */
export interface ChannelStudy extends ContourInputs, Borders {
  /** The results on all 101 channels, the best first. */
  channels: ChannelResult[];
  /** The caveats that hold on every channel. */
  caveats: Caveat[];
  hasTv: boolean;
  /** The 60 dBu area, and with population data its people. */
  serviceKm2: number;
  servicePeople: number | null;

  /** Whether channel 200 is free or barred by under 5 km of a border limit. */
  isNearBorderLimit: boolean;

  /** Where the facility is not the licensed one, the channels that are free for the licensed one; else null. */
  freeAsLicensed: number[] | null;
  /** The records that interfere on the present channel, the worst first. */
  interferers: Interferer[];
  /** The facility's contours, for testing one subject's move against another's. */
  contours: Contours;
}

/** What is measured of one subject, whatever the rest of the batch does. */
export interface MeasuredSubject extends ChannelStudy {
  /** The remedies; null where none was sought, since the present channel does not fail and another passes. */
  remedies: Remedies | null;
  /** The improvements, in the order power, channel, waiver. A subject that has filed, or has no filing, has none. */
  improvements: Improvement[];
  threats: FullServiceOverlap[];
  watch: Watch;
  /** For a subject that has filed, the same as `filing.study`, which a new program should read instead. */
  filedStudy: ChannelStudy | null;
}

export interface SubjectStudy extends MeasuredSubject {
  plan: Plan;
}

/** A record with its row of the station table. */
export interface TableRecord {
  row: number;
  station: Station;
}

/** A facility, with the authorizations that it is measured against. */
export interface FacilityRows extends TableRecord {
  /** The facility's license or, failing that, its permit. */
  licensed: TableRecord | null;
  /** Any further permits that it holds. */
  permits: TableRecord[];
}

/** A licensed subject's permit or pending application for another channel. */
export interface Filed extends TableRecord {
  stage: "permit" | "application";
}

/** One of a subject's own permits or pending applications. */
export interface OwnFiling {
  station: Station;
  stage: Filed["stage"];
}

/** A passing channel that would conflict with the filing of another subject of the batch. */
export interface TakenChannel {
  channel: number;
  /** That subject's name, the channel of its filing, and whether it moves there or is there already. */
  by: string;
  byChannel: number;
  isMove: boolean;
}

/** The situations, in the order in which they are tested. Later releases may add to these. */
export const SITUATIONS = ["no-filing", "filed", "conflict", "threatened", "move", "stay"] as const;
export type Situation = (typeof SITUATIONS)[number];

export interface Subject extends FacilityRows, ListFaults {
  /** Whether the station table protects the subject. A renewals row with a site of its own may not be in the table. */
  isListed: boolean;
  /** Whether it holds a license for the channel that it is studied on. */
  isLicensed: boolean;
  dates: RenewalDates | null;
  /** Its own permits and pending applications, other than the record that is studied. */
  ownPermits: Station[];
  /** All of its permits and pending applications, on any channel. The permits come first. */
  ownFilings: OwnFiling[];
  filed: Filed | null;
  /** The cells of its renewals row, if it has one. */
  given: RowFields;
}

/** The state of a filing, as people are shown it: ready to sign, in need of something from the station, or not fit. */
export type Readiness = "ready" | "needs-something" | "not-fit";

/** What the subject should do. **A new program should read these fields.** */
export interface FilingAnswer {
  situation: Situation;
  /** Whether it should apply at once, and not wait for its renewal. */
  appliesNow: boolean;
  /** The filing; null where there is nothing to file yet. */
  filing: Filing | null;
  /** Whether nothing known could overturn the filing or stand in the way of its grant, and if not, what could. */
  filingFit: boolean;
  filingUnfitReasons: UnfitReason[];
  /**
   * The filing's state. Null where there is nothing to sign: the subject has filed, has no filing, or has only an
   * unchanged permit.
   */
  readiness: Readiness | null;
  /** Whether the filing is fit, lacks no figure and needs no waiver. */
  ready: boolean;
  /** The columns of a renewals file that would make the filing fit, or fill the blanks of its exhibit. */
  needs: string[];
  backup: Backup | null;
  threats: Threat[];
  /** The remedies, the best first. */
  remedies: Remedy[];
  improvements: Improvement[];
  /** The improvements in one sentence; empty where there are none. */
  improvement: string;
  /** The subjects whose earlier filings clash with the channel that this one has chosen. */
  clashesWith: string[];
  /** The basis for the FCC, which holds findings and no advice. */
  basis: string;
  /** What the station should do, in at most 70 words. */
  advice: string;
  /** The filing's coverage of its community of license; null where no boundary is known. */
  coverage: Coverage | null;
}

/**
 * The best free channel under §73.512(a), for the facility that was studied. It need not be the filing's channel, so
 * these fields explain an answer, and `FilingAnswer` says what to do.
 */
export interface BestChannelAnswer {
  outcome: Outcome;
  action: Action;
  /** Why the answer needs review. With any of these the action is `review`. */
  reviewReasons: ReviewReason[];
  /** The best passing channel that the batch has left. The station's own choice is `given.chosenChannel`. */
  chosen: ChannelResult | null;
  /** With outcome `none`, the best failing channel. It is not compliant. */
  fallback: ChannelResult | null;
  alternates: number[];
  rule: string;
  /** The kind of change that a move to `chosen` would be; null where there is no such channel. */
  changeClass: ChangeClass | null;
  /** Whether a proposal for `chosen` is fit to file. With no such channel, this is the same as `filingFit`. */
  fitToFile: boolean;
  unfitReasons: UnfitReason[];
  /** The gravest kind among the present channel's overlaps. */
  presentConflict: ConflictKind | null;
  /** The pick of §73.512(a)(3), for a subject that reaches that step. It need not comply. */
  leastPreclusive: ChannelResult | null;
  caveats: Caveat[];
}

/** A subject's answer, once the batch is settled. */
export interface Recommendation extends Subject, FilingAnswer, BestChannelAnswer {
  /** Null when the subject could not be studied. */
  study: SubjectStudy | null;
  /** Why it could not be studied. */
  failure?: string;
  taken: TakenChannel[];
}

/** The released name of `OtherStation`. */
export type Other = OtherStation;
