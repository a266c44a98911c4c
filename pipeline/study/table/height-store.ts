// Radial heights, computed once a run by whichever worker needs them first.
import { Ground, type Terrain } from "../../geo/ground.js";
import { RADIALS } from "../../radio/contour.js";
import { fillRadialHeights, groundBoxOf } from "../../radio/heights.js";
import type { Station } from "../../radio/station.js";
import { mountOf } from "../../radio/transmitter.js";
import type { SharedTable } from "./shared-table.js";

const UNKNOWN = 0;
const CLAIMED = 1;
const READY = 2;
const MISSING = 3;

/** A claim lasts under a millisecond, so a longer one means that its worker has stalled or died. */
const CLAIM_PATIENCE_MS = 2000;

export async function sharedHeightsM(
  { states, heightsM }: NonNullable<SharedTable["heights"]>,
  row: number,
  station: Station,
  terrain: Terrain,
): Promise<Float32Array | "missing"> {
  const slot = heightsM.subarray(RADIALS * row, RADIALS * (row + 1));
  if (Atomics.load(states, row) < READY) {
    // Tiles are read before the claim, so that nobody ever waits on another worker's disk.
    const ground = await Ground.load(terrain, groundBoxOf(station));
    if (Atomics.compareExchange(states, row, UNKNOWN, CLAIMED) === CLAIMED) {
      Atomics.wait(states, row, CLAIMED, CLAIM_PATIENCE_MS);
    }
    if (Atomics.load(states, row) < READY) {
      Atomics.store(states, row, fillRadialHeights(mountOf(station), ground, slot) ? READY : MISSING);
      Atomics.notify(states, row);
    }
  }
  return Atomics.load(states, row) === READY ? slot : "missing";
}

/** How many stations had their radials computed, and for how many the terrain fell short. */
export function heightCounts({ heights }: SharedTable): { computed: number; missing: number } {
  const count = (wanted: number): number => heights?.states.filter((state) => state === wanted).length ?? 0;
  return { computed: count(READY), missing: count(MISSING) };
}
