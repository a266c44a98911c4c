// Preclusion, first kind: where the smallest new station could no longer be built, §73.512(a)(3).
import { groupBy, remember } from "../collections.js";
import { type Offset, SAME_SITE } from "../geo/distance.js";
import { usLandSpans } from "../geo/land.js";
import { cellAt, difference, discSpans, type Grid, intersection, type Spans, squareGrid, union } from "../geo/spans.js";
import { isCommercial, isReservedBand, RESERVED_CHANNELS, TV_CHANNEL } from "../radio/channels.js";
import { type Contour, coverOf, grownBy, spansOf } from "../radio/contour.js";
import { contourDistanceKm } from "../radio/curves.js";
import { type Level, PROTECTED, type Transmitter } from "../radio/transmitter.js";
import { FULL_SERVICE_LEVELS, MOST_APART } from "../rules/prohibited-overlap.js";
import { isFullService } from "../rules/records.js";
import { domesticSpacingKm, shortOfKm, WIDEST_SPACING_KM } from "../rules/spacing.js";
import type { Population } from "./population.js";
import type { Method } from "./results.js";
import type { Candidate, StationTable } from "./station-table.js";

export interface NewStationScore {
  newStationKm2: number;
  sharedKm2: number;
  people: number;
}

/** The cells that the subject takes from the reference station on one channel, and what else blocks them. */
interface Blocked {
  /** One entry per facility. */
  blockers: Spans[];
  /** By channels between the subject and the reference station. */
  taken: Spans[];
}

const channelsNear = (channel: number): number[] =>
  RESERVED_CHANNELS.filter((other) => Math.abs(other - channel) <= MOST_APART);

/** Scores subjects against one reference station. It keeps the shapes it has grown, for the next subject. */
export class NewStations {
  private readonly grown = new Map<Contour, Map<number, Contour>>();

  constructor(
    private readonly table: StationTable,
    private readonly population: Population | null,
    private readonly method: Method,
  ) {}

  /** The score on each of 201-220. */
  async scores(subject: Transmitter): Promise<Map<number, NewStationScore>> {
    const { grid, byChannel } = await this.survey(subject);
    const cellKm2 = grid.cellWidth * grid.cellHeight;
    const centres = this.population?.around(subject.station, -grid.west) ?? [];
    const people = new Float64Array(grid.columns * grid.rows);
    for (const centre of centres) people[cellAt(grid, centre.eastKm, centre.northKm)] += centre.people;

    const scores = new Map(
      RESERVED_CHANNELS.map((channel) => [channel, { newStationKm2: 0, sharedKm2: 0, people: 0 }]),
    );
    const counts = new Int32Array(people.length + 1);
    for (const [channel, { blockers, taken }] of byChannel) {
      countInto(counts, blockers);
      const tallies = new Map<Spans, Tally>();
      for (const own of channelsNear(channel)) {
        const cells = taken[Math.abs(own - channel)];
        const tally = remember(tallies, cells, () => tallyOf(cells, counts, people));
        const score = scores.get(own)!;
        score.newStationKm2 += tally.open * cellKm2;
        score.sharedKm2 += tally.weighted * cellKm2;
        score.people += tally.people;
      }
    }
    return scores;
  }

  /** For a map: all that the subject takes on one channel, and the part where some channel was still open. */
  async area(subject: Transmitter, channel: number): Promise<{ grid: Grid; taken: Spans; open: Spans }> {
    const { grid, byChannel } = await this.survey(subject);
    const area = { grid, taken: [] as Spans, open: [] as Spans };
    for (const other of channelsNear(channel)) {
      const { blockers, taken } = byChannel.get(other)!;
      const cells = taken[Math.abs(other - channel)];
      area.taken = union(area.taken, cells);
      area.open = union(area.open, blockers.reduce(difference, cells));
    }
    return area;
  }

  private referenceKm({ curve, fieldDbu }: Level): number {
    return contourDistanceKm(curve, fieldDbu, this.method.referenceErpKw, this.method.referenceHaatM);
  }

  /** How far from a station the reference can stand and still break §73.509(a) on the same channel. */
  private clashKm(reachKm: (level: Level) => number): number {
    const [widest] = FULL_SERVICE_LEVELS;
    return Math.max(reachKm(widest) + this.referenceKm(PROTECTED), reachKm(PROTECTED) + this.referenceKm(widest));
  }

