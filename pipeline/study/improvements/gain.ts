// The measure by which improvements and what-ifs are compared: the ground, or the people, that are served clearly.
import { rounded } from "../../support/wording.js";
import { LEAST_CLEAR_SHARE } from "../remedies/kept.js";
import type { Method, Reception } from "../results.js";

export interface ClearServiceMeasure {
  /** The clear service of a reception, rounded as the tables print it so that noise never decides between two channels. */
  of(reception: Reception): number;
  /** The increase over what the authorized facility serves clearly, in percent. */
  gainPct(reception: Reception): number;
}

/** People are the measure only where the user ranks by them, and some are counted today. */
export function clearServiceMeasure(rankBy: Method["rankBy"], today: Reception): ClearServiceMeasure {
  const byPeople = rankBy === "population" && !!today.clearPeople;
  const exact = ({ clearPeople, clearKm2 }: Reception): number => (byPeople ? (clearPeople ?? 0) : clearKm2);
  const base = byPeople ? exact(today) : Math.max(today.clearKm2, LEAST_CLEAR_SHARE * today.serviceKm2);
  return {
    of: (reception) => rounded(exact(reception), 2),
    gainPct: (reception) => 100 * (exact(reception) / base - 1),
  };
}
