// What is left to a station with no compliant channel: a waiver, or lower power.
import { LEAST_USEFUL_W } from "../../rules/prohibited-overlap.js";
import { lowerPowerChannels, waiverCandidates } from "../../study/channels/ranking.js";
import type { ChannelResult, Recommendation, SubjectStudy } from "../../study/results.js";
import { unique } from "../../support/collections.js";
import { counted, figure, powerText, roundedDown } from "../../support/wording.js";
import { type Markup, markup, table } from "../markup.js";
import { CHANNEL, LIMITING, MHZ } from "./columns.js";

export function remedies({ station, fallback }: Recommendation, study: SubjectStudy): Markup {
  const waivers = waiverCandidates(study.channels);
  const lower = lowerPowerChannels(study.channels);
  const channel = {
    ...CHANNEL,
    cell: (r: ChannelResult) =>
      markup`<span class="tight">${r.channel}${r.channel === station.channel && " (present)"}</span>`,
  };
  const waiverTable = table<ChannelResult>(
    [
      channel,
      MHZ,
      {
        heading: "Interference radius",
        cell: ({ waiverRadiusM }) => `${figure(Math.ceil(waiverRadiusM!))} m`,
        isNumber: true,
      },
      {
        heading: "Stations overlapped (channel)",
        cell: ({ conflicts }) => unique(conflicts.map(({ other }) => `${other.name} (${other.channel})`)).join(", "),
      },
    ],
    waivers,
    (result) => (result.channel === fallback?.channel ? "marked" : ""),
  );
  const lowerTable = table<ChannelResult>(
    [
      channel,
      MHZ,
      {
        heading: "Passes at or below",
        cell: ({ maxErpW }) => powerText(roundedDown(maxErpW, 2) / 1000),
        isNumber: true,
      },
      {
        heading: "Share of present ERP",
        cell: ({ maxErpW }) => `${figure(Math.floor(maxErpW / study.erpKw) / 10, 1)}%`,
        isNumber: true,
      },
      LIMITING,
    ],
    lower,
  );
  return markup`<h2>What the station can do</h2><h3>Ask for a waiver</h3>
    ${
      waivers.length === 0
        ? markup`<p>There is no waiver candidate: every channel overlaps a station on the same or the next channel.</p>`
        : markup`<p class="lead">${counted(waivers.length, "channel overlaps", "channels overlap")} only stations two or three channels away. There listeners are
          harmed only where the Class D signal is 40 dB the stronger, which is within the radius below. A waiver request would show that nobody lives or
          works that near the antenna, as translators do under §74.1204(d).</p>${waiverTable}`
    }
    <h3>Lower the power</h3>
    ${
      lower.length === 0
        ? markup`<p>No channel would pass at ${LEAST_USEFUL_W} W or more: the site is inside, or at the very edge of, a protected contour on each.</p>`
        : markup`<p class="lead">From the same antenna, ${counted(lower.length, "channel")} would comply below the present ${powerText(study.erpKw)}.</p>${lowerTable}`
    }`;
}
