// Every subject on one map, with Alaska and Hawaii inset.
import { geoAlbersUsa, geoPath } from "d3-geo";
import { states } from "../../geo/atlas.js";
import { nameOf } from "../../radio/station.js";
import { type Outcome, OUTCOMES, type Recommendation } from "../../study/results.js";
import { listed } from "../../support/wording.js";
import { type Markup, markup } from "../markup.js";
import { OUTCOME_NAMES } from "../words.js";
import { legend } from "./legend.js";
import { type Shape, symbol, symbolKey } from "./symbols.js";

const SHAPES: Record<Outcome, Shape> = {
  commercial: "ring",
  "channel-200": "diamond",
  reserved: "square",
  none: "solidTriangle",
  error: "cross",
};

export function nationalMap(answers: Recommendation[], hrefOf: (answer: Recommendation) => string): Markup {
  const projection = geoAlbersUsa().scale(1220).translate([510, 290]);
  const trace = geoPath(projection).digits(1);
  const outlines = states().map(({ rings }) =>
    trace({ type: "MultiPolygon", coordinates: rings.map(({ points }) => [points]) }),
  );
  const placed = answers.map((answer) => ({ answer, at: projection([answer.station.lonDeg, answer.station.latDeg]) }));
  const elsewhere = placed.filter(({ at }) => !at).map(({ answer }) => nameOf(answer.station));
  // The most urgent are drawn last, on top.
  const marks = placed
    .toReversed()
    .map(
      ({ answer, at }) =>
        at &&
        markup`<a href="${hrefOf(answer)}"><title>${nameOf(answer.station)}: ${OUTCOME_NAMES[answer.outcome]}</title>${symbol(SHAPES[answer.outcome], ...at, 1.3)}</a>`,
    );
  return markup`<figure><svg viewBox="0 0 960 590" role="img" aria-label="Map of the stations studied">
    ${outlines.map((outline) => outline && markup`<path fill="#f1eee2" stroke="#a59d86" stroke-width="0.7" d="${outline}"/>`)}
    <text class="faint" x="110" y="584">Alaska (smaller scale)</text><text class="faint" x="290" y="584">Hawaii</text>${marks}</svg>
    ${legend(OUTCOMES.map((outcome) => answers.some((answer) => answer.outcome === outcome) && [symbolKey(SHAPES[outcome]), OUTCOME_NAMES[outcome]]))}
    ${elsewhere.length > 0 && markup`<figcaption>Beyond this map: ${listed(elsewhere, 20)}.</figcaption>`}</figure>`;
}
