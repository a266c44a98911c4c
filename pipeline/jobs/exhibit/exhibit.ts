// Writes the engineering exhibit of §73.512(a): for a facility, for each proposal, or for every filing.
import { join } from "node:path";
import { nameOf } from "../../radio/station.js";
import { dataDatesOf } from "../../read/downloads.js";
import { type Problem, problemAt } from "../../read/problems.js";
import type { ExhibitFile, ExhibitSummary } from "../../report/exhibit/exhibit-file.js";
import type { Judgment } from "../../study/results.js";
import { causeOf, InputError } from "../../support/errors.js";
import type { Hooks } from "../../support/hooks.js";
import { renaming } from "../../write/renaming.js";
import { StagingFolder, writing } from "../../write/staging-folder.js";
import { inputProblems } from "../late-problems.js";
import { factsOf } from "../study/record.js";
import { type ExhibitOptions, exhibitSettingsOf } from "./options.js";
import { exhibitBatch, type WantedExhibit } from "./orders.js";

export interface WrittenExhibit extends ExhibitSummary {
  path: string;
}

/**
 * Each PDF comes into place whole, or not at all. Among several, one that cannot be made is listed in `problems`.
 *
 * @example const { exhibits } = await exhibit({ stations: ["fm.txt", "tv.txt"], terrain: ["srtm"], facility: "WXYZ" });
 * @throws UsageError for bad options; InputError for an unknown facility, or a file that cannot be read or written.
 */
export async function exhibit(
  options: ExhibitOptions,
  hooks: Hooks = {},
): Promise<{ exhibits: WrittenExhibit[]; problems: Problem[] }> {
  const settings = exhibitSettingsOf(options);
  const { study, out, accept } = settings;
  const { prepared, workers, orders } = await exhibitBatch(settings, hooks);

  const written: (WrittenExhibit | undefined)[] = [];
  const judgments: Judgment[] = [];
  let staging: StagingFolder | undefined;
  try {
    const wanted = await orders();
    const run = { ...factsOf(study, prepared, new Date(), 0), dataDates: dataDatesOf(prepared.sources.inputs) };
    if (wanted.length > 0) staging = await StagingFolder.open(out);

    async function place(
      made: ExhibitFile | { failure: string },
      { fileName }: WantedExhibit,
    ): Promise<WrittenExhibit> {
      if ("failure" in made) throw new InputError(made.failure);
      const path = join(out, fileName);
      await staging!.write(fileName, made.pdf);
      await writing(path, () => renaming(join(staging!.dir, fileName), path));
      judgments.push(made.judgment);
      return { path, ...made.summary };
    }
    await workers.run(
      "exhibit",
      "Writing exhibits",
      wanted.map((order) => ({ ...order, accept, run })),
      async (made, i) => {
        written[i] = await place(made, wanted[i]).catch((error: unknown) => {
          if (wanted.length === 1) throw error;
          const { station, origin } = wanted[i];
          prepared.sources.problems.push(
            problemAt("error", origin, "", `${nameOf(station)} has no exhibit: ${causeOf(error)}`),
          );
          return undefined;
        });
      },
    );
  } finally {
    await workers.close();
    await staging?.discard();
  }
  return { exhibits: written.filter((one) => !!one), problems: inputProblems(prepared, judgments, study) };
}
