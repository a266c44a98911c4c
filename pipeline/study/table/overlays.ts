// The Census data that are laid over the contours: as the workers share them, and as each opens them.
import { Communities, type SharedCommunities } from "./communities.js";
import { Population, type SharedPopulation } from "./population.js";

export interface SharedOverlays {
  population: SharedPopulation | null;
  communities: SharedCommunities | null;
}

export interface Overlays {
  population: Population | null;
  communities: Communities | null;
}

export function openOverlays(shared: SharedOverlays): Overlays {
  const population = shared.population && new Population(shared.population);
  return { population, communities: shared.communities && new Communities(shared.communities, population) };
}
