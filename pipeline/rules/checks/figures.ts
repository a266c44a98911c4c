// The figures behind the findings of some rules.

import type { Station } from "../../radio/station.js";
import type { Coverage } from "../community-coverage.js";
import type { Tv6Harm } from "../tv6-interference.js";

export interface KeptOverlapFigures {
  /** The other station's name. */
  name: string;
  channel: number;
  beforeKm2: number;
  afterKm2: number;
  mayKeep: boolean;
}

/** Each list has the free channels that overlap no pending application, the best first where that is known. */
export interface OrderFigures {
  /** The free channels of the earliest step that comes before the proposal's own and has any. */
  earlier: number[];
  /** For a change of channel to one of 201-220: the free channels of that band that preclude less. */
  lessPreclusive: number[];
}

export interface CommunityFigures {
  /** The community's name as the boundary has it, with its state. */
  name: string;
  /** The file that the boundary came from. */
  file: string;
  /** The boundary's own area, by which a wrong boundary can be seen. */
  areaKm2: number;
  /** The share of that area that the boundary's own fields show to be water; 0 where they do not say. */
  waterPct: number;
  after: Coverage;
  /** The licensed facility's coverage; null for a station that is new to this community. */
  before: Coverage | null;
  /** How far the licensed site is from the community, where its contour misses it altogether; else null. */
  missedByKm: number | null;
  /** A boundary of the same name and a very different size, where the files do not show which is the community. */
  namesake?: { file: string; areaKm2: number };
}

export interface Tv6Figures {
  harm: Tv6Harm;
  /** The TV stations that are owed notice under §73.525(a)(1), harmed or not, the nearest first. */
  affected: { station: Station; distanceKm: number }[];
  /** The stations with no height on record that the count rests on. */
  unknownHeights: string[];
}

export interface ExposureFigures {
  /** The power density at head height. It is null where the antenna's height is unknown, and infinite at head height. */
  densityUwCm2: number | null;
  /** The least height at which the antenna is within the limit, rounded up to 0.1 m. */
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
