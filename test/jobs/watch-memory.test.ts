// A quiet morning must mean that all is well, whatever else is done in the output folder between two nights.
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { publishStudy, study } from "../../pipeline/jobs/study/study.js";
import { at, classD, csvFile, csvOf, file, row, scratch, tablesIn } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";
import { addDays, brief, CALM, other, own, watch } from "../helpers/nights.js";
import { isFull } from "../helpers/suite.js";

const second = classD({ facility_id: 5, call: "KTWO", channel: 280, state: "KS", ...at(0, 100) });
const near = (status) => other(status, { channel: 252, ...at(10) });
const LISTS = [
  [own, second],
  [own, second, near("APP")],
  [own, second, near("CP")],
  [own, second, near("LIC")],
  [second],
  [own, { ...own, channel: 270, status: "APP" }],
  [own, second, other("LIC")],
];
const FAR = Array.from({ length: 1000 }, (_, i) =>
  row({ channel: 201 + (i % 100), latitude: 33 + i / 1000, longitude: -84 }),
);

const nightsIn = (out) =>
  readdirSync(join(out, "watch"))
    .sort()
    .map((name) => join(out, "watch", name));
const newestRun = (out) => join(out, "runs", readdirSync(join(out, "runs")).sort().at(-1));
const keysOf = (alerts) => alerts.map((alert) => `${alert.station?.call} ${brief(alert)}`);
const mailOf = ({ mail }) => keysOf(mail.map(({ alert }) => alert).filter(({ alert }) => alert !== "lost-memory"));

it("no daytime run, failed write or damaged file removes a warning or adds a false one", async () => {
  const DAYTIME = [
    {},
    { keep: 1 },
    { asOf: "2020-01-01" },
    { asOf: "2029-01-20" },
    { dueWithin: 1 },
    { protectPending: true },
    { renewals: csvFile([{ call: "KTWO", chosen_channel: 290 }]), keep: 1 },
  ];
  const step = fc.record({
    list: fc.constantFrom(...LISTS),
    days: fc.constantFrom(1, 1, 8),
    daytime: fc.option(fc.tuple(fc.constantFrom(...LISTS), fc.constantFrom(...DAYTIME))),
    mishap: fc.constantFrom(null, null, "undelivered", "snapshot", "memory"),
  });
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 5 }), async (steps) => {
      // One folder has only its nights. The other has the same nights, and everything else besides.
      const [calm, busy] = [watch(), watch()];
      let [asOf, owed, mayRepeat] = [CALM, [], false];
      for (const { list, days, daytime, mishap } of steps) {
        asOf = addDays(asOf, days);
        if (daytime) await busy.night(asOf, daytime[0], { ...daytime[1], alert: false });
        const { run: expected } = await calm.night(asOf, list);
        const options = {
          stations: [busy.write(list)],
          out: busy.out,
          asOf,
          report: false,
          assumeComplete: true,
          force: true,
          alert: true,
        };
        const { run, markDelivered } = await publishStudy(options, {});
        const standing = keysOf(expected.standingAlerts);
        expect(keysOf(run.standingAlerts).sort()).toEqual(standing.toSorted());

        // Every new alert is mailed, and so is one that an earlier night failed to deliver and that still holds.
        const due = [...keysOf(expected.unprintedAlerts), ...owed.filter((key) => standing.includes(key))];
        expect(mailOf(run)).toEqual(expect.arrayContaining(due));
        if (mayRepeat) expect(standing).toEqual(expect.arrayContaining(mailOf(run)));
        else expect(mailOf(run)).toEqual(mailOf(expected));

        owed = mishap === "undelivered" ? due : [];
        if (mishap !== "undelivered") markDelivered();
        if (mishap === "snapshot") writeFileSync(join(run.runDir, "snapshot.json.gz"), "");
        // A damaged copy is replaced by the night's own run, so that run must outlast a daytime --keep 1 to lose nothing.
        if (mishap === "memory" && !steps.some((one) => one.daytime?.[1].keep))
          writeFileSync(join(nightsIn(busy.out).at(-1), "snapshot.json.gz"), "junk");
        mayRepeat ||= mishap === "undelivered";
        for (const key of due) seen.add(key.split(" ")[1]);
      }
    }),
    { numRuns: isFull ? 40 : 6, unbiased: true },
  );
  expect([...seen]).toEqual(expect.arrayContaining(["full-service", "missing", "filing"]));
});

