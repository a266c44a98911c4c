// Every caveat and what it means. The report prints these words.

export const CAVEATS = {
  "assumed-height":
    "The subject or the limiting station has no height on record, so one was assumed. A higher antenna reaches farther.",
  "assumed-power": "The subject or the limiting station has no ERP on record, so the most for its class was assumed.",
  "no-terrain":
    "There is no terrain for the subject, or for a station that the channel clears by under 30 km, so its HAAT serves on every radial.",
  "suspect-terrain":
    "The terrain has heights that the real ground cannot have, around the subject or a station that the channel clears by under 30 km, so its HAAT serves on every radial.",
  "height-mismatch":
    "The heights on record for the subject or the limiting station do not fit the terrain, so the higher reading was used. Check the record, and the terrain's units.",
  "unknown-height-nearby":
    "The channel would fail if a nearby station with no height on record stood 150 m above average terrain. Look up that station's height before filing.",
  "over-water": "An overlap was ignored under 73.509(e) because it lies wholly over water. Check it on a detailed map.",
  "thin-margin":
    "The channel passes, but not with every contour grown by the allowance for the FCC's own terrain; or the site is within 5 km of a channel 200 border limit that decides the outcome.",
  "pattern-unknown":
    "A channel that the rule would prefer fails only against directional stations whose patterns were not given. It would pass with each at the weakest that a pattern could make it.",
  "pending-conflict":
    "The channel would overlap another facility's pending application, which was filed first and so comes first (73.3573).",
  "own-permit":
    "The station has a permit or a pending application of its own, besides the record that was studied on all 101 channels.",
  displaced: "A better channel went to another station in this batch, and the two could not both have it.",
  "no-tv-data": "The input has no TV channel 6 records, so channel 200 and the TV 6 screen could not be checked.",
  "mexico-zone": "The site is within 320 km of Mexico, where 73.504 and the treaty add conditions not studied here.",
  "canada-zone": "The 34 dBu F(50,10) contour crosses into Canada, so the proposal may need Canadian agreement.",
  "class-b":
    "The channel would fail if commercial Class B and B1 stations were protected to 54 and 57 dBu, as 73.215 protects them from other applicants.",
  "tv6-showing":
    "The channel fails the 74.1205 screen against a TV channel 6 station, so a move to it needs the showing of 73.525, which allows interference to 3,000 people.",
  "un-206": "The channel would overlap the reservation of channel 206 for the United Nations in New York (73.501).",
  "quiet-zone": "The site is in the National Radio Quiet Zone or Puerto Rico, where 73.1030 requires notice.",
  "thin-data":
    "The station list is not whole within the subject's reach. Missing stations make channels look free, so the answer is not fit to file.",
  "thin-population":
    "The population file does not cover all of the area finely enough. Counts of people there are blank, and area serves for ranking.",
  "rejected-nearby":
    "An input row with an error lay within 300 km or had no usable position. It may be a station that blocks the channel: see problems.csv.",
} as const;

export type Caveat = keyof typeof CAVEATS;

const ORDER = Object.keys(CAVEATS) as Caveat[];

/** The caveats that hold, each once and in the table's order. */
export const caveatsOf = (...found: (Caveat | false | null | undefined)[]): Caveat[] =>
  found.some(Boolean) ? ORDER.filter((caveat) => found.includes(caveat)) : [];
