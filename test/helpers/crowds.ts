// Seeded batches of Class D stations that compete for a few channels.
import fc from "fast-check";
import { at, blocking, classD, farTv, row } from "./fixtures.js";

/** Every channel but these is blocked for all of them. */
const GAPS = [
  [249, 249],
  [272, 274],
];
const OPEN = [205, 207, 212, 214, 249, 272, 273, 274];

const place = fc.record({ east: fc.integer({ min: -9, max: 9 }), north: fc.integer({ min: -9, max: 9 }) });
const subject = fc.record({
  place,
  channel: fc.constantFrom(...OPEN, 226, 254, 283),
  erp_kw: fc.constantFrom(0.003, 0.01, 0.05),
  status: fc.constantFrom("LIC", "LIC", "LIC", "CP"),
  filed: fc.option(fc.record({ status: fc.constantFrom("CP", "APP"), channel: fc.constantFrom(...OPEN) }), { freq: 2 }),
});
const neighbor = fc.record({
  km: fc.integer({ min: 12, max: 44 }),
  side: fc.constantFrom(-1, 1),
  channel: fc.constantFrom(...OPEN),
  status: fc.constantFrom("LIC", "CP", "APP"),
  service: fc.constantFrom("FM", "FM", "FX"),
});

/** Station rows. The subjects have the facility ids 1, 2 and so on, and the call signs KDA, KDB and so on. */
export const crowd = fc
  .record({
    subjects: fc.array(subject, { minLength: 2, maxLength: 5 }),
    neighbors: fc.array(neighbor, { maxLength: 5 }),
    blocksReserved: fc.boolean(),
  })
  .map(({ subjects, neighbors, blocksReserved }) => [
    ...subjects.flatMap(({ place: { east, north }, filed, ...fields }, i) => {
      const own = classD({ ...fields, facility_id: i + 1, call: `KD${"ABCDE"[i]}`, ...at(east, north) });
      return filed && own.status === "LIC" ? [own, { ...own, ...filed }] : [own];
    }),
    ...neighbors.map(({ km, side, ...fields }) => row({ ...fields, ...at(side * km, 3) })),
    ...blocking(blocksReserved ? 200 : 221, GAPS[0][0] - 1),
    ...blocking(GAPS[0][1] + 1, GAPS[1][0] - 4).slice(0, 3),
    ...blocking(GAPS[1][1] + 1, 300),
    farTv(),
  ]);
