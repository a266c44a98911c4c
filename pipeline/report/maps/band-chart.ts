// All 101 channels at a glance. Direction, fill and shape carry the verdict, so it reads without color.
import { CHANNEL_200, frequencyMhz, LAST_CHANNEL, LAST_RESERVED } from "../../radio/channels.js";
import { MARGIN_CAP_KM } from "../../rules/prohibited-overlap.js";
import type { ChannelResult, Recommendation, SubjectStudy } from "../../study/results.js";
import { range, sortedBy } from "../../support/collections.js";
import { rounded } from "../../support/wording.js";
import { markup, type Markup } from "../markup.js";
import { marginText, verdictText, withMinus } from "../words.js";
import { blockersText } from "./contour-map.js";
import { legend } from "./legend.js";
import { type Shape, symbol, symbolKey } from "./symbols.js";

const [WIDTH, LEFT, STEP] = [720, 62, 6.4];
const [ZERO_Y, HALF_HEIGHT, MARKS_Y] = [104, 62, 178];

/** On a phone the chart is shrunk to fit, and its words are enlarged to this width. */
const LETTER_PX = 12.5;

const xOf = (channel: number): number => rounded(LEFT + (channel - CHANNEL_200 + 0.5) * STEP, 1);
/** A square-root scale, since the small margins are the ones that matter. */
const yOf = (km: number): number =>
  rounded(ZERO_Y - Math.sign(km) * HALF_HEIGHT * Math.sqrt(Math.min(1, Math.abs(km) / MARGIN_CAP_KM)), 1);

const SHAPES: Record<string, Shape> = {
  free: "disc",
  "waiver candidate": "triangle",
  blocked: "cross",
  barred: "square",
  unverified: "diamond",
};

function bar(result: ChannelResult): Markup {
  const { channel, marginKm, limiting, verdict } = result;
  const y = yOf(marginKm);
  const fill = verdict === "pass" ? "#1f6b35" : "#fff";
  const stations = blockersText(result) ? `; overlaps ${blockersText(result)}` : limiting && `, to ${limiting.name}`;
  return markup`<g><title>${channel}: ${verdictText(result)}, margin ${marginText(marginKm)} km${stations}</title>
    <rect x="${rounded(xOf(channel) - 2.2, 1)}" y="${Math.min(y, ZERO_Y)}" width="4.4" height="${Math.max(1, rounded(Math.abs(y - ZERO_Y), 1))}"
    fill="${fill}" stroke="${verdict === "pass" ? fill : "#7d1d17"}" stroke-width="0.8"/>${symbol(SHAPES[verdictText(result)], xOf(channel), MARKS_Y, 0.8)}</g>`;
}

interface Pointer {
  channel: number;
  text: string;
}

/**
 * Labels the present and the filing channel. Labels face away from each other, and one that must cross the other goes
 * on the upper row.
 */
function pointersOf(pointers: Pointer[]): Markup[] {
  const placed = sortedBy(pointers, ({ channel }) => [channel]).map(({ channel, text }, i) => {
    const [x, room] = [xOf(channel), LETTER_PX * text.length + 8];
    const isLeft = x + room > WIDTH || (i === 0 && pointers.length > 1 && x > room);
    return { x, text, isLeft, facesOther: pointers.length > 1 && isLeft === (i === 1) };
  });
  const upper = placed.find(({ facesOther }) => facesOther);
  return placed.map((pointer) => {
    const { x, text, isLeft } = pointer;
    const y = pointer === upper ? 15 : 34;
    return markup`<path class="line" stroke-dasharray="2 2" d="M${x} ${y - 9}V${MARKS_Y - 6}"/>
      <text class="halo strong" x="${x + (isLeft ? -4 : 4)}" y="${y}" text-anchor="${isLeft ? "end" : "start"}">${text}</text>`;
  });
}

export function bandChart(recommendation: Recommendation, study: SubjectStudy): Markup {
  const { filing, backup } = recommendation;
  const at = (role: string, channel: number): Pointer => ({ channel, text: `${role}: ${channel}` });
  const present = study.watch.authorizedChannel;
  const pointers = pointersOf(
    filing?.station.channel === present
      ? [at("Stay", present), ...(backup ? [at("Backup", backup.channel)] : [])]
      : [
          at("Present", present),
          ...(filing ? [at(filing.origin === "filed" ? "Filed" : "Move", filing.station.channel)] : []),
        ],
  );
  const right = xOf(LAST_CHANNEL) + STEP / 2;
  const split = xOf(LAST_RESERVED) + STEP / 2;
  const verdicts = new Set(study.channels.map(verdictText));
  return markup`<figure><svg class="band" viewBox="0 0 ${WIDTH} 232" role="img" aria-label="Verdict and margin on each channel">
    <rect x="${LEFT}" y="38" width="${split - LEFT}" height="${MARKS_Y - 31}" fill="#f0f2f4"/>
    ${[100, 25, 5, 0, -5, -25, -100].map(
      (km) => markup`<path class="${km === 0 ? "line" : "rule"}" d="M${LEFT} ${yOf(km)}H${right}"/>
      <text x="${LEFT - 5}" y="${yOf(km) + 4}" text-anchor="end">${withMinus(String(km))}</text>`,
    )}
    <text class="minor" transform="translate(12 ${ZERO_Y}) rotate(-90)" text-anchor="middle">Margin, km</text>
    ${pointers}${study.channels.map(bar)}
    ${range(0, 10)
      .map((i) => CHANNEL_200 + 10 * i)
      .map(
        (
          channel,
        ) => markup`<text x="${Math.min(xOf(channel), WIDTH - 20)}" y="199" text-anchor="middle">${channel}</text>
      <text class="faint minor" x="${Math.min(xOf(channel), WIDTH - 14)}" y="210" text-anchor="middle">${frequencyMhz(channel)}</text>`,
      )}
    <text class="minor" x="0" y="198">Channel</text><text class="faint minor" x="0" y="210">MHz</text>
    <text x="${(LEFT + split) / 2}" y="227" text-anchor="middle">Reserved band</text>
    <text x="${(split + right) / 2}" y="227" text-anchor="middle">Commercial band</text></svg>
    ${legend(Object.entries(SHAPES).map(([verdict, shape]) => verdicts.has(verdict) && [symbolKey(shape), verdict]))}
    <figcaption>All 101 channels. A bar above the line is the gap to the nearest protected contour; one below is the depth of overlap. The steps under “For the engineer” name every station that blocks each channel.</figcaption></figure>`;
}
