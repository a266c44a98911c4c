// The tables that fetch brings, and how to tell a whole one from part of one.
import { ALL_CHANNELS, CHANNEL_200 } from "../radio/channels.js";
import type { Service, Station } from "../radio/station.js";
import { hasShrunk } from "../read/bytes/limits.js";
import { readPopulation } from "../read/population.js";
import { type InputSummary, type Problem, problemText } from "../read/problems.js";
import { readContourFile } from "../read/stations/contour-file.js";
import { readStations, type StationsFile } from "../read/stations/stations.js";
import { isTooMuchLost, lossBetween, lossText } from "../study/completeness/losses.js";
import { groupBy } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { figure } from "../support/wording.js";
import { laterCure, OUTAGE, sha256Of, type Wanted } from "./folder.js";
import type { FetchSettings } from "./options.js";

export const CONTOURS_FILE = "contours.zip";
export const POPULATION_FILE = "population.csv";

/** The least records that a first download must have, which is about two thirds of today's protected records. */
const LEAST_RECORDS: Record<Service, number> = { FM: 8000, FX: 5500, FL: 1500, FB: 250, TV: 50 };
/** A channel or state with this many records does not lose half of them overnight. */
const TELLING_GROUP = 10;
const MOST_REJECTED_SHARE = 0.01;

const partial = (path: string, why: string, isFcc = true): InputError =>
  new InputError(
    `${path} looks like part of the table (${why}); ${laterCure({ isFcc })}, or pass --force if it is right`,
  );

/** Reads the old file for comparison. One that is missing or unreadable counts as empty. */
const oldOr = async <T>(oldPath: string | null, read: (path: string) => Promise<T>): Promise<T | null> =>
  oldPath === null ? null : read(oldPath).catch(() => null);

/** A download that ends early with no error shows itself in a broken last row. */
function checkSound({ summary, problems }: { summary: InputSummary; problems: Problem[] }, lastGoodLine: number): void {
  const errors = problems.filter(({ severity }) => severity === "error");
  const broken = errors.find(({ line, field }) => field === "row" && line! > lastGoodLine);
  if (broken) throw new InputError(`the download is cut off (${problemText(broken)})`);
  if (summary.rejected > Math.max(1, MOST_REJECTED_SHARE * summary.rows)) {
    throw new InputError(`${figure(summary.rejected)} rows cannot be read, such as ${problemText(errors[0])}`);
  }
}

function checkSize(path: string, now: number, before: number | undefined, what: string, isFcc = true): void {
  if (before !== undefined && hasShrunk(now, before))
    throw partial(path, `${figure(now)} ${what}, down from ${figure(before)}`, isFcc);
}

function checkCoverage(path: string, now: Station[], before: Station[]): void {
  for (const keyOf of [(s: Station): string => `channel ${s.channel}`, (s: Station): string => `state ${s.state}`]) {
    const groups = groupBy(now, keyOf);
    for (const [key, { length }] of groupBy(before, keyOf)) {
      const left = groups.get(key)?.length ?? 0;
      if (length >= TELLING_GROUP && left < length / 2)
        throw partial(path, `${key} has ${left} records, down from ${length}`);
    }
  }
}

function checkFirst(path: string, service: Service, records: Station[]): void {
  const least = LEAST_RECORDS[service];
  if (records.length < least)
    throw partial(path, `${figure(records.length)} ${service} records, and the country has over ${figure(least)}`);
  // The lists come in order of channel, and the FM and translator lists fill the band, so a missing end shows a cut.
  const channels = new Set(records.map(({ channel }) => channel));
  const empty = ["FM", "FX"].includes(service) && ALL_CHANNELS.find((c) => c !== CHANNEL_200 && !channels.has(c));
  if (empty) throw partial(path, `channel ${empty} has no ${service} record`);
}

function stationList(service: Service, url: string, force: boolean, checked: Map<string, StationsFile>): Wanted {
  const name = `${service.toLowerCase()}.txt`;
  const ofService = (records: Station[]): Station[] => records.filter((record) => record.service === service);
  return {
    name,
    url,
    isStatic: false,
    isFcc: true,
    async check(path, oldPath) {
      const file = await readStations(path);
      checked.set(name, file);
      const records = ofService(file.records);
      checkSound(file, file.records.at(-1)?.line ?? 0);
      if (records.length === 0)
        throw new InputError(`${path} has no ${service} record; check the address, but ${OUTAGE}`);
      if (force) return;
      const old = await oldOr(oldPath, async (one) =>
        (await sha256Of(one)) === file.summary.sha256 ? file : readStations(one),
      );
      if (!old || old.records.length === 0) return checkFirst(path, service, records);
      checkSize(path, file.summary.rows, old.summary.rows, "rows");
      checkSize(path, records.length, ofService(old.records).length, `${service} records`);
      checkCoverage(path, records, ofService(old.records));
      const loss = lossBetween(old.records, file.records);
      if (isTooMuchLost(loss)) throw partial(path, lossText(loss));
    },
  };
}

/** The station lists to fetch. Each one that is read for its check is put in `checked`, by name. */
export const stationLists = ({ fmUrl, tvUrl, force }: FetchSettings, checked: Map<string, StationsFile>): Wanted[] => [
  ...(["FM", "FX", "FL", "FB"] as const).map((service) =>
    stationList(service, fmUrl.replaceAll("{service}", service), force, checked),
  ),
  stationList("TV", tvUrl, force, checked),
];

function wholeFile(
  { name, url, isFcc }: Pick<Wanted, "name" | "url" | "isFcc">,
  force: boolean,
  read: (path: string) => Promise<{ summary: InputSummary; problems: Problem[] }>,
): Wanted {
  return {
    name,
    url,
    isStatic: true,
    isFcc,
    async check(path, oldPath) {
      const file = await read(path);
      checkSound(file, file.summary.rows);
      if (!force) checkSize(path, file.summary.rows, (await oldOr(oldPath, read))?.summary.rows, "rows", isFcc);
    },
  };
}

export const contourFile = ({ contoursUrl, force }: FetchSettings): Wanted =>
  wholeFile({ name: CONTOURS_FILE, url: contoursUrl, isFcc: true }, force, (path) => readContourFile(path, []));

export const populationFile = ({ populationUrl, force }: FetchSettings): Wanted =>
  wholeFile({ name: POPULATION_FILE, url: populationUrl, isFcc: false }, force, readPopulation);
