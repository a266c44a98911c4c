// Column headings as people write them.

/** Each field's spellings, in lower case without spaces or punctuation. */
const SPELLINGS = {
  facility_id: "facilityid facility facid facilityidnumber facilityidno facilitynumber facilityno fccfacilityid fccid",
  call: "call callsign callletters calls station stationcall stationcallsign",
  service: "service svc servicecode",
  class: "class stationclass fmclass",
  status: "status licensestatus",
  channel: "channel chan ch channelnumber channelno fmchannel",
  frequency: "frequency freq",
  latitude: "latitude lat",
  longitude: "longitude lon long lng",
  erp: "erp effectiveradiatedpower",
  haat: "haat antennahaat heightaboveaverageterrain",
  rcamsl: "rcamsl coramsl radiationcenteramsl",
  directional: "directional da directionalantenna",
  pattern: "pattern antennapattern",
  pattern_rotation: "patternrotation rotation",
  tpo: "tpo transmitteroutput transmitterpoweroutput transmitteroutputpower",
  licensed_on: "licensedon licensed licensedate licencedate firstlicensed",
  city: "city community communityoflicense cityoflicense",
  state: "state st",
  country: "country",
  file_number: "filenumber fileno filenum",
  lms_application_id: "lmsapplicationid lmsid lmsappid",
  population: "population pop people",
} as const;

export type Field = keyof typeof SPELLINGS;

const FIELDS = new Map(
  Object.entries(SPELLINGS).flatMap(([field, spellings]) =>
    spellings.split(" ").map((s) => [s, field as Field] as const),
  ),
);

const UNIT =
  /^(?:in)?(kw|kilowatts?|w|watts?|m|meters?|metres?|ft|feet|mhz|deg|degrees?|decimal|decimaldegrees|dd|dms|nad83|n|)$/;

/** The fields that hold a quantity, and so may have a unit in their heading. */
export const MEASURED: Field[] = [
  "latitude",
  "longitude",
  "frequency",
  "erp",
  "haat",
  "rcamsl",
  "tpo",
  "pattern_rotation",
];

/** These could mean something else, so they count only where no plainer heading does. */
const LOOSE = /^(station|facility|calls|community|st|ch|da|licensed|rotation|people|long)$/i;

export interface Column {
  index: number;
  /** As the user wrote it, for messages. */
  heading: string;
  /** The unit in the heading, if any. */
  unit: string;
}

export type Columns = Map<Field, Column[]>;

function fieldOf(heading: string): { field: Field; unit: string } | null {
  const letters = heading.length > 60 ? "" : heading.toLowerCase().replace(/[^a-z0-9]/g, "");
  for (let length = letters.length; length > 1; length--) {
    const field = FIELDS.get(letters.slice(0, length));
    const unit = field && (length === letters.length || MEASURED.includes(field)) && UNIT.exec(letters.slice(length));
    if (unit) return { field, unit: unit[1] };
  }
  return null;
}

/** The known columns of a row, if it were the header. */
export function columnsOf(headings: string[]): Columns {
  const columns: Columns = new Map();
  headings.forEach((heading, index) => {
    const known = fieldOf(heading);
    if (known) columns.set(known.field, [...(columns.get(known.field) ?? []), { index, heading, unit: known.unit }]);
  });
  for (const [field, found] of columns) {
    const plain = found.filter(({ heading }) => !LOOSE.test(heading.trim()));
    if (plain.length > 0) columns.set(field, plain);
  }
  return columns;
}
