// Reads vitest's JSON report, and fails unless the tests on real data ran and no test was skipped.
import { readFileSync } from "node:fs";

const { testResults } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const tests = testResults.flatMap(({ name, assertionResults }) =>
  assertionResults.map((test) => ({ ...test, file: name })),
);
const skipped = tests.filter(({ status }) => status !== "passed");
const onRealData = tests.filter(({ file, status }) => file.includes("real-data") && status === "passed");

if (skipped.length > 0 || onRealData.length === 0) {
  console.error(
    `The real data are here, but ${onRealData.length} tests of real-data ran, and ${skipped.length} tests did not.`,
  );
  for (const { fullName } of skipped.slice(0, 10)) console.error(`  ${fullName}`);
  process.exitCode = 1;
}
