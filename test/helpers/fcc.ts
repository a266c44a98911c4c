// Invented records in the layouts of the FCC's files.
import { siteAt } from "../../pipeline/geo/distance.js";

function dms(degrees, sides) {
  const seconds = Math.round(Math.abs(degrees) * 36000) / 10;
  return [
    sides[Number(degrees < 0)],
    Math.floor(seconds / 3600),
    Math.floor(seconds / 60) % 60,
    (seconds % 60).toFixed(1),
  ];
}

/** One line of FM Query or TV Query. `raw` sets fields by their number. */
export function queryLine({
  call = "KAAA",
  service = "FM",
  channel = 210,
  stationClass = "A",
  id = 1,
  latitude = 38.5,
  longitude = -98.5,
  erpKw = 6,
  state = "KS",
  raw = {},
} = {}) {
  const isTv = channel < 200;
  // prettier-ignore
  const fields = [
    "", call, isTv ? "-" : `${(87.9 + 0.2 * (channel - 200)).toFixed(1)}  MHz`, service, channel, "ND", "-", stationClass, "-",
    "LIC", "INVENTED", state, "US", "BLED   -20200101AAA", `${erpKw} kW`, `${erpKw} kW`, "100.0", "100.0", id,
    ...dms(latitude, "NS"), ...dms(longitude, "EW"), "SMITH & SONS", "0.00 km", "0.00 mi", "0.00 deg", "650.   m", "650.0  m",
    "-", "-", "-", "90. m", "123", ...(isTv ? ["45"] : []), `lms${id}`, "other",
  ];
  return `${Object.assign(fields, raw)
    .map((field, i) => (i ? String(field).padEnd(8) : ""))
    .join("|")}|`;
}

export const CONTOUR_HEADER = `application_id|service|lms_application_id|dts_site_number|transmitter_site|${[...Array(360).keys()].join("|")}|^|`;

export function contourLine(lmsId, site, kmOn) {
  const point = ({ latDeg, lonDeg }) => `${latDeg.toFixed(5)} ,${lonDeg.toFixed(5)} `;
  const points = Array.from({ length: 360 }, (_, i) =>
    point(siteAt(site, kmOn(i) * Math.sin((i * Math.PI) / 180), kmOn(i) * Math.cos((i * Math.PI) / 180))),
  );
  return `1   |FM|${lmsId}|01|${point(site)}|${points.join("|")}|^|`;
}
