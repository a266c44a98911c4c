// Where a subject would go if it lost its filing's channel.

import type { Site } from "../../geo/distance.js";
import { coveringRadiusM } from "../../rules/waiver.js";
import { figure, kmText, listed, powerText, rounded } from "../../support/wording.js";
import { waiverCandidates } from "../channels/ranking.js";
import { openChannels, resultOn } from "../lookup.js";
import { obstaclesAmong } from "../proposal/judgment.js";
import type { DraftJudgment, DraftRemedy } from "../drafts.js";
import type { Backup, ChannelResult, ChannelStudy, Contours } from "../results.js";
import { type Occupant, occupantOf } from "./clash.js";

/** The least share of its clear service that a remedy must keep to come before a waiver. */
const WORTHWHILE_KEPT_PCT = 50;
/** A waiver that would harm listeners farther than this from the antenna comes after any remedy. */
const MODEST_WAIVER_RADIUS_M = 100;

type DraftBackup = Backup<DraftJudgment>;

const isWide = ({ waiverRadiusM }: ChannelResult): boolean => waiverRadiusM! > MODEST_WAIVER_RADIUS_M;

/** Of the options that are open, the first that is sound; failing that, the first that wants only TV channel 6's consent. */
export async function backupOf(
  channels: ChannelResult[],
  remedies: DraftRemedy[],
  isOpen: (option: DraftBackup) => boolean,
  judgeOn: (channel: number) => Promise<DraftJudgment>,
): Promise<DraftBackup | null> {
  const asIs =
    (need: "nothing" | "waiver") =>
    ({ channel }: ChannelResult): DraftBackup => ({ channel, needs: [need], remedy: null });
  const remedied = (remedy: DraftRemedy): DraftBackup => ({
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

  let withConsent: DraftBackup | null = null;
  for (const option of options) {
    if (!isOpen(option)) continue;
    const obstacles = obstaclesAmong((option.remedy?.judgment ?? (await judgeOn(option.channel))).reasonsSoFar);
    if (obstacles.length === 0) return option;
    if (obstacles.every((reason) => reason === "tv6-consent"))
      withConsent ??= { ...option, needs: [...option.needs.filter((need) => need !== "nothing"), "tv6-consent"] };
  }
  return withConsent;
}

/** A backup as it would be built: a remedy has its own site and contours. */
export const builtBackup = ({ channel, remedy }: Backup<unknown>, site: Site, contours: Contours): Occupant =>
  occupantOf(remedy?.station ?? site, remedy?.contours ?? contours, channel);

/** A backup with its whole price, such as "channel 250, with a waiver". */
export function backupText({ channel, needs, remedy }: Backup, study: ChannelStudy): string {
  const result = resultOn(study, channel);
  const prices: Record<Backup["needs"][number], () => string> = {
    nothing: () => "",
    power: () => `power cut to ${powerText(remedy!.erpKw)}`,
    pattern: () => `a directional antenna${remedy!.erpKw < study.erpKw ? ` cut to ${powerText(remedy!.erpKw)}` : ""}`,
    site: () => `a site ${kmText(remedy!.movedKm)} away`,
    waiver: () =>
      `a waiver${isWide(result) ? ` of ${figure(coveringRadiusM(result.waiverRadiusM!), 1)} m radius` : ""}`,
    "tv6-consent": () => "TV 6 consent",
  };
  const price = listed(needs.map((need) => prices[need]()).filter(Boolean));
  return `channel ${channel}${price && `, with ${price}`}`;
}
