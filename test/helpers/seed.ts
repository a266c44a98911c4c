import fc from "fast-check";

fc.configureGlobal({ seed: 73512, numRuns: 200 });
