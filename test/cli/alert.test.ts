import { expect, it } from "vitest";
import { at, classD, csvFile, row, scratch, tablesIn } from "../helpers/fixtures.js";
import { inProcess, withFailingOutput } from "../helpers/in-process.js";

const CALM = "2027-01-01";
const own = classD({ facility_id: 1, channel: 250 });

it("prints and exits 5 on the first run with --alert, though a daytime run saw it first", async () => {
  const out = scratch();
  // A rejected row would exit 3.
  const stations = csvFile([own, row({ call: "KBIG", status: "APP", ...at(22) }), row({ erp_kw: "many" })]);
  const run = (...flags) =>
    inProcess("study", "--stations", stations, "--out", out, "--as-of", CALM, "--assume-complete", "--quiet", ...flags);
  expect(await run()).toMatchObject({ code: 3, stdout: "" });
  expect(tablesIn(out).alerts).toMatchObject([
    { facility_id: "1", alert: "full-service", stage: "application", other: "KBIG", first_seen: CALM, is_new: "Y" },
  ]);
  const printed = await run("--alert");
  const [{ text, is_new }] = tablesIn(out).alerts;
  expect([printed.code, printed.stdout, is_new]).toEqual([5, expect.stringContaining(text), "Y"]);
  expect(await run("--alert")).toMatchObject({ code: 3, stdout: "" });
});

it.each(["EPIPE", "ENOSPC"])("prints an alert again after standard output failed with %s", async (code) => {
  const args = [
    "study",
    "--stations",
    csvFile([own, row({ status: "LIC", ...at(22) })]),
    "--out",
    scratch(),
    "--assume-complete",
    "--no-report",
    "--quiet",
    "--alert",
    "--as-of",
  ];
  const failed = await withFailingOutput(code, ...args, CALM);
  expect([failed.stdout, failed.stderr]).toEqual(["", expect.stringMatching(/printed again[^]*NEW ALERT/)]);
  const mornings = [];
  for (const date of ["2027-01-02", "2027-01-08", "2027-01-09", "2027-01-20"])
    mornings.push(await inProcess(...args, date));
  expect(mornings.map(({ code, stdout }) => `${code} ${stdout.split(":")[0]}`)).toEqual([
    "5 NEW ALERT",
    "0 ",
    "5 REMINDER",
    "0 ",
  ]);
});
