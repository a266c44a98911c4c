// The three steps of §73.512(a), in order, each with its evidence.
import { CHANNEL_200, channelsText, TV_CHANNEL } from "../../radio/channels.js";
import { CANADA_LIMIT_KM, isBarred, MEXICO_LIMIT_KM } from "../../rules/channel-200.js";
import { chosenRole } from "../../study/advice/answer.js";
import { leastPreclusiveOf, measuredBy, measuresOf, stepOf } from "../../study/channels/ranking.js";
import {
  type ChannelResult,
  type HeadroomLoss,
  type Method,
  type Preclusion,
  type Recommendation,
  resultOn,
  type SubjectStudy,
} from "../../study/results.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { sortedBy, unique } from "../../support/collections.js";
import { counted, figure, kmText, listed, powerText, roundedDown } from "../../support/wording.js";
import { preclusionFigure } from "../maps/preclusion-map.js";
import { type Content, facts, type Markup, markup, table, type TableColumn } from "../markup.js";
import { verdictText } from "../words.js";
import { CHANNEL, CLEAR, LIMITING, MARGIN, MHZ } from "./columns.js";
import { tv6Part } from "./tv6.js";

const BEST_SHOWN = 6;
const THIRD = 27;

const inStep = (study: SubjectStudy, step: number): ChannelResult[] =>
  study.channels.filter(({ channel }) => stepOf(channel) === step);
const isFree = ({ verdict }: ChannelResult): boolean => verdict === "pass";
const inOrder = (results: ChannelResult[]): ChannelResult[] => sortedBy(results, ({ channel }) => [channel]);
const rowClass =
  ({ chosen }: Recommendation) =>
  (result: ChannelResult): string =>
    [isFree(result) && "pass", result.channel === chosen?.channel && "marked"].filter(Boolean).join(" ");

function stepHeading(answer: Recommendation, step: number, title: string): Markup {
  const decided = answer.chosen && stepOf(answer.chosen.channel);
  const taken = answer.taken.filter(({ channel }) => stepOf(channel) === step);
  return markup`<h2>Step ${step}: ${title}, §73.512(a)(${step})</h2>
    ${!!decided && decided < step && markup`<p class="quiet lead">Step ${decided} gives the answer, so this step is for information only.</p>`}
    ${
      taken.length > 0 &&
      markup`<p>Free, but in conflict with the channel proposed for ${listed(unique(taken.map(({ by }) => by)))}
    in this batch: ${channelsText(taken.map(({ channel }) => channel))}.</p>`
    }`;
}

export function commercialStep(answer: Recommendation, study: SubjectStudy): Markup {
  const results = inStep(study, 1);
  const free = results.filter(isFree);
  const best = table<ChannelResult>(
    [
      { heading: "Rank", cell: (result) => free.indexOf(result) + 1 },
      CHANNEL,
      MHZ,
      MARGIN,
      LIMITING,
      CLEAR,
      {
        heading: "Most ERP",
        cell: ({ maxErpW }) => `${maxErpW >= 1000 ? "≥" : ""}${powerText(roundedDown(maxErpW, 3) / 1000)}`,
        isNumber: true,
      },
    ],
    free.slice(0, BEST_SHOWN),
    rowClass(answer),
  );
  const columns: TableColumn<ChannelResult>[] = [
    { ...CHANNEL, heading: "Ch." },
    { heading: "Blocked by", cell: (result) => (isFree(result) ? markup`<i>free</i>` : result.limiting?.name) },
    MARGIN,
  ];
  const all = inOrder(results);
  return markup`${stepHeading(answer, 1, "a commercial channel")}
    <p class="lead">${
      free.length === 0
        ? "None of the 80 commercial channels is free of the overlap that §73.509(b) prohibits. Each is listed with the station that it overlaps most deeply."
        : `${free.length} of the 80 commercial channels ${free.length === 1 ? "is" : "are"} free of the overlap that §73.509(b) prohibits. The best ranked come first, then all 80.`
    }</p>
    ${free.length > 0 && best}
    <div class="thirds">${[0, 1, 2].map((i) => table(columns, all.slice(THIRD * i, THIRD * (i + 1)), rowClass(answer)))}</div>`;
}

export function channel200Step(answer: Recommendation, study: SubjectStudy): Markup {
  const result = resultOn(study, CHANNEL_200);
  const border = (km: number, limitKm: number): string =>
    `${kmText(km)}: ${km <= limitKm ? "inside" : "outside"} the ${limitKm} km limit`;
  const overlapsOf = (isTv: boolean): string =>
    listed(
      result.conflicts
        .filter(({ other }) => (other.channel === TV_CHANNEL) === isTv)
        .map(({ other, marginKm }) => `${other.name} (${kmText(other.distanceKm)} away) by ${kmText(-marginKm)}`),
    );
  const tv = overlapsOf(true)
    ? `The 15 dBu contour overlaps the 40 dBu contour of ${overlapsOf(true)}`
    : study.hasTv
      ? "The 15 dBu contour reaches no TV channel 6 station's 40 dBu contour"
      : "Not checked: the input has no TV channel 6 records";
  const finding = isBarred(study)
    ? "is barred by the border limit"
    : { pass: "is free", fail: "is blocked", unverified: "is unverified", barred: "" }[result.verdict];
  return markup`<div class="together">${stepHeading(answer, 2, "channel 200")}<p>Channel 200 (87.9 MHz) ${finding}.</p>
    ${facts([
      ["Distance to Canada", border(study.canadaKm, CANADA_LIMIT_KM)],
      ["Distance to Mexico", border(study.mexicoKm, MEXICO_LIMIT_KM)],
      ["TV channel 6, §73.525(f)", tv],
      ["FM stations, §73.509(b)", overlapsOf(false) ? `Overlaps ${overlapsOf(false)}` : "No prohibited overlap"],
    ])}</div>`;
}

