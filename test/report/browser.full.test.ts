import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { CHROMIUM, hasData } from "../helpers/data.js";
import { classD } from "../helpers/fixtures.js";
import { nationalRun } from "../helpers/national-run.js";

import { addDays, CALM, other, own, watch } from "../helpers/nights.js";
import { pagesIn, reports, subjectsIn } from "../helpers/reports.js";

const { outs } = await reports();

/** A second night, on which a permit displaces one station and an application threatens another. */
const client = (facility_id, call, city, state, fields) =>
  classD({ facility_id, call, city, state, channel: 250, ...fields });
const clients = [
  { ...own, city: "Ohlton" },
  client(5, "WTWO-FM", "New Hope", "OH", { latitude: 40, longitude: -83 }),
  client(6, "WMIC", "Saint Johns", "MI", { latitude: 43, longitude: -84.5 }),
  client(7, "WVIR", "Ripley", "WV", { latitude: 38.8, longitude: -81.7 }),
];
const nights = watch({ report: true });
await nights.night(CALM, clients);
await nights.night(addDays(CALM, 1), [
  ...clients,
  other("CP"),
  other("APP", { facility_id: 3, call: "WAPP", latitude: 40.2, longitude: -83 }),
]);
outs.second = nights.out;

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
      /No channel[^]*Ready to sign[^]*Remedy: a directional antenna[^]*classd exhibit --facility 9900005 --channel \d+[^]*What listeners get[^]*A directional antenna, on[^]*Where to look for a site[^]*often been licensed, and a waiver is never certain[^]*Reaches the ground/,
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
    expect(text).toMatch(/Nothing to do this morning\s+To prepare\s+DEMO-KEEP: be ready[^]*FAKE-P250[^]*\nStations\n/);
    expect(await page.locator("#subjects").innerText()).not.toMatch(/review|no-channel|licensed-overlap/);
  });

  it("draws a threat on the station's page, and promises nothing under it", async () => {
    await open(join(subjectsIn(outs.sample), "9900001-DEMO-KEEP.html"));
    expect(await page.locator("#map svg .threat").count()).toBeGreaterThan(0);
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

  describe("on a second night, on a phone", () => {
    beforeEach(() => page.setViewportSize({ width: 390, height: 800 }));
    const topOf = async (selector) => (await page.locator(selector).first().boundingBox()).y;
    const openStation = (call) =>
      open(
        join(
          subjectsIn(outs.second),
          pagesIn(outs.second).find((name) => name.includes(call)),
        ),
      );

    it("leads with Find and with what to do now", async () => {
      await openIndex(outs.second);
      expect(await page.locator("#alerts").innerText()).toMatch(
        /^To do now\s+KOWN: apply now for channel 246[^]*To prepare[^]*WTWO-FM: be ready/,
      );
      expect([await topOf("#search"), await topOf(".alerts .now")].map((y) => y < 400)).toEqual([true, true]);
    });

    it.each([
      ["OH", ["WTWO-FM"]],
      ["michigan", ["WMIC"]],
      ["Ohl", ["KOWN"]],
      ["virginia", []],
      ["west virginia", ["WVIR"]],
      ["new hope, oh", ["WTWO-FM"]],
      ["wtwo fm", ["WTWO-FM"]],
      ["6", ["WMIC"]],
      ["channel", []],
    ])("finds for %j just %j", async (text, calls) => {
      await openIndex(outs.second);
      await page.fill("#search", text);
      expect(await shown()).toEqual(calls);
    });

    it("keeps its view through Back, a reload, a link to a heading and a bookmark", async () => {
      await openIndex(outs.second);
      await page.fill("#search", "w");
      await page.selectOption("#sort", "station:descending");
      const view = async () => [await page.inputValue("#search"), await shown()];
      const views = [await view()];
      await page.locator("#subjects").getByRole("link", { name: "WMIC" }).click();
      await page.goBack();
      views.push(await view());
      await page.getByRole("link", { name: /The answer changed/ }).click();
      await page.waitForURL(/find=w/);
      await page.reload();
      views.push(await view());
      const bookmark = page.url();
      await page.goto("about:blank");
      await page.goto(bookmark);
      expect([...views, await view()]).toEqual(Array(4).fill(["w", ["WVIR", "WTWO-FM", "WMIC"]]));
    });

    it("links to tables that are there, and lists who could gain", async () => {
      await openIndex(outs.second);
      const links = await page.locator('a[href$=".csv"]').evaluateAll((all) => all.map(({ href }) => href));
      expect([links.length >= 10, links.filter((href) => !existsSync(new URL(href)))]).toEqual([true, []]);
      await page.getByRole("link", { name: /could reach more listeners/ }).click();
      await expect.poll(() => page.inputValue("#situation")).toBe("improvement");
      expect((await shown())[0]).toBe("KOWN");
    });

    it("gives a displaced station its alert, its instruction once, its courses and the map of the threat", async () => {
      await openStation("KOWN");
      const text = await page.locator("body").innerText();
      expect(text).toMatch(
        /Act now\.[^]*Apply now for channel 246[^]*Not fit to file[^]*Stay as you are[^]*Move \(advised\)[^]*more power[^]*Backup[^]*The threatened channel 250/,
      );
      expect([text.match(/apply now/gi).length, text.match(/\w_\w|--\w|\.csv/g)]).toEqual([1, null]);
      const chart = await page.locator("svg.band").boundingBox();
      expect(chart.x + chart.width).toBeLessThanOrEqual(390);
    });

    it("says where a table goes on, breaks no date, and closes its folds after printing", async () => {
      await openStation("KOWN");
      await page.getByText(/^Step 3/).click();
      await page.locator("details[open] .scroll.more").first().waitFor();
      expect(
        await page
          .locator("p .tight")
          .first()
          .evaluate((date) => [date.textContent, date.getClientRects().length]),
      ).toEqual(["2027-01-02", 1]);
      await page.pdf();
      expect(await page.locator("details[open]").count()).toBe(1);
    });

    it.each([
      [1.9, ""],
      [3.1, "This page is 3 days old."],
    ])("opened after %d days says %j", async (days, warning) => {
      const later = await browser.newPage();
      await later.clock.setFixedTime(Date.now() + days * 86_400_000);
      for (const name of ["../index.html", pagesIn(outs.second)[0]]) {
        await later.goto(pathToFileURL(join(subjectsIn(outs.second), name)).href);
        expect((await later.locator("#age").innerText()).slice(0, 24)).toBe(warning);
      }
      await later.close();
    });
  });

  it("prints the sample cleanly", () => expectCleanPrint(outs.sample));

  // In quarters, so that a slow machine has time for each.
  it.skipIf(!hasData).each([0, 1, 2, 3])(
    "opens every page of the national report, with no error, request or collision (%i)",
    async (quarter) => expectCleanPrint(await nationalRun(), (i) => i % 4 === quarter),
  );
});
