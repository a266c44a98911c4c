// The remedy of less power, from the same antenna.
import type { Transmitter } from "../../radio/transmitter.js";
import { LEAST_USEFUL_W, mostErpKw } from "../../rules/prohibited-overlap.js";
import { roundedDown } from "../../support/wording.js";
import type { Trial } from "./trial.js";

const DIGITS = 3;
const MOST_TRIES = 20;

/** An ERP in watts as the very number that it will be read back as. */
const asPrintedKw = (erpW: number): number => Number((erpW / 1000).toPrecision(12));

/** The facility at the most ERP, up to its own, that passes once rounded down; null where that is too little to use. */
export async function atMostPower(trial: Trial, facility: Transmitter): Promise<Transmitter | null> {
  let erpW = 1000 * mostErpKw(await trial.encounters(facility), facility.erpKw);
  // Lower power can turn an overlap over water into one too thin to be shown so.
  for (let tries = 0; tries < MOST_TRIES; tries++, erpW *= 0.99) {
    erpW = roundedDown(erpW, DIGITS);
    if (erpW < LEAST_USEFUL_W) break;
    const lowered = facility.altered({ erpKw: asPrintedKw(erpW) });
    if (await trial.passes(lowered)) return lowered;
  }
  return null;
}

/** Strictly less than today's, or a check would take it for today's facility, published contour and all. */
export const lowerPower = (trial: Trial): Promise<Transmitter | null> =>
  atMostPower(trial, trial.search.subject.altered({ erpKw: 0.9999 * trial.search.subject.erpKw }));
