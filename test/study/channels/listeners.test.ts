// Clear service, TV channel 6, the waiver radius, and the ranking that rests on them.
import { describe, expect, it } from "vitest";
import { check } from "../../../pipeline/index.js";
import { usLand } from "../../../pipeline/geo/atlas.js";
import { boxAround, offsetOf, siteAt } from "../../../pipeline/geo/distance.js";
import { clipped, distanceToLinesKm } from "../../../pipeline/geo/lines.js";
import { circle } from "../../../pipeline/radio/contour.js";
import { contourDistanceKm } from "../../../pipeline/radio/curves.js";
import { overWaterAround } from "../../../pipeline/rules/over-water.js";
import { at, blocking, classD, csvFile, csvOf, farTv, file, row } from "../../helpers/fixtures.js";
import { studyOne } from "../../helpers/study.js";

const SERVICE_KM = contourDistanceKm("50_50", 60, 0.01, 30);
const people = (...centers) =>
  file("people.csv", csvOf(centers.map(([km, population]) => ({ population, ...at(km) }))));

describe("clear service", () => {
  // So far off that its field is nearly the same all over the subject's area: 50 dBu.
  const far = row({ class: "C", erp_kw: 100, haat_m: 600, ...at(0, contourDistanceKm("50_10", 50, 100, 600)) });

  it("is the disc where the subject is 20 dB the stronger on the same channel, and all of it on the next", async () => {
    const answer = await studyOne([classD(), far]);
    const discPct = 100 * (contourDistanceKm("50_50", 70, 0.01, 30) / SERVICE_KM) ** 2;
    expect(Math.abs(answer.on(250).clearPct - discPct)).toBeLessThan(1);
    expect([251, 252, 254].map((channel) => answer.on(channel).clearPct)).toEqual([100, 100, 100]);
    expect(answer.study.serviceKm2).toBeCloseTo(Math.PI * SERVICE_KM ** 2, 3);
  });

  it("counts the people in the contour, and those who hear it clearly", async () => {
    const answer = await studyOne([classD(), far], {
      assumeComplete: true,
      population: people([1, 100], [3, 20], [4, 5]),
    });
    expect([answer.study.servicePeople, answer.on(250).clearPeople, answer.on(251).clearPeople]).toEqual([
      120, 100, 120,
    ]);
  });

  it("is lost two channels away only where the other is 40 dB the stronger", async () => {
    const near = row({ erp_kw: 100, class: "C", ...at(1) });
    const answer = await studyOne([classD(), near], {
      assumeComplete: true,
      population: people([-0.1, 1], [1.01, 10]),
    });
    expect([answer.on(252).clearPeople, answer.on(247).clearPeople, answer.on(254).clearPeople]).toEqual([1, 1, 11]);
  });
});

describe("the ranking of commercial channels", () => {
  const leaving250And270 = [224, 231, 238, 245, 246, 254, 261, 266, 274, 281, 288, 295, 300].map((channel) =>
    row({ channel, ...at(25) }),
  );
  const coChannel = (channel, km, fields = {}) => row({ channel, ...at(0, km), ...fields });
  const chosenWith = async (...others) => (await studyOne([classD(), ...leaving250And270, ...others])).chosen.channel;

  it("puts clear service before margin", async () => {
    // 250 clears by 38 km but lies deep in a Class C's interfering contour; 270 clears by 9 km of a small station's.
    expect(
      await chosenWith(
        coChannel(250, 140, { class: "C", erp_kw: 100, haat_m: 600 }),
        coChannel(270, 22, { service: "FX", erp_kw: 0.01, haat_m: 30 }),
      ),
    ).toBe(270);
  });

  it("puts a thin margin last", async () => {
    expect(await chosenWith(coChannel(252, 29), coChannel(270, 60))).toBe(270);
    expect(await chosenWith(coChannel(252, 30), coChannel(270, 60))).toBe(250);
  });
});

