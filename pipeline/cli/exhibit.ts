import { exhibit, type WrittenExhibit } from "../jobs/exhibit/exhibit.js";
import { EXHIBIT_SPECS, type ExhibitOptions } from "../jobs/exhibit/options.js";
import { nameOf } from "../radio/station.js";
import { WAIVER_RECORD } from "../rules/waiver.js";
import { unfitText } from "../study/advice/fitness.js";
import { groupBy } from "../support/collections.js";
import { listed } from "../support/wording.js";
import { type Command, EXIT, hasErrors, tellPressing } from "./command.js";
import { interruption } from "./interrupt.js";
import { print, tell } from "./output.js";
import { Progress } from "./progress.js";

function remarksOn({ station, isDraft, unfitReasons, failedRules, preferredChannel }: WrittenExhibit): string[] {
  const name = `${nameOf(station)} on channel ${station.channel}`;
  const asksWaiver = failedRules.length > 0 && !unfitReasons.includes("fails-rule");
  const cure =
    unfitReasons.length === 0
      ? " until its blanks are filled"
      : unfitReasons.includes("fails-rule")
        ? ""
        : "; mend the reasons, or answer for them with --accept";
  return [
    ...unfitReasons.map((reason) => `${name} is not fit to file (${reason}): ${unfitText(reason)}`),
    failedRules.length > 0 &&
      `${name} fails ${listed(failedRules)}${asksWaiver ? `, so its exhibit supports a waiver request. ${WAIVER_RECORD}` : ""}`,
    preferredChannel !== null && `${name}: channel ${preferredChannel} is free, and 73.512(a) prefers it`,
    isDraft && `${name}: the exhibit is marked DRAFT${cure}`,
  ].filter((remark) => remark !== false);
}

/** The remarks on a whole batch of exhibits, with one line for each reason for a draft. */
function remarksOnAll(exhibits: WrittenExhibit[]): string[] {
  const pairs = exhibits.flatMap(({ station, unfitReasons }) =>
    unfitReasons.map((reason) => ({ reason, name: nameOf(station) })),
  );
  return [...groupBy(pairs, ({ reason }) => reason)].map(
    ([reason, own]) => `marked DRAFT (${reason}): ${listed(own.map(({ name }) => name))}. ${unfitText(reason)}`,
  );
}

function blanksRemark(exhibits: WrittenExhibit[]): string[] {
  const blanks = [
    ...groupBy(
      exhibits.flatMap(({ blanks }) => blanks),
      ({ figure }) => figure,
    ).values(),
  ].map((own) => {
    const [{ figure, column }] = own;
    const notes = [column, exhibits.length > 1 && `in ${own.length} of ${exhibits.length}`].filter(Boolean);
    return notes.length > 0 ? `${figure} (${notes.join(", ")})` : figure;
  });
  return blanks.length > 0
    ? [
        `left blank, and so marked DRAFT: ${blanks.join("; ")}. Fill in those columns of the study's worksheet.csv and give it as --renewals, or add them to the proposals file`,
      ]
    : [];
}

export const exhibitCommand: Command<ExhibitOptions> = {
  name: "exhibit",
  summary: "Write the engineering exhibit of 47 CFR 73.512(a), as a PDF",
  specs: EXHIBIT_SPECS,
  readsStudyConfig: true,
  examples: [
    ["--facility DEMO-MOVE", "For a station of the bundled sample"],
    ["--config inputs/downloads/study.json --facility WXYZ", "For a station's filing, from what fetch brought"],
    ["--config inputs/downloads/study.json --all --renewals clients.csv", "For the filing of each of some stations"],
    ["--config inputs/downloads/study.json --proposals outputs/latest/remedies.csv", "For each remedy"],
  ],
  async run(options, quiet) {
    if (!options.stations && !quiet)
      tell("No --stations given, so this uses the bundled sample. Its stations, ground and boundaries are invented.");
    const progress = new Progress(quiet || !!options.facility);
    const { exhibits, problems } = await exhibit(options, {
      signal: interruption(),
      onProgress: progress.show,
    }).finally(() => progress.stop());
    tellPressing(problems, quiet);
    const remarks = [
      ...(options.all ? remarksOnAll(exhibits) : exhibits.flatMap(remarksOn)),
      ...blanksRemark(exhibits),
    ];
    for (const remark of quiet ? [] : remarks) tell(`warning: ${remark}`);
    await print(exhibits.map(({ path }) => `${path}\n`).join(""));
    if (exhibits.length === 0) return EXIT.failed;
    if (exhibits.some(({ failedRules }) => failedRules.length > 0)) return EXIT.ruleFailed;
    return hasErrors(problems) ? EXIT.partial : EXIT.done;
  },
};
