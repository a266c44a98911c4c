// The three steps of §73.512(a), in order, each with its evidence.
import { channelsText } from "../../radio/channels.js";
import { bandFinding, channel200Finding, pickOf } from "../../study/advice/basis.js";
import { pickTexts } from "../../study/advice/preclusion-text.js";
import { leastPreclusiveOf, measuresOf, stepOf } from "../../study/channels/ranking.js";
import type { ChannelResult, HeadroomLoss, Method, Recommendation, SubjectStudy } from "../../study/results.js";
import type { Shapes } from "../../study/scenes/shapes.js";
import { unique } from "../../support/collections.js";
import { counted, figure, kmText, listed, powerText, roundedDown } from "../../support/wording.js";
import { preclusionFigure } from "../maps/preclusion-map.js";
import { type Content, facts, folded, markup, type Markup, table } from "../markup.js";
import { channel200Rows, channelsIn, commercialRows, isFree, reservedRows } from "../rows/steps.js";
import { CHANNEL, CLEAR, LIMITING, MARGIN, MHZ } from "./columns.js";
import { htmlTable } from "./text-table.js";
import { tv6Part } from "./tv6.js";

const BEST_SHOWN = 6;

const filingChannel = ({ filing }: Recommendation): number | undefined => filing?.station.channel;

function stepSection(answer: Recommendation, step: number, title: string, body: Markup): Markup {
  const decided = answer.chosen && stepOf(answer.chosen.channel);
  const taken = answer.taken.filter(({ channel }) => stepOf(channel) === step);
  return folded(
    `Step ${step}: ${title}, §73.512(a)(${step})`,
    markup`
    ${!!decided && decided < step && markup`<p class="quiet lead">Step ${decided} gives the answer, so this step is for information only.</p>`}
    ${
      taken.length > 0 &&
      markup`<p>Free, but in conflict with the channel proposed for ${listed(unique(taken.map(({ by }) => by)))}
    in this batch: ${channelsText(taken.map(({ channel }) => channel))}.</p>`
    }${body}`,
  );
}

export function commercialStep(answer: Recommendation, study: SubjectStudy): Markup {
  const free = study.channels.filter((result) => stepOf(result.channel) === 1 && isFree(result));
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
    ({ channel }) => (channel === filingChannel(answer) ? "pass marked" : "pass"),
  );
  return stepSection(
    answer,
    1,
    "a commercial channel",
    markup`
    <p class="lead">${bandFinding(study, 1)} ${free.length > 0 && "The best ranked come first, then all 80."}</p>
    ${free.length > 0 && [best, markup`<p class="quiet">Most ERP is what §73.509(b) alone would allow. The FCC is not known to grant a Class D station more reach than 100 W at 30 m.</p>`]}
    ${htmlTable(commercialRows(study, filingChannel(answer), "analyst"), 2)}`,
  );
}

export function channel200Step(answer: Recommendation, study: SubjectStudy): Markup {
  return stepSection(
    answer,
    2,
    "channel 200",
    markup`<p>${channel200Finding(study)}</p>
    ${facts(channel200Rows(study))}`,
  );
}

function pickText({ station, taken }: Recommendation, study: SubjectStudy, method: Method): string {
  const pick = pickOf({ station, study, taken, method });
  const texts = pickTexts(pick, station.channel, method);
  if (pick.among !== "free")
    return [
      "No reserved channel is open, but the rule still asks for a pick.",
      ...texts,
      `Channel ${pick.result.channel} is not open to a new application.`,
    ].join(" ");
  if (pick.candidates.length === 1) return texts.join(" ");
  const { newStations, powerIncreases } = measuresOf(method.rankBy);
  const [first, second] = [newStations, powerIncreases].map((measure) => {
    const { channel } = leastPreclusiveOf(pick.candidates, station.channel, measure);
    return channel === pick.result.channel ? "the same channel" : `channel ${channel} instead`;
  });
  return [...texts, `New stations alone would pick ${first}; power increases alone would pick ${second}.`].join(" ");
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
  return stepSection(
    answer,
    3,
    "the least preclusive reserved channel",
    markup`
    <p class="lead">${pickText(answer, study, method)}</p>
    ${htmlTable(reservedRows({ ...answer, study, method }, filingChannel(answer), "analyst"))}
    <h3>What channel ${precluded.result.channel} would preclude</h3>
    ${preclusionFigure(answer.station, precluded)}${headroomTable(precluded.result)}${tv6Part(answer, channelsIn(study, 3))}`,
  );
}
