// The named figures of an exhibit. One that is unknown is a blank to fill in, and never an assumed one.
import { frequencyMhz } from "../../radio/channels.js";
import { communityOf, hasCall, type Station } from "../../radio/station.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { authorizationWord } from "../../rules/records.js";
import type { Exhibit } from "../../study/exhibit.js";
import { unique } from "../../support/collections.js";
import { figure, listed, powerText } from "../../support/wording.js";
import { dmsText } from "../words.js";
import { BLANK } from "./blocks.js";
import type { ExhibitRun } from "./document.js";

export interface FormField {
  name: string;
  /** Null for a blank. */
  value: string | null;
  /** The input column that would give it. */
  column?: string;
}

export const fieldRows = (fields: FormField[]): string[][] => fields.map(({ name, value }) => [name, value ?? BLANK]);

export const metersText = (value: number | null = null): string | null =>
  value === null ? null : `${figure(value, 1)} m`;

export const erpText = (erpKw: number | null = null): string | null =>
  erpKw === null ? null : erpKw === 0 ? "None" : `${figure(erpKw, 6)} kW${erpKw < 1 ? ` (${powerText(erpKw)})` : ""}`;

export const antennaText = ({ directional, pattern }: Station): string | null =>
  pattern || directional ? "Directional" : directional === null ? null : "Non-directional";

/** The one that was given, or that a given RCAMSL has over the terrain. */
export const proposedHaatM = ({ station, heightSource, haatM }: Transmitter): number | null =>
  station.haatM !== null || heightSource === "terrain+rcamsl" ? haatM : null;

function stationDataText({ inputs, dataDates }: ExhibitRun): string | null {
  const dates = dataDates.filter((_, i) => inputs[i].role === "stations");
  const known = listed(unique(dates.filter((date) => date !== null)));
  return known ? `${known}${dates.includes(null) ? `; for the other records, ${BLANK}` : ""}` : null;
}

export function identityFields({ station, judgment: { licensed } }: Exhibit, run: ExhibitRun): FormField[] {
  return [
    { name: "Call sign", value: hasCall(station) ? station.call : null, column: "call" },
    { name: "Facility ID", value: station.facilityId || null, column: "facility_id" },
    { name: licensed ? "Licensee" : "Applicant", value: station.licensee ?? null, column: "licensee" },
    ...(licensed
      ? [
          {
            name: `File number of the ${authorizationWord(licensed)} facility`,
            value: licensed.fileNumber || (station.status === licensed.status && station.fileNumber) || null,
            column: "file_number",
          },
        ]
      : []),
    { name: "Community of license", value: communityOf(station) || null, column: "city" },
    { name: "Date of the station data", value: stationDataText(run) },
  ];
}

/** Under the application's own headings. */
export function applicationFields({ judgment: { station }, facility }: Exhibit): [heading: string, FormField[]][] {
  const { channel, rcamslM, antennaAglM = null, polarizedErpKw, tpoW } = station;
  const groundM = rcamslM === null || antennaAglM === null ? null : rcamslM - antennaAglM;
  const datum = station.isNad27 ? "NAD27, as in the data, and not converted" : "NAD83, where the data name no other";
  return [
    [
      "Channel and facility",
      [
        { name: "Channel", value: String(channel) },
        { name: "Frequency", value: `${frequencyMhz(channel).toFixed(1)} MHz` },
        { name: "Class", value: station.stationClass || null, column: "class" },
      ],
    ],
    [
      "Antenna location",
      [
        { name: "Latitude", value: dmsText(station.latDeg, "NS") },
        { name: "Longitude", value: dmsText(station.lonDeg, "EW") },
        { name: "Datum", value: datum },
        { name: "Tower registration number, if it has one", value: station.asrNumber ?? null, column: "asr_number" },
        {
          name: "Ground elevation above mean sea level",
          value: metersText(groundM),
          column: "rcamsl_m and antenna_agl_m",
        },
        { name: "Height of radiation center above ground", value: metersText(antennaAglM), column: "antenna_agl_m" },
        { name: "Height of radiation center above mean sea level", value: metersText(rcamslM), column: "rcamsl_m" },
        { name: "Height above average terrain (HAAT)", value: metersText(proposedHaatM(facility)), column: "haat_m" },
      ],
    ],
    [
      "Antenna technical data",
      [
        {
          name: "Effective radiated power (ERP), in the stronger polarization",
          value: erpText(station.erpKw),
          column: "erp_w",
        },
        { name: "ERP, horizontal", value: erpText(polarizedErpKw?.horizontal), column: "erp_horizontal_w" },
        { name: "ERP, vertical", value: erpText(polarizedErpKw?.vertical), column: "erp_vertical_w" },
        { name: "Transmitter power output", value: tpoW === null ? null : `${figure(tpoW, 3)} W`, column: "tpo_w" },
        { name: "Antenna", value: antennaText(station), column: "directional" },
        ...(station.directional && !station.pattern ? [{ name: "Pattern", value: null, column: "pattern" }] : []),
      ],
    ],
  ];
}
