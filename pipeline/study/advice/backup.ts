// Where a subject would go if it lost its filing's channel.

import type { Site } from "../../geo/distance.js";
import { isCommercial } from "../../radio/channels.js";
import { MOST_APART } from "../../rules/prohibited-overlap.js";
import { MODEST_WAIVER_RADIUS_M, waiverText } from "../../rules/waiver.js";
import { kmText, listed, powerText, rounded } from "../../support/wording.js";
import { type Occupant, occupantOf } from "../channels/clash.js";
import { isAtRisk, waiverCandidates } from "../channels/ranking.js";
import { openChannels, resultOn } from "../lookup.js";
import { obstaclesAmong } from "../proposal/judgment.js";
import type { Backup, ChannelResult, ChannelStudy, Contours, Judgment, Remedy } from "../results.js";

/** The least share of its clear service that a remedy must keep to come before a waiver. */
const WORTHWHILE_KEPT_PCT = 50;
/** A backup that is farther from the filing's channel may have this many points less of its area clear. */
const FARTHER_WITHIN_PCT = 10;

const isWide = ({ waiverRadiusM }: ChannelResult): boolean => waiverRadiusM! > MODEST_WAIVER_RADIUS_M;

/** The subject's filing, and the tests that a backup must pass. */
export interface BackupSearch {
  filingChannel: number;
  /** Whether an option overlaps no threat, and is clear of the other subjects' filings. */
  isOpen(option: Backup): boolean;
  judgeOn(channel: number): Promise<Judgment>;
}

/**
 * One newcomer often takes neighboring channels together. So these are the free commercial channels that are more than
 * three from the filing's, and nearly as good as the best.
 */
function fartherThan(best: ChannelResult, channels: ChannelResult[], filingChannel: number): ChannelResult[] {
  return openChannels(channels).filter(
    (result) =>
      isCommercial(result.channel) &&
      Math.abs(result.channel - filingChannel) > MOST_APART &&
      !isAtRisk(result) &&
      rounded(result.clearPct, 1) >= rounded(best.clearPct, 1) - FARTHER_WITHIN_PCT - 1e-9,
  );
}

/** The first option that is open and sound; failing that, the first that wants only TV channel 6's consent. */
export async function backupOf(
  channels: ChannelResult[],
  remedies: Remedy[],
  { filingChannel, isOpen, judgeOn }: BackupSearch,
): Promise<Backup | null> {
  const asIs =
    (need: "nothing" | "waiver") =>
    ({ channel }: ChannelResult): Backup => ({ channel, needs: [need], remedy: null });
  const remedied = (remedy: Remedy): Backup => ({
    channel: remedy.station.channel,
    needs: [remedy.kind],
    remedy,
  });
  const waivers = waiverCandidates(channels);
  const options = [
    ...openChannels(channels).map(asIs("nothing")),
    ...remedies.filter(({ clearKeptPct }) => rounded(clearKeptPct, 1) >= WORTHWHILE_KEPT_PCT).map(remedied),
    ...waivers.filter((result) => !isWide(result)).map(asIs("waiver")),
    ...remedies.map(remedied),
    ...waivers.filter(isWide).map(asIs("waiver")),
  ];

  async function firstSound(some: Backup[]): Promise<Backup | null> {
    let withConsent: Backup | null = null;
    for (const option of some) {
      if (option.channel === filingChannel || !isOpen(option)) continue;
      const obstacles = obstaclesAmong((option.remedy?.judgment ?? (await judgeOn(option.channel))).unfitReasons);
      if (obstacles.length === 0) return option;
      if (obstacles.every((reason) => reason === "tv6-consent"))
        withConsent ??= { ...option, needs: [...option.needs.filter((need) => need !== "nothing"), "tv6-consent"] };
    }
    return withConsent;
  }

  const best = await firstSound(options);
  if (!best?.needs.includes("nothing") || !isCommercial(best.channel)) return best;
  const farther = fartherThan(resultOn({ channels }, best.channel), channels, filingChannel);
  return (await firstSound(farther.map(asIs("nothing")))) ?? best;
}

/** A backup as it would be built: a remedy has its own site and contours. */
export const builtBackup = ({ channel, remedy }: Backup, site: Site, contours: Contours): Occupant =>
  occupantOf(remedy?.station ?? site, remedy?.contours ?? contours, channel);

/** A backup with its whole price, such as "channel 250, with a waiver". */
export function backupText(backup: Backup, study: ChannelStudy): string {
  const price = backupPrice(backup, study);
  return `channel ${backup.channel}${price && `, with ${price}`}`;
}

/** What a backup needs besides the change of channel; empty where it needs nothing. */
export function backupPrice({ channel, needs, remedy }: Backup, study: ChannelStudy): string {
  const result = resultOn(study, channel);
  const prices: Record<Backup["needs"][number], () => string> = {
    nothing: () => "",
    power: () => `power cut to ${powerText(remedy!.erpKw)}`,
    pattern: () => `a directional antenna${remedy!.erpKw < study.erpKw ? ` cut to ${powerText(remedy!.erpKw)}` : ""}`,
    site: () => `a site ${kmText(remedy!.movedKm)} away`,
    waiver: () => (isWide(result) ? waiverText(result.waiverRadiusM!) : "a waiver"),
    "tv6-consent": () => "TV 6 consent",
  };
  return listed(needs.map((need) => prices[need]()).filter(Boolean));
}
