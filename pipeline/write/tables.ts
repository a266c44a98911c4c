// The columns of a run's CSV files.
import { frequencyMhz } from "../radio/channels.js";
import { patternText } from "../radio/pattern.js";
import { facilityOrder, type Station } from "../radio/station.js";
import type { Problem } from "../read/problems.js";
import type { Edition } from "../rules/prohibited-overlap.js";
import { coveringRadiusM } from "../rules/waiver.js";
import { figuresByColumn } from "../study/advice/needs.js";
import { threatNames } from "../study/advice/threats.js";
import type { AnyAlert } from "../study/alerts/alert.js";
import type {} from "../study/alerts/kinds.js";
import type { Change } from "../study/batch/changes.js";
import type { Studied } from "../study/batch/settle.js";
import { type Caveat, caveatsOf } from "../study/caveats.js";
import { lowerPowerChannels, waiverCandidates } from "../study/channels/ranking.js";
import { isTerrainCaveat } from "../study/channels/scan.js";
import { presentOf, shownOf } from "../study/lookup.js";
import { communityIn, listCaveats } from "../study/proposal/judgment.js";
import type {
  ChannelResult,
  Conflict,
  Improvement,
  Reception,
  Recommendation,
  Remedy,
  SubjectStudy,
} from "../study/results.js";
import { sortedBy, unique } from "../support/collections.js";
import { rounded, roundedDown, roundedMarginKm } from "../support/wording.js";
import { csvRows, type Layout } from "./csv.js";

const MOST_LISTED = 5;

const maybe = <T>(value: T | null | undefined, cellOf: (value: T) => number): number | null =>
  value === null || value === undefined ? null : cellOf(value);
export const to = (decimals: number, value: number | null | undefined): number | null =>
  maybe(value, (v) => rounded(v, decimals));
const channelList = (results: ChannelResult[]): string =>
  results
    .slice(0, MOST_LISTED)
    .map(({ channel }) => channel)
    .join(" ");

/** The most ERP is rounded down, so that the figure shown still passes. */
const maxErpW = (result: ChannelResult): number => (result.maxErpW < 0.001 ? 0 : roundedDown(result.maxErpW, 4));
const waiverRadiusM = (result: Pick<ChannelResult, "waiverRadiusM">): number | null =>
  maybe(result.waiverRadiusM, coveringRadiusM);

export const IDENTITY: Layout<{ station: Pick<Station, "facilityId" | "call"> }> = {
  facility_id: ({ station }) => station.facilityId,
  call: ({ station }) => station.call,
};

