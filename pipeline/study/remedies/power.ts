// The remedy of less power, from the same antenna.
import type { Transmitter } from "../../radio/transmitter.js";
import { authorizedErpW, LEAST_AUTHORIZED_W, stepBelowW } from "../../rules/authorized-figures.js";
import { mostErpKw } from "../../rules/prohibited-overlap.js";
import type { Trial } from "./trial.js";

const MOST_TRIES = 10;
const JUST_UNDER = 0.9999;

/** An ERP in watts as the very number that it will be read back as. */
export const asPrintedKw = (erpW: number): number => Number((erpW / 1000).toPrecision(12));

/** The facility at the most ERP, up to its own, that can be authorized and passes; null where there is none. */
export async function atMostPower(trial: Trial, facility: Transmitter): Promise<Transmitter | null> {
  let erpW = authorizedErpW((1000 * mostErpKw(await trial.encounters(facility), facility.erpKw)) / JUST_UNDER ** 6);
  erpW = Math.min(erpW, authorizedErpW(1000 * facility.erpKw));
  // A few lower steps are tried too. The limit is only approximate, and less power can make an overlap over water too
  // thin to be shown as such.
  for (let tries = 0; tries < MOST_TRIES && erpW >= LEAST_AUTHORIZED_W; tries++, erpW = stepBelowW(erpW)) {
    const lowered = asPrintedKw(erpW) === facility.erpKw ? facility : facility.altered({ erpKw: asPrintedKw(erpW) });
    if (await trial.passes(lowered)) return lowered;
  }
  return null;
}

/** Starts just below the present ERP. At equal ERP, `check` would treat the facility as unchanged and use the FCC's contour. */
export const lowerPower = (trial: Trial, facility: Transmitter): Promise<Transmitter | null> =>
  atMostPower(trial, facility.altered({ erpKw: JUST_UNDER * facility.erpKw }));
