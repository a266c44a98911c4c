// Why an answer differs between two runs.
import { distanceKm } from "../../geo/distance.js";
import { CHANNEL_200, TV_CHANNEL } from "../../radio/channels.js";
import { facilityKey, hasCall, nameOf, type Station } from "../../radio/station.js";
import { MOST_APART } from "../../rules/prohibited-overlap.js";
import { isLicense, ownStageOf } from "../../rules/records.js";
import { lazy, sortedBy, unique } from "../../support/collections.js";
import { kmText, listed } from "../../support/wording.js";
import { decodeStation } from "../table/shared-table.js";
import type { Snapshot, StoredAnswer } from "./snapshot.js";
import { differences, isRenaming, onlyIn, type StationChange, stationChanges } from "./station-changes.js";

const METHOD_CHANGED = "the program's method changed";
export const PROBABLY = "probably because";
export const UNEXPLAINED = "no change in the nearby records or the options explains it";
/** A changed station farther than this is not offered as the likely cause. */
const NEARBY_KM = 300;
const MOST_CAUSES = 3;

const settingChanges = (before: Record<string, string>, after: Record<string, string>): string[] =>
  Object.keys(after).filter((name) => (before[name] ?? after[name]) !== after[name]);

/** A run keeps a fingerprint of the terrain around each station. It is 0 where the run did not need that terrain. */
const isOtherGround = (before = 0, after = 0): boolean => before !== 0 && after !== 0 && before !== after;

/** The unchanged records whose terrain has changed, which the terrain files' names and sizes cannot show. */
function onOtherGround(before: Snapshot, after: Snapshot): Station[] {
  const marks = new Map(before.stations.map((text, i) => [text, before.ground?.[i]]));
  return after.stations.filter((text, i) => isOtherGround(marks.get(text), after.ground?.[i])).map(decodeStation);
}

function described(subject: Station, changes: StationChange[]): string[] {
  const others = changes
    .filter(({ facility }) => facility !== facilityKey(subject))
    .map(({ records, what }) => ({ record: records.at(-1)!, what, km: distanceKm(subject, records.at(-1)!) }));
  return sortedBy(others, ({ km, record }) => [km, facilityKey(record)])
    .slice(0, MOST_CAUSES)
    .map(
      ({ record, what, km }) =>
        `${nameOf(record)} (${!hasCall(record) && record.fileNumber ? `file ${record.fileNumber}, ` : ""}channel ${record.channel}, ${kmText(km)} away) ${what}`,
    );
}

const groundText = (stations: Station[]): string[] =>
  stations.length > 0 ? [`the terrain files changed around ${listed(unique(stations.map(nameOf)), MOST_CAUSES)}`] : [];

function choiceChanges(
  station: Station,
  { ownChoice: was = null }: StoredAnswer,
  { ownChoice: is = null }: StoredAnswer,
): string[] {
  if (was === is) return [];
  return [
    is === null ? `${nameOf(station)} no longer chooses channel ${was}` : `${nameOf(station)} chose channel ${is}`,
  ];
}

export class Causes {
  private readonly differing: () => [lost: Station[], gained: Station[]];
  private readonly changed: () => StationChange[];
  private readonly regrounded: () => Station[];
  private readonly isNewMethod: boolean;
  private readonly isReread: boolean;

  constructor(
    private readonly before: Snapshot,
    private readonly after: Snapshot,
  ) {
    this.isNewMethod = (before.method ?? 1) !== (after.method ?? 1);
    // If the files are the same after an upgrade, any record that differs was only read differently, and is no cause.
    this.isReread = this.isNewMethod && !!before.stationFiles && before.stationFiles === after.stationFiles;
    this.differing = lazy(() => [onlyIn(before.stations, after.stations), onlyIn(after.stations, before.stations)]);
    this.changed = lazy(() => (this.isReread ? [] : stationChanges(...this.differing())));
    this.regrounded = lazy(() => (this.isNewMethod ? [] : onOtherGround(before, after)));
  }

  /** A station's call signs before and after, where they differ. */
  private renamingOf(station: Station): [string, string] | null {
    const [lost, gained] = this.differing();
    const from = lost.find((old) => isRenaming(old, station) && gained.some((now) => now.call === station.call));
    const to = gained.find((now) => isRenaming(station, now) && lost.some((old) => old.call === station.call));
    return from ? [from.call, station.call] : to ? [station.call, to.call] : null;
  }

