import { expect, it } from "vitest";
import { memoryOf, recalled } from "../../../pipeline/read/terrain/memory.js";

it("keeps what was used last within its size, and the newest however large", async () => {
  const made = [];
  const memory = memoryOf<string, { bytes: number }>(2, ({ bytes }) => bytes);
  for (const key of "abacab") await recalled(memory, key, () => (made.push(key), { bytes: 1 }));
  expect([made.join(""), memory.calculatedSize]).toEqual(["abcb", 2]);
  await recalled(memory, "large", () => ({ bytes: 9 }));
  expect([...memory.keys()]).toEqual(["large"]);
});
