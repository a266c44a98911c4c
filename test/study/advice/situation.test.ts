// The situation, the filing, the backup and the threats.
import { describe, expect, it } from "vitest";
import { backupOf } from "../../../pipeline/study/advice/backup.js";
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

  it("tells of the station's own permit for its present channel", async () => {
    const own = on250();
    const { situation, caveats, advice } = await studyOne([own, { ...own, status: "CP", erp_kw: 0.02 }]);
    expect([situation, caveats.includes("own-permit")]).toEqual(["stay", true]);
    expect(advice).toContain("Your permit for channel 250 was not studied");
  });
});

describe("the situation", () => {
  const own = on250({ call: "KOWN" });
  const pending = row({ status: "APP", ...at(22) });

  it.each([
    ["no-filing", "for a deleted call sign, whatever else holds", [on250({ call: "DKAAA" }), row(at(10))], undefined],
    [
      "filed",
      "with its own permit, though it is overlapped",
      [own, { ...own, status: "CP", channel: 270 }, row(at(10))],
      270,
    ],
    ["filed", "with its own application", [own, { ...own, status: "APP", channel: 280 }], 280],
    [
      "filed",
      "for a permit before an application",
      [own, { ...own, status: "APP", channel: 280 }, { ...own, status: "CP", channel: 270 }],
      270,
    ],
    ["conflict", "before a threat", [own, row(at(10)), pending], 246],
    ["threatened", "by an application", [own, pending], 250],
    ["move", "from the reserved band", [classD()], 221],
    ["stay", "with nothing free", [classD({ channel: 206 }), ...blocking(201, 300)], 206],
    ["stay", "with only a permit", [on250({ status: "CP" })], 250],
  ])("is %s %s", async (situation, _, rows, channel) => {
    const answer = await studyOne(rows);
    expect([answer.situation, answer.filing?.station.channel, answer.appliesNow]).toEqual([
      situation,
      channel,
      situation === "conflict",
    ]);
  });

  it("takes a licensed subject's own AMD for an application, and judges its permit as unchanged", async () => {
    const [amended, permitted] = await Promise.all(
      ["AMD", "CP"].map((status) => studyOne([own, { ...own, status, channel: 270, erp_kw: 0.008 }])),
    );
    expect([amended.filed.stage, amended.filing.kind]).toEqual(["application", "change"]);
    expect([permitted.filed.stage, permitted.filing.kind]).toEqual(["permit", "unchanged"]);
    expect(permitted.filing.station.erpKw).toBe(0.008);
  });

  it("is that of the license, where a renewals row asks for another channel", async () => {
    const renewals = csvFile([{ call: "KOWN", channel: 270 }]);
    expect(await studyOne([own, row(at(10))], { renewals })).toMatchObject({ situation: "conflict", appliesNow: true });
  });

  describe("in a conflict", () => {
    // The other station's 60 dBu contour reaches 28.3 km, and the subject's 54 dBu contour 4.4 km.
    const reserved = [classD({ channel: 205 }), row({ channel: 206, ...at(32) })];

    it.each([
      ["now from a commercial station", [own, row(at(10))], true],
      ["now from a reserved one, where the move costs nothing", reserved, true],
      ["not at all with nowhere to go", [own, row(at(10)), ...blocking(200, 300)], false],
    ])("applies %s", async (_, rows, appliesNow) => {
      const answer = await studyOne(rows);
      expect([answer.situation, answer.appliesNow, answer.advice.startsWith("Apply now")]).toEqual([
        "conflict",
        appliesNow,
        appliesNow,
      ]);
    });

    it.each([
      [[219], false],
      [[221], true],
      [[219, 221], true],
    ])("with stations on %j, and a move that costs listeners, applies now: %s", async (channels, appliesNow) => {
      const rows = [
        classD({ channel: 220 }),
        ...channels.map((channel) => row({ channel, ...at(32) })),
        ...blocking(221, 248),
        ...blocking(250, 300),
        // Only 249 is left, and this station takes most of its listeners without being overlapped.
        row({ channel: 249, ...at(-39) }),
      ];
      const answer = await studyOne(rows);
      expect([answer.situation, answer.filing.station.channel, answer.appliesNow]).toEqual([
        "conflict",
        249,
        appliesNow,
      ]);
      expect(answer.advice).toContain("cuts your reach");
    });
  });
});

describe("a status", () => {
  it.each([
    ["AMD", "KBIG", "fail"],
    ["NCECPA", "KBIG", "fail"],
    ["EXT", "NEW", "fail"],
    ["AMD", "NEW", "pass"],
    ["NCECPA", "", "pass"],
    ["APP", "KBIG", "pass"],
  ])("of %s with the call sign %j makes the channel %s", async (status, call, verdict) => {
    const answer = await studyOne([on250(), row({ status, call, ...at(17) })]);
    expect([answer.on(250).verdict, answer.threats[0].isPending]).toEqual([verdict, verdict === "pass"]);
  });
});