describe("memory that cannot be read", () => {
  it("is replaced by the newest that can, and the night says so once", async () => {
    const { night, out } = watch();
    await night(CALM, [own, near("CP")]);
    await night("2027-01-02", [own, near("CP")]);
    for (const dir of [nightsIn(out).at(-1), newestRun(out)]) writeFileSync(join(dir, "snapshot.json.gz"), "");
    const { mailed, run } = await night("2027-01-03", [own, near("LIC")]);
    expect([mailed, run.mail[0].alert.text]).toEqual([
      ["now: lost-memory", "now: full-service licensed KBIG"],
      expect.stringContaining("2027-01-01"),
    ]);
    expect((await night("2027-01-04", [own, near("LIC")])).mailed).toEqual([]);
  });

  it("or that has been deleted is taken from the night's run", async () => {
    const { night, out } = watch();
    await night(CALM, [own, second]);
    rmSync(join(out, "watch"), { recursive: true });
    expect((await night("2027-01-02", [own])).mailed).toEqual(["now: lost-memory", "now: missing"]);
  });
});

it("a night dated before the last forgets nothing", async () => {
  const { night } = watch();
  await night("2028-09-01", [own, near("CP")]);
  await night("2028-09-02", [own, near("LIC")]);
  await night("2026-01-01", [own, near("LIC")]);
  expect(await night("2028-09-03", [own, near("LIC")])).toMatchObject({
    standing: ["full-service licensed KBIG", "renewal 180-days"],
    mailed: [],
  });
});

it("says every week that a large list has not changed, with no station", async () => {
  const { night, out } = watch();
  const mailed = [];
  for (const day of [0, 7, 8, 14, 15, 22]) mailed.push((await night(addDays(CALM, day), [own, ...FAR])).mailed.join());
  expect(mailed).toEqual(["", "", "now: stale-data", "", "reminder: stale-data", "reminder: stale-data"]);
  expect(tablesIn(out).alerts).toMatchObject([{ facility_id: "", call: "", alert: "stale-data", urgency: "now" }]);
  const { run } = await night(addDays(CALM, 23), [own, ...FAR]);
  expect([run.standingAlerts, run.watchAlerts.length]).toEqual([[], 1]);
  expect((await night(addDays(CALM, 24), [own, second, ...FAR])).run.watchAlerts).toEqual([]);
});

describe("the guard against a shrunken list", () => {
  const [whole, cut] = [[own, ...FAR.slice(0, 50)], [own]];

  it("compares a night with the last night, whatever was forced or pruned by day", async () => {
    const { night } = watch({ force: false });
    await night(CALM, whole);
    await night(CALM, cut, { alert: false, force: true, keep: 1 });
    await expect(night("2027-01-02", cut)).rejects.toThrow(/has shrunk/);
  });

  it.each([renameSync, (from, to) => cpSync(from, to, { recursive: true })])(
    "follows a project that is moved or copied (%#)",
    async (move) => {
      const [before, after] = [scratch(), join(scratch(), "project")];
      const run = (dir, rows) =>
        study({ stations: [file("fm.csv", csvOf(rows), dir)], out: join(dir, "out"), report: false });
      await run(before, whole);
      move(before, after);
      await expect(run(after, cut)).rejects.toThrow(/has shrunk/);
    },
  );
});

it("tells a quiet night of a bad station row only when it is new", async () => {
  const [dir, out] = [scratch(), scratch()];
  const night = async (...rows) =>
    (
      await inProcess(
        "study",
        "--stations",
        file("fm.csv", csvOf([own, ...rows]), dir),
        "--out",
        out,
        "--assume-complete",
        "--no-report",
        "--quiet",
        "--alert",
        "--force",
      )
    ).stderr;
  const [bad, worse] = [row({ erp_kw: "many" }), row({ erp_kw: "lots" })];
  expect([await night(bad), await night(second, bad), await night(bad, worse)]).toEqual([
    expect.stringContaining("many"),
    "",
    expect.stringMatching(/^error: .*lots.*\n$/),
  ]);
});

it("prunes no worksheet that was corrected in place, or that the run has just read", async () => {
  const { night } = watch({ renewals: csvFile([{ call: "KOWN", tpo_w: 8 }]) });
  const [corrected, reread] = [await night(CALM, [own]), await night(CALM, [own])].map(({ run }) =>
    join(run.runDir, "worksheet.csv"),
  );
  writeFileSync(corrected, readFileSync(corrected, "utf8").replace(",8,", ",9,"));
  await night(CALM, [own], { keep: 1, renewals: reread });
  expect([corrected, reread].map((path) => /,(\d),,,\n/.exec(readFileSync(path, "utf8"))[1])).toEqual(["9", "8"]);
});