describe("the waiver radius", () => {
  const neighbor = (fields) => row({ erp_kw: 3.8, haat_m: 123, channel: 252, ...at(10.47), ...fields });
  // Free space, from 10 W, to 40 dB above a field.
  const radiusM = (theirDbu) => 1000 * 10 ** ((106.92 - 20 - theirDbu - 40) / 20);

  it.each([
    ["N", 77.3],
    ["Y", 62.3],
  ])("for a neighbor with directional %s and no pattern rests on %d dBu", async (directional, dbu) => {
    const { waiverRadiusM, conflicts } = (await studyOne([classD(), neighbor({ directional })])).on(250);
    expect(conflicts[0].fieldAtSiteDbu).toBeCloseTo(dbu, 1);
    expect(waiverRadiusM / radiusM(dbu)).toBeCloseTo(1, 1);
  });

  it("ranks first the channels where it stays above the ground", async () => {
    // The radius on 250 is 30 m, and 250 is spoiled by a distant station. On 270 it is 170 m.
    const rows = [neighbor(), neighbor({ channel: 272, directional: "Y" }), row({ ...at(60) })];
    const firstOf = async (antenna_agl_m) =>
      (await studyOne([classD({ antenna_agl_m }), ...rows])).study.channels.find(
        ({ channel }) => channel === 250 || channel === 270,
      ).channel;
    expect([await firstOf(35), await firstOf(25), await firstOf("")]).toEqual([250, 270, 270]);
  });
});

describe("TV channel 6", () => {
  const tv = row({
    service: "TV",
    class: "",
    channel: 6,
    erp_kw: 100,
    haat_m: 600,
    ...at(0, contourDistanceKm("50_50", 60, 100, 600)),
  });

  it("is harmed within the disc where the subject exceeds its 60 dBu by the channel's ratio", async () => {
    const answer = await studyOne([classD(), tv], {
      assumeComplete: true,
      population: people([1, 100], [3, 20], [4, 5]),
    });
    // The ratios at 60 dBu are -2.9 dB on 201, 6.3 on 205, 6.0 on 206 and 23.7 on 220.
    for (const [channel, ratioDb] of [
      [201, -2.9],
      [205, 6.3],
      [206, 6],
      [220, 23.7],
    ]) {
      const km2 = Math.PI * contourDistanceKm("50_10", 60 + ratioDb, 0.01, 30) ** 2;
      expect(Math.abs(answer.on(channel).tv6.km2 / km2 - 1)).toBeLessThan(0.02);
    }
    expect([201, 220].map((channel) => answer.on(channel).tv6.people)).toEqual([120, 100]);
    expect([answer.on(200).tv6, answer.on(221).tv6]).toEqual([null, null]);
  });

  it("is unknown, not 0, without TV records", async () => {
    expect([(await studyOne([classD()])).on(201).tv6, (await studyOne([classD(), farTv()])).on(201).tv6]).toEqual([
      null,
      { km2: 0, people: null, exchange: null },
    ]);
  });

  it.each([
    [[tv], 3000, "pass"],
    [[tv], 3001, "note"],
    [[tv], null, "note"],
    [[farTv()], null, "pass"],
    [[], 1, "note"],
  ])("is a finding of check that never fails (%#)", async (others, count, result) => {
    expect((await tv6Finding({ channel: 250 }, { channel: 201 }, others, count && [[1, count]])).result).toBe(result);
  });

  async function tv6Finding(today, change, others, centers, assumeComplete = true) {
    const own = classD(today);
    const { findings } = await check({
      stations: [csvFile([own, ...others])],
      proposals: csvFile([{ ...own, ...change }]),
      population: centers ? people(...centers) : undefined,
      assumeComplete,
    });
    return findings.find(({ rule }) => rule === "73.525");
  }

  it("asks nothing of a station that stays as it is", async () => {
    expect(await tv6Finding({ channel: 201 }, {}, [tv], [[1, 9000]])).toMatchObject({
      result: "pass",
      detail: expect.stringContaining("does not change"),
    });
    const answer = await studyOne(
      [classD({ channel: 201 }), tv, ...blocking(202, 300).slice(1), row({ channel: 205, ...at(2) })],
      {
        assumeComplete: true,
        population: people([1, 9000]),
      },
    );
    expect([answer.action, answer.caveats.includes("tv6-showing")]).toEqual(["keep", false]);
    expect(answer.basis + answer.advice).not.toMatch(/limit of 3,000|consent/);
  });

  it.each([
    [2000, "pass"],
    [1999, "note"],
  ])("lets a change relieve two for each one newly harmed (%d)", async (relieved, result) => {
    // On 201 the harm reaches 3.7 km. A move of 2 km east leaves the first center, keeps the second and gains the third.
    const centers = [
      [-3, relieved],
      [1, 5000],
      [5, 1000],
    ];
    expect((await tv6Finding({ channel: 201 }, at(2), [tv], centers)).result).toBe(result);
  });

  it("does not pass on the people of a file that covers somewhere else", async () => {
    expect(await tv6Finding({ channel: 250 }, { channel: 201 }, [tv], [[300, 1200]], false)).toMatchObject({
      result: "note",
      unfitReasons: ["no-population"],
      detail: expect.stringContaining("a population file that covers the area"),
    });
  });

  it("holds the TV field at 90 dBu", async () => {
    const strong = row({ service: "TV", class: "", channel: 6, erp_kw: 100, haat_m: 600, ...at(0, 8) });
    // The ratio at 90 dBu on channel 207 is -1.8 dB, and free space gives the distance to 88.2 dBu.
    const radiusKm = 10 ** ((106.92 - 20 - 88.2) / 20);
    expect((await studyOne([classD(), strong])).on(207).tv6.km2 / (Math.PI * radiusKm ** 2)).toBeCloseTo(1, 1);
  });
});

