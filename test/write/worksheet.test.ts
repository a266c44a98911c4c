import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exhibit, study } from "../../pipeline/index.js";
import { at, classD, csvFile, farTv, row, scratch, tablesIn } from "../helpers/fixtures.js";
import { pagesOf } from "../helpers/pdf.js";
import { terrain } from "../helpers/proposals.js";

const stations = [
  csvFile([
    classD({ facility_id: 1, call: "KMOVE", city: "Here", state: "KS", directional: "N" }),
    classD({ facility_id: 2, call: "KSTAY", channel: 280, ...at(20, 20) }),
    row({ channel: 221, ...at(-40) }),
    farTv(),
  ]),
];
const options = { stations, terrain, assumeComplete: true };

async function studied(renewals = undefined) {
  const out = scratch();
  await study({ ...options, renewals, out, report: false });
  return { ...tablesIn(out), path: join(out, "latest/worksheet.csv") };
}

/** The blanks above the certification in each exhibit. */
async function blanks(renewals = undefined) {
  const { exhibits } = await exhibit({ ...options, renewals, all: true, out: scratch() });
  const texts = await Promise.all(exhibits.map(async ({ path }) => (await pagesOf(path)).join(" ")));
  return texts.map((text) => text.slice(0, text.lastIndexOf("Certification")).match(/_{4,}/g)?.length ?? 0);
}

it("copies none of the record's figures, and changes no answer when it is given back unfilled", async () => {
  const first = await studied();
  expect(first.worksheet).toMatchObject([
    { call: "KMOVE", needs: "asr_number antenna_agl_m rcamsl_m erp_horizontal_w erp_vertical_w tpo_w", haat_m: "" },
    { call: "KSTAY", needs: "", erp_w: "" },
  ]);
  const again = await studied(first.path);
  for (const table of ["recommendations", "channels", "worksheet"]) expect(again[table]).toEqual(first[table]);
});

it("leaves a move no blank once it is filled in, and a stay none at all", async () => {
  expect(await blanks()).toEqual([expect.toSatisfy((count) => count >= 6), 0]);
  const [move, stay] = (await studied()).worksheet;
  const figures = {
    asr_number: "none",
    antenna_agl_m: "30",
    rcamsl_m: "530",
    erp_horizontal_w: "10",
    erp_vertical_w: "10",
    tpo_w: "9",
  };
  const filled = csvFile([{ ...move, ...figures }, stay]);
  expect(await blanks(filled)).toEqual([0, 0]);
  expect((await studied(filled)).worksheet[0]).toMatchObject({ ...figures, needs: "" });
});

it("keeps what the user's own file gave, as text", async () => {
  const given = { call: "KMOVE", licensee: "=Trustees", erp_w: "8", ...at(0.5) };
  const first = await studied(csvFile([given]));
  expect(readFileSync(first.path, "utf8")).not.toMatch(/(^|,)"?=/m);
  const again = await studied(first.path);
  expect(first.worksheet).toMatchObject([{ erp_w: "8", longitude: expect.stringMatching(/^-98\.494/) }]);
  expect([again.recommendations, again.worksheet]).toEqual([first.recommendations, first.worksheet]);
});
