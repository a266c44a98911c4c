// The exhibit, read back out of its PDF.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { exhibit } from "../../pipeline/index.js";
import { data, hasData, NATIONAL } from "../helpers/data.js";
import {
  at,
  blocking,
  classd,
  classD,
  csvFile,
  farTv,
  file,
  row,
  scratch,
  start,
  tablesIn,
} from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";
import { pagesOf } from "../helpers/pdf.js";
import { terrain } from "../helpers/proposals.js";
import { full } from "../helpers/suite.js";

async function made(options) {
  const { exhibits } = await exhibit({ out: scratch(), ...options });
  const pages = await pagesOf(exhibits[0].path);
  return { ...exhibits[0], pages, text: pages.join(" ") };
}

const invented = (rows, options = {}) =>
  made({ stations: [csvFile(rows)], terrain, assumeComplete: true, facility: String(rows[0].facility_id), ...options });

full().describe("for the sample", () => {
  const out = scratch();
  let tables;
  beforeAll(async () => {
    await inProcess("study", "--out", out);
    tables = tablesIn(out);
  });

  it.each(["DEMO-KEEP", "DEMO-MOVE", "DEMO-200", "DEMO-RES", "DEMO-NONE"])(
    "%s has the CSVs' figures, and no advice",
    async (call) => {
      const answer = tables.recommendations.find((r) => r.call === call);
      const { pages, text, isDraft, station, path } = await made({ facility: call });
      expect([String(station.channel), isDraft]).toEqual([
        answer.channel || answer.fallback_channel,
        answer.ready === "N",
      ]);
      pages.forEach((page, i) => expect(page).toMatch(new RegExp(`${call}.*page ${i + 1} of ${pages.length}`)));
      // The exhibit numbers the findings that the CSV joins.
      expect(text.replace(/- /g, "-").replace(/ \d\. (?=[A-Z])/g, " ")).toContain(answer.basis);
      expect(text).toContain(answer.limiting_call ? Number(answer.margin_km).toFixed(2) : "at least 100 km");
      expect(text.includes("DRAFT")).toBe(isDraft);
      expect(text).not.toMatch(/should|--\w|\.csv|\/inputs\/|undefined|NaN/);
      // Every channel of a step that is passed over has its line.
      const passedOver = { commercial: 301, "channel-200": 221, reserved: 201, none: 201 }[answer.outcome];
      for (const r of tables.channels.filter((one) => one.call === call && one.channel >= passedOver)) {
        expect(text).toMatch(
          new RegExp(
            `${r.channel} ${Number(r.frequency_mhz).toFixed(1)} \\S+ ${r.limiting_call} \\(\\d+\\) ${Number(r.margin_km).toFixed(2)}`,
          ),
        );
      }
      const source = readFileSync(path, "latin1");
      expect([
        source.includes("/MediaBox [0 0 612 792]"),
        source.includes("/FontFile2"),
        /\/Subtype \/Image|Helvetica/.test(source),
      ]).toEqual([true, true, false]);
    },
  );

  it("is made for every remedy, with a pattern as a table", async () => {
    const { code, stdout } = await inProcess(
      "exhibit",
      "--proposals",
      join(out, "latest/remedies.csv"),
      "--out",
      scratch(),
    );
    const paths = stdout.trim().split("\n");
    expect([code, paths.length]).toEqual([0, tables.remedies.length]);
    const at = tables.remedies.findIndex(({ remedy }) => remedy === "pattern");
    const text = (await pagesOf(paths[at])).join(" ");
    for (const [azimuth, field] of tables.remedies[at].pattern.split(" ").map((pair) => pair.split(":")))
      expect(text).toContain(`${azimuth}° ${Number(field).toFixed(3)}`);
    expect(text).toContain(Number(tables.remedies[at].margin_km).toFixed(2));
    // Its basis must not say that it meets the rule and that another channel wins.
    const basis = text.slice(0, text.indexOf("page 1 of"));
    expect(basis).toContain(`channel ${tables.remedies[at].channel} ties with channel`);
    expect(basis).not.toContain("wins");
  });

  it("is made by the command that the page shows", async () => {
    const page = readFileSync(join(out, "latest/report/subjects/9900002-DEMO-MOVE.html"), "utf8");
    const cwd = scratch();
    const { code, stdout } = await start(/id="exhibit">classd ([^<]*)/.exec(page)[1].split(" "), { cwd }).done;
    expect([code, existsSync(join(cwd, stdout.trim())), dirname(stdout)]).toEqual([0, true, "exhibits"]);
  });
});