it("does not excuse an overlap within 2 km of a shore", async () => {
  // Across Lake Michigan: the other's contour ends a given distance short of the coast west of the subject.
  const site = { latDeg: 43.95, lonDeg: -86.4 };
  const coast = clipped(usLand(), boxAround(site, 40), "MultiLineString");
  const coastKm = distanceToLinesKm(site, coast);
  /** The point west of the site that is this far from any shore. */
  const shoreWest = (from, offshoreKm) =>
    Array.from({ length: 200 }, (_, i) => siteAt(from, i / 10 - 25, 0)).find(
      (point) => distanceToLinesKm(point, coast) <= offshoreKm,
    );
  const verdictAt = async (offshoreKm) =>
    (
      await studyOne([
        classD({ channel: 250, erp_kw: 0.1, ...at(0, 0, site) }),
        row({ ...at(-(coastKm + offshoreKm + 28.3), 0, site) }),
      ])
    ).on(250).verdict;
  expect([await verdictAt(1), await verdictAt(9)]).toEqual(["fail", "pass"]);

  // Two discs that meet only over the lake, more than 2 km from either site.
  const isExcused = (offshoreKm) => {
    const middle = shoreWest(site, offshoreKm);
    const [ours, theirs] = [siteAt(middle, 0, 3), siteAt(middle, 0, -3)];
    return overWaterAround(ours, 4)(circle(3.1), circle(3.1), offsetOf(ours, theirs));
  };
  expect([isExcused(1.5), isExcused(4)]).toEqual([false, true]);

  // One neighbor's answer is not lent to the next: this one's overlap is toward the shore.
  const [ours, disc] = [shoreWest(site, 4), circle(3.1)];
  const isOverWater = overWaterAround(ours, 4);
  const answers = [-5.5, 5.5, -5.5].map((eastKm) => isOverWater(disc, disc, offsetOf(ours, siteAt(ours, eastKm, 0))));
  expect(answers).toEqual([true, false, true]);
});
