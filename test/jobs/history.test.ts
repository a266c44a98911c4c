// From one night to the next.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { study } from "../../pipeline/index.js";
import { at, classD, csvOf, file, row, scratch } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";
import { dtedBytes } from "../helpers/terrain.js";

function nights() {
  const [dir, out] = [scratch(), scratch()];
  const write = (rows) => file("stations.csv", csvOf(rows), dir);
  return {
    out,
    write,
    night: (rows, options = {}) =>
      study({ stations: [write(rows)], out, report: false, assumeComplete: true, ...options }),
  };
}

const subject = classD({ call: "KAAA", channel: 250 });
const far = Array.from({ length: 1200 }, (_, i) =>
  row({ channel: 201 + (i % 100), latitude: 33 + i / 1000, longitude: -84 }),
);

it("refuses a night that has lost over 2% of its licensed stations, unless forced", async () => {
  const { night } = nights();
  await night([subject, ...far]);
  await expect(night([subject, ...far.slice(25)])).rejects.toThrow(
    /stations\.csv: .*25 of its 1,200 licensed.*--force/,
  );
  expect((await night([subject, ...far.slice(24)])).lost).toEqual([]);
  await night([subject, ...far.slice(100)], { force: true });
  // New ids are no loss.
  await night([subject, ...far.slice(100).map((one) => ({ ...one, facility_id: one.facility_id + 50_000 }))]);
});

it("names a smaller loss within reach, in the summary and on the first page alone", async () => {
  const { out, write, night } = nights();
  const town = [1, 2, 3].map((i) => row({ call: `KNW${i}`, city: "Newark", channel: 220 + 10 * i, ...at(60) }));
  await night([subject, ...town, ...far]);
  const { code, stdout } = await inProcess(
    "study",
    "--stations",
    write([subject, ...far]),
    "--out",
    out,
    "--assume-complete",
  );
  expect(code).toBe(0);
  for (const text of [stdout, readFileSync(join(out, "latest/report/index.html"), "utf8")])
    expect(text).toMatch(/KNW1 \(Newark.*KNW3 \(Newark/);
  expect(readFileSync(join(out, "latest/problems.csv"), "utf8")).not.toContain("KNW");
});

it("tells a change of action and of the best remedy, with the cause", async () => {
  const { night } = nights();
  const other = row({ call: "KBBB", channel: 252, ...at(10) });
  await night([subject, other]);
  const { changes } = await night([subject, { ...other, channel: 250, ...at(38) }]);
  expect(changes.filter(({ change }) => ["action", "best_remedy"].includes(change))).toMatchObject([
    {
      change: "action",
      before: "review",
      after: "move",
      cause: expect.stringMatching(/KBBB.*licensed-overlap no longer holds/),
    },
    {
      change: "best_remedy",
      before: "",
      after: expect.stringMatching(/^(power|pattern)$/),
      cause: expect.stringContaining("KBBB"),
    },
  ]);
});

it("tells a change of fitness, and blames a tile that was replaced by one of the same size", async () => {
  const { night } = nights();
  const terrain = scratch();
  const ground = (heightM) => [
    file(
      "n38.dt0",
      dtedBytes(38, -99, () => heightM),
      terrain,
    ),
  ];
  const rows = [{ ...subject, ...at(-21) }, row({ call: "KBBB", haat_m: "", rcamsl_m: 650, ...at(21) })];
  await night(rows);
  expect((await night(rows, { terrain: ground(560) })).changes).toContainEqual(
    expect.objectContaining({
      change: "fit_to_file",
      before: "N",
      after: "Y",
      cause: expect.stringMatching(/--terrain changed.*no-terrain no longer holds/),
    }),
  );
  // A station that changed nearby, and blocks nothing, is not the cause.
  const { changes } = await night([...rows, row({ channel: 254, erp_kw: 0.1, ...at(20, 30) })], {
    terrain: ground(420),
  });
  expect(changes.find(({ change }) => change === "present_verdict")).toMatchObject({
    after: "fail",
    cause: "the terrain files changed around KBBB",
  });
});

it("tells of a new threat first, once, with its cause", async () => {
  const { night } = nights();
  await night([subject]);
  const rows = [subject, row({ call: "KBAD", channel: subject.channel, status: "APP", ...at(22) })];
  expect((await night(rows)).changes).toMatchObject([
    { change: "threats", before: "", after: "KBAD", cause: expect.stringContaining("KBAD") },
    { change: "situation", before: "stay", after: "threatened", cause: expect.stringContaining("KBAD") },
  ]);
  expect((await night(rows)).changes).toEqual([]);
});
