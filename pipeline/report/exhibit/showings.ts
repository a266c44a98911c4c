// The showings beside the allocation study, each from its rule's findings.
import { RESERVED_CHANNELS } from "../../radio/channels.js";
import { BORDER_ZONE_KM, CANADA_MOST_REACH_KM, TREATY_CONTOUR } from "../../rules/border-zones.js";
import { coverageText } from "../../rules/checks/community-coverage.js";
import type { KeptOverlapFigures } from "../../rules/checks/existing-overlap.js";
import { figuresOf } from "../../rules/checks/finding.js";
import { coversHalf } from "../../rules/community-coverage.js";
import { type QuietZone, quietZoneAt } from "../../rules/quiet-zone.js";
import { authorizationWord } from "../../rules/records.js";
import { HEAD_HEIGHT_M, PUBLIC_LIMIT_UW_CM2 } from "../../rules/rf-exposure.js";
import { tv6AffectedKm, tv6Compliance, tv6Text } from "../../rules/tv6-interference.js";
import type { Exhibit } from "../../study/exhibit.js";
import { communityIn } from "../../study/proposal/judgment.js";
import { capitalized, figure, kmText, listed, powerText } from "../../support/wording.js";
import { adjacentRows, HARM_METHOD } from "../rows/adjacent-overlap.js";
import { type TextColumn, textTable } from "../rows/table.js";
import { affectedTvRows, TV6_METHOD } from "../rows/tv6.js";
import { BLANK, leadingTo, paragraph, type Section, sentences, signatureLine, together } from "./blocks.js";
import { communityMap } from "./maps.js";

/** Null outside 201-220. */
export function tv6Section({ result: { channel }, judgment }: Exhibit): Section | null {
  if (!RESERVED_CHANNELS.includes(channel)) return null;
  const title = "TV channel 6, 73.525";
  const [figures] = figuresOf(judgment.findings, "73.525");
  if (judgment.kind === "unchanged")
    return { title, body: [paragraph("The facility does not change, so 73.525 asks for no showing.")] };
  if (!figures)
    return {
      title,
      body: [paragraph("Interference to TV channel 6 is not studied, since the data hold no TV records.")],
    };

  const { harm, affected } = figures;
  const found = sentences(
    tv6Text(harm),
    tv6Compliance(harm) === "over" && `The TV station's consent, which lifts the limit: ${BLANK}`,
    TV6_METHOD,
  );
  const within = `within ${tv6AffectedKm(channel)} km, the distance of 73.525(a)(1) for channel ${channel}`;
  if (affected.length === 0)
    return {
      title,
      body: [together(found, paragraph(`No TV channel 6 station lies ${within}, so none is owed notice.`))],
    };
  const lead = paragraph(
    `These TV channel 6 stations lie ${within}. Each is owed early written notice, harmed or not.`,
  );
  const certification = together(
    paragraph(
      "The applicant certifies that it has given each of these stations early written notice of this proposal, as 73.525(b)(4) requires.",
    ),
    signatureLine("Signature", "Date"),
  );
  const blocks = leadingTo([lead], affectedTvRows(figures));
  return {
    title,
    body: [found, ...(blocks.length === 1 ? [together(...blocks, certification)] : [...blocks, certification])],
  };
}

const keptColumns = (isUnchanged: boolean): TextColumn<KeptOverlapFigures>[] => {
  const area = (heading: string, km2Of: (row: KeptOverlapFigures) => number): TextColumn<KeptOverlapFigures> => ({
    heading,
    share: 4,
    isNumber: true,
    cell: (row) => km2Of(row).toFixed(3),
  });
  return [
    { heading: "Station overlapped", share: 6, cell: ({ name, channel }) => `${name} (${channel})` },
    area("Area before, km²", ({ beforeKm2 }) => beforeKm2),
    area("Area after, km²", ({ afterKm2 }) => afterKm2),
    {
      heading: "Finding",
      share: 6,
      isNumber: true,
      cell: ({ mayKeep }) => (isUnchanged ? "does not change" : mayKeep ? "may be kept" : "may not be kept"),
    },
  ];
};

/** Overlap that is licensed, kept under §73.509(d), or in want of a waiver. Null where there is none of these. */
export function overlapSection({ judgment, result, facility }: Exhibit): Section | null {
  const { kind, needsWaiver, station, licensed, findings } = judgment;
  const kept = figuresOf(findings, "73.509(d)");
  if (kept.length === 0 && !needsWaiver) return null;

  const isUnchanged = kind === "unchanged";
  const keptLead = isUnchanged
    ? `The facility is ${authorizationWord(licensed!)} with this overlap, as computed here. It does not change, and 73.509(b) bars only an application.`
    : "A change that keeps its channel may keep an overlap that is not new, does not grow and comes no significantly closer to the other station, here by 0.5 km (73.509(d)).";
  const waiverLead = `On channel ${station.channel} the facility overlaps only stations two or three channels away. The reasons for a waiver, and any consents, are left to the applicant.`;
  const radii = adjacentRows([result], station, facility.erpKw);
  return {
    title: needsWaiver
      ? "Engineering for a waiver of 73.509(b)"
      : isUnchanged
        ? `${capitalized(authorizationWord(licensed!))} overlap`
        : "Existing overlap, 73.509(d)",
    body: [
      ...(kept.length > 0 ? leadingTo([paragraph(keptLead)], textTable(keptColumns(isUnchanged), kept)) : []),
      ...(radii.rows.length > 0 ? leadingTo([sentences(needsWaiver && waiverLead, HARM_METHOD)], radii) : []),
    ],
  };
}

