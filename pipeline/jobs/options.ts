// The options that several commands share.
import { type Edition, EDITIONS } from "../rules/prohibited-overlap.js";
import type { Specs } from "../support/options.js";

/** The data that contours are drawn from. */
export interface SourceOptions {
  /** Station CSVs or workbooks, FM Query text and TV Query text. */
  stations?: string[];
  /** Files or folders of SRTM, DTED and GeoTIFF. */
  terrain?: string[];
  /** The FCC's service contour file. */
  contours?: string;
}

export interface RuleOptions extends SourceOptions {
  rules?: Edition;
  protectPending?: boolean;
}

export const SOURCE_SPECS: Specs<SourceOptions> = {
  stations: { kind: "paths", help: "Station CSVs or workbooks, FM Query text, TV Query text" },
  terrain: { kind: "paths", help: "Files or folders of SRTM, DTED or GeoTIFF terrain" },
  contours: { kind: "path", help: "The FCC's service contour file, zipped or not" },
};

export const RULE_SPECS: Specs<RuleOptions> = {
  ...SOURCE_SPECS,
  rules: { kind: "text", choices: EDITIONS, default: "2022", help: "Edition of the 73.509(b) table" },
  protectPending: { kind: "flag", default: false, help: "Protect pending applications too" },
};