export const recommendationsLayout = (edition: Edition): Layout<Recommendation> => ({
  ...IDENTITY,
  city: (r) => r.station.city,
  state: (r) => r.station.state,
  present_channel: (r) => r.station.channel,
  present_verdict: (r) => presentOf(r)?.verdict,
  outcome: (r) => r.outcome,
  action: (r) => r.action,
  channel: (r) => r.chosen?.channel,
  frequency_mhz: (r) => maybe(r.chosen?.channel, frequencyMhz),
  margin_km: (r) => maybe(shownOf(r)?.marginKm, roundedMarginKm),
  limiting_call: (r) => shownOf(r)?.limiting?.name,
  preclusion_km2: (r) => to(1, shownOf(r)?.preclusion?.preclusionKm2),
  alternates: (r) => r.alternates.join(" "),
  fallback_channel: (r) => r.fallback?.channel,
  rule: (r) => r.rule,
  basis: (r) => r.basis,
  caveats: (r) => r.caveats.join(" "),
  license_expires: (r) => r.dates?.licenseExpires,
  file_by: (r) => r.dates?.fileBy,
  canada_km: (r) => to(1, r.study?.canadaKm),
  mexico_km: (r) => to(1, r.study?.mexicoKm),
  waiver_channels: (r) => r.fallback && channelList(waiverCandidates(r.study!.channels)),
  waiver_radius_m: (r) => r.fallback && waiverRadiusM(r.fallback),
  lower_power_channels: (r) => r.fallback && channelList(lowerPowerChannels(r.study!.channels)),
  taken_channels: (r) => r.taken.map(({ channel }) => channel).join(" "),
  erp_w: (r) => maybe(r.study?.erpKw, (kw) => rounded(kw * 1000, 3)),
  haat_m: (r) => to(1, r.study?.haatM),
  height_source: (r) => r.study?.heightSource,
  pattern_source: (r) => r.study?.patternSource,
  limiting_height_source: (r) => shownOf(r)?.limiting?.heightSource,
  limiting_pattern_source: (r) => shownOf(r)?.limiting?.patternSource,
  rule_edition: () => edition,
  review_reason: (r) => r.reviewReasons.join(" "),
  present_conflict: (r) => r.presentConflict,
  service_km2: (r) => to(2, r.study?.serviceKm2),
  clear_pct: (r) => to(1, shownOf(r)?.clearPct),
  present_clear_pct: (r) => to(1, presentOf(r)?.clearPct),
  least_preclusive_channel: (r) => r.leastPreclusive?.channel,
  best_remedy: (r) => r.remedies[0]?.kind,
  best_remedy_channel: (r) => r.remedies[0]?.station.channel,
  best_remedy_kept_pct: (r) => to(1, r.remedies[0]?.keptPct),
  tv6_km2: (r) => to(2, shownOf(r)?.tv6?.km2),
  tv6_people: (r) => to(0, shownOf(r)?.tv6?.people),
  service_people: (r) => to(0, r.study?.servicePeople),
  clear_people: (r) => to(0, shownOf(r)?.clearPeople),
  present_clear_people: (r) => to(0, presentOf(r)?.clearPeople),
  fit_to_file: (r) => (r.fitToFile ? "Y" : "N"),
  unfit_reasons: (r) => r.unfitReasons.join(" "),
  advice: (r) => r.advice,
  change_class: (r) => r.changeClass,
  best_remedy_clear_kept_pct: (r) => to(1, r.remedies[0]?.clearKeptPct),
  filing_channel: (r) => r.filing?.station.channel,
  filing_fit: (r) => (r.filingFit ? "Y" : "N"),
  filing_unfit_reasons: (r) => r.filingUnfitReasons.join(" "),
  backup_channel: (r) => r.backup?.channel,
  backup_needs: (r) => r.backup?.needs.join(" "),
  threats: (r) => threatNames(r.threats).join(" "),
  community_area_pct: (r) => to(1, r.coverage?.areaPct),
  community_people_pct: (r) => to(1, r.coverage?.peoplePct),
  situation: (r) => r.situation,
  ready: (r) => (r.ready ? "Y" : "N"),
});

const SUMMARY_COLUMNS =
  "call city state file_by present_channel filing_channel filing_mhz filing_fit advice backup_channel backup_needs threats facility_id situation ready improvement";

/** The columns of summary.csv, which a person reads on one screen. Most are the very columns of the recommendations. */
export function summaryLayout(edition: Edition): Layout<Recommendation> {
  const all: Layout<Recommendation> = {
    ...recommendationsLayout(edition),
    improvement: (r) => r.improvement,
    filing_mhz: (r) => maybe(r.filing?.station.channel, frequencyMhz),
  };
  return Object.fromEntries(SUMMARY_COLUMNS.split(" ").map((name) => [name, all[name]]));
}

/** A facility's site and antenna, as `check` reads them. */
const ANTENNA: Layout<{ station: Station }> = {
  latitude: (r) => r.station.latDeg,
  longitude: (r) => r.station.lonDeg,
  haat_m: (r) => r.station.haatM,
  rcamsl_m: (r) => r.station.rcamslM,
  directional: (r) => (r.station.directional === null ? "" : r.station.directional ? "Y" : "N"),
  pattern: (r) => r.station.pattern && patternText(r.station.pattern),
};

export const AUDIENCE: Layout<Reception & { gainPct: number | null }> = {
  service_km2: (r) => rounded(r.serviceKm2, 2),
  clear_km2: (r) => rounded(r.clearKm2, 2),
  clear_people: (r) => to(0, r.clearPeople),
  gain_pct: (r) => to(1, r.gainPct),
};

export const CLEARANCE: Layout<Pick<ChannelResult, "marginKm" | "limiting" | "waiverRadiusM">> = {
  margin_km: (r) => roundedMarginKm(r.marginKm),
  limiting_call: (r) => r.limiting?.name,
  waiver_radius_m: waiverRadiusM,
};

