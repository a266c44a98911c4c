// The remedy of another site: all the ground where the station would fit, and the nearest of it.
import { distanceKm, offsetOf, type Site, siteAt, siteName, wrapLonDeg } from "../../geo/distance.js";
import { areaOf, cellAt, discSpans, intersection, type Spans, union } from "../../geo/spans.js";
import { CHANNEL_200 } from "../../radio/channels.js";
import type { Contour } from "../../radio/contour.js";
import { MIN_HAAT_M } from "../../radio/curves.js";
import { antennaOver, meanOfEight } from "../../radio/heights.js";
import { overlaps } from "../../radio/overlap.js";
import { isProfile, type Profile, siteGroundM } from "../../radio/profile.js";
import { SAME_SITE_KM, type Station } from "../../radio/station.js";
import { distanceToKm, PROTECTED, terrainMountOf, type Transmitter } from "../../radio/transmitter.js";
import { authorizedSite } from "../../rules/authorized-figures.js";
import { remember, sortedBy } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import type { SiteArea } from "../results.js";
import {
  awayKm,
  edgeSpots,
  FINEST_STEP_KM,
  latticeOn,
  nearestFirst,
  type Spot,
  squaresAround,
  stepFor,
} from "./lattice.js";
import { OpenGround } from "./open-ground.js";
import type { Search, Trial } from "./trial.js";

/** Over terrain or with a pattern each site must be tried, so the map rests on a lattice of about this many. */
const LATTICE_SITES = 250;
/** Sites tried one by one, nearest first, for the remedy itself. */
const NEAREST_TRIES = 40;
/** The range of heights for a mast or a roof that could be found anywhere. */
const [LEAST_AGL_M, MOST_AGL_M] = [10, 30];
/** A site nearer than this is the same site. */
const LEAST_MOVE_KM = 0.05;

type SpotTest = (spot: Spot) => Promise<boolean>;

async function firstPassing(spots: Spot[], test: SpotTest, tries = NEAREST_TRIES): Promise<Spot | undefined> {
  for (const spot of nearestFirst(spots).slice(0, tries)) if (await test(spot)) return spot;
  return undefined;
}

async function allPassing(spots: Spot[], test: SpotTest): Promise<Spot[]> {
  const passing: Spot[] = [];
  for (const spot of spots) if (await test(spot)) passing.push(spot);
  return passing;
}

export class SiteSearch {
  private readonly ground: OpenGround;
  private readonly built = new Map<string, Promise<Transmitter | null>>();
  private readonly covering = new Map<Transmitter, boolean>();
  private aglM?: number;

  constructor(
    private readonly search: Search,
    private readonly facility: Transmitter,
  ) {
    this.ground = new OpenGround(search, facility);
  }

  /**
   * For each channel, finds the ground where the facility fits and the nearest site on it. Where that site loses the
   * community, the nearest that keeps it is given too.
   */
  async over(trials: Trial[]): Promise<{ areas: SiteArea[]; nearest: Map<Trial, Transmitter[]> }> {
    const { grid, isExact } = this.ground;
    const open = new Map<Trial, Spans>();
    for (const trial of trials) open.set(trial, await this.ground.on(trial));
    const stepKm = stepFor(areaOf(grid, [...open.values()].reduce(union, [])), LATTICE_SITES);
    const areas: SiteArea[] = [];
    const nearest = new Map<Trial, Transmitter[]>();
    for (const [trial, spans] of open) {
      if (spans.length === 0) continue;
      // On channel 200 a border limit may run through the open ground, so each site there is tested too.
      const isSure = isExact && trial.channel !== CHANNEL_200;
      const passes: SpotTest = async (spot) => {
        const moved = await this.at(spot);
        return moved !== null && (await trial.passes(moved));
      };
      const spots = isSure ? edgeSpots(grid, spans) : await allPassing(latticeOn(grid, spans, stepKm), passes);
      let fits = isSure ? spans : intersection(spans, squaresAround(grid, spots, stepKm));
      const known = await firstPassing(spots, passes);
      const best = isSure && known ? known : await this.nearestOn(spans, known, stepKm, passes);
      const covering = best && !(await this.keepsCoverage(best)) && (await this.nearestCovering(spans, stepKm, passes));
      for (const spot of [best, covering].filter((one) => !!one)) {
        remember(nearest, trial, () => []).push((await this.at(spot))!);
        const cell = cellAt(grid, spot.eastKm, spot.northKm);
        fits = union(fits, [cell, cell + 1]);
      }
      if (fits.length > 0) areas.push({ channel: trial.channel, grid, spans: fits });
    }
    return { areas: sortedBy(areas, ({ channel }) => [channel]), nearest };
  }

