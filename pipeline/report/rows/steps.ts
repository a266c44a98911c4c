// The evidence for each step of §73.512(a).
import { CHANNEL_200, frequencyMhz, TV_CHANNEL } from "../../radio/channels.js";
import { CANADA_LIMIT_KM, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { MARGIN_CAP_KM } from "../../rules/prohibited-overlap.js";
import { openPick, type PickFacts } from "../../study/advice/basis.js";
import { measuredBy, stepOf } from "../../study/channels/ranking.js";
import { type ChannelResult, type ChannelStudy, type Method, type Preclusion, resultOn } from "../../study/results.js";
import { sortedBy } from "../../support/collections.js";
import { figure, kmText, listed, powerText, rounded } from "../../support/wording.js";
import { labelOf } from "../maps/contour-map.js";
import { marginCell, type TextColumn, type TextTable, textTable } from "./table.js";

type Column = TextColumn<ChannelResult>;

export const channelsIn = (study: ChannelStudy, step: number): ChannelResult[] =>
  sortedBy(
    study.channels.filter(({ channel }) => stepOf(channel) === step),
    ({ channel }) => [channel],
  );

export const isFree = ({ verdict }: ChannelResult): boolean => verdict === "pass";

const channelColumns = (finding: (result: ChannelResult) => string): Column[] => [
  { heading: "Ch.", share: 2.3, cell: ({ channel }) => channel },
  { heading: "MHz", share: 2.9, cell: ({ channel }) => frequencyMhz(channel).toFixed(1) },
  { heading: "Finding", share: 3.9, cell: finding },
  {
    heading: "Limiting station",
    share: 8.2,
    cell: ({ limiting }) => (limiting ? labelOf({ other: limiting }) : `none in ${MARGIN_CAP_KM} km`),
  },
  { heading: "Margin, km", share: 3.9, isNumber: true, cell: ({ marginKm }) => marginCell(marginKm) },
];

export const commercialRows = (study: ChannelStudy, proposed?: number): TextTable =>
  textTable(
    [
      ...channelColumns((result) => (isFree(result) ? "free" : "blocked")),
      { heading: "Its facility ID", share: 3.8, isNumber: true, cell: ({ limiting }) => limiting?.facilityId ?? "" },
    ],
    channelsIn(study, 1),
    {
      isFree,
      isMarked: ({ channel }) => channel === proposed,
      note: "Each channel is listed with the station that limits it most. A negative margin is the depth of the overlap.",
    },
  );

export function channel200Rows(study: ChannelStudy): [name: string, finding: string][] {
  const { conflicts } = resultOn(study, CHANNEL_200);
  const border = (km: number, limitKm: number): string =>
    `${figure(km, 1)} km, ${km <= limitKm ? "inside" : "outside"} the ${limitKm} km limit`;
  const [tv, fm] = [true, false].map((isTv) =>
    listed(
      conflicts
        .filter(({ other }) => (other.channel === TV_CHANNEL) === isTv)
        .map(({ other, marginKm }) => `${other.name} by ${kmText(-marginKm)}`),
      6,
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
  "to translators and LPFM stations under 74.1204(a), then by shared, which also counts land that other stations close already, divided among them. " +
  "An adjacent channel overlaps only stations two or three channels away, and a blocked one a station on the same or the next.";

export function reservedRows(facts: PickFacts, proposed?: number): TextTable {
  const { station, study, taken, method } = facts;
  const results = channelsIn(study, 3);
  const pick = openPick(facts);
  const isTaken = ({ channel }: ChannelResult): boolean => taken.some((one) => one.channel === channel);
  const score = (heading: string, valueOf: (preclusion: Preclusion) => number, decimals = 1): Column => ({
    heading,
    share: 4.7,
    isNumber: true,
    cell: ({ preclusion }) => rounded(valueOf(preclusion!), decimals).toFixed(decimals),
  });
  const couldUse = (result: ChannelResult): string =>
    result.channel === station.channel
      ? "present"
      : pick.among !== "all" && pick.candidates.includes(result) && !isTaken(result)
        ? "yes"
        : "no";
  const columns: Column[] = [
    ...channelColumns((result) => (isFree(result) ? "free" : result.waiverRadiusM === null ? "blocked" : "adjacent")),
    { heading: "Could use", share: 3.9, cell: couldUse },
    score("New stations, km²", (p) => p.newStationKm2),
    score("Power increases, km²", (p) => p.powerIncreaseKm2),
    score("Both, km²", (p) => p.preclusionKm2),
    score("Low power, km²", (p) => p.lowPowerKm2),
    score("Shared, km²", (p) => p.sharedKm2),
    ...(results[0].preclusion!.people
      ? [score("Both, people", ({ people }) => people!.newStation + people!.powerIncrease, 0)]
      : []),
  ];
  const lost = results.some(isTaken)
    ? " A free channel that it could not use conflicts with the channel proposed for another station in this batch."
    : "";
  const usable =
    pick.among === "usable"
      ? ` With none ${lost ? "left" : "free"}, the station could use an adjacent one only if the FCC allowed that overlap.`
      : "";
  return textTable(columns, results, {
    isFree,
    isMarked: ({ channel }) => channel === proposed,
    note: measuresText(method, results[0].preclusion!) + lost + usable,
  });
}
