import { describe, expect, it } from "vitest";
import { isBarred } from "../../pipeline/rules/channel-200.js";
import { classBLevels } from "../../pipeline/rules/class-b-protection.js";
import { losesCoverage } from "../../pipeline/rules/community-coverage.js";
import { quietZoneAt } from "../../pipeline/rules/quiet-zone.js";
import { isDueWithin, renewalDates } from "../../pipeline/rules/renewal-dates.js";
import { domesticSpacingKm, isShortSpaced, treatySpacingKm } from "../../pipeline/rules/spacing.js";

const on = (stationClass, channel) => ({ stationClass, channel });

describe("spacing", () => {
  it.each([
    [on("A", 220), on("C", 221), 165],
    [on("C", 220), on("A", 222), 95],
    [on("B1", 220), on("B", 223), 71],
    [on("A", 219), on("A", 223), null],
    [on("C1", 201), on("C0", 254), 37],
    [on("C1", 201), on("C0", 255), 37],
    [on("C1", 201), on("C0", 256), null],
    [on("A", 219), on("A", 220), null],
    [on("A", 220), on("A1", 221), 72],
  ])("%j toward %j", (a, b, km) => {
    expect(domesticSpacingKm(a, b)).toBe(km);
  });

  it("maps US classes for the treaty tables, and tells 2 from 3 apart for Canada", () => {
    expect(treatySpacingKm("CA", on("C3", 210), on("B", 212))).toBe(84);
    expect(treatySpacingKm("CA", on("C3", 210), on("B", 213))).toBe(71);
    expect(treatySpacingKm("MX", on("C0", 210), on("AA", 210))).toBe(226);
  });

  it("rounds the distance to a whole km", () => {
    expect([71.49, 71.5].map((km) => isShortSpaced(km, 72))).toEqual([true, false]);
  });
});

