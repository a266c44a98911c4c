// §73.515: the 60 dBu contour must cover half of the community of license, by area or by people.

export const LEAST_COVERAGE_PCT = 50;
/** A fall in coverage of this many points or fewer is within the method's accuracy. That is this project's choice. */
export const MOST_LOST_POINTS = 2;

export interface Coverage {
  areaPct: number;
  /** Null where the people cannot be counted. */
  peoplePct: number | null;
}

export const coversHalf = ({ areaPct, peoplePct }: Coverage): boolean =>
  Math.max(areaPct, peoplePct ?? 0) >= LEAST_COVERAGE_PCT;

/**
 * Many licensed stations cover less than half. So a facility under half loses coverage only if it is new (`before` is
 * null), or covers less than it did.
 */
export function losesCoverage(after: Coverage, before: Coverage | null): boolean {
  if (coversHalf(after)) return false;
  return (
    !before ||
    before.areaPct - after.areaPct > MOST_LOST_POINTS ||
    (before.peoplePct ?? 0) - (after.peoplePct ?? 0) > MOST_LOST_POINTS
  );
}
