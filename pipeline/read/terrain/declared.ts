// What a terrain file says that its numbers mean: their unit, scale and offset, and which stands for no data.
import { quoted } from "../problems.js";
import type { TerrainFile } from "./terrain-file.js";
import { NotGround } from "./tile.js";

/** A height in meters is the value times scaleM, plus offsetM. */
export interface Declared {
  scaleM: number;
  offsetM: number;
  /** The value that stands for no data, or NaN where the file declares none. */
  noData: number;
  /** Whether the file declares any unit, scale or no-data value, which a mask or a picture does not. */
  isDeclared: boolean;
  warning?: string;
}

export const FOOT_M = 0.3048;

/** What a format's own header says. `unitM` is that of its coordinate system. */
export interface Header {
  unitM?: number;
  label?: string;
  scale?: number;
  offset?: number;
  noData?: number;
}

function unitOfLabel(label: string): number | undefined {
  if (/f(oo|ee)?t/i.test(label)) return FOOT_M;
  const [, prefix] = /^(|d|c|m|deci|centi|milli)m(eters?|etres?)?$/i.exec(label.trim()) ?? [];
  return prefix === undefined ? undefined : { "": 1, d: 0.1, c: 0.01, m: 0.001 }[prefix.slice(0, 1).toLowerCase()];
}

function unitOfProjection(text: string): number | undefined {
  const found = /VERT_?C(?:S|RS)\[.*?UNIT\["([^"]*)"/is.exec(text) ?? /Zunits\s+(\w+)/i.exec(text);
  return found ? unitOfLabel(found[1]) : undefined;
}

/** GDAL's notes beside a file overrule the file, as they do in GDAL. */
export async function declaredIn(file: TerrainFile, header: Header): Promise<Declared> {
  const notes = await file.sidecar("aux");
  const noted = (tag: string): string | undefined => new RegExp(`<${tag}\\b[^<>]*>([^<]*)`).exec(notes)?.[1];
  const [scale, offset, noData] = [
    noted("Scale") ?? header.scale,
    noted("Offset") ?? header.offset,
    noted("NoDataValue") ?? header.noData,
  ].map((value) => (value === undefined ? undefined : Number(value)));
  if (!Number.isFinite((scale ?? 1) + (offset ?? 0)) || scale === 0)
    throw new Error("its scale or offset is no number");

  const label = noted("UnitType") ?? header.label ?? "";
  const labelM = unitOfLabel(label);
  // A band's label can outlive a conversion to meters, so the coordinate system has the last word.
  const systemM = header.unitM ?? unitOfProjection(noted("SRS") ?? (await file.sidecar("prj")));
  const unitM = systemM ?? labelM ?? 1;
  const declared = {
    scaleM: (scale ?? 1) * unitM,
    offsetM: (offset ?? 0) * unitM,
    noData: noData ?? NaN,
    isDeclared: (systemM ?? labelM) !== undefined || (scale ?? 1) !== 1 || (offset ?? 0) !== 0,
  };
  if (label === "" || systemM !== undefined || labelM === 1) return declared;
  const reading = labelM === undefined ? "which is no unit of height, so meters are assumed" : "and are read so";
  const warning = `its heights are labeled ${quoted(label)}, ${reading}; if that is wrong, correct it with gdal_edit.py -units`;
  return { ...declared, warning };
}

export const eightBits = ({ label }: TerrainFile): NotGround =>
  new NotGround(
    `${label}: has values of 8 bits or fewer, like a mask or a hillshade; use a file of elevations, or declare their unit with gdal_edit.py -units m`,
  );

export const severalBands = ({ label }: TerrainFile): NotGround =>
  new NotGround(
    `${label}: has several bands, like a picture; use a file of elevations, or take one band with gdal_translate -b 1`,
  );
