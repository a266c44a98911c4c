// The threats of a run, as the library's `alerts` lists them. The alerts of every kind are in study/alerts/.
import { facilityKey, nameOf, type Station } from "../../radio/station.js";
import { sortedBy } from "../../support/collections.js";
import type { Recommendation } from "../results.js";
import { backupText } from "./backup.js";
import { threatText } from "./threats.js";

export interface ThreatAlert {
  station: Station;
  /** Whether the previous run looked for it, and did not find it. */
  isNew: boolean;
  text: string;
}

/** One for each threat, the new ones first. `before` has the previous run's threats to each facility, where it kept them. */
export function threatAlerts(answers: Recommendation[], before: Map<string, string[]>): ThreatAlert[] {
  const alerts = answers.flatMap((answer) => {
    const { station, threats, filing, backup } = answer;
    const next =
      filing && filing.station.channel !== station.channel
        ? `Its filing moves it to channel ${filing.station.channel}.`
        : backup
          ? `Its backup is ${backupText(backup, answer.study!)}.`
          : "It has no backup.";
    return threats.map((threat) => ({
      station,
      isNew: before.get(facilityKey(station))?.includes(threat.facility) === false,
      text: `${nameOf(station)} on channel ${station.channel} overlaps ${threatText(threat)}. ${next}`,
    }));
  });
  return sortedBy(alerts, ({ isNew }) => [Number(!isNew)]);
}
