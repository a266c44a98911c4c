// The filing: the station's own choice, whether it is ready, its own pattern, and what is said of an altered facility.
import { describe, expect, it } from "vitest";
import { study } from "../../../pipeline/index.js";
import { box, community } from "../../helpers/boundaries.js";
import { at, blocking, classD, csvFile, farTv, file, row, scratch } from "../../helpers/fixtures.js";
import { judged, terrain } from "../../helpers/proposals.js";
import { studyOne, studyRows } from "../../helpers/study.js";

const own = (fields = {}) => classD({ facility_id: 1, call: "KOWN", city: "Here", state: "KS", ...fields });
const FIGURES = {
  asr_number: "none",
  antenna_agl_m: 30,
  rcamsl_m: 530,
  erp_horizontal_w: 10,
  erp_vertical_w: 10,
  tpo_w: 10,
};
const options = { terrain, communities: community("Here", box(-1, -1, 1, 1)) };
const withRow = (rows, cells) =>
  studyOne([...rows, farTv()], { ...options, renewals: csvFile([{ call: "KOWN", ...cells }]) });

describe("a chosen channel", () => {
  it.each([270, "101.9", "101.9 MHz", "channel 270 (101.9 MHz)"])(
    "written as %j is the filing, and leaves the older answer alone",
    async (chosen_channel) => {
      expect(await withRow([own()], { chosen_channel })).toMatchObject({
        station: { channel: 210 },
        chosen: { channel: 221 },
        action: "move",
        situation: "move",
        filing: { origin: "chosen", station: { channel: 270 } },
        advice: expect.stringMatching(/^As you chose, apply for channel 270/),
      });
    },
  );

  it("stands although it fails, and the advice names the rule and the basis a free channel", async () => {
    const { filing, advice, basis } = await withRow([own(), row({ channel: 270, ...at(10) })], { chosen_channel: 270 });
    expect([filing.station.channel, filing.unfitReasons]).toEqual([270, ["fails-rule"]]);
    expect([advice, basis]).toEqual([
      expect.stringContaining("rule 73.509(b)"),
      expect.stringMatching(/Channel 221 is free .* not proposed\./),
    ]);
  });

  it("to stay is kept, but a displaced station is told to choose again", async () => {
    const { filing, advice } = await withRow([own({ channel: 250 }), row(at(22))], { chosen_channel: 250 });
    expect([filing.station.channel, advice]).toEqual([
      250,
      expect.stringContaining("Choose again: channel 246 is free"),
    ]);
  });

  it("gives way to what the station has filed", async () => {
    expect((await withRow([own(), own({ channel: 230, status: "CP" })], { chosen_channel: 270 })).filing).toMatchObject(
      { origin: "filed", station: { channel: 230 } },
    );
  });

  const pair = [own(), own({ facility_id: 2, call: "KTWO", channel: 205, ...at(1) })];

  it("comes before the undecided in the batch", async () => {
    const [first, second] = await studyRows(pair, {
      renewals: csvFile([{ call: "KOWN" }, { call: "KTWO", chosen_channel: 221 }]),
    });
    expect([first.filing.station.channel, second.filing.station.channel]).toEqual([225, 221]);
  });

  it("that clashes with another's stands too, with a warning", async () => {
    const renewals = csvFile(["KOWN", "KTWO"].map((call) => ({ call, chosen_channel: 240 })));
    const { recommendations, problems } = await study({
      stations: [csvFile(pair)],
      renewals,
      out: scratch(),
      report: false,
      assumeComplete: true,
    });
    expect(recommendations.map(({ filing }) => filing.station.channel)).toEqual([240, 240]);
    expect(problems.filter(({ field }) => field === "chosen_channel")).toMatchObject([
      { line: 3, message: expect.stringMatching(/^KTWO .* KOWN/) },
    ]);
  });
});

it.each([
  ["a stay", [own({ channel: 250 })], {}, "ready"],
  ["a move with blanks", [own()], {}, "needs-something"],
  ["a move with every figure", [own()], FIGURES, "ready"],
  ["a waiver", [own(), row({ channel: 272, ...at(10) })], { ...FIGURES, chosen_channel: 270 }, "needs-something"],
  ["an assumed height", [own({ channel: 250, haat_m: "" })], {}, "not-fit"],
  ["a station that has filed", [own(), own({ channel: 230, status: "APP" })], FIGURES, null],
  ["an unchanged permit", [own({ channel: 250, status: "CP" })], {}, null],
])("the readiness of %s", async (_, rows, cells, readiness) => {
  expect(await withRow(rows, cells)).toMatchObject({ readiness, ready: readiness === "ready" });
});

