// §73.509: overlap both ways under (a), one way under (b), and the exceptions of (d) and (e).
import { nameOf } from "../../radio/station.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { sortedBy, unique } from "../../support/collections.js";
import { listed, marginKmText, powerText, roundedDown } from "../../support/wording.js";
import { type Encounter, LEAST_USEFUL_W, MARGIN_CAP_KM, mostErpKw, tightestOf } from "../prohibited-overlap.js";
import { areaText, exactKm2, isReceived, overlapsByStation } from "./existing-overlap.js";
import {
  type Check,
  type Finding,
  findingsOf,
  knownHaatM,
  mayBeClassD,
  neighborText,
  type ProposalFacts,
  type ProposalKind,
} from "./finding.js";

function overlapText(encounter: Encounter, kind: ProposalKind): string {
  const { ownLevel, otherLevel, other, gapKm } = encounter;
  return (
    `${isReceived(encounter) ? "Received" : "Caused"}: the ${kind === "unchanged" ? "facility's" : "proposed"} ${ownLevel.fieldDbu} dBu contour overlaps the ` +
    `${otherLevel.fieldDbu} dBu contour of ${neighborText(other)} by ${marginKmText(-gapKm)}, over ${areaText(exactKm2(encounter))}`
  );
}

/** What a finding assumed, where the records gave nothing. */
function assumedText(transmitters: Transmitter[]): string[] {
  return transmitters.flatMap((transmitter) => {
    const unknown = transmitter.patternSource === "unknown" ? ["no pattern, so peak ERP all round"] : [];
    const assumed = [...transmitter.assumptions, ...unknown];
    return assumed.length > 0 ? [`For ${nameOf(transmitter.station)}: ${assumed.join("; ")}.`] : [];
  });
}

function cureText(encounters: Encounter[], { erpKw }: Transmitter): string {
  const mostKw = mostErpKw(encounters, erpKw);
  if (1000 * mostKw < LEAST_USEFUL_W) return "No useful ERP passes from this site on this channel.";
  return `The most ERP that passes against every station is ${powerText(roundedDown(mostKw, 3))}.`;
}

function clearFinding(rule: string, { proposed, edition, encounters }: ProposalFacts): Finding {
  const { pass, lacking } = findingsOf(rule);
  if (knownHaatM(proposed) === null)
    return lacking("haat_m", "there is no overlap at the assumed 30 m, but a higher antenna reaches farther");
  if (mayBeClassD(proposed.station))
    return lacking(
      "class",
      "73.509(a) is met, but a Class D must also protect translators, LPFM and the commercial band",
    );
  const tightest = tightestOf(encounters.after);
  const margin = tightest
    ? `The least margin is ${marginKmText(tightest.gapKm)}, to ${neighborText(tightest.other)}.`
    : `No station that it must protect is within ${MARGIN_CAP_KM} km of its contours.`;
  const assumed = assumedText(tightest ? [proposed, tightest.other.transmitter] : [proposed]);
  return pass([`No prohibited overlap under the ${edition} rules. ${margin}`, ...assumed].join(" "), {
    restsOnList: true,
  });
}

export const contourOverlap: Check = (facts) => {
  const { proposed, licensed, kind, edition, encounters } = facts;
  const rule = proposed.station.stationClass === "D" ? "73.509(b)" : "73.509(a)";
  const { fail, note, lacking } = findingsOf(rule);
  if (proposed.station.erpKw === null) return [lacking("erp_kw", "contours depend on the power")];

  const touching = sortedBy(
    encounters.after.filter(({ overlaps }) => overlaps),
    ({ gapKm }) => [gapKm],
  );
  if (touching.length === 0) return [clearFinding(rule, facts)];

  const exceptions = touching
    .filter(({ isOverWater }) => isOverWater)
    .map((encounter) =>
      findingsOf("73.509(e)").note(
        `${overlapText(encounter, kind)}. The overlap lies wholly over water and is ignored; check it on a detailed map.`,
      ),
    );
  const failing: Encounter[] = [];
  for (const { after, comparison } of overlapsByStation(encounters)) {
    if (comparison) {
      const kept = findingsOf("73.509(d)", comparison.figures);
      const found = `The overlap with ${neighborText(after[0].other)} ${comparison.text}.`;
      const today = `The facility overlaps ${neighborText(after[0].other)} by ${marginKmText(after[0].gapKm)}, over ${areaText(comparison.figures.afterKm2)}.`;
      exceptions.push(
        comparison.figures.mayKeep
          ? kept.note(`${kind === "unchanged" ? today : found} The overlap may be kept.`)
          : kept.fail(`${found} The overlap may not be kept.`),
      );
    }
    if (!comparison?.figures.mayKeep) failing.push(...after);
  }
  if (licensed && !encounters.before && failing.length > 0) {
    const channels = `from ${licensed.station.channel} to ${proposed.station.channel}`;
    exceptions.push(findingsOf("73.509(d)").fail(`Overlap may not be kept in a change of channel, here ${channels}.`));
  }

  if (failing.length === 0) {
    const names = listed(unique(touching.map(({ other }) => nameOf(other.transmitter.station))), 5);
    const allowed = `There is overlap with ${names}, all of it allowed by ${listed(unique(exceptions.map((finding) => finding.rule)))}.`;
    return [note([allowed, ...assumedText([proposed])].join(" "), { restsOnList: true }), ...exceptions];
  }
  // Lower power never makes a kept overlap worse, so kept overlaps do not limit the ERP that is offered as a cure.
  const cure = cureText(
    encounters.after.filter((encounter) => failing.includes(encounter) || !encounter.isProhibited),
    proposed,
  );
  const failures = failing.map((encounter) =>
    fail(
      [
        `${overlapText(encounter, kind)}; the ${edition} rules allow none. ${cure}`,
        ...assumedText([proposed, encounter.other.transmitter]),
      ].join(" "),
    ),
  );
  return [...failures, ...exceptions];
};
