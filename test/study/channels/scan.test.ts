import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { offsetOf } from "../../../pipeline/geo/distance.js";
import { contour } from "../../../pipeline/jobs/contour.js";
import { lobed } from "../../../pipeline/radio/contour.js";
import { knownGroundOf } from "../../../pipeline/geo/known-ground.js";
import { contourDistanceKm } from "../../../pipeline/radio/curves.js";
import { gapKm } from "../../../pipeline/radio/overlap.js";
import { at, blocking, classD, csvFile, farTv, file, row, scratch } from "../../helpers/fixtures.js";
import { between } from "../../helpers/shapes.js";
import { studyOne } from "../../helpers/study.js";
import { dtedBytes } from "../../helpers/terrain.js";

const CLASS_A_KM = 28.295;
const ownKm = (dbu, erpKw = 0.01) => contourDistanceKm("50_10", dbu, erpKw, 30);
const failing = (answer) =>
  answer.study.channels
    .filter((r) => r.verdict === "fail")
    .map((r) => r.channel)
    .sort();

describe("73.509(b)", () => {
  it.each([
    ["2022", 0, 40],
    ["2022", 1, 54],
    ["2022", 2, 100],
    ["2022", 3, 100],
    ["2014", 2, 80],
    ["2014", 3, 100],
  ])("under the %s rules, %d apart uses %d dBu", async (rules, apart, dbu) => {
    for (const marginKm of [-0.05, 0.05]) {
      const answer = await studyOne([classD(), row(at(CLASS_A_KM + ownKm(dbu) + marginKm))], { rules });
      expect(answer.on(250 + apart).marginKm).toBeCloseTo(marginKm, 2);
      expect(answer.on(250 - apart).verdict).toBe(marginKm < 0 ? "fail" : "pass");
    }
  });

  it("fails inside a contour, across the band edge, and no farther than 3 apart", async () => {
    const answer = await studyOne([classD(), row({ channel: 222, ...at(5) })]);
    expect(failing(answer)).toEqual([219, 220, 221, 222, 223, 224, 225]);
    expect(answer.on(220).maxErpW).toBe(0);
    expect(answer.on(226)).toMatchObject({ marginKm: 100, limiting: null, maxErpW: 1000 });
  });

  it("is one way: interference received never fails a channel", async () => {
    const answer = await studyOne([classD(), row(at(45))]);
    expect(answer.on(250)).toMatchObject({ verdict: "pass", receivedPct: 100 });
    expect(answer.on(252).receivedPct).toBe(0);
  });

  it("finds the share received from the lens of two circles", async () => {
    const edgeKm = contourDistanceKm("50_10", 40, 6, 100);
    expect((await studyOne([classD(), row(at(edgeKm))])).on(250).receivedPct).toBeCloseTo(49.6, 0);
  });

  it.each([
    [{ service: "FX", class: "D" }, true],
    [{ service: "FL", erp_kw: 0.1 }, true],
    [{ service: "FB" }, true],
    [{ country: "CA" }, true],
    [{ status: "CP" }, true],
    [{ status: "WHAT" }, true],
    [{ service: "FS" }, false],
    [{ service: "FA" }, false],
    [{ status: "VAC" }, false],
    [{ status: "APP" }, false],
  ])("protects %j: %s", async (fields, isProtected) => {
    expect((await studyOne([classD(), row({ ...at(3), ...fields })])).on(250).verdict).toBe(
      isProtected ? "fail" : "pass",
    );
  });

  it("protects applications on request", async () => {
    expect((await studyOne([classD(), row({ status: "APP" })], { protectPending: true })).on(250).verdict).toBe("fail");
  });

  it("studies the license, and leaves out all of the subject's own records", async () => {
    const own = { facility_id: 7, call: "KOWN" };
    const answer = await studyOne([classD({ ...own, status: "CP", channel: 240 }), classD(own)]);
    expect(answer.station.channel).toBe(210);
    expect(failing(answer)).toEqual([]);
  });

  it("gives a most ERP that passes, and a little more fails", async () => {
    const others = (km, pattern) => [row({ ...at(km, 5), pattern }), farTv()];
    await fc.assert(
      fc.asyncProperty(between(31, 50), fc.constantFrom("", "0:1 120:0.6 240:0.9"), async (km, pattern) => {
        const verdictAt = async (erp_w) =>
          (await studyOne([classD({ erp_kw: "", erp_w, pattern }), ...others(km, pattern)])).on(250);
        const { maxErpW } = await verdictAt(10);
        expect((await verdictAt(maxErpW * 0.9999)).verdict).toBe("pass");
        expect((await verdictAt(maxErpW * 1.001)).verdict).toBe("fail");
      }),
      { numRuns: 6 },
    );
  });

  it("gives the margins of a plain search over every station", async () => {
    const anyStation = fc.record({
      east: between(-250, 250),
      north: between(-250, 250),
      channel: fc.integer({ min: 240, max: 260 }),
      erp_kw: between(0.01, 100),
      haat_m: between(-50, 900),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(anyStation, { minLength: 5, maxLength: 40 }), async (stations) => {
        const answer = await studyOne([classD(), ...stations.map((s) => row({ ...s, ...at(s.east, s.north) }))]);
        for (let channel = 237; channel <= 263; channel++) {
          const gaps = stations
            .filter((s) => Math.abs(s.channel - channel) <= 3)
            .map(
              (s) =>
                Math.hypot(s.east, s.north) -
                contourDistanceKm("50_50", 60, s.erp_kw, s.haat_m) -
                ownKm([40, 54, 100, 100][Math.abs(s.channel - channel)]),
            );
          expect(answer.on(channel).marginKm).toBeCloseTo(Math.min(100, ...gaps), 3);
        }
      }),
      { numRuns: 15 },
    );
  });
});