it("bars channel 200 at the limits themselves", () => {
  const barred = (canadaKm, mexicoKm) => isBarred({ canadaKm, mexicoKm });
  expect([barred(402, 999), barred(402.01, 999), barred(999, 320), barred(999, 320.01)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

describe("renewal dates", () => {
  it.each([
    ["VA", "2026-12-20", "2027-10-01", "2027-06-01"],
    ["FL", "2026-12-20", "2028-02-01", "2027-10-01"],
    ["TX", "2026-12-20", "2029-08-01", "2029-04-01"],
    ["AK", "2026-12-20", "2030-02-01", "2029-10-01"],
    ["PA", "2026-12-20", "2030-08-01", "2030-04-01"],
    ["VA", "2027-10-01", "2027-10-01", "2027-06-01"],
    ["VA", "2027-10-02", "2035-10-01", "2035-06-01"],
    ["CA", "2020-01-01", "2021-12-01", "2021-08-01"],
  ])("%s as of %s", (state, asOf, licenseExpires, fileBy) => {
    expect(renewalDates(state, asOf)).toEqual({ licenseExpires, fileBy });
  });

  it("count months to the filing date, and keep one that is overdue", () => {
    const dates = renewalDates("VA", "2026-12-20");
    expect([5, 6].map((months) => isDueWithin(dates, "2026-12-20", months))).toEqual([false, true]);
    expect(isDueWithin(dates, "2027-08-01", 0)).toBe(true);
    expect(renewalDates("ON", "2026-12-20")).toBeNull();
  });
});

it.each([
  ["2027-10", "DC MD VA WV"],
  ["2027-12", "NC SC"],
  ["2028-02", "FL PR VI"],
  ["2028-04", "AL GA"],
  ["2028-06", "AR LA MS"],
  ["2028-08", "IN KY TN"],
  ["2028-10", "MI OH"],
  ["2028-12", "IL WI"],
  ["2029-02", "IA MO"],
  ["2029-04", "CO MN MT ND SD"],
  ["2029-06", "KS NE OK"],
  ["2029-08", "TX"],
  ["2029-10", "AZ ID NM NV UT WY"],
  ["2029-12", "CA"],
  ["2030-02", "AK AS GU HI MP OR WA"],
  ["2030-04", "CT MA ME NH RI VT"],
  ["2030-06", "NJ NY"],
  ["2030-08", "DE PA"],
])("73.1020 has licenses expire in %s in %s", (month, states) => {
  for (const state of states.split(" ")) expect(renewalDates(state, "2026-12-20").licenseExpires).toBe(`${month}-01`);
});

it.each([
  [{ areaPct: 50, peoplePct: null }, null, false],
  [{ areaPct: 49.9, peoplePct: null }, null, true],
  [{ areaPct: 10, peoplePct: 50 }, { areaPct: 90, peoplePct: 90 }, false],
  [{ areaPct: 38, peoplePct: 38 }, { areaPct: 40, peoplePct: 40 }, false],
  [{ areaPct: 37.9, peoplePct: 40 }, { areaPct: 40, peoplePct: 40 }, true],
  [{ areaPct: 40, peoplePct: 37.9 }, { areaPct: 40, peoplePct: 40 }, true],
])("73.515: %j after %j loses coverage: %s", (after, before, loses) => {
  expect(losesCoverage(after, before)).toBe(loses);
});

it.each([
  [37.5, -80.5, "green-bank"],
  [39.25, -78.5, "green-bank"],
  [37.49, -79, null],
  [39.26, -79, null],
  [38, -80.51, null],
  [38, -78.49, null],
  [18.2, -66.5, "arecibo"],
  [17.73, -64.75, null],
])("73.1030: %d, %d is in the quiet zone %s", (latDeg, lonDeg, zone) => {
  expect(quietZoneAt({ latDeg, lonDeg })).toBe(zone);
});

it.each([
  ["B", 0, 34, 54],
  ["B", 1, 48, 54],
  ["B", 2, 94, 54],
  ["B1", 3, 97, 57],
])("73.215 protects a Class %s %d apart from %d dBu at %d", (stationClass, apart, ours, theirs) => {
  expect(classBLevels({ service: "FM", channel: 250, stationClass }, apart)).toMatchObject({
    ours: { fieldDbu: ours },
    theirs: { fieldDbu: theirs },
  });
  expect(classBLevels({ service: "FM", channel: 210, stationClass }, apart)).toBeNull();
});

// 73.207(b), as printed: each row runs from its own class to the last.
it.each([
  [
    "at home",
    domesticSpacingKm,
    [0, 1, 2, 53],
    `
      A 115/72/31/10 143/96/48/12 178/113/69/15 142/89/42/12 166/106/55/15 200/133/75/22 215/152/86/25 226/165/95/29
      B1 175/114/50/14 211/145/71/17 175/114/50/14 200/134/56/17 233/161/77/24 248/180/87/27 259/193/105/31
      B 241/169/74/20 211/145/71/17 241/169/74/20 270/195/79/27 272/214/89/31 274/217/105/35
      C3 153/99/43/14 177/117/56/17 211/144/76/24 226/163/87/27 237/176/96/31
      C2 190/130/58/20 224/158/79/27 239/176/89/31 249/188/105/35
      C1 245/177/82/34 259/196/94/37 270/209/105/41
      C0 270/207/96/41 281/220/105/45
      C 290/241/105/48`,
  ],
  [
    "toward Mexico",
    (a, b) => treatySpacingKm("MX", a, b),
    [0, 1, 3, 54],
    `
      A 100/61/25/8 111/68/31/9 138/88/48/11 163/105/65/14 196/129/74/21 210/161/94/28
      AA 115/72/31/10 143/96/48/12 178/125/69/15 200/133/75/22 226/165/95/29
      B1 175/114/50/14 211/145/71/17 233/161/77/24 259/193/96/31
      B 237/164/65/20 270/195/79/27 270/215/98/35
      C1 245/177/82/34 270/209/102/41
      C 290/228/105/48`,
  ],
  [
    "toward Canada",
    (a, b) => treatySpacingKm("CA", a, b),
    [0, 1, 2, 3, 53],
    `
      A1 78/45/24/20/4 131/78/44/40/7 164/98/57/53/9 190/117/71/67/12 223/148/92/88/19 227/162/103/99/26
      A 151/98/51/42/10 184/119/64/55/12 210/137/78/69/15 243/168/99/90/22 247/182/110/101/29
      B1 197/131/70/57/24 223/149/84/71/24 256/181/108/92/40 259/195/116/103/40
      B 237/164/94/74/24 271/195/115/95/40 274/209/125/106/40
      C1 292/217/134/101/48 302/230/144/111/48
      C 306/241/153/113/48`,
  ],
])("spaces every pair of classes %s", (_, spacingKm, aparts, printed) => {
  const rows = printed
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" "));
  rows.forEach(([one, ...cells], i) =>
    cells.forEach((cell, j) => {
      const other = rows[i + j][0];
      for (const [a, b] of [
        [one, other],
        [other, one],
      ])
        expect(aparts.map((apart) => spacingKm(on(a, 230), on(b, 230 + apart))).join("/")).toBe(cell);
    }),
  );
});
