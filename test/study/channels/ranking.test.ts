// Each key of the ranking, alone, against all the keys after it.
import { describe, expect, it } from "vitest";
import {
  channelsPatternsCouldFree,
  leastPreclusiveOf,
  lowerPowerChannels,
  measuresOf,
  ranked,
  reservedPick,
} from "../../../pipeline/study/channels/ranking.js";

const PRESENT = { commercial: 250, reserved: 210 };

function result(
  channel,
  { newKm2 = 100, increaseKm2 = 100, lowPowerKm2 = 0, sharedKm2 = 0, people = null, ...fields } = {},
) {
  const isReserved = channel > 200 && channel <= 220;
  const preclusion = isReserved
    ? { newStationKm2: newKm2, powerIncreaseKm2: increaseKm2, lowPowerKm2, sharedKm2, people }
    : null;
  return {
    channel,
    verdict: "pass",
    marginKm: 5,
    caveats: [],
    clearPct: 50,
    clearPeople: null,
    waiverRadiusM: null,
    conflicts: [],
    preclusion,
    ...fields,
  };
}
const waiver = (channel, fields = {}) => result(channel, { verdict: "fail", waiverRadiusM: 20, ...fields });
const failing = (channel, areasKm2, fields = {}) =>
  result(channel, { verdict: "fail", conflicts: areasKm2.map((overlapKm2) => ({ overlapKm2 })), ...fields });
const counted = (newStation, powerIncrease) => ({ people: { newStation, powerIncrease } });

it.each([
  ["a commercial channel, channel 200", result(300, { clearPct: 0 }), result(200)],
  ["channel 200, a reserved one", result(200), result(201, { newKm2: 0, increaseKm2: 0 })],
  ["a reserved one, a waiver", result(220), waiver(250)],
  ["a waiver, any other failure", waiver(300), failing(221, [0])],
  ["a failure, an unverified channel", failing(300, [99]), result(200, { verdict: "unverified" })],
  ["an unverified channel, a barred one", result(206, { verdict: "unverified" }), result(200, { verdict: "barred" })],
  ["the present channel, a safer one", result(250, { caveats: ["thin-margin"] }), result(251)],
  ...["thin-margin", "unknown-height-nearby", "pending-conflict"].map((risk) => [
    `a safe channel, a clearer one with ${risk}`,
    result(290, { caveats: ["class-b"] }),
    result(251, { caveats: [risk], clearPct: 99 }),
  ]),
  ["a clearer one, more margin", result(290, { clearPct: 51 }), result(251, { marginKm: 50 })],
  ["more margin, a nearer one", result(290, { marginKm: 5.1 }), result(251, { clearPct: 50.4 })],
  ["a nearer one, a lower one", result(251), result(248, { marginKm: 5.04 })],
  ["the lower of two as near", result(249), result(251)],
  ["fewer new stations precluded", result(215, { newKm2: 99 }), result(205)],
  ["fewer power increases precluded", result(215, { increaseKm2: 99 }), result(205)],
  [
    "the lesser sum of the two",
    result(215, { newKm2: 150, increaseKm2: 10 }),
    result(205, { newKm2: 10, increaseKm2: 160 }),
  ],
  ["less ground closed to low power, less shared", result(215, { sharedKm2: 9 }), result(205, { lowPowerKm2: 1 })],
  ["less shared, more margin", result(215), result(205, { sharedKm2: 1, marginKm: 50 })],
  ["more margin on a reserved channel", result(215, { marginKm: 6 }), result(205)],
  ["a waiver on the present channel, one that stays aloft", waiver(250, { waiverRadiusM: 90 }), waiver(221)],
  ["a waiver that stays aloft, a clearer one", waiver(290), waiver(221, { waiverRadiusM: 90, clearPct: 99 })],
  ["a clearer waiver, a smaller one", waiver(290, { clearPct: 60 }), waiver(221, { waiverRadiusM: 5 })],
  ["a smaller waiver", waiver(290, { waiverRadiusM: 5 }), waiver(221)],
  ["less overlap in all", failing(290, [5], { marginKm: -9 }), failing(221, [3, 3], { marginKm: -1 })],
  ["a shallower overlap", failing(290, [5], { marginKm: -1 }), failing(221, [5], { marginKm: -2 })],
])("ranks in order: %s", (_, first, second) => {
  const station = { channel: PRESENT.commercial, antennaAglM: 30 };
  for (const given of [
    [first, second],
    [second, first],
  ])
    expect(ranked(given, station, "area")).toEqual([first, second]);
});

it.each([
  [result(290, { clearPeople: 9, clearPct: 1 }), result(251, { clearPeople: 8 })],
  [result(215, { newKm2: 999, ...counted(5, 5) }), result(205, counted(6, 5))],
  [result(215, { increaseKm2: 999, ...counted(5, 5) }), result(205, counted(5, 6))],
])("ranks by people where asked, and else by area: %#", (byPeople, byArea) => {
  const firstBy = (rankBy) => ranked([byArea, byPeople], { channel: PRESENT.commercial }, rankBy)[0];
  expect([firstBy("population"), firstBy("area")]).toEqual([byPeople, byArea]);
});

describe("the pick of 73.512(a)(3)", () => {
  const nothing = { newKm2: 0, increaseKm2: 0 };
  it.each([
    [[result(205), result(206, { newKm2: 1 }), waiver(207, nothing), result(250)], 206, "free", "preclusion"],
    [[result(205), result(210, { lowPowerKm2: 9 })], 210, "free", "present"],
    [[result(205, { lowPowerKm2: 9 }), result(206)], 206, "free", "low-power"],
    [[result(205), result(206)], 205, "free", "number"],
    [[waiver(205), failing(210, [1], { newKm2: 1 }), failing(207, [1], nothing)], 210, "usable", "preclusion"],
    [[waiver(205), failing(207, [1], nothing)], 205, "usable", null],
    [[failing(205, [1]), failing(207, [1], nothing)], 207, "all", "preclusion"],
  ])("%#", (results, channel, among, wonOn) => {
    expect(reservedPick(results, PRESENT.reserved, "area")).toMatchObject({ result: { channel }, among, wonOn });
  });
});

it("lists the channels that less power would free, the most power first", () => {
  const results = [
    failing(230, [], { maxErpW: 0.09 }),
    failing(231, [], { maxErpW: 0.1 }),
    failing(232, [], { maxErpW: 5 }),
    result(233, { maxErpW: 99 }),
  ];
  expect(lowerPowerChannels(results).map(({ channel }) => channel)).toEqual([232, 231]);
});

it("lists the channels of a better step that a pattern could free", () => {
  const results = [250, 200, 210]
    .map((channel) => failing(channel, [], { caveats: ["pattern-unknown"] }))
    .concat(failing(260, []));
  const freed = (chosen) => channelsPatternsCouldFree(results, chosen && result(chosen)).map(({ channel }) => channel);
  expect([null, 211, 200, 270].map(freed)).toEqual([[250, 200, 210], [250, 200], [250], []]);
});

it("finds the least preclusive by each harm alone, and by both", () => {
  const results = [
    result(205, { newKm2: 10, increaseKm2: 90 }),
    result(206, { newKm2: 40, increaseKm2: 40 }),
    result(207, { newKm2: 90, increaseKm2: 10 }),
  ];
  const { newStations, both, powerIncreases } = measuresOf("area");
  const picks = [newStations, both, powerIncreases].map((measure) => leastPreclusiveOf(results, 210, measure).channel);
  expect(picks).toEqual([205, 206, 207]);
});
