// §73.509(a) and (b): which contours may not overlap, and the most power at which they do not.
import type { Offset } from "../geo/distance.js";
import { MOST_ALLOWANCE_KM } from "../radio/allowance.js";
import { circle, type Contour } from "../radio/contour.js";
import { gapKm, overlaps } from "../radio/overlap.js";
import { likelyLimitKw } from "../radio/room.js";
import {
  interfering,
  type Level,
  PROTECTED,
  type Reach,
  type Transmitter,
  withAllowance,
} from "../radio/transmitter.js";
import { remember, sortedBy } from "../support/collections.js";

export const EDITIONS = ["2022", "2014"] as const;
export type Edition = (typeof EDITIONS)[number];

/** Stations more channels apart than this do not interfere. */
export const MOST_APART = 3;

const [CO_CHANNEL, FIRST_ADJACENT, SECOND_ADJACENT_2014, FARTHER_ADJACENT] = [40, 54, 80, 100].map(interfering);

/** The interfering contours of §73.509(a), by channels apart. */
export const FULL_SERVICE_LEVELS = [CO_CHANNEL, FIRST_ADJACENT, FARTHER_ADJACENT, FARTHER_ADJACENT];

/** A Class D's interfering contours under §73.509(b), by channels apart. The 2022 table is that of 87 FR 15343. */
export const CLASS_D_LEVELS: Record<Edition, Level[]> = {
  2022: FULL_SERVICE_LEVELS,
  2014: [CO_CHANNEL, FIRST_ADJACENT, SECOND_ADJACENT_2014, FARTHER_ADJACENT],
};

/** The greatest distance at which two stations with these reaches could overlap under §73.509(a), either way. */
export function clashKm(channelsApart: number, one: Reach, other: Reach): number {
  const level = FULL_SERVICE_LEVELS[channelsApart];
  return Math.max(one(level) + other(PROTECTED), one(PROTECTED) + other(level));
}

/** Another station, placed in the plane of the one under study. */
export interface Neighbor {
  transmitter: Transmitter;
  offset: Offset;
}

/** Says whether an overlap lies wholly over water, and so is ignored (§73.509(e)). */
export type OverWaterTest = (own: Contour, theirs: Contour, offset: Offset) => boolean;

/** A tenth of the weakest licensed Class D. Less than this serves hardly anyone. */
export const LEAST_USEFUL_W = 0.1;

const SITE_ALONE = circle(0);
const LEAST_ERP_KW = 1e-9;
const ERP_PRECISION = 1.0005;
const PROOF_FACTORS = [1.0002, 1.004, 1.06];

/** One contour of the station under study, against one of a neighbor's that it may not overlap. */
export class Encounter {
  readonly ours: Contour;
  /** The gap is at least this, which is known without drawing the neighbor's contour. */
  readonly leastGapKm: number;
  private knownGapKm?: number;
  private knownOverlap?: boolean;
  private knownOverWater?: boolean;
  private knownLimit?: { capKw: number; limitKw: number };

  constructor(
    readonly own: Transmitter,
    readonly ownLevel: Level,
    readonly other: Neighbor,
    readonly otherLevel: Level,
    private readonly overWaterTest?: OverWaterTest,
  ) {
    this.ours = own.contour(ownLevel);
    this.leastGapKm = other.offset.distanceKm - this.ours.maxKm - other.transmitter.reachKm(otherLevel);
  }

  get theirs(): Contour {
    return this.other.transmitter.contour(this.otherLevel);
  }

  /** Whether the gap could be this small or smaller. Cheap bounds are tried before the contours are drawn. */
  mayBeWithin(km: number): boolean {
    return this.leastGapKm <= km && this.other.offset.distanceKm - this.ours.maxKm - this.theirs.maxKm <= km;
  }

  get gapKm(): number {
    return (this.knownGapKm ??= gapKm(this.ours, this.theirs, this.other.offset));
  }

  get overlaps(): boolean {
    return (this.knownOverlap ??= this.leastGapKm <= 0 && overlaps(this.ours, this.theirs, this.other.offset));
  }

  /** Whether the contours overlap, but only over water. */
  get isOverWater(): boolean {
    return (this.knownOverWater ??= this.overlaps && !!this.overWaterTest?.(this.ours, this.theirs, this.other.offset));
  }

  get isProhibited(): boolean {
    return this.overlaps && !this.isOverWater;
  }

  allows(ours: Contour, instead?: Contour): boolean {
    if (!instead && this.leastGapKm + this.ours.maxKm > ours.maxKm) return true;
    const theirs = instead ?? this.theirs;
    const { offset } = this.other;
    return !overlaps(ours, theirs, offset) || !!this.overWaterTest?.(ours, theirs, offset);
  }

