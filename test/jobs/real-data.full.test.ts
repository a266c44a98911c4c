// The whole program against the FCC's data and an independent implementation of the same method.
import { copyFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { check, contour, study } from "../../pipeline/index.js";
import { brief } from "../helpers/nights.js";
import { readStations } from "../../pipeline/read/stations/stations.js";
import { data, hasData, NATIONAL, parseCsv, readCsv } from "../helpers/data.js";
import { classd, csvFile, scratch, start, tablesIn } from "../helpers/fixtures.js";
import { nationalRun } from "../helpers/national-run.js";
import { DIRECT, nationalServer } from "../helpers/national-server.js";
import { overlapped } from "../helpers/second-opinion.js";
import { studyFiles } from "../helpers/study.js";
import { onlyIf } from "../helpers/suite.js";

const TERRAIN = data("terrain/dted0");
const NY_PA = data("stations/fm_query_ny_pa_2023.txt");

/** False for a blank, a missing column and NaN, which a plain comparison would let pass. */
const isWithin = (got, expected, tolerance) => Math.abs(parseFloat(got) - parseFloat(expected)) <= tolerance;

async function studied(stations, args = [], out = scratch()) {
  expect((await classd("study", "--no-report", "--out", out, "--stations", ...stations, ...args)).code).toBe(0);
  return tablesIn(out);
}

async function contours(options) {
  const all = [];
  for await (const drawn of (await contour(options)).contours) all.push(drawn);
  return all;
}

describe.skipIf(!hasData).each([
  ["flat", [], 0.5],
  [
    "terrain",
    [
      "--terrain",
      TERRAIN,
      "--population",
      data("population/block_groups_2020.csv"),
      "--communities",
      data("communities"),
    ],
    1.5,
  ],
])("the national run, %s", (name, args, toleranceKm) => {
  let out, tables, pairs;
  beforeAll(async () => {
    out = name === "flat" ? await nationalRun() : scratch();
    tables = name === "flat" ? tablesIn(out) : await studied(NATIONAL, args, out);
    const ours = new Map(tables.channels.map((r) => [`${r.facility_id} ${r.channel}`, r]));
    pairs = readCsv(data(`expected/${name}.csv`)).map((expected) => ({
      expected,
      got: ours.get(`${expected.facility_id} ${expected.channel}`),
    }));
  });
  // The second opinion does not apply the over-water exception.
  const onLand = () => pairs.filter(({ got }) => got.over_water_calls === "");

  it("studies 146 stations on 101 channels", () => {
    expect([tables.recommendations.length, tables.channels.length]).toEqual([146, 146 * 101]);
  });

  it("agrees on every verdict that is not marginal", () => {
    const clear = onLand().filter(({ expected }) => Math.abs(expected.margin_km) > toleranceKm);
    expect(clear.length).toBeGreaterThan(1900);
    expect(clear.filter(({ expected, got }) => expected.verdict !== got.verdict)).toEqual([]);
  });

  it("agrees on clear margins", () => {
    const compared = onLand().filter(({ expected }) => name === "flat" || expected.margin_km > 0);
    expect(compared.filter(({ expected, got }) => !isWithin(got.margin_km, expected.margin_km, toleranceKm))).toEqual(
      [],
    );
    expect(compared.length).toBeGreaterThan(300);
  });

  it("has remedies that all pass check as printed, and no answer on thin data", async () => {
    const { code, stdout } = await classd(
      "check",
      "--stations",
      ...NATIONAL,
      ...args,
      "--proposals",
      join(out, "latest/remedies.csv"),
    );
    const findings = parseCsv(stdout);
    expect([code, findings.filter(({ rule }) => rule === "73.509(b)").length]).toEqual([0, tables.remedies.length]);
    expect(findings.filter(({ rule }) => rule === "73.509(d)")).toEqual([]);
    const reasonsIn = ({ detail }) => [...detail.matchAll(/\. ([a-z0-9-]+): /g)].map(([, reason]) => reason).join(" ");
    expect(findings.filter(({ rule }) => rule === "fit-to-file").map(reasonsIn)).toEqual(
      tables.remedies.map((r) => r.unfit_reasons),
    );
    expect(tables.recommendations.filter(({ caveats }) => caveats.includes("thin-data"))).toEqual([]);
  });

  onlyIf(name === "terrain").it("has remedies that hold in another computation, with every contour 3% larger", () => {
    const stations = readCsv(NATIONAL[0]);
    expect(tables.remedies.length).toBeGreaterThan(20);
    expect(
      tables.remedies.flatMap((remedy) =>
        overlapped(remedy, stations).map((call) => `${remedy.call} ${remedy.remedy} ${call}`),
      ),
    ).toEqual([]);
    // The same computation does see an overlap that is there.
    expect(
      overlapped({ ...tables.remedies.find(({ remedy }) => remedy === "power"), erp_w: 100 }, stations),
    ).not.toEqual([]);
  });

  onlyIf(name === "terrain").it("has fit answers that still pass with the real heights", async () => {
    const heights = new Map(
      readCsv(data("stations/fm_rcamsl_2026-01.csv")).map((r) => [`${r.facility_id} ${r.channel}`, r]),
    );
    const rows = readCsv(NATIONAL[0]).map((r) => {
      const real = heights.get(`${r.facility_id} ${r.channel}`);
      const isSameMast = real && Math.hypot(real.latitude - r.latitude, real.longitude - r.longitude) < 0.005;
      return isSameMast ? { ...r, rcamsl_m: real.rcamsl_m, haat_m: r.haat_m || real.haat_m } : r;
    });
    const { channels } = await studied([csvFile(rows), NATIONAL[1]], args);
    const passing = new Set(
      channels.filter(({ verdict }) => verdict === "pass").map((r) => `${r.facility_id} ${r.channel}`),
    );
    const fit = tables.recommendations.filter((r) => r.fit_to_file === "Y" && r.channel !== "");
    expect([rows.filter((r) => r.rcamsl_m).length > 4000, fit.length > 60]).toEqual([true, true]);
    expect(fit.filter((r) => !passing.has(`${r.facility_id} ${r.channel}`)).map(({ call }) => call)).toEqual([]);
  });

  onlyIf(name === "terrain").it(
    "tells WOAS, which is displaced, to apply now, and WHAB to wait for its renewal",
    () => {
      const [woas, whab] = ["WOAS", "WHAB"].map((call) => tables.recommendations.find((r) => r.call === call));
      expect([woas, whab]).toMatchObject([
        { situation: "conflict", advice: expect.stringMatching(/^Apply now/) },
        { situation: "conflict", advice: expect.stringMatching(/^Apply for .* with your renewal/) },
      ]);
    },
  );

  it("has improvements that check reads as they are, with the same figures", async () => {
    const { stdout } = await classd(
      "check",
      "--compare",
      "--stations",
      ...NATIONAL,
      ...args,
      "--proposals",
      join(out, "latest/improvements.csv"),
    );
    const figures = (rows) =>
      rows.map((r) =>
        ["call", "channel", "erp_w", "clear_km2", "gain_pct", "margin_km", "waiver_radius_m", "unfit_reasons"].map(
          (column) => r[column],
        ),
      );
    expect(tables.improvements.length).toBeGreaterThan(40);
    expect(figures(parseCsv(stdout))).toEqual(figures(tables.improvements));
  });

  onlyIf(name === "flat").it(
    "agrees on the most ERP and the clear area of every channel that could serve",
    async () => {
      const expected = readCsv(data("expected/improvements.csv"));
      const compared = async (rows) =>
        (await check({ stations: NATIONAL, proposals: csvFile(rows), compare: true })).comparisons;
      const today = await compared(expected.map(({ facility_id, channel }) => ({ facility_id, channel })));
      const raised = await compared(
        expected.map(({ facility_id, channel, erp_w }) => ({ facility_id, channel, erp_w })),
      );
      const stepW = (erpW) => (erpW < 3 ? 0.05 : erpW < 10 ? 0.1 : erpW < 30 ? 0.5 : 1) + 1e-9;
      const differing = expected.filter(({ verdict, erp_w, clear_km2 }, i) => {
        const erpW = Math.max(1000 * today[i].erpKw, verdict === "pass" ? today[i].mostErpW : 0);
        return (
          !isWithin(erpW, erp_w, stepW(Number(erp_w))) ||
          !isWithin(raised[i].clearKm2, clear_km2, Math.max(0.3, 0.05 * clear_km2))
        );
      });
      expect([expected.length > 100, differing]).toEqual([true, []]);
    },
  );

  it("never counts 0 people in a contour", () => {
    expect(tables.recommendations.filter(({ service_people }) => service_people === "0")).toEqual([]);
  });

  it("keeps the advice and the basis short, and apart", () => {
    for (const { advice, basis, caveats, fit_to_file } of tables.recommendations) {
      expect(advice.split(" ").length).toBeLessThanOrEqual(70);
      expect(Math.max(...basis.split(". ").map((sentence) => sentence.split(" ").length))).toBeLessThanOrEqual(35);
      expect(basis).not.toMatch(/should|engineer|--|\.csv/);
      expect([caveats.includes("no-terrain"), caveats.includes("suspect-terrain")]).toEqual([name === "flat", false]);
      if (name === "flat") expect(fit_to_file).toBe("N");
    }
  });

  onlyIf(name === "flat").it("agrees on clear service and TV channel 6", () => {
    const ours = new Map(tables.channels.map((r) => [`${r.facility_id} ${r.channel}`, r]));
    const expected = readCsv(data("expected/service.csv"));
    const differing = expected.filter(({ facility_id, channel, clear_pct, tv6_km2, service_km2 }) => {
      const got = ours.get(`${facility_id} ${channel}`);
      const own = tables.recommendations.find((r) => r.facility_id === facility_id);
      const isNear = (value, wanted) => isWithin(value, wanted, Math.max(0.5, 0.05 * wanted));
      return !(
        isWithin(got.clear_pct, clear_pct, 2) &&
        isNear(own.service_km2, service_km2) &&
        (tv6_km2 === "" ? got.tv6_km2 === "" : isNear(got.tv6_km2, tv6_km2))
      );
    });
    expect([expected.length, differing]).toEqual([2020, []]);
  });

  onlyIf(name === "flat").it("agrees on the ground closed to low-power stations", () => {
    const ours = new Map(tables.channels.map((r) => [`${r.facility_id} ${r.channel}`, r.low_power_km2]));
    const differing = readCsv(data("expected/low_power.csv")).filter(
      ({ facility_id, channel, low_power_km2 }) =>
        !isWithin(ours.get(`${facility_id} ${channel}`), low_power_km2, Math.max(15, 0.05 * low_power_km2)),
    );
    expect(differing).toEqual([]);
  });

  onlyIf(name === "terrain").it(
    "agrees on the coverage of communities, and files for all but the deleted station",
    () => {
      const having = (column) => tables.recommendations.filter((r) => r[column] !== "");
      const ours = new Map(having("community_area_pct").map((r) => [r.facility_id, r]));
      const differing = readCsv(data("expected/coverage.csv")).filter((expected) =>
        ["community_area_pct", "community_people_pct"].some(
          (column) =>
            expected[column] !== "" && !isWithin(ours.get(expected.facility_id)?.[column], expected[column], 2),
        ),
      );
      expect([ours.size, differing, having("filing_channel").length]).toEqual([139, [], 145]);
    },
  );

  onlyIf(name === "flat").it("matches or beats the second opinion's remedies", () => {
    for (const expected of readCsv(data("expected/remedies.csv"))) {
      for (const kind of ["power", "pattern", "site"].filter((one) => expected[`${one}_clear_kept_pct`] !== "")) {
        const own = tables.remedies.filter((r) => r.facility_id === expected.facility_id && r.remedy === kind);
        expect(Math.max(...own.map((r) => Number(r.clear_kept_pct)))).toBeGreaterThan(
          0.9 * expected[`${kind}_clear_kept_pct`],
        );
      }
    }
  });

  onlyIf(name === "flat").it("agrees on areas, waivers, borders and the national counts", () => {
    for (const column of ["new_station_km2", "power_increase_km2", "shared_km2"]) {
      const scored = pairs.filter(({ expected }) => expected[column] !== "");
      expect(scored).toHaveLength(400);
      expect(
        scored.filter(
          ({ expected, got }) => !isWithin(got[column], expected[column], Math.max(15, 0.05 * expected[column])),
        ),
      ).toEqual([]);
    }
    expect(onLand().filter(({ expected, got }) => (expected.waiver === "Y") !== (got.waiver_radius_m !== ""))).toEqual(
      [],
    );
    const bordered = pairs.filter((pair) => pair.expected.canada_km !== "");
    expect(bordered.length).toBeGreaterThan(10);
    for (const { expected } of bordered) {
      const got = tables.recommendations.find((r) => r.facility_id === expected.facility_id);
      for (const column of ["canada_km", "mexico_km"]) expect(Math.abs(got[column] - expected[column])).toBeLessThan(5);
    }
    // The second opinion leaves out KICE, whose only record has the status AMD.
    const count = (test) => tables.recommendations.filter((r) => r.call !== "KICE" && test(r)).length;
    expect(
      ["commercial", "channel-200", "reserved", "none"].map((outcome) => count((r) => r.outcome === outcome)),
    ).toEqual([109, 0, 3, 33]);
    expect(count((r) => r.waiver_channels !== "")).toBe(32);
  });
});

describe.skipIf(!hasData)("real files", () => {
  // terrain-reach.test.ts tests the choice of tiles for the whole country. Making all of them here would take a minute.
  it("fetch and then study give the second opinion's verdicts over the fetched tiles", async () => {
    const [server, to, out] = [await nationalServer(), scratch(), scratch()];
    const eastern = new Set(readCsv(NATIONAL[0]).flatMap((r) => (r.longitude > -81 ? r.facility_id : [])));
    const expected = readCsv(data("expected/terrain.csv")).filter(({ facility_id }) => eastern.has(facility_id));
    const renewals = csvFile([...new Set(expected.map((r) => r.facility_id))].map((facility_id) => ({ facility_id })));
    const flags = ["--to", to, "--renewals", renewals, "--with", "coarse-terrain", ...server.flags];
    const { code } = await start(["fetch", ...flags], { env: DIRECT }).done;
    server.close();
    const tiles = server.asked.filter((url) => url.endsWith(".png"));
    expect([code, new Set(tiles).size, tiles.length < 300]).toEqual([0, tiles.length, true]);
    expect((await classd("study", "--config", join(to, "study.json"), "--no-report", "--out", out)).code).toBe(0);
    const { channels, problems } = tablesIn(out);
    expect([
      channels.filter(({ caveats }) => /-terrain/.test(caveats)),
      problems.filter(({ field }) => field === "terrain"),
    ]).toEqual([[], []]);
    const ours = new Map(channels.map((r) => [`${r.facility_id} ${r.channel}`, r]));
    const differing = expected.filter(({ facility_id, channel, verdict, margin_km }) => {
      const got = ours.get(`${facility_id} ${channel}`);
      return got.verdict !== verdict && got.over_water_calls === "" && !isWithin(margin_km, 0, 1.5);
    });
    expect([expected.length > 500, differing]).toEqual([true, []]);
  });

  it("judges the rows of proposals/heights.csv", async () => {
    const { findings } = await check({
      stations: NATIONAL,
      terrain: [TERRAIN],
      proposals: data("cases/proposals/heights.csv"),
    });
    const on = (line, rule) => findings.find((finding) => finding.line === line && finding.rule === rule);
    const has = (line, reason) => (on(line, "fit-to-file").unfitReasons ?? []).includes(reason);
    expect([2, 3, 6, 7].map((line) => on(line, "73.509(b)").result)).toEqual(["fail", "fail", "fail", "pass"]);
    expect([2, 4, 6].map((line) => has(line, "height-mismatch"))).toEqual([true, false, true]);
    expect([has(3, "assumed-height"), on(7, "fit-to-file").result, has(8, "rf-exposure")]).toEqual([
      true,
      "pass",
      true,
    ]);
  });

  it("NY and PA have 15 subjects, whose remedies pass check with the published contours", async () => {
    const [out, args] = [
      scratch(),
      ["--contours", data("contours/fm_service_contour_ny_pa.txt"), "--terrain", TERRAIN],
    ];
    const { recommendations, remedies } = await studied([NY_PA], args, out);
    expect([recommendations.length, remedies.length > 5]).toEqual([15, true]);
    const { code, stdout } = await classd(
      "check",
      "--stations",
      NY_PA,
      ...args,
      "--proposals",
      join(out, "latest/remedies.csv"),
    );
    expect([code, stdout.includes("73.509(d)")]).toEqual([0, false]);
  });

  it.each([
    ["split_coordinates.csv", {}, 250, -27.4],
    ["guam_west.csv", {}, 221, -47.3],
    ["vertical_erp.csv", {}, 250, -8.3],
    ["placeholder_id.csv", {}, 250, -28.5],
    ["table_above.csv", {}, 250, -28.5],
    ["pattern_lines.csv", {}, 250, -5.1],
    ["file_number_stations.csv", { renewals: data("cases/file_number_renewals.csv") }, 250, -10.7],
    ...["plain.tif", "zero_filled.tif", "masked"].map((name) => [
      "ground/haat.csv",
      { terrain: [data(`cases/ground/${name}`)] },
      250,
      -5.1,
    ]),
    ...["meters.tif", "feet.tif", "decimeters.tif", "with_mask"].map((name) => [
      "terrain/stations.csv",
      { terrain: [data(`cases/terrain/${name}`)] },
      250,
      -7.4,
    ]),
  ])("the case %s %j is blocked", async (name, options, channel, marginKm) => {
    const [answer] = await studyFiles({ stations: [data(`cases/${name}`)], cache: false, ...options });
    expect(Math.abs(answer.on(channel).marginKm - marginKm)).toBeLessThan(0.5);
  });

  it("protects an amended permit that has a call sign", async () => {
    const [answer] = await studyFiles({ stations: [data("cases/amended_permit.txt")] });
    expect([answer.station.call, answer.on(250).verdict]).toEqual(["WQQA", "fail"]);
  });

  it.each([
    ["two_units.csv", 4],
    ["fm_query.xlsx", 3],
    ["deleted_row.xlsx", 1],
    ["chart_sheet.xlsx", 1],
    ["unsaved_formulas.xlsx", 0],
  ])("the case %s has %d stations", async (name, count) => {
    expect((await readStations(data(`cases/${name}`))).records).toHaveLength(count);
  });

  it("changes.csv lists just the differences between the answers of three days apart", async () => {
    const out = await nationalRun();
    const [before, after] = readdirSync(join(out, "runs"))
      .sort()
      .map((run) => tablesIn(out, join("runs", run)));
    const differing = after.recommendations.flatMap((now) => {
      const was = before.recommendations.find(({ facility_id }) => facility_id === now.facility_id);
      return [
        "outcome",
        "channel",
        "present_verdict",
        "action",
        "best_remedy",
        "fit_to_file",
        "filing_channel",
        "filing_fit",
        "threats",
        "situation",
        "backup_channel",
      ]
        .filter((key) => was[key] !== now[key])
        .map((key) => `${now.call} ${key}`);
    });
    expect(after.changes.map(({ call, change }) => `${call} ${change}`).sort()).toEqual(differing.sort());
    expect(after.channels).not.toEqual(before.channels);
  });

  it("nights on the tables of three days apart raise nothing new", async () => {
    const [out, stations] = [scratch(), join(scratch(), "fm.csv")];
    const codes = [];
    for (const day of ["2026-08-14", "2026-08-17"]) {
      copyFileSync(data(`stations/us_fm_${day}.csv`), stations);
      const { code, stdout } = await classd(
        "study",
        "--stations",
        stations,
        NATIONAL[1],
        "--out",
        out,
        "--as-of",
        day,
        "--no-report",
        "--quiet",
        "--alert",
      );
      codes.push([code, stdout !== ""]);
    }
    expect(codes).toEqual([
      [5, true],
      [0, false],
    ]);
  });

  it.each([
    ["testing", /full-service testing WNEW now/],
    ["amended", /full-service application WNEW/],
    ["flicker", /full-service licensed WNEW now .*73\.512\(d\)/],
    ["dismissed", /own-filing gone now/],
    ["blocked", /filing-blocked granted W250ZZ/],
    ["listeners", /listeners WLOW-LP/],
  ])("the last of the nights %s prints %s", async (name, printed) => {
    const [out, stations] = [scratch(), join(scratch(), "fm.csv")];
    let run;
    for (const [i, list] of readdirSync(data(`cases/nights/${name}`))
      .sort()
      .entries()) {
      copyFileSync(data(`cases/nights/${name}/${list}`), stations);
      run = await study({
        stations: [stations],
        terrain: [TERRAIN],
        out,
        asOf: `2027-01-0${i + 1}`,
        assumeComplete: true,
        force: true,
        alert: true,
        report: false,
      });
    }
    expect(run.unprintedAlerts.map((one) => `${brief(one)} ${one.urgency} ${one.text}`).join("\n")).toMatch(printed);
  });

  it("gives the filings of cases/filing", async () => {
    const options = { stations: NATIONAL, terrain: [TERRAIN], communities: [data("communities")], cache: false };
    const studiedWith = (name) => studyFiles({ ...options, renewals: data(`cases/${name}`) });
    const chosen = Object.fromEntries((await studiedWith("filing/chosen.csv")).map((one) => [one.station.call, one]));
    expect(chosen).toMatchObject({
      WSLX: { station: { channel: 220 }, chosen: { channel: 227 }, filing: { station: { channel: 225 } } },
      WWLU: { advice: expect.stringMatching(/channel 225 .* at 40 W/) },
      "KIYU-FM": { situation: "stay", filingUnfitReasons: ["preferred-channel-free"] },
    });
    const [wary] = await studiedWith("filing/own_pattern.csv");
    expect([wary.filing.kind, wary.basis.includes("WCWP")]).toEqual(["unchanged", false]);
    const [whab] = await studiedWith("filing/waiver.csv");
    expect([whab.advice, whab.basis]).toEqual([
      expect.stringMatching(/99 W, with a waiver/),
      expect.stringMatching(/For the licensed facility.* channel 249/),
    ]);
    expect([
      (await studiedWith("typed/calls.csv")).length,
      (await studiedWith("typed/hidden_row.xlsx"))[0].station.erpKw,
    ]).toEqual([7, 0.008]);
  });

  it("terrain contours are a median 0.35 km or less from the FCC's", async () => {
    const published = new Map(readCsv(data("contours/published_60dbu_km.csv")).map((r) => [r.facility_id, r]));
    const errorsKm = (await contours({ stations: [data("contours/stations.csv")], terrain: [TERRAIN] }))
      .map(
        ({ station, radials }) =>
          radials.reduce((t, r) => t + Math.abs(r.distanceKm - published.get(station.facilityId)[r.azimuthDeg]), 0) /
          360,
      )
      .sort((a, b) => a - b);
    expect(errorsKm).toHaveLength(191);
    expect(errorsKm[95]).toBeLessThanOrEqual(0.35);
  });

  it("does not believe WXXI-FM's published contour, which is its auxiliary antenna's", async () => {
    const options = { stations: [NY_PA], facility: ["74218"], contours: data("contours/fm_service_contour_ny_pa.txt") };
    const licensed = (await contours(options)).find(({ station }) => station.erpKw === 45);
    // 45 kW at 134 m reaches about 49 km to 60 dBu, and the published contour about 33 km.
    expect(Math.min(...licensed.radials.map(({ distanceKm }) => distanceKm))).toBeGreaterThan(45);
  });

  it("47 directional records take their published shapes, and shrink in the nulls", async () => {
    const options = { stations: [NY_PA], terrain: [TERRAIN], field: 40, curve: "50_10" };
    const plain = await contours(options);
    const shaped = await contours({ ...options, contours: data("contours/fm_service_contour_ny_pa.txt") });
    const ratios = [...shaped.keys()]
      .filter((i) => shaped[i].station.directional && shaped[i].patternSource === "published")
      .map((i) =>
        shaped[i].radials.map(({ distanceKm }, azimuth) => distanceKm / plain[i].radials[azimuth].distanceKm),
      );
    expect(ratios).toHaveLength(47);
    expect(Math.max(...ratios.flat())).toBeLessThanOrEqual(1);
    expect(ratios.filter((own) => Math.min(...own) < 0.99)).toHaveLength(47);
  });
});