it("skips no station that matters, over rough terrain and with patterns", async () => {
  const terrain = scratch();
  // As rough as the ground of each square could be.
  for (const south of [36, 37, 38, 39, 40]) {
    for (const west of [-101, -100, -99, -98, -97]) {
      const { lowestM, highestM } = knownGroundOf({ south, west });
      const hills = (north, east) =>
        (lowestM + highestM) / 2 + 100 + 330 * Math.sin(6 * Math.PI * north) * Math.cos(10 * Math.PI * east);
      file(`${south}${west}.dt0`, dtedBytes(south, west, hills), terrain);
    }
  }
  const anyStation = fc.record({
    east: between(-190, 190),
    north: between(-190, 190),
    channel: fc.integer({ min: 240, max: 270 }),
    erp_kw: between(-3, 2).map((power) => 10 ** power),
    haat_m: fc.constantFrom("", -40, 100, 600),
    rcamsl_m: fc.constantFrom("", "", 2300),
    pattern: fc.constantFrom("", "0:1 100:0.2 220:0.7"),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(anyStation, { minLength: 15, maxLength: 25 }), async (stations) => {
      const rows = [classD({ pattern: "0:0.4 90:1" }), ...stations.map((s) => row({ ...s, ...at(s.east, s.north) }))];
      const answer = await studyOne(rows, { terrain: [terrain] });
      const drawn = async (field, curve) => {
        const all = [];
        for await (const { station, radials } of (
          await contour({ stations: [csvFile(rows)], terrain: [terrain], field, curve })
        ).contours) {
          all.push({ station, shape: lobed(Float32Array.from(radials, (radial) => radial.distanceKm)) });
        }
        return all;
      };
      const [own, ...others] = await drawn(60, "50_50");
      const ours = await Promise.all([40, 54, 100, 100].map(async (field) => (await drawn(field, "50_10"))[0].shape));
      for (let channel = 237; channel <= 273; channel++) {
        const gaps = others
          .filter(({ station }) => Math.abs(station.channel - channel) <= 3)
          .map(({ station, shape }) =>
            gapKm(ours[Math.abs(station.channel - channel)], shape, offsetOf(own.station, station)),
          );
        expect(answer.on(channel).marginKm).toBeCloseTo(Math.min(100, ...gaps), 2);
        expect(answer.on(channel).caveats).not.toContain("suspect-terrain");
      }
    }),
    { numRuns: 8 },
  );
});

