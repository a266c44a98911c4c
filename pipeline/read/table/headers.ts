// Recognizes column headings as people write them: a field's name, with words around it that are each understood.

/** Each field's spellings, in lower case without spaces or punctuation. */
const SPELLINGS = {
  facility_id: "facilityid facility facid facilityidnumber facilityidno facilitynumber facilityno fccfacilityid fccid",
  call: "call callsign callletters calls station stationcall stationcallsign faccallsign",
  service: "service svc servicecode servicetype facservice",
  class: "class stationclass fmclass stationclasscode classcode",
  status: "status licensestatus facilitystatus facstatus statuscode",
  channel: "channel chan ch channelnumber channelno fmchannel stationchannel facchannel",
  frequency: "frequency freq facfrequency",
  latitude: "latitude lat",
  longitude: "longitude lon long lng",
  coordinates:
    "coordinates coordinate coords latlon latlong latlng latitudelongitude latitudeandlongitude position location gps",
  erp: "erp effectiveradiatedpower",
  haat: "haat heightaboveaverageterrain",
  rcamsl: "rcamsl coramsl radiationcenteramsl",
  antenna_agl: "agl rcagl coragl heightagl radiationcenteragl heightaboveground",
  directional: "directional da directionalantenna",
  pattern: "pattern antennapattern",
  pattern_rotation: "patternrotation rotation darotation",
  tpo: "tpo transmitteroutput transmitterpoweroutput transmitteroutputpower",
  licensed_on: "licensedon licensed licensedate licencedate firstlicensed",
  city: "city community communityoflicense cityoflicense communityservedcity commcity",
  state: "state st communityservedstate commstate",
  country: "country countrycode faccountry",
  file_number: "filenumber fileno filenum",
  lms_application_id: "lmsapplicationid lmsid lmsappid",
  licensee: "licensee licenseename",
  asr_number: "asrnumber asr asrn asrno towerregistration towerregistrationnumber",
  remedy: "remedy",
  chosen_channel:
    "chosenchannel channelchosen chosenfrequency chosenfrequencymhz chosenmhz chosenchannelmhz chosenchannelormhz",
  renewal_filed_on: "renewalfiledon renewalfiled renewalfileddate renewalfilingdate daterenewalfiled",
  permit_expires:
    "permitexpires permitexpireson permitexpiry permitexpiration permitexpirationdate permitexpirydate cpexpires",
  unread_row: "unreadrow",
  population: "population pop people pop100 pop10 pop20 totalpopulation totalpop",
} as const;

export type Field = keyof typeof SPELLINGS;

const FIELDS = new Map<string, Field>([
  ...Object.entries(SPELLINGS).flatMap(([field, spellings]) =>
    spellings.split(" ").map((s) => [s, field as Field] as const),
  ),
  // The Census Bureau's names for a place's internal point.
  ...["", "10", "20"].flatMap((year) => [
    [`intptlat${year}`, "latitude"] as const,
    [`intptlon${year}`, "longitude"] as const,
  ]),
]);

export interface Column {
  index: number;
  /** The heading as the user wrote it, for messages. */
  heading: string;
  /** The unit in the heading, if any. For a coordinate, its hemisphere. */
  unit: string;
  polarization?: "horizontal" | "vertical";
  /** Which part of a coordinate the column holds, where a coordinate is split over columns. */
  part?: "minutes" | "seconds" | "hemisphere";
  isNad27?: boolean;
}

export type Columns = Map<Field, Column[]>;

/** A word that may stand beside a field's name, and what it says of the column. */
type Qualifier = [word: RegExp, meaning: (word: string) => Partial<Column>];

const word = (spellings: string, meaning: Qualifier[1] = () => ({})): Qualifier => [
  new RegExp(`^(?:${spellings})$`),
  meaning,
];
const unit = (spellings: string): Qualifier => word(spellings, (found) => ({ unit: found }));

const FILLER = word("in|antenna|ant|transmitter|tx|site|station");
const POLARIZATIONS = [
  word("h|hor|horiz|horizontal|hpol", () => ({ polarization: "horizontal" })),
  word("v|ver|vert|vertical|vpol", () => ({ polarization: "vertical" })),
];
const WATTS = unit("kw|kilowatts?|w|watts?");
const HEIGHT = [FILLER, unit("m|meters?|metres?|ft|feet"), word("rc|mtr"), ...POLARIZATIONS];
const ANGLE = [
  FILLER,
  word("d|deg|degs|degrees?|dec|decimal|dd|dms|nad83|wgs84|83"),
  word("nad27|27", () => ({ isNad27: true })),
  word("m|min|mins|minutes?", () => ({ part: "minutes" })),
  word("sec|secs|seconds?", () => ({ part: "seconds" })),
  word("dir|direction|hem|hemi|hemisphere|ns|ew|we", () => ({ part: "hemisphere" })),
];

const QUALIFIERS: Partial<Record<Field, Qualifier[]>> = {
  latitude: [...ANGLE, word("s", () => ({ part: "seconds" })), word("n|north"), unit("south")],
  longitude: [...ANGLE, word("s", () => ({ part: "seconds" })), word("e|east"), unit("w|west")],
  coordinates: [
    FILLER,
    word("new|proposed|tower|mast|gps|geographic|dec|decimal|degrees|dd|dms|nad83|wgs84|latlong?"),
    word("nad27", () => ({ isNad27: true })),
  ],
  frequency: [word("in"), unit("mhz")],
  erp: [FILLER, WATTS, word("max|maximum|peak"), ...POLARIZATIONS],
  haat: HEIGHT,
  rcamsl: HEIGHT,
  antenna_agl: HEIGHT,
  tpo: [word("in"), WATTS],
  pattern_rotation: [FILLER, word("angle|cw|clockwise|true"), unit("deg|degrees?")],
};

