// npm run counts -- FILE...: rewrites the built-in counts from a whole national list, TV channel 6 included.
import { writeFileSync } from "node:fs";
import { readSources } from "../pipeline/read/sources.js";
import { isProtected } from "../pipeline/rules/records.js";
import { tallyOf, tallyText } from "../pipeline/study/table/tally.js";

const { records } = await readSources({ stations: process.argv.slice(2) }, "FM");
const text = tallyText(tallyOf(records.filter((record) => isProtected(record, false))));
writeFileSync(
  new URL("../pipeline/study/table/national-counts.ts", import.meta.url),
  `// How many facilities the FCC lists by region, service, class and channel range; see tally.ts for the form.
// Written by \`npm run counts\`.

export const NATIONAL_COUNTS: string = \`
${text}
\`;
`,
);
