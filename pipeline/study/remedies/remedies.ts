// Remedies for a blocked station: the best of each kind on its present channel, the commercial ones and the reserved.
import { distanceKm, offsetOf } from "../../geo/distance.js";
import { isCommercial } from "../../radio/channels.js";
import { circle } from "../../radio/contour.js";
import { reachesKm } from "../../radio/overlap.js";
import { DEEPEST_NULL_DB, depthDb } from "../../radio/pattern.js";
import { type Level, PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { asAuthorized } from "../../rules/authorized-figures.js";
import { figuresOf } from "../../rules/checks/finding.js";
import { type Encounter, MARGIN_CAP_KM, type Neighbor } from "../../rules/prohibited-overlap.js";
import { groupBy, sortedBy, unique } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { interferers } from "../channels/clear-service.js";
import { protectedLevelOf } from "../channels/pairing.js";
import { receptionsOf } from "../channels/reception.js";
import { contoursOf, otherOf } from "../plain-data.js";
import { judge, obstaclesAmong } from "../proposal/judgment.js";
import { StudiedFacility } from "../proposal/studied-facility.js";
import { type ChannelScan, type Remedies, type Remedy, REMEDY_KINDS } from "../results.js";
import type { DrawnNeighbor } from "../table/station-table.js";
import { detailOf, whyNoneText } from "./detail.js";
import { Audience, keepsEnough, type KeptService } from "./kept.js";
import { directionalAntenna } from "./pattern.js";
import { lowerPower } from "./power.js";
import { SiteSearch } from "./site.js";
import { type Search, searchAround, Trial } from "./trial.js";

/** Stations that a remedy clears by less than this are named as limiting it. */
const LIMITING_KM = 2.5;
const MOST_LIMITING = 4;

/** A simpler remedy is the better one while it comes within this many points of the most clear service. */
const NEAR_TIE_PCT = 15;

const seenFrom = (own: Transmitter, others: DrawnNeighbor[]): Neighbor[] =>
  others.map(({ transmitter }) => ({ transmitter, offset: offsetOf(own.station, transmitter.station) }));

/** A facility that passes on a channel, with what it keeps. */
interface Option {
  trial: Trial;
  own: Transmitter;
  kept: KeptService;
}

async function remedyOf(
  facility: StudiedFacility,
  kind: Remedy["kind"],
  { trial, own, kept }: Option,
): Promise<Remedy> {
  const { subject, table, fmNear, levels } = trial.search;
  const { channel } = trial;
  const gapsWithin = async (km: number): Promise<Encounter[]> =>
    sortedBy(
      (await trial.encounters(own, km))
        .map((one) => one.redrawn(({ plain }) => plain!))
        .filter((one) => !one.isOverWater && one.gapKm <= km),
      (one) => [one.gapKm],
    );
  const close = await gapsWithin(LIMITING_KM);
  const tightest = close.length > 0 ? close.slice(0, MOST_LIMITING) : (await gapsWithin(MARGIN_CAP_KM / 2)).slice(0, 1);

  const movedKm = distanceKm(subject.station, own.station);
  const heard = seenFrom(own, await interferers(table, fmNear(channel), movedKm + own.contour(PROTECTED).maxKm));
  const station = { ...own.station, channel };
  const [reception] = receptionsOf(own, heard, facility.context.population, [channel]);
  const judgment = await judge(await facility.asProposed(station, kind === "site"), channel, true);
  const remedy = {
    kind,
    station,
    erpKw: own.erpKw,
    movedKm,
    ...kept,
    judgment,
    changeClass: judgment.change?.changeClass ?? "major",
    tv6: figuresOf(judgment.findings, "73.525")[0]?.harm ?? null,
    clearPct: reception.clearPct,
    reception,
    marginKm: tightest[0]?.gapKm ?? MARGIN_CAP_KM / 2,
    limiting: tightest.map(({ other }) => otherOf(other as DrawnNeighbor)),
    assumptions: unique([
      ...subject.assumptions,
      ...(kind === "site" ? (["assumed-height"] as const) : []),
      ...tightest.flatMap(({ other }) => other.transmitter.assumptions),
    ]),
    contours: contoursOf(own, levels),
  };
  return { ...remedy, detail: detailOf(remedy, subject.station) };
}

/** Of one group of channels, the facility that keeps the most clear service, among those that keep their community if any do. */
async function bestOption(
  trials: Trial[],
  audience: Audience,
  facilitiesOn: (trial: Trial) => Promise<(Transmitter | null)[]>,
): Promise<Option | undefined> {
  const found: Option[] = [];
  for (const trial of trials) {
    for (const own of await facilitiesOn(trial)) {
      const kept = own && (await audience.keptBy(own, trial.channel));
      if (kept && keepsEnough(kept)) found.push({ trial, own, kept });
    }
  }
  const sorted = sortedBy(found, ({ kept, trial }) => [-Math.round(10 * kept.clearKeptPct), trial.channel]);
  return sorted.find(({ trial, own }) => !trial.search.losesCoverage(own)) ?? sorted.at(0);
}

/**
 * Sorts remedies by the clear service that they keep. The simplest remedy within 15 points of the best goes first, and
 * any that are not sound go last.
 */
export function bestFirst(remedies: Remedy[]): Remedy[] {
  const isUnsound = ({ judgment }: Remedy): boolean => obstaclesAmong(judgment.unfitReasons).length > 0;
  const pctOf = ({ clearKeptPct }: Remedy): number => rounded(clearKeptPct, 1);
  const simplicity = ({ kind }: Remedy): number => REMEDY_KINDS.indexOf(kind);
  const sorted = sortedBy(remedies, (one) => [
    Number(isUnsound(one)),
    -pctOf(one),
    simplicity(one),
    Number(one.changeClass === "major"),
    one.station.channel,
  ]);
  const near = sorted.filter(
    (one) => isUnsound(one) === isUnsound(sorted[0]) && pctOf(one) >= pctOf(sorted[0]) - NEAR_TIE_PCT - 1e-9,
  );
  return unique([...sortedBy(near, (one) => [simplicity(one)]).slice(0, 1), ...sorted]);
}

/** Today's facility with its figures as they would be authorized, and no published contour. */
function authorizedFacility({ subject, table }: Search): Promise<Transmitter> {
  return table.trial({ ...asAuthorized(subject.station), lmsApplicationId: "" });
}

/** How far the site lies inside the protected contour that holds it deepest; 0 where none does. */
async function depthKm(trial: Trial): Promise<number> {
  const holding = await trial.within(() => 0);

  const depthOf = ({ transmitter, offset }: DrawnNeighbor, level: Level): number =>
    reachesKm(circle(0), transmitter.contour(level), offset)[1] - offset.distanceKm;
  return Math.max(0, ...holding.map((other) => depthOf(other, protectedLevelOf(other))));
}

/** Sought on every failing channel where none passes, and otherwise on the present channel if that fails. */
export async function remediesFor(
  studied: StudiedFacility,
  scans: ChannelScan[],
  isBlocked: boolean,
): Promise<Remedies | null> {
  const { station } = studied.transmitter;
  const failing = sortedBy(
    scans.filter(({ channel, verdict }) => verdict === "fail" && (isBlocked || channel === station.channel)),
    ({ channel }) => [channel],
  );
  if (failing.length === 0) return null;

  const search = await searchAround(studied);
  const trials = new Map(failing.map((scan) => [new Trial(search, scan.channel), scan]));
  const groups = [
    ...groupBy(trials.keys(), ({ channel }) =>
      channel === station.channel ? "present" : isCommercial(channel),
    ).values(),
  ];
  // An antenna that §73.510(b) would refuse cannot be part of a new application.
  const mayKeepAntenna = !station.pattern || depthDb(station.pattern) <= DEEPEST_NULL_DB;

  const [facility, audience] = [await authorizedFacility(search), new Audience(search)];
  const sites = await new SiteSearch(search, facility).over(mayKeepAntenna ? [...trials.keys()] : []);
  const found: Remedy[] = [];
  for (const group of groups) {
    // Where no power at all passes, the site is inside a contour, and no antenna helps.
    const outside = group.filter((trial) => trials.get(trial)!.maxErpW > 0);
    const options = {
      power: await bestOption(mayKeepAntenna ? outside : [], audience, async (trial) => [
        await lowerPower(trial, facility),
      ]),
      pattern: await bestOption(outside, audience, async (trial) => [await directionalAntenna(trial, facility)]),
      site: await bestOption(group, audience, async (trial) => sites.nearest.get(trial) ?? []),
    };
    for (const kind of REMEDY_KINDS) if (options[kind]) found.push(await remedyOf(studied, kind, options[kind]));
  }

  const depthsKm: number[] = [];
  for (const trial of found.length === 0 ? trials.keys() : []) depthsKm.push(await depthKm(trial));
  return {
    found: bestFirst(found),
    siteAreas: sites.areas,
    whyNone:
      found.length === 0
        ? whyNoneText(
            depthsKm,
            failing.map(({ channel }) => channel),
          )
        : null,
  };
}
