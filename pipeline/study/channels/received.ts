// The interference that a subject would receive. It never fails a channel.
import { SAME_SITE } from "../../geo/distance.js";
import { cellCount, intersection, type Spans, stripGrid, union } from "../../geo/spans.js";
import { ALL_CHANNELS } from "../../radio/channels.js";
import { spansOf } from "../../radio/contour.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { FULL_SERVICE_LEVELS } from "../../rules/prohibited-overlap.js";
import type { DrawnNeighbor } from "../table/station-table.js";

const STRIPS = 128;

/** For each channel in order, the share of the 60 dBu area inside FM stations' interfering contours. */
export function receivedPcts(subject: Transmitter, neighbors: DrawnNeighbor[]): number[] {
  const served = subject.contour(PROTECTED);
  const grid = stripGrid(-served.maxKm, -served.maxKm, served.maxKm, served.maxKm, STRIPS);
  const area = spansOf(grid, served, SAME_SITE);
  const areaCells = cellCount(area);
  const mayReach = ({ transmitter, offset }: DrawnNeighbor, apart: number): boolean =>
    transmitter.mayReach(FULL_SERVICE_LEVELS[apart], offset, served.maxKm);

  const harmed = new Map<number, Spans>(ALL_CHANNELS.map((channel) => [channel, []]));
  const open = new Set(ALL_CHANNELS);
  const isOpen = (channel: number): boolean => open.has(channel);
  // Nearest first, since one strong neighbor often settles a channel.
  for (const neighbor of neighbors.toSorted((a, b) => a.offset.distanceKm - b.offset.distanceKm)) {
    const { transmitter, offset } = neighbor;
    FULL_SERVICE_LEVELS.forEach((level, apart) => {
      if (!mayReach(neighbor, apart)) return;
      const theirs = transmitter.station.channel;
      const channels = (apart === 0 ? [theirs] : [theirs - apart, theirs + apart]).filter(isOpen);
      if (channels.length === 0) return;
      const covered = intersection(area, spansOf(grid, transmitter.contour(level), offset));
      for (const channel of covered.length > 0 ? channels : []) {
        harmed.set(channel, union(harmed.get(channel)!, covered));
        if (cellCount(harmed.get(channel)!) === areaCells) open.delete(channel);
      }
    });
  }
  return ALL_CHANNELS.map((channel) => (100 * cellCount(harmed.get(channel)!)) / Math.max(1, areaCells));
}
