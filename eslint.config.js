import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// These touch no user file, clock or console.
const PURE = ["geo", "radio", "rules", "study"];

export default defineConfig(
  { ignores: ["dist", "outputs", "inputs", "test/stored", ".stryker-tmp"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["pipeline/**/*.ts", "workers/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
    },
  },
  {
    files: PURE.map((layer) => `pipeline/${layer}/**/*.ts`),
    rules: { "no-restricted-globals": ["error", "console", "process", "Date"] },
  },
);
