// The exhibit's section on overlap that is licensed, is kept under §73.509(d), or needs a waiver.
import type { KeptOverlapFigures } from "../../rules/checks/figures.js";
import { figuresOf } from "../../rules/checks/finding.js";
import { authorizationWord } from "../../rules/records.js";
import type { Exhibit } from "../../study/exhibit.js";
import { adjacentRows, HARM_METHOD } from "../rows/adjacent-overlap.js";
import { type TextColumn, textTable } from "../rows/table.js";
import { leadingTo, type Section, sentences } from "./blocks.js";

const keptColumns = (isUnchanged: boolean): TextColumn<KeptOverlapFigures>[] => {
  const area = (heading: string, km2Of: (row: KeptOverlapFigures) => number): TextColumn<KeptOverlapFigures> => ({
    heading,
    share: 4,
    isNumber: true,
    cell: (row) => km2Of(row).toFixed(3),
  });
  const who: TextColumn<KeptOverlapFigures> = {
    heading: "Station overlapped",
    share: 6,
    cell: ({ name, channel }) => `${name} (${channel})`,
  };
  if (isUnchanged) return [who, area("Area of the overlap, km²", ({ afterKm2 }) => afterKm2)];
  return [
    who,
    area("Area before, km²", ({ beforeKm2 }) => beforeKm2),
    area("Area after, km²", ({ afterKm2 }) => afterKm2),
    {
      heading: "Finding",
      share: 6,
      isNumber: true,
      cell: ({ mayKeep }) => (mayKeep ? "may be kept" : "may not be kept"),
    },
  ];
};

/** Null where the facility has no such overlap. */
export function overlapSection({ judgment, result, facility }: Exhibit): Section | null {
  const { kind, needsWaiver, station, licensed, findings } = judgment;
  const kept = figuresOf(findings, "73.509(d)");
  if (kept.length === 0 && !needsWaiver) return null;

  const isUnchanged = kind === "unchanged";
  const keptLead = isUnchanged
    ? `The ${authorizationWord(licensed!)} facility has the overlap below, as computed here. The facility does not change, so it adds no overlap.`
    : "A change that keeps its channel may keep an overlap that is not new, does not grow and comes no significantly closer to the other station, here by 0.5 km (73.509(d)).";
  const waiverLead = `On channel ${station.channel} the facility overlaps only stations two or three channels away. The reasons for a waiver, and any consents, are left to the applicant.`;
  const assumption =
    facility.patternSource === "unknown" &&
    "The antenna is directional and its pattern was not given, so each figure is for its peak ERP all round, and the real overlap may be less or none.";
  const radii = adjacentRows([result], station, facility.erpKw);
  return {
    title: needsWaiver
      ? "Engineering for a waiver of 73.509(b)"
      : isUnchanged
        ? `Overlap of the ${authorizationWord(licensed!)} facility`
        : "Existing overlap, 73.509(d)",
    body: [
      ...(kept.length > 0
        ? leadingTo([sentences(keptLead, assumption)], textTable(keptColumns(isUnchanged), kept))
        : []),
      ...(radii.rows.length > 0
        ? leadingTo([sentences(needsWaiver && waiverLead, kept.length === 0 && assumption, HARM_METHOD)], radii)
        : []),
    ],
  };
}
