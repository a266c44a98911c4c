// A Class D station is secondary, and can lose its channel when a full-service station is built close by.

import { isCommercial } from "../../radio/channels.js";
import { facilityKey, type Station } from "../../radio/station.js";
import { isSameEngineering } from "../../rules/change-class.js";
import { conflictKind, eitherPatternCouldClear } from "../../rules/conflict-kinds.js";
import { isAuthorized, isFullService } from "../../rules/records.js";
import { sortedBy, uniqueBy } from "../../support/collections.js";
import { receptionIn, receptionOn } from "../channels/reception.js";
import { namedOther } from "../plain-data.js";
import type { StudiedFacility } from "../proposal/studied-facility.js";
import type { ChannelStudy, FullServiceOverlap, Threat, Watch } from "../results.js";
import type { DrawnNeighbor } from "../table/station-table.js";

/** An overlap must be this much deeper than an existing one to count as a new threat. */
export const DEEPER_KM = 1;

async function overlapsOn(
  facility: StudiedFacility,
  ownChannel: number,
  watched: FullServiceOverlap["watched"],
): Promise<FullServiceOverlap[]> {
  const tests = await facility.tests();
  const pending = tests.pendingEncounters(ownChannel).map(({ other }) => other.transmitter.station);
  return [...tests.encounters(ownChannel), ...tests.pendingEncounters(ownChannel)]
    .filter((encounter) => isFullService(encounter.other.transmitter.station) && encounter.isProhibited)
    .map((encounter) => {
      const { transmitter } = encounter.other;
      const { station } = transmitter;
      const record = namedOther(encounter.other as DrawnNeighbor);
      return {
        ...record,
        facility: record.other.facility,
        isPending: !isAuthorized(station),
        channel: station.channel,
        distanceKm: record.other.distanceKm,
        marginKm: encounter.gapKm,
        country: station.country,
        isTesting: record.stage === "permit" && pending.some((application) => repeatsPermit(application, station)),
        kind: conflictKind(transmitter, ownChannel, eitherPatternCouldClear(encounter)),
        watched,
        ownChannel,
      };
    });
}

const repeatsPermit = (application: Station, permit: Station): boolean =>
  facilityKey(application) === facilityKey(permit) && isSameEngineering(application, permit);

/** Watches the facility that a subject is authorized for, and the one that it has filed for, if any. */
export async function watchOf(
  subject: StudiedFacility,
  study: ChannelStudy,
  filed: { facility: StudiedFacility; channel: number } | null,
): Promise<Watch> {
  const { facility, channel } = subject.authorized;
  const overlaps = [
    ...(await overlapsOn(facility, channel, "authorized")),
    ...(filed ? await overlapsOn(filed.facility, filed.channel, "filed") : []),
  ];
  return {
    authorizedChannel: channel,
    primaryConflicts: (await subject.authorizedConflicts()).filter(({ kind }) => kind === "primary"),
    overlaps: sortedBy(overlaps, ({ marginKm }) => [marginKm]),
    reception:
      facility === subject
        ? receptionIn(study, channel)
        : await receptionOn(subject.context, facility.transmitter, channel),
  };
}

export const isSameOrNext = ({ channel, ownChannel }: Pick<FullServiceOverlap, "channel" | "ownChannel">): boolean =>
  Math.abs(channel - ownChannel) <= 1;

export type OverlapDepth = Pick<FullServiceOverlap, "channel" | "ownChannel" | "marginKm">;

/** Whether an overlap on the same or the next channel is new, or much deeper than an earlier one. */
export const isWorseThan = (now: OverlapDepth, before: OverlapDepth): boolean =>
  isSameOrNext(now) && (!isSameOrNext(before) || before.marginKm - now.marginKm >= DEEPER_KM);

function isThreat(overlap: FullServiceOverlap, all: FullServiceOverlap[]): boolean {
  if (overlap.stage === "licensed" || overlap.kind === "deleted") return false;
  const licenses = all.filter(
    ({ facility, watched, stage }) =>
      facility === overlap.facility && watched === overlap.watched && stage === "licensed",
  );
  if (isSameOrNext(overlap)) return licenses.every((license) => isWorseThan(overlap, license));
  // §73.512(d) covers overlap two or three channels away too, but only with a commercial station.
  return isCommercial(overlap.channel) && licenses.length === 0;
}

/** One threat for each facility: the record that is furthest along. The deepest come first. */
export function threatsIn({ overlaps }: Watch): FullServiceOverlap[] {
  const permitsFirst = sortedBy(
    overlaps.filter((overlap) => isThreat(overlap, overlaps)),
    ({ isPending, isTesting }) => [Number(isPending), Number(!isTesting)],
  );
  return sortedBy(
    uniqueBy(permitsFirst, ({ facility }) => facility),
    ({ marginKm }) => [marginKm],
  );
}

export const threatNames = (threats: Pick<Threat, "name">[]): string[] => threats.map(({ name }) => name).sort();
