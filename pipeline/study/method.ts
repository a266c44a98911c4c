// The options of the method, each of which can change an answer.
import { EDITIONS } from "../rules/prohibited-overlap.js";
import { inGroup, type Specs } from "../support/options.js";
import type { Method } from "./results.js";

export interface MethodOptions extends Partial<Method> {
  protectPending?: boolean;
  /** Vouches that the station list and any population file are whole, so that no subject gets `thin-data`. */
  assumeComplete?: boolean;
}

export const METHOD_SPECS: Specs<MethodOptions> = inGroup("Method", {
  rules: { kind: "text", choices: EDITIONS, default: "2022", help: "Edition of the 73.509(b) table" },
  rankBy: {
    kind: "text",
    choices: ["area", "population"],
    default: "area",
    help: "Measure of preclusion and of clear service",
  },
  protectPending: { kind: "flag", default: false, help: "Let pending applications set verdicts too" },
  assumeComplete: {
    kind: "flag",
    default: false,
    help: "Vouch that the station list and any population file are whole, so that nothing is thin-data",
  },
  gridKm: { kind: "number", least: 0.1, most: 5, default: 0.5, help: "Cell size for new-station preclusion" },
  referenceErpKw: { kind: "number", least: 0.001, most: 100, default: 0.1, help: "ERP of the reference new station" },
  referenceHaatM: { kind: "number", least: 30, most: 1600, default: 30, help: "HAAT of the reference new station" },
});

export const methodOf = ({ rules, rankBy, gridKm, referenceErpKw, referenceHaatM }: Method): Method => ({
  rules,
  rankBy,
  gridKm,
  referenceErpKw,
  referenceHaatM,
});
