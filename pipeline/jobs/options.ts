// The options that several commands share.
import { INPUT_SPECS, type InputOptions } from "../read/inputs.js";
import { METHOD_SPECS, type MethodOptions } from "../study/method.js";
import type { Specs } from "../support/options.js";

/** The options that name the data from which contours are drawn. */
export interface SourceOptions extends Pick<InputOptions, "stations" | "terrain" | "contours"> {
  /** A folder that keeps ground profiles between runs. A study has one in its output folder unless this is false. */
  cache?: string | false;
}

/** Every option that a proposal's judgment depends on. */
export interface RuleOptions extends SourceOptions, InputOptions, MethodOptions {}

const { stations, terrain, contours } = INPUT_SPECS;

export const SOURCE_SPECS: Specs<SourceOptions> = {
  stations,
  terrain,
  contours,
  cache: { group: "Inputs", kind: "path", canBeOff: true, help: "Folder that keeps ground profiles between runs" },
};

export const RULE_SPECS: Specs<RuleOptions> = { ...INPUT_SPECS, ...SOURCE_SPECS, ...METHOD_SPECS };
