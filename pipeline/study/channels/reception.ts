// How much ground, and how many people, a facility serves clearly on each of some channels.
import { ALL_CHANNELS } from "../../radio/channels.js";
import { areaKm2 } from "../../radio/contour.js";
import { PROTECTED, Transmitter } from "../../radio/transmitter.js";
import { FULL_SERVICE_LEVELS, MOST_APART, type Neighbor } from "../../rules/prohibited-overlap.js";
import { sortedBy } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { resultOn } from "../lookup.js";
import { namedOther } from "../plain-data.js";
import type { ChannelStudy, Interferer, Reception } from "../results.js";
import { Population } from "../table/population.js";
import { type DrawnNeighbor, StationTable } from "../table/station-table.js";
import { clearPcts, clearPeople, interferers } from "./clear-service.js";

/** The FM stations that could interfere inside a facility's 60 dBu contour on any of some channels. */
export function interferersOn(table: StationTable, own: Transmitter, channels: number[]): Promise<DrawnNeighbor[]> {
  const related = ALL_CHANNELS.filter((other) => channels.some((channel) => Math.abs(other - channel) <= MOST_APART));
  const [level] = FULL_SERVICE_LEVELS;
  const servedKm = own.contour(PROTECTED).maxKm;
  return interferers(
    table,
    table.near(own.station, (theirs) => servedKm + theirs(level), related),
    servedKm,
  );
}

/** The facility's reception on each of the channels, in order. */
export function receptionsOf(
  own: Transmitter,
  heard: Neighbor[],
  population: Population | null,
  channels: number[],
): Reception[] {
  const serviceKm2 = areaKm2(own.contour(PROTECTED));
  const people = population && clearPeople(own, heard, population, channels);
  return clearPcts(own, heard, channels).map((clearPct, i) => ({
    serviceKm2,
    clearPct,
    clearKm2: (serviceKm2 * clearPct) / 100,
    clearPeople: people?.total ? people.clear[i] : null,
  }));
}

export async function receptionOn(
  { table, population }: { table: StationTable; population: Population | null },
  own: Transmitter,
  channel: number,
): Promise<Reception> {
  return receptionsOf(own, await interferersOn(table, own, [channel]), population, [channel])[0];
}

/** The reception on a channel, from a study that has measured it already. */
export function receptionIn(study: Pick<ChannelStudy, "channels" | "serviceKm2">, channel: number): Reception {
  const { serviceKm2 } = study;
  const { clearPct, clearPeople } = resultOn(study, channel);
  return { serviceKm2, clearPct, clearKm2: (serviceKm2 * clearPct) / 100, clearPeople };
}

/** The records that take some of a facility's clear service on a channel, with the share that each takes alone. The worst come first. */
export function interferenceOn(own: Transmitter, heard: DrawnNeighbor[], channel: number): Interferer[] {
  const costs = heard
    .filter(({ entry }) => Math.abs(entry.station.channel - channel) <= MOST_APART)
    .map((one) => ({ one, costPct: 100 - clearPcts(own, [one], [channel])[0] }));
  return sortedBy(
    costs.filter(({ costPct }) => rounded(costPct, 1) > 0),
    ({ one, costPct }) => [-costPct, one.entry.row],
  ).map(({ one, costPct }) => ({ ...namedOther(one), costPct }));
}
