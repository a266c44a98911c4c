// Writes the engineering exhibit of §73.512(a), for a facility or for each proposal.
import { renameSync } from "node:fs";
import { join } from "node:path";
import type { Station } from "../../radio/station.js";
import type { Problem } from "../../read/problems.js";
import { localTable, readSources } from "../../read/sources.js";
import { terrainProblems } from "../../read/terrain/fit.js";
import { fileStemOf } from "../../report/file-names.js";
import type { UnfitReason } from "../../rules/checks/unfit-reasons.js";
import { stepOf } from "../../study/channels/ranking.js";
import { type Filing, filingOf } from "../../study/filing.js";
import { SubjectStudies } from "../../study/subject.js";
import { Population } from "../../study/table/population.js";
import type { Hooks } from "../../support/hooks.js";
import { StagingFolder, writing } from "../../write/staging-folder.js";
import { gapFinder } from "../gaps.js";
import { methodOf } from "../study/options.js";
import { prepareFor } from "../study/prepare.js";
import { factsOf } from "../study/record.js";
import { type ExhibitOptions, exhibitSettingsOf } from "./options.js";
import { wantedExhibits } from "./wanted.js";

export interface WrittenExhibit {
  path: string;
  /** The facility, on the exhibit's channel. */
  station: Station;
  /** Whether its pages are marked DRAFT. */
  isDraft: boolean;
  /** Those that were not accepted. */
  unfitReasons: UnfitReason[];
  /** Such as "73.509(b)". An exhibit for a waiver fails that rule, and need not be a draft. */
  failedRules: string[];
  /** A channel that is free in an earlier step of §73.512(a), which the FCC would expect instead. */
  preferredChannel: number | null;
}

function writtenAs(
  path: string,
  { proposed, draftReasons, unfit, failedRules, answer, result }: Filing,
): WrittenExhibit {
  const [best] = answer.study.channels;
  const isPreferred =
    best.verdict === "pass" && (result.verdict !== "pass" || stepOf(best.channel) < stepOf(result.channel));
  return {
    path,
    station: proposed.station,
    isDraft: draftReasons.length > 0,
    unfitReasons: unfit,
    failedRules,
    preferredChannel: isPreferred ? best.channel : null,
  };
}

/**
 * One PDF for the facility, or for each proposal. Each comes into place whole, or not at all.
 *
 * @example const { exhibits } = await exhibit({ stations: ["fm.txt", "tv.txt"], terrain: ["srtm"], facility: "WXYZ" });
 * @throws UsageError for bad options; InputError for an unknown facility, or a file that cannot be read or written.
 */
export async function exhibit(
  options: ExhibitOptions,
  { signal, onProgress }: Hooks = {},
): Promise<{ exhibits: WrittenExhibit[]; problems: Problem[] }> {
  const settings = exhibitSettingsOf(options);
  const { study, out, accept } = settings;
  const sources = await readSources(study, "FM");
  const wanted = await wantedExhibits(sources, settings);
  const prepared = await prepareFor(
    wanted.flatMap(({ station, existing }) => [station, existing ?? station]),
    sources,
    study,
  );
  const { table, keep } = localTable(prepared.table, sources);
  const studies = new SubjectStudies(
    table,
    prepared.population && new Population(prepared.population),
    methodOf(study),
  );
  const gapsAround = gapFinder(prepared.stations, study);
  const facts = factsOf(study, prepared, new Date(), 0);
  // The PDF library is slow to load, and nothing else needs it.
  const { exhibitPdf } = await import("../../report/exhibit/document.js");

  const exhibits: WrittenExhibit[] = [];
  let staging: StagingFolder | undefined;
  try {
    for (const [i, { station, existing, channel, line }] of wanted.entries()) {
      const [subject, today] = prepared.subjects.slice(2 * i, 2 * i + 2);
      const gapsOf = (needsTv: boolean): string[] => gapsAround(station, needsTv);
      const filing = await filingOf(studies, { subject, existingRow: existing && today.row, channel, gapsOf, accept });
      const name = `${fileStemOf(station)}-${filing.result.channel}${line === undefined ? "" : `-line-${line}`}.pdf`;
      const pdf = await exhibitPdf(filing, facts);
      signal?.throwIfAborted();
      await (staging ??= await StagingFolder.open(out)).write(name, pdf);
      await writing(join(out, name), () => renameSync(join(staging!.dir, name), join(out, name)));
      exhibits.push(writtenAs(join(out, name), filing));
      onProgress?.("Writing exhibits", i + 1, wanted.length);
    }
  } finally {
    await staging?.discard();
    keep();
  }
  return {
    exhibits,
    problems: [...sources.problems, ...terrainProblems(prepared.table, sources.tiles, study.terrain)],
  };
}
