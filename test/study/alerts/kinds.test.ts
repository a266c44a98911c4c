// Each kind of alert: when it holds, when it is new, and how urgent it is.
import { describe, expect, it } from "vitest";
import { at, blocking, classD, csvFile, row } from "../../helpers/fixtures.js";
import { addDays, CALM, other, own, watch } from "../../helpers/nights.js";

/** Runs some lists on successive days, and gives the last night. */
async function lastOf(...lists) {
  const { night } = watch();
  let last;
  for (const [i, rows] of lists.entries()) last = await night(addDays(CALM, i), rows);
  return last;
}

const worksheet = (cells) => ({ renewals: csvFile([{ call: "KOWN", ...cells }]) });
const near = (status, fields = {}) => other(status, { channel: 252, ...at(10), ...fields });
/** No channel is free, so nobody is told to apply now. */
const walls = [...blocking(200, 246), ...blocking(254, 300)].map((one) => ({ ...one, service: "FX" }));

describe("full-service", () => {
  it.each([
    ["an application", [own, other("APP")], "soon", true],
    ["a permit two channels away", [own, near("CP")], "now", true],
    ["a Canadian permit two channels away", [own, near("CP", { country: "CA" })], "soon", false],
    ["a license that the station can move away from", [own, other("LIC")], "now", false],
    ["a license that it cannot", [own, other("LIC"), ...walls], "note", false],
    [
      "a permit in the reserved band",
      [
        { ...own, channel: 210 },
        other("CP", { channel: 210 }),
        ...blocking(200, 300).map((one) => ({ ...one, service: "FX" })),
      ],
      "soon",
      false,
    ],
  ])("for %s", async (_, rows, urgency, citesRule) => {
    const [alert] = (await lastOf(rows)).alerts;
    expect([alert.urgency, /73\.512\(d\).*73\.3542/.test(alert.text), /nothing is due/.test(alert.text)]).toEqual([
      urgency,
      citesRule,
      urgency === "note",
    ]);
  });

  it.each([
    [{}, ["now: full-service testing KBIG"]],
    [{ erp_kw: 3 }, []],
    [at(11), []],
  ])("is at testing only where the permit is applied for again as it stands: %j", async (change, mailed) => {
    expect((await lastOf([own, near("CP")], [own, near("CP"), near("APP", change)])).mailed).toEqual(mailed);
  });

  it("is new again on another channel, or 1 km deeper than when it was last new", async () => {
    const freshAfter = async (...threats) =>
      (await lastOf(...threats.map((fields) => [own, other("APP", fields)]))).fresh.includes(
        "full-service application KBIG",
      );
    expect([
      await freshAfter({ channel: 253 }, {}),
      await freshAfter({}, at(21.4)),
      await freshAfter({}, at(21.4), at(20.8)),
    ]).toEqual([true, false, true]);
  });

  it.each([
    [31, ["now: full-service licensed KBIG"]],
    [32, []],
  ])("remembers a threat that left the list, and returns licensed on day %i", async (day, mailed) => {
    const { night } = watch();
    await night(CALM, [own, near("CP")]);
    await night(addDays(CALM, 1), [own]);
    expect((await night(addDays(CALM, day), [own, near("LIC")])).mailed).toEqual(mailed);
  });

  it("is urgent for 30 days after a threat is licensed, with one reminder", async () => {
    const { night } = watch();
    await night("2026-12-31", [own, near("CP")]);
    const mornings = [];
    for (const day of [0, 6, 7, 14, 30, 31]) mornings.push(await night(addDays(CALM, day), [own, near("LIC")]));
    expect(mornings.map(({ alerts }) => alerts[0].urgency)).toEqual(["now", "now", "now", "now", "now", "soon"]);
    expect(mornings.map(({ mailed }) => mailed.join())).toEqual([
      "now: full-service licensed KBIG",
      "",
      "reminder: full-service licensed KBIG",
      "",
      "",
      "",
    ]);
    expect(mornings[0].alerts[0].text).toMatch(/cannot know which station came first\. Your backup/);
  });

  it("is new when it becomes more urgent at the same stage", async () => {
    expect((await lastOf([own, other("LIC"), ...walls], [own, other("LIC")])).mailed).toContain(
      "now: full-service licensed KBIG",
    );
  });

  it("is what the released list of threats shows", async () => {
    const { run } = await lastOf([own], [own, other("APP")]);
    expect(run.alerts).toEqual([
      { station: run.standingAlerts[0].station, isNew: true, text: run.standingAlerts[0].text },
    ]);
  });
});

describe("renewal", () => {
  const stagesOn = async (dates, station = own, options = {}) => {
    const stages = [];
    for (const date of dates) stages.push((await watch().night(date, [station], options)).mailed.join());
    return stages;
  };

  // Massachusetts must file by 2029-12-01, which is a Saturday.
  it("runs to the Monday where the deadline is on a weekend", async () => {
    const inMassachusetts = { ...own, state: "MA", latitude: 42.3, longitude: -72 };
    expect(await stagesOn(["2029-12-03", "2029-12-04"], inMassachusetts)).toEqual([
      "now: renewal 30-days",
      "now: renewal past-due",
    ]);
  });

  it("gives the lapsed term's dates once the license has expired", async () => {
    expect(await stagesOn(["2028-08-05", "2029-05-01", "2029-05-02"])).toEqual([
      "soon: renewal 180-days",
      "now: renewal past-due",
      "now: renewal expiring",
    ]);
    expect((await watch().night("2029-06-10", [own])).alerts[0].text).toMatch(
      /2029-02-01.*2029-06-01.*renewal_filed_on/,
    );
  });

  it.each([
    ["1/20/2029", "2029-03-01", [], "2037-02-01"],
    ["Feb 1, 2028", "2029-06-10", [], "2037-02-01"],
    ["2028-01-31", "2029-03-01", ["renewal past-due"], "2029-02-01"],
    ["2021-01-20", "2029-03-01", ["renewal past-due"], "2029-02-01"],
  ])("filed on %s, seen on %s", async (renewal_filed_on, asOf, standing, fileBy) => {
    const morning = await watch().night(asOf, [own], worksheet({ renewal_filed_on }));
    expect([morning.standing, morning.run.recommendations[0].dates.fileBy]).toEqual([standing, fileBy]);
  });
});

