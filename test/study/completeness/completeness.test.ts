import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { check, distanceKm, readStations, study } from "../../../pipeline/index.js";
import { Completeness } from "../../../pipeline/study/completeness/completeness.js";
import { groupBy } from "../../../pipeline/support/collections.js";
import { data, hasData, NATIONAL } from "../../helpers/data.js";
import { classD, csvFile, file, scratch, tablesIn } from "../../helpers/fixtures.js";
import { inProcess } from "../../helpers/in-process.js";
import { nationalRun } from "../../helpers/national-run.js";
import { between } from "../../helpers/shapes.js";
import { full } from "../../helpers/suite.js";

describe("a list of a few stations", () => {
  const stations = csvFile([classD({ call: "KAAA", channel: 250 })]);

  it("is not fit to file, and every output says so", async () => {
    const out = scratch();
    const { code, stdout } = await inProcess("study", "--stations", stations, "--out", out);
    const { recommendations, channels, problems } = tablesIn(out);
    expect(recommendations).toMatchObject([
      {
        outcome: "commercial",
        channel: "250",
        action: "review",
        review_reason: "thin-data",
        basis: expect.stringMatching(/The station list is not whole around the site/),
        fit_to_file: "N",
        unfit_reasons: "thin-data no-terrain",
      },
    ]);
    const [page] = readdirSync(join(out, "latest/report/subjects")).filter((name) => name.endsWith("html"));
    const texts = [
      stdout,
      problems.map(({ message }) => message).join(),
      readFileSync(join(out, "latest/report/subjects", page), "utf8").split("<svg viewBox")[0],
    ];
    expect([code, channels[0].caveats]).toEqual([0, "no-terrain thin-data"]);
    for (const text of texts) expect(text).toMatch(/not fit to file|Do not act on this answer/i);
  });

  it("can be vouched for, which the exhibit tells", async () => {
    const { recommendations, runDir } = await study({ stations: [stations], out: scratch(), assumeComplete: true });
    expect(recommendations).toMatchObject([{ action: "keep", reviewReasons: [], caveats: ["no-terrain"] }]);
    expect(readFileSync(join(runDir, "report/index.html"), "utf8")).toContain("vouched for with --assume-complete");
  });

  it.each([
    [false, ["note"]],
    [true, []],
  ])("gives check a note, unless vouched for (%s)", async (assumeComplete, results) => {
    const { findings } = await check({ stations: [stations], proposals: file("p.csv", "KAAA"), assumeComplete });
    expect(findings.filter(({ rule }) => rule === "thin-data").map(({ result }) => result)).toEqual(results);
  });
});

