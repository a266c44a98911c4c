// The showings beside §73.509: TV channel 6, a waiver's engineering, and radio-frequency exposure.
import { RESERVED_CHANNELS } from "../../radio/channels.js";
import { DEEPEST_NULL_DB } from "../../radio/pattern.js";
import { HEAD_HEIGHT_M, leastSafeAglM, powerDensityUwCm2, PUBLIC_LIMIT_UW_CM2 } from "../../rules/rf-exposure.js";
import { TV6_NOTICE, tv6Compliance, tv6Text } from "../../rules/tv6-interference.js";
import { coveringRadiusM, HARMFUL_DB, waiverRadiusM } from "../../rules/waiver.js";
import type { Filing } from "../../study/filing.js";
import type { Conflict } from "../../study/results.js";
import { figure, powerText } from "../../support/wording.js";
import { labelOf } from "../maps/contour-map.js";
import { stationsGrid } from "./allocation.js";
import { BLANK, footnote, grid, type GridColumn, paragraph, type Section } from "./blocks.js";

/** Null outside 201-220. */
export function tv6Section({ result, tv6Stations, answer }: Filing): Section | null {
  if (!RESERVED_CHANNELS.includes(result.channel)) return null;
  const title = "TV channel 6, 73.525";
  if (!answer.study.hasTv)
    return {
      title,
      body: [paragraph("Interference to TV channel 6 is not studied, since the data hold no TV records.")],
    };
  const isChange = result.changeClass !== "none";
  const standing = tv6Compliance(result.tv6!);
  const findings = [
    tv6Text(result.tv6!, isChange),
    isChange && standing !== "none" && TV6_NOTICE,
    isChange && standing === "over" && `The TV station's consent, which lifts the limit: ${BLANK}`,
  ];
  const measure =
    "A point within a TV station's 47 dBu contour is harmed where the FM field exceeds the TV field, taken as at most 90 dBu (73.525(e)(1)(vii)), by the ratio of 73.599. " +
    "No credit is taken for antenna direction, polarization or filters, and low-power TV is protected like full-power, so the figures err large.";
  const note =
    "These stations' 47 dBu contours (theirs) lie within reach of the weakest FM field that could do harm on any channel (ours).";
  return {
    title,
    body: [
      paragraph(findings.filter(Boolean).join(" ")),
      paragraph(measure),
      ...(tv6Stations.length > 0 ? stationsGrid(tv6Stations, undefined, note) : []),
    ],
  };
}

/** Null unless the channel fails only two or three channels away. */
export function waiverRequestSection({ asksWaiver, result, proposed }: Filing): Section | null {
  if (!asksWaiver) return null;
  const { antennaAglM } = proposed.station;
  const radiusM = ({ fieldAtSiteDbu }: Conflict): number => waiverRadiusM(proposed.erpKw, fieldAtSiteDbu!);
  const radiusText = (meters: number): string => coveringRadiusM(meters).toFixed(1);
  const columns: GridColumn<Conflict>[] = [
    {
      heading: "Station overlapped",
      share: 7,
      cell: (conflict) => `${labelOf(conflict)}${conflict.other.patternSource === "unknown" ? " †" : ""}`,
    },
    { heading: "Distance, km", share: 4, isNumber: true, cell: ({ other }) => other.distanceKm.toFixed(2) },
    {
      heading: "Its F(50,50) field at the site, dBu",
      share: 5,
      isNumber: true,
      cell: ({ fieldAtSiteDbu }) => fieldAtSiteDbu!.toFixed(1),
    },
    {
      heading: `${HARMFUL_DB} dB above it, dBu`,
      share: 4,
      isNumber: true,
      cell: ({ fieldAtSiteDbu }) => (fieldAtSiteDbu! + HARMFUL_DB).toFixed(1),
    },
    { heading: "Radius, m", share: 4, isNumber: true, cell: (conflict) => radiusText(radiusM(conflict)) },
    {
      heading: "Reaches the ground",
      share: 5,
      isNumber: true,
      cell: (conflict) => (antennaAglM ? (radiusM(conflict) < antennaAglM ? "no" : "yes") : BLANK),
    },
  ];
  const largest = `The largest radius is ${radiusText(result.waiverRadiusM!)} m`;
  const reach = antennaAglM
    ? `${largest}, and the antenna is ${figure(antennaAglM, 1)} m above the ground, so it ${result.waiverRadiusM! < antennaAglM ? "does not reach" : "reaches"} the ground.`
    : `${largest}. The antenna's height above the ground is not in the data; that radius reaches the ground unless the antenna is higher.`;
  return {
    title: "Engineering for a waiver of 73.509(b)",
    body: [
      paragraph(
        `On channel ${result.channel} the facility overlaps only stations two or three channels away. Their listeners are harmed only where its field is ${HARMFUL_DB} dB above theirs. ` +
          "That is the showing that 74.1204(d) allows translators; 73.509 has no counterpart. Each radius is the free-space distance to that level, at the peak ERP.",
      ),
      grid(columns, result.conflicts),
      ...(result.conflicts.some(({ other }) => other.patternSource === "unknown")
        ? [
            footnote(
              `† Directional with no pattern given, so taken ${DEEPEST_NULL_DB} dB below its peak, which makes the radius larger.`,
            ),
          ]
        : []),
      paragraph(
        `${reach} Roofs and upper floors are not studied. The reasons for a waiver, and any consents, are left to the applicant.`,
      ),
    ],
  };
}

export function exposureSection({ proposed: { station } }: Filing): Section {
  const { erpKw, antennaAglM } = station;
  const density = erpKw !== null && antennaAglM ? powerDensityUwCm2(erpKw, antennaAglM) : null;
  const limit = `the limit of ${PUBLIC_LIMIT_UW_CM2} µW/cm² for the public`;
  const found =
    density === null
      ? `The data do not give the ${erpKw === null ? "ERP" : "antenna's height above the ground"}, so the power density is left to be filled in: ${BLANK} µW/cm², against ${limit}.`
      : density === Infinity
        ? `The antenna is no higher than that, so the formula does not show it to be within ${limit}.`
        : `With ${powerText(erpKw!)} in each polarization at ${figure(antennaAglM!, 1)} m, it is ${figure(density, density < 100 ? 2 : 0)} µW/cm². ` +
          `That is ${figure((100 * density) / PUBLIC_LIMIT_UW_CM2, 2)}% of ${limit}, and so ${density <= PUBLIC_LIMIT_UW_CM2 ? "within" : "over"} it.`;
  const least =
    erpKw === null
      ? ""
      : ` At this ERP the limit is met from ${figure(Math.ceil(10 * leastSafeAglM(erpKw)) / 10, 1)} m above the ground.`;
  return {
    title: "Radio-frequency exposure, 1.1310",
    body: [
      paragraph(
        `By OET Bulletin 65, the power density ${HEAD_HEIGHT_M} m above the ground is at worst 33.4 × watts / meters² µW/cm², with both polarizations at full ERP. ${found}${least} ` +
          "Roofs, upper floors and other transmitters at the site are not studied.",
      ),
    ],
  };
}