  /** The cells where the reference station would break §73.509(a) with a station, by channels apart. */
  private clashes(grid: Grid, station: Transmitter, offset: Offset): Spans[] {
    const around = (level: Level, referenceLevel: Level): Spans => {
      const contour = station.contour(level);
      const radiusKm = this.referenceKm(referenceLevel);
      const cover = coverOf(grid, offset, contour.minKm + radiusKm, contour.maxKm + radiusKm);
      if (cover !== "part") return cover;
      const byRadius = remember(this.grown, contour, () => new Map<number, Contour>());
      return spansOf(
        grid,
        remember(byRadius, radiusKm, () => grownBy(contour, radiusKm)),
        offset,
      );
    };
    const made = new Map<Level, Spans>();
    return FULL_SERVICE_LEVELS.map((level) =>
      remember(made, level, () => union(around(level, PROTECTED), around(PROTECTED, level))),
    );
  }

  private async survey(subject: Transmitter): Promise<{ grid: Grid; byChannel: Map<number, Blocked> }> {
    const radiusKm = this.clashKm((level) => subject.contour(level).maxKm);
    const grid = squareGrid(radiusKm, this.method.gridKm);
    const land = usLandSpans(subject.station, grid);
    const taken = this.clashes(grid, subject, SAME_SITE).map((cells) => intersection(cells, land));

    const farthestKm = Math.max(
      WIDEST_SPACING_KM,
      this.clashKm((level) => this.table.farthestKm(level)),
    );
    const candidates = this.table.near(subject.station, radiusKm + farthestKm, (channel) => channel !== TV_CHANNEL);
    const blocks = [...(await this.byContour(grid, radiusKm, candidates)), ...bySpacing(grid, radiusKm, candidates)];

    const byChannel = new Map<number, Blocked>();
    const blocksOn = groupBy(blocks, ({ channel }) => channel);
    for (const channel of RESERVED_CHANNELS) {
      const facilities = groupBy(blocksOn.get(channel) ?? [], ({ facility }) => facility);
      const blockers = [...facilities.values()].map((records) => records.map(({ cells }) => cells).reduce(union));
      byChannel.set(channel, { blockers, taken });
    }
    return { grid, byChannel };
  }

  private async byContour(grid: Grid, radiusKm: number, candidates: Candidate[]): Promise<Block[]> {
    const mayBlock = ({ entry, offset }: Candidate): boolean =>
      entry.station.service === "FM" &&
      isReservedBand(entry.station.channel) &&
      offset.distanceKm <= radiusKm + this.clashKm((level) => entry.boundKm(level));
    return (await this.table.load(candidates.filter(mayBlock))).flatMap(({ entry, transmitter, offset }) => {
      const clashes = this.clashes(grid, transmitter, offset);
      return channelsNear(entry.station.channel).map((channel) => ({
        channel,
        facility: entry.facility,
        cells: clashes[Math.abs(channel - entry.station.channel)],
      }));
    });
  }
}

interface Block {
  channel: number;
  facility: string;
  cells: Spans;
}

function bySpacing(grid: Grid, radiusKm: number, candidates: Candidate[]): Block[] {
  const blocks: Block[] = [];
  for (const { entry, offset } of candidates) {
    if (!isFullService(entry.station) || !isCommercial(entry.station.channel)) continue;
    for (const channel of RESERVED_CHANNELS) {
      const requiredKm = domesticSpacingKm({ stationClass: "A", channel }, entry.station);
      if (requiredKm === null || offset.distanceKm > radiusKm + requiredKm) continue;
      const cells = discSpans(grid, offset.eastKm, offset.northKm, shortOfKm(requiredKm));
      blocks.push({ channel, facility: entry.facility, cells });
    }
  }
  return blocks;
}

/** Sets each cell to the number of areas that hold it. */
function countInto(counts: Int32Array, areas: Spans[]): void {
  counts.fill(0);
  for (const spans of areas) {
    for (let i = 0; i < spans.length; i += 2) {
      counts[spans[i]]++;
      counts[spans[i + 1]]--;
    }
  }
  for (let cell = 1; cell < counts.length; cell++) counts[cell] += counts[cell - 1];
}

interface Tally {
  open: number;
  weighted: number;
  people: number;
}

function tallyOf(cells: Spans, counts: Int32Array, peopleByCell: Float64Array): Tally {
  let open = 0;
  let weighted = 0;
  let people = 0;
  for (let i = 0; i < cells.length; i += 2) {
    for (let cell = cells[i]; cell < cells[i + 1]; cell++) {
      weighted += 1 / (1 + counts[cell]);
      if (counts[cell] > 0) continue;
      open++;
      people += peopleByCell[cell];
    }
  }
  return { open, weighted, people };
}