describe("a channel", () => {
  it("has its most ERP set by a far station, though a near one sets its margin", async () => {
    const others = [row({ channel: 253, ...at(-CLASS_A_KM - 4) }), row(at(CLASS_A_KM + ownKm(40, 0.5)))];
    const { marginKm, maxErpW } = (await studyOne([classD(), ...others])).on(250);
    expect([marginKm < 4, maxErpW / 500]).toEqual([true, expect.closeTo(1, 1)]);
  });

  it.each([
    // From 1,500 m, the station that limits 990 W is cleared by over 100 km at 0.1 W, and so sets no margin.
    ["a station too far off to set any margin", 250, 0, 40, { erp_kw: 0.0001, haat_m: 1500 }, 0.99],
    ["a station on the next channel", 250, 1, 54, {}, 0.95],
    ["a station that only the highest power tried would reach", 250, 0, 40, {}, 0.99],
  ])("has its most ERP set by %s", async (_, channel, apart, dbu, fields, erpKw) => {
    const km = CLASS_A_KM + contourDistanceKm("50_10", dbu, erpKw, fields.haat_m ?? 30);
    const near = row({ channel: channel + 3, ...at(-CLASS_A_KM - 4) });
    const answer = await studyOne([classD(fields), near, row({ channel: channel + apart, ...at(km) })]);
    expect(answer.on(channel).maxErpW / (1000 * erpKw)).toBeCloseTo(1, 2);
  });

  it("has its most ERP on channel 200 set by a far TV station", async () => {
    const km = contourDistanceKm("50_50", 40, 10, 300) + contourDistanceKm("50_10", 15, 0.9, 30);
    const tv = row({ service: "TV", class: "", channel: 6, erp_kw: 10, haat_m: 300, ...at(km) });
    const answer = await studyOne([classD({ erp_kw: 0.001 }), row({ channel: 203, ...at(-CLASS_A_KM - 4) }), tv]);
    expect(answer.on(200).maxErpW / 900).toBeCloseTo(1, 1);
  });

  it("lists its overlaps the deepest first, with no caveat of a channel that passes", async () => {
    const others = [row({ call: "KFAR", ...at(36) }), row({ call: "KNEAR", ...at(-20) }), row(at(0, 38.6))];
    const { conflicts, overWater, caveats } = (await studyOne([classD(), ...others])).on(250);
    expect([conflicts.map(({ other }) => other.name), overWater]).toEqual([["KNEAR", "KFAR"], []]);
    expect(caveats).not.toContain("thin-margin");
  });

  it.each([
    ["Y", true],
    ["N", false],
  ])("could be freed by patterns only if every station that blocks it has one (%s)", async (directional, could) => {
    const answer = await studyOne([classD(), row({ directional: "Y", ...at(36) }), row({ directional, ...at(-36) })]);
    expect(answer.on(250).caveats.includes("pattern-unknown")).toBe(could);
  });

  // The tile ends 43 km east of the subject. Only the station that is cleared by least has terrain.
  it.each([
    [65, ["no-terrain"]],
    [72, []],
  ])("wants terrain for a station %d km away only if it clears that by under 30 km", async (km, caveats) => {
    const terrain = [
      file(
        "n38.dt0",
        dtedBytes(38, -99, () => 500),
      ),
    ];
    const rows = [classD(), row({ channel: 253, erp_kw: 0.1, ...at(-15) }), row({ erp_kw: "", ...at(km) })];
    expect((await studyOne(rows, { terrain })).on(250).caveats).toEqual(caveats);
  });
});

