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

/** Another station, as the subject sees it. */
export interface Other extends ContourInputs {
  row: number;
  facility: string;
  facilityId: string;
  name: string;
  channel: number;
  distanceKm: number;
}

export interface Conflict {
  other: Other;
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
  other: Other;
  withoutKw: number;
  withKw: number;
  lostKm2: number;
  /** 0 unless `isCounted`, which says that population data covers the area. */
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
  /** Null without population data that covers the area. */
  people: { newStation: number; powerIncrease: number } | null;
  losses: HeadroomLoss[];
}

/** The contour test of one channel. */
export interface ChannelScan {
  channel: number;
  verdict: Verdict;
  marginKm: number;
  limiting: Other | null;
  maxErpW: number;
  /** Deepest first. */
  conflicts: Conflict[];
  /** Stations whose overlap is ignored because it lies over water. */
  overWater: Other[];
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
  /** On 201-220 only. */
  preclusion: Preclusion | null;
  /** What a move to this channel is under §73.3573(a)(1). */
  changeClass: ChangeClass;
}

/** One facility on one channel, judged against every rule. */
export interface Judgment {
  /** The facility as it was studied, on the proposed channel. */
  station: Station;
  /** The permit that it matches, else its license, else its permit; null for a new station. */
  licensed: Station | null;
  kind: ProposalKind;
  /** Null for a new station. */
  change: ChangeFigures | null;
  /** The HAAT that was given, or that a given RCAMSL has over the terrain; null where it had to be assumed. */
  haatM: number | null;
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

export const REMEDY_KINDS = ["power", "pattern", "site"] as const;

/** One change to the facility that makes a failing channel pass, with the allowance. */
export interface Remedy<J = Judgment> {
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
  /** Without the allowance. */
  marginKm: number;
  changeClass: ChangeClass;
  /** On 201-220, where there are TV records. */
  tv6: Tv6Harm | null;
  /** The stations that hem it in, the tightest first. */
  limiting: Other[];
  assumptions: Assumption[];
  /** As `check` judges its row. */
  judgment: J;
  /** In words. */
  detail: string;
  contours: Contours;
}

/** The ground where the station would fit on one channel, as cells in its own plane. */
export interface SiteArea {
  channel: number;
  grid: Grid;
  spans: Spans;
}

export interface Remedies<J = Judgment> {
  /** The best first. */
  found: Remedy<J>[];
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

/** A full-service record that the subject overlaps on a channel that is watched. Only some of these are threats. */
export interface FullServiceOverlap extends Threat {
  other: Other;
  stage: Stage;
  kind: ConflictKind;
  /** Which of the subject's facilities overlaps it, and on which channel. */
  watched: "authorized" | "filed";
  ownChannel: number;
}

/** What bears on a subject between renewals. */
export interface Watch {
  /** The channel of its license, else of its permit, else of its renewals row. */
  authorizedChannel: number;
  /** The `primary` overlaps of that facility, the deepest first. */
  primaryConflicts: Conflict[];
  /** Those of that facility and of any that it has filed for, the deepest first. */
  overlaps: FullServiceOverlap[];
}

/** Where a subject would go if it lost its filing's channel. */
export interface Backup<J = Judgment> {
  channel: number;
  /** Later releases may add to these. */
  needs: ("nothing" | Remedy["kind"] | "waiver" | "tv6-consent")[];
  remedy: Remedy<J> | null;
}

/** The judgments behind an answer. `Recommendation` gives the same under the names `filing` and `backup`. */
export interface Plan {
  /** Of the filing, or of what would be the filing if the subject had one. */
  proposal: Judgment;
  /** Of the `chosen` channel; null where there is none. */
  best: Judgment | null;
  backup: Backup | null;
}

/** One facility on all 101 channels. */
export interface ChannelStudy extends ContourInputs, Borders {
  /** All 101, best first. */
  channels: ChannelResult[];
  /** Those that hold on every channel. */
  caveats: Caveat[];
  hasTv: boolean;
  /** The 60 dBu area, and with population data its people. */
  serviceKm2: number;
  servicePeople: number | null;

