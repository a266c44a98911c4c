// The options of fetch, with the addresses that it uses unless told otherwise.
import { inGroup, type Specs } from "../support/options.js";
import { listed } from "../support/wording.js";

export interface FetchOptions {
  to?: string;
  /** Any of `contours`, `coarse-terrain`, `terrain`, `population` and `communities`, or `standard` for all but `terrain`. */
  with?: string[];
  /** With terrain or communities: get only what these facilities' studies need. */
  renewals?: string;
  /** Accept a table that is smaller than expected. */
  force?: boolean;
  /** Check and use the files that were saved by hand, in place of downloading them. */
  saved?: boolean;
  /** Seconds of silence after which an attempt is given up. */
  timeout?: number;
  retries?: number;
  /** Seconds before the first retry; each later one waits twice as long. */
  backoff?: number;
  fmUrl?: string;
  tvUrl?: string;
  contoursUrl?: string;
  terrainUrl?: string;
  coarseTerrainUrl?: string;
  populationUrl?: string;
  communitiesUrl?: string;
}

export type FetchSettings = FetchOptions & Required<Omit<FetchOptions, "with" | "renewals">>;

/** The downloads that `--with standard` brings, which are all that a filing needs. */
export const STANDARD = ["contours", "coarse-terrain", "population", "communities"];
export const EXTRAS = ["standard", ...STANDARD, "terrain"];

export const FETCH_SPECS: Specs<FetchOptions> = {
  ...inGroup("What to get", {
    to: { kind: "path", default: "inputs/downloads", help: "Folder for the downloads" },
    with: {
      kind: "texts",
      help: `Also get any of ${EXTRAS.join(",")}; standard is ${listed(STANDARD)}, all that a filing needs`,
    },
    renewals: { kind: "path", help: "Get terrain and communities only for these facilities' studies" },
    force: { kind: "flag", default: false, help: "Accept a table that is smaller than expected" },
    saved: {
      kind: "flag",
      default: false,
      help: "Check and use the files saved by hand, in place of downloading them",
    },
  }),
  ...inGroup("Network", {
    timeout: {
      kind: "number",
      least: 0.01,
      most: 3600,
      default: 120,
      help: "Seconds of silence before giving up an attempt",
    },
    retries: { kind: "whole", least: 0, most: 10, default: 3, help: "Further attempts, where they can help" },
    backoff: {
      kind: "number",
      least: 0,
      most: 600,
      default: 2,
      help: "Seconds before the first retry; it then doubles",
    },
  }),
  ...inGroup("Addresses", {
    fmUrl: {
      kind: "text",
      default: "https://transition.fcc.gov/fcc-bin/fmq?serv={service}&list=4&size=9",
      help: "FM Query; {service} becomes FM, FX, FL and FB",
    },
    tvUrl: { kind: "text", default: "https://transition.fcc.gov/fcc-bin/tvq?list=4&size=9", help: "TV Query" },
    contoursUrl: {
      kind: "text",
      default: "https://transition.fcc.gov/bureaus/mb/databases/map/FM_service_contour_current.zip",
      help: "The service contour file",
    },
    terrainUrl: {
      kind: "text",
      default: "https://s3.amazonaws.com/elevation-tiles-prod/skadi/{row}/{tile}.hgt.gz",
      help: "Fine terrain; {tile} becomes N41W124 and {row} N41",
    },
    coarseTerrainUrl: {
      kind: "text",
      default: "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png",
      help: "Coarse terrain, as Terrarium tiles; it must hold {z}, {x} and {y}",
    },
    populationUrl: {
      kind: "text",
      default: "https://www2.census.gov/geo/docs/reference/cenpop2020/blkgrp/CenPop2020_Mean_BG.txt",
      help: "Centers of population",
    },
    communitiesUrl: {
      kind: "text",
      default: "https://www2.census.gov/geo/tiger/GENZ2023/shp/cb_2023_{state}_{layer}_500k.zip",
      help: "Community boundaries; {state} becomes a two-digit FIPS code, and {layer} place and cousub",
    },
  }),
};
