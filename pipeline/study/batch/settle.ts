// Settles a batch: each subject takes its best channel that no earlier subject's choice rules out.
import { distanceKm, offsetOf, type Site } from "../../geo/distance.js";
import { overlaps } from "../../radio/overlap.js";
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { MOST_APART } from "../../rules/prohibited-overlap.js";
import { sortedBy } from "../../support/collections.js";
import { answerFor, failedAnswer, urgencyOf } from "../advice/answer.js";
import { stepOf } from "../channels/ranking.js";
import type { ChannelResult, Method, Recommendation, Subject, SubjectStudy } from "../results.js";

const ALTERNATES = 5;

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

const passing = (study: SubjectStudy | null): ChannelResult[] =>
  study?.channels.filter(({ verdict }) => verdict === "pass") ?? [];

function recommend(subject: Subject, study: SubjectStudy, occupants: Occupant[], method: Method): Recommendation {
  const { station } = subject;
  const place = occupantOf(station, study, station.channel, true);
  const near = occupants.filter((other) => {
    const reachKm = place.widestKm + other.widestKm;
    return (
      Math.abs(other.latDeg - place.latDeg) * KM_PER_DEG_AT_LEAST <= reachKm && distanceKm(place, other) <= reachKm
    );
  });
  const clear: ChannelResult[] = [];
  const taken: Recommendation["taken"] = [];
  for (const result of passing(study)) {
    const own = occupantOf(station, study, result.channel, true);
    const rival = near.find((other) => interferes(own, other) || interferes(other, own));
    if (rival) taken.push({ channel: result.channel, by: rival.name });
    else clear.push(result);
  }

  const chosen = clear.at(0) ?? null;
  const fallback = chosen ? null : (study.channels.find(({ verdict }) => verdict === "fail") ?? null);
  // Only channels of the same step: the rule does not let a station skip one.
  const alternates = clear
    .slice(1, 1 + ALTERNATES)
    .map(({ channel }) => channel)
    .filter((channel) => stepOf(channel) === stepOf(chosen!.channel));
  return answerFor(subject, study, { chosen, fallback, taken, alternates }, method);
}

/** Subjects with the fewest passing channels choose first. The answers come back in order of urgency. */
export function settle(studied: Studied[], method: Method): Recommendation[] {
  const occupants: Occupant[] = [];
  const inTurn = sortedBy(studied, ({ study, station }) => [passing(study).length, ...facilityOrder(station)]);
  const recommendations = inTurn.map(({ study, failure, ...subject }) => {
    if (!study) return failedAnswer(subject, failure!);
    const recommendation = recommend(subject, study, occupants, method);
    const { station, chosen, isListed } = recommendation;
    if (chosen) occupants.push(occupantOf(station, study, chosen.channel, true));
    else if (!isListed) occupants.push(occupantOf(station, study, station.channel, false));
    return recommendation;
  });
  return sortedBy(recommendations, (answer) => [urgencyOf(answer), ...facilityOrder(answer.station)]);
}
