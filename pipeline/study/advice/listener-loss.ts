// Whether a move would serve fewer listeners clearly than today.

import { rounded } from "../../support/wording.js";
import type { ChannelResult } from "../results.js";

export interface ListenerLoss {
  measure: "people" | "area";
  /** As they are printed: whole people, or percent of the 60 dBu area. */
  after: number;
  before: number;
}

/** Null where the move loses by neither measure. */
export function listenerLoss(today: ChannelResult, moved: ChannelResult): ListenerLoss | null {
  const both = [moved, today];
  const losses = (["people", "area"] as const).map((measure): ListenerLoss => {
    const [after, before] = both.map(({ clearPeople, clearPct }) =>
      measure === "people" ? rounded(clearPeople ?? 0, 0) : rounded(clearPct, 1),
    );
    return { measure, after, before };
  });
  return losses.find(({ after, before }) => after < before) ?? null;
}
