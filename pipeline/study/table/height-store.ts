// Radial heights, computed once a run by whichever worker needs them first.
import { RADIALS } from "../../radio/contour.js";
import { fillRadialHeights, type Fit, FITS, isMismatch, type Profiles } from "../../radio/heights.js";
import type { Station } from "../../radio/station.js";
import { type Survey, terrainMountOf } from "../../radio/transmitter.js";
import type { SharedTable } from "./shared-table.js";

type Heights = Pick<Survey, "heightsM" | "fit">;

const UNKNOWN = 0;
const MISSING = -1;
const stateOf = (fit: Fit | null): number => (fit ? FITS.indexOf(fit) + 1 : MISSING);

/** The heights of a station that is in no table. */
export async function heightsOf(station: Station, profiles: Profiles): Promise<Heights> {
  const heightsM = new Float32Array(RADIALS);
  const fit = fillRadialHeights(terrainMountOf(station), await profiles(station), heightsM);
  return fit ? { heightsM, fit } : { heightsM: "missing" };
}

export async function sharedHeights(
  { states, heightsM }: NonNullable<SharedTable["heights"]>,
  row: number,
  station: Station,
  profiles: Profiles,
): Promise<Heights> {
  const slot = heightsM.subarray(RADIALS * row, RADIALS * (row + 1));
  // Two workers may fill one slot at once, with the same figures, so neither need wait.
  if (Atomics.load(states, row) === UNKNOWN) {
    Atomics.store(states, row, stateOf(fillRadialHeights(terrainMountOf(station), await profiles(station), slot)));
  }
  const state = Atomics.load(states, row);
  return state === MISSING ? { heightsM: "missing" } : { heightsM: slot, fit: FITS[state - 1] };
}

/** How many stations had their radials computed, for how many the terrain fell short, and how well it fit the records. */
export function heightCounts({
  heights,
}: SharedTable): Record<"computed" | "missing" | "compared" | "mismatched", number> {
  const counts = { computed: 0, missing: 0, compared: 0, mismatched: 0 };
  for (const state of heights?.states ?? []) {
    if (state === UNKNOWN) continue;
    counts[state === MISSING ? "missing" : "computed"]++;
    const fit = FITS[state - 1] ?? "unchecked";
    if (fit !== "unchecked") counts.compared++;
    if (isMismatch(fit)) counts.mismatched++;
  }
  return counts;
}
