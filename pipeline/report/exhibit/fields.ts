// The named figures of an exhibit. One that is unknown is a blank to fill in, and never an assumed one.
import { frequencyMhz } from "../../radio/channels.js";
import type { Station } from "../../radio/station.js";
import { CLASS_D_MOST_W } from "../../rules/checks/transmitter-output.js";
import { applicationFigures } from "../../study/advice/needs.js";
import type { Exhibit } from "../../study/exhibit.js";
import { capitalized, figure, powerText } from "../../support/wording.js";
import { dmsText } from "../words.js";
import { BLANK } from "./blocks.js";

export interface FormField {
  name: string;
  /** The figure, or null for a blank to fill in. */
  value: string | null;
  /** The input column that would give the figure. */
  column?: string;
}

export const fieldRows = (fields: FormField[]): string[][] => fields.map(({ name, value }) => [name, value ?? BLANK]);

export const metersText = (value: number | null = null): string | null =>
  value === null ? null : `${figure(value, 1)} m`;

export const erpText = (erpKw: number | null = null): string | null =>
  erpKw === null ? null : erpKw === 0 ? "None" : `${figure(erpKw, 6)} kW${erpKw < 1 ? ` (${powerText(erpKw)})` : ""}`;

export const antennaText = ({ directional, pattern }: Station): string =>
  pattern || directional ? "Directional" : directional === null ? "Studied as non-directional" : "Non-directional";

/** Names and values, less those that are not known. */
export const knownRows = (rows: [name: string, value: string | null | undefined | false][]): string[][] =>
  rows.flatMap(([name, value]) => (value ? [[name, value]] : []));

/** The figures under the application's own headings. An unchanged facility makes no application, and so has none. */
export function applicationFields({ judgment }: Exhibit): [heading: string, FormField[]][] {
  const { station, kind } = judgment;
  if (kind === "unchanged") return [];
  const figures = applicationFigures(judgment);
  const { rcamsl_m: rcamslM, antenna_agl_m: aglM } = figures;
  const meters = (name: string, column: "antenna_agl_m" | "rcamsl_m" | "haat_m"): FormField => ({
    name,
    column,
    value: metersText(figures[column]),
  });
  const power = (name: string, column: "erp_w" | "erp_horizontal_w" | "erp_vertical_w"): FormField => {
    const watts = figures[column];
    return { name, column, value: erpText(watts && watts / 1000) };
  };
  return [
    [
      "Channel and facility",
      [
        { name: "Channel", value: String(station.channel) },
        { name: "Frequency", value: `${frequencyMhz(station.channel).toFixed(1)} MHz` },
        { name: "Class", value: station.stationClass || "D" },
      ],
    ],
    [
      "Antenna location",
      [
        { name: "Latitude", value: dmsText(station.latDeg, "NS") },
        { name: "Longitude", value: dmsText(station.lonDeg, "EW") },
        { name: "Datum", value: datumText(station) },
        {
          name: "Tower registration number",
          value: figures.asr_number && capitalized(figures.asr_number),
          column: "asr_number",
        },
        {
          name: "Ground elevation above mean sea level",
          value: metersText(rcamslM === null || aglM === null ? null : rcamslM - aglM),
          column: "rcamsl_m and antenna_agl_m",
        },
        meters("Height of radiation center above ground", "antenna_agl_m"),
        meters("Height of radiation center above mean sea level", "rcamsl_m"),
        meters("Height above average terrain (HAAT)", "haat_m"),
      ],
    ],
    [
      "Antenna technical data",
      [
        power("Effective radiated power (ERP), in the stronger polarization", "erp_w"),
        power("ERP, horizontal", "erp_horizontal_w"),
        power("ERP, vertical", "erp_vertical_w"),
        { name: "Transmitter power output", value: outputText(figures.tpo_w), column: "tpo_w" },
        { name: "Antenna", value: antennaText(station) },
        ...(station.directional && !station.pattern ? [{ name: "Pattern", value: null, column: "pattern" }] : []),
      ],
    ],
  ];
}

export const datumText = ({ isNad27 }: Station): string => (isNad27 ? "NAD27, not converted" : "NAD83");

const outputText = (tpoW: number | null): string | null =>
  tpoW === null
    ? null
    : `${figure(tpoW, 3)} W, ${tpoW <= CLASS_D_MOST_W ? "within" : "over"} the ${CLASS_D_MOST_W} W of 73.506`;

/** The figures that an exhibit leaves for the station to fill in. */
export const blanksOf = (exhibit: Exhibit): FormField[] =>
  applicationFields(exhibit).flatMap(([, fields]) => fields.filter(({ value }) => value === null));

/** An exhibit is a draft while its proposal is unfit to file, or it has a blank to fill in. */
export const isDraft = (exhibit: Exhibit): boolean => exhibit.draftReasons.length > 0 || blanksOf(exhibit).length > 0;
