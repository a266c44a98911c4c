// A facility beside its license, with what is measured of it. Each figure is found once, for every channel and command.
import { distanceKm } from "../../geo/distance.js";
import { TV_CHANNEL } from "../../radio/channels.js";
import type { Station } from "../../radio/station.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { type ChangeFigures, changesCommunity, changesFrom } from "../../rules/change-class.js";
import { type Borders, bordersOf } from "../../rules/channel-200.js";
import type { Coverage } from "../../rules/community-coverage.js";
import { CLASS_D_LEVELS } from "../../rules/prohibited-overlap.js";
import { TV6_WEAKEST_HARM, tv6Harm, type Tv6Harm } from "../../rules/tv6-interference.js";
import { TV6_GRADE_B } from "../../rules/tv6-screen.js";
import { lazy } from "../../support/collections.js";
import type { Caveat } from "../caveats.js";
import { subjectCaveats } from "../channels/channel-caveats.js";
import { ChannelTests } from "../channels/channel-tests.js";
import type { ListFaultFinder } from "../completeness/list-faults.js";
import type { PreclusionScores } from "../preclusion/preclusion.js";
import type { Conflict, FacilityRows, Method, Preclusion, TableRecord } from "../results.js";
import type { Community } from "../table/communities.js";
import type { Overlays } from "../table/overlays.js";
import type { DrawnNeighbor, StationTable } from "../table/station-table.js";
import { facilityFrom, type RowFields } from "./facility.js";

export interface StudyContext extends Overlays {
  table: StationTable;
  method: Method;
  preclusion: PreclusionScores;
  listFaults: ListFaultFinder;
}

export class StudiedFacility {
  readonly borders: Borders;
  /** The facility as it is licensed, which may be this very one; null for a new station. */
  readonly licensed: StudiedFacility | null;
  private readonly changes: () => ((channel: number) => ChangeFigures) | null;

  constructor(
    readonly context: StudyContext,
    readonly transmitter: Transmitter,
    licensed: StudiedFacility | "itself" | null,
    /** The permits that it holds besides `licensed`. */
    readonly permits: StudiedFacility[] = [],
  ) {
    this.borders = bordersOf(transmitter.station);
    this.licensed = licensed === "itself" ? this : licensed;
    this.changes = lazy(() => this.licensed && changesFrom(this.licensed.transmitter, transmitter));
  }

  static async of(context: StudyContext, { station, row, licensed, permits }: FacilityRows): Promise<StudiedFacility> {
    const asAuthorized = async (record: TableRecord): Promise<StudiedFacility> =>
      new StudiedFacility(context, await context.table.facility(record.station, record.row), "itself");
    const held: StudiedFacility[] = [];
    for (const permit of permits) held.push(await asAuthorized(permit));
    const against = licensed?.row === row ? "itself" : licensed && (await asAuthorized(licensed));
    return new StudiedFacility(context, await context.table.facility(station, row), against, held);
  }

  /** A proposal that is just what one of its permits allows changes nothing, so it is measured against that permit. */
  asHeldOn(channel: number): StudiedFacility {
    const permit = this.permits.find(
      ({ transmitter }) =>
        transmitter.station.channel === channel &&
        changesFrom(transmitter, this.transmitter)(channel).changeClass === "none",
    );
    const isAsLicensed = (): boolean => this.changes()?.(channel).changeClass === "none";
    return permit && !isAsLicensed() ? new StudiedFacility(this.context, this.transmitter.on(channel), permit) : this;
  }

  /** Null for a new station. */
  changeOn(channel: number): ChangeFigures | null {
    return this.asHeldOn(channel).changes()?.(channel) ?? null;
  }

  /**
   * The facility that is on the air, or may be built, and its channel. A row that alters nothing describes that very
   * facility, and may supply figures that the record lacks. A station with no authorization has only its row.
   */
  get authorized(): { facility: StudiedFacility; channel: number } {
    const { channel } = (this.licensed ?? this).transmitter.station;
    return { facility: this.changes()?.(channel).altersFacility ? this.licensed! : this, channel };
  }

