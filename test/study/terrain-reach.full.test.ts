// Fetch chooses tiles with no study. Here the study runs beside it, and every site whose ground it asks for is noted.
import { beforeAll, describe, expect, it } from "vitest";
import { sitesNeeded } from "../../pipeline/fetch/subjects.js";
import { coarseTiles, fineTiles } from "../../pipeline/fetch/tile-sets.js";
import { prepareFor } from "../../pipeline/jobs/prepare.js";
import { settingsOf } from "../../pipeline/jobs/study/options.js";
import { dueSubjects } from "../../pipeline/jobs/study/prepare.js";
import { readSources } from "../../pipeline/read/sources.js";
import { GroundProfiles } from "../../pipeline/read/terrain/profiles.js";
import { methodOf } from "../../pipeline/study/method.js";
import { StudiedFacility } from "../../pipeline/study/proposal/studied-facility.js";
import { allocationOf } from "../../pipeline/study/scenes/allocation.js";
import { studyContext, studySubject } from "../../pipeline/study/subject.js";
import { StationTable } from "../../pipeline/study/table/station-table.js";
import { data, hasData, NATIONAL } from "../helpers/data.js";

const [fine, coarse] = [fineTiles({ terrainUrl: "" }), coarseTiles({ coarseTerrainUrl: "" })];
const tilesOf = (set, sites) => set.tilesUnder([...sites]).map(({ label }) => label);
const lacking = (needed, fetched) => needed.filter((tile) => !fetched.includes(tile));

describe.skipIf(!hasData)("the tiles that fetch chooses", () => {
  const settings = settingsOf({ stations: NATIONAL, terrain: [data("terrain/dted0")], cache: false });
  let sources, all, ground;
  beforeAll(async () => {
    sources = await readSources(settings, "FM");
    all = (await dueSubjects(sources, settings)).due;
    ground = new GroundProfiles(sources.tiles, null);
  });

  /** Each call has a table of its own, which has asked for no ground yet. */
  async function compared(requests) {
    const { table, overlays, survey, subjects } = await prepareFor(requests, sources, settings);
    const asked = new Set();
    const at = (site) => (asked.add(site), ground.at(site));
    const context = studyContext(new StationTable(table, { at }), { overlays, survey }, methodOf(settings));
    const studies = [];
    for (const subject of subjects) studies.push(await studySubject(context, subject));
    const needed = { fine: tilesOf(fine, asked) };
    for (const [i, { study }] of studies.entries()) {
      const { result } = study.plan.proposal;
      await allocationOf(context, (await StudiedFacility.of(context, subjects[i])).transmitter, result);
    }
    needed.coarse = tilesOf(coarse, asked);
    const fetched = {
      fine: tilesOf(fine, await sitesNeeded({ sources, requests }, false)),
      coarse: tilesOf(coarse, await sitesNeeded({ sources, requests }, true)),
    };
    expect([
      needed.fine.length > 0,
      lacking(needed.fine, fetched.fine),
      lacking(needed.coarse, fetched.coarse),
    ]).toEqual([true, [], []]);
    return { needed, fetched };
  }

  it("serve the national study and its exhibits, with at most a quarter more fine tiles than it needs", async () => {
    const { needed, fetched } = await compared(all);
    expect(fetched.fine.length).toBeLessThanOrEqual(1.25 * needed.fine.length);
  });

  // One in the Alaskan bush, one among mountains, one in a city, and one that needs remedies.
  it.each(["KSKO-FM", "KXRY", "WRBB", "WHHS"])("serve a renewals file of %s alone", async (call) => {
    await compared([all.find(({ station }) => station.call === call)]);
  });
});