  /** Why a subject came or went. */
  ofMembership(station: Station, otherwise: string): string {
    const renaming = this.renamingOf(station);
    if (renaming) return `the call sign changed from ${renaming.join(" to ")}`;
    const own = this.changed().find(({ facility }) => facility === facilityKey(station));
    return own ? `${nameOf(station)} ${own.what}` : this.isReread ? `${METHOD_CHANGED}, or ${otherwise}` : otherwise;
  }

  /** Whether another facility has a record that is new, or whose engineering or status has changed. */
  hasChanged(facility: string): boolean {
    return this.changed().some((change) => change.facility === facility);
  }

  /** What became of a subject's own permits and applications, which are not the record that is studied. */
  private ownRecordChanges(station: Station): string[] {
    if (this.isReread) return [];
    const [lost, gained] = this.differing().map((records) =>
      records.filter(
        (record) => facilityKey(record) === facilityKey(station) && isLicense(station) && !isLicense(record),
      ),
    );
    const textOf = (record: Station): string =>
      `${nameOf(station)}'s own ${ownStageOf(record, station)} for channel ${record.channel}`;
    return unique([
      ...gained.map(
        (record) =>
          `${textOf(record)} ${lost.map(textOf).includes(textOf(record)) ? "changed" : "is new on the station list"}`,
      ),
      ...lost
        .filter((record) => !gained.some(({ channel }) => channel === record.channel))
        .map((record) => `${textOf(record)} left the station list`),
    ]);
  }

  /**
   * Why an answer that turns on these channels changed: the proven causes, else the likely ones. A change in one of
   * the `interferers` is a proven cause too.
   */
  of(old: StoredAnswer, now: StoredAnswer, channels: number[], interferers: string[] = []): string {
    if (old.outcome === "error" || now.outcome === "error") {
      return `the station could not be studied in ${now.outcome === "error" ? "this" : "the previous"} run`;
    }
    const station = decodeStation(now.record);
    const own = this.isReread ? [] : differences(decodeStation(old.record), station);
    const threatens = ({ threats }: StoredAnswer, facility: string): boolean =>
      !!threats?.some((threat) => threat.facility === facility);
    const flipped = (facility: string): boolean =>
      interferers.includes(facility) ||
      (channels.includes(station.channel) && !!old.threats && threatens(old, facility) !== threatens(now, facility)) ||
      channels.some(
        (channel) => !!old.blockers[channel]?.includes(facility) !== !!now.blockers[channel]?.includes(facility),
      );
    const rivals = [
      ...old.displacedBy.filter((name) => !now.displacedBy.includes(name)),
      ...now.displacedBy.filter((name) => !old.displacedBy.includes(name)),
    ];
    const isOwnGround = !this.isNewMethod && own.length === 0 && isOtherGround(old.ground, now.ground);
    const proven = [
      ...(own.length > 0 ? [`${nameOf(station)} itself ${listed(own)}`] : []),
      ...(interferers.length > 0 ? [] : [...this.ownRecordChanges(station), ...choiceChanges(station, old, now)]),
      ...settingChanges(this.before.options, this.after.options).map(
        (name) => `the option --${name} changed from ${this.before.options[name]} to ${this.after.options[name]}`,
      ),
      ...groundText([
        ...(isOwnGround ? [station] : []),
        ...this.regrounded().filter((other) => flipped(facilityKey(other))),
      ]),
      ...described(
        station,
        this.changed().filter(({ facility }) => flipped(facility)),
      ),
      ...(rivals.length > 0 && !this.isNewMethod
        ? [`the channel proposed for ${listed(rivals, MOST_CAUSES)} in the same batch changed what is left`]
        : []),
      // After an upgrade the new method may have had a part in any change, so it is always named.
      ...(this.isNewMethod ? [METHOD_CHANGED] : []),
    ];
    return proven.length > 0 ? proven.join("; ") : this.likely(station, channels);
  }

  private likely(station: Station, channels: number[]): string {
    const bearsOn = (record: Station): boolean =>
      distanceKm(station, record) <= NEARBY_KM &&
      channels.some((channel) =>
        record.channel === TV_CHANNEL ? channel === CHANNEL_200 : Math.abs(record.channel - channel) <= 2 * MOST_APART,
      );
    const likely = [
      ...groundText(this.regrounded().filter(bearsOn)),
      ...described(
        station,
        this.changed().filter(({ records }) => records.some(bearsOn)),
      ),
      ...settingChanges(this.before.data, this.after.data).map((name) => `the ${name} changed`),
    ];
    return likely.length > 0 ? `${PROBABLY} ${likely.join("; ")}` : UNEXPLAINED;
  }
}
