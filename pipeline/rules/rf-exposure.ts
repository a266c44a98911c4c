// §1.1310 and OET Bulletin 65: the worst power density at head height, with both polarizations at full ERP.
export const PUBLIC_LIMIT_UW_CM2 = 200;
export const HEAD_HEIGHT_M = 2;
/** The Bulletin's factor from watts and distance to power density, which includes the ground's reflection. */
const UW_CM2_PER_W_M2 = 33.4;

const bothPolarizationsW = (erpKw: number): number => 2 * 1000 * erpKw;

/** The power density at head height, which is infinite for an antenna at that height or under it. */
export const powerDensityUwCm2 = (erpKw: number, antennaAglM: number): number =>
  (UW_CM2_PER_W_M2 * bothPolarizationsW(erpKw)) / Math.max(0, antennaAglM - HEAD_HEIGHT_M) ** 2;

/** The least height above the ground at which an antenna is within the limit. */
export const leastSafeAglM = (erpKw: number): number =>
  HEAD_HEIGHT_M + Math.sqrt((UW_CM2_PER_W_M2 * bothPolarizationsW(erpKw)) / PUBLIC_LIMIT_UW_CM2);
