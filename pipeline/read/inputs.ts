// Every input that can change an answer, declared once. The commands' options and config, the workers' data, the
// manifest, the causes of a change, the pages' commands and the exhibit's credits all come from here.
import { inGroup, type OptionSpec, type Specs } from "../support/options.js";

export interface InputOptions {
  /** Station CSVs or workbooks, FM Query text and TV Query text. */
  stations?: string[];
  /** Files or folders of terrain. */
  terrain?: string[];
  /** The FCC's service contour file. */
  contours?: string;
  /** Centers of population. */
  population?: string;
  /** Files or folders of community boundaries. */
  communities?: string[];
}

interface Input extends OptionSpec {
  /** What an exhibit calls the input. */
  title: string;
  /** The agency that publishes the input. */
  agency?: string;
  /** What `changes.csv` calls the input, where a change in its files may be the cause. Runs store these words. */
  cause?: string;
}

export const INPUTS: Record<keyof InputOptions, Input> = {
  stations: {
    kind: "paths",
    help: "Station CSVs or workbooks, FM Query text, TV Query text",
    title: "Station records",
    agency: "Federal Communications Commission (FCC)",
  },
  terrain: {
    kind: "paths",
    help: "Files or folders of SRTM, DTED, GeoTIFF, BIL, grid or Terrarium terrain",
    title: "Terrain",
  },
  contours: {
    kind: "path",
    help: "The FCC's service contour file, zipped or not",
    title: "Service contours",
    agency: "Federal Communications Commission (FCC)",
    cause: "contour file",
  },
  population: {
    kind: "path",
    help: "The Census Bureau's centers of population",
    title: "Centers of population",
    agency: "US Census Bureau",
    cause: "population file",
  },
  communities: {
    kind: "paths",
    help: "Files or folders of community boundaries: the Census Bureau's shapefiles, or GeoJSON",
    title: "Community boundaries",
    agency: "US Census Bureau",
    cause: "community boundaries",
  },
};

export const INPUT_SPECS: Specs<InputOptions> = inGroup("Inputs", INPUTS);
