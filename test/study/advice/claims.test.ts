// Each count, channel and station that a basis or an advice names must be what the CSVs beside it show.
import fc from "fast-check";
import { expect, it } from "vitest";
import { range } from "../../../pipeline/support/collections.js";
import { study } from "../../../pipeline/jobs/study/study.js";
import { crowd } from "../../helpers/crowds.js";
import { at, blocking, classD, farTv, csvFile, row, scratch, tablesIn } from "../../helpers/fixtures.js";

const isCommercial = ({ channel }) => channel > 220;
const isReserved = ({ channel }) => channel > 200 && channel <= 220;
const passes = ({ verdict }) => verdict === "pass";
const APART = ["on the same channel", "on the next channel", "two channels away", "three channels away"];

/** For each kind of sentence, the test of its figures. */
const claimsOf = (answer, channels, conflicts, answers) => {
  const on = (channel) => channels.find((one) => one.channel === channel);
  const filing = on(answer.filing_channel);
  const leastOf = (rows) => Math.min(...rows.map((one) => Math.round(one.preclusion_km2)));
  return {
    proposal: [
      /^\w+ (?:applies for no change|proposes to move from its \w+ channel (\d+)).* channel (\d+) \(([\d.]+) MHz\)/,
      (from, to, mhz) => {
        expect([to, Number(mhz)]).toEqual([filing.channel, Number(filing.frequency_mhz)]);
        if (from) expect(from).toBe(answer.present_channel);
      },
    ],
    count: [
      /\(a\)\([13]\), (all|none|\d+)(?: of the)? (\d+) (\w+) channels (?:is|are) free/,
      (free, all, band) => {
        const rows = channels.filter(band === "commercial" ? isCommercial : isReserved);
        expect([{ all: rows.length, none: 0 }[free] ?? Number(free), Number(all)]).toEqual([
          rows.filter(passes).length,
          rows.length,
        ]);
      },
    ],
    channel200: [
      /\(a\)\(2\), channel 200 is (free|not open)(.*)/,
      (word, rest) => {
        expect(on("200").verdict).toBe(word === "free" ? "pass" : "fail");
        const blockers = conflicts.filter(({ channel }) => channel === "200").map((one) => one.other_call);
        for (const [, call] of rest.matchAll(/(\w+) \(channel/g)) expect(blockers).toContain(call);
      },
    ],
    least: [
      /^Channel (\d+) (?:precludes least|ties for the least).*, (?:among|in a comparison of) (.*)/,
      (channel, among) => {
        expect(channel).toBe(answer.least_preclusive_channel);
        const [, count] = /^the (\d+) reserved channels that are free/.exec(among) ?? [];
        const free = channels.filter(isReserved).filter(passes);
        if (count) expect([Number(count), leastOf([on(channel)])]).toEqual([free.length, leastOf(free)]);
      },
    ],
    only: [
      /^Channel (\d+) is the only (remaining )?reserved channel that (is free|overlaps only)/,
      (channel, remaining, kind) => {
        const fits = kind === "is free" ? passes : (one) => one.waiver_radius_m !== "";
        const all = channels.filter(isReserved).filter(fits);
        expect(remaining ? all.filter((one) => one.channel === channel) : all).toEqual([on(channel)]);
      },
    ],
    noneUsable: [
      /^Every reserved channel overlaps a station on the same or the next channel/,
      () => {
        const blocked = conflicts.filter((one) => isReserved(one) && Math.abs(one.channel - one.other_channel) <= 1);
        expect(new Set(blocked.map(({ channel }) => channel)).size).toBe(20);
      },
    ],
    tieBreak: [
      /^Channel (\d+) comes first among the channels that tie/,
      (channel) => {
        const tied = channels.filter((one) => isReserved(one) && leastOf([one]) === leastOf([on(channel)]));
        expect(tied.length).toBeGreaterThan(1);
      },
    ],
    harm: [
      /^Channel (\d+) precludes ([\d,.]+) sq km for new stations and ([\d,.]+) sq km/,
      (channel, ...areas) =>
        expect([channel, ...areas.map((km2) => Number(km2.replaceAll(",", "")))]).toEqual([
          filing.channel,
          Number(filing.new_station_km2),
          Number(filing.power_increase_km2),
        ]),
    ],
    rival: [
      /conflicts with another Class D station(.*)/,
      (rest) => {
        for (const [, call, channel] of rest.matchAll(/(\w+) (?:is to propose|stays on) channel (\d+)/g)) {
          const rival = answers.find((one) => one.call === call);
          expect(rival.filing_channel || rival.present_channel).toBe(channel);
        }
      },
    ],
    pending: [
      /would overlap a pending application/,
      () => expect(channels.filter(passes).some(({ caveats }) => caveats.includes("pending-conflict"))).toBe(true),
    ],
    passedOver: [
      /^Channel (\d+) is free of prohibited overlap, and is not proposed/,
      (channel) => expect([on(channel).verdict, filing.verdict]).toEqual(["pass", "fail"]),
    ],
    clearance: [
      /^On channel (\d+) the facility clears (?:.* that of (\w+) .* by|.* at least) ([\d.]+) km/,
      (channel, call = "", km) =>
        expect([channel, "pass", call, Number(km)]).toEqual([
          filing.channel,
          filing.verdict,
          filing.limiting_call,
          Number(filing.margin_km),
        ]),
    ],
    overlap: [
      /^On channel (\d+) the facility overlaps (\w+) \(channel (\d+)\), (.*), by ([\d.]+) km/,
      (channel, call, theirs, kind, km) => {
        const rows = conflicts.filter((one) => one.channel === channel && one.other_call === call);
        const deepestKm = Math.min(...rows.filter((one) => one.other_channel === theirs).map((one) => one.margin_km));
        expect([channel, -km, kind]).toEqual([
          filing.channel,
          deepestKm,
          expect.stringContaining(APART[Math.abs(channel - theirs)]),
        ]);
      },
    ],
  };
};

/** More of the band is blocked in some, so that they reach steps 2 and 3. */
const walls = fc.constantFrom(
  [],
  blocking(243, 280),
  [...blocking(243, 280), row({ channel: 201, ...at(-15) })],
  [...blocking(243, 280), row({ channel: 202, ...at(-15) }), row({ channel: 217, erp_kw: 0.1, ...at(25) })],
);

/** Lists that reach the sentences which a drawn crowd seldom does. */
const own = classD({ call: "KOWN", channel: 210 });
const wallsUpTo = (last) => [
  ...blocking(200, last).map((one) => ({ ...one, channel: Math.min(one.channel, last - 3) })),
  ...blocking(221, 300),
  farTv(),
];
const RARE = [
  [[own], [...wallsUpTo(219)]],
  [[own], [...range(67, 73).map((i) => row({ channel: 3 * i, ...at(2) })), ...blocking(221, 300), farTv()]],
  [
    [own],
    [
      ...blocking(221, 248),
      ...blocking(250, 300),
      row({ channel: 249, status: "APP", ...at(10) }),
      row({ ...own, status: "CP", channel: 205 }),
      farTv(),
    ],
  ],
  [
    [own, classD({ call: "KTWO", channel: 205, ...at(1) })],
    [...blocking(221, 248), ...blocking(250, 300), farTv()],
  ],
  [[{ ...own, channel: 250 }], [row({ channel: 252, ...at(10) })]],
];

it("says nothing that its tables do not show", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(crowd, walls, async (rows, wall) => {
      const out = scratch();
      await study({ stations: [csvFile([...rows, ...wall])], out, report: false, assumeComplete: true });
      const { recommendations, channels, conflicts } = tablesIn(out);
      for (const answer of recommendations) {
        expect(answer.advice.split(" ").length).toBeLessThanOrEqual(70);
        if (answer.situation === "no-filing") continue;

        expect(/channel (\d+)/.exec(answer.advice)[1]).toBe(answer.filing_channel);
        for (const threat of answer.threats.split(" ")) expect(answer.advice).toContain(threat);
        for (const [, channel] of answer.advice.matchAll(/backup (?:is|ready:) channel (\d+)/g))
          expect(channel).toBe(answer.backup_channel);

        const isOwn = ({ facility_id }) => facility_id === answer.facility_id;
        const claims = Object.entries(
          claimsOf(answer, channels.filter(isOwn), conflicts.filter(isOwn), recommendations),
        );
        const kinds = answer.basis.split(/(?<=\.) (?=[A-Z])/).map((sentence) => {
          expect(sentence.split(" ").length).toBeLessThanOrEqual(35);
          const claim = claims.find(([, [pattern]]) => pattern.test(sentence));
          expect(claim, `nothing tests "${sentence}"`).toBeDefined();
          const [kind, [pattern, test]] = claim;
          test(...pattern.exec(sentence).slice(1));
          seen.add(kind);
          return kind;
        });

        // Each step is there if the filing reaches it, and only then.
        const channel = Number(answer.filing_channel);
        expect(kinds.filter((kind) => ["count", "channel200"].includes(kind))).toEqual(
          ["count", "channel200", "count"].slice(0, channel > 220 ? 1 : channel === 200 ? 2 : 3),
        );
        const overlapped = conflicts.filter((one) => isOwn(one) && one.channel === answer.filing_channel);
        for (const { other_call } of overlapped) expect(answer.basis).toContain(`overlaps ${other_call} `);
      }
    }),
    { numRuns: 30, unbiased: true, examples: RARE },
  );
  expect([...seen].sort()).toEqual(Object.keys(claimsOf({}, [], [], [])).sort());
});
