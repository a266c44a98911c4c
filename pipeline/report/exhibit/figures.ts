// The pages' maps and plots, restyled for print: vectors that read in black and white.
import { range } from "../../support/collections.js";
import type { LegendEntry } from "../maps/legend.js";
import { type Markup, markup } from "../markup.js";
import { type Block, printed } from "./blocks.js";

/** The scale from a drawing's pixels to the sheet's points. */
export const PT_PER_PX = 0.72;

const STYLES: Record<string, Record<string, string | number>> = {
  water: { fill: "#e2e2e2" },
  land: { fill: "#fff", stroke: "#888", "stroke-width": 0.7, "fill-rule": "evenodd" },
  foreign: { fill: "#f6f6f6" },
  county: { fill: "none", stroke: "#c4c4c4", "stroke-width": 0.6 },
  state: { fill: "none", stroke: "#777", "stroke-width": 1.2, "stroke-dasharray": "8 2 2 2" },
  border: { fill: "none", stroke: "#444", "stroke-width": 2.2, "stroke-dasharray": "12 3 3 3" },
  service: { fill: "none", stroke: "#000", "stroke-width": 2.4 },
  interfering: { fill: "none", stroke: "#000", "stroke-width": 1.5, "stroke-dasharray": "5 3" },
  protected: { fill: "none", stroke: "#000", "stroke-width": 0.9 },
  overlap: { fill: "#000", "fill-opacity": 0.16 },
  before: { fill: "none", stroke: "#777", "stroke-width": 1.4 },
  community: { fill: "none", stroke: "#000", "stroke-width": 1.5, "stroke-dasharray": "1.5 2" },
  grid: { fill: "none", stroke: "#d0d0d0", "stroke-width": 0.5 },
  ink: { fill: "#000", stroke: "#000" },
  paper: { fill: "#fff", stroke: "#000" },
  line: { fill: "none", stroke: "#000" },
  rule: { stroke: "#bbb" },
  strong: { "font-weight": "bold" },
  faint: { fill: "#555", "font-size": 9.5 },
};

/** PDF text has no halo, so a label gets a patch of white behind it. */
function patchUnder(attributes: string, text: string): string {
  const [x, y] = ["x", "y"].map((name) => Number(new RegExp(` ${name}="([^"]*)"`).exec(attributes)![1]));
  const width = text.replace(/&\w+;|&#\d+;/g, "_").length * (attributes.includes("faint") ? 5 : 6.3);
  const left = attributes.includes('"middle"') ? x - width / 2 : x;
  return `<rect x="${left}" y="${y - 9.5}" width="${width}" height="12" fill="#fff" fill-opacity="0.85"/>`;
}

/** Users' text is escaped in the source, so it cannot pass for a tag or an attribute here. */
function forPrint({ source }: Markup): string {
  return source
    .replace(/<path [^<>]*d=""\/>/g, "")
    .replace(
      /<text( class="[^"]*halo[^<>]*)>([^<]*)/g,
      (label, attributes: string, text: string) => patchUnder(attributes, text) + label,
    )
    .replace(/ class="([^"]*)"([^<>]*)/g, (_, names: string, rest: string) => {
      const style = Object.entries(Object.assign({}, ...names.split(" ").map((name) => STYLES[name])));
      return style.map(([name, value]) => (rest.includes(` ${name}=`) ? "" : ` ${name}="${value}"`)).join("") + rest;
    })
    .replace("<svg ", '<svg font-size="11" ')
    .normalize("NFC");
}

export const drawing = (svg: Markup, width: number): Block => ({ svg: forPrint(svg), width });

export function keyOf(legendEntries: LegendEntry[], columns: number): Block {
  const lineOf = ([sign, meaning]: LegendEntry): Block => ({
    columns: [
      drawing(markup`<svg viewBox="0 0 26 14">${sign}</svg>`, 19),
      { text: printed(meaning.slice(0, 60)), fontSize: 7.5, margin: [4, 0.5, 0, 1] },
    ],
    columnGap: 0,
  });
  const each = Math.ceil(legendEntries.length / columns);
  return {
    columns: range(0, columns - 1).map((i) => legendEntries.slice(each * i, each * (i + 1)).map(lineOf)),
    margin: [0, 4, 0, 6],
  };
}
