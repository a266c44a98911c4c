import { describe, expect, it } from "vitest";
import { readRequests } from "../../../pipeline/read/stations/requests.js";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { findTerrain } from "../../../pipeline/read/terrain/find.js";
import { GroundProfiles } from "../../../pipeline/read/terrain/profiles.js";
import { facilityFrom } from "../../../pipeline/study/proposal/facility.js";
import { at, classD, csvFile } from "../../helpers/fixtures.js";
import { terrain } from "../../helpers/proposals.js";

/** The facility that a row makes of a record, on level ground at 500 m unless there is to be none. */
async function facility(record, given, hasTerrain = true) {
  const own = classD(record);
  const { records } = await readStations(csvFile([own]));
  const [request] = (await readRequests(csvFile([{ facility_id: own.facility_id, ...given }]), "proposals", records))
    .records;
  return facilityFrom(request, hasTerrain ? new GroundProfiles((await findTerrain(terrain)).tiles, null) : null);
}
const heightsOf = ({ haatM, rcamslM, antennaAglM = null, heightCaveats = [] }) => [
  haatM,
  rcamslM,
  antennaAglM,
  ...heightCaveats,
];

const WHOLE = { haat_m: 30, rcamsl_m: 530, antenna_agl_m: 30 };
const MISMATCH = "height-mismatch";

describe("at the licensed site", () => {
  it.each([
    ["a higher mast raises all three", WHOLE, { antenna_agl_m: 45 }, [45, 545, 45]],
    ["so does a higher RCAMSL", WHOLE, { rcamsl_m: 545 }, [45, 545, 45]],
    ["a lower HAAT lowers them", WHOLE, { haat_m: 20 }, [20, 520, 20]],
    ["a figure repeated to the half meter is no change", WHOLE, { haat_m: 30.4 }, [30.4, 530, 30]],
    ["of two rises the greater moves the third", WHOLE, { haat_m: 40, antenna_agl_m: 35 }, [40, 540, 35]],
    ["a repeated figure does not hold back a new one", WHOLE, { haat_m: 30, antenna_agl_m: 45 }, [45, 545, 45]],
    ["nor is it lowered by one", WHOLE, { haat_m: 30, antenna_agl_m: 25 }, [30, 530, 25]],
    [
      "a mast that the record lacks, and that fits, is only supplied",
      { haat_m: 30 },
      { antenna_agl_m: 30 },
      [30, null, 30],
    ],
    ["one that cannot fit raises the antenna", { haat_m: 8 }, { antenna_agl_m: 60 }, [60, 560, 60, MISMATCH]],
    [
      "an RCAMSL that the record lacks, and that fits, is only supplied",
      { haat_m: 30 },
      { rcamsl_m: 532 },
      [30, 532, null],
    ],
    ["one that does not is a higher antenna", { haat_m: 30 }, { rcamsl_m: 590 }, [90, 590, null]],
    ["the same for a HAAT", { haat_m: "", rcamsl_m: 530 }, { haat_m: 90 }, [90, 590, null]],
    [
      "an RCAMSL that fits a new HAAT adds no rise",
      { haat_m: 30, antenna_agl_m: 30 },
      { haat_m: 90, rcamsl_m: 592 },
      [90, 592, 90],
    ],
    ["a HAAT that fits the RCAMSL leaves it", { haat_m: "", rcamsl_m: 530 }, { haat_m: 32 }, [32, 530, null]],
    [
      "a mast typed as the RCAMSL too stands on the ground",
      { haat_m: 8 },
      { rcamsl_m: 60, antenna_agl_m: 60 },
      [60, 560, 60, MISMATCH],
    ],
    ["a mast alone gives no other height", { haat_m: "" }, { antenna_agl_m: 40 }, [null, null, 40]],
  ])("%s", async (_, record, given, expected) => {
    expect(heightsOf(await facility(record, given))).toEqual(expected);
  });

  it("forgets a mast that the new height would put underground", async () => {
    expect(heightsOf(await facility(WHOLE, { haat_m: -5 }, false))).toEqual([-5, 495, null]);
  });
});

describe("at a new site", () => {
  it("inherits no height, and assumes today's mast", async () => {
    const moved = await facility({ haat_m: 45, rcamsl_m: 545, antenna_agl_m: 42 }, at(3));
    expect([heightsOf(moved), moved.assumedHeights]).toEqual([[null, null, null], { aglM: 42, haatM: 45 }]);
  });

  it.each([
    [70, 70],
    [10, 30],
  ])("finds the mast from a HAAT of %d m, as no less than 30 m", async (haat_m, aglM) => {
    expect((await facility({ haat_m }, at(3))).assumedHeights.aglM).toBe(aglM);
  });

  it("without terrain takes the HAAT as no less than the new mast", async () => {
    expect((await facility({ haat_m: 8 }, { ...at(3), antenna_agl_m: 50 }, false)).assumedHeights.haatM).toBe(50);
  });

  it("takes true heights as they are given", async () => {
    const moved = await facility(WHOLE, { ...at(3), haat_m: 50, rcamsl_m: 550, antenna_agl_m: 50 });
    expect([heightsOf(moved), moved.assumedHeights]).toEqual([[50, 550, 50], undefined]);
  });

  it("never takes a site remedy's heights as confirmed", async () => {
    expect((await facility(WHOLE, { ...at(3), ...WHOLE, remedy: "site" })).heightCaveats).toEqual(["assumed-height"]);
  });
});

describe("what else a row outdates", () => {
  const pattern = "0:1 90:0.5 180:0.5 270:0.5";
  const record = {
    lms_application_id: "abc",
    asr_number: 1234567,
    directional: "Y",
    pattern,
    pattern_rotation_deg: 90,
    erp_horizontal_w: 10,
    erp_vertical_w: 10,
  };

  it.each([
    [
      { channel: 250 },
      { lmsApplicationId: "abc", asrNumber: "1234567", patternRotationDeg: 90, polarizedErpKw: expect.anything() },
    ],
    [{ pattern }, { lmsApplicationId: "abc", patternRotationDeg: 90 }],
    [{ erp_w: 5 }, { lmsApplicationId: "", polarizedErpKw: undefined }],
    [{ erp_w: 5, lms_application_id: "new" }, { lmsApplicationId: "new" }],
    [
      { ...at(3), haat_m: 30 },
      { lmsApplicationId: "", asrNumber: undefined },
    ],
    [{ directional: "N" }, { lmsApplicationId: "", pattern: null }],
    [{ pattern: "0:1 90:0.6 180:0.5 270:0.6" }, { lmsApplicationId: "", patternRotationDeg: 0 }],
    [{ pattern: "0:1 90:0.6 180:0.5 270:0.6", pattern_rotation_deg: 45 }, { patternRotationDeg: 45 }],
  ])("%j", async (given, expected) => {
    expect(await facility(record, given)).toMatchObject(expected);
  });
});
