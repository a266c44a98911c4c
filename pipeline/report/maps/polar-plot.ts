// An antenna pattern as a polar plot of relative field, with north at the top.
import { RAD_PER_DEG } from "../../geo/distance.js";
import { type Pattern, relativeField } from "../../radio/pattern.js";
import { range } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { type Markup, markup } from "../markup.js";
import type { Point } from "./labels.js";

const MIDDLE = 135;
const RADIUS = 100;

function pointAt(azimuthDeg: number, field: number): Point {
  const rad = azimuthDeg * RAD_PER_DEG;
  return [rounded(MIDDLE + RADIUS * field * Math.sin(rad), 1), rounded(MIDDLE - RADIUS * field * Math.cos(rad), 1)];
}

export function polarPlot(pattern: Pattern, rotationDeg = 0): Markup {
  const spokes = range(0, 11).map((i) => {
    const [x, y] = pointAt(30 * i, 1.17);
    return markup`<path class="rule" d="M${MIDDLE} ${MIDDLE}L${pointAt(30 * i, 1).join(" ")}"/>
      <text x="${x}" y="${y + 4}" text-anchor="middle">${30 * i}°</text>`;
  });
  const rings = [0.2, 0.4, 0.6, 0.8, 1].map(
    (field) => markup`<circle class="rule" fill="none" cx="${MIDDLE}" cy="${MIDDLE}" r="${RADIUS * field}"/>`,
  );
  const scale = [0.2, 0.4, 0.6, 0.8].map(
    (field) => markup`<text class="faint halo" x="${MIDDLE + 2}" y="${MIDDLE - RADIUS * field + 3}">${field}</text>`,
  );
  const outline = range(0, 179).map((i) => pointAt(2 * i, relativeField(pattern, rotationDeg, 2 * i)).join(" "));
  return markup`<svg viewBox="0 0 ${2 * MIDDLE} ${2 * MIDDLE}" role="img" aria-label="Polar plot of the antenna's relative field">
    ${rings}${spokes}<path class="service" d="M${outline.join(" ")}Z"/>${scale}</svg>`;
}
