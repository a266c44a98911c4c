// A Class D station is secondary, and can lose its channel when a full-service station is built close by.

import { isCommercial } from "../../radio/channels.js";
import { hasCall } from "../../radio/station.js";
import { conflictKind, patternCouldClear } from "../../rules/conflict-kinds.js";
import { isAuthorized, isFullService, stageOf } from "../../rules/records.js";
import { sortedBy, uniqueBy } from "../../support/collections.js";
import { asOneWord, kmText } from "../../support/wording.js";
import { otherOf } from "../plain-data.js";
import type { StudiedFacility } from "../proposal/studied-facility.js";
import type { FullServiceOverlap, Threat, Watch } from "../results.js";
import type { Loaded } from "../table/station-table.js";

/** An overlap that is less than this much deeper than a licensed one is no news. */
const DEEPER_KM = 1;

async function overlapsOn(
  facility: StudiedFacility,
  ownChannel: number,
  watched: FullServiceOverlap["watched"],
): Promise<FullServiceOverlap[]> {
  const tests = await facility.tests();
  return [...tests.encounters(ownChannel), ...tests.pendingEncounters(ownChannel)]
    .filter((encounter) => isFullService(encounter.other.transmitter.station) && encounter.isProhibited)
    .map((encounter) => {
      const { transmitter } = encounter.other;
      const { station } = transmitter;
      const other = otherOf(encounter.other as Loaded);
      return {
        name: asOneWord(hasCall(station) ? station.call : station.fileNumber || other.name),
        facility: other.facility,
        isPending: !isAuthorized(station),
        channel: station.channel,
        distanceKm: other.distanceKm,
        marginKm: encounter.gapKm,
        other,
        stage: stageOf(station),
        kind: conflictKind(transmitter, ownChannel, patternCouldClear(encounter)),
        watched,
        ownChannel,
      };
    });
}

/** Watches the facility that a subject is authorized for, and the one that it has filed for, if any. */
export async function watchOf(
  subject: StudiedFacility,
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

/** One for each facility, which is its permit where it has an application too. The deepest come first. */
export function threatsIn({ overlaps }: Watch): FullServiceOverlap[] {
  const permitsFirst = sortedBy(
    overlaps.filter((overlap) => isThreat(overlap, overlaps)),
    ({ isPending }) => [Number(isPending)],
  );
  return sortedBy(
    uniqueBy(permitsFirst, ({ facility }) => facility),
    ({ marginKm }) => [marginKm],
  );
}

export const threatNames = (threats: Pick<Threat, "name">[]): string[] => threats.map(({ name }) => name).sort();

export const threatText = ({ name, isPending, channel, distanceKm }: Threat): string =>
  `${name}, a full-service ${isPending ? "application" : "permit"} on channel ${channel}, ${kmText(distanceKm)} away`;
