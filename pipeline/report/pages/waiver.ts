// The last resort of a station with no compliant channel, with the figures behind it and no promise.
import { channelsText } from "../../radio/channels.js";
import { DEEPEST_NULL_DB } from "../../radio/pattern.js";
import { ASSUMED_AGL_M, HARMFUL_DB, staysAloft, WAIVER_RECORD } from "../../rules/waiver.js";
import { waiverCandidates } from "../../study/channels/ranking.js";
import type { ChannelResult, Recommendation, SubjectStudy } from "../../study/results.js";
import { counted, figure } from "../../support/wording.js";
import { labelOf } from "../maps/contour-map.js";
import { type Content, type Markup, markup, table, type TableColumn } from "../markup.js";
import { withMinus } from "../words.js";
import { CLEAR } from "./columns.js";

const MOST_SHOWN = 4;

const radiusText = (radiusM: number): string => `${figure(Math.ceil(radiusM))} m`;

export function waiverSection({ station, fallback }: Recommendation, study: SubjectStudy): Markup {
  const candidates = waiverCandidates(study.channels);
  const heading = markup`<h2>A waiver</h2>`;
  if (candidates.length === 0)
    return markup`${heading}<p>There is no waiver candidate: every channel overlaps a station on the same or the next channel.</p>`;

  const rows = candidates
    .slice(0, MOST_SHOWN)
    .flatMap((result) => result.conflicts.map((conflict, i) => ({ result, conflict, isFirst: i === 0 })));
  type Row = (typeof rows)[number];
  const once =
    (cell: (result: ChannelResult) => Content) =>
    ({ result, isFirst }: Row): Content =>
      isFirst && cell(result);
  const columns: TableColumn<Row>[] = [
    {
      heading: "Channel",
      cell: once(
        ({ channel }) => markup`<span class="tight">${channel}${channel === station.channel && " (present)"}</span>`,
      ),
    },
    { ...CLEAR, cell: once(CLEAR.cell) },
    { heading: "Interference radius", cell: once(({ waiverRadiusM }) => radiusText(waiverRadiusM!)), isNumber: true },
    {
      heading: "Reaches the ground",
      cell: once(({ waiverRadiusM }) => (staysAloft(waiverRadiusM!, station) ? "no" : "yes")),
    },
    {
      heading: "Station overlapped",
      cell: ({ conflict }) => `${labelOf(conflict)}${conflict.other.patternSource === "unknown" ? " †" : ""}`,
    },
    {
      heading: "Its field at the site, dBu",
      cell: ({ conflict }) => withMinus(conflict.fieldAtSiteDbu!.toFixed(1)),
      isNumber: true,
    },
    {
      heading: `${HARMFUL_DB} dB above it, dBu`,
      cell: ({ conflict }) => withMinus((conflict.fieldAtSiteDbu! + HARMFUL_DB).toFixed(1)),
      isNumber: true,
    },
  ];
  const others = candidates.slice(MOST_SHOWN).map(({ channel }) => channel);
  const height = station.antennaAglM
    ? `The antenna is ${figure(station.antennaAglM, 1)} m above the ground.`
    : `The antenna's height above the ground is not on record, so ${ASSUMED_AGL_M} m is assumed.`;
  return markup`${heading}<p><b>${WAIVER_RECORD}</b> §73.509 has nothing like the showing that §74.1204(d) allows translators,
    yet of ten Class D stations known to have changed channel, nine are licensed with overlap two or three channels away; on what showing is unknown.
    On 2015-05-27 the FCC denied WHCR-FM's second-adjacent request (BPED-20140313AAT), though the radius at its licensed facility is only about 9 m.
    A small radius does not make a grant likely. Seek the other stations' consent before asking.</p>
    <p class="lead">${counted(candidates.length, "channel overlaps", "channels overlap")} only stations two or three channels away. Their listeners are harmed where the
    Class D signal is ${HARMFUL_DB} dB the stronger, which in free space is within the radius below. ${height} People on the roof or upper floors are nearer than the ground.</p>
    ${table(columns, rows, ({ result }) => (result.channel === fallback?.channel ? "marked" : ""))}
    <p class="quiet">${rows.some(({ conflict }) => conflict.other.patternSource === "unknown") && `† Directional with no pattern given, so taken ${DEEPEST_NULL_DB} dB below its peak. `}
    ${others.length > 0 && `The other candidates are ${channelsText(others)}; channels.csv has their figures.`}</p>`;
}
