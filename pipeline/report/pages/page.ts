// The frame of every page. A page needs no other file and may not use the network.
import type { RunFacts } from "../../read/runs.js";
import { type Content, markup, Markup } from "../markup.js";
import { STYLE } from "./style.js";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

/** The script below shows this on a page that is opened long after its run. */
export const AGE_WARNING = markup`<p class="warning" id="age" hidden></p>`;

/** A page can be read without this script. */
const SCRIPT = new Markup(`
const days = (Date.now() - Date.parse(document.body.dataset.run)) / 864e5;
if (days > 2) Object.assign(document.getElementById("age"), { hidden: false,
  textContent: "This page is " + Math.floor(days) + " days old. If it should be made every night, the job may have stopped." });

// A browser would break a date at its hyphens.
const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), dated = [];
while (texts.nextNode()) if (/\\d{4}-\\d\\d-\\d\\d/.test(texts.currentNode.data)) dated.push(texts.currentNode);
for (const text of dated.filter(({ parentElement }) => !parentElement.closest("script, svg")))
  text.replaceWith(...text.data.split(/(\\d{4}-\\d\\d-\\d\\d)/).map((part, i) =>
    i % 2 ? Object.assign(document.createElement("span"), { className: "tight", textContent: part }) : part));

// A table that is wider than the screen says so.
const widths = new ResizeObserver((seen) => seen.forEach(({ target }) =>
  requestAnimationFrame(() => target.classList.toggle("more", target.scrollWidth > target.clientWidth + 1))));
document.querySelectorAll(".scroll").forEach((part) => widths.observe(part));

// Folds are opened for the printer, and closed again afterward.
let closed = [];
addEventListener("beforeprint", () => {
  closed.push(...document.querySelectorAll("details:not([open])"));
  closed.forEach((part) => (part.open = true));
});
addEventListener("afterprint", () => closed.splice(0).forEach((part) => (part.open = false)));
`);

export const page = (title: string, run: RunFacts, body: Content, width: "wide" | "narrow" = "narrow"): string =>
  markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <link rel="icon" href="data:,"><title>${title}</title><style>${STYLE}</style></head>
    <body class="${width}" data-run="${run.startedAt}">
    <svg style="position:absolute;width:0;height:0" aria-hidden="true"><defs>
    <pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="4" height="4" fill="#f6cfcb" fill-opacity="0.6"/><rect width="1.3" height="4" fill="#b3261e"/></pattern></defs></svg>
    ${body}
    <footer>classd ${run.programVersion}, ${run.ruleEdition} edition of §73.509(b), run ${timeText(run.startedAt)}.
    ${run.options.isSample === true && markup`<b>The sample's stations are invented.</b>`}
    This is an engineering screen, to be checked by the engineer who signs the filing.
    Maps: US Census Bureau and Natural Earth.</footer>
    <script>${SCRIPT}</script>
    </body></html>
  `.source;

export const timeText = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
