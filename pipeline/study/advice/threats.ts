// A Class D station is secondary (§73.512(d)), and loses its channel when a full-service station is built close by.
import { facilityKey, hasCall, nameOf, type Station } from "../../radio/station.js";
import type { Encounter } from "../../rules/prohibited-overlap.js";
import { isAuthorized, isFullService, type StatusKind, statusKindOf } from "../../rules/records.js";
import { sortedBy, uniqueBy } from "../../support/collections.js";
import { kmText } from "../../support/wording.js";
import type { Threat } from "../results.js";

/** From the encounters of the subject's present channel, with the protected stations and the pending ones. The deepest first. */
export function threatsAmong(encounters: Encounter[], presentChannel: number): Threat[] {
  const stationOf = ({ other }: Encounter): Station => other.transmitter.station;
  const overlapped = encounters.filter(
    (encounter) =>
      isFullService(stationOf(encounter)) &&
      Math.abs(stationOf(encounter).channel - presentChannel) <= 1 &&
      encounter.isProhibited,
  );
  const ofKinds = (...kinds: StatusKind[]): Encounter[] =>
    overlapped.filter((encounter) => kinds.includes(statusKindOf(stationOf(encounter).status)));
  const licensed = ofKinds("license").map((encounter) => facilityKey(stationOf(encounter)));

  const threats = sortedBy(ofKinds("permit", "pending"), ({ gapKm }) => [gapKm]).map((encounter): Threat => {
    const station = stationOf(encounter);
    return {
      // Lists in a cell have spaces between their items.
      name: (hasCall(station) ? station.call : station.fileNumber || nameOf(station)).replace(/\s+/g, "-"),
      facility: facilityKey(station),
      isPending: !isAuthorized(station),
      channel: station.channel,
      distanceKm: encounter.other.offset.distanceKm,
      marginKm: encounter.gapKm,
    };
  });
  return uniqueBy(
    threats.filter(({ facility }) => !licensed.includes(facility)),
    ({ facility }) => facility,
  );
}

export const threatNames = (threats: Pick<Threat, "name">[]): string[] => threats.map(({ name }) => name).sort();

export const threatText = ({ name, isPending, channel, distanceKm }: Threat): string =>
  `${name}, a full-service ${isPending ? "application" : "permit"} on channel ${channel}, ${kmText(distanceKm)} away`;
