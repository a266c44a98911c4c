import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers/promises";
import { afterEach, expect, it, vi } from "vitest";
import { renaming } from "../../pipeline/write/renaming.js";

function failing(code, times) {
  vi.spyOn(timers, "setTimeout").mockResolvedValue(undefined);
  const rename = vi
    .spyOn(fs, "renameSync")
    .mockClear()
    .mockImplementation(() => {
      if (rename.mock.calls.length <= times) throw Object.assign(new Error(code), { code });
    });
  syncBuiltinESMExports();
  return rename;
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

it.each(["EPERM", "EBUSY", "EACCES"])("outlasts a passing %s", async (code) => {
  const rename = failing(code, 3);
  await renaming("a", "b");
  expect(rename).toHaveBeenCalledTimes(4);
});

it("gives up on one that lasts, and at once on any other error", async () => {
  failing("EPERM", Infinity);
  await expect(renaming("a", "b")).rejects.toThrow("EPERM");
  const rename = failing("ENOSPC", 1);
  await expect(renaming("a", "b")).rejects.toThrow("ENOSPC");
  expect(rename).toHaveBeenCalledTimes(1);
});
