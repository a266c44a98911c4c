// Reads the inputs that are laid over the contours, which are people and community boundaries.
import type { Station } from "../radio/station.js";
import { shareCommunities } from "../study/table/communities.js";
import type { SharedOverlays } from "../study/table/overlays.js";
import { sharePopulation } from "../study/table/population.js";
import { readCommunities } from "./communities/communities.js";
import type { InputOptions } from "./inputs.js";
import { readPopulation } from "./population.js";
import { recordInput, type Sources } from "./sources.js";

/** Reads only as much of the population and the boundaries as some facilities need. */
export async function readOverlays(
  { population, communities, assumeComplete }: InputOptions & { assumeComplete?: boolean },
  facilities: Station[],
  sources: Sources,
): Promise<SharedOverlays> {
  // The two are read at once, since the boundaries mostly wait to be unpacked while the population computes.
  const [boundaries, people] = await Promise.all([
    communities && readCommunities(communities, facilities),
    population ? readPopulation(population) : undefined,
  ]);
  return {
    population: people ? sharePopulation(recordInput(sources, people).centers, assumeComplete) : null,
    communities: boundaries
      ? shareCommunities(boundaries.flatMap((file) => recordInput(sources, file).boundaries))
      : null,
  };
}
