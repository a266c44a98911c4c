// How the report words the program's codes and figures.
import type { Site } from "../geo/distance.js";
import type { HeightSource, PatternSource } from "../radio/transmitter.js";
import { MARGIN_CAP_KM } from "../rules/prohibited-overlap.js";
import type { ChannelResult, ContourInputs, Outcome } from "../study/results.js";
import { figure, powerText, roundedMarginKm } from "../support/wording.js";

export const OUTCOME_NAMES: Record<Outcome, string> = {
  commercial: "Commercial channel",
  "channel-200": "Channel 200",
  reserved: "Reserved channel",
  none: "No compliant channel",
  error: "Not studied",
};

export const HEIGHT_SOURCES: Record<HeightSource, string> = {
  "terrain+rcamsl": "each radial's height from terrain and the antenna's height above sea level",
  "terrain+haat": "each radial's height from terrain and the HAAT on record",
  "terrain+assumed": "each radial's height from terrain, with the antenna's height assumed",
  haat: "the HAAT on record, on every radial",
  assumed: "an assumed HAAT, on every radial",
};

export const PATTERN_SOURCES: Record<PatternSource, string> = {
  published: "the FCC's published contour",
  pattern: "directional pattern",
  unknown: "directional, pattern not given",
  "non-directional": "non-directional",
};

export const withMinus = (text: string): string => text.replace("-", "−");

export function facilityText({ erpKw, haatM, heightSource, patternSource, assumptions }: ContourInputs): string {
  const power = `${powerText(erpKw)}${assumptions.includes("assumed-power") ? " (assumed)" : ""}`;
  const height = `${withMinus(figure(haatM))} m HAAT${assumptions.includes("assumed-height") ? " (assumed)" : ""}`;
  return `${power}, ${height}, ${heightSource.startsWith("terrain") ? "over terrain" : "no terrain"}; ${PATTERN_SOURCES[patternSource]}`;
}

export const marginText = (km: number): string =>
  km >= MARGIN_CAP_KM ? `≥${MARGIN_CAP_KM}` : withMinus(roundedMarginKm(km).toFixed(2));

export function verdictText({ verdict, waiverRadiusM }: ChannelResult): string {
  if (verdict === "fail") return waiverRadiusM === null ? "blocked" : "waiver candidate";
  return verdict === "pass" ? "free" : verdict;
}

export function siteText({ latDeg, lonDeg }: Site): string {
  const degrees = (value: number, sides: string): string =>
    `${Math.abs(value).toFixed(6)}° ${sides[Number(value < 0)]}`;
  return `${degrees(latDeg, "NS")}, ${degrees(lonDeg, "EW")}`;
}

/** @example dmsText(-79.9533, "EW") // 79° 57' 11.9" W */
export function dmsText(degrees: number, sides: string): string {
  const tenths = Math.round(Math.abs(degrees) * 36_000);
  const [minutes, seconds] = [
    String(Math.floor(tenths / 600) % 60).padStart(2, "0"),
    ((tenths % 600) / 10).toFixed(1).padStart(4, "0"),
  ];
  return `${Math.floor(tenths / 36_000)}° ${minutes}' ${seconds}" ${sides[Number(degrees < 0)]}`;
}

export const siteDmsText = ({ latDeg, lonDeg }: Site): string => `${dmsText(latDeg, "NS")}, ${dmsText(lonDeg, "EW")}`;
