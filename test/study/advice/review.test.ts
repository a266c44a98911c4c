// When a station should stay where it is licensed.
import { beforeAll, describe, expect, it } from "vitest";

import { at, blocking, classD, row } from "../../helpers/fixtures.js";
import { studyOne } from "../../helpers/study.js";

const on250 = (fields = {}) => classD({ channel: 250, ...fields });
const near = (fields) => row({ ...at(10), ...fields });

it.each([
  [[{}], "primary", "move"],
  [[{ channel: 251, directional: "Y", ...at(20) }], "pattern-unknown", "review"],
  [[{ directional: "Y", ...at(5) }], "primary", "move"],
  [[{ service: "FX", erp_kw: 0.25, directional: "Y" }], "secondary", "review"],
  [[{ channel: 253, service: "FX" }], "adjacent", "review"],
  [[{ call: "DWWQZ" }], "deleted", "review"],
  [[{ call: "DDK209EM", service: "FX" }, { channel: 252 }], "adjacent", "review"],
  [[{ channel: 252 }, { channel: 249 }], "primary", "move"],
])("against %j the present conflict is %s, and the action %s", async (others, presentConflict, action) => {
  const answer = await studyOne([on250(), ...others.map(near)]);
  expect(answer).toMatchObject({
    presentConflict,
    action,
    outcome: "commercial",
    reviewReasons: action === "move" ? [] : ["licensed-overlap"],
  });
  expect(answer.advice).toMatch(action === "move" ? /^Apply now for/ : /^Stay on channel 250/);
});

it.each([[{ status: "CP" }], [{ channel: 210 }]])("moves a station with %j all the same", async (own) => {
  const subject = on250(own);
  expect(await studyOne([subject, near({ channel: subject.channel + 2 })])).toMatchObject({
    presentConflict: "adjacent",
    action: "move",
  });
});

it("does not tell a deleted station to keep its channel", async () => {
  expect(await studyOne([on250({ call: "DWCCX" })])).toMatchObject({
    action: "review",
    reviewReasons: ["deleted"],
    chosen: { channel: 250 },
  });
});

describe("with no compliant channel", () => {
  let answer;
  beforeAll(
    async () => void (answer = await studyOne([classD({ call: "KAAA", channel: 206 }), ...blocking(201, 300)])),
  );

  it("says to stay, and asks for no waiver", () => {
    expect(answer.advice).toMatch(/^Stay on channel 206 .*No channel is free to move to/);
    expect(answer.advice).not.toMatch(/waiver (to stay|on channel 206)/);
    expect(answer.basis).toMatch(/KAAA applies for no change .* channel 206.*overlaps .*two channels away/);
  });

  it("still picks a reserved channel, among the waiver candidates", () => {
    // The blockers are on 204, 211 and 218.
    const candidates = [201, 202, 206, 207, 208, 209, 213, 214, 215, 216, 220].map(answer.on);
    expect(candidates).toContain(answer.leastPreclusive);
    expect(Math.round(answer.leastPreclusive.preclusion.preclusionKm2)).toBe(
      Math.min(...candidates.map(({ preclusion }) => Math.round(preclusion.preclusionKm2))),
    );
  });

  it("says why there is no remedy", () => {
    // A Class A's contour reaches 28.3 km, and the blockers stand 2 km away.
    expect([answer.remedies, answer.study.remedies.whyNone]).toEqual([
      [],
      expect.stringMatching(/inside a protected contour on every channel, the nearest edge is 26\.3 km away/),
    ]);
  });
});
