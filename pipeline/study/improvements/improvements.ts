// Searches channel and power together for the most listeners that a station could lawfully have.
import { isCommercial } from "../../radio/channels.js";
import { Transmitter } from "../../radio/transmitter.js";
import { CLASS_D_LEVELS, MOST_APART } from "../../rules/prohibited-overlap.js";
import { MODEST_WAIVER_RADIUS_M } from "../../rules/waiver.js";
import { sortedBy } from "../../support/collections.js";
import { type Occupant, occupantOf } from "../channels/clash.js";
import { waiverCandidates } from "../channels/ranking.js";
import { interferersOn, receptionIn, receptionsOf } from "../channels/reception.js";
import { openChannels } from "../lookup.js";
import { contoursOf } from "../plain-data.js";
import { judge, obstaclesAmong } from "../proposal/judgment.js";
import { StudiedFacility } from "../proposal/studied-facility.js";
import type { ChannelStudy, Filing, Improvement, Reception, Watch } from "../results.js";
import { clearServiceMeasure, type ClearServiceMeasure } from "./gain.js";
import { improvementDetail } from "./improvement-text.js";
import { PowerSearch } from "./most-erp.js";

/** An improvement must serve this many times as much as the baseline, and as any improvement before it. */
const LEAST_GAIN = 1.25;

/** A facility on a channel that may be an improvement. */
interface Candidate {
  channel: number;
  own: Transmitter;
  reception: Reception;
}

/** A channel, with a figure that its clear service cannot exceed, and the step that finds the true one. */
interface Prospect {
  channel: number;
  bound: number;
  candidate(): Promise<Candidate>;
}

/**
 * Gives candidates in order of clear service and then of channel, down to `least`. A channel is worked out only when
 * its bound could still put it first, which spares nearly all of them.
 */
async function* bestFirst(
  prospects: Prospect[],
  valueOf: (candidate: Candidate) => number,
  least: number,
): AsyncGenerator<Candidate> {
  let queue: (Prospect & { known?: Candidate })[] = prospects;
  for (;;) {
    const [first, ...rest] = sortedBy(
      queue.filter(({ bound }) => bound >= least),
      ({ bound, channel }) => [-bound, channel],
    );
    if (!first) return;
    if (first.known) yield first.known;
    const known = first.known ? null : await first.candidate();
    queue = known ? [{ ...first, known, bound: valueOf(known) }, ...rest] : rest;
  }
}

/** The channels that pass, each at its most ERP or at today's, whichever is higher. */
async function raisedProspects(
  facility: StudiedFacility,
  study: ChannelStudy,
  channels: number[],
  measure: ClearServiceMeasure,
): Promise<Prospect[]> {
  const { table, population } = facility.context;
  const today = facility.transmitter;
  const search = new PowerSearch(facility);
  const { strongest } = search;
  const asToday = (channel: number): Candidate => ({ channel, own: today, reception: receptionIn(study, channel) });
  if (strongest.erpKw <= today.erpKw || channels.length === 0)
    return channels.map((channel) => settled(asToday(channel), measure));

  // Less power never serves more, so the service at the ceiling bounds every channel.
  const heard = await interferersOn(table, strongest, channels);
  return receptionsOf(strongest, heard, population, channels).map((atCeiling, i): Prospect => {
    const channel = channels[i];
    return {
      channel,
      bound: Math.max(measure.of(atCeiling), measure.of(receptionIn(study, channel))),
      async candidate() {
        const own = await search.atMostErp(channel);
        if (!own || own.erpKw <= today.erpKw) return asToday(channel);
        const near = heard.filter(({ entry }) => Math.abs(entry.station.channel - channel) <= MOST_APART);
        return {
          channel,
          own,
          reception: own === strongest ? atCeiling : receptionsOf(own, near, population, [channel])[0],
        };
      },
    };
  });
}

const settled = (candidate: Candidate, measure: ClearServiceMeasure): Prospect => ({
  channel: candidate.channel,
  bound: measure.of(candidate.reception),
  candidate: async () => candidate,
});

/** Judges a candidate as `check` would judge its row. Null unless it is sound, and fails no rule but one that it asks to have waived. */
async function judged(
  facility: StudiedFacility,
  kind: Improvement["kind"],
  { channel, own }: Candidate,
): Promise<Pick<Improvement, "station" | "judgment" | "marginKm" | "limiting" | "waiverRadiusM"> | null> {
  const isRaised = own !== facility.transmitter;
  // A row with a blank transmitter output inherits the license's, so the improvement is judged with that too.
  const station = {
    ...own.station,
    channel,
    ...(isRaised && { tpoW: facility.licensed?.transmitter.station.tpoW ?? null }),
  };
  const proposed = isRaised ? await facility.asProposed(station) : facility;
  const judgment = await judge(proposed, channel, true);
  const isSound = obstaclesAmong(judgment.unfitReasons).length === 0 && !judgment.unfitReasons.includes("fails-rule");
  if (!isSound || judgment.needsWaiver !== (kind === "waiver")) return null;
  const { marginKm, limiting, waiverRadiusM } = await (await proposed.tests()).on(channel);
  return { station, judgment, marginKm, limiting, waiverRadiusM };
}

/** `isClearOfMoves` tests a facility against the other subjects' filings. */
export async function improvementsOf(
  facility: StudiedFacility,
  filing: Filing,
  watch: Watch,
  isClearOfMoves: (own: Occupant) => boolean,
): Promise<Improvement[]> {
  const { method } = facility.context;
  const {
    study,
    station: { channel: filingChannel },
  } = filing;
  const measure = clearServiceMeasure(method.rankBy, watch.reception);
  const isOtherCommercial = ({ channel }: { channel: number }): boolean =>
    isCommercial(channel) && channel !== filingChannel;
  const passing = openChannels(study.channels).filter(
    (result) => isOtherCommercial(result) || result.channel === filingChannel,
  );
  const raised = await raisedProspects(
    facility,
    study,
    passing.map(({ channel }) => channel),
    measure,
  );
  const prospects: [Improvement["kind"], Prospect[]][] = [
    ["power", raised.filter(({ channel }) => channel === filingChannel)],
    ["channel", raised.filter(isOtherCommercial)],
    [
      "waiver",
      waiverCandidates(study.channels)
        .filter((result) => isOtherCommercial(result) && result.waiverRadiusM! <= MODEST_WAIVER_RADIUS_M)
        .filter(
          ({ channel }) => channel !== watch.authorizedChannel && channel !== facility.transmitter.station.channel,
        )
        .map(({ channel }) =>
          settled({ channel, own: facility.transmitter, reception: receptionIn(study, channel) }, measure),
        ),
    ],
  ];

  const found: Improvement[] = [];
  let baseline = Math.max(measure.of(filing.reception), measure.of(watch.reception));
  for (const [kind, ofKind] of prospects) {
    for await (const candidate of bestFirst(ofKind, ({ reception }) => measure.of(reception), LEAST_GAIN * baseline)) {
      const { channel, own, reception } = candidate;
      const gainPct = measure.gainPct(reception);
      const contours = contoursOf(own, CLASS_D_LEVELS[method.rules]);
      const proposal =
        gainPct > 0 &&
        isClearOfMoves(occupantOf(own.station, contours, channel)) &&
        (await judged(facility, kind, candidate));
      if (!proposal) continue;
      const improvement = { kind, erpKw: own.erpKw, ...reception, gainPct, ...proposal, contours };
      found.push({ ...improvement, detail: improvementDetail(improvement, watch.reception) });
      baseline = measure.of(reception);
      break;
    }
  }
  return found;
}
