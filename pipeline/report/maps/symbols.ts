// Marks that differ in shape, so that they read without color.
import { rounded } from "../../support/wording.js";
import { type Markup, markup } from "../markup.js";

const SHAPES = {
  disc: ["ink", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"],
  ring: ["paper", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0"],
  cross: ["line", "M-2.6-2.6 2.6 2.6M-2.6 2.6 2.6-2.6"],
  triangle: ["paper", "M0-3.6 3.3 2.8H-3.3Z"],
  solidTriangle: ["ink", "M0-3.6 3.3 2.8H-3.3Z"],
  square: ["ink", "M-2.7-2.7H2.7V2.7H-2.7Z"],
  diamond: ["paper", "M0-3.8 3.4 0 0 3.8-3.4 0Z"],
  star: ["ink", "M0-4 1-1.3 3.8-1.2 1.6.5 2.4 3.2 0 1.7-2.4 3.2-1.6.5-3.8-1.2-1-1.3Z"],
};

export type Shape = keyof typeof SHAPES;

export const symbol = (shape: Shape, x: number, y: number, size = 1): Markup =>
  markup`<path class="${SHAPES[shape][0]}" stroke-width="${rounded(1 / size, 2)}" transform="translate(${rounded(x, 1)} ${rounded(y, 1)}) scale(${size})" d="${SHAPES[shape][1]}"/>`;

export const symbolKey = (shape: Shape): Markup => symbol(shape, 13, 7, 1.3);
