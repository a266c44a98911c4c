import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { contourDistanceKm } from "../../../pipeline/radio/curves.js";
import { Crowding } from "../../../pipeline/study/preclusion/crowding.js";
import { Population } from "../../../pipeline/study/table/population.js";
import { at, blocking, classD, csvFile, row } from "../../helpers/fixtures.js";
import { studyOne, studyRows } from "../../helpers/study.js";

const service = (erpKw, haatM = 30) => contourDistanceKm("50_50", 60, erpKw, haatM);
const interfering = (dbu, erpKw, haatM = 30) => contourDistanceKm("50_10", dbu, erpKw, haatM);
const disc = (km) => Math.PI * km * km;
/** The area in which 0.1 kW would clash with the 10 W subject. */
const takenKm2 = (dbu) => disc(Math.max(interfering(dbu, 0.01) + service(0.1), service(0.01) + interfering(dbu, 0.1)));
const ALL_SEVEN_KM2 = takenKm2(40) + 2 * takenKm2(54) + 4 * takenKm2(100);
const near = (value, expected, share = 0.02) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

describe("new stations", () => {
  it("lose a disc on each of seven channels in empty country, and fewer at the band's edge", async () => {
    const answer = await studyOne([classD()]);
    near(answer.on(210).preclusion.newStationKm2, ALL_SEVEN_KM2);
    near(answer.on(210).preclusion.sharedKm2, ALL_SEVEN_KM2);
    near(answer.on(201).preclusion.newStationKm2, takenKm2(40) + takenKm2(54) + 2 * takenKm2(100));
    expect(answer.on(221).preclusion).toBeNull();
  });

  it("lose nothing where a station already blocks them, and share it once per facility", async () => {
    const big = row({ class: "C", channel: 210, erp_kw: 100, haat_m: 600 });
    const { preclusion } = (await studyOne([classD(), big, { ...big, status: "CP", haat_m: 590 }])).on(210);
    expect(preclusion.newStationKm2).toBe(0);
    near(preclusion.sharedKm2, ALL_SEVEN_KM2 / 2);
  });

  it("are not blocked by translators, nor by Class D above 220", async () => {
    const answer = await studyOne([classD(), row({ service: "FX", channel: 210 }), classD({ channel: 221, ...at(1) })]);
    near(answer.on(210).preclusion.newStationKm2, ALL_SEVEN_KM2);
    near(answer.on(220).preclusion.newStationKm2, takenKm2(40) + takenKm2(54) + 2 * takenKm2(100));
  });

  it("are blocked by Class A spacing to 221-223", async () => {
    // Class C on 221 blocks 218 to 220 for 95 km or more, which leaves only 217.
    const answer = await studyOne([classD(), row({ class: "C", channel: 221, ...at(40) })]);
    near(answer.on(220).preclusion.newStationKm2, takenKm2(100), 0.03);
  });

  it("count US land only", async () => {
    const answer = await studyOne([classD({ latitude: 49, longitude: -110 })]);
    near(answer.on(210).preclusion.newStationKm2, ALL_SEVEN_KM2 / 2, 0.04);
  });

  it("follow a pattern", async () => {
    const nearlyRound = await studyOne([classD({ pattern: "0:1 180:0.9999" })]);
    near(nearlyRound.on(210).preclusion.newStationKm2, ALL_SEVEN_KM2);
    const halved = await studyOne([classD({ pattern: "0:1 179:1 180:0.1 359:0.1" })]);
    expect(halved.on(210).preclusion.newStationKm2).toBeLessThan(0.97 * ALL_SEVEN_KM2);
  });

  it("use the configured reference station", async () => {
    const answer = await studyOne([classD()], { referenceErpKw: 6, referenceHaatM: 100, gridKm: 1 });
    const taken = (dbu) =>
      disc(Math.max(interfering(dbu, 0.01) + service(6, 100), service(0.01) + interfering(dbu, 6, 100)));
    near(answer.on(210).preclusion.newStationKm2, taken(40) + 2 * taken(54) + 4 * taken(100));
  });
});

