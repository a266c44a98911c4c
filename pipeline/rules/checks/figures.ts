// The figures behind the findings of some rules.

import type { Station } from "../../radio/station.js";
import type { Coverage } from "../community-coverage.js";
import type { Tv6Harm } from "../tv6-interference.js";

export interface KeptOverlapFigures {
  /** The other station. */
  name: string;
  channel: number;
  beforeKm2: number;
  afterKm2: number;
  mayKeep: boolean;
}

/** Each list has the free channels that overlap no pending application, the best first where that is known. */
export interface OrderFigures {
  /** Those of the earliest step, before the proposal's own, that has any. */
  earlier: number[];
  /** For a change of channel to one of 201-220: those of that band that preclude less. */
  lessPreclusive: number[];
}

export interface CommunityFigures {
  /** As the boundary has it, with its state. */
  name: string;
  /** The file that the boundary came from. */
  file: string;
  /** The boundary's own area, by which a wrong boundary can be seen. */
  areaKm2: number;
  /** The share of that area that the boundary's own fields show to be water; 0 where they do not say. */
  waterPct: number;
  after: Coverage;
  /** The licensed facility's; null for a station that is new to this community. */
  before: Coverage | null;
  /** How far the licensed site is from the community, where its contour misses it altogether; else null. */
  missedByKm: number | null;
  /** A boundary of the same name and a very different size, where the files do not show which is the community. */
  namesake?: { file: string; areaKm2: number };
}

export interface Tv6Figures {
  harm: Tv6Harm;
  /** (a)(1): the stations that are owed notice, harmed or not, the nearest first. */
  affected: { station: Station; distanceKm: number }[];
  /** The stations with no height on record that the count rests on. */
  unknownHeights: string[];
}

export interface ExposureFigures {
  /** Null where the height above ground is unknown. Infinite for an antenna at head height. */
  densityUwCm2: number | null;
  /** Rounded up to 0.1 m. */
  leastSafeAglM: number;
}

/** The figures that a rule's findings carry, so that no output need work them out again. */
export interface FiguresByRule {
  "73.509(d)": KeptOverlapFigures;
  "73.512(a)": OrderFigures;
  "73.515": CommunityFigures;
  "73.525": Tv6Figures;
  "1.1307(b)": ExposureFigures;
}
