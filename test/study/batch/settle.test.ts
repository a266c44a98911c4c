import { describe, expect, it } from "vitest";
import { contourDistanceKm } from "../../../pipeline/radio/curves.js";
import { at, blocking, classD, csvFile, farTv, row } from "../../helpers/fixtures.js";
import { studyOne, studyRows } from "../../helpers/study.js";

const OWN_40_KM = contourDistanceKm("50_10", 40, 0.01, 30);
const order = (answer) => answer.study.channels.map(({ channel }) => channel);

describe("ranking", () => {
  it("keeps a commercial channel that passes, whatever it receives", async () => {
    expect(await studyOne([classD({ channel: 250 }), row(at(45))])).toMatchObject({
      action: "keep",
      chosen: { channel: 250 },
    });
  });

  it("else takes least interference, most margin, then the nearest", async () => {
    const answer = await studyOne([classD(), row({ channel: 221, ...at(45) })]);
    expect(answer).toMatchObject({
      outcome: "commercial",
      action: "move",
      chosen: { channel: 225 },
      alternates: [226, 227, 228, 229, 230],
    });
    // 223 and 224 receive nothing but have less margin; 222 and 221 are interfered with.
    expect(order(answer).slice(76, 80)).toEqual([223, 224, 222, 221]);
  });

  it("takes the reserved channel that precludes least, over the present one", async () => {
    const answer = await studyOne([classD(), ...blocking(221, 300)]);
    const passing = answer.study.channels.filter((r) => r.verdict === "pass");
    expect(answer).toMatchObject({ outcome: "reserved", action: "move" });
    expect(answer.chosen.preclusion.preclusionKm2).toBeLessThan(answer.on(210).preclusion.preclusionKm2);
    expect(answer.chosen.preclusion.preclusionKm2).toBe(Math.min(...passing.map((r) => r.preclusion.preclusionKm2)));
  });

  it("with nothing free, recommends nothing and puts waiver candidates first, the present one at their head", async () => {
    const answer = await studyOne([classD({ channel: 212 }), ...blocking(200, 300), farTv()]);
    expect(answer).toMatchObject({
      outcome: "none",
      action: "review",
      chosen: null,
      alternates: [],
      fallback: { channel: 212 },
    });
    expect(answer.basis).toMatch(/none of the 80 commercial.*none of the 20 reserved/);
    const isWaiver = answer.study.channels.map((r) => r.waiverRadiusM !== null);
    expect(isWaiver.lastIndexOf(true) + 1).toBe(isWaiver.indexOf(false));
  });

  it("puts a barred channel last", async () => {
    expect(order(await studyOne([classD({ latitude: 47, longitude: -108 })])).at(-1)).toBe(200);
  });
});

describe("one batch", () => {
  it("never sends two neighbors to clashing channels; the lower id chooses first among equals", async () => {
    const [first, second] = await studyRows([classD({ facility_id: 9 }), classD({ facility_id: 10, ...at(1) })]);
    expect([first.chosen.channel, second.chosen.channel]).toEqual([221, 225]);
    expect(first.caveats).not.toContain("displaced");
    expect(second.caveats).toContain("displaced");
  });

  it("lets the one with fewer channels choose first", async () => {
    // The translator blocks channels only for the eastern subject.
    const translator = row({ service: "FX", channel: 290, erp_kw: 0.01, haat_m: 30, ...at(20) });
    const [west, east] = await studyRows([
      classD({ facility_id: 1 }),
      classD({ facility_id: 2, ...at(10) }),
      translator,
    ]);
    expect([east.chosen.channel, west.chosen.channel]).toEqual([221, 222]);
  });

  it("leaves a subject with no channel when the only one is taken", async () => {
    const full = [...blocking(200, 248), ...blocking(250, 300), farTv()];
    const [first, second] = await studyRows([
      classD({ facility_id: 1 }),
      classD({ facility_id: 2, ...at(1) }),
      ...full,
    ]);
    expect(first.chosen.channel).toBe(249);
    expect(second).toMatchObject({ outcome: "none", chosen: null, taken: [{ channel: 249 }] });
    expect(second.caveats).toContain("displaced");
  });
});

