import { contour, CONTOUR_SPECS, type ContourOptions, type Radial, type StationContour } from "../jobs/contour.js";
import { nameOf } from "../radio/station.js";
import { groupBy } from "../support/collections.js";
import { listed, rounded } from "../support/wording.js";
import { csvHeader, csvRows, type Layout } from "../write/csv.js";
import { IDENTITY } from "../write/tables.js";
import { type Command, EXIT, hasErrors, tellProblems } from "./command.js";
import { print, tell } from "./output.js";

const LAYOUT: Layout<StationContour & { radial: Radial }> = {
  ...IDENTITY,
  azimuth_deg: (r) => r.radial.azimuthDeg,
  haat_m: (r) => rounded(r.radial.haatM, 1),
  erp_kw: (r) => rounded(r.radial.erpKw, 6),
  distance_km: (r) => rounded(r.radial.distanceKm, 3),
  field_dbu: (r) => r.fieldDbu,
  curve: (r) => r.curve,
  status: (r) => r.station.status,
  file_number: (r) => r.station.fileNumber,
  height_source: (r) => r.heightSource,
  pattern_source: (r) => r.patternSource,
  caveats: (r) => r.assumptions.join(" "),
};

export const contourCommand: Command<ContourOptions> = {
  name: "contour",
  summary: "Print the distance to a contour on each of 360 radials, as CSV",
  specs: CONTOUR_SPECS,
  readsStudyConfig: true,
  examples: [
    ["--stations fm.txt --facility WXYZ --terrain srtm/", "One station's 60 dBu contour"],
    ["--stations fm.txt --facility 12345 --field 40 --curve 50_10", "Its co-channel interfering contour"],
  ],
  async run(options, quiet) {
    const { contours, problems } = await contour(options);
    tellProblems(problems, quiet);
    const told = problems.length;
    const assumed: [caveat: string, name: string][] = [];
    let header = csvHeader(LAYOUT);
    for await (const drawn of contours) {
      const rows = drawn.radials.map((radial) => ({ ...drawn, radial }));
      if (!(await print(header + csvRows(LAYOUT, rows)))) break;
      header = "";
      for (const caveat of drawn.assumptions) assumed.push([caveat, nameOf(drawn.station)]);
    }
    tellProblems(problems.slice(told), quiet);
    for (const [caveat, stations] of quiet ? [] : groupBy(assumed, ([caveat]) => caveat)) {
      tell(
        `warning: ${caveat}: ${listed(
          stations.map(([, name]) => name),
          5,
        )}`,
      );
    }
    return hasErrors(problems) ? EXIT.partial : EXIT.done;
  },
};
