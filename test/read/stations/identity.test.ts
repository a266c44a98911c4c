// A station loses its protection only if it truly is the subject.
import { beforeAll, describe, expect, it } from "vitest";
import { readRequests } from "../../../pipeline/read/stations/requests.js";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { at, classD, csvFile, file, row } from "../../helpers/fixtures.js";
import { studyOne } from "../../helpers/study.js";

const verdictWith = async (own, other) =>
  (await studyOne([classD({ channel: 250, ...own }), row({ ...at(10), ...other })])).on(250).verdict;

it.each(["N/A", "TBD", "NEW", "?", "none", "77"])("protects another station whose id is also %s", async (id) => {
  expect(await verdictWith({ facility_id: id }, { facility_id: id })).toBe("fail");
});

it.each([
  ["no call signs", { call: "" }, { call: "" }],
  ["a placeholder for a call sign", { facility_id: "", call: "TBD" }, { facility_id: "", call: "TBD" }],
  ["one call sign on two distant licenses", { call: "KAAA" }, { call: "KAAA", ...at(35) }],
  ["another service", { call: "KAAA" }, { call: "KAAA", service: "FB" }],
])("and with %s", async (_, own, other) => {
  expect(await verdictWith({ facility_id: 7, ...own }, { facility_id: 7, ...other })).toBe("fail");
});

it("leaves out the subject's own permit, however its call sign is written", async () => {
  expect(await verdictWith({ facility_id: 7, call: "KAAA" }, { facility_id: 7, call: "KAAA-FM", status: "CP" })).toBe(
    "pass",
  );
});

describe("a renewals row", () => {
  let stations;
  beforeAll(async () => {
    const calls = ["WMUC-FM", "WRBB", "WVUR-FM", "WSHD", "KTWO-FM"];
    const rows = [
      ...calls.map((call, i) => classD({ facility_id: i + 1, call, ...at(20 * i) })),
      ...["WSHD-LP", "KTWO-LP"].map((call) => classD({ call, service: "FL" })),
      row({ facility_id: 9, call: "WBIG" }),
    ];
    stations = (await readStations(csvFile(rows))).records;
  });
  const renewals = (text) => readRequests(file("renewals.csv", text), "renewals", stations);

  it.each([
    ["WMUC", "WMUC-FM"],
    ["WRBB(FM)", "WRBB"],
    ["WRBB (FM)", "WRBB"],
    ["WRBB-FM", "WRBB"],
    ["wvur fm", "WVUR-FM"],
    ["WSHD", "WSHD"],
    ["WSHD-FM", "WSHD"],
  ])("names one station by %s", async (typed, call) => {
    for (const text of [typed, `call\n${typed}`])
      expect(await renewals(text)).toMatchObject({ records: [{ station: { call } }], problems: [] });
  });

  it.each([
    ["call\nKTWO", /could be KTWO-FM or KTWO-LP/],
    ["call\nWRBB-LP", /matches no station/],
    ["facility_id,call,class,channel,lat,lon\n9,WNEW,D,250,38.5,-98.5", /facility 9 is WBIG, not WNEW/],
    ["facility_id,class,channel,lat,lon\n9,D,250,38.6,-98.5", /facility 9 is WBIG/],
    ["facility_id,call,channel,lat,lon\n1,WNEW,250,38.6,-98.5", /facility 1 is WMUC-FM, not WNEW/],
  ])("is refused: %j", async (text, message) => {
    expect(await renewals(text)).toMatchObject({
      records: [],
      problems: [{ severity: "error", message: expect.stringMatching(message) }],
    });
  });

  it.each([
    ["facility_id,channel\n1,250", /channel 250.*channel 210/],
    ["facility_id,call\n1,WNEW", /WNEW.*WMUC-FM/],
    ["call,lat,lon\nWMUC,38.6,-98.5", /38\.6, -98\.5.*38\.5, -98\.5, 11\.1 km/],
  ])("gets a warning with both values: %j", async (text, message) => {
    expect(await renewals(text)).toMatchObject({
      records: [{}],
      problems: [{ severity: "warning", message: expect.stringMatching(message) }],
    });
  });
});
