// What must hold of any batch. Clashes are worked out here from the contour distances, which are circles without terrain.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distanceKm } from "../../../pipeline/geo/distance.js";
import { contourDistanceKm } from "../../../pipeline/radio/curves.js";
import { crowd } from "../../helpers/crowds.js";
import { at, blocking, classD, farTv } from "../../helpers/fixtures.js";
import { full } from "../../helpers/suite.js";
import { studyRows } from "../../helpers/study.js";

const INTERFERING_DBU = [40, 54, 100, 100];

function interferes(from, to) {
  const fieldDbu = INTERFERING_DBU[Math.abs(from.channel - to.channel)];
  if (!fieldDbu) return false;
  const reachKm = (curve, dbu, { erpKw, haatM }) => contourDistanceKm(curve, dbu, erpKw, haatM);
  return distanceKm(from, to) < reachKm("50_10", fieldDbu, from) + reachKm("50_50", 60, to) - 0.01;
}
const clashes = (one, other) => interferes(one, other) || interferes(other, one);

const isMove = ({ filing, station }) => filing && filing.station.channel !== station.channel;
const decided = (answers) =>
  answers.map(({ station, situation, filing, backup, chosen }) => [
    station.call,
    situation,
    filing?.station.channel,
    backup?.channel,
    chosen?.channel,
  ]);

full().it("settles only filings, keeps backups off every move, and ignores a distant station", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(crowd, async (rows) => {
      const answers = await studyRows(rows);
      for (const own of answers) {
        seen.add(own.situation);
        if (own.caveats.includes("displaced")) seen.add("displaced");
        const others = answers.filter((other) => other !== own && other.filing);
        if (isMove(own) && !own.filed)
          expect(others.filter((other) => clashes(own.filing.station, other.filing.station))).toEqual([]);

        // A pattern's contours are not circles, so this test cannot judge such a backup.
        const built = own.backup && (own.backup.remedy?.station ?? { ...own.station, channel: own.backup.channel });
        if (built && !built.pattern)
          expect(others.filter((other) => isMove(other) && clashes(built, other.filing.station))).toEqual([]);

        // Only where another will really be can it cost this one a channel.
        for (const { channel, by } of own.taken) {
          const rival = answers.find(({ station }) => station.call === by);
          const there = rival.filing?.station ?? rival.station;
          const farther = { ...own.station, erpKw: 1.05 * own.station.erpKw, channel };
          expect(clashes(farther, { ...there, erpKw: 1.05 * there.erpKw })).toBe(true);
        }
      }
      const distant = classD({ facility_id: 99, call: "KFAR", channel: 205, ...at(0, 450) });
      expect(decided((await studyRows([...rows, distant])).slice(0, -1))).toEqual(decided(answers));
    }),
    { numRuns: 25, unbiased: true },
  );
  expect([...seen].sort()).toEqual(["conflict", "displaced", "filed", "move", "no-filing", "stay", "threatened"]);
});

describe("with one commercial channel free", () => {
  const full = [...blocking(221, 248), ...blocking(250, 300), farTv()];

  it("gives it to the station that moves, and not as a backup to one that stays", async () => {
    const [stays, moves] = await studyRows([classD({ channel: 255 }), classD({ channel: 205, ...at(1) }), ...full]);
    expect([stays.situation, stays.filing.station.channel, moves.filing.station.channel]).toEqual(["stay", 255, 249]);
    expect(Math.abs(stays.backup.channel - 249)).toBeGreaterThan(3);
  });

  it("sends the second of two movers to channel 200, and says after whom to file", async () => {
    const pair = [classD({ call: "KONE", channel: 205 }), classD({ channel: 212, ...at(1) })];
    const [first, second] = await studyRows([...pair, ...full]);
    expect([first, second].map(({ filing }) => filing.station.channel)).toEqual([249, 200]);
    expect(second.basis).toContain("KONE is to propose channel 249");
    expect(second.advice).toContain("File after KONE has filed");
  });
});
