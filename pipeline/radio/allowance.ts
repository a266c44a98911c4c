// The FCC recomputes contours on its own terrain, and they often come out a little larger. This is our allowance for that.
import type { Curve } from "./curves.js";

const SHARE = 0.04;
export const MOST_ALLOWANCE_KM = 1;
const LEAST_FOR_PROTECTED_KM = 0.2;

/** A radial's distance with the allowance. F(50,50) contours are the protected ones. */
export const allowedKm = (curve: Curve, km: number): number =>
  km + Math.min(MOST_ALLOWANCE_KM, Math.max(curve === "50_50" ? LEAST_FOR_PROTECTED_KM : 0, SHARE * km));

export function addAllowance(curve: Curve, radialsKm: Float32Array): void {
  for (let i = 0; i < radialsKm.length; i++) radialsKm[i] = allowedKm(curve, radialsKm[i]);
}
