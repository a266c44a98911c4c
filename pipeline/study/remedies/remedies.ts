// Remedies for a blocked station: the best of each kind on its present channel, the commercial ones and the reserved.
import { distanceKm, offsetOf } from "../../geo/distance.js";
import { isCommercial, RESERVED_CHANNELS, TV_CHANNEL } from "../../radio/channels.js";
import { circle } from "../../radio/contour.js";
import { reachesKm } from "../../radio/overlap.js";
import { DEEPEST_NULL_DB, depthDb } from "../../radio/pattern.js";
import { type Level, PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { asAuthorized } from "../../rules/authorized-figures.js";
import { channelChangeClass } from "../../rules/change-class.js";
import type { Encounter, Neighbor } from "../../rules/prohibited-overlap.js";
import { TV6_WEAKEST_HARM, tv6Compliance, type Tv6Harm, tv6Harm } from "../../rules/tv6-interference.js";
import { TV6_GRADE_B } from "../../rules/tv6-screen.js";
import { groupBy, sortedBy, unique } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { clearPcts, interferers } from "../channels/clear-service.js";
import { MARGIN_CAP_KM, protectedLevelOf } from "../channels/scan.js";
import { type ChannelScan, contoursOf, otherOf, type Remedies, type Remedy, REMEDY_KINDS } from "../results.js";
import type { Loaded } from "../table/station-table.js";
import { detailOf, whyNoneText } from "./detail.js";
import { Audience, keepsEnough, type Kept } from "./kept.js";
import { directionalAntenna } from "./pattern.js";
import { lowerPower } from "./power.js";
import { SiteSearch } from "./site.js";
import { type Search, Trial } from "./trial.js";

/** Stations that clear by less than this hem a remedy in. */
const HEMMING_KM = 2.5;
const MOST_LIMITING = 4;

/** A simpler remedy is the better one while it comes within this many points of the most clear service. */
const NEAR_TIE_PCT = 15;

async function tv6Of({ search, channel }: Trial, own: Transmitter): Promise<Tv6Harm | null> {
  const { subject, table, population, on } = search;
  if (!table.shared.hasTv || !RESERVED_CHANNELS.includes(channel)) return null;
  const reachKm =
    distanceKm(subject.station, own.station) +
    Math.max(...[subject, own].map((one) => one.contour(TV6_WEAKEST_HARM).maxKm));
  const tv = await table.load(
    on(TV_CHANNEL).filter(({ entry, offset }) => offset.distanceKm <= reachKm + entry.boundKm(TV6_GRADE_B)),
  );
  return tv6Harm(own, subject, seenFrom(own, tv), population && ((km) => population.pointsAround(own.station, km))).get(
    channel,
  )!;
}

const seenFrom = (own: Transmitter, others: Loaded[]): Neighbor[] =>
  others.map(({ transmitter }) => ({ transmitter, offset: offsetOf(own.station, transmitter.station) }));

async function remedyOf(kind: Remedy["kind"], trial: Trial, own: Transmitter, kept: Kept): Promise<Remedy> {
  const { subject, table, fmNear, levels } = trial.search;
  const { channel } = trial;
  const gapsWithin = async (km: number): Promise<Encounter[]> =>
    sortedBy(
      (await trial.encounters(own, km))
        .map((one) => one.redrawn(({ plain }) => plain!))
        .filter((one) => !one.isOverWater && one.gapKm <= km),
      (one) => [one.gapKm],
    );
  const hemming = await gapsWithin(HEMMING_KM);
  const tightest =
    hemming.length > 0 ? hemming.slice(0, MOST_LIMITING) : (await gapsWithin(MARGIN_CAP_KM / 2)).slice(0, 1);

  const movedKm = distanceKm(subject.station, own.station);
  const heard = seenFrom(own, await interferers(table, fmNear(channel), movedKm + own.contour(PROTECTED).maxKm));
  const remedy = {
    kind,
    station: { ...own.station, channel },
    erpKw: own.erpKw,
    movedKm,
    ...kept,
    changeClass: channelChangeClass(subject.station.channel, channel, true),
    tv6: await tv6Of(trial, own),
    clearPct: clearPcts(own, heard, [channel])[0],
    marginKm: tightest[0]?.gapKm ?? MARGIN_CAP_KM / 2,
    limiting: tightest.map(({ other }) => otherOf(other as Loaded)),
    assumptions: unique([...subject.assumptions, ...tightest.flatMap(({ other }) => other.transmitter.assumptions)]),
    contours: contoursOf(own, levels),
  };
  return { ...remedy, detail: detailOf(remedy, subject.station) };
}

/** Of one group of channels, the one where a kind of change keeps the most clear service. */
async function bestOf(
  kind: Remedy["kind"],
  trials: Trial[],
  audience: Audience,
  facilityOn: (trial: Trial) => Promise<Transmitter | null>,
): Promise<Remedy[]> {
  const found: { trial: Trial; own: Transmitter; kept: Kept }[] = [];
  for (const trial of trials) {
    const own = await facilityOn(trial);
    const kept = own && (await audience.keptBy(own, trial.channel));
    if (kept && keepsEnough(kept)) found.push({ trial, own, kept });
  }
  const [best] = sortedBy(found, ({ kept, trial }) => [-Math.round(10 * kept.clearKeptPct), trial.channel]);
  return best ? [await remedyOf(kind, best.trial, best.own, best.kept)] : [];
}

/** The simplest that nearly matches the most clear service, then the rest by that. Any that fail §73.525 come last. */
export function bestFirst(remedies: Remedy[]): Remedy[] {
  const failsTv6 = ({ tv6 }: Remedy): boolean => !!tv6 && tv6Compliance(tv6) === "over";
  const pctOf = ({ clearKeptPct }: Remedy): number => rounded(clearKeptPct, 1);
  const simplicity = ({ kind }: Remedy): number => REMEDY_KINDS.indexOf(kind);
  const sorted = sortedBy(remedies, (one) => [
    Number(failsTv6(one)),
    -pctOf(one),
    simplicity(one),
    Number(one.changeClass === "major"),
    one.station.channel,
  ]);
  const near = sorted.filter(
    (one) => failsTv6(one) === failsTv6(sorted[0]) && pctOf(one) >= pctOf(sorted[0]) - NEAR_TIE_PCT - 1e-9,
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

  const depthOf = ({ transmitter, offset }: Loaded, level: Level): number =>
    reachesKm(circle(0), transmitter.contour(level), offset)[1] - offset.distanceKm;
  return Math.max(0, ...holding.map((other) => depthOf(other, protectedLevelOf(other))));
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

  const [facility, audience] = [await authorizedFacility(search), new Audience(search)];
  const sites = await new SiteSearch(search, facility).over(mayKeepAntenna ? [...trials.keys()] : []);
  const found: Remedy[] = [];
  for (const group of groups) {
    // Where no power at all passes, the site is inside a contour, and no antenna helps.
    const outside = group.filter((trial) => trials.get(trial)!.maxErpW > 0);
    found.push(
      ...(await bestOf("power", mayKeepAntenna ? outside : [], audience, (trial) => lowerPower(trial, facility))),
      ...(await bestOf("pattern", outside, audience, (trial) => directionalAntenna(trial, facility))),
      ...(await bestOf("site", group, audience, async (trial) => sites.nearest.get(trial) ?? null)),
    );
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
