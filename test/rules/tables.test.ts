import { describe, expect, it } from "vitest";
import { isBarred } from "../../pipeline/rules/channel-200.js";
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
