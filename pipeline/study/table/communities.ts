// The boundaries of communities of license, shared between workers, and how much of one a contour covers.
import { offsetOf, type Site, wrapLonDeg } from "../../geo/distance.js";
import { boxed, distanceToLinesKm, type Line, type Path, projected } from "../../geo/lines.js";
import {
  areaOf,
  cellAt,
  cellCount,
  type Grid,
  hasCell,
  intersection,
  ringSpans,
  type Spans,
  stripGrid,
  union,
} from "../../geo/spans.js";
import { stateAt } from "../../geo/states.js";
import { encloses, spansOf } from "../../radio/contour.js";
import { type Points, pointsWhere, weightOf } from "../../radio/fields.js";
import type { Station } from "../../radio/station.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import type { Coverage } from "../../rules/community-coverage.js";
import { groupBy, lazy, remember, sortedBy } from "../../support/collections.js";
import { fromSharedJson, sharedJson } from "../../support/shared-json.js";
import { communityStem, legalName } from "./community-names.js";
import type { Population } from "./population.js";

/** The kinds of boundary, in order of preference among namesakes. */
export const BOUNDARY_KINDS = ["incorporated", "town", "census-designated"] as const;

export interface Boundary {
  name: string;
  state: string;
  kind: (typeof BOUNDARY_KINDS)[number];
  /** Whether its fields say what it is. If not, `kind` is a guess, and it may even be a county. */
  isKindStated: boolean;
  file: string;
  /** The name with its legal ending, where its file gives one. */
  legalName: string;
  /** 0 for the user's own, 1 for the user's copy of the Census Bureau's, and 2 for the Bureau's. The lowest is preferred. */
  source: number;
  /** The features that it is made of, each with the rings of all its parts and holes. */
  pieces: Line[][];
  /** The areas of land and water, where the boundary's own fields give them. */
  landKm2: number | null;
  waterKm2: number | null;
}

/** By `communityKey`, the JSON of the boundaries of that name. It is in shared memory, so that no task copies it. */
export type SharedCommunities = Map<string, Uint8Array>;

export const communityKey = (name: string, state: string): string => `${communityStem(name)} ${state}`;

/** The site's state serves where the record has none. */
export const stateOfCommunity = (station: Station): string => station.state || (stateAt(station) ?? "");

export function shareCommunities(boundaries: Boundary[]): SharedCommunities {
  const groups = groupBy(boundaries, ({ name, state }) => communityKey(name, state));
  return new Map([...groups].map(([key, namesakes]) => [key, sharedJson(namesakes)]));
}

/** A namesake within this of the site is preferred to any farther one. */
const NEAR_KM = 50;
/** Namesakes whose areas differ by this factor would give very different coverage. */
const VERY_DIFFERENT = 3;
const STRIPS = 400;
/** Fewer centers of population than this say little about where a community's people live. */
const LEAST_CENTERS = 10;

/** One community's boundary, on a grid of its own so that every facility is measured on the same cells. */
export class Community {
  private readonly rings: Line[];
  private readonly center: Site;
  private readonly grid: Grid;
  private readonly cells: () => Spans;
  private readonly people: () => Points | null;

  constructor(
    readonly boundary: Boundary,
    population: Population | null,
  ) {
    this.rings = boundary.pieces.flat();
    const { west, south, east, north } = boxed(this.rings.flat());
    this.center = { latDeg: (south + north) / 2, lonDeg: wrapLonDeg((west + east) / 2) };
    const paths = this.pathsAround(this.center);
    const extentKm = [0, 0];
    for (const path of paths)
      for (let i = 0; i < path.length; i++) extentKm[i % 2] = Math.max(extentKm[i % 2], Math.abs(path[i]));
    this.grid = stripGrid(-extentKm[0], -extentKm[1], extentKm[0], extentKm[1], STRIPS);
    // Within a piece each ring is counted with those around it, so a hole is left out. Pieces may overlap.
    const cellsOf = (rings: Line[]): Spans =>
      ringSpans(
        this.grid,
        rings.map((ring) => projected(ring, this.center)),
      );
    this.cells = lazy(() => boundary.pieces.map(cellsOf).reduce(union));
    this.people = lazy(() => {
      const around = population?.pointsAround(this.center, Math.hypot(...extentKm));
      const inside = around && pointsWhere(around, (x, y) => hasCell(this.cells(), cellAt(this.grid, x, y)));
      return inside && inside.weights.length >= LEAST_CENTERS && weightOf(inside) > 0 ? inside : null;
    });
  }

