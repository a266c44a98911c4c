// The whole program against the FCC's data and an independent implementation of the same method.
import { beforeAll, describe, expect, it } from "vitest";
import { contour } from "../../pipeline/index.js";
import { data, hasData, NATIONAL, readCsv } from "../helpers/data.js";
import { classd, scratch, tablesIn } from "../helpers/fixtures.js";

const TERRAIN = data("terrain/dted0");
const NY_PA = data("stations/fm_query_ny_pa_2023.txt");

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
  ["terrain", ["--terrain", TERRAIN], 1.5],
])("the national run, %s", (name, args, toleranceKm) => {
  let tables, pairs;
  beforeAll(async () => {
    tables = await studied(NATIONAL, args);
    const ours = new Map(tables.channels.map((r) => [`${r.facility_id} ${r.channel}`, r]));
    pairs = readCsv(data(`expected/${name}.csv`)).map((expected) => ({
      expected,
      got: ours.get(`${expected.facility_id} ${expected.channel}`),
    }));
  });
  // The second opinion does not apply the over-water exception.
  const onLand = () => pairs.filter(({ got }) => got.over_water_calls === "");

  it("studies 145 stations on 101 channels", () => {
    expect([tables.recommendations.length, tables.channels.length]).toEqual([145, 145 * 101]);
  });

  it("agrees on every verdict that is not marginal", () => {
    const clear = onLand().filter(({ expected }) => Math.abs(expected.margin_km) > toleranceKm);
    expect(clear.length).toBeGreaterThan(1900);
    expect(clear.filter(({ expected, got }) => expected.verdict !== got.verdict)).toEqual([]);
  });

  it("agrees on clear margins", () => {
    const compared = onLand().filter(({ expected }) => name === "flat" || expected.margin_km > 0);
    expect(compared.filter(({ expected, got }) => Math.abs(expected.margin_km - got.margin_km) > toleranceKm)).toEqual(
      [],
    );
  });

  it.runIf(name === "flat")("agrees on areas, waivers, borders and the national counts", () => {
    for (const column of ["new_station_km2", "power_increase_km2", "shared_km2"]) {
      const scored = pairs.filter(({ expected }) => expected[column] !== "");
      expect(scored).toHaveLength(400);
      expect(
        scored.filter(
          ({ expected, got }) => Math.abs(expected[column] - got[column]) > Math.max(15, 0.05 * expected[column]),
        ),
      ).toEqual([]);
    }
    expect(onLand().filter(({ expected, got }) => (expected.waiver === "Y") !== (got.waiver_radius_m !== ""))).toEqual(
      [],
    );
    for (const { expected } of pairs.filter((pair) => pair.expected.canada_km !== "")) {
      const got = tables.recommendations.find((r) => r.facility_id === expected.facility_id);
      for (const column of ["canada_km", "mexico_km"]) expect(Math.abs(got[column] - expected[column])).toBeLessThan(5);
    }
    const count = (test) => tables.recommendations.filter(test).length;
    expect(
      ["commercial", "channel-200", "reserved", "none"].map((outcome) => count((r) => r.outcome === outcome)),
    ).toEqual([109, 0, 3, 33]);
    expect(count((r) => r.waiver_channels !== "")).toBe(32);
  });
});

describe.skipIf(!hasData)("real files", () => {
  it("NY and PA have 15 subjects", async () => {
    expect((await studied([NY_PA])).recommendations).toHaveLength(15);
  });

  it("changes.csv lists just the differences between the answers of three days apart", async () => {
    const out = scratch();
    const before = await studied([data("stations/us_fm_2026-08-14.csv"), NATIONAL[1]], [], out);
    const after = await studied(NATIONAL, [], out);
    const differing = after.recommendations.flatMap((now) => {
      const was = before.recommendations.find(({ facility_id }) => facility_id === now.facility_id);
      return ["outcome", "channel", "present_verdict"]
        .filter((key) => was[key] !== now[key])
        .map((key) => `${now.call} ${key}`);
    });
    expect(after.changes.map(({ call, change }) => `${call} ${change}`).sort()).toEqual(differing.sort());
    expect(after.channels).not.toEqual(before.channels);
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
