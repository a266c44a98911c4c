import { readlinkSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { hasLinks } from "../../helpers/data.js";
import { at, blocking, classD, csvFile, row, scratch, tablesIn } from "../../helpers/fixtures.js";
import { inProcess } from "../../helpers/in-process.js";

const subject = classD({ call: "KOWN", channel: 250 });
const other = row({ call: "KOTH", ...at(80) });

async function changes(before, after, ...laterArgs) {
  const out = scratch();
  const run = (rows, ...args) => inProcess("study", "--no-report", "--out", out, "--stations", csvFile(rows), ...args);
  await run(before);
  expect(tablesIn(out).changes).toEqual([]);
  const { stdout } = await run(after, ...laterArgs);
  const found = tablesIn(out).changes;
  expect(stdout).toContain(`${found.length} change`);
  return found.map(({ call, change, before, after, cause }) => `${call} ${change} ${before}>${after}: ${cause}`);
}

it("finds none where no answer changed", async () => {
  expect(await changes([subject, other], [{ ...other, ...at(81) }, subject])).toEqual([]);
});

it.each([
  [
    "new",
    [],
    [{ ...other, ...at(10) }],
    /KOWN present_verdict pass>fail: KOTH \(channel 250, 10 km away\) has a new LIC record$/,
  ],
  ["moved", [other], [{ ...other, ...at(10) }], /KOWN channel 250>246: KOTH .* moved 70 km$/],
  ["deleted", [{ ...other, ...at(10) }], [], /KOWN present_verdict fail>pass: KOTH .* deleted/],
  [
    "stronger",
    [other],
    [{ ...other, erp_kw: 100, haat_m: 400 }],
    /KOTH .* changed ERP from 6 kW to 100 kW and changed HAAT/,
  ],
])("names the %s station, and no bystander", async (_, before, after, expected) => {
  const bystander = row({ call: "KBYE", channel: 290 });
  const found = await changes([subject, ...before], [subject, ...after, bystander]);
  expect(found).toContainEqual(expect.stringMatching(expected));
  expect(found.join()).not.toContain("KBYE");
});

it("gives a change of outcome its cause", async () => {
  const full = blocking(221, 300);
  expect(await changes([subject, ...full], [subject, ...full.slice(1)])).toContainEqual(
    expect.stringMatching(new RegExp(`outcome reserved>commercial: ${full[0].call} .* deleted`)),
  );
});

it("lists subjects added and gone", async () => {
  expect(await changes([subject], [classD({ call: "KNEW", channel: 260 })])).toEqual([
    "KOWN gone commercial 250>: KOWN had its LIC record deleted from the input",
    "KNEW added >commercial 260: KNEW has a new LIC record",
  ]);
});

it("blames the subject's own record, or an option", async () => {
  const rows = [subject, row({ channel: 252, ...at(29.3) })];
  expect((await changes(rows, [{ ...subject, ...at(2) }, rows[1]]))[0]).toMatch(/KOWN itself moved 2 km/);
  expect((await changes(rows, rows, "--rules", "2014"))[0]).toMatch(/--rules changed from 2022 to 2014/);
});

it.skipIf(!hasLinks)(
  "compares with what latest shows, not with a newer run that a kill kept from being shown",
  async () => {
    const out = scratch();
    const run = (rows) => inProcess("study", "--no-report", "--out", out, "--stations", csvFile(rows));
    await run([subject]);
    const shown = readlinkSync(join(out, "latest"));
    await run([subject, row(at(10))]);
    rmSync(join(out, "latest"));
    symlinkSync(shown, join(out, "latest"), "junction");
    await run([subject, row(at(10))]);
    expect(tablesIn(out).changes.map(({ change }) => change)).toContain("present_verdict");
  },
);

it("runs on, and says so, when the previous snapshot is damaged", async () => {
  const out = scratch();
  await inProcess("study", "--no-report", "--out", out);
  writeFileSync(join(out, "latest/snapshot.json.gz"), "junk");
  expect((await inProcess("study", "--no-report", "--out", out)).code).toBe(0);
  expect(tablesIn(out).problems).toMatchObject([{ message: expect.stringContaining("snapshot cannot be read") }]);
});