  /** The boundary's rings in the plane of a site. */
  pathsAround(site: Site): Path[] {
    return this.rings.map((ring) => projected(ring, site));
  }

  areaKm2 = (): number => areaOf(this.grid, this.cells());

  /**
   * The share of the boundary that is water. The Bureau's cartographic files stop at the shore, so the sea in their
   * fields is not counted.
   */
  waterPct(): number {
    const { landKm2, waterKm2 } = this.boundary;
    if (landKm2 === null || !waterKm2) return 0;
    return 100 * Math.max(0, Math.min(waterKm2 / (landKm2 + waterKm2), 1 - landKm2 / this.areaKm2()));
  }

  /** The distance from a site to the nearest part of the community; 0 inside it. */
  distanceKm(site: Site): number {
    const { eastKm, northKm } = offsetOf(this.center, site);
    return hasCell(this.cells(), cellAt(this.grid, eastKm, northKm)) ? 0 : distanceToLinesKm(site, this.rings);
  }

  coverageBy(facility: Transmitter): Coverage {
    const [served, offset] = [facility.contour(PROTECTED), offsetOf(this.center, facility.station)];
    const covered = intersection(this.cells(), spansOf(this.grid, served, offset));
    const people = this.people();
    const reached = people && pointsWhere(people, (x, y) => encloses(served, x - offset.eastKm, y - offset.northKm));
    return {
      areaPct: (100 * cellCount(covered)) / Math.max(1, cellCount(this.cells())),
      peoplePct: reached && (100 * weightOf(reached)) / weightOf(people),
    };
  }
}

/** Sort keys among namesakes: a near one, the user's own, the legal kind that the record names, and an incorporated place. */
function preferenceOf(community: Community, station: Station): number[] {
  const { source, kind, legalName: its } = community.boundary;
  const isOtherKind =
    communityStem(station.city) !== legalName(station.city) && legalName(its) !== legalName(station.city);
  return [Number(community.distanceKm(station) > NEAR_KM), source, Number(isOtherKind), BOUNDARY_KINDS.indexOf(kind)];
}

export class Communities {
  private readonly opened = new Map<string, Community[]>();

  constructor(
    private readonly shared: SharedCommunities,
    private readonly population: Population | null,
  ) {}

  /** The boundary with the station's city and state. A name is never guessed at. */
  of(station: Station): Community | null {
    const namesakes = this.namesakesOf(station);
    return (
      (namesakes.length > 1
        ? sortedBy(namesakes, (one) => [...preferenceOf(one, station), one.distanceKm(station)])
        : namesakes
      ).at(0) ?? null
    );
  }

  /** A nearby boundary of the same name and a very different size, which the files' fields do not tell from the one that serves. */
  rivalOf(served: Community, station: Station): Community | null {
    const isToldApart = (other: Community): boolean =>
      served.boundary.isKindStated && String(preferenceOf(other, station)) !== String(preferenceOf(served, station));
    const isVeryDifferent = (other: Community): boolean =>
      Math.abs(Math.log(other.areaKm2() / served.areaKm2())) >= Math.log(VERY_DIFFERENT);
    return (
      this.namesakesOf(station).find(
        (other) =>
          other !== served && !isToldApart(other) && other.distanceKm(station) <= NEAR_KM && isVeryDifferent(other),
      ) ?? null
    );
  }

  private namesakesOf(station: Station): Community[] {
    const key = communityKey(station.city, stateOfCommunity(station));
    const bytes = this.shared.get(key);
    return bytes
      ? remember(this.opened, key, () =>
          fromSharedJson<Boundary[]>(bytes).map((boundary) => new Community(boundary, this.population)),
        )
      : [];
  }
}
