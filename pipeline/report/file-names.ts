// File names made from users' text, which are safe on any system.
import type { Station } from "../radio/station.js";

const safe = (text: string): string =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z0-9]+/g, "-")
    .slice(0, 24)
    .replace(/^-|-$/g, "");

/** There are always two parts, so that no name is one of Windows' devices, such as CON. */
export const fileStemOf = ({ facilityId, call }: Station): string =>
  `${safe(facilityId) || "station"}-${safe(call) || "unnamed"}`;
