// When a count is too far under the expected one to be put down to the passing years.

/** The share of the counted stations that a whole list is sure to have still, or others in their place. */
const SURVIVING = 0.85;

const entropy = (share: number, expected: number): number => (share > 0 ? share * Math.log(share / expected) : 0);

/** Against the count of the same ground: six stations all missing, or half of about thirty. */
export function isFarTooFew(found: number, expected: number, mostShare = 0.5): boolean {
  const share = found / expected;
  return share <= mostShare && expected * (entropy(share, SURVIVING) + entropy(1 - share, 1 - SURVIVING)) > 11;
}

/** Against a mere estimate, from which true counts stray far more. Above 1 is far too few. */
export function shortfallOf(found: number, estimated: number): number {
  return found <= estimated / 2 && estimated > 0
    ? (estimated * entropy(found / estimated, 1) - found + estimated) / 30
    : 0;
}
