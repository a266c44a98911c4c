// The evidence for each step of §73.512(a).
import { CHANNEL_200, frequencyMhz, TV_CHANNEL } from "../../radio/channels.js";
import { CANADA_LIMIT_KM, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { MARGIN_CAP_KM } from "../../rules/prohibited-overlap.js";
import { pickOf, type StepFacts } from "../../study/advice/basis.js";
import { measuredBy, stepOf } from "../../study/channels/ranking.js";
import { isTaken, resultOn } from "../../study/lookup.js";
import type { ChannelResult, ChannelStudy, Method, OtherStation, Preclusion } from "../../study/results.js";
import { sortedBy } from "../../support/collections.js";
import { figure, listed, marginKmText, powerText, rounded } from "../../support/wording.js";
import { blockersText, labelOf } from "../maps/contour-map.js";
import { marginCell, type TextColumn, textTable, type TextTable } from "./table.js";

type Column = TextColumn<ChannelResult>;

export const channelsIn = (study: ChannelStudy, step: number): ChannelResult[] =>
  sortedBy(
    study.channels.filter(({ channel }) => stepOf(channel) === step),
    ({ channel }) => [channel],
  );

export const isFree = ({ verdict }: ChannelResult): boolean => verdict === "pass";

/**
 * The station that makes a channel's line true. A channel that is beyond a waiver is blocked by a station on the same
 * or the next channel, though one farther away on the dial may be overlapped more deeply.
 */
function decidingOn({ channel, conflicts, limiting, marginKm }: ChannelResult): {
  other: OtherStation | null;
  marginKm: number;
} {
  return conflicts.find(({ other }) => Math.abs(other.channel - channel) <= 1) ?? { other: limiting, marginKm };
}

const findingOn = (result: ChannelResult): string =>
  isFree(result) ? "free" : result.waiverRadiusM === null ? "blocked" : "2nd/3rd";

/** The exhibit names the one station that decides a channel. The pages name every station that blocks it. */
export type Reader = "analyst" | "fcc";

const findingsNote = (reader: Reader): string =>
  `A blocked channel overlaps a station on the same or the next channel${reader === "fcc" ? ", and its line names the deepest of those" : ""}. ` +
  "A channel marked 2nd/3rd overlaps only second- or third-adjacent stations, which are two or three channels away. A negative margin is the depth of the overlap.";

function channelColumns(reader: Reader): Column[] {
  const stationOn = (result: ChannelResult): string => {
    const { other } = decidingOn(result);
    return other ? labelOf({ other }) : `none in ${MARGIN_CAP_KM} km`;
  };
  return [
    { heading: "Ch.", share: 2.3, cell: ({ channel }) => channel },
    { heading: "MHz", share: 2.9, cell: ({ channel }) => frequencyMhz(channel).toFixed(1) },
    { heading: "Finding", share: 4.2, cell: findingOn },
    {
      heading: "Station",
      share: 8.2,
      cell: (result) => (reader === "analyst" && blockersText(result)) || stationOn(result),
    },
    {
      heading: "Margin, km",
      share: 3.9,
      isNumber: true,
      cell: (result) => marginCell((reader === "fcc" ? decidingOn(result) : result).marginKm),
    },
  ];
}

const FACILITY_ID: Column = {
  heading: "Its facility ID",
  share: 3.8,
  isNumber: true,
  cell: (result) => decidingOn(result).other?.facilityId ?? "",
};

export const commercialRows = (study: ChannelStudy, proposed: number | undefined, reader: Reader): TextTable =>
  textTable([...channelColumns(reader), ...(reader === "fcc" ? [FACILITY_ID] : [])], channelsIn(study, 1), {
    isFree,
    isMarked: ({ channel }) => channel === proposed,
    note: findingsNote(reader),
  });

export function channel200Rows(study: ChannelStudy): [name: string, finding: string][] {
  const { conflicts } = resultOn(study, CHANNEL_200);
  const border = (km: number, limitKm: number): string =>
    `${figure(km, 1)} km, ${km <= limitKm ? "inside" : "outside"} the ${limitKm} km limit`;
  const [tv, fm] = [true, false].map((isTv) =>
    listed(
      conflicts
        .filter(({ other }) => (other.channel === TV_CHANNEL) === isTv)
        .map(({ other, marginKm }) => `${other.name} by ${marginKmText(marginKm)}`),
      12,
    ),
  );
  const toTv = tv
    ? `The 15 dBu contour overlaps the 40 dBu contour of ${tv}`
    : "The 15 dBu contour reaches no TV station's 40 dBu contour";
  return [
    ["Distance to Canada", border(study.canadaKm, CANADA_LIMIT_KM)],
    ["Distance to Mexico", border(study.mexicoKm, MEXICO_LIMIT_KM)],
    ["TV channel 6, 73.525(f)", study.hasTv ? toTv : "Not studied, for want of TV channel 6 records"],
    ["FM stations, 73.509(b)", fm ? `Overlaps ${fm}` : "No prohibited overlap"],
  ];
}

const measuresText = ({ gridKm, referenceErpKw, referenceHaatM, rankBy }: Method, preclusion: Preclusion): string =>
  "The rule names two kinds of preclusion and gives no measure, so these are this study's. " +
  `New stations is the US land, on a ${gridKm} km grid and summed over channels, where a station of ${powerText(referenceErpKw)} at ${referenceHaatM} m could be built but for this facility. ` +
  "Power increases is the 60 dBu area that existing stations could gain but for it. " +
  `Channels are ranked on both together, by ${measuredBy(rankBy, preclusion)}. Ties go to the present channel, then by low power, which is the land closed ` +
  "to translators and LPFM stations under 74.1204(a), then by shared, which also counts land that other stations close already, divided among them. ";

/** An exhibit tells of other subjects' unfiled plans only where they changed the pick. The analyst's page always does. */
export function reservedRows(facts: StepFacts, proposed: number | undefined, reader: Reader): TextTable {
  const { station, study, method } = facts;
  const results = channelsIn(study, 3);
  const pick = pickOf(facts);
  const score = (heading: string, valueOf: (preclusion: Preclusion) => number, decimals = 1): Column => ({
    heading,
    share: 4.7,
    isNumber: true,
    cell: ({ preclusion }) => rounded(valueOf(preclusion!), decimals).toFixed(decimals),
  });
  const isLost = ({ channel }: ChannelResult): boolean =>
    (reader === "analyst" || pick.isNarrowed) && isTaken(channel, facts.taken);
  const couldUse = (result: ChannelResult): string =>
    result.channel === station.channel
      ? "present"
      : pick.among !== "all" && pick.candidates.includes(result) && !isLost(result)
        ? "yes"
        : "no";
  const columns: Column[] = [
    ...channelColumns(reader),
    { heading: "Could use", share: 4.2, isNumber: true, cell: couldUse },
    score("New stations, km²", (p) => p.newStationKm2),
    score("Power increases, km²", (p) => p.powerIncreaseKm2),
    score("Both, km²", (p) => p.preclusionKm2),
    score("Low power, km²", (p) => p.lowPowerKm2),
    score("Shared, km²", (p) => p.sharedKm2),
    ...(results[0].preclusion!.people
      ? [score("Both, people", ({ people }) => people!.newStation + people!.powerIncrease, 0)]
      : []),
  ];
  const lost = results.some(isLost)
    ? " A free or 2nd/3rd channel that the station could not use conflicts with another Class D station."
    : "";
  const usable =
    pick.among === "usable" && results.some((result) => couldUse(result) === "yes")
      ? " The station could use a 2nd/3rd channel only if the FCC allowed that overlap."
      : "";
  return textTable(columns, results, {
    isFree,
    isMarked: ({ channel }) => channel === proposed,
    note: measuresText(method, results[0].preclusion!) + findingsNote(reader) + lost + usable,
  });
}
