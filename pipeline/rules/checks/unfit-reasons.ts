// What can make an answer unfit to file, in the order that it should be mended. Later releases may add to these.
// `first` is the cure in a few words, for the advice.
export const UNFIT_REASONS = {
  error: {
    meaning: "The station could not be studied.",
    cure: "Mend the fault that problems.csv names, and run again.",
    first: "mend the fault",
  },
  deleted: {
    meaning: "The FCC has marked the call sign as deleted, so the station may hold no license.",
    cure: "Look the facility up in the FCC's LMS.",
    first: "confirm the license",
  },
  "thin-data": {
    meaning: "The station list is not whole around the site.",
    cure: "Get the FCC's whole list with classd fetch, or pass --assume-complete if this one is whole.",
    first: "get the FCC's whole station list",
  },
  "no-terrain": {
    meaning: "There is no terrain for the station or for one near its channel, and 73.313(d) requires it.",
    cure: "Get it with classd fetch --with coarse-terrain, and give it as --terrain.",
    first: "add terrain",
  },
  "suspect-terrain": {
    meaning: "The terrain for the station, or for one near its channel, has heights that the real ground cannot have.",
    cure: "Replace the terrain file that the warning names.",
    first: "replace the faulty terrain",
  },
  "assumed-height": {
    meaning: "The station's antenna height is not on record, and was assumed.",
    cure: "Give its haat_m or rcamsl_m in a renewals file.",
    first: "supply your antenna height",
  },
  "assumed-power": {
    meaning: "The station's ERP is not on record, and was assumed.",
    cure: "Give its erp_w in a renewals file.",
    first: "supply your ERP",
  },
  "height-mismatch": {
    meaning: "The station's heights on record do not fit the terrain.",
    cure: "Give its true haat_m and rcamsl_m in a renewals file.",
    first: "correct your antenna heights",
  },
  "unknown-height-nearby": {
    meaning: "A nearby station has no height on record, and would block the channel if it stood high.",
    cure: "Use FM Query text, which has the heights, as classd fetch brings it.",
    first: "get nearby stations' heights",
  },
  "pattern-unknown": {
    meaning: "A channel that the rule would prefer may pass once some directional stations' patterns are known.",
    cure: "Get the FCC's contours with classd fetch --with contours, or give those stations' patterns.",
    first: "get the FCC's contours",
  },
  "rejected-nearby": {
    meaning: "A row of the station list could not be read, and may be a station that blocks the channel.",
    cure: "Mend the row that problems.csv names.",
    first: "mend the rejected station row",
  },
  "no-tv-data": {
    meaning: "There are no TV channel 6 records, so channel 200 could not be judged.",
    cure: "Add TV Query text to --stations.",
    first: "add TV channel 6 records",
  },
  "thin-margin": {
    meaning: "The margin, to a contour or to a border limit, is so thin that the FCC's own computation could close it.",
    cure: "Get the FCC's contours with classd fetch --with contours, or choose another channel.",
    first: "confirm its thin margin with the FCC's contours",
  },
} as const;

export type UnfitReason = keyof typeof UNFIT_REASONS;
