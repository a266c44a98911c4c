// The filing, the backup and the threats.
import { describe, expect, it } from "vitest";
import { backupOf } from "../../../pipeline/study/advice/plan.js";
import { at, blocking, classD, csvFile, row } from "../../helpers/fixtures.js";
import { terrain } from "../../helpers/proposals.js";
import { studyOne, studyRows } from "../../helpers/study.js";

const on250 = (fields = {}) => classD({ channel: 250, ...fields });

describe("the filing", () => {
  it.each([
    ["keeps a commercial channel that passes", [on250()], 250],
    ["moves out of the reserved band", [classD()], 221],
    [
      "moves out of the reserved band, though its overlap there is slight",
      [classD(), row({ channel: 212, ...at(10) })],
      221,
    ],
    ["stays with a licensed overlap two channels away", [on250(), row({ channel: 252, ...at(10) })], 250],
    ["leaves a full-service station's channel", [on250(), row(at(10)), ...blocking(221, 297)], 298],
    ["stays where nothing is free", [classD(), ...blocking(200, 300)], 210],
    ["waits for a deleted call sign", [on250({ call: "DKAAA" })], undefined],
    ["waits where a permit has no channel", [classD({ status: "CP" }), ...blocking(200, 300)], undefined],
  ])("%s", async (_, rows, channel) => {
    const { filing, advice } = await studyOne(rows);
    expect(filing?.station.channel).toBe(channel);
    if (channel) expect(advice).toMatch(new RegExp(`^[^.]* channel ${channel} `));
  });

  it("is fit for a renewal that is in no list", async () => {
    const renewals = csvFile([{ call: "KNEW", channel: 210, erp_w: 10, haat_m: 30, ...at(0) }]);
    expect(await studyOne([row(at(0, 300))], { renewals, terrain })).toMatchObject({
      filing: { station: { channel: 221 } },
      filingUnfitReasons: [],
    });
  });

  it("and the backup are what the batch leaves a station", async () => {
    const answers = await studyRows([classD({ facility_id: 9 }), classD({ facility_id: 10, ...at(1) })]);
    expect(answers.map(({ filing }) => filing.station.channel)).toEqual([221, 225]);
    // Each stands inside the other's 60 dBu contour, so they need four channels between them.
    answers.forEach(({ backup }, i) =>
      expect(Math.abs(backup.channel - answers[1 - i].filing.station.channel)).toBeGreaterThan(3),
    );
  });

  it("tells of the station's own permit for another channel", async () => {
    const own = on250();
    const { caveats, advice } = await studyOne([own, { ...own, status: "CP", channel: 270 }]);
    expect([caveats.includes("own-permit"), advice]).toEqual([true, expect.stringContaining("permit for channel 270")]);
  });
});

describe("the backup", () => {
  const free = (channel) => ({ channel, verdict: "pass", waiverRadiusM: null });
  const waiver = (channel) => ({ channel, verdict: "fail", waiverRadiusM: 30 });
  const blocked = (channel) => ({ channel, verdict: "fail", waiverRadiusM: null });
  const remedy = (channel, clearKeptPct, ...unfitReasons) => ({
    kind: "power",
    clearKeptPct,
    station: { channel },
    judgment: { unfitReasons },
  });
  const UNFIT = {
    201: ["tv6-consent"],
    202: ["tv6-consent"],
    230: ["pending-conflict"],
    231: ["thin-margin"],
    203: ["tv6-consent", "pending-conflict"],
  };

  it.each([
    ["a free channel before a remedy", [waiver(240), free(250), free(260)], [remedy(270, 90)], "260 nothing"],
    ["a remedy that keeps half before a waiver", [waiver(240)], [remedy(270, 50)], "270 power"],
    ["a waiver before one that keeps less", [blocked(245), waiver(240)], [remedy(270, 49.9)], "240 waiver"],
    ["any remedy before none", [blocked(240)], [remedy(270, 12)], "270 power"],
    ["no remedy that loses the community", [waiver(240)], [remedy(270, 90, "community-coverage")], "240 waiver"],
    ["no channel that is applied for", [free(230), free(231)], [], "231 nothing"],
    ["anything sound before TV 6 consent", [free(201), waiver(240)], [], "240 waiver"],
    ["the first that wants only consent", [free(203), free(201), free(202)], [], "201 tv6-consent"],
    ["consent on top of a waiver", [waiver(201)], [], "201 waiver tv6-consent"],
    ["nothing, where nothing is sound", [free(250), free(230)], [remedy(250, 90)], null],
  ])("takes %s", async (_, channels, remedies, expected) => {
    const backup = await backupOf(channels, remedies, [250], async (channel) => ({
      unfitReasons: UNFIT[channel] ?? [],
    }));
    expect(backup && [backup.channel, ...backup.needs].join(" ")).toBe(expected);
  });
});

describe("a threat", () => {
  const other = (fields) => row({ call: "KBAD", facility_id: 77, status: "APP", ...at(22), ...fields });

  it.each([
    ["an application on the channel", [{}], ["KBAD"]],
    ["a permit on the next", [{ status: "CP", channel: 251 }], ["KBAD"]],
    ["one with no call sign, by its file number", [{ call: "NEW", file_number: "0000123456" }], ["0000123456"]],
    ["a facility once", [{}, { status: "CP" }], ["KBAD"]],
    ["not two channels away", [{ channel: 252 }], []],
    ["not a translator", [{ service: "FX" }], []],
    ["not one that is clear", [at(45)], []],
    ["not a station whose license overlaps already", [{}, { status: "LIC", ...at(25) }], []],
  ])("is %s", async (_, others, names) => {
    expect((await studyOne([on250(), ...others.map(other)])).threats.map(({ name }) => name)).toEqual(names);
  });

  it("changes no verdict while it is pending, and puts a backup that is clear of it into the advice", async () => {
    const { on, filing, backup, advice } = await studyOne([on250(), other({})]);
    expect([on(250).verdict, filing.station.channel, Math.abs(backup.channel - 250) > 3]).toEqual(["pass", 250, true]);
    expect(advice).toMatch(new RegExp(`KBAD threatens channel 250.*channel ${backup.channel}`));
  });
});
