import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bbox, booleanPointInPolygon, pointGrid } from "@turf/turf";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { check, study } from "../../../pipeline/index.js";
import { contourDistanceKm } from "../../../pipeline/radio/curves.js";
import { relativeField } from "../../../pipeline/radio/pattern.js";
import { fullestPoints } from "../../../pipeline/study/remedies/pattern.js";
import { bestFirst } from "../../../pipeline/study/remedies/remedies.js";
import { csvTable } from "../../../pipeline/write/csv.js";
import { remediesLayout, remedyRows } from "../../../pipeline/write/tables.js";
import { parseCsv, readCsv } from "../../helpers/data.js";
import { at, blocking, classD, csvFile, farTv, file, KANSAS, row, SAMPLE, scratch } from "../../helpers/fixtures.js";
import { between } from "../../helpers/shapes.js";
import { studyOne, studyRows } from "../../helpers/study.js";
import { hgtBytes } from "../../helpers/terrain.js";

const SERVICE_KM = contourDistanceKm("50_50", 60, 0.01, 30);
const INTERFERING_KM = contourDistanceKm("50_10", 40, 0.01, 30);
const CLASS_A_KM = contourDistanceKm("50_50", 60, 6, 100);

const failuresOf = async (options, proposals) => {
  const { findings, problems } = await check({ ...options, proposals });
  return [
    ...findings.filter(({ result }) => result === "fail"),
    // A site with no heights is warned of, since they are then assumed.
    ...problems.filter(({ file, message }) => file === proposals && !/assumed/.test(message)),
  ];
};

describe("against one co-channel station whose contour is 2 km too near", () => {
  let byKind;
  beforeAll(async () => {
    const { remedies } = await studyOne([classD({ channel: 250 }), row(at(CLASS_A_KM + INTERFERING_KM - 2))]);
    byKind = Object.fromEntries(remedies.map((remedy) => [remedy.kind, remedy]));
  });

  it("less power draws the 40 dBu contour in by 2 km and the allowance, to a step that can be authorized", () => {
    const { erpKw, keptPct } = byKind.power;
    const clears = (kw) => 1.04 * contourDistanceKm("50_10", 40, kw, 30) < INTERFERING_KM - 2 - 1;
    expect([clears(erpKw), clears(erpKw + 0.00005), Math.round(erpKw * 1e6) % 50]).toEqual([true, false, 0]);
    expect(keptPct).toBeCloseTo(100 * (contourDistanceKm("50_50", 60, erpKw, 30) / SERVICE_KM) ** 2, 3);
  });

  it("a pattern has that power toward the station and all of it behind", () => {
    const { station, erpKw, keptPct } = byKind.pattern;
    const fieldOn = (azimuth) => station.pattern[azimuth / 10][1];
    expect([erpKw, fieldOn(270)]).toEqual([0.01, 1]);
    expect((erpKw * fieldOn(90) ** 2) / byKind.power.erpKw).toBeCloseTo(1, 1);
    expect(keptPct).toBeGreaterThan(80);
  });

  it("a site lies that far the other way", () => {
    const { movedKm, station, keptPct } = byKind.site;
    expect([
      movedKm > 3 + 0.04 * INTERFERING_KM,
      movedKm < 3.1 + 0.04 * INTERFERING_KM,
      station.lonDeg < KANSAS.lonDeg,
      station.haatM,
    ]).toEqual([true, true, true, 30]);
    // The lens of two equal circles.
    const half = Math.acos(movedKm / 2 / SERVICE_KM);
    expect(keptPct).toBeCloseTo((100 * (2 * half - Math.sin(2 * half))) / Math.PI, 3);
  });
});

it("seeks none where the present channel passes, and no site that keeps under a tenth", async () => {
  expect((await studyOne([classD({ channel: 250 })])).study.remedies).toBeNull();
  const sitesAt = async (insideKm) =>
    (await studyOne([classD({ channel: 250 }), row({ channel: 252, ...at(CLASS_A_KM - insideKm) })])).remedies.map(
      ({ kind }) => kind,
    );
  // The 100 dBu contour and the allowance add 1.23 km, and two service contours share a tenth at 5.07 km.
  expect([await sitesAt(3.7), await sitesAt(4)]).toEqual([["site"], []]);
});

