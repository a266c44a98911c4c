// The one proposal that a subject should file, and where it would go if it lost that channel.
import { isCommercial } from "../../radio/channels.js";
import { gravestOf } from "../../rules/conflict-kinds.js";
import { rounded } from "../../support/wording.js";
import { waiverCandidates } from "../channels/ranking.js";
import { type Judgment, obstaclesTo } from "../proposal/judgment.js";
import { type Backup, type ChannelResult, type Plan, type Remedy, resultOn, type Subject } from "../results.js";

/** The least share of its clear service that a remedy must keep to come before a waiver. */
const WORTHWHILE_KEPT_PCT = 50;

/** Passing channels that the rest of the batch has ruled out. */
export interface Unavailable {
  /** By the subjects that chose earlier. */
  taken: number[];
  /** By those and by any later one's move, which leaves them no use as a backup. */
  contested: number[];
}

export const ALL_AVAILABLE: Unavailable = { taken: [], contested: [] };

/** Its passing channels, the best first. */
export const openChannels = (channels: ChannelResult[], without: number[] = []): ChannelResult[] =>
  channels.filter(({ channel, verdict }) => verdict === "pass" && !without.includes(channel));

/** A station licensed on a commercial channel has done what step 1 asks, and only a primary station can displace it. */
export const mayKeepOverlap = (isLicensed: boolean, present: ChannelResult): boolean =>
  isLicensed &&
  isCommercial(present.channel) &&
  present.verdict === "fail" &&
  gravestOf(present.conflicts) !== "primary";

type JudgeOn = (channel: number) => Promise<Judgment>;

/** The first option that is sound; failing that, the first that wants only the consent of TV channel 6. */
export async function backupOf(
  channels: ChannelResult[],
  remedies: Remedy[],
  ruledOut: number[],
  judgeOn: JudgeOn,
): Promise<Backup | null> {
  const asIs =
    (need: "nothing" | "waiver") =>
    ({ channel }: ChannelResult): Backup => ({ channel, needs: [need], remedy: null });
  const remedied = (remedy: Remedy): Backup => ({ channel: remedy.station.channel, needs: [remedy.kind], remedy });
  const options = [
    ...openChannels(channels).map(asIs("nothing")),
    ...remedies.filter(({ clearKeptPct }) => rounded(clearKeptPct, 1) >= WORTHWHILE_KEPT_PCT).map(remedied),
    ...waiverCandidates(channels).map(asIs("waiver")),
    ...remedies.map(remedied),
  ].filter(({ channel }) => !ruledOut.includes(channel));

  let withConsent: Backup | null = null;
  for (const option of options) {
    const obstacles = obstaclesTo(option.remedy?.judgment ?? (await judgeOn(option.channel)));
    if (obstacles.length === 0) return option;
    if (obstacles.every((reason) => reason === "tv6-consent"))
      withConsent ??= { ...option, needs: [...option.needs.filter((need) => need !== "nothing"), "tv6-consent"] };
  }
  return withConsent;
}

export async function planFor(
  { station, isLicensed }: Pick<Subject, "station" | "isLicensed">,
  channels: ChannelResult[],
  remedies: Remedy[],
  { taken, contested }: Unavailable,
  judgeOn: JudgeOn,
): Promise<Plan> {
  const [chosen] = openChannels(channels, taken);
  const stays = !chosen || mayKeepOverlap(isLicensed, resultOn({ channels }, station.channel));
  const best = chosen ? await judgeOn(chosen.channel) : null;
  const proposal = stays ? await judgeOn(station.channel) : best!;
  return {
    proposal,
    best,
    backup: await backupOf(channels, remedies, [proposal.station.channel, ...contested], judgeOn),
  };
}