describe("caveats", () => {
  const caveatsOn = async (channel, rows, options) => (await studyOne(rows, options)).on(channel).caveats;

  it.each([
    // The allowance is 1 km on a Class A's contour, and 4% of the subject's 10.2 km.
    ["thin-margin", 250, (km) => row(at(28.295 + OWN_40_KM + km)), 1.39, 1.43],
    // Two channels away it is 4% of 0.22 km, and the least 0.2 km on a contour of 3.2 km.
    [
      "thin-margin",
      252,
      (km) => classD({ channel: 250, status: "CP", service: "FX", ...at(3.15 + 0.222 + km) }),
      0.19,
      0.23,
    ],
    ["class-b", 252, (km) => row({ class: "B", erp_kw: 50, haat_m: 150, ...at(km) }), 65, 66],
    ["tv6-showing", 201, (km) => row({ service: "TV", channel: 6, erp_kw: 3, haat_m: 200, ...at(km) }), 50, 70],
    ["unknown-height-nearby", 250, (km) => row({ service: "FX", erp_kw: 0.25, haat_m: "", ...at(km) }), 22, 30],
  ])("%s", async (caveat, channel, other, nearKm, farKm) => {
    expect(await caveatsOn(channel, [classD(), other(nearKm)])).toContain(caveat);
    expect(await caveatsOn(channel, [classD(), other(farKm)])).not.toContain(caveat);
  });

  it.each([
    ["mexico-zone", [33, -112], [36, -112]],
    ["canada-zone", [48.9, -110], [48.7, -110]],
    ["quiet-zone", [38.4, -79.8], [39.4, -79.8]],
    ["quiet-zone", [18.2, -66.5], [18.34, -64.93]],
  ])("%s", async (caveat, ...sites) => {
    const answers = await Promise.all(
      sites.map(([latitude, longitude]) => studyOne([classD({ latitude, longitude })])),
    );
    expect(answers.map(({ caveats }) => caveats.includes(caveat))).toEqual([true, false]);
  });

  it("un-206", async () => {
    const answer = await studyOne([classD({ latitude: 40.85, longitude: -73.9 })]);
    expect(
      order(answer)
        .filter((channel) => answer.on(channel).caveats.includes("un-206"))
        .sort(),
    ).toEqual([203, 204, 205, 206, 207, 208, 209]);
  });

  it("pattern-unknown, when an earlier step fails only against stations that a pattern could clear", async () => {
    // 15 dB down, a Class A's 28.3 km contour reaches 12 km; 40 dB down, 3 km. The subject's 100 dBu reaches 0.2 km.
    const caveatsWith = async (fields) =>
      (await studyOne([classD(), ...blocking(221, 300).map((r, i) => (i === 4 ? { ...r, ...fields } : r))])).caveats;
    expect(await caveatsWith({ directional: "Y", ...at(13) })).toContain("pattern-unknown");
    expect(await caveatsWith({ directional: "Y", ...at(11) })).not.toContain("pattern-unknown");
    expect(await caveatsWith({ directional: "Y", service: "FX", ...at(11) })).toContain("pattern-unknown");
    expect(await caveatsWith({ directional: "N", ...at(13) })).not.toContain("pattern-unknown");
  });

  it("assumed-height and assumed-power, for the subject or the limiting station", async () => {
    expect((await studyOne([classD({ haat_m: "" })])).caveats).toContain("assumed-height");
    expect(await caveatsOn(250, [classD(), row({ erp_kw: "", ...at(60) })])).toEqual(["assumed-power"]);
  });

  it.each([
    [at(290), true],
    [at(310), false],
    [{ latitude: "?!" }, true],
  ])("rejected-nearby, for a bad row at %j: %s", async (where, expected) => {
    const answer = await studyOne([classD(), row({ erp_kw: "lots", ...where })]);
    expect(answer.caveats.includes("rejected-nearby")).toBe(expected);
  });
});

it("studies only the renewals that are due", async () => {
  const rows = [classD({ state: "VA", latitude: 37.5, longitude: -78 }), classD({ state: "KS" })];
  const due = await studyRows(rows, { asOf: "2027-01-15", dueWithin: 6 });
  expect(due.map(({ station, dates }) => [station.state, dates.fileBy])).toEqual([["VA", "2027-06-01"]]);
});

it("protects a renewals row that the table lacks and that has nowhere to go", async () => {
  const stuck = classD({ facility_id: 1, channel: 221 });
  const crowd = blocking(200, 300, at(-1)).map((r) => ({ ...r, erp_kw: 0.001, haat_m: 30 }));
  const renewals = csvFile([stuck, classD({ facility_id: 2, channel: 221, ...at(12.5) })]);
  const [first, second] = await studyRows(crowd, { renewals });
  expect(first.outcome).toBe("none");
  expect(second.on(221).verdict).toBe("pass");
  expect(second.chosen.channel).not.toBe(221);
});

it.each([
  ["earlier", 0, [221, 222]],
  ["later", 16, [222, 221]],
])("parts two subjects when only the %s one would interfere", async (_, crowdedKm, channels) => {
  // 100 W reaches 18.6 km at 40 dBu and 5.6 km at 60; 1 W reaches 5.6 and 1.8. At 16 km only the first interferes.
  const pair = [classD({ channel: 205, erp_kw: 0.1 }), classD({ channel: 211, erp_kw: 0.001, ...at(16) })];
  // The one with a translator on its mast has fewer channels, and chooses first.
  const answers = await studyRows([
    ...pair,
    row({ service: "FX", channel: 290, erp_kw: 0.001, haat_m: 30, ...at(crowdedKm) }),
  ]);
  expect(answers.map(({ chosen }) => chosen.channel)).toEqual(channels);
});
