// Alerts, followed from night to night through one output folder.
import { describe, expect, it } from "vitest";
import { at, classD, csvOf, file } from "../../helpers/fixtures.js";
import { addDays, CALM, FILE_BY, other, own, watch } from "../../helpers/nights.js";

it("tells each event of a station's year once, on its morning", async () => {
  const { night } = watch();
  const moved = { ...own, channel: 246 };
  const year = [
    ["2028-02-10", [own], "stay", []],
    ["2028-03-01", [own, other("APP")], "threatened", ["full-service application KBIG"]],
    [
      "2028-04-01",
      [own, other("CP")],
      "conflict",
      ["full-service permit KBIG", "filing 246", "backup 254", "listeners KBIG"],
    ],
    ["2028-04-20", [own, other("LIC")], "conflict", ["full-service licensed KBIG"]],
    ["2028-05-20", [own, { ...moved, status: "APP" }, other("LIC")], "filed", ["own-filing application"]],
    ["2028-06-10", [own, { ...moved, status: "CP" }, other("LIC")], "filed", ["own-filing permit"]],
    ["2028-07-01", [moved, other("LIC")], "stay", ["own-filing licensed"]],
    [addDays(FILE_BY, -182), [moved, other("LIC")], "stay", []],
    [addDays(FILE_BY, -180), [moved, other("LIC")], "stay", ["renewal 180-days"]],
    [addDays(FILE_BY, -32), [moved, other("LIC")], "stay", []],
    [addDays(FILE_BY, -30), [moved, other("LIC")], "stay", ["renewal 30-days"]],
    [addDays(FILE_BY, -1), [moved, other("LIC")], "stay", []],
    [addDays(FILE_BY, 1), [moved, other("LIC")], "stay", ["renewal past-due"]],
  ];
  for (const [date, rows, situation, told] of year) {
    const morning = await night(date, rows);
    expect([date, morning]).toMatchObject([date, { situation, fresh: told, printed: told }]);
    expect(morning.alerts.filter(({ isNew }) => isNew).map(({ firstSeen }) => firstSeen)).toEqual(told.map(() => date));

    // The next morning brings no news, and forgets none.
    const next = await night(addDays(date, 1), rows);
    expect([date, next]).toMatchObject([date, { fresh: [], printed: [] }]);
    expect(next.alerts.map(({ firstSeen }) => firstSeen)).toEqual(morning.alerts.map(({ firstSeen }) => firstSeen));
  }
  expect((await night("2029-06-01", [moved])).standing).toEqual(["renewal expiring"]);
  expect((await night("2029-06-02", [moved])).standing).toEqual(["renewal expired"]);
  expect((await night("2029-07-01", [moved])).standing).toEqual(["renewal expired"]);
  expect((await night("2029-07-02", [moved])).standing).toEqual([]);
});

