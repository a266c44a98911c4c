// The options that several commands share.
import { type Edition, EDITIONS } from "../rules/prohibited-overlap.js";
import { inGroup, type Specs } from "../support/options.js";

/** The data that contours are drawn from. */
export interface SourceOptions {
  /** Station CSVs or workbooks, FM Query text and TV Query text. */
  stations?: string[];
  /** Files or folders of terrain. */
  terrain?: string[];
  /** The FCC's service contour file. */
  contours?: string;
  /** A folder that keeps ground profiles between runs. A study has one in its output folder unless this is false. */
  cache?: string | false;
}

export interface RuleOptions extends SourceOptions {
  rules?: Edition;
  protectPending?: boolean;
  /** Centers of population. */
  population?: string;
  /** Vouches that the stations, and the people of any population file, are all that there are, so that nothing is `thin-data`. */
  assumeComplete?: boolean;
}

export const SOURCE_SPECS: Specs<SourceOptions> = inGroup("Inputs", {
  stations: { kind: "paths", help: "Station CSVs or workbooks, FM Query text, TV Query text" },
  terrain: { kind: "paths", help: "Files or folders of SRTM, DTED, GeoTIFF, BIL, grid or Terrarium terrain" },
  contours: { kind: "path", help: "The FCC's service contour file, zipped or not" },
  cache: { kind: "path", canBeOff: true, help: "Folder that keeps ground profiles between runs" },
});

export const RULE_SPECS: Specs<RuleOptions> = {
  ...SOURCE_SPECS,
  population: { group: "Inputs", kind: "path", help: "The Census Bureau's centers of population" },
  ...inGroup("Method", {
    rules: { kind: "text", choices: EDITIONS, default: "2022", help: "Edition of the 73.509(b) table" },
    protectPending: { kind: "flag", default: false, help: "Protect pending applications too" },
    assumeComplete: {
      kind: "flag",
      default: false,
      help: "Vouch that the station list and any population file are whole, so that nothing is thin-data",
    },
  }),
};
