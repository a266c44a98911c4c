// Catches a power that a station of its class cannot have, which is nearly always a slip of the unit.
import { classNamed, serviceKm } from "../../radio/classes.js";
import { MIN_HAAT_M } from "../../radio/curves.js";
import type { Station } from "../../radio/station.js";
import { LEAST_USEFUL_W } from "../../rules/prohibited-overlap.js";
import { isUsClassD } from "../../rules/records.js";
import { powerText } from "../../support/wording.js";
import { FieldError, type Note } from "../problems.js";

/** Where a row states its ERP's unit: in the cell, in a heading in watts, or in neither. */
export type StatedUnit = "cell" | "watts-heading" | "none";

/** Real Class D stations run 1 to 270 W and LPFM stations at most 100 W. */
const LOW_POWER_LIMIT_KW = 1;
const HIGHEST_ERP_KW = 1000;

/** A station of any class but D reaches farther than this, since §73.511(a) asks for a distance that rounds to 6 km. */
const LEAST_SERVICE_KM = 5.5;

function checkTooMuch(station: Station, erpKw: number, unitOf: () => StatedUnit, note: Note): void {
  const { service, country, stationClass } = station;
  const watts = (): string => `if it is ${erpKw} W, write ${Number((erpKw / 1000).toPrecision(9))} or "${erpKw} W"`;
  if (erpKw > HIGHEST_ERP_KW) throw new FieldError("erp_kw", `${erpKw} kW is more than any station has; ${watts()}`);
  if (country !== "US" || erpKw < LOW_POWER_LIMIT_KW) return;
  if (isUsClassD(station) || service === "FL") {
    const cause = `${erpKw} kW is far too much for ${service === "FL" ? "an LPFM" : "a Class D"} station`;
    if (unitOf() === "none")
      throw new FieldError("erp_kw", `${cause} and looks like watts; ${watts()}, or else correct the class or service`);
    note("warning", "erp_kw", `${cause}, but is used as written; check it`);
  } else if (service === "FM" && erpKw > 10 * (classNamed(stationClass)?.maxErpKw ?? Infinity)) {
    note(
      "warning",
      "erp_kw",
      `${erpKw} kW is far too much for Class ${stationClass}, but is used as written; ${watts()}`,
    );
  }
}

export function checkPower(station: Station, unitOf: () => StatedUnit, note: Note): void {
  const { erpKw } = station;
  if (erpKw === null) return;
  if (erpKw < 0) throw new FieldError("erp_kw", `${erpKw} is negative; give the power in kW, not dBk`);
  checkTooMuch(station, erpKw, unitOf, note);
  if (erpKw === 0) {
    station.erpKw = null;
    note("warning", "erp_kw", "an ERP of 0 is read as unknown, and a power is assumed; give the real one");
  }
}

/**
 * Checks the ERP of a station on record. Too little power would shrink its contour, so the most for its class is taken
 * instead.
 */
export function checkEnoughPower(station: Station, unitOf: () => StatedUnit, note: Note): void {
  const { erpKw, stationClass } = station;
  if (erpKw === null || erpKw > 0.1 || station.service !== "FM" || station.country !== "US") return;
  const isTooLittle =
    stationClass === "D"
      ? 1000 * erpKw < LEAST_USEFUL_W
      : 1000 * erpKw <= (classNamed(stationClass)?.maxErpKw ?? 0) &&
        // A few Class A stations on mountains do run 5 W.
        (stationClass !== "A" || serviceKm(erpKw, station.haatM ?? MIN_HAAT_M) < LEAST_SERVICE_KM);
  if (!isTooLittle) return;
  const cause = `${powerText(erpKw)} is far too little for Class ${stationClass}`;
  // A Class D station's proposal may be trying out the most ERP that a channel allows.
  if (stationClass === "D" || (stationClass === "A" && unitOf() !== "watts-heading")) {
    return note("warning", "erp_kw", `${cause}, but is used as written; check it`);
  }
  station.erpKw = null;
  const reheading = unitOf() === "watts-heading" ? "if the column holds kW, head it erp_kw, or else " : "";
  note(
    "error",
    "erp_kw",
    `${cause}; ${reheading}correct the power or the class. The station is kept, with its power assumed`,
  );
}