  async authorizedConflicts(): Promise<Conflict[]> {
    const { facility, channel } = this.authorized;
    return (await (await facility.tests()).on(channel)).conflicts;
  }

  readonly tests = lazy((): Promise<ChannelTests> => {
    const { table, method } = this.context;
    return ChannelTests.of(
      table,
      this.transmitter,
      CLASS_D_LEVELS[method.rules],
      this.borders,
      this.licensed?.transmitter.station.channel ?? null,
    );
  });

  /** Another facility of the same station, such as a remedy, built from its printed figures just as `check` would build it. */
  async asProposed(printed: Station, isSiteRemedy = false): Promise<StudiedFacility> {
    const { context, licensed, permits } = this;
    const { haatM, rcamslM, antennaAglM, directional, pattern, patternRotationDeg } = printed;
    const cells = { haatM, rcamslM, antennaAglM, directional, ...(pattern && { pattern, patternRotationDeg }) };
    const given: RowFields = {
      ...Object.fromEntries(Object.entries(cells).filter(([, value]) => value !== null && value !== undefined)),
      isSiteRemedy,
    };
    const record = licensed?.transmitter.station ?? null;
    const station = await facilityFrom({ station: printed, given, record }, context.table.terrain);
    return new StudiedFacility(context, await context.table.facility(station), licensed, permits);
  }

  /** The caveats that hold on every channel. */
  readonly caveats = lazy((): Caveat[] => subjectCaveats(this.transmitter, this.borders));

  readonly preclusion = lazy((): Promise<Map<number, Preclusion>> => this.context.preclusion.of(this.transmitter));

  /** The TV channel 6 stations whose viewers it could harm, or the licensed facility does. */
  readonly tv6Stations = lazy((): Promise<DrawnNeighbor[]> => {
    const { table } = this.context;
    const { station } = this.transmitter;
    const reachKm = Math.max(
      ...[this, this.licensed ?? this].map(
        ({ transmitter }) => distanceKm(station, transmitter.station) + transmitter.contour(TV6_WEAKEST_HARM).maxKm,
      ),
    );
    const near = table.near(station, (theirs) => reachKm + theirs(TV6_GRADE_B), [TV_CHANNEL]);
    return table.load(near.filter(({ entry, offset }) => offset.distanceKm <= reachKm + entry.boundKm(TV6_GRADE_B)));
  });

  /** The harm to TV channel 6 on each of 201-220; null without TV records. */
  readonly tv6Harm = lazy(async (): Promise<Map<number, Tv6Harm> | null> => {
    return this.context.table.shared.hasTv ? this.tv6HarmAmong(await this.tv6Stations()) : null;
  });

  tv6HarmAmong(stations: DrawnNeighbor[]): Map<number, Tv6Harm> {
    const { population } = this.context;
    const peopleWithin = population && ((km: number) => population.pointsAround(this.transmitter.station, km));
    return tv6Harm(this.transmitter, this.licensed?.transmitter ?? null, stations, peopleWithin);
  }

  /** The city in a renewals row serves only where the record's has no boundary, and the licensed contour meets it. */
  readonly community = lazy((): Community | null => {
    const { communities } = this.context;
    const { station } = this.transmitter;
    const own = communities?.of(station);
    if (own || !station.cityInRenewal) return own ?? null;
    const spelled = communities?.of({ ...station, city: station.cityInRenewal });
    return spelled && spelled.coverageBy((this.licensed ?? this).transmitter).areaPct > 0 ? spelled : null;
  });

  readonly coverage = lazy((): Coverage | null => this.community()?.coverageBy(this.transmitter) ?? null);

  /** The licensed facility's coverage of the community, unless it is licensed to another community. */
  readonly licensedCoverage = lazy((): Coverage | null => {
    const { licensed, transmitter } = this;
    if (!licensed || changesCommunity(transmitter.station, licensed.transmitter.station)) return null;
    return licensed.community() === this.community()
      ? licensed.coverage()
      : (this.community()?.coverageBy(licensed.transmitter) ?? null);
  });
}