it("gives the application's figures, the radials and the exposure", async () => {
  const { text } = await invented([
    classD({
      channel: 210,
      latitude: 38.51,
      longitude: -98.999986 + 0.5,
      rcamsl_m: 530,
      antenna_agl_m: 22,
      directional: "N",
    }),
  ]);
  expect(text).toMatch(/Latitude 38° 30' 36\.0" N Longitude 98° 29' 59\.9" W Datum NAD83/);
  expect(text).toMatch(
    /Ground elevation above mean sea level 508 m .*above ground 22 m .*sea level 530 m .*\(HAAT\) 30 m/,
  );
  // 10 W at 30 m: 3.15 km by the FCC's curves, and 0.222 km to 100 dBu in free space.
  expect(text).toMatch(/ 350° 30\.0 10\.00 3\.15\d 4\.4\d\d 10\.1\d\d 0\.222/);
  // 33.4 × 20 W / (20 m)².
  expect(text).toMatch(/1\.67 .W\/cm/);
  expect(text).toMatch(/73\.515.*Signature/);
  // No radial in Kansas runs over the sea or another country.
  expect(text).not.toContain("73.313(d)(2)");
});

it("leaves an unknown figure blank, and marks every page a draft until it is filled or the engineer answers for it", async () => {
  const rows = [classD({ haat_m: "" })];
  const draft = await invented(rows);
  expect(draft.text).toMatch(/\(HAAT\) _+/);
  expect([draft.pages.every((page) => page.includes("DRAFT")), draft.pages[0].includes("assumed-height")]).toEqual([
    true,
    true,
  ]);
  expect((await invented(rows, { accept: ["assumed-height"] })).pages[0]).toContain("DRAFT: figures are missing");
  // A station that stays makes no application, so its exhibit has no blank.
  const accepted = await invented([classD({ haat_m: "", channel: 250 })], { accept: ["assumed-height"] });
  expect([accepted.text.includes("DRAFT"), /Accepted by the engineer.*assumed-height/.test(accepted.text)]).toEqual([
    false,
    true,
  ]);
});

it("lists each station that is close, and the nearest on each channel, under repeated headings", async () => {
  const close = Array.from({ length: 80 }, (_, i) =>
    row({ call: `KC${i}X`, channel: 253, service: "FX", erp_kw: 0.01, haat_m: 30, ...at(10 + i / 8) }),
  );
  const { text, pages } = await invented([
    classD({ channel: 250 }),
    ...close,
    row({ call: "KNEAR", ...at(0, 200) }),
    row({ call: "KFAR", ...at(0, 300) }),
  ]);
  expect([close.every(({ call }) => text.includes(`${call} `)), text.includes("KNEAR"), text.includes("KFAR")]).toEqual(
    [true, true, false],
  );
  const listing = pages.filter((page) => /253 KC\d+X/.test(page));
  expect([listing.length > 1, listing.every((page) => page.includes("Bearing"))]).toEqual([true, true]);
});

it("supports a waiver two channels away, and is a draft on the next", async () => {
  // The FCC's figure: 3.8 kW at 123 m gives 77.3 dBu at 10.47 km, and 10 W falls to 117.3 dBu in 30 m.
  const rows = [
    classD({ channel: 212, antenna_agl_m: 40 }),
    row({ channel: 222, erp_kw: 3.8, haat_m: 123, ...at(10.47) }),
    // Channel 200 would come first, but for this.
    row({ channel: 201, ...at(-2) }),
    farTv(),
    ...blocking(226, 300),
  ];
  const waiver = await invented(rows, { channel: 220 });
  expect(waiver).toMatchObject({ unfitReasons: [], failedRules: ["73.509(b)"] });
  expect(waiver.text).toMatch(/ 222 10\.47 77\.3 117\.3 30\.\d no/);
  expect(await invented(rows, { channel: 221 })).toMatchObject({
    unfitReasons: expect.arrayContaining(["fails-rule"]),
    text: expect.not.stringContaining("Engineering for a waiver"),
  });
  expect(
    (
      await inProcess(
        "exhibit",
        "--stations",
        csvFile(rows),
        "--facility",
        rows[0].call,
        "--channel",
        220,
        "--out",
        scratch(),
      )
    ).code,
  ).toBe(4);
});

it("prints any Latin script as typed, and keeps the file within its folder", async () => {
  const [out, city] = [scratch(), "Łódź Utqiaġvik Hawaiʻi Đà Nẵng <b>"];
  const { text, path } = await invented([classD({ facility_id: "../../x", call: "../ŘÉ&<", city, channel: 250 })], {
    out,
  });
  expect([text.includes(city), text.includes("../ŘÉ&<"), dirname(path), readdirSync(out).length]).toEqual([
    true,
    true,
    out,
    1,
  ]);
});

it("keeps each exhibit's text its own, though one process writes them all with the same fonts", async () => {
  const cities = ["Łódź Cañon", "Plain Office", "Ångström Waffle"];
  const rows = cities.map((city, i) => classD({ city, channel: 250, ...at(0, 30 * i - 30) }));
  const { exhibits } = await exhibit({ stations: [csvFile(rows)], all: true, assumeComplete: true, out: scratch() });
  for (const [i, { path }] of exhibits.entries())
    expect((await pagesOf(path))[0]).toContain(`Community of license ${cities[i]}`);
  expect(exhibits).toHaveLength(3);
});

it.each([
  [["--facility", "DEMO-MOV"], 1, /did you mean DEMO-MOVE/],
  [["--facility", "FAKE-J222"], 1, /is for Class D/],
  [["--facility", "DEMO-MOVE", "--channel", 301], 2, /200 to 300/],
  [["--facility", "DEMO-MOVE", "--accept", "no-terain"], 2, /did you mean no-terrain/],
  [[], 2, /either --facility or --proposals/],
])("refuses %j, and leaves nothing", async (args, code, message) => {
  const out = join(scratch(), "exhibits");
  expect(await inProcess("exhibit", "--out", out, ...args)).toMatchObject({
    code,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(out)).toBe(false);
});

full(hasData).it("shows WHHS on 207 harming about 6,300 viewers of TV channel 6", async () => {
  const { text, path } = await made({
    stations: NATIONAL,
    population: data("population/block_groups_2020.csv"),
    facility: "WHHS",
    channel: 207,
  });
  const people = Number(
    /channel 6 covers [\d.]+ sq km and ([\d,]+) people, over the limit/.exec(text)[1].replace(",", ""),
  );
  expect(Math.abs(people / 6300 - 1)).toBeLessThan(0.1);
  expect(readFileSync(path).length).toBeLessThan(2 * 2 ** 20);
});

describe("what a signer must see", () => {
  const licensed = classD({
    channel: 250,
    city: "Here",
    state: "KS",
    licensee: "Invented College",
    file_number: "BLED-1",
    rcamsl_m: 530,
  });
  const changed = (fields) =>
    made({
      stations: [csvFile([licensed])],
      terrain,
      assumeComplete: true,
      proposals: csvFile([{ call: licensed.call, ...fields }]),
    });

  it("the licensed facility against the proposed one, and whose it is", async () => {
    const { text } = await changed({ ...at(4.1), erp_w: 3.3, haat_m: 30, rcamsl_m: 530, antenna_agl_m: 30 });
    for (const part of [
      /Licensed Proposed/,
      /ERP 0\.01 kW \(10 W\) 0\.0033 kW \(3\.3 W\)/,
      /4\.1 km/,
      /Invented College/,
      /BLED-1/,
      /1\.1307\(b\)/,
    ])
      expect(text).toMatch(part);
  });

  it.each([
    [{ pattern: "0:0.5 45:1 90:0.5 180:0.4 270:0.4" }, "45° 1.000"],
    [{ pattern: "0:1 90:0.5 180:0.4 270:0.5", pattern_rotation_deg: 315 }, "315° 1.000"],
  ])("the peak of %j", async (fields, peak) => {
    expect((await changed(fields)).text).toContain(peak);
  });

  it("no file's save date for the date of its data", async () => {
    expect((await changed({ channel: 260 })).text).not.toContain("Date of the station data");
  });
});

it("--all writes every filing, and one that cannot be written costs no other its PDF", async () => {
  const out = scratch();
  file("9900002-DEMO-MOVE-221.pdf/in-the-way", "", out);
  const { code, stdout, stderr } = await classd("exhibit", "--all", "--out", out);
  expect(stdout.match(/DEMO-\w+-\d+/g).sort()).toEqual([
    "DEMO-200-200",
    "DEMO-KEEP-250",
    "DEMO-NONE-212",
    "DEMO-RES-212",
  ]);
  expect([code > 0, stderr]).toEqual([true, expect.stringContaining("DEMO-MOVE")]);
});