  /** The same two stations, with each contour exchanged for another. */
  redrawn(levelFor: (level: Level) => Level): Encounter {
    return new Encounter(this.own, levelFor(this.ownLevel), this.other, levelFor(this.otherLevel), this.overWaterTest);
  }

  /** Whether the overlap would be prohibited with the allowance on both contours. */
  get isTight(): boolean {
    return this.mayBeWithin(2 * MOST_ALLOWANCE_KM) && this.redrawn(withAllowance).isProhibited;
  }

  /** Whether this ERP is already known to be too much. */
  isBounded(erpKw: number, capKw: number): boolean {
    if (this.knownLimit?.capKw === capKw) return this.knownLimit.limitKw < erpKw;
    return erpKw >= this.own.erpKw && this.isProhibited;
  }

  /** The most ERP that this encounter allows, given that it does not allow the cap. */
  limitKw(capKw: number): number {
    if (this.knownLimit?.capKw !== capKw) this.knownLimit = { capKw, limitKw: this.bisectKw(capKw) };
    return this.knownLimit.limitKw;
  }

  private bisectKw(capKw: number): number {
    if (!this.allows(SITE_ALONE)) return 0;
    const allowsKw = (erpKw: number): boolean => this.allows(this.own.sketch(this.ownLevel, erpKw));
    // The search tries the present power first, so that a channel that passes never gets a limit under that power, nor
    // one that fails a limit over it.
    const presentKw = Math.min(this.own.erpKw, capKw);
    let [lowKw, highKw] = allowsKw(presentKw) ? [presentKw, capKw] : [LEAST_ERP_KW, presentKw];
    const split = (erpKw: number): void => {
      if (erpKw <= lowKw || erpKw >= highKw) return;
      if (allowsKw(erpKw)) lowKw = erpKw;
      else highKw = erpKw;
    };
    // A few radials nearly always tell the limit, so whole contours are drawn only to prove it.
    if (!this.own.isRound) {
      const likelyKw = likelyLimitKw(this.own, this.ownLevel, this.theirs, this.other.offset, lowKw, highKw);
      for (const factor of PROOF_FACTORS) [likelyKw / factor, likelyKw * factor].forEach(split);
    }
    while (highKw > lowKw * ERP_PRECISION) split(Math.sqrt(lowKw * highKw));
    return lowKw === LEAST_ERP_KW ? 0 : lowKw;
  }
}

/** The two encounters of §73.509(a): the overlap that a station would cause, and then the one that it would receive. */
export function bothWays(
  own: Transmitter,
  other: Neighbor,
  channelsApart: number,
  overWaterTest?: OverWaterTest,
): Encounter[] {
  const level = FULL_SERVICE_LEVELS[channelsApart];
  return [
    new Encounter(own, level, other, PROTECTED, overWaterTest),
    new Encounter(own, PROTECTED, other, level, overWaterTest),
  ];
}

/** The most ERP, up to a cap, at which one station is clear in all of its encounters; 0 where none is. */
export function mostErpKw(encounters: Encounter[], capKw: number): number {
  let mostKw = capKw;
  const drawn = new Map<Level, Contour>();
  for (const encounter of sortedBy(encounters, ({ leastGapKm }) => [leastGapKm])) {
    const { own, ownLevel } = encounter;
    if (encounter.leastGapKm + encounter.ours.maxKm > own.reachKm(ownLevel, mostKw)) continue;
    if (
      encounter.isBounded(mostKw, capKw) ||
      !encounter.allows(remember(drawn, ownLevel, () => own.contourAt(ownLevel, mostKw)))
    ) {
      mostKw = Math.min(mostKw, encounter.limitKw(capKw));
      if (mostKw === 0) break;
      drawn.clear();
    }
  }
  return mostKw;
}

/** No margin is given past this. */
export const MARGIN_CAP_KM = 100;

/**
 * The encounter with the least gap under the cap, ignoring overlap over water. Contours are drawn only for those that
 * could be the least.
 */
export function tightestOf(encounters: Encounter[]): Encounter | null {
  let tightest: Encounter | null = null;
  for (const encounter of encounters.toSorted((a, b) => a.leastGapKm - b.leastGapKm)) {
    const marginKm: number = tightest?.gapKm ?? MARGIN_CAP_KM;
    if (encounter.leastGapKm >= marginKm) break;
    if (encounter.mayBeWithin(marginKm) && encounter.gapKm < marginKm && !encounter.isOverWater) tightest = encounter;
  }
  return tightest;
}
