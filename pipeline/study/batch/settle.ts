// Settles a batch, so that no subject is sent to a channel that would clash with another's filing.

import { distanceKm } from "../../geo/distance.js";
import { facilityOrder, nameOf } from "../../radio/station.js";
import { sortedBy } from "../../support/collections.js";
import { answerFor, failedAnswer } from "../advice/answer.js";
import { builtBackup } from "../advice/backup.js";
import { attentionRank } from "../advice/best-channel.js";
import { decide, type Decision } from "../advice/situation.js";
import { areNear, clash, interferes, type Occupant, occupantOf } from "../channels/clash.js";
import { openChannels, resultOn } from "../lookup.js";
import type { Method, Recommendation, Subject, SubjectStudy, TakenChannel } from "../results.js";
import type { StudyOrder } from "../subject.js";

/** The curves end at 500 km, so no move beyond that can touch a backup, and none is sent to the worker. */
const FARTHEST_CLASH_KM = 500;

type Measured = Subject & { study: SubjectStudy; failure?: never };
export type Studied = Measured | (Subject & { study: null; failure: string });

/** Where a subject will be once its filing is granted. */
interface Place extends Occupant {
  subject: Measured;
  isMove: boolean;
  /** False for a station that stays with an overlap. It is protected, but its own contours displace no other stay. */
  complies: boolean;
}

/** A subject's place. Null for one that has no filing and that the station table protects already. */
function placeOf(subject: Measured, { situation, moves, filing: { facility, channel } }: Decision): Place | null {
  if (situation === "no-filing") return subject.isListed ? null : presentPlace(subject);
  // The batch may give the filing another channel than the subject's study did, but never another facility.
  const { study } = subject.study.plan.proposal;
  return {
    ...occupantOf(facility.station, study.contours, channel),
    subject,
    isMove: moves,
    complies: resultOn(study, channel).verdict === "pass",
  };
}

/** Whether a place is missing from the station table, because the filing moves or alters the facility. */
const isUnlisted = ({ isMove, subject }: Place): boolean =>
  isMove || !!subject.study.plan.proposal.change?.altersFacility;

function presentPlace(subject: Measured): Place {
  const { station, study } = subject;
  const isMove = station.channel !== study.watch.authorizedChannel;
  return { ...occupantOf(station, study.contours, station.channel), subject, isMove, complies: false };
}

/**
 * A subject's passing channels that other subjects rule out. `earlier` have been settled already, and `staying` will
 * not move.
 */
function takenFrom(subject: Measured, earlier: Place[], staying: Place[]): TakenChannel[] {
  const { study } = subject;
  const home = presentPlace(subject);
  const isRival = (other: Place): boolean => other.subject !== subject && areNear(home, other);
  const [before, stays] = [earlier.filter(isRival), staying.filter(isRival)];
  return openChannels(study.channels).flatMap(({ channel }) => {
    const own = { ...home, channel };
    // No other subject's move can put a station off the channel that it holds. But two stays can clash, where one is
    // a renewals row that the station table lacks or has with other figures.
    const rival =
      channel === study.watch.authorizedChannel
        ? before.find((other) => !other.isMove && (other.complies ? clash(own, other) : interferes(own, other)))
        : [...before, ...stays].find((other) => clash(own, other));
    if (!rival) return [];
    return [{ channel, by: nameOf(rival.subject.station), byChannel: rival.channel, isMove: rival.isMove }];
  });
}

interface Turn {
  taken: TakenChannel[];
  decision: Decision;
  place: Place | null;
  /** The earlier subjects whose filings clash with the channel that this one has chosen. Both stand. */
  clashesWith: string[];
}

function takeTurns(inTurn: Measured[], staying: Place[]): Map<Measured, Turn> {
  const turns = new Map<Measured, Turn>();
  const earlier: Place[] = [];
  for (const subject of inTurn) {
    const taken = subject.filed ? [] : takenFrom(subject, earlier, staying);
    const decision = decide(subject, subject.study, taken);
    const place = placeOf(subject, decision);
    const clashes =
      place && decision.filing.origin === "chosen"
        ? earlier.filter((other) => [place, other].some(isUnlisted) && areNear(place, other) && clash(place, other))
        : [];
    if (place) earlier.push(place);
    turns.set(subject, { taken, decision, place, clashesWith: clashes.map((other) => nameOf(other.subject.station)) });
  }
  return turns;
}

/**
 * Subjects that have filed come first, then those that have chosen a channel, and then those with the fewest passing
 * channels. A move must also be clear of every subject that stays, whenever its turn is. Losing its last channel can
 * make a subject stay, so the turns are taken again until no more do.
 */
function settledTurns(subjects: Measured[]): Map<Measured, Turn> {
  const inTurn = sortedBy(subjects, ({ study, station }) => [
    ["filed", "chosen", "study"].indexOf(study.plan.proposal.origin),
    openChannels(study.channels).length,
    ...facilityOrder(station),
  ]);
  const stays = (place: Place | null): place is Place => !!place && place.channel === place.subject.station.channel;
  const alone = inTurn.map((subject) => placeOf(subject, decide(subject, subject.study)));
  const staying = new Map(alone.filter(stays).map((place) => [place.subject, place]));
  for (;;) {
    const turns = takeTurns(inTurn, [...staying.values()]);
    const places = [...turns.values()].map(({ place }) => place);
    const leftBehind = places.filter(stays).filter(({ subject }) => !staying.has(subject));
    if (leftBehind.length === 0) return turns;
    for (const place of leftBehind) staying.set(place.subject, place);
  }
}

/** Studies some subjects again, knowing what the batch has left them. The results are in the same order. */
export type Restudy = (orders: { subject: Studied; batch: StudyOrder["batch"] }[]) => Promise<Studied[]>;

/** Settles the batch, and gives the answers that need attention first. */
export async function settle(studied: Studied[], method: Method, restudy: Restudy): Promise<Recommendation[]> {
  const turns = settledTurns(studied.filter((one) => one.study !== null));
  const allMoves = [...turns.values()].flatMap(({ place }) => (place && isUnlisted(place) ? [place] : []));

  // Each subject was studied alone, so its best channel, its backup or an improvement may clash with another's filing.
  const orders = [...turns].flatMap(([subject, { taken, decision }]) => {
    const { station, study } = subject;
    const { best: chosen, backup } = study.plan;
    const others = allMoves.filter((move) => move.subject !== subject);
    const options = [
      ...(backup ? [builtBackup(backup, station, study.contours)] : []),
      ...study.improvements.map((one) => occupantOf(station, one.contours, one.station.channel)),
    ];
    const isStale =
      decision.chosen?.channel !== chosen?.station.channel ||
      options.some((built) => others.some((move) => areNear(built, move) && clash(built, move)));
    if (!isStale) return [];
    const moves = others
      .filter((move) => distanceKm(station, move) <= FARTHEST_CLASH_KM)
      .map((move) => occupantOf(move, move.contours, move.channel));
    return [{ subject, batch: { taken, moves } }];
  });
  const again = orders.length > 0 ? await restudy(orders) : [];
  const latest = new Map<Studied, Studied>(orders.map(({ subject }, i) => [subject, again[i]]));

  const answers = studied.map((one) => {
    const { study, failure, ...subject } = latest.get(one) ?? one;
    return study ? answerFor(subject, study, turns.get(one as Measured)!, method) : failedAnswer(subject, failure);
  });
  return sortedBy(answers, (answer) => [attentionRank(answer), ...facilityOrder(answer.station)]);
}
