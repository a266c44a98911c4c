// Radial heights, computed once a run by whichever worker needs them first.
import type { Site } from "../../geo/distance.js";
import { newRadials, RADIALS } from "../../radio/contour.js";
import { fillRadialHeights, FITS, isMismatch } from "../../radio/heights.js";
import { isProfile, type Profiles } from "../../radio/profile.js";
import type { Station } from "../../radio/station.js";
import { type Survey, terrainMountOf } from "../../radio/transmitter.js";
import type { SharedTable } from "./shared-table.js";

type Heights = Pick<Survey, "heightsM" | "fit">;

const UNKNOWN = 0;
const MISSING = -1;
/** The state of a row whose terrain is suspect. Its slot then starts with the latitude and longitude of a suspect point. */
const DISTRUSTED = -2;

async function fill(station: Station, profiles: Profiles, slot: Float32Array): Promise<number> {
  const result = await profiles.at(station);
  if (!result) return MISSING;
  if (!isProfile(result)) {
    slot.set([result.latDeg, result.lonDeg]);
    return DISTRUSTED;
  }
  const fit = fillRadialHeights(terrainMountOf(station), result, slot);
  return fit ? FITS.indexOf(fit) + 1 : MISSING;
}

const heightsIn = (state: number, slot: Float32Array): Heights =>
  state > 0
    ? { heightsM: slot, fit: FITS[state - 1] }
    : { heightsM: state === MISSING ? "no-terrain" : "suspect-terrain" };

/** The heights of a station that is in no table. */
export async function heightsOf(station: Station, profiles: Profiles): Promise<Heights> {
  const slot = newRadials();
  return heightsIn(await fill(station, profiles, slot), slot);
}

export async function sharedHeights(
  { states, heightsM }: NonNullable<SharedTable["heights"]>,
  row: number,
  station: Station,
  profiles: Profiles,
): Promise<Heights> {
  const slot = heightsM.subarray(RADIALS * row, RADIALS * (row + 1));
  // Two workers may fill one slot at once, with the same figures, so neither need wait.
  if (Atomics.load(states, row) === UNKNOWN) Atomics.store(states, row, await fill(station, profiles, slot));
  return heightsIn(Atomics.load(states, row), slot);
}

/** One point of suspect ground for each station that fell back on its HAAT because of it. */
export const suspectPoints = ({ heights }: SharedTable): Site[] =>
  [...(heights?.states.keys() ?? [])]
    .filter((row) => heights!.states[row] === DISTRUSTED)
    .map((row) => ({ latDeg: heights!.heightsM[RADIALS * row], lonDeg: heights!.heightsM[RADIALS * row + 1] }));

/** A mark of the ground under a row, which changes whenever its heights do; 0 where they were not needed. */
export function groundMark({ heights }: SharedTable, row: number): number {
  const state = heights?.states[row] ?? UNKNOWN;
  if (state <= 0) return state;
  const bits = new Int32Array(heights!.heightsM.buffer, 4 * RADIALS * row, RADIALS);
  let mark = 0;
  for (let i = 0; i < RADIALS; i++) mark = (Math.imul(mark, 31) + bits[i]) | 0;
  return (mark >>> 8) + 1;
}

/** How many stations had their radials computed, for how many the terrain fell short, and how well it fit the records. */
export function heightCounts({
  heights,
}: SharedTable): Record<"computed" | "missing" | "compared" | "mismatched", number> {
  const counts = { computed: 0, missing: 0, compared: 0, mismatched: 0 };
  for (const state of heights?.states ?? []) {
    if (state === UNKNOWN || state === DISTRUSTED) continue;
    counts[state === MISSING ? "missing" : "computed"]++;
    const fit = FITS[state - 1] ?? "unchecked";
    if (fit !== "unchecked") counts.compared++;
    if (isMismatch(fit)) counts.mismatched++;
  }
  return counts;
}
