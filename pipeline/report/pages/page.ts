// The frame of every page. A page needs no other file and may not use the network.
import type { RunFacts } from "../../read/runs.js";
import { type Content, markup } from "../markup.js";
import { STYLE } from "./style.js";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

export const page = (title: string, run: RunFacts, body: Content, width: "wide" | "narrow" = "narrow"): string =>
  markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <link rel="icon" href="data:,"><title>${title}</title><style>${STYLE}</style></head>
    <body class="${width}">
    <svg style="position:absolute;width:0;height:0" aria-hidden="true"><defs>
    <pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
    <rect width="4" height="4" fill="#f6cfcb" fill-opacity="0.6"/><rect width="1.3" height="4" fill="#b3261e"/></pattern></defs></svg>
    ${body}
    <footer>classd ${run.programVersion}, ${run.ruleEdition} edition of §73.509(b), run ${timeText(run.startedAt)}.
    ${run.options.isSample === true && markup`<b>The sample's stations are invented.</b>`}
    This is an engineering screen, to be checked by the engineer who signs the filing.
    Maps: US Census Bureau and Natural Earth.</footer>
    <script>addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((part) => (part.open = true)));</script>
    </body></html>
  `.source;

export const timeText = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
