import { exhibit, type WrittenExhibit } from "../jobs/exhibit/exhibit.js";
import { EXHIBIT_SPECS, type ExhibitOptions } from "../jobs/exhibit/options.js";
import { nameOf } from "../radio/station.js";
import { WAIVER_RECORD } from "../rules/waiver.js";
import { unfitText } from "../study/advice/fitness.js";
import { listed } from "../support/wording.js";
import { type Command, EXIT, hasErrors, tellPressing } from "./command.js";
import { interruption } from "./interrupt.js";
import { print, tell } from "./output.js";

function remarksOn({ station, isDraft, unfitReasons, failedRules, preferredChannel }: WrittenExhibit): string[] {
  const name = `${nameOf(station)} on channel ${station.channel}`;
  return [
    ...unfitReasons.map((reason) => `${name} is not fit to file (${reason}): ${unfitText(reason)}`),
    ...(failedRules.length > 0
      ? [
          `${name} fails ${listed(failedRules)}${isDraft ? "" : `, so its exhibit supports a waiver request. ${WAIVER_RECORD}`}`,
        ]
      : []),
    ...(preferredChannel ? [`${name}: channel ${preferredChannel} is free, and 73.512(a) prefers it`] : []),
    ...(isDraft
      ? [
          `${name}: the exhibit is marked DRAFT${failedRules.length === 0 ? "; mend the reasons, or answer for them with --accept" : ""}`,
        ]
      : []),
  ];
}

export const exhibitCommand: Command<ExhibitOptions> = {
  name: "exhibit",
  summary: "Write the engineering exhibit of 47 CFR 73.512(a), as a PDF",
  specs: EXHIBIT_SPECS,
  readsStudyConfig: true,
  examples: [
    ["--facility DEMO-MOVE", "For a station of the bundled sample"],
    ["--config inputs/downloads/study.json --facility WXYZ", "For a station's best channel, from what fetch brought"],
    ["--config inputs/downloads/study.json --proposals outputs/latest/remedies.csv", "For each remedy"],
  ],
  async run(options, quiet) {
    if (!options.stations && !quiet)
      tell("No --stations given, so this uses the bundled sample. Its stations and its ground are invented.");
    const { exhibits, problems } = await exhibit(options, { signal: interruption() });
    tellPressing(problems, quiet);
    for (const remark of quiet ? [] : exhibits.flatMap(remarksOn)) tell(`warning: ${remark}`);
    await print(exhibits.map(({ path }) => `${path}\n`).join(""));
    if (exhibits.length === 0) return EXIT.failed;
    if (exhibits.some(({ failedRules }) => failedRules.length > 0)) return EXIT.ruleFailed;
    return hasErrors(problems) ? EXIT.partial : EXIT.done;
  },
};
