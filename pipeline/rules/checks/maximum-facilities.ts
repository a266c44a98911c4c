// §73.511(b) and (c): at most the zone's largest class, except for stations licensed above it before 1985.
import { distanceKm } from "../../geo/distance.js";
import { stateAt } from "../../geo/states.js";
import { zoneIn } from "../../geo/zones.js";
import {
  classCeilingKw,
  classDistanceKm,
  classesOf,
  classNamed,
  isWithinClass,
  serviceKm,
} from "../../radio/classes.js";
import { MIN_HAAT_M } from "../../radio/curves.js";
import { SAME_SITE_KM } from "../../radio/station.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { figure, powerText, roundedDown } from "../../support/wording.js";
import { type Check, type Finding, findingsOf, knownHaatM } from "./finding.js";

const GRANDFATHERED_BEFORE = "1984-12-31";

const reachKm = (transmitter: Transmitter): number => serviceKm(transmitter.erpKw, transmitter.haatM);

const isAsAuthorized = (proposed: Transmitter, licensed: Transmitter): boolean =>
  licensed.station.erpKw !== null &&
  proposed.erpKw <= licensed.erpKw &&
  reachKm(proposed) <= reachKm(licensed) &&
  proposed.station.channel === licensed.station.channel &&
  distanceKm(proposed.station, licensed.station) <= SAME_SITE_KM;

/** §73.511(c), for an existing station that is over the limit. */
function grandfathering(proposed: Transmitter, licensed: Transmitter): Finding {
  const { pass, fail, lacking } = findingsOf("73.511(c)");
  const { licensedOn } = proposed.station;
  const authorized = `${powerText(licensed.erpKw)} at ${figure(licensed.haatM, 1)} m on channel ${licensed.station.channel}`;
  if (!isAsAuthorized(proposed, licensed)) {
    return fail(
      `A station over the limit may continue only as authorized, which is ${authorized} from its present site.`,
    );
  }
  if (licensedOn === "")
    return lacking("licensed_on", `a station licensed before ${GRANDFATHERED_BEFORE} may continue as authorized`);
  return licensedOn < GRANDFATHERED_BEFORE
    ? pass(
        `Licensed on ${licensedOn}, before ${GRANDFATHERED_BEFORE}, so it may continue as authorized: ${authorized}.`,
      )
    : fail(`Licensed on ${licensedOn}, not before ${GRANDFATHERED_BEFORE}, so it is not grandfathered.`);
}

export const maximumFacilities: Check = ({ proposed, licensed }) => {
  const { pass, fail, note, lacking } = findingsOf("73.511(b)");
  const { station } = proposed;
  const state = stateAt(station);
  const zone = zoneIn(station, state);
  const largest = classesOf(zone, state).at(-1)!;
  const limit =
    `the limit in Zone ${zone} is Class ${largest.name}: ${powerText(largest.maxErpKw)}, ` +
    `and a 60 dBu distance of ${Math.round(classDistanceKm(largest))} km`;
  if (station.erpKw === null) return [lacking("erp_kw", limit)];

  const haatM = knownHaatM(proposed);
  const found = `${powerText(station.erpKw)}${haatM === null ? "" : ` at ${figure(haatM, 1)} m reaches ${figure(reachKm(proposed), 1)} km`}; ${limit}.`;
  if (isWithinClass(largest, station.erpKw, haatM ?? MIN_HAAT_M)) {
    if ((classNamed(station.stationClass)?.maxErpKw ?? 0) > largest.maxErpKw) {
      return [
        fail(
          `Class ${station.stationClass} is too large: ${limit}. The facilities fit, so apply for Class ${largest.name} or less.`,
        ),
      ];
    }
    return [haatM === null ? lacking("haat_m", limit) : pass(found)];
  }

  const cure = `Lower the ERP to ${powerText(roundedDown(classCeilingKw(largest, haatM ?? MIN_HAAT_M), 3))}.`;
  if (!licensed) return [fail(`${found} ${cure}`)];
  const exception = grandfathering(proposed, licensed);
  if (exception.result === "fail") return [fail(`${found} ${cure}`), exception];
  const allowed =
    exception.result === "pass"
      ? "but 73.511(c) lets it continue"
      : "and whether 73.511(c) lets it continue depends on licensed_on";
  return [note(`${found} It is over the limit, ${allowed}.`), exception];
};
