// The exhibit's opening: the station, what it asks for, and the basis.
import { compassPoint, offsetOf } from "../../geo/distance.js";
import { channelText, frequencyMhz } from "../../radio/channels.js";
import { communityOf, type Station } from "../../radio/station.js";
import { authorizationWord } from "../../rules/records.js";
import type { Exhibit } from "../../study/exhibit.js";
import { capitalized, figure } from "../../support/wording.js";
import { siteDmsText } from "../words.js";
import { BLANK, type Block, entries, numberedList, type Section, subheading, together } from "./blocks.js";
import type { ExhibitRun } from "./document.js";
import { antennaText, erpText, fieldRows, identityFields, metersText, proposedHaatM } from "./fields.js";

function requestText({ judgment: { kind, needsWaiver }, result }: Exhibit): string {
  const channel = channelText(result.channel);
  if (kind === "unchanged") return `None. The station stays on ${channel}, and nothing changes.`;
  return `${kind === "new" ? "A new station on" : "The facility below, on"} ${channel}${needsWaiver ? ", with a waiver of 73.509(b)" : ""}`;
}

function comparison({ judgment: { station, licensed, change }, facility }: Exhibit): Block {
  const figuresOn = (one: Station, haatM: number | null): (string | null)[] => [
    `${one.channel} (${frequencyMhz(one.channel).toFixed(1)} MHz)`,
    communityOf(one) || null,
    siteDmsText(one),
    metersText(one.antennaAglM),
    metersText(one.rcamslM),
    metersText(haatM),
    erpText(one.erpKw),
    antennaText(one),
  ];
  const names = [
    "Channel",
    "Community",
    "Site",
    "Height above ground",
    "Height above sea level",
    "HAAT",
    "ERP",
    "Antenna",
  ];
  const [before, after] = [figuresOn(licensed!, licensed!.haatM), figuresOn(station, proposedHaatM(facility))];
  const rows = names.map((name, i) => [name, before[i] ?? "Not on record", after[i] ?? BLANK]);
  const { movedKm } = change!;
  const moved =
    movedKm < 0.005 ? "None" : `${figure(movedKm, 2)} km to the ${compassPoint(offsetOf(licensed!, station))}`;
  rows.splice(names.indexOf("Site") + 1, 0, ["Distance moved", "", moved]);
  return entries(rows, 0.28, ["", capitalized(authorizationWord(licensed!)), "Proposed"]);
}

export function proposalSection(exhibit: Exhibit, run: ExhibitRun): Section {
  const { kind, findings } = exhibit.judgment;
  const changeText = findings.find(({ rule }) => rule === "73.3573")?.detail ?? BLANK;
  const rows = [
    ...fieldRows(identityFields(exhibit, run)),
    ["Rules", `${run.ruleText}, with the ${run.ruleEdition} edition of the table in 73.509(b)`],
    ["Request", requestText(exhibit)],
    ...(kind === "change" ? [["Kind of change, 73.3573(a)(1)", changeText]] : []),
  ];
  return {
    title: kind === "unchanged" ? "The station and its basis for staying" : "The proposal and its basis",
    body: [
      entries(rows, 0.32),
      ...(kind === "change" ? [comparison(exhibit)] : []),
      together(subheading("Basis"), numberedList(exhibit.basis)),
    ],
  };
}
