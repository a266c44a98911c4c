// Each state's name and bounds, for checks that should not have to load the map.
import { type Box, boxAround, shiftsToMeet, type Site } from "./distance.js";

/** West, south, east and north edges, in degrees. Alaska runs past 180°. */
// prettier-ignore
const STATES: Record<string, [name: string, ...edges: number[]]> = {
  AK: ["Alaska", -187.6, 51.2, -129.9, 71.4], AL: ["Alabama", -88.5, 30.2, -84.8, 35.1],
  AR: ["Arkansas", -94.7, 33, -89.6, 36.5], AS: ["American Samoa", -170.9, -14.4, -169.4, -14.1],
  AZ: ["Arizona", -114.9, 31.3, -109, 37.1], CA: ["California", -124.5, 32.5, -114.1, 42.1],
  CO: ["Colorado", -109.1, 36.9, -102, 41.1], CT: ["Connecticut", -73.8, 40.9, -71.7, 42.1],
  DC: ["the District of Columbia", -77.2, 38.7, -76.9, 39], DE: ["Delaware", -75.8, 38.4, -75, 39.9],
  FL: ["Florida", -87.7, 24.5, -80, 31.1], GA: ["Georgia", -85.7, 30.3, -80.8, 35.1],
  GU: ["Guam", 144.6, 13.2, 145, 13.7], HI: ["Hawaii", -160.3, 18.9, -154.8, 22.3],
  IA: ["Iowa", -96.7, 40.3, -90.1, 43.6], ID: ["Idaho", -117.3, 41.9, -111, 49.1],
  IL: ["Illinois", -91.6, 36.9, -87.4, 42.6], IN: ["Indiana", -88.1, 37.7, -84.7, 41.8],
  KS: ["Kansas", -102.1, 36.9, -94.5, 40.1], KY: ["Kentucky", -89.6, 36.4, -81.9, 39.2],
  LA: ["Louisiana", -94.1, 28.9, -88.8, 33.1], MA: ["Massachusetts", -73.6, 41.2, -69.9, 42.9],
  MD: ["Maryland", -79.5, 37.9, -75, 39.8], ME: ["Maine", -71.1, 43, -66.9, 47.5],
  MI: ["Michigan", -90.5, 41.6, -82.4, 48.2], MN: ["Minnesota", -97.3, 43.4, -89.4, 49.4],
  MO: ["Missouri", -95.8, 35.9, -89, 40.7], MP: ["the Northern Mariana Islands", 145.1, 14.1, 146.1, 18.9],
  MS: ["Mississippi", -91.7, 30.1, -88, 35], MT: ["Montana", -116.1, 44.3, -104, 49.1],
  NC: ["North Carolina", -84.4, 33.8, -75.4, 36.6], ND: ["North Dakota", -104.1, 45.9, -96.5, 49.1],
  NE: ["Nebraska", -104.1, 40, -95.3, 43.1], NH: ["New Hampshire", -72.6, 42.6, -70.7, 45.4],
  NJ: ["New Jersey", -75.6, 38.9, -73.8, 41.4], NM: ["New Mexico", -109.1, 31.3, -103, 37.1],
  NV: ["Nevada", -120.1, 35, -114, 42.1], NY: ["New York", -79.8, 40.5, -71.8, 45.1],
  OH: ["Ohio", -84.9, 38.4, -80.5, 42], OK: ["Oklahoma", -103.1, 33.6, -94.4, 37.1],
  OR: ["Oregon", -124.6, 41.9, -116.4, 46.3], PA: ["Pennsylvania", -80.6, 39.7, -74.6, 42.3],
  PR: ["Puerto Rico", -68, 17.9, -65.2, 18.6], RI: ["Rhode Island", -71.9, 41.1, -71.1, 42.1],
  SC: ["South Carolina", -83.4, 32, -78.5, 35.3], SD: ["South Dakota", -104.1, 42.4, -96.4, 46],
  TN: ["Tennessee", -90.4, 34.9, -81.6, 36.7], TX: ["Texas", -106.7, 25.8, -93.5, 36.6],
  UT: ["Utah", -114.1, 36.9, -109, 42.1], VA: ["Virginia", -83.7, 36.5, -75.2, 39.5],
  VI: ["the Virgin Islands", -65.1, 17.6, -64.5, 18.4], VT: ["Vermont", -73.5, 42.7, -71.4, 45.1],
  WA: ["Washington", -124.8, 45.5, -116.9, 49.1], WI: ["Wisconsin", -92.9, 42.4, -86.8, 47.1],
  WV: ["West Virginia", -82.7, 37.2, -77.7, 40.7], WY: ["Wyoming", -111.1, 40.9, -104, 45.1],
};

/** No transmitter stands this far outside its community's state. */
const NEAR_STATE_KM = 200;

export const stateName = (code: string): string | null => (Object.hasOwn(STATES, code) ? STATES[code][0] : null);

/** A state's postal code, from that code, its name, or an abbreviation such as "Mass." that fits only one state. */
export function stateCodeOf(text: string): string | null {
  const lettersOf = (name: string): string => name.toUpperCase().replace(/^THE |^U\.?S\.? |[^A-Z]/g, "");
  const letters = lettersOf(text);
  if (letters.length <= 2) return Object.hasOwn(STATES, letters) ? letters : null;
  const codes = Object.keys(STATES).filter((code) => lettersOf(STATES[code][0]).startsWith(letters));
  return codes.length === 1 ? codes[0] : null;
}

export function isInOrNearState(code: string, site: Site): boolean {
  const [, west, south, east, north] = STATES[code];
  if (site.latDeg >= south && site.latDeg <= north && site.lonDeg >= west && site.lonDeg <= east) return true;
  const box: Box = { west, south, east, north };
  return Math.abs(site.latDeg) < 85 && shiftsToMeet(box, boxAround(site, NEAR_STATE_KM)).length > 0;
}
