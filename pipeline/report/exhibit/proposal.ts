// The exhibit's opening: the station, what it asks for, and the basis.
import { compassPoint, offsetOf } from "../../geo/distance.js";
import { channelText, frequencyMhz } from "../../radio/channels.js";
import { communityOf, hasCall, type Station } from "../../radio/station.js";
import { changesCommunity } from "../../rules/change-class.js";
import { authorizationWord } from "../../rules/records.js";
import { type ApplicationFigures, applicationFigures, figuresByColumn } from "../../study/advice/needs.js";
import type { Exhibit } from "../../study/exhibit.js";
import { unique } from "../../support/collections.js";
import { capitalized, figure, listed } from "../../support/wording.js";
import { siteDmsText } from "../words.js";
import { BLANK, type Block, entries, numberedList, type Section, subheading, together } from "./blocks.js";
import { antennaText, datumText, erpText, knownRows, metersText } from "./fields.js";
import type { ExhibitRun } from "./run.js";

function requestText({ judgment: { kind, needsWaiver }, result }: Exhibit): string {
  const channel = channelText(result.channel);
  if (kind === "unchanged") return `None. The facility on ${channel} does not change.`;
  return `${kind === "new" ? "A new station on" : "The facility below, on"} ${channel}${needsWaiver ? ", with a waiver of 73.509(b)" : ""}`;
}

/** The dates of the station data. Where only some lists have a date, the text says which. */
function stationDataText({ inputs, dataDates }: ExhibitRun): string {
  const dates = dataDates.filter((_, i) => inputs[i].role === "stations");
  const known = listed(unique(dates.filter((date) => date !== null)));
  return known && `${known}${dates.includes(null) ? ", for the lists that bear a date" : ""}`;
}

function identityRows({ station, judgment: { licensed } }: Exhibit, run: ExhibitRun): string[][] {
  return knownRows([
    ["Call sign", hasCall(station) && station.call],
    ["Facility ID", station.facilityId],
    [licensed ? "Licensee" : "Applicant", station.licensee],
    [
      `File number of the ${licensed && authorizationWord(licensed)} facility`,
      licensed && (licensed.fileNumber || (station.status === licensed.status && station.fileNumber)),
    ],
    ["Community of license", communityOf(station)],
    ["Date of the station data", stationDataText(run)],
    ["Rules", `${run.ruleText}, with the ${run.ruleEdition} edition of the table in 73.509(b)`],
  ]);
}

type FacilityRow = [name: string, value: string | null];

const facilityRows = (station: Station, figures: ApplicationFigures): FacilityRow[] => [
  ["Channel", `${station.channel} (${frequencyMhz(station.channel).toFixed(1)} MHz)`],
  ["Site", siteDmsText(station)],
  ["Height above ground", metersText(figures.antenna_agl_m)],
  ["Height above sea level", metersText(figures.rcamsl_m)],
  ["HAAT", metersText(figures.haat_m)],
  ["ERP", erpText(station.erpKw)],
  ["Antenna", antennaText(station)],
];

function comparison({ judgment }: Exhibit): Block {
  const { station, licensed, change } = judgment;
  const before = facilityRows(licensed!, figuresByColumn(licensed!));
  const rows = facilityRows(station, applicationFigures(judgment)).map(([name, value], i) => [
    name,
    before[i][1] ?? "Not on record",
    value ?? BLANK,
  ]);
  const { movedKm } = change!;
  const moved =
    movedKm < 0.005 ? "None" : `${figure(movedKm, 2)} km to the ${compassPoint(offsetOf(licensed!, station))}`;
  rows.splice(2, 0, ["Distance moved", "", moved]);
  if (changesCommunity(station, licensed!))
    rows.splice(1, 0, ["Community", communityOf(licensed!), communityOf(station)]);
  return entries(rows, 0.28, ["", capitalized(authorizationWord(licensed!)), "Proposed"]);
}

export function proposalSection(exhibit: Exhibit, run: ExhibitRun): Section {
  const { judgment } = exhibit;
  const { kind, findings, station } = judgment;
  const facility = facilityRows(station, applicationFigures(judgment)).map(([name, value]): FacilityRow => [
    name,
    name === "Site" ? `${value} (${datumText(station)})` : value,
  ]);
  const rows = [
    ...identityRows(exhibit, run),
    ...knownRows([
      ["Request", requestText(exhibit)],
      ["Kind of change, 73.3573(a)(1)", kind === "change" && findings.find(({ rule }) => rule === "73.3573")?.detail],
      ...(kind === "unchanged" ? facility : []),
    ]),
  ];
  return {
    title: kind === "unchanged" ? "The station, its facility and the basis" : "The proposal and its basis",
    body: [
      entries(rows, 0.32),
      ...(kind === "change" ? [comparison(exhibit)] : []),
      together(subheading("Basis"), numberedList(exhibit.basis)),
    ],
  };
}