it("offers channel 200 only where it is neither barred nor unverified", async () => {
  const offersAt = async (from, ...tv) => {
    const rows = [
      classD(at(0, 0, from)),
      ...blocking(201, 300, at(2, 0, from)),
      row({ channel: 200, ...at(36, 0, from) }),
      ...tv,
    ];
    return (await studyOne(rows)).remedies.some(({ station }) => station.channel === 200);
  };
  const nearCanada = { latDeg: 47, lonDeg: -100 };
  expect([await offersAt(KANSAS, farTv()), await offersAt(KANSAS), await offersAt(nearCanada, farTv())]).toEqual([
    true,
    false,
    false,
  ]);
});

it("serves a subject that lost its only channel to another in the batch", async () => {
  const others = [224, 231, 238, 245, 246, 254, 261, 268, 275, 282, 289, 296, 300, 203, 210, 217].map((channel) =>
    row({ channel, ...at(2) }),
  );
  const stations = [
    csvFile([
      classD({ facility_id: 1 }),
      classD({ facility_id: 2, ...at(-3) }),
      ...others,
      row({ channel: 250, ...at(200) }),
    ]),
  ];
  const { recommendations } = await study({ stations, out: scratch(), report: false, assumeComplete: true });
  expect(recommendations[0]).toMatchObject({
    outcome: "none",
    taken: [{ channel: 250 }],
    study: { remedies: { whyNone: expect.stringContaining("every channel") } },
  });
});

it.each([
  [
    "the simplest within 15 points",
    [
      ["site", 70],
      ["pattern", 60],
      ["power", 55],
    ],
    ["power 55", "site 70", "pattern 60"],
  ],
  [
    "the next kind where the simplest is not",
    [
      ["site", 70],
      ["pattern", 60],
      ["power", 54],
    ],
    ["pattern 60", "site 70", "power 54"],
  ],
  [
    "one that fails 73.525 last",
    [
      ["power", 90, 3001],
      ["site", 20, 3000],
    ],
    ["site 20", "power 90"],
  ],
])("puts %s", (_, found, order) => {
  const remedies = found.map(([kind, clearKeptPct, people]) => ({
    kind,
    clearKeptPct,
    station: { channel: 210 },
    judgment: { unfitReasons: people > 3000 ? ["tv6-consent"] : [] },
  }));
  expect(bestFirst(remedies).map(({ kind, clearKeptPct }) => `${kind} ${clearKeptPct}`)).toEqual(order);
});

it("gives the fullest buildable points under any limit", () => {
  fc.assert(
    fc.property(fc.array(between(0.02, 1.5), { minLength: 12, maxLength: 12 }), (steps) => {
      const allowed = Float64Array.from({ length: 360 }, (_, i) =>
        Math.min(1, steps[Math.floor(((i + 7) % 360) / 30)]),
      );
      const fields = fullestPoints(allowed);
      const pattern = fields.map((field, i) => [10 * i, field]);
      expect(allowed.every((most, i) => relativeField(pattern, 0, i) <= most + 1e-9)).toBe(true);
      // No worse than the same power all round, to within the last pass.
      expect(fields.reduce((total, field) => total + field) / 36).toBeGreaterThan(0.999 * Math.min(...allowed));
    }),
  );
});

