// A station with a height and a power on every radial, and so with contours.
import { type Offset, RAD_PER_DEG } from "../geo/distance.js";
import { addAllowance, allowedKm } from "./allowance.js";
import { isCommercial } from "./channels.js";
import { classNamed } from "./classes.js";
import { circle, type Contour, drawnFrom, lobed, newRadials, RADIALS } from "./contour.js";
import {
  type Curve,
  distanceFor1KwKm,
  fillDistancesKm,
  FREE_SPACE_LIMIT_KM,
  MAX_HAAT_M,
  MIN_HAAT_M,
  rowOfHeight,
  serviceFieldFor1KwDbu,
  toDbk,
} from "./curves.js";
import { ASSUMED_HEIGHT_M, type Fit, GROUND_ERROR_M, isMismatch, meanOfEight, type Mount } from "./heights.js";
import { relativeField } from "./pattern.js";
import { type Station, uniform } from "./station.js";

/** Which contour: a field strength on one of the two curves. */
export interface Level {
  curve: Curve;
  fieldDbu: number;
  /** Where this is a contour grown by the allowance, the one that it was grown from. */
  plain?: Level;
}

/** A bound on the distance to a contour, at the station's own power or at another. */
export type Reach = (level: Level, erpKw?: number) => number;

// Every level is made here with the same fields, which keeps the code that reads them fast.
export const service = (fieldDbu: number): Level => ({ curve: "50_50", fieldDbu, plain: undefined });
export const interfering = (fieldDbu: number): Level => ({ curve: "50_10", fieldDbu, plain: undefined });
export const PROTECTED = service(60);

const grownLevels = new WeakMap<Level, Level>();
export function withAllowance(level: Level): Level {
  if (!grownLevels.has(level)) grownLevels.set(level, { curve: level.curve, fieldDbu: level.fieldDbu, plain: level });
  return grownLevels.get(level)!;
}

/** The distance at which one radial of some power and height ends. */
export function distanceToKm({ curve, fieldDbu, plain }: Level, powerDbk: number, haatM: number): number {
  const km = distanceFor1KwKm(curve, fieldDbu - powerDbk, haatM);
  return plain ? allowedKm(curve, km) : km;
}

export type HeightSource = "terrain+rcamsl" | "terrain+haat" | "terrain+assumed" | "haat" | "assumed";
export type PatternSource = "published" | "pattern" | "unknown" | "non-directional";
export type Assumption = "assumed-height" | "assumed-power" | "no-terrain" | "suspect-terrain" | "height-mismatch";

/** What is known of a station beyond its record. */
export interface Survey {
  /** HAAT on each radial; or why the terrain that was given is not used. */
  heightsM: Float32Array | "no-terrain" | "suspect-terrain" | null;
  fit?: Fit;
  /** The FCC's own service contour. */
  publishedKm: Float32Array | null;
  /** For a facility under study, over terrain: the heights above sea level of its site and its antenna. */
  elevations?: { groundM: number; antennaM: number };
}

const ASSUMED_ERP_KW = 0.25;

/** The record's ERP, else the most that its class allows. */
export const erpOrAssumedKw = (station: Station): number =>
  station.erpKw ?? classNamed(station.stationClass)?.maxErpKw ?? ASSUMED_ERP_KW;

/** The record's heights. One with no ERP either takes its class's reference height with that class's power. */
export function mountOf(station: Station): Mount {
  if (station.erpKw !== null || station.haatM !== null) return station;
  const limits = classNamed(station.stationClass, station.country === "US" ? station.state : null);
  return { ...station, haatM: limits?.referenceHaatM ?? null };
}

/** The level of the contour that the FCC publishes for a station. */
export function publishedDbu(station: Station): number {
  if (station.service !== "FM" || !isCommercial(station.channel)) return 60;
  return station.stationClass === "B" ? 54 : station.stationClass === "B1" ? 57 : 60;
}

/** The record's heights for use over terrain, where a height above sea level makes an assumed HAAT needless. */
export const terrainMountOf = (station: Station): Mount => (station.rcamslM === null ? mountOf(station) : station);

/** A height that no radial can exceed, found without reading terrain. Over terrain, even RCAMSL may be overruled. */
export const heightBoundM = (station: Station, withTerrain: boolean): number =>
  withTerrain ? MAX_HAAT_M : (mountOf(station).haatM ?? ASSUMED_HEIGHT_M);

const MOST_OTHERS = 12;
const sketchKm = new Float32Array(RADIALS);

/** The curves do not quite rise with height everywhere, so a bound on height needs a little room. */
export const withSlackKm = (km: number): number => km * 1.02 + 0.2;

function highestOf(heightsM: Float32Array): number {
  let highestM = -Infinity;
  for (let i = 0; i < heightsM.length; i++) if (heightsM[i] > highestM) highestM = heightsM[i];
  return highestM;
}

