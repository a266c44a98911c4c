// Settles the heights of a renewal or a proposal. Ground plus height above ground is RCAMSL, and RCAMSL less the mean
// terrain is HAAT, so the three move together. A height that the row has outdated is never kept.
import { antennaOver, ASSUMED_HEIGHT_M, GROUND_ERROR_M, isMismatch, meanOfEight } from "../../radio/heights.js";
import { type Profile, siteGroundM } from "../../radio/profile.js";
import type { Station } from "../../radio/station.js";
import { isSameHeight } from "../../rules/change-class.js";
import { rounded } from "../../support/wording.js";

const KINDS = ["haatM", "rcamslM", "antennaAglM"] as const;
type Kind = (typeof KINDS)[number];
type Heights = Record<Kind, number | null>;

export type StudiedHeights = Heights & Pick<Station, "assumedHeights" | "heightCaveats">;

const heightsIn = ({ haatM = null, rcamslM = null, antennaAglM = null }: Partial<Station>): Heights => ({
  haatM,
  rcamslM,
  antennaAglM,
});

/** Which of the three heights a row gives with a value that the record does not have already. */
const newKinds = (typed: Heights, today: Heights): Kind[] =>
  KINDS.filter((kind) => typed[kind] !== null && (today[kind] === null || !isSameHeight(typed[kind], today[kind])));

/** Whether the terrain is needed to settle a row's heights at its record's site. */
export const givesNewHeight = (given: Partial<Station>, record: Partial<Station>): boolean =>
  newKinds(heightsIn(given), heightsIn(record)).length > 0;

/** How far the row raises the antenna. Where its figures disagree, the most, which protects other stations. */
function riseM(typed: Heights, today: Heights, profile: Profile | null): number {
  const fresh = newKinds(typed, today);
  const rises = KINDS.filter((kind) => typed[kind] !== null && today[kind] !== null).map((kind) =>
    fresh.includes(kind) ? typed[kind]! - today[kind]! : 0,
  );
  const highest = (): number => (rises.length > 0 ? Math.max(...rises) : 0);

  // An RCAMSL or HAAT that the record lacks describes the licensed antenna, unless it puts it somewhere else.
  const lacked = (["haatM", "rcamslM"] as const).filter((kind) => today[kind] === null);
  if (profile && lacked.length === 1 && typed[lacked[0]] !== null) {
    const meanM = meanOfEight(profile);
    const movedM =
      lacked[0] === "rcamslM" ? typed.rcamslM! - meanM - today.haatM! : typed.haatM! + meanM - today.rcamslM!;
    if (Math.abs(movedM - highest()) > GROUND_ERROR_M) rises.push(movedM);
  }
  return highest();
}

function movedTogether(typed: Heights, today: Heights, profile: Profile | null): Heights {
  const [fresh, byM] = [newKinds(typed, today), riseM(typed, today, profile)];
  const [haatM, rcamslM, aglM] = KINDS.map((kind) =>
    fresh.includes(kind) || today[kind] === null || byM === 0
      ? (typed[kind] ?? today[kind])
      : rounded(today[kind] + byM, 1),
  );
  return { haatM, rcamslM, antennaAglM: aglM !== null && aglM > 0 ? aglM : null };
}

/** Where the figures cannot all be true over this ground, the highest antenna that any of them gives. */
function overGround(heights: Heights, aglM: number, profile: Profile): StudiedHeights {
  if (heights.haatM === null && heights.rcamslM === null) return heights;
  const { antennaM, fit } = antennaOver(profile, heights);
  const floorM = siteGroundM(profile) + aglM;
  const isUnderFloor = floorM - antennaM > GROUND_ERROR_M;
  if (!isUnderFloor && !isMismatch(fit)) return heights;
  const rcamslM = isUnderFloor ? floorM : antennaM;
  return {
    ...heights,
    rcamslM: rounded(rcamslM, 1),
    haatM: rounded(rcamslM - meanOfEight(profile), 1),
    heightCaveats: ["height-mismatch"],
  };
}

/** The heights of a row at its record's site. A station that has no record passes `{}` for it. */
export function heightsAtSite(
  given: Partial<Station>,
  record: Partial<Station>,
  profile: Profile | null,
): StudiedHeights {
  const [typed, today] = [heightsIn(given), heightsIn(record)];
  const heights = movedTogether(typed, today, profile);
  if (!profile || !givesNewHeight(given, record)) return heights;
  return overGround(heights, typed.antennaAglM === null ? 0 : (heights.antennaAglM ?? 0), profile);
}

/** A new site inherits no height. What the row leaves out is assumed from today's antenna, and is never printed as known. */
export function heightsAtNewSite(
  given: Partial<Station>,
  record: Station,
  profile: Profile | null,
  oldProfile: Profile | null,
): StudiedHeights {
  const heights = heightsAtSite(given, {}, profile);
  if (heights.haatM !== null) return heights;
  // Coarse terrain often hides a mast's height, so a height found from it is taken as no less than the usual
  // assumption.
  const foundM = oldProfile ? antennaOver(oldProfile, record).antennaM - siteGroundM(oldProfile) : NaN;
  const aglM = record.antennaAglM ?? Math.max(ASSUMED_HEIGHT_M, rounded(foundM, 0) || 0);
  const haatM = record.haatM === null ? null : Math.max(record.haatM, heights.antennaAglM ?? -Infinity);
  return { ...heights, assumedHeights: { aglM, haatM } };
}
