// Sets a document so that its sheets are well filled: the map takes the room that is left for it, and the tables are
// spaced so that little or nothing spills onto a last sheet.
import type { TDocumentDefinitions } from "pdfmake/interfaces.js";
import { unique } from "../../support/collections.js";
import { type Block, SHEET } from "./blocks.js";
import { layOut, type PageBreakBefore, renderPdf } from "./pdf.js";

/** All in points. A heading with less room than this under it goes to the next page. */
const ROOM_UNDER_HEADING = [0, 95, 60];
const MAP_HEIGHT = { least: 230, usual: 400, most: 440 };
const ROW_PADDING = { least: 0.3, usual: 1.3, most: 3.6 };
const TEXT_HEIGHT = SHEET.height - SHEET.top - SHEET.bottom;

const WELL_FILLED = 0.55;
const MOST_SETTINGS = 3;

/** Each is made anew for each setting, since the library writes into what it is given. */
export interface Manuscript {
  frame: Omit<TDocumentDefinitions, "content">;
  beforeMap(): Block[];
  map(height: number): Block;
  afterMap(): Block[];
}

interface Setting {
  rowPadding: number;
  mapHeight: number;
  /** The share of its last sheet that is used. */
  filled: number;
  rows: number;
}

const roomUnder = (top: number): number => SHEET.height - SHEET.bottom - top;

const keepHeadings: PageBreakBefore = ({ headlineLevel, startPosition: { top } }) =>
  !!headlineLevel && roomUnder(top) < ROOM_UNDER_HEADING[headlineLevel];

async function measured(content: Block[], rowPadding: number): Promise<Pick<Setting, "filled" | "rows">> {
  const seen = { filled: 0, rows: 0 };
  const watching: PageBreakBefore = (node, others) => {
    seen.filled = 1 - roomUnder(node.startPosition.top) / TEXT_HEIGHT;
    seen.rows += node.table?.body.length ?? 0;
    return keepHeadings(node, others);
  };
  await layOut(content, watching, rowPadding);
  return seen;
}

async function settingWith({ beforeMap, afterMap }: Manuscript, rowPadding: number): Promise<Setting> {
  const room = Math.floor((1 - (await measured(beforeMap(), rowPadding)).filled) * TEXT_HEIGHT) - 2;
  const mapHeight = room < MAP_HEIGHT.least ? MAP_HEIGHT.usual : Math.min(MAP_HEIGHT.most, room);
  const map: Block = { canvas: [{ type: "rect", x: 0, y: 0, w: 1, h: mapHeight }] };
  return { rowPadding, mapHeight, ...(await measured([...beforeMap(), map, ...afterMap()], rowPadding)) };
}

export async function typeset(manuscript: Manuscript): Promise<Buffer> {
  let best = await settingWith(manuscript, ROW_PADDING.usual);
  const paddingToFill = (share: number): number =>
    ROW_PADDING.usual + ((share - best.filled) * TEXT_HEIGHT) / (2 * best.rows);
  // Tighter, to be rid of the last sheet; else looser, to fill it.
  const paddings = [paddingToFill(-0.15), Math.min(ROW_PADDING.most, paddingToFill(0.8)), ROW_PADDING.most].filter(
    (padding) => padding >= ROW_PADDING.least,
  );
  for (const padding of unique(paddings).slice(0, MOST_SETTINGS - 1)) {
    if (best.filled >= WELL_FILLED) break;
    const other = await settingWith(manuscript, padding);
    if (other.filled > best.filled) best = other;
  }
  const { frame, beforeMap, map, afterMap } = manuscript;
  return renderPdf(
    { ...frame, content: [...beforeMap(), map(best.mapHeight), ...afterMap()], pageBreakBefore: keepHeadings },
    best.rowPadding,
  );
}