export class Transmitter {
  readonly erpKw: number;
  /** The station's one HAAT: the record's, else the terrain's mean of 8 radials, else assumed. */
  readonly haatM: number;
  readonly heightSource: HeightSource;
  readonly patternSource: PatternSource;
  readonly assumptions: Assumption[] = [];
  readonly peakDbk: number;
  private readonly heightsM: Float32Array | null;
  private readonly publishedKm: Float32Array | null;
  /** Each radial's power relative to the peak. A published contour can imply more than the peak. */
  readonly gainsDb: Float32Array | null = null;
  private readonly highestM: number;
  private rows: Float32Array | null = null;
  private others: { level: Level; erpKw: number; contour: Contour }[] | null = null;
  private lastLevel: Level | null = null;
  private lastReachKm = NaN;
  /** The contours drawn so far. It is null at first, since most neighbors never need one. */
  private contours: Map<number, Contour> | null = null;

  constructor(
    readonly station: Station,
    private readonly survey: Survey = { heightsM: null, publishedKm: null },
  ) {
    const { haatM } = mountOf(station);
    this.erpKw = erpOrAssumedKw(station);
    this.peakDbk = toDbk(this.erpKw);
    this.heightsM = typeof survey.heightsM === "string" ? null : survey.heightsM;
    this.publishedKm = survey.publishedKm;
    const { fit = "unchecked" } = survey;
    const filedM = fit === "rcamsl-higher" ? null : station.haatM;
    this.haatM =
      filedM ??
      (this.heightsM ? meanOfEight(this.heightsM) : (haatM ?? station.assumedHeights?.haatM ?? ASSUMED_HEIGHT_M));

    this.highestM = this.heightsM ? highestOf(this.heightsM) : this.haatM;

    const fromRecord = station.haatM === null ? "assumed" : "haat";
    const isFromRcamsl = station.rcamslM !== null && fit !== "haat-higher" && fit !== "buried";
    this.heightSource = this.heightsM ? `terrain+${isFromRcamsl ? "rcamsl" : fromRecord}` : fromRecord;
    const { heightCaveats } = station;
    const isUnderground =
      !!survey.elevations && survey.elevations.antennaM < survey.elevations.groundM - GROUND_ERROR_M;
    if (this.heightSource.endsWith("assumed") || heightCaveats?.includes("assumed-height"))
      this.assumptions.push("assumed-height");
    if (isMismatch(fit) || isUnderground || heightCaveats?.includes("height-mismatch"))
      this.assumptions.push("height-mismatch");
    if (station.erpKw === null) this.assumptions.push("assumed-power");
    if (typeof survey.heightsM === "string") this.assumptions.push(survey.heightsM);

    const { pattern, patternRotationDeg } = station;
    if (this.publishedKm) {
      const peakDbu = publishedDbu(station) - toDbk(this.erpKw);
      this.gainsDb = this.publishedKm.map((km, i) => peakDbu - serviceFieldFor1KwDbu(km, this.radialHaatM(i)));
      this.patternSource = "published";
    } else if (pattern) {
      const fieldOn = (radial: number): number => relativeField(pattern, patternRotationDeg, radial);
      this.gainsDb = newRadials();
      for (let i = 0; i < RADIALS; i++) this.gainsDb[i] = 20 * Math.log10(fieldOn(i));
      this.patternSource = "pattern";
    } else {
      this.patternSource = station.directional ? "unknown" : "non-directional";
    }
  }

  /** The antenna's height above sea level that the contours rest on. Known only for a facility under study, over terrain. */
  get studiedRcamslM(): number | null {
    return this.survey.elevations?.antennaM ?? null;
  }

  radialHaatM(radial: number): number {
    return this.heightsM ? this.heightsM[radial] : this.haatM;
  }

  radialErpKw(radial: number): number {
    return this.gainsDb ? this.erpKw * 10 ** (Math.min(0, this.gainsDb[radial]) / 10) : this.erpKw;
  }

  /** Whether every radial is alike. */
  get isRound(): boolean {
    return !this.gainsDb && !this.heightsM;
  }

  /** The same mast with another power or antenna. A published contour does not outlive such a change. */
  altered(changes: Partial<Pick<Station, "erpKw" | "pattern" | "patternRotationDeg" | "directional">>): Transmitter {
    return new Transmitter(uniform({ ...this.station, lmsApplicationId: "", ...changes }), {
      ...this.survey,
      publishedKm: null,
    });
  }

  /** The same facility, published contour and all, on another channel. */
  on(channel: number): Transmitter {
    if (channel === this.station.channel) return this;
    const moved = new Transmitter(uniform({ ...this.station, channel }), this.survey);
    if (publishedDbu(moved.station) === publishedDbu(this.station)) moved.contours = this.contours ??= new Map();
    return moved;
  }