it("begins with the station and what to do, and then says what has happened", async () => {
  const texts = async (date, rows) => (await watch().night(date, rows)).alerts.map(({ text }) => text);
  expect(await texts(CALM, [own, other("LIC")])).toEqual([
    expect.stringMatching(/^KOWN: apply now for channel 246 .*KBIG.* is licensed, and overlaps your channel 250/),
  ]);
  expect(await texts(CALM, [own, other("APP", { call: "NEW", file_number: "0000123456" })])).toEqual([
    expect.stringMatching(/^KOWN: be ready .* Application 0000123456 .* temporary authority .* Your backup is/),
  ]);
  expect(await texts(CALM, [{ ...own, channel: 210 }, other("APP", { channel: 210 })])).toEqual([
    expect.stringMatching(/^KOWN: prepare to apply for channel 221 .* KBIG's application/),
  ]);
  expect([await texts(FILE_BY, [own]), await texts(addDays(FILE_BY, 1), [own])]).toEqual([
    [expect.stringContaining("renewal, which is due by 2029-02-01")],
    [expect.stringContaining("renewal was due by 2029-02-01")],
  ]);
});

it("tells of a station's new license, however old its permit and whatever else holds", async () => {
  const { night } = watch();
  await night("2028-09-01", [own, { ...own, status: "CP", channel: 270 }]);
  expect((await night("2028-12-01", [{ ...own, channel: 270 }])).fresh).toEqual(["own-filing licensed"]);
});

it("misses each of several stations once", async () => {
  const { night } = watch();
  await night(CALM, [own, { ...own, facility_id: 5, call: "KTWO", ...at(0, 100) }]);
  expect((await night("2027-01-02", [])).fresh).toEqual(["missing", "missing"]);
  expect(await night("2027-01-03", [])).toMatchObject({ standing: ["missing", "missing"], fresh: [], printed: [] });
});

it("puts a new alert before an older one of the same day", async () => {
  const { night } = watch();
  await night(CALM, [own, other("APP")]);
  const { standing } = await night(CALM, [own, { ...own, status: "CP", channel: 270 }, other("APP")]);
  expect(standing.at(-1)).toBe("full-service application KBIG");
});

describe("a full-service station", () => {
  // 6 kW at 100 m overlaps the subject on its own channel within 38.5 km.
  const licensed = other("LIC", at(36));

  it("is no news when its dismissed application leaves the license that was overlapped all along", async () => {
    const { night } = watch();
    await night(CALM, [own, licensed]);
    expect((await night("2027-01-02", [own, licensed, other("APP")])).fresh).toEqual(["full-service application KBIG"]);
    const after = await night("2027-01-03", [own, licensed]);
    expect(after).toMatchObject({ standing: ["full-service licensed KBIG"], fresh: [], printed: [] });
    expect(after.alerts[0].firstSeen).toBe("2027-01-02");
  });

  it("is told on a first night for one primary overlap among others", async () => {
    const rows = [own, licensed, other("LIC", { channel: 253, ...at(10) })];
    expect((await watch().night(CALM, rows)).fresh).toEqual(["full-service licensed KBIG"]);
  });

  it("is not printed again at a stage that was printed, whatever a daytime run saw between", async () => {
    const { night } = watch();
    await night(CALM, [own, other("APP", { channel: 252 })]);
    await night("2027-01-02", [own, other("CP", { channel: 252 })], { alert: false });
    expect((await night("2027-01-03", [own, other("APP", { channel: 252 })])).printed).toEqual([]);
  });

  it("is news when its permit is built", async () => {
    const { night } = watch();
    await night(CALM, [own, licensed]);
    await night("2027-01-02", [own, licensed, other("CP")]);
    const told = ["full-service licensed KBIG"];
    expect(await night("2027-01-03", [own, other("LIC")])).toMatchObject({ fresh: told, printed: told });
  });

  it("is printed on a first night, whatever a daytime run saw before", async () => {
    const { night } = watch();
    await night(CALM, [own, licensed, other("APP")], { alert: false });
    expect(await night("2027-01-02", [own, licensed])).toMatchObject({
      fresh: ["full-service licensed KBIG"],
      printed: ["full-service licensed KBIG"],
    });
  });

  it("two channels away stays in view once licensed, but only if it was a threat first", async () => {
    const near = (status, fields = {}) => other(status, { channel: 252, ...at(10), ...fields });
    expect((await watch().night(CALM, [own, near("LIC")])).standing).toEqual([]);
    const { night } = watch();
    expect((await night(CALM, [own, near("CP")])).standing).toEqual(["full-service permit KBIG"]);
    const stranger = near("LIC", { facility_id: 3, call: "KOLD", channel: 248 });
    expect((await night("2027-01-02", [own, near("LIC"), stranger])).mailed).toEqual([
      "now: full-service licensed KBIG",
      "soon: backup 244",
    ]);
    expect((await night("2027-01-03", [own, near("LIC", { call: "DKBIG" })])).standing.join()).not.toContain(
      "full-service",
    );
  });

  it("is the same matter under a new call sign, and another facility is not", async () => {
    const { night } = watch();
    await night(CALM, [own, other("APP")]);
    const rows = [own, other("APP", { call: "KNEW" }), other("APP", { facility_id: 3, call: "KTOO", ...at(-22) })];
    expect(await night("2027-01-02", rows)).toMatchObject({
      standing: ["full-service application KTOO", "full-service application KNEW"],
      fresh: ["full-service application KTOO"],
    });
  });

  it.each([
    [250, true],
    [210, false],
  ])("on channel %i is told with the backup, and with 73.512(d): %s", async (channel, citesRule) => {
    const { alerts } = await watch().night(CALM, [{ ...own, channel }, other("APP", { channel })]);
    expect([alerts[0].text.includes("73.512(d)"), alerts[0].text]).toEqual([
      citesRule,
      expect.stringMatching(/22 km away.*backup is channel \d+/),
    ]);
  });

  it("is watched on the channel that the subject has filed for", async () => {
    const rows = [own, { ...own, status: "CP", channel: 270 }, other("APP", { channel: 270 })];
    const { standing, alerts } = await watch().night(CALM, rows);
    expect(standing).toEqual(["full-service application KBIG", "own-filing permit"]);
    expect(alerts[0].text).toContain("channel 270, which you have filed for");
  });
});

describe("an event stands for 30 days", () => {
  const second = classD({ facility_id: 5, call: "KTWO", channel: 280, ...at(0, 100) });
  const moved = { ...own, channel: 270 };

  it.each([
    ["filing 246", [own], [own, other("LIC")]],
    ["own-filing licensed", [own, { ...moved, status: "CP" }], [moved]],
    ["missing", [own, second], [second]],
  ])("%s", async (alert, before, after) => {
    const { night } = watch();
    await night("2026-12-31", before);
    expect((await night(CALM, after)).fresh).toContain(alert);
    expect((await night(addDays(CALM, 30), after)).standing).toContain(alert);
    expect((await night(addDays(CALM, 31), after)).standing).not.toContain(alert);
  });

  it("but a missing station that is found again is no longer missed", async () => {
    const { night } = watch();
    await night(CALM, [own, second]);
    await night("2027-01-02", [second]);
    expect((await night("2027-01-03", [own, second])).standing).toEqual([]);
  });

  it("and a withdrawn filing is not taken for a license", async () => {
    const { night } = watch();
    await night(CALM, [own, { ...moved, status: "APP" }]);
    expect((await night("2027-01-02", [own])).standing).toEqual(["filing 250", "own-filing gone"]);
  });
});

describe("a client", () => {
  const renewals = file("clients.csv", "call\nKOWN\n");

  it("whose call sign is deleted has no filing and no deadline, whatever its row calls it", async () => {
    const { night } = watch({ renewals: file("clients.csv", "facility_id,call\n1,KOWN\n") });
    await night("2029-01-10", [own]);
    expect(await night("2029-01-11", [{ ...own, call: "DKOWN" }])).toMatchObject({
      situation: "no-filing",
      standing: ["deleted"],
    });
  });

  it("whose call sign changes is missing until its row is mended", async () => {
    const { night } = watch({ renewals });
    const renamed = [{ ...own, call: "KDDZ" }];
    await night(CALM, [own]);
    const { fresh, alerts } = await night("2027-01-02", renamed);
    expect([fresh, alerts[0].text]).toEqual([["missing"], expect.stringContaining("KDDZ")]);
    expect((await night("2027-01-03", renamed)).standing).toEqual(["missing"]);
    expect((await night("2027-01-04", renamed, { renewals: file("c.csv", "call\nKDDZ\n") })).standing).toEqual([]);
  });

  it("that leaves the list is missing, though its row has a site of its own", async () => {
    const { night } = watch({ renewals: file("clients.csv", csvOf([own])) });
    await night(CALM, [own]);
    expect((await night("2027-01-02", [])).fresh).toEqual(["missing"]);
    expect((await night("2027-01-03", [])).standing).toEqual(["missing"]);
    expect((await night("2027-01-04", [own])).standing).toEqual([]);
  });

  it("that a daytime run leaves out is not missing, and is not told of its threat twice", async () => {
    const { night } = watch();
    const rows = [own, other("APP"), classD({ facility_id: 5, call: "KTWO", channel: 280, ...at(0, 100) })];
    await night(CALM, rows);
    expect((await night(CALM, rows, { renewals: file("c.csv", "call\nKTWO\n") })).standing).toEqual([]);
    expect(await night("2027-01-02", rows)).toMatchObject({ standing: ["full-service application KBIG"], printed: [] });
  });

  it("with only a permit has no renewal to file", async () => {
    expect((await watch().night("2029-01-10", [{ ...own, status: "CP" }])).standing).toEqual([]);
  });
});

it("keeps an unwatched station's alerts as they were, and its deadlines as they come", async () => {
  const { night } = watch();
  await night("2028-12-01", [own, other("APP")]);
  const thin = await night("2029-01-10", [own], { assumeComplete: false });
  expect(thin).toMatchObject({
    standing: ["unwatched", "renewal 30-days", "full-service application KBIG"],
    fresh: ["unwatched", "renewal 30-days"],
  });
  expect((await night("2029-01-11", [own, other("CP")], { assumeComplete: false })).fresh).toEqual([]);
  // The filing is compared with the last one that was not blank.
  expect((await night("2029-01-12", [own, other("CP")])).fresh).toEqual([
    "full-service permit KBIG",
    "filing 246",
    "backup 254",
    "listeners KBIG",
  ]);
});

it("does not let a look ahead use up a deadline", async () => {
  const { night } = watch();
  await night("2029-01-20", [own], { alert: false });
  expect(await night("2029-01-10", [own])).toMatchObject({ fresh: ["renewal 30-days"], printed: ["renewal 30-days"] });

  // Nor does a night under a wrong clock, once the watch has run on under the right one.
  await night("2028-01-01", [own]);
  await night("2028-01-02", [own]);
  expect((await night("2029-01-10", [own])).printed).toEqual(["renewal 30-days"]);
});