/** The fields that hold a quantity, and so may have a unit in their heading. */
export const MEASURED = Object.keys(QUALIFIERS) as Field[];

/** These headings could mean something else, so they count only where no plainer heading names the field. */
const LOOSE = /^(station|facility|calls|community|st|ch|da|licensed|rotation|people|long)$/i;

/** What the words beside a field's name say of its column. Null unless every letter belongs to a known word. */
function meaningOf(letters: string, qualifiers: Qualifier[]): Partial<Column> | null {
  if (letters === "") return {};
  for (let length = Math.min(letters.length, 12); length > 0; length--) {
    const found = letters.slice(0, length);
    const qualifier = qualifiers.find(([spelling]) => spelling.test(found));
    if (!qualifier) continue;
    const rest = meaningOf(letters.slice(length), qualifiers);
    const own = qualifier[1](found);
    // A heading with two units, or with both polarizations, is not understood.
    return rest && !Object.keys(own).some((key) => key in rest) ? { ...own, ...rest } : null;
  }
  return null;
}

const HEMISPHERE_COLUMNS = new Map<string, Field>([
  ["ns", "latitude"],
  ["ew", "longitude"],
  ["we", "longitude"],
]);
const MEASURED_SPELLINGS = [...FIELDS].filter(([, field]) => MEASURED.includes(field));
const ANY_MEASURED = new RegExp(MEASURED_SPELLINGS.map(([spelling]) => spelling).join("|"));

export function fieldOf(heading: string): ({ field: Field } & Partial<Column>) | null {
  const letters = heading.length > 60 ? "" : heading.toLowerCase().replace(/[^a-z0-9]/g, "");
  if (FIELDS.has(letters)) return { field: FIELDS.get(letters)! };
  if (HEMISPHERE_COLUMNS.has(letters)) return { field: HEMISPHERE_COLUMNS.get(letters)!, part: "hemisphere" };
  if (!ANY_MEASURED.test(letters)) return null;
  for (const [spelling, field] of MEASURED_SPELLINGS) {
    const at = letters.indexOf(spelling);
    if (at < 0) continue;
    const [before, after] = [letters.slice(0, at), letters.slice(at + spelling.length)].map((words) =>
      meaningOf(words, QUALIFIERS[field]!),
    );
    // "Min lat" is a bound, not minutes.
    if (before && after && !before.part) return { field, ...before, ...after };
  }
  return null;
}

/** The known columns of a row, if it were the header. */
export function columnsOf(headings: string[]): Columns {
  const columns: Columns = new Map();
  headings.forEach((heading, index) => {
    const { field, ...meaning } = fieldOf(heading) ?? {};
    if (field) columns.set(field, [...(columns.get(field) ?? []), { index, heading, unit: "", ...meaning }]);
  });
  for (const [field, found] of columns) {
    const preferring = (among: Column[], isBetter: (column: Column) => boolean): Column[] =>
      among.some((column) => !column.part && isBetter(column)) ? among.filter(isBetter) : among;
    const plain = preferring(found, ({ heading }) => !LOOSE.test(heading.trim()));
    // Minutes or a hemisphere alone are no position.
    if (found.every(({ part }) => part)) columns.delete(field);
    else
      columns.set(
        field,
        preferring(plain, ({ isNad27 }) => !isNad27),
      );
  }
  return columns;
}

const TOPICS: [subject: string, words: RegExp][] = [
  [
    "position",
    /^(lat$|lats$|latit|lon$|long$|longit|latlon|lng|coord|hemi|position$|location$|gps$|utm$|site$|datum$|nad\d*$|northing|easting|(deg|min|sec)(s|rees|utes|onds)?$)/,
  ],
  ["power", /erp$|^erp|power|^pwr|watt|^k?w$|^db[kw]$/],
  ["height", /haat|height|^hgt|a?msl|agl|^elev|^alt(itude)?$/],
  ["channel", /^(chan(nel)?s?|freq.*|mhz)$/],
  ["status", /^status|^class$|^(service|svc)$|^(active|deleted|cancell?ed)$/],
  ["antenna pattern", /pattern|^rotation|^directional/],
  ["units", /^units?$|^uom$/],
];

const SITE_WORDS = /^(|site|new|proposed|transmitter|tx|tower|mast|antenna|address)$/;

/** What an unknown heading seems to be about, where that could change an answer. */
export function topicOf(heading: string): string | null {
  // The program's own tables can be given back to it, and these are their columns of results. A name is no figure either.
  if (/^change_class$|^most_erp_w$|_(source|calls|channels|km2|people)$|web\W?site|name\b/i.test(heading)) return null;
  const words = heading
    .slice(0, 200)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z0-9]+/);
  // "Site elevation" is a height and "Site power" a power, so the word "site" counts only where no other word does.
  const topicIn = (some: string[]): string | undefined =>
    TOPICS.find(([, pattern]) => some.some((one) => pattern.test(one)))?.[0];
  return (
    topicIn(words.filter((one) => one !== "site")) ??
    (words.every((one) => SITE_WORDS.test(one)) ? topicIn(words) : null) ??
    null
  );
}
