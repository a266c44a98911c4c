// What a study gives: plain data, which crosses from the workers to the writers.
import type { Contour } from "../radio/contour.js";
import { nameOf, type Station } from "../radio/station.js";
import type { Assumption, HeightSource, PatternSource } from "../radio/transmitter.js";
import type { Borders } from "../rules/channel-200.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import type { RenewalDates } from "../rules/renewal-dates.js";
import type { Caveat } from "./caveats.js";
import type { Loaded } from "./table/station-table.js";

export type Verdict = "pass" | "fail" | "barred" | "unverified";

export const OUTCOMES = ["commercial", "channel-200", "reserved", "none", "error"] as const;
export type Outcome = (typeof OUTCOMES)[number];
export type Action = "keep" | "move" | "review";

/** The choices that can change an answer. */
export interface Method {
  rules: Edition;
  rankBy: "area" | "population";
  gridKm: number;
  referenceErpKw: number;
  referenceHaatM: number;
}

/** What a station's contours stood on. */
export interface Footing {
  erpKw: number;
  haatM: number;
  heightSource: HeightSource;
  patternSource: PatternSource;
  assumptions: Assumption[];
}

/** Another station, as the subject sees it. */
export interface Other extends Footing {
  row: number;
  facility: string;
  facilityId: string;
  name: string;
  channel: number;
  distanceKm: number;
}

export const footingOf = ({ erpKw, haatM, heightSource, patternSource, assumptions }: Footing): Footing => ({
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
  ...footingOf(transmitter),
});

export interface Conflict {
  other: Other;
  interferingDbu: number;
  protectedDbu: number;
  marginKm: number;
  overlapKm2: number;
}

/** The room to grow that one station would lose. */
export interface HeadroomLoss {
  other: Other;
  withoutKw: number;
  withKw: number;
  lostKm2: number;
  lostPeople: number;
}

export interface Preclusion {
  newStationKm2: number;
  powerIncreaseKm2: number;
  preclusionKm2: number;
  sharedKm2: number;
  /** Null without population data. */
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

export interface Cautions {
  caveats: Caveat[];
  /** Stations with no height on record that would block the channel if they stood higher. */
  unknownHeights: string[];
}

export interface ChannelResult extends ChannelScan, Cautions {
  receivedPct: number;
  /** On 201-220 only. */
  preclusion: Preclusion | null;
}

/** One subject, studied alone. */
export interface SubjectStudy extends Footing, Borders {
  /** All 101, best first. */
  channels: ChannelResult[];
  /** Those that hold on every channel. */
  caveats: Caveat[];
  hasTv: boolean;
  /** For testing one subject's move against another's: the 60 dBu, and the interfering contour by channels apart. */
  contours: { service: Contour; interfering: Contour[] };
}

export interface Subject {
  row: number;
  station: Station;
  /** Whether the station table protects it, which a renewals row with its own site may not be. */
  isListed: boolean;
  dates: RenewalDates | null;
  hasRejectedNearby: boolean;
}

/** A subject's answer, once the batch is settled. */
export interface Recommendation extends Subject {
  /** Null when the subject could not be studied. */
  study: SubjectStudy | null;
  outcome: Outcome;
  action: Action;
  /** The recommended channel. */
  chosen: ChannelResult | null;
  /** With outcome `none`, the best failing channel. It is not compliant. */
  fallback: ChannelResult | null;
  alternates: number[];
  /** Passing channels that went to other subjects of the batch. */
  taken: { channel: number; by: string }[];
  rule: string;
  basis: string;
  caveats: Caveat[];
}

export const resultOn = (study: SubjectStudy, channel: number): ChannelResult =>
  study.channels.find((result) => result.channel === channel)!;
