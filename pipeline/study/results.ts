// What a study gives: plain data, which crosses from the workers to the writers.
import type { Grid, Spans } from "../geo/spans.js";
import { type Contour, detached } from "../radio/contour.js";
import { nameOf, type Station } from "../radio/station.js";
import {
  type Assumption,
  type HeightSource,
  type Level,
  type PatternSource,
  PROTECTED,
  type Transmitter,
} from "../radio/transmitter.js";
import type { ChangeClass } from "../rules/change-class.js";
import type { Borders } from "../rules/channel-200.js";
import type { UnfitReason } from "../rules/checks/unfit-reasons.js";
import type { Coverage } from "../rules/community-coverage.js";
import type { ConflictKind } from "../rules/conflict-kinds.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import type { RenewalDates } from "../rules/renewal-dates.js";
import type { Tv6Harm } from "../rules/tv6-interference.js";
import type { Caveat } from "./caveats.js";
import type { Judgment, ListFaults } from "./proposal/judgment.js";
import type { Loaded } from "./table/station-table.js";

export type Verdict = "pass" | "fail" | "barred" | "unverified";

export const OUTCOMES = ["commercial", "channel-200", "reserved", "none", "error"] as const;
export type Outcome = (typeof OUTCOMES)[number];
export const ACTIONS = ["review", "move", "keep"] as const;
export type Action = (typeof ACTIONS)[number];

export const REVIEW_REASONS = {
  error: "The station could not be studied.",
  "thin-data": "The station list is not whole around it, so the answer is not fit to file.",
  deleted: "Its call sign is marked as deleted, so it may hold no license.",
  "no-channel": "No channel complies. It keeps its license, and may have a remedy.",
  "licensed-overlap": "It is licensed on a commercial channel that fails the test, but not against a primary station.",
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

export const contourInputsOf = ({
  erpKw,
  haatM,
  heightSource,
  patternSource,
  assumptions,
}: ContourInputs): ContourInputs => ({
  erpKw,
  haatM,
  heightSource,
  patternSource,
  assumptions,
});

export const otherOf = ({ entry, offset, transmitter }: Loaded): Other => ({
  row: entry.row,
  facility: entry.facility,
  facilityId: entry.station.facilityId,
  name: nameOf(entry.station),
  channel: entry.station.channel,
  distanceKm: offset.distanceKm,
  ...contourInputsOf(transmitter),
});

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
  /** Without the allowance. */
  marginKm: number;
  changeClass: ChangeClass;
  /** On 201-220, where there are TV records. */
  tv6: Tv6Harm | null;
  /** The stations that hem it in, the tightest first. */
  limiting: Other[];
  assumptions: Assumption[];
  /** As `check` judges its row. */
  judgment: Judgment;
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

export interface Remedies {
  /** The best first. */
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

export const contoursOf = (station: Transmitter, levels: Level[]): Contours => ({
  service: detached(station.contour(PROTECTED)),
  interfering: levels.map((level) => detached(station.contour(level))),
});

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

/** Where a subject would go if it lost its filing's channel. */
export interface Backup {
  channel: number;
  /** Later releases may add to these. */
  needs: ("nothing" | Remedy["kind"] | "waiver" | "tv6-consent")[];
  remedy: Remedy | null;
}

/** What a subject should file, if its inputs are sound and it holds a license. */
export interface Plan {
  proposal: Judgment;
  /** Of the best channel that is open to it, which is the proposal's unless it stays on another; null where none is. */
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

/** One subject, before the batch is settled. */
export interface SubjectStudy extends ChannelStudy {
  /** Null where none was sought, since the present channel does not fail and another passes. */
  remedies: Remedies | null;
  threats: Threat[];
  plan: Plan;
}

/** A facility and its license, else its permit, each with its row of the station table. */
export interface FacilityRows {
  row: number;
  station: Station;
  licensed: { row: number; station: Station } | null;
}

export interface Subject extends FacilityRows, ListFaults {
  /** Whether the station table protects it, which a renewals row with its own site may not be. */
  isListed: boolean;
  /** Whether it holds a license for the channel that it is studied on. */
  isLicensed: boolean;
  dates: RenewalDates | null;
  /** Its own permits and pending applications, other than the record that is studied. */
  ownPermits: Station[];
}

/** A subject's answer, once the batch is settled. */
export interface Recommendation extends Subject {
  /** Null when the subject could not be studied. */
  study: SubjectStudy | null;
  /** Then, why. */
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
  /** Passing channels that went to other subjects of the batch. */
  taken: { channel: number; by: string }[];
  rule: string;
  /** For the FCC: findings only. */
  basis: string;
  /** For the station: what to do, in at most 45 words. */
  advice: string;
  /** Of the move to the recommended channel; null where there is none. */
  changeClass: ChangeClass | null;
  /** Of the recommended channel, or of the filing where there is none. */
  fitToFile: boolean;
  unfitReasons: UnfitReason[];
  /** The proposal to send with the renewal; null where there is none yet. */
  filing: Judgment | null;
  /** Whether nothing known could overturn the filing or stand in the way of its grant, and if not, what could. */
  filingFit: boolean;
  filingUnfitReasons: UnfitReason[];
  backup: Backup | null;
  threats: Threat[];
  /** Of its community of license; null where no boundary is known. */
  coverage: Coverage | null;
  caveats: Caveat[];
}

/** The recommended channel, else the fallback. */
export const shownOf = ({ chosen, fallback }: Pick<Recommendation, "chosen" | "fallback">): ChannelResult | null =>
  chosen ?? fallback;
export const presentOf = ({ study, station }: Pick<Recommendation, "study" | "station">): ChannelResult | null =>
  study && resultOn(study, station.channel);

export const resultOn = (study: Pick<SubjectStudy, "channels">, channel: number): ChannelResult =>
  study.channels.find((result) => result.channel === channel)!;