export function communitySection(exhibit: Exhibit): Section {
  const { findings } = exhibit.judgment;
  const { detail } = findings.find(({ rule }) => rule === "73.515")!;
  const community = communityIn(exhibit.judgment);
  const { before, after, missedByKm = null } = community ?? {};
  const lead = sentences(
    detail,
    before && exhibit.licensedService && coversHalf(after!) && `The licensed facility covers ${coverageText(before)}.`,
    after?.peoplePct === null &&
      "Its people are not counted, which takes data with ten centers of population within it.",
    missedByKm !== null && `The licensed site is ${kmText(missedByKm)} from the community.`,
  );
  return { title: "Community coverage, 73.515", body: [together(lead, communityMap(exhibit))] };
}

export function exposureSection({ judgment: { findings, station } }: Exhibit): Section {
  const { erpKw, antennaAglM } = station;
  const [{ densityUwCm2 = null, leastSafeAglM = null } = {}] = figuresOf(findings, "1.1307(b)");
  const isMet = findings.some(({ rule, result }) => rule === "1.1307(b)" && result === "pass");
  const limit = `the public limit of ${PUBLIC_LIMIT_UW_CM2} µW/cm² in 1.1310`;
  const found =
    densityUwCm2 === null
      ? `The data do not give the ${erpKw === null ? "ERP" : "antenna's height above the ground"}, so the power density is left to be filled in: ${BLANK} µW/cm², against ${limit}.`
      : densityUwCm2 === Infinity
        ? `The antenna is no higher than that, so the formula does not show it to be within ${limit}.`
        : `With ${powerText(erpKw!)} in each polarization at ${figure(antennaAglM!, 1)} m, it is ${figure(densityUwCm2, densityUwCm2 < 100 ? 2 : 0)} µW/cm², ` +
          `which is ${figure((100 * densityUwCm2) / PUBLIC_LIMIT_UW_CM2, 2)}% of ${limit}.`;
  const least = leastSafeAglM !== null && `${figure(leastSafeAglM, 1)} m above the ground`;
  const conclusion = isMet
    ? "The facility therefore meets 1.1307(b) on the ground."
    : densityUwCm2 === null && least
      ? `The facility meets 1.1307(b) on the ground if its antenna is at least ${least}.`
      : `${least ? `At this ERP the limit is met from ${least}. ` : ""}The facility is not shown to meet 1.1307(b) on the ground.`;
  const method = `By OET Bulletin 65, the power density ${HEAD_HEIGHT_M} m above the ground is at worst 33.4 × watts / meters² µW/cm², with both polarizations at full ERP.`;
  return { title: "Radio-frequency exposure, 1.1307(b)", body: [sentences(method, found, conclusion)] };
}

const NOTICES: Record<QuietZone, string> = {
  "green-bank":
    "The site is in the National Radio Quiet Zone. Under 73.1030(a), an application for a new or changed facility requires written notice to the National Radio Astronomy Observatory at Green Bank, West Virginia.",
  arecibo:
    "The site is in Puerto Rico. Under 73.1030(a), an application for a new or changed facility requires written notice to the Arecibo Observatory.",
};

/** Null far from the borders and the quiet zones. */
export function bordersSection({ study: { canadaKm, mexicoKm, caveats }, facility }: Exhibit): Section | null {
  const reachKm = facility.contour(TREATY_CONTOUR).maxKm;
  const reach = `The 34 dBu F(50,10) contour reaches at most ${figure(reachKm, 1)} km`;
  const zone = quietZoneAt(facility.station);
  const texts = [
    canadaKm <= BORDER_ZONE_KM &&
      `The site is ${figure(canadaKm, 1)} km from the border with Canada, within the ${BORDER_ZONE_KM} km border zone. ` +
        `${reach}, which is ${reachKm <= CANADA_MOST_REACH_KM ? "within" : "beyond"} the ${CANADA_MOST_REACH_KM} km of the treaty's low-power terms. ` +
        `It ${caveats.includes("canada-zone") ? "crosses into" : "does not reach"} Canada.`,
    mexicoKm <= BORDER_ZONE_KM &&
      `The site is ${figure(mexicoKm, 1)} km from the border with Mexico, within the ${BORDER_ZONE_KM} km in which 73.504 and the treaty apply. ${reach}.`,
    zone !== null && NOTICES[zone],
  ].filter((text) => text !== false);
  const topics = [
    Math.min(canadaKm, mexicoKm) <= BORDER_ZONE_KM && "the border",
    zone !== null && "the quiet zone",
  ].filter((topic) => topic !== false);
  return texts.length > 0 ? { title: capitalized(listed(topics)), body: texts.map(paragraph) } : null;
}