describe("waivers", () => {
  it("reach as far as the weakest of several stations needs", async () => {
    const [strong, weak] = [row({ channel: 252, ...at(5) }), row({ channel: 248, ...at(-20) })];
    const radiusM = async (...others) => (await studyOne([classD(), ...others])).on(250).waiverRadiusM;
    expect(await radiusM(weak)).toBeGreaterThan(5 * (await radiusM(strong)));
    expect(await radiusM(strong, weak)).toBe(await radiusM(weak));
  });

  it("cover nothing where any overlap is on the same or the next channel", async () => {
    const answer = await studyOne([classD(), row({ channel: 252, ...at(5) }), row({ channel: 249, ...at(-20) })]);
    expect([answer.on(250).conflicts.length, answer.on(250).waiverRadiusM]).toEqual([2, null]);
  });

  it("cover overlap 2 or 3 apart, out to where the subject is 40 dB the stronger", async () => {
    // The FCC's table gives 52.0 dBu for 1 kW at 100 ft and 10 miles; 10 kW makes it 62.
    const answer = await studyOne([classD(), row({ erp_kw: 10, haat_m: 30.48, ...at(16.09344) })]);
    expect(answer.on(252).waiverRadiusM / (1000 * 10 ** ((106.92 - 20 - 102) / 20))).toBeCloseTo(1, 2);
    expect(answer.on(251).waiverRadiusM).toBeNull();
  });
});

describe("73.509(e)", () => {
  const shore = { latDeg: 43.05, lonDeg: -87.9 }; // Milwaukee; Michigan's shore is 135 km east
  const acrossTheLake = row({ class: "C", erp_kw: 100, haat_m: 1200, ...at(138, 0, shore) });
  const subject = (fields) => classD({ erp_kw: 0.25, haat_m: 60, ...at(0, 0, shore), ...fields });

  it("ignores an overlap in the middle of Lake Michigan, and says so", async () => {
    const result = (await studyOne([subject(), acrossTheLake])).on(250);
    expect(result).toMatchObject({ verdict: "pass", conflicts: [] });
    expect(result.caveats).toContain("over-water");
    expect(result.maxErpW).toBeGreaterThanOrEqual(250);
  });

  it("keeps the same overlap over land", async () => {
    expect((await studyOne([subject(at(0)), { ...acrossTheLake, ...at(138) }])).on(250).verdict).toBe("fail");
  });

  it("takes the subject's own site as land", async () => {
    const midLake = { latDeg: 43.3, lonDeg: -87.1 };
    const answer = await studyOne([classD(at(0, 0, midLake)), row(at(10, 0, midLake))]);
    expect(answer.on(252).verdict).toBe("fail");
  });
});

describe("channel 200", () => {
  const crowded = () => [classD(), ...blocking(221, 300)];

  it("is the answer when the commercial band is full", async () => {
    expect(await studyOne([...crowded(), farTv()])).toMatchObject({ outcome: "channel-200", rule: "73.512(a)(2)" });
  });

  it("is unverified, and not recommended, without TV records", async () => {
    const answer = await studyOne(crowded());
    expect([answer.on(200).verdict, answer.outcome]).toEqual(["unverified", "reserved"]);
    expect(answer.caveats).toContain("no-tv-data");
  });

  it.each([-0.1, 0.1])("keeps its 15 dBu contour from TV 6's 40 dBu (margin %d km)", async (marginKm) => {
    const km = ownKm(15) + contourDistanceKm("50_50", 40, 3, 200) + marginKm;
    const answer = await studyOne([
      ...crowded(),
      row({ service: "TV", channel: 6, erp_kw: 3, haat_m: 200, ...at(km) }),
    ]);
    expect(answer.on(200).marginKm).toBeCloseTo(marginKm, 3);
    expect(answer.outcome).toBe(marginKm < 0 ? "reserved" : "channel-200");
  });

  it.each([
    [45.41, "barred"],
    [45.36, "pass"],
  ])("at %d° N in Montana is %s, with a thin margin", async (latitude, verdict) => {
    const site = { latitude, longitude: -108 };
    const answer = await studyOne([classD(site), ...blocking(221, 300, site), farTv()]);
    expect(answer.on(200).verdict).toBe(verdict);
    expect(answer.caveats).toContain("thin-margin");
  });
});
