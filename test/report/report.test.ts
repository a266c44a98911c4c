import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { area, booleanClockwise, coordAll } from "@turf/turf";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { study } from "../../pipeline/index.js";
import { subjectFiles } from "../../pipeline/report/subject-files.js";
import { CHROMIUM, hasData } from "../helpers/data.js";
import { at, blocking, classD, csvFile, farTv, row, scratch, tablesIn } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";
import { nationalRun } from "../helpers/national-run.js";

const HOSTILE = `</title><script>window.hacked=1</script><img src=x onerror="window.hacked=1">]]>&amp;\u0007`;
const outs = { sample: scratch(), odd: scratch() };
const subjectsIn = (out) => join(out, "latest/report/subjects");
const textOf = (out, name) => readFileSync(join(subjectsIn(out), name), "utf8");

let sample;
beforeAll(async () => {
  sample = await study({ out: outs.sample, asOf: "2026-12-20" });
  const stations = csvFile([
    classD({ facility_id: "../../x", call: HOSTILE, city: HOSTILE }),
    row({ call: `2${HOSTILE}`, channel: 210, ...at(30) }),
    classD({ facility_id: "", call: "CON", ...at(200) }),
    classD({ facility_id: "", call: "CON.", ...at(400) }),
    classD({ facility_id: 7, call: "KFAR", latitude: 51.95, longitude: 179.6 }),
    row({ call: "KEAST", channel: 210, latitude: 51.95, longitude: -179.95 }),
    row({ erp_kw: HOSTILE }),
  ]);
  expect((await inProcess("study", "--stations", stations, "--out", outs.odd)).code).toBe(3);
});

it("gives each subject three files under safe, distinct names", () => {
  const names = readdirSync(subjectsIn(outs.odd));
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(12);
  for (const name of names) expect(name).toMatch(/^[a-z0-9]+-[a-z0-9-]+\.(html|geojson|kml)$/i);
});

it("exports an overlap of the area that conflicts.csv gives, wound as GeoJSON asks", () => {
  const { features } = JSON.parse(textOf(outs.sample, "9900005-DEMO-NONE.geojson"));
  const overlap = features.find(({ properties }) => properties.kind === "overlap");
  const conflict = tablesIn(outs.sample).conflicts.find((r) => r.call === "DEMO-NONE" && r.channel === "212");
  expect(area(overlap) / 1e6 / conflict.overlap_km2).toBeCloseTo(1, 1);
  expect(booleanClockwise(overlap.geometry.coordinates[0])).toBe(false);
  expect(textOf(outs.sample, "9900005-DEMO-NONE.kml").match(/<Placemark>/g)).toHaveLength(features.length);
});

it("exports a threat", () => {
  const { features } = JSON.parse(textOf(outs.sample, "9900001-DEMO-KEEP.geojson"));
  const threats = features.filter(({ properties }) => properties.kind === "threat");
  expect(JSON.stringify(threats.map(({ properties }) => properties))).toContain("FAKE-P250");
  expect(textOf(outs.sample, "9900001-DEMO-KEEP.kml")).toMatch(/<name>[^<]*FAKE-P250/);
});

it("still gives the answer where a map cannot be drawn", async () => {
  const noMap = () => {
    throw new Error("no map");
  };
  const context = { table: { entry: noMap, facility: noMap }, method: { rules: "2022" } };
  const files = await subjectFiles(context, {
    answer: sample.recommendations[0],
    alerts: [],
    slug: "a",
    run: sample.manifest,
  });
  expect(files).toEqual({ "a.html": expect.stringMatching(/Stay on channel[^]*could not be drawn \(no map\)/) });
});

it("does not say that a station could use a reserved channel that the batch gave to its neighbor", async () => {
  const out = scratch();
  const neighbors = [classD({ facility_id: 1, call: "KONE" }), classD({ facility_id: 2, call: "KTWO", ...at(1) })];
  const stations = [csvFile([...neighbors, ...blocking(221, 300), farTv()])];
  const { recommendations } = await study({ stations, out, assumeComplete: true });
  const { chosen, taken, station } = recommendations.find((answer) => answer.caveats.includes("displaced"));
  const couldUse = (channel) =>
    textOf(out, `${station.facilityId}-${station.call}.html`).match(
      new RegExp(`<td[^>]*>${channel}</td>(?:(?!</tr>).)*>(yes|no|present)<`, "s"),
    )[1];
  const lost = taken.filter(({ channel }) => channel > 200 && channel !== station.channel);
  expect(new Set(lost.map(({ channel }) => couldUse(channel)))).toEqual(new Set(["no"]));
  expect(couldUse(chosen.channel)).toBe("yes");
});

