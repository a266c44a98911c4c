import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Each layer may import only those before it, and none of them touches files, the clock or the console.
const LAYERS = ["geo", "radio", "rules", "study"];
const EDGES = ["read", "write", "fetch", "cli", "workers"];

export default defineConfig(
  { ignores: ["dist", "outputs", "inputs"] },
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
  LAYERS.map((layer, depth) => ({
    files: [`pipeline/${layer}/**/*.ts`],
    rules: {
      "no-restricted-globals": ["error", "console", "process", "Date"],
      "no-restricted-imports": [
        "error",
        { patterns: [...LAYERS.slice(depth + 1), ...EDGES].map((folder) => `**/${folder}/*`) },
      ],
    },
  })),
);
