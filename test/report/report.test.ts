import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { area, booleanClockwise, coordAll } from "@turf/turf";
import { expect, it } from "vitest";
import { study } from "../../pipeline/index.js";
import { subjectFiles } from "../../pipeline/report/subject-files.js";
import { at, blocking, classD, csvFile, farTv, scratch, tablesIn } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";

import { pagesIn, reports, subjectsIn, textOf } from "../helpers/reports.js";

const { outs, sample } = await reports();

it("names no path of the machine on a station's page, and keeps the paths in a config that repeats the study", async () => {
  const stations = sample.manifest.inputs[0].path;
  const [out, again] = [scratch(), scratch()];
  const options = {
    stations: [stations],
    communities: [join(dirname(stations), "communities.geojson")],
    renewals: csvFile([{ call: "DEMO-RES", erp_w: 9 }]),
    rules: "2014",
  };
  const { runDir } = await study({ ...options, out });
  const page = textOf(out, pagesIn(out)[0]);
  expect([dirname(stations), dirname(out)].filter((path) => page.includes(path))).toEqual([]);
  expect(page).toMatch(/classd exhibit --facility 9900004 --channel \d+ --config study\.json/);
  await inProcess("study", "--config", join(runDir, "study.json"), "--out", again, "--no-report");
  expect(tablesIn(again).recommendations).toEqual(tablesIn(out).recommendations);
});

it("names every station that blocks a channel, alike in the chart and in the table", () => {
  const page = textOf(outs.sample, "9900005-DEMO-NONE.html");
  const conflicts = tablesIn(outs.sample).conflicts.filter(
    ({ call, channel }) => call === "DEMO-NONE" && channel > 200,
  );
  const unnamed = conflicts.filter(
    ({ channel, other_call }) =>
      ![
        `<title>${channel}: [^<]*${other_call} `,
        `<td>${channel}</td><td>[\\d.]+</td><td>[^<]*</td><td>[^<]*${other_call} `,
      ].every((pattern) => new RegExp(pattern).test(page)),
  );
  expect([conflicts.length > 101, unnamed]).toEqual([true, []]);
});

it("gives each subject three files under safe, distinct names", () => {
  const names = readdirSync(subjectsIn(outs.odd));
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(12);
  for (const name of names) expect(name).toMatch(/^[a-z0-9]+-[a-z0-9-]+\.(html|geojson|kml)$/i);
});

it("exports an overlap of the area that conflicts.csv gives, wound as GeoJSON asks", () => {
  const { features } = JSON.parse(textOf(outs.sample, "9900005-DEMO-NONE.geojson"));
  const overlap = features.find(({ properties }) => properties.kind === "overlap");
  const conflict = tablesIn(outs.sample).conflicts.find((r) => r.call === "DEMO-NONE" && r.channel === "212");
  expect(area(overlap) / 1e6 / conflict.overlap_km2).toBeCloseTo(1, 1);
  expect(booleanClockwise(overlap.geometry.coordinates[0])).toBe(false);
  expect(textOf(outs.sample, "9900005-DEMO-NONE.kml").match(/<Placemark>/g)).toHaveLength(features.length);
});

it("exports a threat", () => {
  const { features } = JSON.parse(textOf(outs.sample, "9900001-DEMO-KEEP.geojson"));
  const threats = features.filter(({ properties }) => properties.kind === "threat");
  expect(JSON.stringify(threats.map(({ properties }) => properties))).toContain("FAKE-P250");
  expect(textOf(outs.sample, "9900001-DEMO-KEEP.kml")).toMatch(/<name>[^<]*FAKE-P250/);
});

it("still gives the answer where a map cannot be drawn", async () => {
  const noMap = () => {
    throw new Error("no map");
  };
  const context = { table: { entry: noMap, facility: noMap }, method: { rules: "2022" } };
  const files = await subjectFiles(context, {
    answer: sample.recommendations[0],
    alerts: [],
    slug: "a",
    run: sample.manifest,
  });
  expect(files).toEqual({ "a.html": expect.stringMatching(/Stay on channel[^]*could not be drawn \(no map\)/) });
});

it("does not say that a station could use a reserved channel that the batch gave to its neighbor", async () => {
  const out = scratch();
  const neighbors = [classD({ facility_id: 1, call: "KONE" }), classD({ facility_id: 2, call: "KTWO", ...at(1) })];
  const stations = [csvFile([...neighbors, ...blocking(221, 300), farTv()])];
  const { recommendations } = await study({ stations, out, assumeComplete: true });
  const { chosen, taken, station } = recommendations.find((answer) => answer.caveats.includes("displaced"));
  const couldUse = (channel) =>
    textOf(out, `${station.facilityId}-${station.call}.html`).match(
      new RegExp(`<td[^>]*>${channel}</td>(?:(?!</tr>).)*>(yes|no|present)<`, "s"),
    )[1];
  const lost = taken.filter(({ channel }) => channel > 200 && channel !== station.channel);
  expect(new Set(lost.map(({ channel }) => couldUse(channel)))).toEqual(new Set(["no"]));
  expect(couldUse(chosen.channel)).toBe("yes");
});

it("cuts contours at 180°", () => {
  const collection = JSON.parse(textOf(outs.odd, "7-KFAR.geojson"));
  const theirs = collection.features.find(({ properties }) => properties.kind === "protected");
  expect(theirs.geometry.type).toBe("MultiPolygon");
  expect(area(theirs) / 1e6 / (Math.PI * 28.295 ** 2)).toBeCloseTo(1, 1);
  expect(coordAll(collection).every(([lon]) => Math.abs(lon) <= 180 && Math.abs(lon) > 179)).toBe(true);
  expect(collection.features.map(({ properties }) => properties.kind)).toContain("overlap");
});
