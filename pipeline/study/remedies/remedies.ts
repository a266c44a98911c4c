// Remedies for a blocked station: the best of each kind on its present channel, the commercial ones and the reserved.
import { distanceKm, offsetOf } from "../../geo/distance.js";
import { isCommercial } from "../../radio/channels.js";
import { circle } from "../../radio/contour.js";
import { gapKm } from "../../radio/overlap.js";
import { DEEPEST_NULL_DB, depthDb } from "../../radio/pattern.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import type { Encounter } from "../../rules/prohibited-overlap.js";
import { groupBy, sortedBy, unique } from "../../support/collections.js";
import { clearPcts, interferers } from "../channels/clear-service.js";
import { MARGIN_CAP_KM, protectedLevelOf } from "../channels/scan.js";
import { type ChannelScan, contoursOf, otherOf, type Remedies, type Remedy, REMEDY_KINDS } from "../results.js";
import type { Loaded } from "../table/station-table.js";
import { detailOf, whyNoneText } from "./detail.js";
import { directionalAntenna } from "./pattern.js";
import { lowerPower } from "./power.js";
import { SiteSearch } from "./site.js";
import { keptPct, LEAST_KEPT_PCT, type Search, Trial } from "./trial.js";

/** Stations that clear by less than this hem a remedy in. */
const HEMMING_KM = 1;
const MOST_LIMITING = 4;

async function remedyOf(kind: Remedy["kind"], trial: Trial, own: Transmitter): Promise<Remedy> {
  const { subject, table, fmNear, levels } = trial.search;
  const { channel } = trial;
  const gapsWithin = async (km: number): Promise<Encounter[]> =>
    sortedBy(
      (await trial.encounters(own, km)).filter((one) => !one.isExcused && one.gapKm <= km),
      (one) => [one.gapKm],
    );
  const hemming = await gapsWithin(HEMMING_KM);
  const tightest =
    hemming.length > 0 ? hemming.slice(0, MOST_LIMITING) : (await gapsWithin(MARGIN_CAP_KM / 2)).slice(0, 1);

  const movedKm = distanceKm(subject.station, own.station);
  const heard = (await interferers(table, fmNear(channel), movedKm + own.contour(PROTECTED).maxKm)).map(
    ({ transmitter }) => ({
      transmitter,
      offset: offsetOf(own.station, transmitter.station),
    }),
  );
  const remedy = {
    kind,
    station: { ...own.station, channel },
    erpKw: own.erpKw,
    movedKm,
    keptPct: keptPct(subject, own),
    clearPct: clearPcts(own, heard, [channel])[0],
    marginKm: tightest[0]?.gapKm ?? MARGIN_CAP_KM / 2,
    limiting: tightest.map(({ other }) => otherOf(other as Loaded)),
    assumptions: unique([...subject.assumptions, ...tightest.flatMap(({ other }) => other.transmitter.assumptions)]),
    contours: contoursOf(own, levels),
  };
  return { ...remedy, detail: detailOf(remedy, subject.station) };
}

/** Of one group of channels, where a change to the antenna keeps the most. */
async function bestOf(kind: "power" | "pattern", trials: Trial[]): Promise<Remedy[]> {
  const found: { trial: Trial; own: Transmitter; kept: number }[] = [];
  for (const trial of trials) {
    const own = await (kind === "power" ? lowerPower(trial) : directionalAntenna(trial));
    if (own) found.push({ trial, own, kept: keptPct(trial.search.subject, own) });
  }
  const [best] = sortedBy(found, ({ kept, trial }) => [-Math.round(10 * kept), trial.channel]);
  return best && best.kept >= LEAST_KEPT_PCT ? [await remedyOf(kind, best.trial, best.own)] : [];
}

/** How far the site lies inside the protected contour that holds it deepest; 0 where none does. */
async function depthKm(trial: Trial): Promise<number> {
  const holding = await trial.within(() => 0);
  return Math.max(
    0,
    ...holding.map((other) => -gapKm(circle(0), other.transmitter.contour(protectedLevelOf(other)), other.offset)),
  );
}

/** Sought on every failing channel where none passes, and otherwise on the present channel if that fails. */
export async function remediesFor(search: Search, scans: ChannelScan[], isBlocked: boolean): Promise<Remedies | null> {
  const { station } = search.subject;
  const isOpen = !isBlocked && scans.some(({ verdict }) => verdict === "pass");
  const failing = scans.filter(
    ({ channel, verdict }) => verdict === "fail" && (!isOpen || channel === station.channel),
  );
  if (failing.length === 0) return null;
  const trials = new Map(failing.map((scan) => [new Trial(search, scan.channel), scan]));
  const groups = [
    ...groupBy(trials.keys(), ({ channel }) =>
      channel === station.channel ? "present" : isCommercial(channel),
    ).values(),
  ];
  // An antenna that §73.510(b) would refuse cannot be part of a new application.
  const mayKeepAntenna = !station.pattern || depthDb(station.pattern) <= DEEPEST_NULL_DB;

  const found: Remedy[] = [];
  for (const group of groups) {
    // Where no power at all passes, the site is inside a contour, and no antenna helps.
    const outside = group.filter((trial) => trials.get(trial)!.maxErpW > 0);
    found.push(...(mayKeepAntenna ? await bestOf("power", outside) : []), ...(await bestOf("pattern", outside)));
  }
  const sites = await new SiteSearch(search).over(mayKeepAntenna ? groups : []);
  for (const [trial, own] of sites.nearest) found.push(await remedyOf("site", trial, own));

  const depthsKm: number[] = [];
  for (const trial of found.length === 0 ? trials.keys() : []) depthsKm.push(await depthKm(trial));
  return {
    found: sortedBy(found, ({ keptPct: kept, kind, station: { channel } }) => [
      -Math.round(10 * kept),
      REMEDY_KINDS.indexOf(kind),
      Number(channel !== station.channel),
      channel,
    ]),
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
