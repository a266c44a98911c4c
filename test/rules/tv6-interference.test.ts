import { describe, expect, it } from "vitest";
import { tv6Compliance, tv6HarmLevel, tv6Text } from "../../pipeline/rules/tv6-interference.js";
import { at, classD, file, tv } from "../helpers/fixtures.js";
import { judged } from "../helpers/proposals.js";

const peopleAt = (...centers) =>
  file(
    "people.csv",
    ["POPULATION,LATITUDE,LONGITUDE", ...centers.map(([count, site]) => [count, site.latitude, site.longitude])].join(
      "\n",
    ),
  );
const findingOn = async (stations, change, population) =>
  (await judged(stations, change, { population })).under("73.525")[0];

it("73.599 lets channel 201 be 1 dB over a 47 dBu picture, and 210 be 20.3 dB over", () => {
  expect([201, 210].map((channel) => tv6HarmLevel(channel).fieldDbu)).toEqual([48, 67.3]);
});

it("protects no viewer outside the 47 dBu contour", async () => {
  // 3 kW at 100 m has that contour at 46 km. On channel 201, 10 W harms for 6 km round.
  const harmed = async (km) =>
    (await findingOn([classD(), tv(at(km))], { channel: 201 }, peopleAt([500, at(-1)]))).figures.harm.people;
  expect([await harmed(42), await harmed(50)]).toEqual([500, 0]);
});

describe("(b)(2), for a move of 20 km", () => {
  const stations = [classD({ channel: 205 }), tv(at(10, 25))];
  const move = { ...at(20), haat_m: 30 };

  it.each([
    [8000, "pass", /relieves 8,000 people and newly harms 4,000.*two-for-one/],
    [7999, "note", /4,000 people, over the limit/],
  ])("counts the %d people relieved at the old site", async (relieved, result, words) => {
    const population = peopleAt([relieved, at(0.1)], [4000, at(20.1)]);
    expect(await findingOn(stations, move, population)).toMatchObject({
      result,
      detail: expect.stringMatching(words),
      figures: { harm: { people: 4000, exchange: { harmed: 4000, relieved } } },
    });
  });

  it("relieves nobody by leaving a commercial channel", async () => {
    const population = peopleAt([8000, at(0.1)], [4000, at(20.1)]);
    const { figures } = await findingOn([classD({ channel: 250 }), stations[1]], { ...move, channel: 205 }, population);
    expect(figures.harm.exchange).toEqual({ harmed: 4000, relieved: 0 });
  });
});

it("counts people where the area harmed is too small to sample", () => {
  expect(tv6Compliance({ km2: 0, people: 3001, exchange: null })).toBe("over");
});

it.each([
  [{ km2: 9.876, people: null }, /covers 9\.88 sq km, whose/],
  [{ km2: 10.4, people: 1 }, /covers 10\.4 sq km and 1 person, within/],
  [{ km2: 10, people: 5000 }, /5,000 people, over the limit of 3,000/],
])("words %j", (harm, words) => {
  expect(tv6Text({ ...harm, exchange: null })).toMatch(words);
});

it("names who is owed notice, once each, and whose height is assumed", async () => {
  const twice = tv({ call: "KTWO", ...at(0, 150) });
  const stations = [classD(), twice, { ...twice, status: "CP" }, tv({ call: "KLOW", haat_m: "", ...at(30) })];
  expect((await findingOn(stations, { channel: 205 })).detail).toMatch(
    /assumed height for KLOW\..* within 225 km: KLOW and KTWO\.$/,
  );
  expect((await findingOn(stations.slice(0, 3), { channel: 205 })).detail).not.toContain("assumed");
});

it("counts harm at the new site, and relief at the old, where each has a TV station of its own", async () => {
  const stations = [classD({ channel: 205, ...at(-60) }), tv(at(-85)), tv(at(85))];
  const population = peopleAt([8000, at(-60.1)], [4000, at(60.1)]);
  const { figures } = await findingOn(stations, { ...at(60), haat_m: 30 }, population);
  expect(figures.harm.exchange).toEqual({ harmed: 4000, relieved: 8000 });
});
