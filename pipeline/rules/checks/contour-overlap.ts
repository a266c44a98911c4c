// §73.509: overlap both ways under (a), one way under (b), and the exceptions of (d) and (e).
import { offsetOf } from "../../geo/distance.js";
import { isReservedBand } from "../../radio/channels.js";
import { nameOf } from "../../radio/station.js";
import { PROTECTED, type Transmitter } from "../../radio/transmitter.js";
import { sortedBy, unique } from "../../support/collections.js";
import { kmText, listed, powerText, roundedDown } from "../../support/wording.js";
import { overWaterAround } from "../over-water.js";
import {
  bothWays,
  CLASS_D_LEVELS,
  Encounter,
  FULL_SERVICE_LEVELS,
  LEAST_USEFUL_W,
  MOST_APART,
  mostErpKw,
} from "../prohibited-overlap.js";
import { areaText, compareOverlap, exactKm2, isReceived } from "./existing-overlap.js";
import {
  type Application,
  type Check,
  type Finding,
  findingsOf,
  knownHaatM,
  mayBeClassD,
  neighborText,
} from "./finding.js";

/** A facility's encounters under the paragraph that governs the proposal. */
function encountersOf(own: Transmitter, { proposed, neighbors, edition }: Application): Encounter[] {
  const overWater = overWaterAround(
    own.station,
    Math.max(own.contour(FULL_SERVICE_LEVELS[0]).maxKm, own.contour(PROTECTED).maxKm),
  );
  return neighbors.flatMap(({ transmitter }) => {
    const { station } = transmitter;
    const apart = Math.abs(station.channel - own.station.channel);
    if (apart > MOST_APART) return [];
    const other = { transmitter, offset: offsetOf(own.station, station) };
    if (proposed.station.stationClass === "D")
      return [new Encounter(own, CLASS_D_LEVELS[edition][apart], other, PROTECTED, overWater)];
    return station.service === "FM" && isReservedBand(station.channel) ? bothWays(own, other, apart, overWater) : [];
  });
}

function overlapText(encounter: Encounter): string {
  const { ownLevel, otherLevel, other, gapKm } = encounter;
  return (
    `${isReceived(encounter) ? "Received" : "Caused"}: the proposed ${ownLevel.fieldDbu} dBu contour overlaps the ` +
    `${otherLevel.fieldDbu} dBu contour of ${neighborText(other)} by ${kmText(-gapKm)}, over ${areaText(exactKm2(encounter))}`
  );
}

/** What a finding stood on that the records did not give. */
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

function clearFinding(rule: string, encounters: Encounter[], { proposed, edition, doubts }: Application): Finding {
  const { pass, lacking } = findingsOf(rule);
  if (knownHaatM(proposed) === null)
    return lacking("haat_m", "there is no overlap at the assumed 30 m, but a higher antenna reaches farther");
  if (mayBeClassD(proposed.station))
    return lacking(
      "class",
      "73.509(a) is met, but a Class D must also protect translators, LPFM and the commercial band",
    );
  const [tightest] = sortedBy(encounters, ({ gapKm }) => [gapKm]);
  const margin = tightest
    ? `The least margin is ${kmText(tightest.gapKm)}, to ${neighborText(tightest.other)}.`
    : "No station that it must protect is within range.";
  const assumed = assumedText(tightest ? [proposed, tightest.other.transmitter] : [proposed]);
  return pass([`No prohibited overlap under the ${edition} rules. ${margin}`, ...assumed, ...doubts].join(" "));
}

export const contourOverlap: Check = (application) => {
  const { proposed, existing } = application;
  const rule = proposed.station.stationClass === "D" ? "73.509(b)" : "73.509(a)";
  const { fail, note, lacking } = findingsOf(rule);
  if (proposed.station.erpKw === null) return [lacking("erp_kw", "contours depend on the power")];
  const encounters = encountersOf(proposed, application);
  const touching = sortedBy(
    encounters.filter(({ overlaps }) => overlaps),
    ({ gapKm }) => [gapKm],
  );
  if (touching.length === 0) return [clearFinding(rule, encounters, application)];

  const kept = findingsOf("73.509(d)");
  const keepsChannel = existing?.station.channel === proposed.station.channel;
  const before = keepsChannel ? encountersOf(existing, application).filter(({ isProhibited }) => isProhibited) : [];
  const prohibited = touching.filter(({ isProhibited }) => isProhibited);
  const exceptions = touching
    .filter(({ isOverWater }) => isOverWater)
    .map((encounter) =>
      findingsOf("73.509(e)").note(
        `${overlapText(encounter)}. It lies wholly over water and is ignored; check it on a detailed map.`,
      ),
    );
  const failing: Encounter[] = [];
  for (const transmitter of unique(prohibited.map(({ other }) => other.transmitter))) {
    const [was, now] = [before, prohibited].map((list) =>
      list.filter(({ other }) => other.transmitter === transmitter),
    );
    const comparison = keepsChannel ? compareOverlap(was, now) : null;
    if (comparison) {
      const found = `The overlap with ${neighborText(now[0].other)} ${comparison.text}.`;
      exceptions.push(
        comparison.mayKeep ? kept.note(`${found} It may be kept.`) : kept.fail(`${found} It may not be kept.`),
      );
    }
    if (!comparison?.mayKeep) failing.push(...now);
  }
  if (existing && !keepsChannel && failing.length > 0) {
    exceptions.push(
      kept.fail(
        `Overlap may not be kept in a change of channel, here from ${existing.station.channel} to ${proposed.station.channel}.`,
      ),
    );
  }

  if (failing.length === 0) {
    const names = listed(unique(touching.map(({ other }) => nameOf(other.transmitter.station))), 5);
    const excused = `There is overlap with ${names}, all of it excused by ${listed(unique(exceptions.map((finding) => finding.rule)))}.`;
    return [note([excused, ...assumedText([proposed]), ...application.doubts].join(" ")), ...exceptions];
  }
  // Lower power never makes a kept overlap worse, so those do not limit the cure.
  const cure = cureText(
    encounters.filter((encounter) => failing.includes(encounter) || !prohibited.includes(encounter)),
    proposed,
  );
  const failures = failing.map((encounter) =>
    fail(
      [
        `${overlapText(encounter)}; the ${application.edition} rules allow none. ${cure}`,
        ...assumedText([proposed, encounter.other.transmitter]),
      ].join(" "),
    ),
  );
  return [...failures, ...exceptions];
};
