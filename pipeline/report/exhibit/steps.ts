// For each step of §73.512(a) that the proposal passes over, the reason; and the evidence for the step that it takes.
import { CHANNEL_200, frequencyMhz, TV_CHANNEL } from "../../radio/channels.js";
import { CANADA_LIMIT_KM, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { bandFinding, channel200Finding } from "../../study/advice/basis.js";
import { measuredBy, stepOf } from "../../study/channels/ranking.js";
import type { Filing } from "../../study/filing.js";
import { type ChannelResult, type Preclusion, resultOn } from "../../study/results.js";
import { sortedBy } from "../../support/collections.js";
import { figure, kmText, listed, powerText, rounded } from "../../support/wording.js";
import { labelOf } from "../maps/contour-map.js";
import {
  type Block,
  entries,
  grid,
  type GridColumn,
  marginCell,
  paragraph,
  type Section,
  subheading,
} from "./blocks.js";

const channelsIn = ({ answer }: Filing, step: number): ChannelResult[] =>
  sortedBy(
    answer.study.channels.filter(({ channel }) => stepOf(channel) === step),
    ({ channel }) => [channel],
  );

const CHANNEL_COLUMNS: GridColumn<ChannelResult>[] = [
  { heading: "Channel", share: 4.4, cell: ({ channel }) => channel },
  { heading: "MHz", share: 3.4, cell: ({ channel }) => frequencyMhz(channel).toFixed(1) },
  { heading: "Finding", share: 4.4, cell: ({ verdict }) => (verdict === "pass" ? "free" : "blocked") },
  {
    heading: "Limiting station",
    share: 9,
    cell: ({ limiting }) => (limiting ? labelOf({ other: limiting }) : "none within 100 km"),
  },
  { heading: "Margin, km", share: 5.6, isNumber: true, cell: ({ marginKm }) => marginCell(marginKm) },
];

function commercialBlocks(filing: Filing): Block[] {
  const columns: GridColumn<ChannelResult>[] = [
    ...CHANNEL_COLUMNS,
    { heading: "Its facility ID", share: 7, isNumber: true, cell: ({ limiting }) => limiting?.facilityId ?? "" },
    {
      heading: "Its distance, km",
      share: 7,
      isNumber: true,
      cell: ({ limiting }) => limiting?.distanceKm.toFixed(2) ?? "",
    },
  ];
  return [
    subheading("Commercial channels, 73.512(a)(1)"),
    paragraph(
      `${bandFinding(filing.answer, 1)} Each is listed with the station that limits it most. A negative margin is the depth of the overlap.`,
    ),
    grid(columns, channelsIn(filing, 1), { isMarked: (one) => one === filing.result, fontSize: 7.5 }),
  ];
}

function channel200Blocks({ answer }: Filing): Block[] {
  const { study } = answer;
  const { conflicts } = resultOn(study, CHANNEL_200);
  const border = (km: number, limitKm: number): string =>
    `${figure(km, 1)} km, ${km <= limitKm ? "inside" : "outside"} the ${limitKm} km limit`;
  const overlaps = (isTv: boolean): string =>
    listed(
      conflicts
        .filter(({ other }) => (other.channel === TV_CHANNEL) === isTv)
        .map(({ other, marginKm }) => `${other.name} by ${kmText(-marginKm)}`),
      6,
    );
  const tv = overlaps(true)
    ? `The 15 dBu contour overlaps the 40 dBu contour of ${overlaps(true)}`
    : "The 15 dBu contour reaches no TV station's 40 dBu contour";
  return [
    subheading("Channel 200, 73.512(a)(2)"),
    paragraph(channel200Finding(answer)),
    entries(
      [
        ["Distance to Canada", border(study.canadaKm, CANADA_LIMIT_KM)],
        ["Distance to Mexico", border(study.mexicoKm, MEXICO_LIMIT_KM)],
        ["TV channel 6, 73.525(f)", study.hasTv ? tv : "Not studied, for want of TV channel 6 records"],
        ["FM stations, 73.509(b)", overlaps(false) ? `Overlaps ${overlaps(false)}` : "No prohibited overlap"],
      ],
      0.28,
    ),
  ];
}

function reservedBlocks(filing: Filing): Block[] {
  const { answer, method, result } = filing;
  const results = channelsIn(filing, 3);
  const score = (
    heading: string,
    valueOf: (preclusion: Preclusion) => number,
    decimals = 1,
  ): GridColumn<ChannelResult> => ({
    heading,
    share: 5.4,
    isNumber: true,
    cell: ({ preclusion }) => rounded(valueOf(preclusion!), decimals).toFixed(decimals),
  });
  const columns = [
    ...CHANNEL_COLUMNS,
    score("New stations, km²", (p) => p.newStationKm2),
    score("Power increases, km²", (p) => p.powerIncreaseKm2),
    score("Both, km²", (p) => p.preclusionKm2),
    score("Shared, km²", (p) => p.sharedKm2),
    ...(results[0].preclusion!.people
      ? [score("Both, people", ({ people }) => people!.newStation + people!.powerIncrease, 0)]
      : []),
  ];
  return [
    subheading("Reserved channels, 73.512(a)(3)"),
    paragraph(
      `${bandFinding(answer, 3)} The rule names two kinds of preclusion and gives no measure, so these are this study's. ` +
        `New stations is the US land, on a ${method.gridKm} km grid and summed over channels, where a station of ${powerText(method.referenceErpKw)} at ${method.referenceHaatM} m could be built but for this facility. ` +
        "Power increases is the 60 dBu area that existing stations could gain but for it. Shared also counts land that other stations close already, divided among them, and breaks ties. " +
        `Channels are ranked on both kinds together, by ${measuredBy(method.rankBy, results[0].preclusion!)}.`,
    ),
    grid(columns, results, { isMarked: (one) => one === result, fontSize: 7.5 }),
  ];
}

/** Null for a free commercial channel, which passes over no step. */
export function stepsSection(filing: Filing): Section | null {
  const { chosen } = filing.answer;
  const step = chosen ? stepOf(chosen.channel) : 3;
  if (step === 1) return null;
  return {
    title: "The order of channels, 73.512(a)",
    body: [commercialBlocks, channel200Blocks, reservedBlocks].slice(0, step).flatMap((blocks) => blocks(filing)),
  };
}