it("warns of a permit's expiry, and only while there is a permit", async () => {
  const { night } = watch(worksheet({ permit_expires: "1 July 2027" }));
  const mailed = [];
  for (const date of ["2027-01-01", "2027-01-02", "2027-06-01", "2027-07-02"])
    mailed.push((await night(date, [{ ...own, status: "CP" }])).mailed.join());
  expect(mailed).toEqual([
    "",
    "soon: permit-expiry 180-days",
    "now: permit-expiry 30-days",
    "now: permit-expiry past-due",
  ]);
  expect((await night("2027-07-03", [own])).standing).toEqual([]);
});

it.each([
  ["a move that is dismissed", { channel: 270, status: "APP" }, {}, "now: own-filing gone"],
  ["more power that lapses", { erp_kw: 0.05, status: "CP" }, {}, "note: own-filing gone"],
  ["more power that is licensed", { erp_kw: 0.05, status: "CP" }, { erp_kw: 0.05 }, "note: own-filing licensed"],
])("tells of %s", async (_, filed, licensed, line) => {
  expect((await lastOf([own, { ...own, ...filed }], [{ ...own, ...licensed }])).mailed).toContain(line);
});

it("names a station's own record as the cause of a change", async () => {
  const { run, alerts } = await lastOf([own, { ...own, channel: 270, status: "APP" }], [own]);
  const cause = "KOWN's own application for channel 270 left the station list";
  expect(run.changes.find(({ change }) => change === "filing_channel").cause).toBe(cause);
  expect(alerts.find(({ alert }) => alert === "filing").text).toContain(cause);
});

describe("filing-blocked", () => {
  const translator = (status, channel = 270) =>
    row({ facility_id: 3, call: "K270ZZ", service: "FX", status, channel, erp_kw: 0.25, ...at(6) });
  it.each([
    ["APP", translator("CP"), ["filing-blocked granted K270ZZ"]],
    ["APP", translator("APP", 271), ["filing-blocked application K270ZZ"]],
    ["APP", translator("CP", 272), []],
    ["CP", translator("CP"), []],
    ["APP", other("APP", { channel: 270 }), []],
  ])("for the station's own %s (%#)", async (status, rival, expected) => {
    const { standing } = await lastOf([own, { ...own, channel: 270, status }, rival]);
    expect(standing.filter((one) => one.startsWith("filing-blocked"))).toEqual(expected);
  });
});

it("tells a threatened station that its backup has changed, and no other station", async () => {
  const taker = row({ facility_id: 3, service: "FX", channel: 246, erp_kw: 0.25, ...at(6) });
  expect((await lastOf([own, other("APP")], [own, other("APP"), taker])).mailed).toEqual(["soon: backup 254"]);
  expect((await lastOf([own, other("APP")], [own, other("APP"), ...walls])).mailed.join()).toContain("backup");
  expect((await lastOf([own], [own, taker])).mailed).toEqual([]);
});

describe("listeners", () => {
  const lpfm = (km, fields = {}) =>
    row({ facility_id: 4, call: "KLOW-LP", service: "FL", erp_kw: 0.1, haat_m: 30, ...at(km), ...fields });

  it("names the newcomer that takes them, once, and changes.csv has the fall", async () => {
    const { night } = watch();
    await night(CALM, [own]);
    const { mailed, run } = await night("2027-01-02", [own, lpfm(13)]);
    expect(mailed).toEqual(["soon: listeners KLOW-LP"]);
    expect(run.changes.at(-1)).toMatchObject({
      change: "present_clear_pct",
      before: "100",
      cause: expect.stringContaining("KLOW-LP"),
    });
    expect((await night("2027-01-03", [own, lpfm(8)])).mailed).toEqual([]);
  });

  // 100 W reaches 40 dBu at 18.6 km, so from 21 km it touches only the edge of a 3.2 km contour.
  it("is not raised for a small fall, or where the station itself has changed", async () => {
    expect((await lastOf([own], [own, lpfm(21)])).standing).toEqual([]);
    expect((await lastOf([own], [{ ...own, erp_kw: 0.005 }, lpfm(13)])).standing).toEqual([]);
  });
});

it("mails the most urgent first, with a station's alerts together", async () => {
  const second = classD({ facility_id: 5, call: "KTWO", channel: 280, state: "KS", ...at(0, 100) });
  const { run } = await watch().night("2028-09-01", [own, second, other("LIC", { channel: 280, ...at(22, 100) })]);
  expect(run.mail.map(({ alert }) => `${alert.station.call} ${alert.urgency}`)).toEqual([
    "KTWO now",
    "KTWO soon",
    "KOWN soon",
  ]);
});
