// What can make a proposal unfit to file, in the order that it should be mended. Later releases may add to these.
// `first` is the cure as the advice gives it, in a few words that a station's manager knows.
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
  "no-license": {
    meaning: "No channel is open to the station, and the station list has no license for it.",
    cure: "Propose a remedy, or add the station's license to --stations.",
    first: "confirm the license",
  },
  "fails-rule": {
    meaning: "The proposal fails a rule.",
    cure: "See the findings of classd check, and make another proposal.",
    first: "have your engineer make another proposal",
  },
  "unread-figure": {
    meaning:
      "A cell of its row could not be read, or stands under a heading that is not known, so a figure may be missing from the study.",
    cure: "Mend the cell, or rename the column, that problems.csv names.",
    first: "correct the worksheet entry that could not be read",
  },
  "no-terrain": {
    meaning: "There is no terrain for the station or for one near its channel, and 73.313(d) requires it.",
    cure: "Get it with classd fetch --with coarse-terrain, and give it as --terrain.",
    first: "have the study repeated with terrain data",
  },
  "suspect-terrain": {
    meaning: "The terrain for the station, or for one near its channel, has heights that the real ground cannot have.",
    cure: "Replace the terrain file that the warning names.",
    first: "have the faulty terrain data replaced",
  },
  "assumed-height": {
    meaning: "The antenna's height above sea level is not known, and was assumed.",
    cure: "Give its rcamsl_m or haat_m in worksheet.csv. For a site remedy, confirm the heights and clear the remedy cell.",
    first: "give your antenna's height above sea level",
  },
  "assumed-power": {
    meaning: "The station's ERP is not on record, and was assumed.",
    cure: "Give its erp_w in worksheet.csv.",
    first: "give your station's radiated power",
  },
  "height-mismatch": {
    meaning: "The antenna's heights do not fit each other or the terrain.",
    cure: "Give its true haat_m, rcamsl_m and antenna_agl_m in worksheet.csv.",
    first: "confirm your antenna's heights above ground and sea level",
  },
  "unknown-height-nearby": {
    meaning:
      "A nearby station has no height on record, and its true one could block the channel or change the count of TV viewers.",
    cure: "Use FM Query and TV Query text, which have the heights, as classd fetch brings them.",
    first: "get nearby stations' heights",
  },
  "pattern-unknown": {
    meaning:
      "The answer could change once a directional antenna's pattern is known: that of a station that is overlapped, or the proposal's own.",
    cure: "Get the FCC's contours with classd fetch --with contours, or give the patterns.",
    first: "give your antenna's strength in each direction",
  },
  "rejected-nearby": {
    meaning: "A row of the station list could not be read, and may be a station that blocks the channel.",
    cure: "Mend the row that problems.csv names.",
    first: "have an unreadable row of the station list corrected",
  },
  "no-tv-data": {
    meaning:
      "The data hold no TV channel 6 records, which are needed to clear channel 200 or to judge a change on channels 201-220.",
    cure: "Add TV Query text to --stations.",
    first: "have the study repeated with TV channel 6 records",
  },
  "thin-margin": {
    meaning: "The margin, to a contour or to a border limit, is so thin that the FCC's own computation could close it.",
    cure: "Get the FCC's contours with classd fetch --with contours, or choose another channel.",
    first: "have an engineer confirm the channel, which only just fits",
  },
  "pending-conflict": {
    meaning: "It adds overlap with a pending application, which was filed first and so comes first.",
    cure: "Choose another channel, or wait for the FCC to act on that application.",
    first: "see whether another station's earlier application is granted",
  },
  "preferred-channel-free": {
    meaning: "A channel that 73.512(a) prefers is free.",
    cure: "Propose that channel; or, where the batch gave it to another station, file after that one.",
    first: "ask the FCC whether you may pass over a free channel",
  },
  "unusual-power": {
    meaning:
      "Its 60 dBu contour reaches farther than the licensed one, and than the FCC is known to allow a Class D station; or its ERP is over 5 times its transmitter output.",
    cure: "Lower the ERP or the antenna, or get the FCC's word first.",
    first: "check or lower your unusually high power",
  },
  "high-output": {
    meaning: "Its transmitter output is over the 10 W of 73.506, and no FCC document is known that allows more.",
    cure: "Lower the output to 10 W, or get the FCC's word first.",
    first: "ask the FCC whether your transmitter may exceed 10 W",
  },
  "tv6-consent": {
    meaning: "It would interfere with more viewers of TV channel 6 than 73.525 allows.",
    cure: "Get the TV station's consent, or take the rule's credits in a study of your own.",
    first: "get the TV 6 station's consent",
  },
  "no-population": {
    meaning: "It would interfere with TV channel 6, and the people affected cannot be counted.",
    cure: "Get the Census file with classd fetch --with population, and give it as --population.",
    first: "have the study repeated with population data",
  },
  "community-coverage": {
    meaning:
      "It covers less than the half of its community that 73.515 asks for, and is new or covers less than it did.",
    cure: "Make another proposal, or ask for a waiver of 73.515.",
    first: "change the proposal to cover more of your community",
  },
  "community-unknown": {
    meaning: "Its 60 dBu contour is new or altered, and there is no boundary to test its coverage of the community.",
    cure: "Get boundaries with classd fetch --with communities, or give --communities a GeoJSON file with this one.",
    first: "have the study repeated with your community's boundary",
  },
  "rf-exposure": {
    meaning: "At its worst, radio-frequency exposure on the ground is over the public limit.",
    cure: "Raise the antenna, or study the real one.",
    first: "have an engineer check radio exposure near your antenna",
  },
} as const;

export type UnfitReason = keyof typeof UNFIT_REASONS;

const ORDER = Object.keys(UNFIT_REASONS) as UnfitReason[];

/** The unfit reasons among some codes, each once and in the table's order. */
export const unfitReasonsAmong = (codes: (string | false)[]): UnfitReason[] =>
  ORDER.filter((reason) => codes.includes(reason));