describe("every row passes check as printed", () => {
  const rough = (north, east) =>
    500 + 120 * Math.sin(50 * north) * Math.cos(37 * east) + 40 * Math.sin(210 * east + 130 * north);
  const tile = file("N38W099.hgt", hgtBytes(rough));
  const neighbor = fc.record({
    apart: fc.integer({ min: -3, max: 3 }),
    km: between(8, 24),
    angle: between(0, 6.28),
    erp_kw: between(0.02, 0.5),
    haat_m: between(20, 90),
  });
  const subject = fc.record({
    erp_kw: between(0.005, 0.1),
    haat_m: fc.oneof(between(10, 80), fc.constant("")),
    pattern: fc.constantFrom("", "", "0:1 120:0.4 240:0.7"),
    pattern_rotation_deg: fc.constantFrom("", 35),
    antenna_agl_m: fc.constantFrom("", 22),
  });

  it("for invented stations, over rough terrain and none", async () => {
    const kinds = new Set();
    await fc.assert(
      fc.asyncProperty(
        subject,
        fc.array(neighbor, { minLength: 2, maxLength: 5 }),
        fc.boolean(),
        fc.constantFrom("2022", "2014"),
        async (own, others, withTerrain, rules) => {
          const rows = [
            classD({ channel: 250, ...own }),
            ...others.map(({ apart, km, angle, ...rest }) =>
              row({ service: "FX", channel: 250 + apart, ...at(km * Math.sin(angle), km * Math.cos(angle)), ...rest }),
            ),
          ];
          const options = { terrain: withTerrain ? [tile] : undefined, rules };
          const answers = await studyRows(rows, options);
          if (answers[0].remedies.length === 0) return;
          const printed = csvTable(remediesLayout(rules), remedyRows(answers));
          for (const { remedy, pattern, erp_w, kept_pct, clear_kept_pct, ...rest } of parseCsv(printed)) {
            const stepW = erp_w < 3 ? 0.05 : erp_w < 10 ? 0.1 : erp_w < 30 ? 0.5 : 1;
            if (remedy !== "site")
              expect([erp_w >= 1, Math.abs(erp_w / stepW - Math.round(erp_w / stepW)) < 1e-6]).toEqual([true, true]);
            for (const height of [rest.haat_m, rest.rcamsl_m, rest.antenna_agl_m]) expect(height).toMatch(/^-?\d*$/);
            for (const tenths of [36000 * rest.latitude, 36000 * rest.longitude])
              expect(tenths).toBeCloseTo(Math.round(tenths), 1);
            if (remedy === "site" && withTerrain) expect(Math.abs(rest.antenna_agl_m - 20)).toBeLessThanOrEqual(10);
            kinds.add(`${remedy} ${withTerrain}`);
            expect(erp_w / 1000).toBeLessThanOrEqual(own.erp_kw * (1 + 1e-9));
            expect(Math.min(kept_pct, clear_kept_pct)).toBeGreaterThanOrEqual(10);
            if (remedy !== "pattern") continue;
            const db = pattern.split(" ").map((pair) => 20 * Math.log10(pair.split(":")[1]));
            expect([db.length, Math.max(...db), Math.min(...db) >= -15]).toEqual([36, 0, true]);
            expect(Math.max(...db.map((value, i) => Math.abs(value - db.at(i - 1))))).toBeLessThanOrEqual(2);
          }
          const { findings } = await check({
            ...options,
            stations: [csvFile(rows)],
            proposals: file("remedies.csv", printed),
          });
          // Not merely excused as an overlap that the station may keep.
          expect(findings.filter(({ result, rule }) => result === "fail" || rule === "73.509(d)")).toEqual([]);
        },
      ),
      { numRuns: 40, unbiased: true },
    );
    expect(kinds.size).toBe(6);
  });

  it("for the sample, which has all three kinds, and so does any site on its map", async () => {
    const { runDir } = await study({ out: scratch() });
    const remedies = join(runDir, "remedies.csv");
    expect(
      readCsv(remedies)
        .map(({ remedy }) => remedy)
        .sort(),
    ).toEqual(["pattern", "power", "site"]);
    expect(await failuresOf({ stations: [SAMPLE] }, remedies)).toEqual([]);

    const { features } = JSON.parse(readFileSync(join(runDir, "report/subjects/9900005-DEMO-NONE.geojson"), "utf8"));
    const sites = features
      .filter(({ properties }) => properties.kind === "site-area")
      .flatMap((area) =>
        pointGrid(bbox(area), 0.7)
          .features.filter((point) => booleanPointInPolygon(point, area))
          .map(({ geometry: { coordinates } }) => ({
            call: "DEMO-NONE",
            channel: area.properties.channel,
            longitude: coordinates[0],
            latitude: coordinates[1],
          })),
      );
    expect(sites.length).toBeGreaterThan(50);
    expect(await failuresOf({ stations: [SAMPLE] }, csvFile(sites))).toEqual([]);
  });
});
