// What a run keeps so that the next can explain a change. It is stored, so its shape is a released format.
// Whatever is optional here is absent from the runs of some release.
import { facilityKey } from "../../radio/station.js";
import { unique } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { presentOf } from "../lookup.js";
import type { Action, Outcome, Recommendation, Situation, Threat, Verdict } from "../results.js";
import { decodeStation, encodeStation } from "../table/shared-table.js";

/** Raise this whenever the same files and options could give another answer. */
export const METHOD_VERSION = 6;

export interface Snapshot {
  /** The options that can change an answer. */
  options: Record<string, string>;
  /** Fingerprints of the other data, and the program's version. */
  data: Record<string, string>;
  /** The METHOD_VERSION that the run was computed by; 1 where absent. */
  method?: number;
  /** A fingerprint of the station and renewal files, which is taken from the run's manifest. */
  stationFiles?: string;
  /** Whether the run studied the bundled sample, which is taken from the manifest too. */
  isSample?: boolean;
  /** Every record that is not void, encoded. Before method 4, only the protected ones. */
  stations: string[];
  /** For each record, its file's place among the manifest's inputs, and its `groundMark`. */
  origins?: number[];
  ground?: number[];
  subjects: StoredAnswer[];
}

export interface StoredAnswer {
  record: string;
  outcome: Outcome;
  channel: number | null;
  presentVerdict: Verdict | null;
  /** By channel, the facilities that block that channel. */
  blockers: Record<number, string[]>;
  /** The subjects of the batch that took a better channel. */
  displacedBy: string[];
  action?: Action;
  reviewReasons?: string[];
  bestRemedy?: { kind: string; channel: number } | null;
  unfitReasons?: string[];
  filingChannel?: number | null;
  filingUnfitReasons?: string[];
  threats?: Pick<Threat, "name" | "facility">[];
  ground?: number;
  situation?: Situation;
  backupChannel?: number | null;
  presentClearPct?: number | null;
  /** The facilities that interfere on the present channel, the worst first. */
  interferers?: string[];
  /** The channel that the station itself has chosen; null where it has chosen none. */
  ownChoice?: number | null;
}

/** Whether the clear share of a station's area has fallen by a fifth, and by 5 points. */
export function isLargeFall(beforePct: number, afterPct: number): boolean {
  const fall = rounded(rounded(beforePct, 1) - rounded(afterPct, 1), 1);
  return fall >= 5 && 5 * fall >= rounded(beforePct, 1);
}

export function answerOf(answer: Recommendation, ground: number): StoredAnswer {
  const {
    station,
    study,
    outcome,
    chosen,
    taken,
    caveats,
    action,
    reviewReasons,
    remedies: [best],
    unfitReasons,
    filing,
    filingUnfitReasons,
    threats,
  } = answer;
  return {
    record: encodeStation(station),
    outcome,
    channel: chosen?.channel ?? null,
    presentVerdict: presentOf(answer)?.verdict ?? null,
    blockers: Object.fromEntries(
      study?.channels.map(({ channel, conflicts }) => [channel, conflicts.map(({ other }) => other.facility)]) ?? [],
    ),
    displacedBy: caveats.includes("displaced") ? unique(taken.map(({ by }) => by)) : [],
    action,
    reviewReasons,
    bestRemedy: best ? { kind: best.kind, channel: best.station.channel } : null,
    unfitReasons,
    filingChannel: filing?.station.channel ?? null,
    filingUnfitReasons,
    threats: threats.map(({ name, facility }) => ({ name, facility })),
    ground,
    situation: answer.situation,
    backupChannel: answer.backup?.channel ?? null,
    presentClearPct: study && rounded(presentOf(answer)!.clearPct, 1),
    interferers: unique(study?.interferers.map(({ other }) => other.facility) ?? []),
    ownChoice: answer.given.chosenChannel ?? null,
  };
}

/** By subject, the facilities that threatened it. A run that did not look for threats gives none. */
export const storedThreats = (snapshot: Snapshot | null): Map<string, string[]> =>
  new Map(
    (snapshot?.subjects ?? []).flatMap(({ record, threats }) =>
      threats ? [[facilityKey(decodeStation(record)), threats.map(({ facility }) => facility)] as const] : [],
    ),
  );
