// §1.1307(b), for Class D. The estimate is the worst case, which a study of the real antenna may lower, so it never fails.
import { knownAglM } from "../../radio/station.js";
import { figure, powerText } from "../../support/wording.js";
import { HEAD_HEIGHT_M, leastSafeAglM, powerDensityUwCm2, PUBLIC_LIMIT_UW_CM2 } from "../rf-exposure.js";
import { type Check, findingsOf } from "./finding.js";

export const rfExposure: Check = ({ proposed: { station } }) => {
  if (station.stationClass !== "D") return [];
  const [{ erpKw }, antennaAglM] = [station, knownAglM(station)];
  if (erpKw === null) return [findingsOf("1.1307(b)").lacking("erp_kw", "exposure depends on the power")];

  const densityUwCm2 = antennaAglM === null ? null : powerDensityUwCm2(erpKw, antennaAglM);
  const figures = { densityUwCm2, leastSafeAglM: Math.ceil(10 * leastSafeAglM(erpKw)) / 10 };
  const { pass, note, lacking } = findingsOf("1.1307(b)", figures);
  const limit = `the public limit of ${PUBLIC_LIMIT_UW_CM2} microwatts per sq cm`;
  const least = `is met from ${figure(figures.leastSafeAglM, 1)} m above the ground`;
  // Terrain is too coarse to tell a mast's height.
  if (densityUwCm2 === null) return [lacking("antenna_agl_m", `at this ERP ${limit} ${least}`)];

  const found = `With ${powerText(erpKw)} in each polarization at ${figure(antennaAglM!, 1)} m, exposure ${HEAD_HEIGHT_M} m above the ground`;
  const share = Number.isFinite(densityUwCm2)
    ? `is at worst ${figure((100 * densityUwCm2) / PUBLIC_LIMIT_UW_CM2, 2)}% of ${limit}`
    : `cannot be shown to be within ${limit}`;
  return [
    densityUwCm2 <= PUBLIC_LIMIT_UW_CM2
      ? pass(`${found} ${share}.`)
      : note(`${found} ${share}. The limit ${least}.`, { unfitReasons: ["rf-exposure"] }),
  ];
};
