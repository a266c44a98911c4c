// The remedy of another site: all the ground where the station would fit, and the nearest of it.
import { distanceKm, offsetOf, type Site, siteAt, wrapLonDeg } from "../../geo/distance.js";
import { areaOf, cellAt, discSpans, intersection, type Spans, union, wholeGrid } from "../../geo/spans.js";
import { CHANNEL_200 } from "../../radio/channels.js";
import { antennaOver, meanOfEight, siteGroundM } from "../../radio/heights.js";
import { overlaps } from "../../radio/overlap.js";
import { SAME_SITE_KM, type Station } from "../../radio/station.js";
import { PROTECTED, terrainMountOf, type Transmitter } from "../../radio/transmitter.js";
import { remember, sortedBy, sum } from "../../support/collections.js";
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
const NEAREST_TRIES = 60;
/** Coarse terrain can put a rooftop antenna under the ground. */
const LEAST_AGL_M = 3;

export class SiteSearch {
  private readonly facility: Transmitter;
  private readonly ground: OpenGround;
  private readonly built = new Map<string, Promise<Transmitter | null>>();
  private aglM?: number;

  constructor(private readonly search: Search) {
    this.facility = search.subject.altered({});
    this.ground = new OpenGround(search, this.facility);
  }

  /** For each channel that has any, the ground that fits; and for each group of channels, the nearest site on any of them. */
  async over(groups: Trial[][]): Promise<{ areas: SiteArea[]; nearest: [Trial, Transmitter][] }> {
    const { grid, isExact } = this.ground;
    const open = new Map<Trial, Spans>();
    for (const trial of groups.flat()) open.set(trial, await this.ground.on(trial));
    const stepKm = stepFor(areaOf(grid, [...open.values()].reduce(union, [])), LATTICE_SITES);

    const areas: SiteArea[] = [];
    const nearest: [Trial, Transmitter][] = [];
    for (const group of groups) {
      const fitting: (Spot & { trial: Trial })[] = [];
      for (const trial of group.filter((one) => open.get(one)!.length > 0)) {
        const spans = open.get(trial)!;
        // A border limit may cross the ground.
        const isSure = isExact && trial.channel !== CHANNEL_200;
        const spots = isSure ? edgeSpots(grid, spans) : await this.fittingAmong(trial, latticeOn(grid, spans, stepKm));
        for (const spot of spots) fitting.push({ ...spot, trial });
        const fits = isSure ? spans : intersection(spans, squaresAround(grid, spots, stepKm));
        if (fits.length > 0) areas.push({ channel: trial.channel, grid, spans: fits });
      }
      const best = await this.nearestIn(group, open, nearestFirst(fitting), stepKm);
      if (!best) continue;
      nearest.push([best.trial, (await this.at(best))!]);
      const cell = cellAt(grid, best.eastKm, best.northKm);
      const area = areas.find(({ channel }) => channel === best.trial.channel);
      if (area) area.spans = union(area.spans, [cell, cell + 1]);
      else areas.push({ channel: best.trial.channel, grid, spans: [cell, cell + 1] });
    }
    return { areas: sortedBy(areas, ({ channel }) => [channel]), nearest };
  }

  /** The nearest site known to fit, bettered by trying the nearer ground between the lattice's points. */
  private async nearestIn(
    group: Trial[],
    open: Map<Trial, Spans>,
    known: (Spot & { trial: Trial })[],
    stepKm: number,
  ): Promise<(Spot & { trial: Trial }) | undefined> {
    const { grid, isExact } = this.ground;
    const firstFitting = async <T extends Spot & { trial: Trial }>(spots: T[]): Promise<T | undefined> => {
      for (const spot of spots.slice(0, NEAREST_TRIES)) if (await this.fits(spot.trial, spot)) return spot;
      return undefined;
    };
    let best = await firstFitting(known);
    if (isExact && best && best.trial.channel !== CHANNEL_200) return best;
    const nearer = (spotsOn: (spans: Spans) => Spot[], within: Spans): (Spot & { trial: Trial })[] =>
      nearestFirst(
        group.flatMap((trial) => spotsOn(intersection(open.get(trial)!, within)).map((spot) => ({ ...spot, trial }))),
      );
    const inside = (): Spans => (best ? discSpans(grid, 0, 0, awayKm(best) - grid.cellWidth / 2) : wholeGrid(grid));

    const nearerKm2 = sum(group.map((trial) => areaOf(grid, intersection(open.get(trial)!, inside()))));
    const sweepKm = stepFor(nearerKm2, NEAREST_TRIES);
    if (sweepKm < stepKm || !best)
      best = (await firstFitting(nearer((spans) => latticeOn(grid, spans, sweepKm), inside()))) ?? best;
    for (let km = Math.min(stepKm, sweepKm) / 2; best && km >= FINEST_STEP_KM / 2; km /= 2) {
      const around = intersection(inside(), discSpans(grid, best.eastKm, best.northKm, 4 * km));
      best = (await firstFitting(nearer((spans) => latticeOn(grid, spans, km), around))) ?? best;
    }
    return best;
  }

  private async fittingAmong(trial: Trial, spots: Spot[]): Promise<Spot[]> {
    const fitting: Spot[] = [];
    for (const spot of spots) if (await this.fits(trial, spot)) fitting.push(spot);
    return fitting;
  }

  private async fits(trial: Trial, spot: Spot): Promise<boolean> {
    const moved = await this.at(spot);
    return moved !== null && (await trial.passes(moved));
  }

  private at(spot: Spot): Promise<Transmitter | null> {
    const { latDeg, lonDeg } = siteAt(this.facility.station, spot.eastKm, spot.northKm);
    const site = { latDeg: rounded(latDeg, 5), lonDeg: rounded(wrapLonDeg(lonDeg), 5) };
    return remember(this.built, `${site.latDeg} ${site.lonDeg}`, () => this.build(site));
  }

  /** The facility at another site; null where that would be a major change, or its height cannot be told. */
  private async build(site: Site): Promise<Transmitter | null> {
    const { subject, table } = this.search;
    const { station } = this.facility;
    // Any nearer, and a check would take it for the record's own site, published contour and all.
    if (subject.patternSource === "published" && distanceKm(station, site) <= SAME_SITE_KM) return null;
    const heights = await this.heightsAt(site);
    if (!heights) return null;
    const moved = await table.trial({ ...station, ...site, ...heights });
    const offset = offsetOf(site, station);
    return [subject, this.facility].every((today) =>
      overlaps(moved.contour(PROTECTED), today.contour(PROTECTED), offset),
    )
      ? moved
      : null;
  }

  /** Over terrain, the same height above the ground; otherwise the same HAAT. */
  private async heightsAt(site: Site): Promise<Pick<Station, "haatM" | "rcamslM" | "antennaAglM"> | null> {
    const { terrain } = this.search.table;
    const { station, heightSource } = this.facility;
    if (!terrain || !heightSource.startsWith("terrain")) return { haatM: station.haatM, rcamslM: null };
    if (this.aglM === undefined) {
      const here = (await terrain(station))!;
      this.aglM =
        station.antennaAglM ??
        Math.max(LEAST_AGL_M, antennaOver(here, terrainMountOf(station)).antennaM - siteGroundM(here));
    }
    const there = await terrain(site);
    const rcamslM = there ? rounded(siteGroundM(there) + this.aglM, 1) : NaN;
    return Number.isNaN(rcamslM)
      ? null
      : { rcamslM, haatM: rounded(rcamslM - meanOfEight(there!), 1), antennaAglM: rounded(this.aglM, 1) };
  }
}
