// Latitudes and longitudes, as signed degrees or as degrees, minutes and seconds.
import { isInOrNear } from "../../geo/countries.js";
import type { Site } from "../../geo/distance.js";
import { isInOrNearState, stateName } from "../../geo/state-bounds.js";
import { range, unique } from "../../support/collections.js";
import { attempt, FieldError, quoted } from "../problems.js";
import { PLAIN_NUMBER, withPlainSigns } from "./numbers.js";

export type Axis = "latitude" | "longitude";

const HEMISPHERES = { latitude: "NS", longitude: "EW" };
const SWAPPED = "latitude and longitude look swapped; exchange them";

export function readCoordinate(axis: Axis, text: string): number {
  if (PLAIN_NUMBER.test(text)) return Number(text);
  const fault = (cause: string): FieldError => new FieldError(axis, `${quoted(text)} ${cause}`);
  const unclear = (): FieldError =>
    fault(
      `is not a ${axis}; write signed degrees such as ${axis === "latitude" ? "40.4442, or 40-26-39 N" : "-79.9533, or 79-57-12 W"}`,
    );
  if (text.length > 60) throw unclear();
  // A spreadsheet takes 42:28:48 for a time, and may save it as a day of its calendar's first month, or as a time of day.
  if (/^(1899|190[04])[-/]|^\d\d?[-/.]\d\d?[-/.](1899|190[04])\b|^\d\d?:\d\d(:[\d.]+)? ?[AP]M$/i.test(text))
    throw fault(
      "is in a spreadsheet's time format; format the column as text and type it again, or use signed degrees",
    );

  const plain = withPlainSigns(text)
    .toUpperCase()
    .replace(/(NORTH|SOUTH|EAST|WEST)/, (word) => word[0])
    .replace(
      /(?<=\d\s*)(?:DEG(?:REES)?|D(?=\s*\d)|MIN|SEC)|(?<=\d)M\s*([\d.,]+)S/g,
      (_, seconds = "") => ` ${seconds}`,
    );
  if (/^[+-]?\d+([.,]\d+)?E[+-]?\d+$/.test(plain)) return Number(plain.replace(",", "."));
  const parts = /^([NSEW]?)\s*([+-]?)\s*(\d[\d.,\s:°º˚'"′″‘’“”´-]*?)\s*([NSEW]?)$/.exec(plain);
  if (!parts || (parts[1] && parts[4])) throw unclear();
  const hemisphere = parts[1] || parts[4];
  if (hemisphere && !HEMISPHERES[axis].includes(hemisphere)) throw fault(`is not a ${axis}: ${SWAPPED}`);
  if (parts[2] === "-" && /[NE]/.test(hemisphere))
    throw fault("has a minus sign and the opposite hemisphere; remove one");

  const digits = hemisphere ? parts[3].replace(/^(\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?)$/, "$1 $2 $3") : parts[3];
  const numbers = digits.match(/[\d.,]+/g)!.map((number) => Number(number.replace(",", ".")));
  const [degrees, minutes = 0, seconds = 0] = numbers;
  if (numbers.length > 3 || numbers.some(Number.isNaN) || !numbers.slice(0, -1).every(Number.isInteger))
    throw unclear();
  // The FCC rounds 59.96 seconds up to 60.0.
  if (minutes >= 60 || seconds > 60) throw fault("has minutes or seconds past 60; correct it");
  const size = degrees + minutes / 60 + seconds / 3600;
  return parts[2] === "-" || /[SW]/.test(hemisphere) ? -size : size;
}

const numbersIn = (text: string): number => text.match(/\d+(?:[.,]\d+)?/g)?.length ?? 0;

/** Whether a cell could be a latitude and a longitude, and not a street address or the name of a town. */
export const looksLikePair = (text: string): boolean =>
  text.length <= 200 &&
  numbersIn(text) >= 2 &&
  !/[a-z]{3}/i.test(text.replace(/lat(itude)?|lo?ng?(itude)?|north|south|east|west|deg(rees)?|min|sec/gi, ""));

/** Every way to cut a text into a latitude and a longitude that are written alike. */
function pairsIn(text: string): Site[] {
  return range(1, text.length - 1).flatMap((at) => {
    const [first, second] = [text.slice(0, at), text.slice(at)];
    const isBreak = /[\s,;/NS]$/i.test(first) || /^[EW]/i.test(second);
    const [latText, lonText] = [first.replace(/[\s,;/]+$/, ""), second.trim()];
    if (!isBreak || numbersIn(latText) !== numbersIn(lonText)) return [];
    const site = attempt(() => ({
      latDeg: readCoordinate("latitude", latText),
      lonDeg: readCoordinate("longitude", lonText),
    }));
    return site instanceof FieldError ? [] : [site];
  });
}

/** A latitude and a longitude in one cell. Wikipedia gives the same pair again after a slash, and the first serves. */
export function readCoordinatePair(heading: string, text: string): Site {
  const plain = text
    .slice(0, 200)
    .replace(/[()[\]\p{Cf}]|\b(lat|lo?ng?)(itude)?\b[.:=]?/giu, " ")
    .trim();
  const [found = []] = [plain, plain.split(/\s\/\s/)[0]].map(pairsIn).filter(({ length }) => length > 0);
  if (unique(found.map((site) => JSON.stringify(site))).length === 1) return found[0];
  throw new FieldError(
    heading,
    `${quoted(text)} is not a latitude followed by a longitude; write them as 40.4442, -79.9533`,
  );
}

/** A site, with any `warning` of what was assumed to place it, and any `error` of why it may be in the wrong place. */
export type Placed = Site & { warning?: string; error?: string };

/** A site checked against its country and, in the US, its state. A sign that is plainly wrong is put right. */
export function placed(latDeg: number, lonDeg: number, country: string, state = ""): Placed {
  const stateNamed = country === "US" && stateName(state);
  const inCountry = (site: Site): boolean => isInOrNear(country, site.latDeg, site.lonDeg);
  const fits = (site: Site): boolean => inCountry(site) && (!stateNamed || isInOrNearState(state, site));
  if (fits({ latDeg, lonDeg })) return { latDeg, lonDeg };

  const turned = (degrees: number, sides: string[]): string =>
    degrees > 0
      ? `${degrees} has no minus sign and was read as ${sides[0]}; add the sign`
      : `${degrees} has a minus sign and was read as ${sides[1]}; remove the sign`;
  const [across, up] = [turned(lonDeg, ["west", "east"]), turned(latDeg, ["south", "north"])];
  const mirrored = [
    { latDeg, lonDeg: -lonDeg, warning: across },
    { latDeg: -latDeg, lonDeg, warning: up },
    { latDeg: -latDeg, lonDeg: -lonDeg, warning: `${up}; ${across}` },
  ];
  const mended = mirrored.find(fits);
  if (mended) return mended;

  const astray = [{ latDeg, lonDeg }, mirrored[0]].find(inCountry);
  if (astray)
    return { ...astray, error: `${latDeg}, ${lonDeg} is far outside ${stateNamed}; correct the position or the state` };
  if (isInOrNear(country, lonDeg, latDeg) || isInOrNear(country, lonDeg, -latDeg)) {
    throw new FieldError("latitude", `${latDeg}, ${lonDeg}: ${SWAPPED}`);
  }
  if (Math.abs(latDeg) > 85)
    throw new FieldError("latitude", `${latDeg} is not the latitude of any station; correct it`);
  if (Math.abs(lonDeg) > 180) throw new FieldError("longitude", `${lonDeg} is outside -180 to 180; correct it`);
  if (latDeg === 0 || lonDeg === 0) {
    throw new FieldError(latDeg === 0 ? "latitude" : "longitude", "0 stands for a missing position; give the real one");
  }
  const far = `${latDeg}, ${lonDeg} is far from country ${country}; correct the position or the country`;
  // The bounds of other countries are only a guess, and a wrong country moves no contour.
  const isNowhere = country === "US" && !["CA", "MX", "other"].some((other) => isInOrNear(other, latDeg, lonDeg));
  return isNowhere || stateNamed ? { latDeg, lonDeg, error: far } : { latDeg, lonDeg, warning: far };
}