// 10 W reaches 40 dBu at 10.2 km, and 4.3 km when 15 dB down. The other station's 60 dBu contour ends at 28.3 km.
describe("a directional station with no pattern", () => {
  const rows = (km) => [own({ channel: 250, directional: "Y", ...at(-18) }), row({ call: "KBIG", ...at(km - 18) })];
  const pattern = "0:1 45:0.2 135:0.2 180:1 270:1";

  it.each([
    [36, "pattern-unknown", "stay"],
    [30, "primary", "conflict"],
  ])("%i km from a station has a conflict of the kind %s", async (km, presentConflict, situation) => {
    expect(await withRow(rows(km), {})).toMatchObject({
      presentConflict,
      situation,
      filingUnfitReasons: ["pattern-unknown"],
      needs: expect.arrayContaining(["pattern"]),
    });
  });

  it("does not state its overlap as a fact", async () => {
    expect(await withRow(rows(36), {})).toMatchObject({
      advice: expect.stringContaining("possible overlap"),
      basis: expect.stringContaining("taken at peak power all round"),
    });
  });

  it("is unchanged by the pattern in its renewals row, unless the row alters more, or is a proposal", async () => {
    expect(await withRow(rows(36), { pattern })).toMatchObject({
      presentConflict: null,
      filing: { kind: "unchanged", licensedConflicts: [] },
      ready: true,
    });
    expect((await withRow(rows(36), { pattern, erp_w: 9 })).filing.kind).toBe("change");
    expect((await judged(rows(36), { pattern })).under("73.3573")[0].detail).toMatch(/minor change/);
  });
});

it("names the power and the waiver, and what is free for the licensed facility", async () => {
  // 249 is the one commercial channel left, and it is free at 10 W and not at 90.
  const rows = [own(), ...blocking(221, 248), ...blocking(250, 300), row({ channel: 249, ...at(-41) })];
  const { advice, basis, filing } = await withRow(rows, { chosen_channel: 292, erp_w: 90 });
  expect([filing.needsWaiver, advice]).toEqual([true, expect.stringMatching(/channel 292 .* at 90 W, with a waiver/)]);
  expect(basis).toMatch(/none of the 80 .* For the licensed facility, 1 commercial channel is free .*: channel 249\./);
  expect(filing.findings.at(-1).detail).toMatch(/needs a waiver .* radius of [\d.]+ m/);
  expect(
    (await withRow(rows, { chosen_channel: 210, erp_w: 90 })).filing.findings.find(({ rule }) => rule === "73.512(a)")
      .detail,
  ).toMatch(/^Channel 249 is free/);
});

it("offers no backup that overlaps a threat, even on the licensed channel", async () => {
  const { backup } = await withRow(
    [own({ channel: 250 }), own({ channel: 230, status: "CP" }), row({ status: "APP", ...at(17) })],
    {},
  );
  expect(Math.abs(backup.channel - 250)).toBeGreaterThan(3);
});

it.each([
  ["over three channels away, where one is as good", [row(at(0, 400))], 246],
  // Stations whose contours hold the site close every channel within three of their own, which leaves 249-251.
  ["on the next channel, where none is farther", [...blocking(221, 245), ...blocking(252, 300)], 249],
])("puts the backup %s", async (_, others, channel) => {
  expect((await withRow([own({ channel: 250 }), ...others], {})).backup.channel).toBe(channel);
});

it("counts no people, and gives no warning, where the contour holds no center of population", async () => {
  const population = file("people.csv", `population,latitude,longitude\n500,${Object.values(at(20)).join()}\n`);
  const answer = await studyOne([own({ channel: 250 })], { population, assumeComplete: true });
  expect([answer.study.servicePeople, answer.on(250).clearPeople, answer.caveats.includes("thin-population")]).toEqual([
    null,
    null,
    false,
  ]);
});