  /** Whether channel 200 is free or barred by under 5 km of a border limit. */
  isNearBorderLimit: boolean;

  /** For testing one subject's move against another's. */
  contours: Contours;
}

/** What is measured of one subject, whatever the rest of the batch does. */
export interface MeasuredSubject<J = Judgment> extends ChannelStudy {
  /** Null where none was sought, since the present channel does not fail and another passes. */
  remedies: Remedies<J> | null;
  threats: FullServiceOverlap[];
  watch: Watch;
  /** For a subject that has filed, the facility that it filed for, which need not be the one studied. */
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
  /** Its license, else its permit. */
  licensed: TableRecord | null;
  /** Any further permits that it holds. */
  permits: TableRecord[];
}

/** A licensed subject's permit or pending application for another channel. */
export interface Filed extends TableRecord {
  stage: "permit" | "application";
}

/** A passing channel that would conflict with the filing of another subject of the batch. */
export interface TakenChannel {
  channel: number;
  /** That subject's name, the channel of its filing, and whether it moves there or is there already. */
  by: string;
  byChannel: number;
  isMove: boolean;
}

/** In the order in which they are tested. Later releases may add to these. */
export const SITUATIONS = ["no-filing", "filed", "conflict", "threatened", "move", "stay"] as const;
export type Situation = (typeof SITUATIONS)[number];

export interface Subject extends FacilityRows, ListFaults {
  /** Whether the station table protects it, which a renewals row with its own site may not be. */
  isListed: boolean;
  /** Whether it holds a license for the channel that it is studied on. */
  isLicensed: boolean;
  dates: RenewalDates | null;
  /** Its own permits and pending applications, other than the record that is studied. */
  ownPermits: Station[];
  filed: Filed | null;
  /** The cells of its renewals row, if it has one. */
  given: RowFields;
}

/** A subject's answer, once the batch is settled. */
export interface Recommendation extends Subject {
  /** Null when the subject could not be studied. */
  study: SubjectStudy | null;
  /** Why it could not be studied. */
  failure?: string;
  outcome: Outcome;
  action: Action;
  /** With any of these the action is `review`. */
  reviewReasons: ReviewReason[];
  /** The gravest kind among the present channel's overlaps. */
  presentConflict: ConflictKind | null;
  /** The pick of §73.512(a)(3), for a subject that reaches that step. It need not comply. */
  leastPreclusive: ChannelResult | null;
  /** The best first. */
  remedies: Remedy[];
  /** The recommended channel. */
  chosen: ChannelResult | null;
  /** With outcome `none`, the best failing channel. It is not compliant. */
  fallback: ChannelResult | null;
  alternates: number[];
  taken: TakenChannel[];
  rule: string;
  /** For the FCC: findings only. */
  basis: string;
  /** For the station: what to do, in at most 60 words. */
  advice: string;
  /** Of the move to the recommended channel; null where there is none. */
  changeClass: ChangeClass | null;
  /**
   * Whether a proposal for the `chosen` channel is fit to file. With no such channel, this is the same as `filingFit`.
   */
  fitToFile: boolean;
  unfitReasons: UnfitReason[];
  situation: Situation;
  /** Whether it should apply at once, and not wait for its renewal. */
  appliesNow: boolean;
  /** The proposal that it should have before the FCC; null where there is none yet. */
  filing: Judgment | null;
  /** Whether nothing known could overturn the filing or stand in the way of its grant, and if not, what could. */
  filingFit: boolean;
  filingUnfitReasons: UnfitReason[];
  backup: Backup | null;
  threats: Threat[];
  /** The columns of a renewals file that would make the filing fit, or fill the blanks of its exhibit. */
  needs: string[];
  /** Of its community of license; null where no boundary is known. */
  coverage: Coverage | null;
  caveats: Caveat[];
}
