// Writes report/: the front page here, and each subject's files wherever `render` makes them.
import { facilityKey, facilityOrder, type Station } from "../radio/station.js";
import type { Manifest, RunFacts } from "../read/runs.js";
import { sortedBy } from "../support/collections.js";
import type { RunResults } from "../write/run-files.js";
import type { StagingFolder } from "../write/staging-folder.js";
import { uniqueStems } from "./file-names.js";
import { RUN_CONFIG_FILE, runConfigOf } from "./pages/commands.js";
import type { PageOrder } from "./subject-files.js";

type Render = (orders: PageOrder[], take: (files: Record<string, string>) => Promise<void>) => Promise<void>;

export async function writeReport(
  staging: StagingFolder,
  results: RunResults,
  counts: Manifest["counts"],
  run: RunFacts,
  render: Render,
): Promise<void> {
  const slugs = uniqueStems(
    sortedBy(
      results.recommendations.map(({ station }) => station),
      facilityOrder,
    ),
  );
  const slugOf = ({ station }: { station: Station }): string => slugs.get(facilityKey(station))!;
  const orders = results.recommendations.map((answer) => ({
    station: answer.station,
    answer,
    alerts: results.standingAlerts.filter(({ station }) => facilityKey(station) === facilityKey(answer.station)),
    slug: slugOf(answer),
    run,
  }));
  const pages = render(orders, async (files) => {
    await Promise.all(
      Object.entries(files).map(([name, contents]) => staging.write(`report/subjects/${name}`, contents)),
    );
  });
  const index = import("./pages/index-page.js").then(({ indexPage }) =>
    staging.write(
      "report/index.html",
      indexPage(results, counts, (subject) => `subjects/${slugOf(subject)}.html`, run),
    ),
  );
  const config = runConfigOf(run);
  await Promise.all([pages, index, config && staging.write(RUN_CONFIG_FILE, config)]);
}
