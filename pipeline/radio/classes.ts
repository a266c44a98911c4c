// The station classes of §73.210 and §73.211.
import type { Zone } from "../geo/zones.js";
import { contourDistanceKm, serviceFieldFor1KwDbu } from "./curves.js";

export interface StationClass {
  name: string;
  maxErpKw: number;
  referenceHaatM: number;
}

const CLASSES: StationClass[] = [
  { name: "A", maxErpKw: 6, referenceHaatM: 100 },
  { name: "B1", maxErpKw: 25, referenceHaatM: 100 },
  { name: "B", maxErpKw: 50, referenceHaatM: 150 },
  { name: "C3", maxErpKw: 25, referenceHaatM: 100 },
  { name: "C2", maxErpKw: 50, referenceHaatM: 150 },
  { name: "C1", maxErpKw: 100, referenceHaatM: 299 },
  { name: "C0", maxErpKw: 100, referenceHaatM: 450 },
  { name: "C", maxErpKw: 100, referenceHaatM: 600 },
];
const ISLAND_HAATS_M: Record<string, number> = { A: 240, B1: 150, B: 472 };

/** The limits of a full-service class. Mexico's AA is the US Class A. */
export function classNamed(name: string, state: string | null = null): StationClass | undefined {
  const found = CLASSES.find((known) => known.name === (name === "AA" ? "A" : name));
  if (!found || (state !== "PR" && state !== "VI")) return found;
  return { ...found, referenceHaatM: ISLAND_HAATS_M[found.name] ?? found.referenceHaatM };
}

/** The classes of a zone, smallest first. */
export const classesOf = (zone: Zone, state: string | null): StationClass[] =>
  (zone === "II" ? ["A", "C3", "C2", "C1", "C0", "C"] : ["A", "B1", "B"]).map((name) => classNamed(name, state)!);

/** The distance to the 60 dBu contour. */
export const serviceKm = (erpKw: number, haatM: number): number => contourDistanceKm("50_50", 60, erpKw, haatM);

export const classDistanceKm = (limits: StationClass): number => serviceKm(limits.maxErpKw, limits.referenceHaatM);

/** The ERP whose 60 dBu contour lies at a distance. */
export const erpToServeKw = (distanceKm: number, haatM: number): number =>
  10 ** ((60 - serviceFieldFor1KwDbu(distanceKm, haatM)) / 10);

/** The most ERP of a class: above the reference height it falls, to hold the unrounded class distance. */
export const classCeilingKw = (limits: StationClass, haatM: number): number =>
  haatM <= limits.referenceHaatM
    ? limits.maxErpKw
    : Math.min(limits.maxErpKw, erpToServeKw(classDistanceKm(limits), haatM));

/** Whether an application fits a class, comparing distances in whole km as §73.211(b) does. */
export const isWithinClass = (limits: StationClass, erpKw: number, haatM: number): boolean =>
  erpKw <= limits.maxErpKw && Math.round(serviceKm(erpKw, haatM)) <= Math.round(classDistanceKm(limits));