describe("the backup", () => {
  const free = (channel, clearPct = 100, ...caveats) => ({
    channel,
    verdict: "pass",
    waiverRadiusM: null,
    clearPct,
    caveats,
  });
  const waiver = (channel, waiverRadiusM = 100) => ({ channel, verdict: "fail", waiverRadiusM });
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
    ["a channel over 3 away before a neighbor", [free(251), free(253), free(254, 90)], [], "254 nothing"],
    ["a neighbor before a much worse one", [free(251), free(254, 89.9)], [], "251 nothing"],
    [
      "a neighbor before one that may be lost",
      [free(251), free(260, 100, "thin-margin"), free(230), free(210)],
      [],
      "251 nothing",
    ],
    ["a remedy that keeps half before a waiver", [waiver(240)], [remedy(270, 50)], "270 power"],
    ["a waiver before one that keeps less", [blocked(245), waiver(240)], [remedy(270, 49.9)], "240 waiver"],
    ["any remedy before a wide waiver", [waiver(240, 100.1)], [remedy(270, 12)], "270 power"],
    ["a wide waiver before none", [waiver(240, 900)], [], "240 waiver"],
    ["any remedy before none", [blocked(240)], [remedy(270, 12)], "270 power"],
    ["no remedy that loses the community", [waiver(240)], [remedy(270, 90, "community-coverage")], "240 waiver"],
    ["no channel that is applied for", [free(230), free(231)], [], "231 nothing"],
    ["anything sound before TV 6 consent", [free(201), waiver(240)], [], "240 waiver"],
    ["the first that wants only consent", [free(203), free(201), free(202)], [], "201 tv6-consent"],
    ["consent on top of a waiver", [waiver(201)], [], "201 waiver tv6-consent"],
    ["nothing, where nothing is sound", [free(250), free(230)], [remedy(250, 90)], null],
  ])("takes %s", async (_, channels, remedies, expected) => {
    const backup = await backupOf(channels, remedies, {
      filingChannel: 250,
      isOpen: () => true,
      judgeOn: async (channel) => ({ unfitReasons: UNFIT[channel] ?? [] }),
    });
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
    ["a commercial one two channels away", [{ channel: 252 }], ["KBAD"]],
    ["not that, where its license is overlapped at all", [{ channel: 252 }, { status: "LIC", channel: 253 }], []],
    [
      "one that comes from two channels away to the next",
      [{ channel: 251 }, { status: "LIC", channel: 252 }],
      ["KBAD"],
    ],
    ["not one with a deleted call sign", [{ call: "DKBAD", status: "CP" }], []],
    ["not a license", [{ status: "LIC" }], []],
    ["not a translator", [{ service: "FX" }], []],
    ["not one that is clear", [at(45)], []],
    ["not one under 1 km deeper than its license", [{}, { status: "LIC", ...at(22.9) }], []],
    ["one over 1 km deeper than its license", [{}, { status: "LIC", ...at(23.1) }], ["KBAD"]],
    ["one beside another station's license", [{}, { status: "LIC", facility_id: 78, call: "KOLD" }], ["KBAD"]],
  ])("is %s", async (_, others, names) => {
    expect((await studyOne([on250(), ...others.map(other)])).threats.map(({ name }) => name)).toEqual(names);
  });

  it("is not a reserved-band station two channels away", async () => {
    expect((await studyOne([classD(), other({ channel: 212 })])).threats).toEqual([]);
  });

  it("is given as its permit where it has an application too, the deepest threat first", async () => {
    const others = [{ ...at(10) }, { status: "CP" }, { facility_id: 78, call: "KMID", ...at(-15) }].map(other);
    expect((await studyOne([on250(), ...others])).threats).toMatchObject([
      { name: "KMID", isPending: true },
      { name: "KBAD", isPending: false, distanceKm: expect.closeTo(22, 1) },
    ]);
  });

  it("is watched for on the channel that the subject has filed for", async () => {
    const own = on250();
    const answer = await studyOne([own, { ...own, status: "CP", channel: 270 }, other({ channel: 270 })]);
    expect(answer).toMatchObject({ situation: "filed", threats: [{ name: "KBAD" }] });
    expect(answer.advice).toMatch(/permit for channel 270.*KBAD.*backup/);
  });

  it("to a filing is not excused by a license that only the present channel overlaps", async () => {
    const own = on250();
    const rows = [own, { ...own, status: "CP", channel: 270 }, other({ channel: 270 }), other({ status: "LIC" })];
    expect((await studyOne(rows)).threats).toMatchObject([{ channel: 270 }]);
  });

  it("changes no verdict while it is pending, and puts a backup that is clear of it into the advice", async () => {
    const { on, filing, backup, advice } = await studyOne([on250(), other({})]);
    expect([on(250).verdict, filing.station.channel, Math.abs(backup.channel - 250) > 3]).toEqual(["pass", 250, true]);
    expect(advice).toMatch(
      new RegExp(`KBAD's application would put a full-service station on channel 250.*channel ${backup.channel}`),
    );
  });
});