/** Each row is a proposal that `check` and `exhibit` can read. A figure that was assumed is left blank, to be assumed again. */
export const improvementsLayout = (edition: Edition): Layout<Improvement> => ({
  ...IDENTITY,
  improvement: (r) => r.kind,
  channel: (r) => r.station.channel,
  frequency_mhz: (r) => frequencyMhz(r.station.channel),
  erp_w: (r) => figuresByColumn(r.station).erp_w,
  ...AUDIENCE,
  ...CLEARANCE,
  unfit_reasons: (r) => r.judgment.unfitReasons.join(" "),
  detail: (r) => r.detail,
  ...ANTENNA,
  pattern_rotation_deg: (r) => r.station.pattern && r.station.patternRotationDeg,
  antenna_agl_m: (r) => r.station.antennaAglM,
  tpo_w: (r) => r.station.tpoW,
  class: (r) => r.station.stationClass,
  rule_edition: () => edition,
});

export const improvementRows = (answers: Recommendation[]): Improvement[] =>
  sortedBy(answers, ({ station }) => facilityOrder(station)).flatMap(({ improvements }) => improvements);

/** A row is a proposal that `check` can read, so each figure is the very one that was tested. */
export const remediesLayout = (edition: Edition): Layout<Remedy & { caveats: Caveat[] }> => ({
  ...IDENTITY,
  remedy: (r) => r.kind,
  channel: (r) => r.station.channel,
  frequency_mhz: (r) => frequencyMhz(r.station.channel),
  erp_w: (r) => Number((1000 * r.erpKw).toPrecision(12)),
  ...ANTENNA,
  moved_km: (r) => rounded(r.movedKm, 2),
  kept_pct: (r) => rounded(r.keptPct, 1),
  clear_pct: (r) => rounded(r.clearPct, 1),
  margin_km: (r) => roundedMarginKm(r.marginKm),
  limiting_call: (r) => r.limiting[0]?.name,
  detail: (r) => r.detail,
  pattern_rotation_deg: (r) => r.station.pattern && r.station.patternRotationDeg,
  class: (r) => r.station.stationClass,
  caveats: (r) => r.caveats.join(" "),
  rule_edition: () => edition,
  clear_kept_pct: (r) => rounded(r.clearKeptPct, 1),
  antenna_agl_m: (r) => r.station.antennaAglM,
  change_class: (r) => r.changeClass,
  tv6_km2: (r) => to(2, r.tv6?.km2),
  tv6_people: (r) => to(0, r.tv6?.people),
  community_area_pct: (r) => to(1, communityIn(r.judgment)?.after.areaPct),
  community_people_pct: (r) => to(1, communityIn(r.judgment)?.after.peoplePct),
  unfit_reasons: (r) => r.judgment.unfitReasons.join(" "),
});

export const remedyRows = (answers: Recommendation[]): (Remedy & { caveats: Caveat[] })[] =>
  sortedBy(answers, ({ station }) => facilityOrder(station)).flatMap((answer) =>
    answer.remedies.map((remedy) => ({
      ...remedy,
      caveats: caveatsOf(
        ...remedy.assumptions,
        ...answer.study!.caveats.filter(isTerrainCaveat),
        ...listCaveats(answer),
      ),
    })),
  );

interface ChannelRow {
  station: Station;
  study: SubjectStudy;
  result: ChannelResult;
  rank: number;
  caveats: Caveat[];
}

export const channelsLayout = (edition: Edition, withPeople: boolean): Layout<ChannelRow> => ({
  ...IDENTITY,
  rank: (r) => r.rank,
  channel: (r) => r.result.channel,
  frequency_mhz: (r) => frequencyMhz(r.result.channel),
  verdict: (r) => r.result.verdict,
  margin_km: (r) => roundedMarginKm(r.result.marginKm),
  limiting_call: (r) => r.result.limiting?.name,
  max_erp_w: (r) => maxErpW(r.result),
  received_pct: (r) => rounded(r.result.receivedPct, 1),
  new_station_km2: (r) => to(1, r.result.preclusion?.newStationKm2),
  power_increase_km2: (r) => to(1, r.result.preclusion?.powerIncreaseKm2),
  preclusion_km2: (r) => to(1, r.result.preclusion?.preclusionKm2),
  shared_km2: (r) => to(1, r.result.preclusion?.sharedKm2),
  waiver_radius_m: (r) => waiverRadiusM(r.result),
  caveats: (r) => r.caveats.join(" "),
  limiting_facility_id: (r) => r.result.limiting?.facilityId,
  height_source: (r) => r.study.heightSource,
  pattern_source: (r) => r.study.patternSource,
  limiting_height_source: (r) => r.result.limiting?.heightSource,
  limiting_pattern_source: (r) => r.result.limiting?.patternSource,
  unknown_height_calls: (r) => r.result.unknownHeights.join(" "),
  over_water_calls: (r) => unique(r.result.overWater.map(({ name }) => name)).join(" "),
  rule_edition: () => edition,
  ...(withPeople && {
    new_station_people: (r) => to(0, r.result.preclusion?.people?.newStation),
    power_increase_people: (r) => to(0, r.result.preclusion?.people?.powerIncrease),
  }),
  clear_pct: (r) => rounded(r.result.clearPct, 1),
  tv6_km2: (r) => to(2, r.result.tv6?.km2),
  ...(withPeople && {
    clear_people: (r) => to(0, r.result.clearPeople),
    tv6_people: (r) => to(0, r.result.tv6?.people),
  }),
  change_class: (r) => r.result.changeClass,
  low_power_km2: (r) => to(1, r.result.preclusion?.lowPowerKm2),
});