it("counts each cell by the facilities that block it, as a count of one cell at a time does", () => {
  const runs = fc
    .uniqueArray(fc.integer({ min: 0, max: 20 }), { maxLength: 8 })
    .map((edges) => edges.toSorted((a, b) => a - b).slice(edges.length % 2));
  const holds = (spans, cell) => spans.filter((edge) => edge <= cell).length % 2 === 1;
  fc.assert(
    fc.property(fc.array(runs, { maxLength: 4 }), runs, (areas, cells) => {
      const centers = Array.from({ length: 21 }, (_, cell) => ({ cell, people: 10 }));
      const blockers = centers
        .filter(({ cell }) => holds(cells, cell))
        .map(({ cell }) => areas.filter((spans) => holds(spans, cell)).length);
      const open = blockers.filter((count) => count === 0).length;
      const weighted = blockers.reduce((total, count) => total + 1 / (1 + count), 0);
      expect(new Crowding(areas).tally(cells, centers)).toEqual({
        open,
        weighted: expect.closeTo(weighted, 9),
        people: 10 * open,
      });
    }),
  );
});

describe("low-power stations", () => {
  const [sameKm, nextKm] = [40, 54].map((dbu) => service(0.01) + interfering(dbu, 0.1));
  const closedOn = async (others) => {
    const answer = await studyOne([classD(), ...others]);
    return (channel) => answer.on(channel).preclusion.lowPowerKm2;
  };

  it("lose a disc on the subject's channel and on each next one", async () => {
    const km2 = await closedOn([]);
    near(km2(210), disc(sameKm) + 2 * disc(nextKm));
    near(km2(201), disc(sameKm) + disc(nextKm));
  });

  it("lose nothing on the three channels that another station closes already", async () => {
    const km2 = await closedOn([row({ channel: 210 }), row({ channel: 221 })]);
    expect(km2(210)).toBe(0);
    for (const channel of [209, 211, 220]) near(km2(channel), disc(nextKm));
    for (const channel of [208, 212]) near(km2(channel), disc(sameKm) + disc(nextKm));
  });

  it("lose a lens less where a distant station closes the edge of the disc", async () => {
    const theirsKm = service(6, 100) + interfering(40, 0.1);
    const apartKm = theirsKm + sameKm / 2;
    const segmentKm2 = (r, other) => {
      const angle = Math.acos((apartKm ** 2 + r ** 2 - other ** 2) / (2 * apartKm * r));
      return r * r * (angle - Math.sin(2 * angle) / 2);
    };
    const [alone, beside] = [await closedOn([]), await closedOn([row({ channel: 210, ...at(apartKm) })])];
    near(alone(210) - beside(210), segmentKm2(sameKm, theirsKm) + segmentKm2(theirsKm, sameKm), 0.03);
  });
});

