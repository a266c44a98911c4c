// Settles a batch: each subject takes its best channel that no earlier subject's choice rules out.
import { distanceKm, offsetOf, type Site } from "../../geo/distance.js";
import { overlaps } from "../../radio/overlap.js";
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { MOST_APART } from "../../rules/prohibited-overlap.js";
import { sortedBy } from "../../support/collections.js";
import { answerFor, failedAnswer, urgencyOf } from "../advice/answer.js";
import { openChannels, type Unavailable } from "../advice/plan.js";
import type { Method, Recommendation, Subject, SubjectStudy } from "../results.js";

/** Less than any degree of latitude, for a first cut that needs no trigonometry. */
const KM_PER_DEG_AT_LEAST = 110;

export type Studied = Subject & ({ study: SubjectStudy; failure?: never } | { study: null; failure: string });

interface Occupant extends Site {
  name: string;
  contours: SubjectStudy["contours"];
  widestKm: number;
  channel: number;
  /** False for a station that stays where it is: it must be protected, but is not being sent anywhere. */
  isSent: boolean;
}

function occupantOf(station: Station, { contours }: SubjectStudy, channel: number, isSent: boolean): Occupant {
  const widestKm = Math.max(contours.interfering[0].maxKm, contours.service.maxKm);
  return { latDeg: station.latDeg, lonDeg: station.lonDeg, name: nameOf(station), contours, widestKm, channel, isSent };
}

function interferes(from: Occupant, to: Occupant): boolean {
  const apart = Math.abs(from.channel - to.channel);
  if (apart > MOST_APART || !from.isSent) return false;
  return overlaps(from.contours.interfering[apart], to.contours.service, offsetOf(from, to));
}

/** Facility ids in numeric order, then stations that have none. */
export const facilityOrder = (station: Station): (number | string)[] => [
  /^\d+$/.test(station.facilityId) ? Number(station.facilityId) : Infinity,
  facilityKey(station),
];

/** The passing channels of a subject that clash with some occupant, each with the first such. */
function clashes({ station }: Subject, study: SubjectStudy, occupants: Occupant[]): Recommendation["taken"] {
  const place = occupantOf(station, study, station.channel, true);
  const near = occupants.filter((other) => {
    const reachKm = place.widestKm + other.widestKm;
    return (
      other.contours !== study.contours &&
      Math.abs(other.latDeg - place.latDeg) * KM_PER_DEG_AT_LEAST <= reachKm &&
      distanceKm(place, other) <= reachKm
    );
  });
  return (near.length > 0 ? openChannels(study.channels) : []).flatMap(({ channel }) => {
    const own = { ...place, channel };
    const rival = near.find((other) => interferes(own, other) || interferes(other, own));
    return rival ? [{ channel, by: rival.name }] : [];
  });
}

const channelsIn = (taken: Recommendation["taken"]): number[] => taken.map(({ channel }) => channel);

/** For each subject, the channels that those before it took. Subjects with the fewest passing channels choose first. */
function takeTurns(studied: Studied[]): { taken: Map<Studied, Recommendation["taken"]>; moves: Occupant[] } {
  const occupants: Occupant[] = [];
  const moves: Occupant[] = [];
  const taken = new Map<Studied, Recommendation["taken"]>();
  const inTurn = sortedBy(studied, ({ study, station }) => [
    openChannels(study?.channels ?? []).length,
    ...facilityOrder(station),
  ]);
  for (const subject of inTurn) {
    const { station, study, isListed } = subject;
    if (!study) continue;
    taken.set(subject, clashes(subject, study, occupants));
    const [chosen] = openChannels(study.channels, channelsIn(taken.get(subject)!));
    if (!chosen && isListed) continue;
    occupants.push(occupantOf(station, study, chosen?.channel ?? station.channel, !!chosen));
    if (chosen && chosen.channel !== station.channel) moves.push(occupants.at(-1)!);
  }
  return { taken, moves };
}

/** Studies some subjects again, knowing what the batch has left them. The results are in the same order. */
export type Restudy = (orders: { subject: Studied; unavailable: Unavailable }[]) => Promise<Studied[]>;

/** The answers come back in order of urgency. */
export async function settle(studied: Studied[], method: Method, restudy: Restudy): Promise<Recommendation[]> {
  const { taken, moves } = takeTurns(studied);

  // Each was studied alone, so a plan may name a channel that another has since been given.
  const orders = studied.flatMap((one) => {
    const { study } = one;
    if (!study) return [];
    const own = channelsIn(taken.get(one)!);
    const unavailable = { taken: own, contested: [...own, ...channelsIn(clashes(one, study, moves))] };
    const { best, backup } = study.plan;
    const isStale =
      own.includes(best?.station.channel ?? NaN) || unavailable.contested.includes(backup?.channel ?? NaN);
    return isStale ? [{ subject: one, unavailable }] : [];
  });
  const again = orders.length > 0 ? await restudy(orders) : [];
  const latest = new Map<Studied, Studied>(orders.map(({ subject }, i) => [subject, again[i]]));

  const answers = studied.map((one) => {
    const { study, failure, ...subject } = latest.get(one) ?? one;
    return study ? answerFor(subject, study, taken.get(one)!, method) : failedAnswer(subject, failure);
  });
  return sortedBy(answers, (answer) => [urgencyOf(answer), ...facilityOrder(answer.station)]);
}
