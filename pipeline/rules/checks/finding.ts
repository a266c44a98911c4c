// What each check of a proposal is given, and what it gives back.
import { nameOf, type Station } from "../../radio/station.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { kmText } from "../../support/wording.js";
import type { ChangeFigures } from "../change-class.js";
import type { Borders } from "../channel-200.js";
import type { Edition, Encounter, Neighbor } from "../prohibited-overlap.js";
import type { CommunityFigures, FiguresByRule, OrderFigures, Tv6Figures } from "./figures.js";
import type { UnfitReason } from "./unfit-reasons.js";

export type ProposalKind = "new" | "unchanged" | "change";

/** One facility on one channel, with all that was measured of it. The checks only draw conclusions. */
export interface ProposalFacts {
  proposed: Transmitter;
  /** The facility's license or, failing that, its permit; null for a new station. */
  licensed: Transmitter | null;
  kind: ProposalKind;
  /** How the proposal differs from the license; null for a new station. */
  change: ChangeFigures | null;
  edition: Edition;
  borders: Borders;
  /** The pairs of contours that §73.509 tests, toward the protected stations and toward the pending applications. */
  encounters: BeforeAndAfter;
  pendingEncounters: BeforeAndAfter;
  /** The stations that the spacing tables could concern; none for Class D. */
  spaced: Neighbor[];
  /** The TV channel 6 stations in range of channel 200. */
  tv: Neighbor[];
  hasTv: boolean;
  /** The harm to TV channel 6, for a new or changed facility on 201-220 where there are TV records. */
  tv6: Tv6Figures | null;
  /** The channels that §73.512(a) prefers. Null for any class but D. */
  order: OrderFigures | null;
  /** The coverage of the community; null where no boundary is known. */
  community: CommunityFigures | null;
}

export interface BeforeAndAfter {
  after: Encounter[];
  /** The licensed facility's encounters; null unless the proposal keeps its channel. */
  before: Encounter[] | null;
  /** The licensed facility's encounters by its calculated contour, where it has a published one and the proposal has none. */
  calculatedBefore?: Encounter[] | null;
}

export interface Finding {
  rule: string;
  result: "pass" | "fail" | "note";
  detail: string;
  figures?: FiguresByRule[keyof FiguresByRule];
  /** What the finding adds to the reasons why the proposal is unfit to file. */
  unfitReasons?: UnfitReason[];
  /** Whether the finding claims that no other station is there, which only a whole station list can show. */
  restsOnList?: boolean;
}

export type Check = (facts: ProposalFacts) => Finding[];

type Extras = Omit<Finding, "rule" | "result" | "detail">;

type Verdicts = Record<Finding["result"], (detail: string, extras?: Extras) => Finding> & {
  /** A note that the rule cannot be judged without some column. Such a rule is never a pass. */
  lacking(column: string, why: string): Finding;
};

/** Makes a rule's findings, each with the figures given here. */
export function findingsOf(rule: string, figures?: Finding["figures"]): Verdicts {
  const giving =
    (result: Finding["result"]) =>
    (detail: string, extras?: Extras): Finding => ({ rule, result, detail, ...(figures && { figures }), ...extras });
  const note = giving("note");
  return {
    pass: giving("pass"),
    fail: giving("fail"),
    note,
    lacking: (column, why) => note(`Cannot be judged without ${column}: ${why}.`),
  };
}

export const figuresOf = <Rule extends keyof FiguresByRule>(findings: Finding[], rule: Rule): FiguresByRule[Rule][] =>
  findings.flatMap((finding) =>
    finding.rule === rule && finding.figures ? [finding.figures as FiguresByRule[Rule]] : [],
  );

/** The facility's HAAT, or null where neither the row nor the record gives a height. */
export const knownHaatM = ({ heightSource, station, haatM }: Transmitter): number | null =>
  heightSource.endsWith("assumed") && (station.assumedHeights?.haatM ?? null) === null ? null : haatM;

/** No Class D comes near this, so a proposal of this power with no class is some other class. */
const SURELY_FULL_SERVICE_KW = 1;
export const mayBeClassD = ({ stationClass, erpKw }: Station): boolean =>
  stationClass === "" && (erpKw ?? 0) < SURELY_FULL_SERVICE_KW;

export function neighborText({ transmitter: { station }, offset }: Neighbor): string {
  const kind = station.service === "FM" ? `Class ${station.stationClass || "unknown"}` : station.service;
  const where = station.country === "US" ? "" : `, ${station.country}`;
  return `${nameOf(station)} (channel ${station.channel}, ${kind}, ${station.status}${where}, ${kmText(offset.distanceKm)} away)`;
}