describe("power increases", () => {
  // At 3 kW this station's 40 dBu contour just reaches the subject's 60 dBu.
  const apartKm = interfering(40, 3, 100) + service(0.01);
  const grower = (fields = {}) => row({ channel: 215, erp_kw: 1, ...at(apartKm), ...fields });
  const lossOn215 = async (rows, options) =>
    (await studyOne([classD({ facility_id: 1 }), ...rows], options)).on(215).preclusion;

  it("lose the area between the zone's ceiling and the subject's limit", async () => {
    const { powerIncreaseKm2, losses } = await lossOn215([grower()]);
    near(powerIncreaseKm2, disc(service(100, 100)) - disc(service(3, 100)), 0.001);
    near(losses[0].withKw, 3, 0.001);
  });

  it("are added to the loss to new stations, the greatest first", async () => {
    const nearer = grower({ call: "KNEAR", ...at(-interfering(40, 2, 100) - service(0.01)) });
    const { newStationKm2, preclusionKm2, losses } = await lossOn215([grower({ call: "KFAR" }), nearer]);
    // The two also limit each other, so only their order is tested.
    expect(losses.map(({ other }) => other.name)).toEqual(["KNEAR", "KFAR"]);
    expect(Math.min(newStationKm2, losses[1].lostKm2)).toBeGreaterThan(100);
    expect(preclusionKm2).toBeCloseTo(newStationKm2 + losses[0].lostKm2 + losses[1].lostKm2, 6);
  });

  it("stop at the largest class whose spacing is met", async () => {
    // 11 km from a Class A 53 channels up suits A (10 km) but not C3 (12 km).
    const { powerIncreaseKm2 } = await lossOn215([grower(), row({ channel: 268, ...at(apartKm + 11) })]);
    near(powerIncreaseKm2, disc(service(6, 100)) - disc(service(3, 100)), 0.002);
  });

  it("stop at another station's limit, and are nil for one that already overlaps", async () => {
    const rivalAt = (erpKw) => classD({ channel: 215, ...at(apartKm + interfering(40, erpKw, 100) + service(0.01)) });
    near(
      (await lossOn215([grower(), rivalAt(10)])).powerIncreaseKm2,
      disc(service(10, 100)) - disc(service(3, 100)),
      0.01,
    );
    expect((await lossOn215([grower(), rivalAt(0.5)])).powerIncreaseKm2).toBe(0);
  });

  it("are all lost to a subject that the station overlaps, either way, up to three channels away", async () => {
    const allKm2 = disc(service(100, 100)) - disc(service(1, 100));
    const inside = await studyOne([classD(), grower(at(10))]);
    for (const channel of [212, 218]) near(inside.on(channel).preclusion.powerIncreaseKm2, allKm2, 0.001);
    expect(inside.on(219).preclusion.losses).toEqual([]);
    near((await lossOn215([grower(at(45))])).powerIncreaseKm2, allKm2, 0.001);
  });

  it("stop at a rival three channels away, and at one that comes after many nearer ones", async () => {
    const third = classD({ channel: 218, ...at(apartKm + service(10, 100) + interfering(100, 0.01)) });
    near((await lossOn215([grower(), third])).losses[0].withoutKw, 10, 0.02);
    const harmless = Array.from({ length: 7 }, (_, i) => classD({ channel: 218, ...at(apartKm + i / 10, 44) }));
    const strong = (km) => row({ class: "C", channel: 215, erp_kw: 100, haat_m: 600, ...at(apartKm + km) });
    const clearKm = interfering(40, 100, 600) + service(5, 100);
    near((await lossOn215([grower(), ...harmless, strong(clearKm)])).losses[0].withoutKw, 5, 0.05);
    expect((await lossOn215([grower(), ...harmless, strong(clearKm - 15)])).losses).toEqual([]);
  });

  it.each([1, 9])("are each subject's own, where one limits the station for the other (%i)", async (facility_id) => {
    const limiting = classD({ facility_id, channel: 215, ...at(apartKm + interfering(40, 10, 100) + service(0.01)) });
    const answers = await studyRows([classD({ facility_id: 5, channel: 280 }), limiting, grower()]);
    for (const { station, on } of answers)
      near(on(215).preclusion.losses[0].withoutKw, station.channel === 215 ? 100 : 10, 0.02);
  });

  it("leave people uncounted on every channel where one station's area has no count", async () => {
    const { pointsAround } = Population.prototype;
    vi.spyOn(Population.prototype, "pointsAround").mockImplementation(function (site, km) {
      return site.lonDeg > -98 ? null : pointsAround.call(this, site, km);
    });
    const population = csvFile([{ population: 100, ...at(1) }]);
    const answer = await studyOne([classD(), grower()], { population, assumeComplete: true });
    expect([answer.on(201).preclusion.people, answer.study.servicePeople]).toEqual([null, 100]);
  });

  it("treat the subject as having left its present channel", async () => {
    const answer = await studyOne([classD({ channel: 215 }), grower()]);
    near(answer.on(215).preclusion.losses[0].withoutKw, 100, 0.001);
  });

  it.each([{ service: "FX" }, { country: "MX" }, { class: "D", erp_kw: 0.01 }])(
    "are not counted for %j",
    async (fields) => {
      expect((await lossOn215([grower(fields)])).powerIncreaseKm2).toBe(0);
    },
  );

  it("count the people in the same areas", async () => {
    const population = csvFile([
      { population: 100, ...at(apartKm + 35) }, // between the two contours
      { population: 7, ...at(apartKm + 5) }, // served either way
      { population: 1000, ...at(-21) }, // in the subject's co-channel disc only, and open there
    ]);
    expect((await lossOn215([grower()], { population, assumeComplete: true })).people).toEqual({
      newStation: 1000,
      powerIncrease: 100,
    });
  });
});

it("ranks on people when asked", async () => {
  // Nobody lives near, so every channel ties on people and the present one wins.
  const rows = [
    classD(),
    ...blocking(224, 300),
    row({ class: "C", channel: 221, erp_kw: 100, haat_m: 600, ...at(60) }),
  ];
  const byArea = await studyOne(rows);
  const population = csvFile([{ population: 5000, ...at(0, 300) }]);
  const byPeople = await studyOne(rows, { population, rankBy: "population", assumeComplete: true });
  // Unless it is vouched for, that file covers nothing here, and blanks are not ranked on.
  const onBlanks = await studyOne(rows, { population, rankBy: "population" });
  expect([onBlanks.chosen.channel, onBlanks.chosen.preclusion.people, onBlanks.study.servicePeople]).toEqual([
    byArea.chosen.channel,
    null,
    null,
  ]);
  expect(onBlanks.caveats).toContain("thin-population");
  expect(byArea.chosen.channel).not.toBe(210);
  expect(byPeople.chosen.channel).toBe(210);
  expect(byPeople.basis).toContain("0 people");
});
