// What a filing still wants: from the station itself, or of the stations around it.

import { isCommercial } from "../../radio/channels.js";
import { hasAssumedHeights, type Station } from "../../radio/station.js";
import { isSameFacility } from "../../rules/change-class.js";
import { figuresOf } from "../../rules/checks/finding.js";
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { channelsPatternsCouldFree } from "../channels/ranking.js";
import { preferredChannelsOf } from "../proposal/judgment.js";
import type { Filing, Judgment, Subject, TakenChannel } from "../results.js";

/** The figures of an application that only its station may know. Null is a blank in the exhibit. */
export interface ApplicationFigures {
  asr_number: string | null;
  antenna_agl_m: number | null;
  rcamsl_m: number | null;
  haat_m: number | null;
  erp_w: number | null;
  erp_horizontal_w: number | null;
  erp_vertical_w: number | null;
  tpo_w: number | null;
}

const wattsOf = (kw: number | null = null): number | null => kw && Number((1000 * kw).toPrecision(12));

/** A station's figures, keyed by the column of a renewals file that gives each. */
export function figuresByColumn(station: Partial<Station>): ApplicationFigures {
  return {
    asr_number: station.asrNumber ?? null,
    antenna_agl_m: station.antennaAglM ?? null,
    rcamsl_m: station.rcamslM ?? null,
    haat_m: station.haatM ?? null,
    erp_w: wattsOf(station.erpKw),
    erp_horizontal_w: wattsOf(station.polarizedErpKw?.horizontal),
    erp_vertical_w: wattsOf(station.polarizedErpKw?.vertical),
    tpo_w: station.tpoW ?? null,
  };
}

/** An assumed figure is never offered as the station's own, so the heights of a site remedy are blanks. */
export const applicationFigures = ({ station, haatM }: Judgment): ApplicationFigures =>
  figuresByColumn(
    hasAssumedHeights(station) ? { ...station, antennaAglM: null, rcamslM: null, haatM: null } : { ...station, haatM },
  );

const CURING_COLUMNS: Partial<Record<UnfitReason, (keyof ApplicationFigures)[]>> = {
  "assumed-height": ["rcamsl_m", "haat_m"],
  "assumed-power": ["erp_w"],
  "height-mismatch": ["antenna_agl_m", "rcamsl_m", "haat_m"],
};

/** Whether the station's own directional pattern is unknown, and that makes its filing unfit. */
export const lacksOwnPattern = ({ study, unfitReasons }: Filing): boolean =>
  study.patternSource === "unknown" && unfitReasons.includes("pattern-unknown");

/** The columns of a renewals file that would make a filing fit, or fill the blanks of its exhibit. */
export function needsOf(filing: Filing, { station, filed }: Pick<Subject, "station" | "filed">): string[] {
  // A station that stays applies for nothing, so its exhibit has no blanks.
  const isApplication = filing.kind !== "unchanged";
  const curing = filing.unfitReasons.flatMap((reason) => CURING_COLUMNS[reason] ?? []);
  const figures = Object.entries(applicationFigures(filing)) as [keyof ApplicationFigures, unknown][];
  const columns = [
    ...figures
      .filter(([column, value]) => curing.includes(column) || (isApplication && value === null))
      .map(([column]) => column),
    ...((isApplication && filing.station.directional && !filing.station.pattern) || lacksOwnPattern(filing)
      ? ["pattern"]
      : []),
  ];
  // A renewals row's figures belong to the record that it names. So where the filed record is another antenna, the row
  // must name it.
  const isElsewhere = filed && !isSameFacility(station, filed.station);
  return columns.length > 0 && isElsewhere ? [...columns, "file_number"] : columns;
}

/** The other stations that an unfit reason is about; none where it is about the subject itself. */
export function stationsBehind(reason: UnfitReason, filing: Filing, taken: TakenChannel[]): string[] {
  const {
    study,
    result: own,
    station: { channel },
  } = filing;
  if (reason === "unknown-height-nearby")
    return [
      ...own.unknownHeights,
      ...figuresOf(filing.findings, "73.525").flatMap(({ unknownHeights }) => unknownHeights),
    ];
  if (reason === "pattern-unknown" && !lacksOwnPattern(filing)) {
    const doubtful = isCommercial(channel) ? [own] : channelsPatternsCouldFree(study.channels, own);
    return doubtful.flatMap(({ conflicts }) =>
      conflicts.filter(({ couldClear }) => couldClear).map(({ other }) => other.name),
    );
  }
  if (reason !== "preferred-channel-free") return [];
  const preferred = preferredChannelsOf(filing);
  const takers = taken.filter((one) => one.isMove && preferred.includes(one.channel));
  // Waiting for the other filings helps only if they take every better channel.
  return takers.length === preferred.length ? takers.map(({ by }) => by) : [];
}
