// Whether a filing would serve fewer listeners clearly than the station does today.
import { counted, figure, rounded } from "../../support/wording.js";
import type { Reception } from "../results.js";

export interface ListenerLoss {
  /** `share` is the percent of the 60 dBu area, and serves where that area does not change. */
  measure: "people" | "share" | "area";
  /** The figures after and before the filing, both rounded as the tables print them. */
  after: number;
  before: number;
}

/** What a filing would lose. Null where it loses by no measure. */
export function listenerLoss(today: Reception, filed: Reception): ListenerLoss | null {
  const lossBy = (measure: ListenerLoss["measure"], valueOf: (reception: Reception) => number): ListenerLoss[] =>
    valueOf(filed) < valueOf(today) ? [{ measure, after: valueOf(filed), before: valueOf(today) }] : [];
  const byGround =
    rounded(today.serviceKm2, 2) === rounded(filed.serviceKm2, 2)
      ? lossBy("share", ({ clearPct }) => rounded(clearPct, 1))
      : lossBy("area", ({ clearKm2 }) => rounded(clearKm2, 1));
  const isCounted = today.clearPeople !== null && filed.clearPeople !== null;
  const byPeople = isCounted ? lossBy("people", ({ clearPeople }) => Math.round(clearPeople!)) : [];
  // Centers of population are coarse, so a count of none says less than the ground does.
  return (filed.clearPeople ? [...byPeople, ...byGround] : [...byGround, ...byPeople]).at(0) ?? null;
}

/** Such as "from 12,400 people to 9,100". */
export function lossFigures({ measure, before, after }: ListenerLoss): string {
  if (measure === "people")
    return `from ${counted(before, "person", "people")} to ${after > 0 ? figure(after) : "almost none"}`;
  return measure === "share"
    ? `from ${figure(before, 1)}% of the coverage area to ${figure(after, 1)}%`
    : `from ${figure(before, 1)} sq km to ${figure(after, 1)}`;
}
