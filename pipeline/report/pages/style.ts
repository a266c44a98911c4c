// The style of every page, on a screen, on a phone and on paper.

import { Markup } from "../markup.js";

export const STYLE = new Markup(`
@page { size: letter; margin: 0.6in; }
* { box-sizing: border-box; print-color-adjust: exact; }
html { color-scheme: light; background: #fff; }
body { font: 14px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; color: #1b1f24; max-width: 800px; margin: 24px auto; padding: 0 16px; overflow-wrap: anywhere; }
body.wide { max-width: 1180px; }
h1 { font-size: 1.75em; line-height: 1.2; margin: 0.2em 0 0.1em; }
h2 { font-size: 1.25em; margin: 1.5em 0 0.4em; padding-bottom: 2px; border-bottom: 1px solid #9aa3ad; }
h3 { font-size: 1.05em; margin: 1.2em 0 0.3em; }
h1, h2, h3, .lead, summary { break-after: avoid; break-inside: avoid; }
p, ul, ol { margin: 0.5em 0; }
.warning { border-left: 4px solid #b07800; background: #fff6e5; padding: 0.3em 0.8em; }
.alerts { list-style: none; padding: 0; }
.alerts li { display: grid; grid-template-columns: 1fr auto; gap: 0 12px; border-left: 4px solid #9aa3ad; background: #f4f5f7; padding: 0.3em 0.8em; margin-bottom: 3px; }
.alerts li.now { border-color: #b3261e; background: #fdf0ee; }
.alerts li.soon { border-color: #b07800; background: #fff6e5; }
.when { color: #4a535d; font-size: 0.9em; }
#alerts h2 { margin-top: 0.8em; }
.finding .aside { display: none; }
.scroll { overflow-x: auto; }
.scroll.more::before { content: "Scroll sideways for more columns \\2192"; display: block; position: sticky; left: 0; color: #0b4f9e; font-size: 0.85em; }
summary { cursor: pointer; }
.fold { border-bottom: 1px solid #dde1e5; padding: 0.4em 0; }
.fold > summary h2 { display: inline; font-size: 1.1em; border: 0; }
a { color: #0b4f9e; }
.quiet, figcaption, footer { color: #4a535d; font-size: 0.9em; }
footer { margin-top: 2em; padding-top: 0.5em; border-top: 1px solid #9aa3ad; break-inside: avoid; }
.answer { border: 2px solid #1b1f24; border-radius: 4px; padding: 0.5em 1em; margin: 1em 0; }
.answer.pressing { border-style: dashed; background: #fff6e5; }
.answer ul { margin-top: -0.4em; padding-left: 1.6em; }
.verdict { display: block; margin-bottom: 0.3em; line-height: 1.3; font-size: 1.25em; font-weight: 700; }
table { border-collapse: collapse; width: 100%; margin: 0.5em 0; font-size: 0.87em; }
th, td { text-align: left; vertical-align: top; padding: 2px 6px; border-bottom: 1px solid #dde1e5; overflow-wrap: break-word; }
th { border-bottom: 1.5px solid #1b1f24; vertical-align: bottom; }
td.any, .long td { overflow-wrap: anywhere; }
#courses table { font-size: 0.95em; }
#courses td { padding: 4px 6px; }
#courses tr.marked { background: #eaf4ea; }
#subjects { font-size: 0.93em; }
#subjects .advice { width: 38%; }
#subjects th, #subjects td { padding: 4px 6px; }
#subjects .name { font-weight: 700; }
.endangered { background: #fdf0ee; }
[data-situation="no-filing"] { background: #fff6e5; }
#subjects td.any { min-width: 9em; }
.n { text-align: right; font-variant-numeric: tabular-nums; }
td.n, .tight { white-space: nowrap; }
thead, tr, figure, li, dd, .together { break-inside: avoid; }
tr.pass { background: #eaf4ea; }
tr.marked { font-weight: 700; }
.halves th, .halves td { padding: 1px 3px; }
.halves { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 12px; align-items: start; }
.halves p { margin: 0.3em 0; }
.quarters { display: grid; grid-template-columns: repeat(4, minmax(0, 1fr)); gap: 12px; align-items: start; }
.quarters th, .quarters td { padding: 1px 3px; }
.pattern { display: grid; grid-template-columns: 1fr 2fr; gap: 12px; align-items: center; }
dl { display: grid; grid-template-columns: 12em 1fr; gap: 2px 12px; margin: 0.5em 0; font-size: 0.92em; }
dt { color: #4a535d; }
dd { margin: 0; }
code { font-size: 0.88em; }
figure { margin: 0.8em 0; }
svg { display: block; width: 100%; height: auto; font-size: 11px; }
svg text { fill: #1b1f24; }
svg .halo { paint-order: stroke; stroke: #fff; stroke-width: 3px; stroke-linejoin: round; }
svg .strong { font-weight: 700; }
svg .faint { fill: #6b6350; font-size: 9.5px; font-style: italic; }
.beside { display: grid; grid-template-columns: 49fr 22fr; gap: 10px; align-items: start; }
.beside .legend { flex-direction: column; gap: 0; margin-top: 0; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; list-style: none; padding: 0; font-size: 0.85em; }
.legend li { display: flex; align-items: center; gap: 5px; }
.legend svg { flex: none; width: 26px; height: 14px; }
.water { fill: #dcebf5; }
.land { fill: #faf8f0; stroke: #5b87a6; stroke-width: 0.8; fill-rule: evenodd; }
.foreign { fill: #ececec; }
.county { fill: none; stroke: #c9c2ad; stroke-width: 0.7; }
.state { fill: none; stroke: #6b6350; stroke-width: 1.3; stroke-dasharray: 8 2 2 2; }
.border { fill: none; stroke: #5a3d7a; stroke-width: 2.2; stroke-dasharray: 12 3 3 3; }
.service { fill: none; stroke: #0b4f9e; stroke-width: 2.2; }
.interfering { fill: none; stroke: #0b4f9e; stroke-width: 1.4; stroke-dasharray: 5 3; }
.protected { fill: #8a4b00; fill-opacity: 0.05; stroke: #8a4b00; stroke-width: 1.1; }
.threat { fill: #b3261e; fill-opacity: 0.07; stroke: #b3261e; stroke-width: 2; stroke-dasharray: 9 3; }
.overlap { fill: url(#hatch); stroke: #b3261e; stroke-width: 0.8; }
.community { fill: #e8c547; fill-opacity: 0.18; fill-rule: evenodd; stroke: #8a6d00; stroke-width: 1.2; stroke-dasharray: 1 2.5; stroke-linecap: round; }
  .before { fill: none; stroke: #7a828b; stroke-width: 1.4; }
.dashed { stroke-width: 1.1; stroke-dasharray: 2 3; }
.clear { fill: #8fd19e; opacity: 1; }
.spoiled { fill: url(#hatch); }
.fits { fill-opacity: 0.3; fill-rule: evenodd; stroke-width: 1.2; }
.taken { fill: #c4c9cf; }
.open { fill: #56616d; }
.ink { fill: #1b1f24; stroke: #1b1f24; }
.paper { fill: #fff; stroke: #1b1f24; }
.line { fill: none; stroke: #1b1f24; }
.rule { stroke: #d3d8dd; }
.controls { display: flex; flex-wrap: wrap; gap: 6px 16px; align-items: center; }
input, select { font: inherit; }
#search { width: 17em; }
th button { all: unset; cursor: pointer; }
th button:focus-visible { outline: 2px solid #0b4f9e; }
th button::after { content: "\\A0\\21C5"; color: #6b737c; }
th[aria-sort="ascending"] button::after { content: "\\A0\\25B2"; }
th[aria-sort="descending"] button::after { content: "\\A0\\25BC"; }
@media screen and (max-width: 700px) {
  body { margin-top: 12px; padding: 0 12px; }
  .halves, .beside, .pattern, dl, .alerts li { grid-template-columns: minmax(0, 1fr); }
  .quarters { grid-template-columns: repeat(2, minmax(0, 1fr)); }
  .beside .legend { flex-flow: row wrap; gap: 2px 16px; }
  svg.band { font-size: 19px; }
  .band .minor { display: none; }
  #courses thead { display: none; }
  #courses table, #courses tbody, #courses tr, #courses td { display: block; }
  #courses tr { padding: 6px; border-bottom: 1px solid #9aa3ad; font-weight: 400; }
  #courses td { padding: 0; border: 0; text-align: left; }
  #courses td:first-child { font-weight: 700; }
  #courses td[data-label]::before { content: attr(data-label) ": "; color: #4a535d; }
  dd { margin-bottom: 0.4em; }
  #subjects, #subjects tbody { display: block; }
  #subjects thead, #subjects tr[hidden], #subjects td:empty { display: none; }
  #subjects tr { display: flex; flex-wrap: wrap; gap: 0 12px; padding: 8px 6px; border-bottom: 1px solid #9aa3ad; }
  #subjects td { padding: 0; border: 0; }
  #subjects td.any { flex: 1 1 40%; min-width: 0; }
  #subjects .situation { font-weight: 700; }
  #subjects .labeled { flex: 1 1 45%; }
  #subjects .labeled::before { content: attr(data-label) ": "; color: #4a535d; }
  #subjects .advice { width: auto; flex-basis: 100%; margin-top: 4px; }
}
@media print {
  .scroll { overflow: visible; }
  body, body.wide { font-size: 12px; max-width: none; margin: 0; padding: 0; }
  .scroll.more::before { display: none; }
  .finding .aside { display: block; }
  /* A browser cannot keep a fold's heading with what follows it, so a short fold is not broken at all. */
  .fold { break-inside: avoid; }
  h2 { margin-top: 1.1em; }
  #subjects { font-size: 8.5px; }
  #subjects td.any { min-width: 0; }
  #subjects th, #subjects td { padding: 2px 3px; }
  nav, .controls { display: none; }
  a { color: inherit; text-decoration: none; }
}
`);
