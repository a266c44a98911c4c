// Preclusion, first kind: where the smallest new station could no longer be built, §73.512(a)(3).
import { type Offset, SAME_SITE } from "../../geo/distance.js";
import { usLandSpans } from "../../geo/land.js";
import {
  cellAt,
  difference,
  discSpans,
  type Grid,
  intersection,
  type Spans,
  squareGrid,
  union,
} from "../../geo/spans.js";
import { isCommercial, RESERVED_BAND, RESERVED_CHANNELS } from "../../radio/channels.js";
import { contourDistanceKm } from "../../radio/curves.js";
import { spansWithin } from "../../radio/grown.js";
import { type Level, PROTECTED, type Reach, type Transmitter } from "../../radio/transmitter.js";
import { clashKm, FULL_SERVICE_LEVELS, MOST_APART } from "../../rules/prohibited-overlap.js";
import { isFullService } from "../../rules/records.js";
import { domesticSpacingKm, shortOfKm, spacedChannels, widestSpacingKm } from "../../rules/spacing.js";
import { remember } from "../../support/collections.js";
import type { Method } from "../results.js";
import type { Population } from "../table/population.js";
import type { StationTable } from "../table/station-table.js";
import { Crowding } from "./crowding.js";
import { lowPowerKm2 } from "./low-power.js";

export interface NewStationScore {
  newStationKm2: number;
  sharedKm2: number;
  lowPowerKm2: number;
  /** The people in that area; null where they cannot be counted. */
  people: number | null;
}

interface Survey {
  grid: Grid;
  land: Spans;
  /** The US land that the subject takes from the reference station, by the channels between them. */
  taken: Spans[];
  /** By the reference station's channel and then by facility, the cells that others block. */
  blocked: Map<number, Map<string, Spans>>;
}

const NEAR = new Map(
  RESERVED_BAND.map((channel) => [
    channel,
    RESERVED_CHANNELS.filter((other) => Math.abs(other - channel) <= MOST_APART),
  ]),
);

function block({ blocked }: Survey, channel: number, facility: string, cells: Spans): void {
  const facilities = blocked.get(channel)!;
  if (cells.length > 0) facilities.set(facility, union(facilities.get(facility) ?? [], cells));
}

/** Scores subjects against one reference station. */
export class NewStations {
  private readonly referenceKm = new Map<Level, number>();
  private readonly reference: Reach = (level) =>
    remember(this.referenceKm, level, () =>
      contourDistanceKm(level.curve, level.fieldDbu, this.method.referenceErpKw, this.method.referenceHaatM),
    );

  constructor(
    private readonly table: StationTable,
    private readonly population: Population | null,
    private readonly method: Method,
  ) {}

  /** The score on each of 201-220. */
  async scores(subject: Transmitter): Promise<Map<number, NewStationScore>> {
    const { grid, land, taken, blocked } = await this.survey(subject);
    const lowPower = await lowPowerKm2(this.table, subject, this.reference, grid, land);
    const cellKm2 = grid.cellWidth * grid.cellHeight;
    const counted = this.population?.pointsAround(subject.station, -grid.west);
    const centers = counted
      ? Array.from(counted.weights, (people, i) => ({
          cell: cellAt(grid, counted.eastKm[i], counted.northKm[i]),
          people,
        }))
      : [];
    const scores = new Map(
      RESERVED_CHANNELS.map((channel) => [
        channel,
        { newStationKm2: 0, sharedKm2: 0, lowPowerKm2: lowPower.get(channel)!, people: counted ? 0 : null },
      ]),
    );
    for (const [channel, facilities] of blocked) {
      const crowding = new Crowding(facilities.values());
      const tallies = new Map<Spans, ReturnType<Crowding["tally"]>>();
      for (const own of NEAR.get(channel)!) {
        const cells = taken[Math.abs(own - channel)];
        const tally = remember(tallies, cells, () => crowding.tally(cells, centers));
        const score = scores.get(own)!;
        score.newStationKm2 += tally.open * cellKm2;
        score.sharedKm2 += tally.weighted * cellKm2;
        if (score.people !== null) score.people += tally.people;
      }
    }
    return scores;
  }

  /** For a map: all that the subject takes on one channel, and the part where some channel was still open. */
  async area(subject: Transmitter, channel: number): Promise<{ grid: Grid; taken: Spans; open: Spans }> {
    const { grid, taken, blocked } = await this.survey(subject);
    const area = { grid, taken: [] as Spans, open: [] as Spans };
    for (const other of NEAR.get(channel)!) {
      const cells = taken[Math.abs(other - channel)];
      area.taken = union(area.taken, cells);
      area.open = union(area.open, [...blocked.get(other)!.values()].reduce(difference, cells));
    }
    return area;
  }

  private async survey(subject: Transmitter): Promise<Survey> {
    const { table, reference } = this;
    const { station } = subject;
    const radiusKm = clashKm(0, (level) => subject.contour(level).maxKm, reference);
    const grid = squareGrid(radiusKm, this.method.gridKm);
    const land = usLandSpans(station, grid);
    const made = new Map<Spans, Spans>();
    const taken = this.clashes(grid, subject, SAME_SITE).map((cells) =>
      remember(made, cells, () => intersection(cells, land)),
    );
    const survey: Survey = {
      grid,
      land,
      taken,
      blocked: new Map(RESERVED_CHANNELS.map((channel) => [channel, new Map()])),
    };

    const candidates = table
      .near(station, (theirs) => radiusKm + clashKm(0, theirs, reference), RESERVED_BAND, "FM")
      .filter(
        ({ entry, offset }) => offset.distanceKm <= radiusKm + clashKm(0, (level) => entry.boundKm(level), reference),
      );
    for (const { entry, transmitter, offset } of await table.load(candidates)) {
      const clashes = this.clashes(grid, transmitter, offset);
      for (const channel of NEAR.get(entry.station.channel)!) {
        block(survey, channel, entry.facility, clashes[Math.abs(channel - entry.station.channel)]);
      }
    }

    for (const channel of RESERVED_CHANNELS) {
      for (const other of spacedChannels(channel).filter(isCommercial)) {
        for (const { entry, offset } of table.near(
          station,
          () => radiusKm + widestSpacingKm("A", channel, other),
          [other],
          "FM",
        )) {
          if (!isFullService(entry.station)) continue;
          const withinKm = shortOfKm(domesticSpacingKm({ stationClass: "A", channel }, entry.station)!);
          block(survey, channel, entry.facility, discSpans(grid, offset.eastKm, offset.northKm, withinKm));
        }
      }
    }
    return survey;
  }

  /** The cells where the reference station would break §73.509(a) with a station, by channels apart. */
  private clashes(grid: Grid, station: Transmitter, offset: Offset): Spans[] {
    const made = new Map<Level, Spans>();
    const within = (level: Level, radiusKm: number): Spans =>
      // No cell past the grid's own radius is taken, so those in its corners do not matter.
      station.mayReach(level, offset, radiusKm - grid.west)
        ? spansWithin(grid, station.contour(level), radiusKm, offset)
        : [];
    return FULL_SERVICE_LEVELS.map((level) =>
      remember(made, level, () =>
        union(within(level, this.reference(PROTECTED)), within(PROTECTED, this.reference(level))),
      ),
    );
  }
}
