import { expect, it } from "vitest";
import { Recent } from "../../pipeline/support/collections.js";

it("keeps what was used last, within its size", async () => {
  const made = [];
  const recent = new Recent(2, () => 1);
  for (const key of "abacab") await recent.get(key, () => made.push(key));
  expect([made.join(""), recent.size]).toEqual(["abcb", 2]);
});
