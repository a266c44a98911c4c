// For each step of §73.512(a) that the proposal passes over, the reason; and the evidence for the step that it takes.
import { stepFindings } from "../../study/advice/basis.js";
import { stepOf } from "../../study/channels/ranking.js";
import type { Exhibit } from "../../study/exhibit.js";
import { channel200Rows, commercialRows, reservedRows } from "../rows/steps.js";
import { type Block, entries, type Section, sentences, shortTable, subheading, together } from "./blocks.js";

const findingsOn = (exhibit: Exhibit, step: 1 | 2 | 3): Block =>
  sentences(...stepFindings(exhibit, step, exhibit.result.channel));

const commercialBlock = (exhibit: Exhibit): Block =>
  together(
    subheading("Commercial channels, 73.512(a)(1)"),
    findingsOn(exhibit, 1),
    shortTable(commercialRows(exhibit.study, exhibit.result.channel, "fcc"), { parts: 2, fontSize: 7 }),
  );

const channel200Block = (exhibit: Exhibit): Block =>
  together(
    subheading("Channel 200, 73.512(a)(2)"),
    findingsOn(exhibit, 2),
    entries(channel200Rows(exhibit.study), 0.28),
  );

const reservedBlock = (exhibit: Exhibit): Block =>
  together(
    subheading("Reserved channels, 73.512(a)(3)"),
    findingsOn(exhibit, 3),
    shortTable(reservedRows(exhibit, exhibit.result.channel, "fcc"), { fontSize: 7 }),
  );

/** Null for a free commercial channel, which passes over no step. */
export function stepsSection(exhibit: Exhibit): Section | null {
  const { channel, verdict } = exhibit.result;
  if (stepOf(channel) === 1 && verdict === "pass") return null;
  return {
    title: "The order of channels, 73.512(a)",
    body: [commercialBlock, channel200Block, reservedBlock].slice(0, stepOf(channel)).map((block) => block(exhibit)),
  };
}
