// §73.511(a): a new station has at least the facilities of the smallest Class A.
import { stateAt } from "../../geo/states.js";
import { erpToServeKw, serviceKm } from "../../radio/classes.js";
import { figure, powerText, roundedUp } from "../../support/wording.js";
import { type Check, findingsOf, knownHaatM } from "./finding.js";

const LEAST_ERP_KW = 0.1;
const LEAST_DISTANCE_KM = 6;

export const minimumFacilities: Check = ({ proposed, licensed }) => {
  const { pass, fail, lacking } = findingsOf("73.511(a)");
  const { station } = proposed;
  const { stationClass, erpKw } = station;
  // A Class D that takes another class joins the full-service stations, and must be as large as the least of them.
  const isUpgrade = licensed?.station.stationClass === "D" && stationClass !== "D";
  if (licensed && !isUpgrade)
    return [pass("The minimum applies to new stations, and this station is authorized already.")];
  const isInAlaska = stateAt(station) === "AK";
  if (stationClass === "D" && isInAlaska)
    return [pass("The minimum does not apply to a new Class D station in Alaska (73.512(c)).")];

  const limit = `the minimum is ${powerText(LEAST_ERP_KW)}, or a 60 dBu distance that rounds to ${LEAST_DISTANCE_KM} km`;
  if (erpKw === null) return [lacking("erp_kw", limit)];
  if (erpKw >= LEAST_ERP_KW) return [pass(`ERP is ${powerText(erpKw)}; ${limit}.`)];
  const haatM = knownHaatM(proposed);
  if (haatM === null) return [lacking("haat_m", `ERP is ${powerText(erpKw)}, and ${limit}`)];
  const reachKm = serviceKm(erpKw, haatM);
  const found = `${powerText(erpKw)} at ${figure(haatM, 1)} m reaches ${figure(reachKm, 2)} km; ${limit}.`;
  if (Math.round(reachKm) >= LEAST_DISTANCE_KM) return [pass(found)];
  if (stationClass === "" && isInAlaska)
    return [lacking("class", "the facilities are below the minimum, which does not bind a Class D in Alaska")];
  const neededKw = Math.min(LEAST_ERP_KW, roundedUp(1.001 * erpToServeKw(LEAST_DISTANCE_KM - 0.5, haatM), 2));
  return [fail(`${found} Raise the ERP to ${powerText(neededKw)}.`)];
};
