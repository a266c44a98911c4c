// Whether the real lists, cut in ways that users cut them, are seen to be partial.
import { beforeAll, describe, expect, it } from "vitest";
import { distanceKm, readStations } from "../../../pipeline/index.js";
import { Completeness } from "../../../pipeline/study/completeness/completeness.js";
import { coverageOf, covers } from "../../../pipeline/study/completeness/population-coverage.js";
import { groupBy, sortedBy, sum } from "../../../pipeline/support/collections.js";
import { data, hasData, NATIONAL, readCsv } from "../../helpers/data.js";

describe.skipIf(!hasData)("real lists", () => {
  let stations, subjects, people;
  beforeAll(async () => {
    stations = (await readStations(NATIONAL[0])).records;
    subjects = stations.filter((s) => s.service === "FM" && s.stationClass === "D" && s.country === "US");
    people = readCsv(data("population/block_groups_2020.csv"));
  });

  const ORDERS = {
    "call sign": ({ call }) => call,
    "facility id": ({ facilityId }) => Number(facilityId),
    "facility id as text": ({ facilityId }) => facilityId,
    city: ({ city }) => city,
    ERP: ({ erpKw }) => erpKw ?? 0,
  };

  it.each(Object.keys(ORDERS).flatMap((order) => [0.01, 0.05, 0.3, -0.05].map((share) => [order, share])))(
    "sorted by %s and cut by %d",
    (order, share) => {
      const sorted = sortedBy(stations, (station) => [ORDERS[order](station)]);
      const at = Math.round((share > 0 ? 1 - share : -share) * sorted.length);
      const [kept, lost] =
        share > 0 ? [sorted.slice(0, at), sorted.slice(at)] : [sorted.slice(at), sorted.slice(0, at)];
      const completeness = new Completeness(() => kept);
      const exposed = subjects.filter((subject) => lost.some((gone) => distanceKm(subject, gone) < 110));
      expect(exposed.length).toBeGreaterThan(0);
      expect(
        exposed.filter((subject) => completeness.gapsAround(subject).length === 0).map(({ call }) => call),
      ).toEqual([]);
    },
  );

  const covered = (rows, radiusKm = 12) => {
    const coverage = coverageOf(
      Float64Array.from(rows.flatMap(({ lat, lon, population }) => [lat, lon, population].map(Number))),
    );
    return subjects.filter((subject) => covers(coverage, subject, radiusKm));
  };
  const merged = (groups) =>
    [...groups].map((rows) => ({
      ...rows[rows.length >> 1],
      population: sum(rows.map(({ population }) => Number(population))),
    }));

  it("the whole country's people cover every subject", () => {
    expect([covered(people, 3).length, covered(people, 40).length]).toEqual([subjects.length, subjects.length]);
  });

  it("one state's people cover only subjects in it", () => {
    const found = covered(people.filter(({ state }) => state === "OH"));
    expect([...new Set(found.map(({ state }) => state))]).toEqual(["OH"]);
  });

  it("a point for each county-sized square covers none", () => {
    expect(
      covered(merged(groupBy(people, ({ lat, lon }) => `${Math.floor(2 * lat)} ${Math.floor(2 * lon)}`).values())),
    ).toEqual([]);
  });
});
