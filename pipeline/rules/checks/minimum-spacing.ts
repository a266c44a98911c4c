// §73.507: minimum distances to commercial-band stations, and to Canadian and Mexican ones on any channel.
import { stateAt } from "../../geo/states.js";
import { zoneIn } from "../../geo/zones.js";
import { classDistanceKm, classesOf, classNamed, isWithinClass } from "../../radio/classes.js";
import { MIN_HAAT_M } from "../../radio/curves.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { sortedBy } from "../../support/collections.js";
import { kmText } from "../../support/wording.js";
import type { Neighbor } from "../prohibited-overlap.js";
import { isFullService } from "../records.js";
import { domesticSpacingKm, isShortSpaced, shortOfKm, treatySpacingKm } from "../spacing.js";
import { type Check, findingsOf, knownHaatM, mayBeClassD, neighborText } from "./finding.js";

/** The treaty with Mexico calls a facility of this size Class A, and a larger one within the US Class A it calls AA. */
const MEXICAN_CLASS_A = { name: "A", maxErpKw: 3, referenceHaatM: 100 };

/** The class named, unless the facilities need a larger one, whose spacing must then be met. */
function classToJudge(proposed: Transmitter): string {
  const { station } = proposed;
  const state = stateAt(station);
  const named = classNamed(station.stationClass, state);
  const fits = (limits: typeof MEXICAN_CLASS_A): boolean =>
    isWithinClass(limits, station.erpKw ?? 0, knownHaatM(proposed) ?? MIN_HAAT_M);
  if (named && fits(named)) return named.name;
  const classes = classesOf(zoneIn(station, state), state);
  const needed = classes.find(fits) ?? classes.at(-1)!;
  return named && classDistanceKm(named) > classDistanceKm(needed) ? named.name : needed.name;
}

function requiredKm(
  proposed: Transmitter,
  stationClass: string,
  { transmitter: { station } }: Neighbor,
): number | null {
  const { channel } = proposed.station;
  if (station.country === "CA") return treatySpacingKm("CA", { stationClass, channel }, station);
  if (station.country !== "MX") return domesticSpacingKm({ stationClass, channel }, station);
  const haatM = knownHaatM(proposed);
  const isSmall = haatM !== null && isWithinClass(MEXICAN_CLASS_A, proposed.erpKw, haatM);
  return treatySpacingKm(
    "MX",
    { stationClass: stationClass === "A" && !isSmall ? "AA" : stationClass, channel },
    station,
  );
}

export const minimumSpacing: Check = ({ proposed, spaced: neighbors }) => {
  const { pass, fail, note, lacking } = findingsOf("73.507");
  const { station } = proposed;
  if (station.stationClass === "D") return [pass("Minimum spacing does not apply to Class D.")];
  if (mayBeClassD(station)) return [lacking("class", "spacing depends on the class, and does not bind Class D")];

  const stationClass = classToJudge(proposed);
  const as =
    stationClass === station.stationClass
      ? `Class ${stationClass}`
      : `Class ${stationClass}, which its facilities need,`;
  const spaced = neighbors.flatMap((neighbor) => {
    const km = isFullService(neighbor.transmitter.station) ? requiredKm(proposed, stationClass, neighbor) : null;
    return km === null ? [] : [{ neighbor, km, spareKm: neighbor.offset.distanceKm - shortOfKm(km) }];
  });
  const byRoom = sortedBy(spaced, ({ spareKm }) => [spareKm]);
  const found = ({ neighbor, km }: (typeof spaced)[number]): string =>
    `${as} must be ${km} km from ${neighborText(neighbor)}; the distance rounds to ${Math.round(neighbor.offset.distanceKm)} km.`;

  const short = byRoom.filter(({ neighbor, km }) => isShortSpaced(neighbor.offset.distanceKm, km));
  if (short.length > 0) {
    return short.map((spacing) => {
      const isTreaty = ["CA", "MX"].includes(spacing.neighbor.transmitter.station.country);
      const treaty = isTreaty
        ? " The treaty allows a contour showing in place of this table, which is not studied here."
        : "";
      return fail(
        `${found(spacing)} Move the site at least ${kmText(Math.ceil(-spacing.spareKm * 10) / 10 || 0.1)} farther away, or change channel.${treaty}`,
      );
    });
  }
  if (station.stationClass === "")
    return [lacking("class", `the spacing of Class ${stationClass} is met, but a larger class needs more`)];
  if (!classNamed(station.stationClass))
    return [
      note(
        `The class column has "${station.stationClass}", which is no FM class; the spacing of Class ${stationClass} is met.`,
      ),
    ];
  const tightest =
    byRoom.length > 0
      ? `The tightest: ${found(byRoom[0])}`
      : "No station on a related channel is within range of the tables.";
  return [pass(`Every minimum distance is met. ${tightest}`, { restsOnList: true })];
};
