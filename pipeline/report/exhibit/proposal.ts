// The exhibit's opening: the proposal and its basis, then the figures that the application asks for.
import { channelText, frequencyMhz, isCommercial } from "../../radio/channels.js";
import { DEEPEST_NULL_DB, depthDb, relativeField } from "../../radio/pattern.js";
import { communityOf, nameOf, type Station } from "../../radio/station.js";
import type { InputSummary } from "../../read/problems.js";
import type { RunFacts } from "../../read/runs.js";
import type { Filing } from "../../study/filing.js";
import { range, unique } from "../../support/collections.js";
import { capitalized, figure, listed, powerText } from "../../support/wording.js";
import { polarPlot } from "../maps/polar-plot.js";
import {
  BLANK,
  type Block,
  entries,
  footnote,
  grid,
  type GridColumn,
  paragraph,
  type Section,
  subheading,
  TEXT_WIDTH,
} from "./blocks.js";
import { drawing } from "./figures.js";

const PATTERN_COLUMNS = 4;
const PLOT_WIDTH = 170;

function changeText({ change, answer, result }: Filing): string {
  if (!change) return "A new station";
  if (change.changeClass === "none") return "None: the station keeps its channel and its facility";
  if (change.changeClass === "major") return `Major under 73.3573(a)(1), since it ${listed(change.majorBy)}`;
  return `Minor under 73.3573(a)(1)${answer.station.channel === result.channel ? ", on the same channel" : ""}`;
}

/** A copy of a file looks new, so a date in its name is given too. */
function stationDataText({ inputs }: RunFacts): string {
  const files = inputs.filter(({ role }) => role === "stations");
  const datesOf = (dateOf: (file: InputSummary) => string | undefined): string =>
    listed(unique(files.flatMap((file) => dateOf(file) ?? [])).sort());
  const named = datesOf(({ path }) => /(?:19|20)\d\d-\d\d-\d\d(?=[^\\/]*$)/.exec(path)?.[0]);
  const saved = datesOf(({ modified }) => modified.slice(0, 10));
  return named ? `Dated ${named}, and saved on ${saved}` : `Saved on ${saved}`;
}

export function proposalSection(filing: Filing, run: RunFacts): Section {
  const { answer, result, change, asksWaiver } = filing;
  const { station } = answer;
  return {
    title: "The proposal and its basis",
    body: [
      entries(
        [
          ["Station", `${nameOf(station)}, facility ID ${station.facilityId || BLANK}`],
          ["Community of license", communityOf(station) || BLANK],
          ["Present channel", change ? capitalized(channelText(station.channel)) : "None"],
          [
            "Proposed channel",
            `${capitalized(channelText(result.channel))}${asksWaiver ? ", with a waiver of 73.509(b)" : ""}`,
          ],
          ["Kind of change", changeText(filing)],
          ["Rules", `${run.ruleText}, with the ${run.ruleEdition} edition of the table in 73.509(b)`],
          ["Date of the station data", stationDataText(run)],
        ],
        0.28,
      ),
      paragraph(answer.basis),
    ],
  };
}

/** @example dmsText(-79.9533, "EW") // 79° 57' 11.9" W
 */
function dmsText(degrees: number, sides: string): string {
  const tenths = Math.round(Math.abs(degrees) * 36_000);
  const [minutes, seconds] = [
    String(Math.floor(tenths / 600) % 60).padStart(2, "0"),
    ((tenths % 600) / 10).toFixed(1).padStart(4, "0"),
  ];
  return `${Math.floor(tenths / 36_000)}° ${minutes}' ${seconds}" ${sides[Number(degrees < 0)]}`;
}

function patternBlocks({ pattern, patternRotationDeg }: Station): Block[] {
  if (!pattern) return [];
  const fields = range(0, 35).map((i) => [10 * i, relativeField(pattern, patternRotationDeg, 10 * i)]);
  const each = fields.length / PATTERN_COLUMNS;
  const columns = range(0, PATTERN_COLUMNS - 1).flatMap((group): GridColumn<number>[] => [
    { heading: "Azim.", share: 1, isNumber: true, cell: (row) => `${fields[each * group + row][0]}°` },
    { heading: "Field", share: 1, isNumber: true, cell: (row) => fields[each * group + row][1].toFixed(3) },
  ]);
  const width = TEXT_WIDTH - PLOT_WIDTH - 10;
  const note = `Relative field from true north${patternRotationDeg ? `, with the rotation of ${patternRotationDeg}° applied` : ", with no rotation"}. The ratio of maximum to minimum is ${Number.isFinite(depthDb(pattern)) ? `${figure(depthDb(pattern), 1)} dB` : "unbounded"}, and 73.510(b) allows ${DEEPEST_NULL_DB} dB.`;
  const beside = { width, stack: [grid(columns, range(0, each - 1), { width }), footnote(note)] };
  return [
    {
      stack: [
        subheading("Directional antenna pattern"),
        { columns: [drawing(polarPlot(pattern, patternRotationDeg), PLOT_WIDTH), beside], columnGap: 10 },
      ],
      unbreakable: true,
    },
  ];
}

export function applicationSection({ proposed, change }: Filing): Section {
  const { station } = proposed;
  const { channel, rcamslM, antennaAglM = null, erpKw, tpoW, directional } = station;
  const meters = (value: number | null): string => (value === null ? `${BLANK} m` : `${figure(value, 1)} m`);
  const isHaatKnown = station.haatM !== null || proposed.heightSource === "terrain+rcamsl";
  const form =
    change?.changeClass === "minor" && isCommercial(channel)
      ? " That form's instructions send a minor change on a commercial channel, as this is, to Form 301."
      : "";
  return {
    title: "Figures for the application",
    body: [
      paragraph(
        `73.512(a) names FCC Form 340.${form} A blank is a figure that the data do not give, for the applicant to fill in.`,
      ),
      subheading("Channel and facility"),
      entries(
        [
          ["Channel", String(channel)],
          ["Frequency", `${frequencyMhz(channel).toFixed(1)} MHz`],
          ["Class", station.stationClass || BLANK],
        ],
        0.5,
      ),
      subheading("Antenna location"),
      entries(
        [
          ["Latitude", dmsText(station.latDeg, "NS")],
          ["Longitude", dmsText(station.lonDeg, "EW")],
          [
            "Datum",
            station.isNad27 ? "NAD27, as in the data, and not converted" : "NAD83, where the data name no other",
          ],
          [
            "Ground elevation above mean sea level",
            meters(rcamslM === null || antennaAglM === null ? null : rcamslM - antennaAglM),
          ],
          ["Height of radiation center above ground", meters(antennaAglM)],
          ["Height of radiation center above mean sea level", meters(rcamslM)],
          ["Height above average terrain (HAAT)", meters(isHaatKnown ? proposed.haatM : null)],
        ],
        0.5,
      ),
      subheading("Antenna technical data"),
      entries(
        [
          [
            "Effective radiated power (ERP), in the stronger polarization",
            erpKw === null ? `${BLANK} kW` : `${figure(erpKw, 6)} kW${erpKw < 1 ? ` (${powerText(erpKw)})` : ""}`,
          ],
          ["Transmitter power output", `${tpoW === null ? BLANK : figure(tpoW, 3)} W`],
          [
            "Antenna",
            directional === null
              ? BLANK
              : !directional
                ? "Non-directional"
                : station.pattern
                  ? "Directional, as below"
                  : `Directional, with the pattern ${BLANK}`,
          ],
        ],
        0.5,
      ),
      ...patternBlocks(station),
    ],
  };
}