export const conflictsLayout = (
  edition: Edition,
): Layout<{ station: Station; channel: number; conflict: Conflict }> => ({
  ...IDENTITY,
  channel: (r) => r.channel,
  other_facility_id: (r) => r.conflict.other.facilityId,
  other_call: (r) => r.conflict.other.name,
  other_channel: (r) => r.conflict.other.channel,
  distance_km: (r) => rounded(r.conflict.other.distanceKm, 2),
  interfering_dbu: (r) => r.conflict.interferingDbu,
  protected_dbu: (r) => r.conflict.protectedDbu,
  margin_km: (r) => roundedMarginKm(r.conflict.marginKm),
  overlap_km2: (r) => rounded(r.conflict.overlapKm2, 3),
  other_height_source: (r) => r.conflict.other.heightSource,
  other_pattern_source: (r) => r.conflict.other.patternSource,
  rule_edition: () => edition,
  kind: (r) => r.conflict.kind,
  other_field_dbu: (r) => to(1, r.conflict.fieldAtSiteDbu),
});

export interface SubjectRows {
  channels: string;
  conflicts: string;
}

/** One subject's lines of the two long tables. They do not depend on the batch, so they are made as each study comes. */
export function subjectRows(studied: Studied, edition: Edition, withPeople: boolean): SubjectRows {
  const { station, study } = studied;
  if (!study) return { channels: "", conflicts: "" };
  const fromInput = listCaveats(studied);
  const channels = study.channels.map((result, i) => ({
    station,
    study,
    result,
    rank: i + 1,
    caveats: caveatsOf(...study.caveats, ...result.caveats, ...fromInput),
  }));
  const conflicts = sortedBy(study.channels, ({ channel }) => [channel]).flatMap(({ channel, conflicts }) =>
    conflicts.map((conflict) => ({ station, channel, conflict })),
  );
  return {
    channels: csvRows(channelsLayout(edition, withPeople), channels),
    conflicts: csvRows(conflictsLayout(edition), conflicts),
  };
}

export const changesLayout = (edition: Edition): Layout<Change> => ({
  ...IDENTITY,
  change: (r) => r.change,
  before: (r) => r.before,
  after: (r) => r.after,
  cause: (r) => r.cause,
  rule_edition: () => edition,
});

export const ALERTS_LAYOUT: Layout<AnyAlert> = {
  facility_id: (r) => r.station?.facilityId,
  call: (r) => r.station?.call,
  alert: (r) => r.alert,
  stage: (r) => r.stage,
  other: (r) => r.other,
  first_seen: (r) => r.firstSeen,
  is_new: (r) => (r.isNew ? "Y" : "N"),
  text: (r) => r.text,
  urgency: (r) => r.urgency,
};

export const PROBLEMS_LAYOUT: Layout<Problem> = {
  severity: (r) => r.severity,
  file: (r) => r.file,
  line: (r) => r.line,
  field: (r) => r.field,
  message: (r) => r.message,
};

/**
 * Sorts problems with the errors first. The line number is the last key, so that the order of the input's rows changes
 * nothing else.
 */
export const inProblemOrder = (problems: Problem[]): Problem[] =>
  sortedBy(problems, ({ severity, file, field, message, line }) => [severity, file, field, message, line ?? 0]);