full(hasData).describe("the national table", () => {
  let all, subjects, blockers;
  beforeAll(async () => {
    all = (await readStations(NATIONAL[0])).records;
    const { recommendations, conflicts } = tablesIn(await nationalRun());
    subjects = recommendations.map((answer) => all.find(({ facilityId }) => facilityId === answer.facility_id));
    // Only the FM list is cut here. TV channel 6 has a list of its own.
    const withFm = conflicts.filter(({ other_channel }) => other_channel !== "6");
    const bySubject = groupBy(withFm, (conflict) => conflict.facility_id);
    blockers = (subject) => [...groupBy(bySubject.get(subject.facilityId) ?? [], ({ channel }) => channel).values()];
  });
  const thinIn = (list, among = subjects) => {
    const completeness = new Completeness(() => list);
    return among.filter((subject) => completeness.gapsAround(subject).length > 0).map(({ call }) => call);
  };

  it("is whole, and so is the one of three days before", async () => {
    expect([thinIn(all), thinIn((await readStations(data("stations/us_fm_2026-08-14.csv"))).records)]).toEqual([
      [],
      [],
    ]);
  });

  it.each([3, 3, 3, 12].map((pct, seed) => [pct, seed]))(
    "is whole with %d%% of its rows lost at random (seed %d)",
    (pct, seed) => {
      const draws = fc.sample(between(0, 100), { numRuns: all.length, seed, unbiased: true });
      expect(thinIn(all.filter((_, i) => draws[i] >= pct))).toEqual([]);
    },
  );

  it("is whole around a subject outside Alaska when cut to 200 km", () => {
    const outside = subjects.filter(({ state }) => state !== "AK");
    expect(
      outside.flatMap((subject) =>
        thinIn(
          all.filter((other) => distanceKm(subject, other) <= 200),
          [subject],
        ),
      ),
    ).toEqual([]);
  });

  const anyOf = (key) =>
    fc
      .nat()
      .map((i) => subjects[i % subjects.length])
      .chain((subject) =>
        fc.nat().map((i) => {
          const near = all.filter((other) => distanceKm(subject, other) < 120);
          return near[i % near.length][key];
        }),
      );
  const onlyOrAllBut = (key) => () =>
    fc.tuple(anyOf(key), fc.boolean()).map(
      ([value, only]) =>
        (s) =>
          (s[key] === value) === only,
    );
  const centers = () =>
    fc.tuple(fc.nat(), between(-1, 1), between(-1, 1)).map(([i, up, across]) => {
      const { latDeg, lonDeg } = subjects[i % subjects.length];
      return { latDeg: latDeg + up, lonDeg: lonDeg + across };
    });

  it.each([
    ["state", onlyOrAllBut("state")],
    ["country", () => fc.constantFrom("CA", "MX").map((country) => (s) => s.country !== country)],
    ["service", onlyOrAllBut("service")],
    ["class", onlyOrAllBut("stationClass")],
    [
      "radius",
      () =>
        fc.tuple(centers(), between(30, 300)).map(
          ([center, km]) =>
            (s) =>
              distanceKm(center, s) <= km,
        ),
    ],
    [
      "box",
      () =>
        fc.tuple(centers(), between(0.3, 4)).map(
          ([c, deg]) =>
            (s) =>
              Math.max(Math.abs(s.latDeg - c.latDeg), Math.abs(s.lonDeg - c.lonDeg)) <= deg,
        ),
    ],
    [
      "run of channels",
      () =>
        fc.tuple(fc.integer({ min: 201, max: 300 }), fc.nat(30)).map(
          ([first, more]) =>
            (s) =>
              s.channel < first || s.channel > first + more,
        ),
    ],
    ["a cut-off file", () => between(0.3, 0.997).map((share) => (_, i) => i < share * all.length)],
  ])("cut by %s leaves no blocked channel looking free without a word", (_, cuts) => {
    let freed = 0;
    fc.assert(
      fc.property(fc.noShrink(cuts()), fc.boolean(), (keeps, withSubjects) => {
        const list = all.filter((station, i) => keeps(station, i) || (withSubjects && subjects.includes(station)));
        const ids = new Set(list.map(({ facilityId }) => facilityId));
        const misled = subjects.filter(
          (subject) =>
            ids.has(subject.facilityId) &&
            blockers(subject).some((own) => own.every((conflict) => !ids.has(conflict.other_facility_id))),
        );
        freed += misled.length;
        expect(thinIn(list, misled)).toEqual(misled.map(({ call }) => call));
      }),
      { numRuns: 12, unbiased: true },
    );
    expect(freed).toBeGreaterThan(0);
  });

  it("names what is missing", async () => {
    const gapsOf = (call, list) =>
      new Completeness(() => list).gapsAround(subjects.find((subject) => subject.call === call));
    expect(gapsOf("WHCR-FM", (await readStations(data("stations/fm_query_ny_pa_2023.txt"))).records)[0]).toMatch(
      /^no station in New Jersey/,
    );
    expect(
      gapsOf(
        "WKET",
        all.filter(({ service }) => service !== "FX"),
      ),
    ).toEqual(["no translators"]);
    expect(
      gapsOf(
        "KXRY",
        all.filter(({ channel }) => channel < 292),
      ),
    ).toEqual(["no stations on channels 292-300"]);
    expect(
      gapsOf(
        "KXRY",
        all.filter(({ stationClass }) => stationClass !== "C"),
      ),
    ).toEqual(["no Class C stations"]);
  });
});
