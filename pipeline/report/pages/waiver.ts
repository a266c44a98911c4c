// The last resort of a station with no compliant channel, with the figures behind it and no promise.
import { channelsText } from "../../radio/channels.js";
import { WAIVER_RECORD } from "../../rules/waiver.js";
import { waiverCandidates } from "../../study/channels/ranking.js";
import type { Recommendation, SubjectStudy } from "../../study/results.js";
import { counted, figure, listed } from "../../support/wording.js";
import { folded, markup, type Markup } from "../markup.js";
import { adjacentRows, HARM_METHOD } from "../rows/adjacent-overlap.js";
import { htmlTable } from "./text-table.js";

const MOST_SHOWN = 4;

export function waiverSection({ station, backup, filing, improvements }: Recommendation, study: SubjectStudy): Markup {
  const candidates = waiverCandidates(study.channels);
  const heading = "Channels that need a waiver";
  if (candidates.length === 0)
    return folded(
      heading,
      markup`<p>There is no waiver candidate: every channel overlaps a station on the same or the next channel.</p>`,
    );

  const offered = [backup, filing?.station, ...improvements.map((one) => one.station)].map((one) => one?.channel);
  const shown = candidates.filter(({ channel }, i) => i < MOST_SHOWN || offered.includes(channel));
  const others = candidates.filter((result) => !shown.includes(result)).map(({ channel }) => channel);
  const clear = listed(shown.map(({ channel, clearPct }) => `${figure(clearPct, 1)}% on ${channel}`));
  return folded(
    heading,
    markup`<p><b>${WAIVER_RECORD}</b> §73.509 has nothing like the showing that §74.1204(d) allows translators,
    yet of ten Class D stations known to have changed channel, nine are licensed with overlap two or three channels away; on what showing is unknown.
    On 2015-05-27 the FCC denied WHCR-FM's second-adjacent request (BPED-20140313AAT), though the radius at its licensed facility is only about 9 m.
    A small radius does not make a grant likely. Seek the other stations' consent before asking.</p>
    <p class="lead">${counted(candidates.length, "channel overlaps", "channels overlap")} only stations two or three channels away.
    ${HARM_METHOD} The station would be heard clearly over ${clear}.</p>
    ${htmlTable(adjacentRows(shown, station, study.erpKw))}
    ${others.length > 0 && markup`<p class="quiet">The others are ${channelsText(others)}; channels.csv has their figures.</p>`}`,
  );
}
