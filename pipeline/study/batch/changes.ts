// What changed since the previous run, and why.
import { distanceKm } from "../../geo/distance.js";
import { CHANNEL_200, TV_CHANNEL } from "../../radio/channels.js";
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { MOST_APART } from "../../rules/prohibited-overlap.js";
import { lazy, sortedBy, unique } from "../../support/collections.js";
import { kmText, listed } from "../../support/wording.js";
import { type Outcome, type Recommendation, resultOn, type Verdict } from "../results.js";
import { decodeStation, encodeStation } from "../table/shared-table.js";
import { facilityOrder } from "./settle.js";
import { differences, type StationChange, stationChanges } from "./station-changes.js";

/** Raise this whenever the same files and options could give another answer. */
export const METHOD_VERSION = 2;
const METHOD_CHANGED = "the program's method changed";

/** What a run keeps so that the next can explain a change. It is stored, so its shape is a released format. */
export interface Snapshot {
  /** The options that can change an answer. */
  options: Record<string, string>;
  /** Fingerprints of the other data, and the program's version. */
  data: Record<string, string>;
  /** The METHOD_VERSION that it was computed by; 1 where absent. */
  method?: number;
  /** A fingerprint of the station and renewal files, which is taken from the run's manifest. */
  stationFiles?: string;
  /** Every protected record, encoded. */
  stations: string[];
  subjects: Answer[];
}

interface Answer {
  record: string;
  outcome: Outcome;
  channel: number | null;
  presentVerdict: Verdict | null;
  /** By channel, the facilities that block it. */
  blockers: Record<number, string[]>;
  /** The subjects of the batch that took a better channel. */
  displacedBy: string[];
}

export interface Change {
  station: Station;
  change: "added" | "gone" | "outcome" | "channel" | "present_verdict";
  before: string;
  after: string;
  cause: string;
}

export const answerOf = ({ station, study, outcome, chosen, taken, caveats }: Recommendation): Answer => ({
  record: encodeStation(station),
  outcome,
  channel: chosen?.channel ?? null,
  presentVerdict: study && resultOn(study, station.channel).verdict,
  blockers: Object.fromEntries(
    study?.channels.map(({ channel, conflicts }) => [channel, conflicts.map(({ other }) => other.facility)]) ?? [],
  ),
  displacedBy: caveats.includes("displaced") ? unique(taken.map(({ by }) => by)) : [],
});

/** A changed station farther than this is not offered as the likely cause. */
const NEARBY_KM = 300;
const MOST_CAUSES = 3;

const settingChanges = (before: Record<string, string>, after: Record<string, string>): string[] =>
  Object.keys(after).filter((name) => (before[name] ?? after[name]) !== after[name]);

class Comparison {
  private readonly changed: () => StationChange[];
  private readonly isNewMethod: boolean;
  private readonly isReread: boolean;

  constructor(
    private readonly before: Snapshot,
    private readonly after: Snapshot,
  ) {
    this.isNewMethod = (before.method ?? 1) !== (after.method ?? 1);
    // Records that differ though their files do not were only read another way.
    this.isReread = this.isNewMethod && !!before.stationFiles && before.stationFiles === after.stationFiles;
    this.changed = lazy(() => (this.isReread ? [] : stationChanges(before.stations, after.stations)));
  }

  /** Why a subject came or went. */
  membershipCause(station: Station, otherwise: string): string {
    const own = this.changed().find(({ facility }) => facility === facilityKey(station));
    return own ? `${nameOf(station)} ${own.what}` : this.isReread ? `${METHOD_CHANGED}, or ${otherwise}` : otherwise;
  }