function measuresText({ station, leastPreclusive }: Recommendation, free: ChannelResult[], { rankBy }: Method): string {
  if (free.length === 0 && !leastPreclusive) return "No reserved channel is free.";
  if (free.length === 0) {
    const among =
      leastPreclusive!.waiverRadiusM !== null || leastPreclusive!.channel === station.channel
        ? "the present channel, if it is reserved, and the waiver candidates"
        : "all 20";
    return `No reserved channel is free, but the rule still asks for a pick. Among ${among}, channel ${leastPreclusive!.channel} precludes least. It does not comply.`;
  }
  if (free.length === 1)
    return `Channel ${free[0].channel} is the only one that is free, so either measure alone would pick it too.`;
  const { newStations, powerIncreases } = measuresOf(rankBy);
  const [first, second] = [newStations, powerIncreases].map((measure) => {
    const { channel } = leastPreclusiveOf(free, station.channel, measure);
    return channel === free[0].channel ? "the same channel" : `channel ${channel} instead`;
  });
  return (
    `Of the ${free.length} that are free, channel ${free[0].channel} ranks first on both harms together, measured by ${measuredBy(rankBy, free[0].preclusion!)}. ` +
    `New stations alone would pick ${first}; power increases alone would pick ${second}.`
  );
}

function headroomTable({ channel, preclusion }: ChannelResult): Content {
  const { losses, people } = preclusion!;
  if (losses.length === 0)
    return markup`<p>On channel ${channel}, no station would lose room to increase its power.</p>`;
  const kw = (value: number): string => powerText(Number(value.toPrecision(3)));
  return markup`<p class="lead">On channel ${channel}, ${counted(losses.length, "station")} would lose room to increase power:</p>${table<HeadroomLoss>(
    [
      { heading: "Station", cell: ({ other }) => `${other.name} (${other.channel})` },
      { heading: "Distance", cell: ({ other }) => kmText(other.distanceKm), isNumber: true },
      { heading: "ERP now", cell: ({ other }) => powerText(other.erpKw), isNumber: true },
      { heading: "Could reach", cell: ({ withoutKw }) => kw(withoutKw), isNumber: true },
      { heading: "Would be held to", cell: ({ withKw }) => kw(withKw), isNumber: true },
      { heading: "Area lost, km²", cell: ({ lostKm2 }) => figure(lostKm2), isNumber: true },
      ...(people
        ? [{ heading: "People", cell: ({ lostPeople }: HeadroomLoss) => figure(lostPeople), isNumber: true }]
        : []),
    ],
    losses,
  )}`;
}

export function reservedStep(
  answer: Recommendation,
  study: SubjectStudy,
  { precluded }: Shapes,
  method: Method,
): Markup {
  const results = inStep(study, 3);
  const score = (heading: string, valueOf: (preclusion: Preclusion) => number): TableColumn<ChannelResult> => ({
    heading,
    cell: ({ preclusion }) => figure(valueOf(preclusion!)),
    isNumber: true,
  });
  const people = [
    score("New stations, people", (p) => p.people!.newStation),
    score("Power increases, people", (p) => p.people!.powerIncrease),
  ];
  const columns = [
    { ...CHANNEL, heading: "Ch." },
    { heading: "Verdict", cell: (result: ChannelResult) => verdictText(result).replace(" candidate", "") },
    MARGIN,
    LIMITING,
    score("New stations, km²", (p) => p.newStationKm2),
    score("Power increases, km²", (p) => p.powerIncreaseKm2),
    score("Both, km²", (p) => p.preclusionKm2),
    score("Shared, km²", (p) => p.sharedKm2),
    ...(results[0].preclusion!.people ? people : []),
    {
      heading: "Would lose headroom",
      cell: ({ preclusion }: ChannelResult) => preclusion!.losses.map(({ other }) => other.name).join(", "),
    },
  ];
  const { channel } = precluded.result;
  const role =
    channel === answer.chosen?.channel
      ? `the ${chosenRole(answer).toLowerCase()} one`
      : channel === answer.leastPreclusive?.channel
        ? "the least preclusive"
        : "the best ranked of the 20";
  return markup`${stepHeading(answer, 3, "the least preclusive reserved channel")}
    <p class="lead">${measuresText(answer, results.filter(isFree), method)}</p>
    ${table(columns, inOrder(results), rowClass(answer))}
    <p class="quiet"><i>New stations</i> is the land where a station of ${powerText(method.referenceErpKw)} at ${method.referenceHaatM} m could no longer be built.
    <i>Power increases</i> is the 60 dBu area that existing stations could no longer gain. <i>Shared</i> also counts land that other stations
    close already, divided among them, and breaks ties. <i>Waiver</i> marks a channel blocked only from two or three channels away.</p>
    <h3>What channel ${channel}, ${role}, would preclude</h3>
    ${preclusionFigure(answer.station, precluded)}${headroomTable(precluded.result)}${tv6Part(answer, precluded.result, inOrder(results))}`;
}
