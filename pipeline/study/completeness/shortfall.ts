// Decides when a count of stations is too far under the expected one to be explained by the passing years.

/** The share of the counted stations that a whole list is sure to have still, or others in their place. */
const SURVIVING = 0.85;

/**
 * The chance that a whole list falls so short by accident is at most e to the minus some exponent (the Chernoff
 * bound). With this one it is about 1 in 60,000.
 */
const UNLIKELY_EXPONENT = 11;

const entropy = (share: number, expected: number): number => (share > 0 ? share * Math.log(share / expected) : 0);

/**
 * Compares a count with the built-in one for the same ground. Six stations all missing are too few, and so are half of
 * about thirty.
 */
export function isFarTooFew(found: number, expected: number, mostShare = 0.5): boolean {
  const share = found / expected;
  const exponent = expected * (entropy(share, SURVIVING) + entropy(1 - share, 1 - SURVIVING));
  return share <= mostShare && exponent > UNLIKELY_EXPONENT;
}

/** Compares a count with an estimate, from which true counts stray far more. A result above 1 means far too few. */
export function shortfallOf(found: number, estimated: number): number {
  return found <= estimated / 2 && estimated > 0
    ? (estimated * entropy(found / estimated, 1) - found + estimated) / 30
    : 0;
}