  /** Why an answer that turns on these channels changed: the proven causes, else the likely ones. */
  cause(old: Answer, now: Answer, channels: number[]): string {
    if (old.outcome === "error" || now.outcome === "error") {
      return `the station could not be studied in ${now.outcome === "error" ? "this" : "the previous"} run`;
    }
    const station = decodeStation(now.record);
    const own = this.isReread ? [] : differences(decodeStation(old.record), station);
    const flipped = ({ facility }: StationChange): boolean =>
      channels.some(
        (channel) => !!old.blockers[channel]?.includes(facility) !== !!now.blockers[channel]?.includes(facility),
      );
    const rivals = [
      ...old.displacedBy.filter((name) => !now.displacedBy.includes(name)),
      ...now.displacedBy.filter((name) => !old.displacedBy.includes(name)),
    ];
    const proven = [
      ...(own.length > 0 ? [`${nameOf(station)} itself ${listed(own)}`] : []),
      ...settingChanges(this.before.options, this.after.options).map(
        (name) => `the option --${name} changed from ${this.before.options[name]} to ${this.after.options[name]}`,
      ),
      ...this.described(station, this.changed().filter(flipped)),
      ...(rivals.length > 0 && !this.isNewMethod
        ? [`the channel proposed for ${listed(rivals, MOST_CAUSES)} in the same batch changed what is left`]
        : []),
    ];
    if (proven.length > 0) return proven.join("; ");
    if (this.isNewMethod) return METHOD_CHANGED;

    const bearsOn = (record: Station): boolean =>
      distanceKm(station, record) <= NEARBY_KM &&
      channels.some((channel) =>
        record.channel === TV_CHANNEL ? channel === CHANNEL_200 : Math.abs(record.channel - channel) <= 2 * MOST_APART,
      );
    const likely = [
      ...this.described(
        station,
        this.changed().filter(({ records }) => records.some(bearsOn)),
      ),
      ...settingChanges(this.before.data, this.after.data).map((name) => `the ${name} changed`),
    ];
    return likely.length > 0
      ? `probably because ${likely.join("; ")}`
      : "no change in the nearby records or the options explains it";
  }

  private described(subject: Station, changes: StationChange[]): string[] {
    const others = changes
      .filter(({ facility }) => facility !== facilityKey(subject))
      .map(({ records, what }) => ({ record: records.at(-1)!, what, km: distanceKm(subject, records.at(-1)!) }));
    return sortedBy(others, ({ km, record }) => [km, facilityKey(record)])
      .slice(0, MOST_CAUSES)
      .map(({ record, what, km }) => `${nameOf(record)} (channel ${record.channel}, ${kmText(km)} away) ${what}`);
  }
}

const summaryOf = ({ outcome, channel }: Answer): string => (channel === null ? outcome : `${outcome} ${channel}`);

export function changesBetween(before: Snapshot, after: Snapshot): Change[] {
  const comparison = new Comparison(before, after);
  const byFacility = ({ subjects }: Snapshot): Map<string, Answer> =>
    new Map(subjects.map((answer) => [facilityKey(decodeStation(answer.record)), answer]));
  const [olds, nows] = [byFacility(before), byFacility(after)];
  const changes: Change[] = [];
  for (const facility of unique([...olds.keys(), ...nows.keys()])) {
    const [old, now] = [olds.get(facility), nows.get(facility)];
    const station = decodeStation((now ?? old)!.record);
    if (!old || !now) {
      const cause = comparison.membershipCause(
        station,
        `the renewals file or --due-within ${old ? "no longer selects" : "now selects"} it`,
      );
      changes.push({
        station,
        change: old ? "gone" : "added",
        before: old ? summaryOf(old) : "",
        after: now ? summaryOf(now) : "",
        cause,
      });
      continue;
    }
    const recommended = [old.channel, now.channel].filter((channel) => channel !== null);
    const aspects = [
      ["outcome", old.outcome, now.outcome, recommended],
      ["channel", old.channel, now.channel, recommended],
      ["present_verdict", old.presentVerdict, now.presentVerdict, [station.channel]],
    ] as const;
    for (const [change, was, is, channels] of aspects.filter(([, was, is]) => was !== is)) {
      changes.push({
        station,
        change,
        before: String(was ?? ""),
        after: String(is ?? ""),
        cause: comparison.cause(old, now, [...channels]),
      });
    }
  }
  return sortedBy(changes, ({ station }) => facilityOrder(station));
}
