// The FCC's daily service contour file, zipped or not, read as a stream.
import { stat } from "node:fs/promises";
import { distanceKm } from "../../geo/distance.js";
import { RADIALS } from "../../radio/contour.js";
import { contourDistanceKm } from "../../radio/curves.js";
import { ASSUMED_HEIGHT_M } from "../../radio/heights.js";
import { nameOf, type Station } from "../../radio/station.js";
import { publishedDbu } from "../../radio/transmitter.js";
import { groupBy } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { kmText, powerText } from "../../support/wording.js";
import {
  bytesAt,
  type Chunks,
  fileChunks,
  fingerprintOf,
  gunzipped,
  isGzip,
  isZip,
  limited,
  onlyFile,
  reading,
  withZip,
  zippedChunks,
} from "../bytes/files.js";
import { MAX_STREAM_BYTES, tooLarge } from "../bytes/limits.js";
import { streamedLines } from "../bytes/text.js";
import { attempt, FieldError, type InputSummary, type Problem, problemAt } from "../problems.js";
import { withBars } from "../table/delimited.js";
import { contourOf, SITE_FIELD } from "./contour-row.js";

const ID_FIELD = 2;

const SAME_SITE_KM = 0.5;

export interface PublishedContours {
  contours: Map<Station, Float32Array>;
  problems: Problem[];
  summary: InputSummary;
}

async function withUnpacked<T>(path: string, use: (chunks: Chunks) => Promise<T>): Promise<T> {
  if ((await stat(path)).size > MAX_STREAM_BYTES) throw tooLarge(path, MAX_STREAM_BYTES);
  const start = await bytesAt(path, 0, 4);
  if (isZip(start)) {
    return withZip(path, null, (files, zip) => use(zippedChunks(path, zip, onlyFile(path, files), MAX_STREAM_BYTES)));
  }
  return use(limited(path, isGzip(start) ? gunzipped(fileChunks(path)) : fileChunks(path), MAX_STREAM_BYTES));
}

/** Terrain does not shrink a whole contour by more than this, so a smaller one is another antenna's. */
const LEAST_SHARE_OF_COMPUTED = 0.8;

/** Why a contour cannot be its record's; null where it can. One that is too small would free ground that is not free. */
function doubtAbout(
  station: Station,
  apartKm: number,
  radialsKm: Float32Array,
): Pick<Problem, "field" | "message"> | null {
  const name = nameOf(station);
  if (apartKm > SAME_SITE_KM) {
    const message = `the contour's site is ${kmText(apartKm)} from ${name}'s record, so it is not used; use files of the same date`;
    return { field: "transmitter_site", message };
  }
  if (station.directional !== false || station.pattern || station.erpKw === null) return null;
  const meanKm = radialsKm.reduce((total, km) => total + km, 0) / radialsKm.length;
  const computedKm = contourDistanceKm(
    "50_50",
    publishedDbu(station),
    station.erpKw,
    station.haatM ?? ASSUMED_HEIGHT_M,
  );
  if (meanKm >= LEAST_SHARE_OF_COMPUTED * computedKm) return null;
  const message =
    `the contour reaches ${kmText(meanKm)} on average, but ${name}'s record is non-directional and its ${powerText(station.erpKw)} would reach ${kmText(computedKm)}; ` +
    "it seems to be another antenna's, so a computed contour is used";
  return { field: "contour", message };
}

/** The published contour of each station that has one, joined on the LMS application id. */
export function readContourFile(path: string, stations: Station[]): Promise<PublishedContours> {
  const wanted = groupBy(stations, ({ lmsApplicationId }) => lmsApplicationId);
  wanted.delete("");
  const nearest = new Map<Station, { line: number; apartKm: number; radialsKm: Float32Array }>();
  const problems: Problem[] = [];
  const counts = { rows: 0, rejected: 0 };

  function take(line: number, text: string): void {
    const start = text.split("|", SITE_FIELD + 1);
    // The header, a title and stray lines of HTML are skipped, since they have no site where a row has one.
    const id = start[ID_FIELD]?.trim().toLowerCase();
    if (!wanted.has(id) && !/^\s*-?[\d.]+\s*,/.test(start[SITE_FIELD] ?? "")) return;
    counts.rows++;
    if (!wanted.has(id)) return;
    const contour = attempt(() => contourOf(text));
    if (contour instanceof FieldError) {
      const effect = `${nameOf(wanted.get(id)![0])} gets a calculated contour instead; download the file again`;
      problems.push(problemAt("error", { file: path, line }, contour.field, `${contour.message}, so ${effect}`));
      counts.rejected++;
      return;
    }
    for (const station of wanted.get(id)!) {
      const apartKm = distanceKm(station, contour.site);
      if (apartKm < (nearest.get(station)?.apartKm ?? Infinity)) nearest.set(station, { line, apartKm, ...contour });
    }
  }

  return reading(path, async () => {
    const taking = withUnpacked(path, async (chunks) => {
      for await (const { line, text } of streamedLines(path, chunks))
        take(line, text.length > RADIALS ? withBars(text, RADIALS) : text);
    });
    const saved = fileChunks(path);
    const [, fingerprint] = await Promise.all([taking, fingerprintOf(path, saved)]).finally(() => saved.destroy());
    if (counts.rows === 0) {
      throw new InputError(
        `${path}: holds no contours; it should be the FCC's service contour file, with fields between bars`,
      );
    }
    const contours = new Map<Station, Float32Array>();
    const usedLines = new Set<number>();
    for (const [station, { line, apartKm, radialsKm }] of nearest) {
      const doubt = doubtAbout(station, apartKm, radialsKm);
      if (doubt) {
        problems.push(problemAt("warning", { file: path, line }, doubt.field, doubt.message));
      } else {
        contours.set(station, radialsKm);
        usedLines.add(line);
      }
    }
    if (nearest.size === 0 && stations.length > 0) {
      const message =
        "no contour belongs to any station; the stations need their LMS application ids, as in FM Query text";
      problems.push(problemAt("warning", { file: path, line: null }, "lms_application_id", message));
    }
    const { rows, rejected } = counts;
    const totals = { rows, used: usedLines.size, setAside: rows - usedLines.size - rejected, rejected };
    return {
      contours,
      problems,
      summary: { role: "contours", path, format: "fcc-contours", ...fingerprint, ...totals },
    };
  });
}
