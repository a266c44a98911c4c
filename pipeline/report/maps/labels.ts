// Places a map's labels one by one, each where it covers nothing placed before it.
import { range } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { type Markup, markup } from "../markup.js";

export type Point = [x: number, y: number];

/** The width of a letter. It is more than any common font's average at this size, so that labels get room to spare. */
const LETTER_PX = 7;
const HEIGHT_PX = 15;
const MOST_LETTERS = 28;
const DIRECTIONS: Point[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const REACHES_PX = [8, 22, 40, 62, 88, 120];

export class Labels {
  readonly placed: Markup[] = [];
  count = 0;
  private readonly boxes: number[][] = [];
  private readonly texts: number[][] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {}

  /** Keeps labels off a rectangle. */
  reserve([x, y]: Point, width: number, height: number): void {
    this.boxes.push([x - width / 2, y - height / 2, x + width / 2, y + height / 2]);
  }

  /** Centers a label on the first of the points that has room. */
  on(points: Point[], text: string, style = ""): boolean {
    const short = text.length > MOST_LETTERS ? `${text.slice(0, MOST_LETTERS - 1)}…` : text;
    const width = widthOf(text);
    const point = points.find((center) => this.isFree(center, width));
    if (!point) return false;
    this.reserve(point, width, HEIGHT_PX);
    this.texts.push(this.boxes.at(-1)!);
    this.count++;
    const [x, y] = [rounded(point[0], 1), rounded(point[1] + 4, 1)];
    this.placed.push(markup`<text class="halo ${style}" x="${x}" y="${y}" text-anchor="middle">${short}</text>`);
    return true;
  }

  /** Puts a label next to a point, or farther off on a leader line. */
  beside([x, y]: Point, text: string, style = ""): boolean {
    for (const reach of REACHES_PX) {
      for (const [dx, dy] of DIRECTIONS) {
        const end: Point = [x + dx * reach, y + dy * reach];
        const leader =
          reach > REACHES_PX[0] ? range(2, reach / 4).map((i): Point => [x + 4 * dx * i, y + 4 * dy * i]) : [];
        if (leader.some((point) => this.isOnText(point))) continue;
        if (!this.on([[end[0] + (dx * widthOf(text)) / 2, end[1] + (dy * HEIGHT_PX) / 2]], text, style)) continue;
        for (const point of leader) this.reserve(point, 2, 2);
        const line = [x, y, ...end].map((value) => rounded(value, 1)).join(" ");
        if (reach > REACHES_PX[0]) this.placed.unshift(markup`<path class="line" stroke-width="0.6" d="M${line}"/>`);
        return true;
      }
    }
    return false;
  }

  private isOnText([x, y]: Point): boolean {
    return this.texts.some((box) => x > box[0] && x < box[2] && y > box[1] && y < box[3]);
  }

  private isFree([x, y]: Point, width: number): boolean {
    const [left, top, right, bottom] = [x - width / 2, y - HEIGHT_PX / 2, x + width / 2, y + HEIGHT_PX / 2];
    if (left < 3 || top < 3 || right > this.width - 3 || bottom > this.height - 3) return false;
    return this.boxes.every((box) => right <= box[0] || left >= box[2] || bottom <= box[1] || top >= box[3]);
  }
}

const widthOf = (text: string): number => LETTER_PX * Math.min(MOST_LETTERS, text.length) + 6;
