// The columns that several tables of channels share.
import { frequencyMhz } from "../../radio/channels.js";
import type { ChannelResult } from "../../study/results.js";
import { figure } from "../../support/wording.js";
import { markup, type TableColumn } from "../markup.js";
import { marginText } from "../words.js";

type Column = TableColumn<ChannelResult>;

export const CHANNEL: Column = { heading: "Channel", cell: ({ channel }) => channel };
export const MHZ: Column = { heading: "MHz", cell: ({ channel }) => frequencyMhz(channel).toFixed(1), isNumber: true };
export const MARGIN: Column = { heading: "Margin, km", cell: ({ marginKm }) => marginText(marginKm), isNumber: true };
export const CLEAR: TableColumn<{ clearPct: number }> = {
  heading: "Heard clearly",
  cell: ({ clearPct }) => `${figure(clearPct, 1)}%`,
  isNumber: true,
};
export const LIMITING: Column = {
  heading: "Limiting station",
  cell: ({ limiting }) =>
    limiting && markup`<span class="${limiting.name.length < 13 ? "tight" : ""}">${limiting.name}</span>`,
};