  private async keepsCoverage(spot: Spot): Promise<boolean> {
    const moved = await this.at(spot);
    return moved !== null && remember(this.covering, moved, () => !this.search.losesCoverage(moved));
  }

  private async nearestCovering(open: Spans, stepKm: number, passes: SpotTest): Promise<Spot | undefined> {
    const test: SpotTest = async (spot) => (await passes(spot)) && this.keepsCoverage(spot);
    const known = await firstPassing(latticeOn(this.ground.grid, open, stepKm), test, Infinity);
    return this.nearestOn(open, known, stepKm, test);
  }

  /** The nearest site known to fit, bettered by trying the nearer ground between the lattice's points. */
  private async nearestOn(
    open: Spans,
    known: Spot | undefined,
    stepKm: number,
    test: SpotTest,
  ): Promise<Spot | undefined> {
    const { grid } = this.ground;
    let best = known;
    const nearer = (): Spans =>
      best ? intersection(open, discSpans(grid, 0, 0, awayKm(best) - grid.cellWidth / 2)) : open;
    const sweepKm = stepFor(areaOf(grid, nearer()), NEAREST_TRIES);
    if (sweepKm < stepKm || !best) best = (await firstPassing(latticeOn(grid, nearer(), sweepKm), test)) ?? best;
    for (let km = Math.min(stepKm, sweepKm) / 2; best && km >= FINEST_STEP_KM / 2; km /= 2) {
      const around = intersection(nearer(), discSpans(grid, best.eastKm, best.northKm, 4 * km));
      best = (await firstPassing(latticeOn(grid, around, km), test)) ?? best;
    }
    return best;
  }

  private at(spot: Spot): Promise<Transmitter | null> {
    const { latDeg, lonDeg } = siteAt(this.facility.station, spot.eastKm, spot.northKm);
    const site = authorizedSite({ latDeg: rounded(latDeg, 7), lonDeg: rounded(wrapLonDeg(lonDeg), 7) });
    return remember(this.built, siteName(site), () => this.build(site));
  }

  /** The facility at another site; null where that would be a major change, or its height cannot be told. */
  private async build(site: Site): Promise<Transmitter | null> {
    const { subject, table } = this.search;
    const { station } = this.facility;
    // `check` would take a nearer site for the record's own, and use its published contour.
    if (distanceKm(station, site) <= (subject.patternSource === "published" ? SAME_SITE_KM : LEAST_MOVE_KM))
      return null;
    const heights = await this.heightsAt(site);
    if (!heights) return null;
    const moved = await table.trial({ ...station, ...site, ...heights });
    const offset = offsetOf(site, station);
    // The contour at the least height is a lower bound, which spares drawing the contours of most sites.
    const leastKm = moved.gainsDb ? 0 : 0.9 * distanceToKm(PROTECTED, moved.peakDbk, MIN_HAAT_M);
    const touches = (today: Contour): boolean =>
      offset.distanceKm <= today.minKm + leastKm || overlaps(moved.contour(PROTECTED), today, offset);
    return [subject, this.facility].every((today) => touches(today.contour(PROTECTED))) ? moved : null;
  }

  /** The heights at a new site: as high above the ground as today, within limits; or, without terrain, the same HAAT. */
  private async heightsAt(site: Site): Promise<Pick<Station, "haatM" | "rcamslM" | "antennaAglM"> | null> {
    const { terrain } = this.search.table;
    const { station, heightSource } = this.facility;
    const held = (aglM: number): number => Math.min(MOST_AGL_M, Math.max(LEAST_AGL_M, rounded(aglM, 0)));
    if (!terrain || !heightSource.startsWith("terrain"))
      return { haatM: station.haatM, rcamslM: null, antennaAglM: station.antennaAglM && held(station.antennaAglM) };
    if (this.aglM === undefined) {
      const here = (await terrain.at(station)) as Profile;
      this.aglM = held(
        station.antennaAglM ?? (antennaOver(here, terrainMountOf(station)).antennaM - siteGroundM(here) || MOST_AGL_M),
      );
    }
    const there = await terrain.at(site);
    if (!isProfile(there) || Number.isNaN(siteGroundM(there))) return null;
    const rcamslM = rounded(siteGroundM(there), 0) + this.aglM;
    return { rcamslM, haatM: rounded(rcamslM - meanOfEight(there), 0), antennaAglM: this.aglM };
  }
}