  /** The contour at the station's own power. */
  contour(level: Level): Contour {
    const key = level.fieldDbu + (level.curve === "50_50" ? 0 : 1000) + (level.plain ? 2000 : 0);
    let contour = (this.contours ??= new Map()).get(key);
    // A published contour is the FCC's own, and needs no allowance.
    if (!contour)
      this.contours.set(
        key,
        (contour = this.isPublished(level) ? lobed(this.publishedKm!) : this.draw(level, this.erpKw)),
      );
    return contour;
  }

  /** No radial reaches farther than this, which is known without drawing the contour. */
  reachKm(level: Level, erpKw = this.erpKw): number {
    // This is asked many times over, and mostly for the same contour, so the last answer is kept.
    if (erpKw === this.erpKw && level === this.lastLevel) return this.lastReachKm;
    const km = this.findReachKm(level, erpKw);
    if (erpKw !== this.erpKw) return km;
    this.lastLevel = level;
    return (this.lastReachKm = km);
  }

  private findReachKm(level: Level, erpKw: number): number {
    if (this.isPublished(level)) return this.sketch(level, erpKw).maxKm;
    const km = distanceToKm(level, erpKw === this.erpKw ? this.peakDbk : toDbk(erpKw), this.highestM);
    // The bound has a little room, since a drawn radial is rounded to single precision.
    return this.heightsM && this.highestM > MIN_HAAT_M ? withSlackKm(km) : km * (1 + 1e-6);
  }

  /** Whether a contour may come within a distance of a point. The offset is this station's in that point's plane. */
  mayReach(level: Level, { eastKm, northKm, distanceKm, turnRad }: Offset, withinKm: number): boolean {
    if (distanceKm - withinKm > this.reachKm(level)) return false;
    const { heightsM } = this;
    if (!heightsM || distanceKm <= withinKm || this.isPublished(level)) return true;
    // Only the radials that point toward that area can reach it, so the highest of those sets the bound.
    const middleDeg = (Math.atan2(-eastKm, -northKm) + turnRad) / RAD_PER_DEG + 2 * RADIALS;
    const spreadDeg = Math.asin(withinKm / distanceKm) / RAD_PER_DEG + 1;
    let highestM = -Infinity;
    for (let i = Math.floor(middleDeg - spreadDeg); i <= middleDeg + spreadDeg; i++)
      highestM = Math.max(highestM, heightsM[i % RADIALS]);
    return distanceKm - withinKm <= withSlackKm(distanceToKm(level, this.peakDbk, highestM));
  }

  /** The contour at another peak power, keeping site, height and pattern. */
  contourAt(level: Level, erpKw: number): Contour {
    if (erpKw === this.erpKw) return this.contour(level);
    // Contours at other powers are kept, since the same few are asked for on channel after channel.
    const known = (this.others ??= []).find((other) => other.level === level && other.erpKw === erpKw);
    if (known) return known.contour;
    this.others.unshift({ level, erpKw, contour: this.draw(level, erpKw) });
    this.others.length = Math.min(this.others.length, MOST_OTHERS);
    return this.others[0].contour;
  }

  private isPublished({ curve, fieldDbu }: Level): boolean {
    return this.publishedKm !== null && curve === "50_50" && fieldDbu === publishedDbu(this.station);
  }

  /** A contour at another power, for brief use. It shares one buffer, so the next sketch overwrites it. */
  sketch(level: Level, erpKw: number): Contour {
    if (erpKw === this.erpKw) return this.contour(level);
    return this.circleAt(level, erpKw) ?? lobed(this.fill(level, erpKw, sketchKm));
  }

  /** Each radial's height as a row of the curves' tables. */
  get heightRows(): Float32Array {
    if (this.rows) return this.rows;
    const rows = newRadials();
    for (let i = 0; i < RADIALS; i++) rows[i] = rowOfHeight(this.heightsM ? this.heightsM[i] : this.haatM);
    return (this.rows = rows);
  }

  private draw(level: Level, erpKw: number): Contour {
    return this.circleAt(level, erpKw) ?? drawnFrom(this.fill(level, erpKw, newRadials()));
  }

  /**
   * The contour as a circle, where the ground makes no difference: no radial is above the curves' least height, or all
   * end in free space. Otherwise null.
   */
  private circleAt(level: Level, erpKw: number): Contour | null {
    if (this.gainsDb) return null;
    const km = distanceToKm(level, toDbk(erpKw), this.highestM);
    return !this.heightsM || this.highestM <= MIN_HAAT_M || km < FREE_SPACE_LIMIT_KM ? circle(km) : null;
  }

  private fill(level: Level, erpKw: number, radialsKm: Float32Array): Float32Array {
    // A published contour can imply more than the peak ERP. Its gains are not capped, or it would shrink as soon as the
    // power changed.
    const capDb = this.isPublished(level) ? Infinity : 0;
    fillDistancesKm(
      level.curve,
      level.fieldDbu - toDbk(erpKw),
      { rows: this.heightRows, gainsDb: this.gainsDb },
      capDb,
      radialsKm,
    );
    if (level.plain) addAllowance(level.curve, radialsKm);
    return radialsKm;
  }
}