it("cuts contours at 180°", () => {
  const collection = JSON.parse(textOf(outs.odd, "7-KFAR.geojson"));
  const theirs = collection.features.find(({ properties }) => properties.kind === "protected");
  expect(theirs.geometry.type).toBe("MultiPolygon");
  expect(area(theirs) / 1e6 / (Math.PI * 28.295 ** 2)).toBeCloseTo(1, 1);
  expect(coordAll(collection).every(([lon]) => Math.abs(lon) <= 180 && Math.abs(lon) > 179)).toBe(true);
  expect(collection.features.map(({ properties }) => properties.kind)).toContain("overlap");
});

describe.skipIf(!CHROMIUM)("in a browser", () => {
  let browser, page;
  const faults = [];
  beforeAll(async () => {
    const args = [
      "--disable-gpu",
      "--disable-quic",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ];
    browser = await chromium.launch({ executablePath: CHROMIUM, args });
    page = await browser.newPage();
    page.on("console", (message) => faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()));
  });
  // The width of the text on Letter paper with the report's margins.
  beforeEach(() => page.setViewportSize({ width: 700, height: 900 }));
  afterAll(() => browser?.close());

  const open = (path) => page.goto(pathToFileURL(path).href);
  const openIndex = (out) => open(join(out, "latest/report/index.html"));
  const shown = () => page.locator("#subjects tbody tr:visible td:first-child").allTextContents();

  /** What a reader would stumble on in print: anything past the page's edge, and labels that collide. */
  const stumbles = () =>
    page.evaluate(() => {
      const { document } = globalThis;
      const found = document.documentElement.scrollWidth > 700 ? ["too wide"] : [];
      // Letter paper less its margins, in CSS pixels.
      if (document.querySelector(".sheet")?.offsetHeight > 9.8 * 96)
        found.push(`${document.title}: first sheet too long`);
      const marks = [...document.querySelectorAll("svg a path")].map((mark) => mark.getBoundingClientRect());
      const isPiled = marks.some((a, i) =>
        marks.slice(0, i).some((b) => Math.hypot(a.x - b.x, a.y - b.y) < 0.7 * a.width),
      );
      if (isPiled) found.push("markers piled up");
      for (const table of document.querySelectorAll("table")) {
        if (table.offsetWidth > table.parentElement.offsetWidth + 1 && table.parentElement.offsetWidth > 0)
          found.push("table cut");
      }
      for (const svg of document.querySelectorAll("svg[role=img]")) {
        const boxes = [...svg.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
        for (const [i, [name, a]] of boxes.entries()) {
          for (const [other, b] of boxes.slice(i + 1)) {
            const [across, up] = [
              Math.min(a.right, b.right) - Math.max(a.left, b.left),
              Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
            ];
            if (across > 3 && up > 4) found.push(`${document.title}: ${name} on ${other}`);
          }
        }
      }
      return found;
    });

  async function expectCleanPrint(out, isWanted = () => true) {
    await page.emulateMedia({ media: "print" });
    const pages = readdirSync(subjectsIn(out))
      .filter((name) => name.endsWith(".html"))
      .filter((_, i) => isWanted(i));
    const found = [];
    for (const name of ["../index.html", ...pages]) {
      await open(join(subjectsIn(out), name));
      found.push(...(await stumbles()));
    }
    await page.emulateMedia({ media: "screen" });
    expect([...found, ...faults]).toEqual([]);
  }

  it("sorts, filters and follows a link", async () => {
    await page.setViewportSize({ width: 1200, height: 900 });
    await openIndex(outs.sample);
    // The threatened station leads. The moves follow by filing date: Michigan in 2028, then Kansas and New Mexico.
    expect(await shown()).toEqual(["DEMO-KEEP", "DEMO-RES", "DEMO-200", "DEMO-MOVE", "DEMO-NONE"]);
    await page.selectOption("#situation", "stay");
    expect(await page.locator("#subjects tbody tr:visible").innerText()).toMatch(/212 \(90\.3 MHz\)[^]*Stay on/);
    await page.selectOption("#situation", "");
    await page.getByRole("button", { name: "Station" }).click();
    expect(await shown()).toEqual(["DEMO-200", "DEMO-KEEP", "DEMO-MOVE", "DEMO-NONE", "DEMO-RES"]);
    await page.getByRole("button", { name: "Present" }).click({ clickCount: 2 });
    expect(await shown()).toEqual(["DEMO-KEEP", "DEMO-NONE", "DEMO-200", "DEMO-RES", "DEMO-MOVE"]);
    await page.fill("#search", "harbor");
    expect(await shown()).toEqual(["DEMO-RES"]);
    await page.locator("#subjects").getByRole("link", { name: "DEMO-RES" }).click();
    expect(await page.locator(".verdict").textContent()).toMatch(/channel 2[01]\d/);
    expect(await page.locator("summary").allTextContents()).toEqual(
      expect.arrayContaining([1, 2, 3].map((n) => expect.stringContaining(`Step ${n}`))),
    );
    expect(await page.locator(".halves tbody tr, .quarters tbody tr").count()).toBe(80);
    expect(faults).toEqual([]);
  });

  it("shows a station with no channel its remedies, and shades the overlap", async () => {
    await open(join(subjectsIn(outs.sample), "9900005-DEMO-NONE.html"));
    expect(await page.locator("body").textContent()).toMatch(
      /No channel[^]*Fit to file[^]*classd exhibit --facility 9900005 --channel \d+[^]*What listeners get[^]*A directional antenna, on[^]*Where to look for a site[^]*often been licensed, and a waiver is never certain[^]*Reaches the ground/,
    );
    for (const shape of ["path.overlap", "path.clear", "path.fits", "path.before"])
      expect(await page.locator(shape).count()).toBeGreaterThan(0);
    expect(await page.locator(".pattern tbody tr").count()).toBe(36);
  });

  it("keeps users' text as text, in HTML and KML", async () => {
    await openIndex(outs.odd);
    await page.locator("#subjects tr", { hasText: "onerror" }).getByRole("link").first().click();
    expect(await page.locator("h1").textContent()).toContain("<script>window.hacked=1</script>");
    expect(
      await page.evaluate(() => [globalThis.hacked, globalThis.document.querySelectorAll("img, h1 script").length]),
    ).toEqual([undefined, 0]);
    const kml = readFileSync(new URL(page.url().replace(/html$/, "kml")), "utf8");
    const tags = await page.evaluate(
      (text) =>
        [...new globalThis.DOMParser().parseFromString(text, "text/xml").querySelectorAll("*")].map(({ localName }) =>
          localName.toLowerCase(),
        ),
      kml,
    );
    expect(tags).toContain("placemark");
    expect(tags.filter((tag) => ["parsererror", "script", "img"].includes(tag))).toEqual([]);
    expect(faults).toEqual([]);
  });

  it("leads the index with the alerts, and keeps codes off it", async () => {
    await openIndex(outs.sample);
    const text = await page.locator("body").innerText();
    expect(text).toMatch(/^Class D channel study\s+.*\s+1 new alert[^]*FAKE-P250[^]*\nStations\n/);
    expect(await page.locator("#subjects").innerText()).not.toMatch(/review|no-channel|licensed-overlap/);
  });

  it("draws a threat on the station's page, and promises nothing under it", async () => {
    await open(join(subjectsIn(outs.sample), "9900001-DEMO-KEEP.html"));
    expect(await page.locator(".sheet svg .threat").count()).toBeGreaterThan(0);
    expect(await page.locator("body").textContent()).not.toContain("Nothing known could overturn");
  });

  it("fits a phone, with every part unfolded too", async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    const widths = new Set();
    for (const out of Object.values(outs))
      for (const name of ["../index.html", ...readdirSync(subjectsIn(out)).filter((one) => one.endsWith(".html"))]) {
        await open(join(subjectsIn(out), name));
        const widthOf = () => page.evaluate(() => globalThis.document.documentElement.scrollWidth);
        widths.add(await widthOf());
        await page.locator("details").evaluateAll((parts) => parts.forEach((part) => (part.open = true)));
        widths.add(await widthOf());
      }
    expect([...widths]).toEqual([390]);
  });

  it("prints the sample cleanly", () => expectCleanPrint(outs.sample));

  // In quarters, so that a slow machine has time for each.
  it.skipIf(!hasData).each([0, 1, 2, 3])(
    "opens every page of the national report, with no error, request or collision (%i)",
    async (quarter) => expectCleanPrint(await nationalRun(), (i) => i % 4 === quarter),
  );
});
