import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// Each layer may import only those before it.
const LAYERS = "support geo radio rules study read write report workers jobs fetch cli".split(" ");
// These touch no user file, clock or console.
const PURE = ["geo", "radio", "rules", "study"];
// The same order holds among the rooms of a folder.
const ROOMS = {
  read: ["bytes", "table", "stations", "terrain", "communities"],
  study: [
    "completeness",
    "table",
    "channels",
    "preclusion",
    "proposal",
    "remedies",
    "advice",
    "batch",
    "alerts",
    "scenes",
  ],
  report: ["maps", "rows", "pages", "exhibit"],
};

const folderOf = (layer) => (layer === "workers" ? layer : `pipeline/${layer}`);
const after = (names, name) => names.slice(names.indexOf(name) + 1);

/** Imports are relative, so a folder is known by the `../` that leads to it. */
const barring = (folder, names) => ({
  files: [`${folder}/**/*.ts`],
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: names.map((name) => ({ regex: `^(\\.\\./)+(pipeline/)?${name}/`, message: "See docs/code.md." })) },
    ],
  },
});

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
  LAYERS.slice(0, -1).map((layer) => barring(folderOf(layer), after(LAYERS, layer))),
  Object.entries(ROOMS).flatMap(([layer, rooms]) =>
    rooms.map((room) => barring(`${folderOf(layer)}/${room}`, [...after(LAYERS, layer), ...after(rooms, room)])),
  ),
  {
    files: PURE.map((layer) => `${folderOf(layer)}/**/*.ts`),
    rules: { "no-restricted-globals": ["error", "console", "process", "Date"] },
  },
);
