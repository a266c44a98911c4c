// What a facility precludes on each of 201-220, §73.512(a)(3).
import type { Transmitter } from "../../radio/transmitter.js";
import { sum } from "../../support/collections.js";
import type { Method, Preclusion } from "../results.js";
import type { Population } from "../table/population.js";
import type { StationTable } from "../table/station-table.js";
import { NewStations } from "./new-stations.js";
import { PowerIncreases } from "./power-increases.js";

/** Scores one facility after another, keeping what neighboring ones have in common. */
export class PreclusionScores {
  readonly newStations: NewStations;
  private readonly powerIncreases: PowerIncreases;

  constructor(table: StationTable, population: Population | null, method: Method) {
    this.newStations = new NewStations(table, population, method);
    this.powerIncreases = new PowerIncreases(table, population);
  }

  async of(facility: Transmitter): Promise<Map<number, Preclusion>> {
    const scores = await this.newStations.scores(facility);
    const allLosses = await this.powerIncreases.losses(facility);
    // People are counted on every channel or on none, so that channels can be compared.
    const isCounted =
      [...scores.values()].every(({ people }) => people !== null) &&
      [...allLosses.values()].flat().every((loss) => loss.isCounted);

    return new Map(
      [...scores].map(([channel, { newStationKm2, sharedKm2, lowPowerKm2, people }]) => {
        const losses = allLosses.get(channel)!;
        const powerIncreaseKm2 = sum(losses.map(({ lostKm2 }) => lostKm2));
        const preclusion: Preclusion = {
          newStationKm2,
          powerIncreaseKm2,
          preclusionKm2: newStationKm2 + powerIncreaseKm2,
          sharedKm2,
          lowPowerKm2,
          people: isCounted
            ? { newStation: people!, powerIncrease: sum(losses.map(({ lostPeople }) => lostPeople)) }
            : null,
          losses,
        };
        return [channel, preclusion];
      }),
    );
  }
}
