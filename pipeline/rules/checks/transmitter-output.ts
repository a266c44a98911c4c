// §73.506 and §73.508: Class D is defined by transmitter output, which also decides the technical standards.
import { erpToServeKw, serviceKm } from "../../radio/classes.js";
import { figure, powerText, rounded } from "../../support/wording.js";
import { authorizedErpW } from "../authorized-figures.js";
import { authorizationWord } from "../records.js";
import { type Check, findingsOf, type ProposalFacts } from "./finding.js";

export const CLASS_D_MOST_W = 10;

/** The rules set no limit on a Class D's ERP, but the FCC's practice is the reach of this facility: 5.6 km. */
const USUAL_MOST = { erpKw: 0.1, haatM: 30 };

/** An ERP of more than this many times the output would need an unusually large antenna. */
const MOST_ANTENNA_GAIN = 5;

/** How far the 60 dBu contour reaches, where that is beyond both the FCC's practice and the licensed facility; else null. */
function unusualReach({
  proposed,
  licensed,
  change,
}: ProposalFacts): { proposedKm: number; usualKm: number; licensedKm: number } | null {
  if (proposed.station.stationClass !== "D" || proposed.station.erpKw === null || change?.altersFacility === false)
    return null;
  const proposedKm = serviceKm(proposed.erpKw, proposed.haatM);
  const usualKm = serviceKm(USUAL_MOST.erpKw, USUAL_MOST.haatM);
  const licensedKm = licensed ? serviceKm(licensed.erpKw, licensed.haatM) : 0;
  return proposedKm > Math.max(usualKm, licensedKm) ? { proposedKm, usualKm, licensedKm } : null;
}

/**
 * The FCC has licensed many Class D stations at an ERP that 10 W cannot make, and engineers report that it allows more
 * output while the contour stays small. So more output fails only with a contour that is too large as well.
 */
export const classDOutput: Check = (facts) => {
  const { pass, fail, note, lacking } = findingsOf("73.506");
  const { stationClass, tpoW, erpKw } = facts.proposed.station;
  if (stationClass === "") return [lacking("class", "only Class D is limited in transmitter output")];
  if (stationClass !== "D")
    return [pass(`The ${CLASS_D_MOST_W} W limit on transmitter output does not apply to Class ${stationClass}.`)];
  if (tpoW === null)
    return [lacking("tpo_w", `Class D means a transmitter output of ${CLASS_D_MOST_W} W or less, whatever the ERP`)];

  const found = `Transmitter output is ${figure(tpoW, 3)} W; the limit for Class D is ${CLASS_D_MOST_W} W.`;
  const isHigh = tpoW > CLASS_D_MOST_W;
  if (facts.kind === "unchanged")
    return [isHigh ? note(`${found} The facility is authorized already, and does not change.`) : pass(found)];
  if (isHigh && unusualReach(facts))
    return [
      fail(
        `${found} The 60 dBu contour is also larger than the FCC is known to allow a Class D. Lower the output and the ERP, or apply for Class A.`,
      ),
    ];
  const findings = [
    isHigh &&
      note(
        `${found} Engineers report that the FCC allows more while the contour stays small, but no FCC document that says so is known.`,
        { unfitReasons: ["high-output"] },
      ),
    erpKw !== null &&
      rounded(1000 * erpKw, 6) > MOST_ANTENNA_GAIN * tpoW &&
      note(
        `An ERP of ${powerText(erpKw)} is over ${MOST_ANTENNA_GAIN} times the transmitter output of ${figure(tpoW, 3)} W, which would need an unusually large antenna. Check both figures.`,
        { unfitReasons: ["unusual-power"] },
      ),
  ].filter((finding) => finding !== false);
  return findings.length > 0 ? findings : [pass(found)];
};

export const unusualPower: Check = (facts) => {
  const reach = unusualReach(facts);
  if (!reach) return [];
  const { proposed, licensed } = facts;
  const { proposedKm, usualKm, licensedKm } = reach;
  const km = (value: number): string => `${value.toFixed(2)} km`;
  const mostW = authorizedErpW(1000 * erpToServeKw(Math.max(usualKm, licensedKm), proposed.haatM) * (1 + 1e-6));
  const detail =
    `At ${powerText(proposed.erpKw)} and ${figure(proposed.haatM, 1)} m HAAT the 60 dBu contour reaches ${km(proposedKm)}. ` +
    `The FCC's practice for Class D is ${km(usualKm)}, that of 100 W at 30 m${licensed ? `, and the ${authorizationWord(licensed.station)} facility reaches ${km(licensedKm)}` : ""}. ` +
    `The most ERP that stays within ${km(Math.max(usualKm, licensedKm))} is ${powerText(mostW / 1000)}.`;
  return [findingsOf("73.506").note(detail, { unfitReasons: ["unusual-power"] })];
};

export const technicalStandards: Check = ({ proposed: { station } }) => {
  const { note, lacking } = findingsOf("73.508");
  const { tpoW } = station;
  if (tpoW === null)
    return [lacking("tpo_w", `the technical standards differ above ${CLASS_D_MOST_W} W of transmitter output`)];
  const standards =
    tpoW > CLASS_D_MOST_W
      ? `over ${CLASS_D_MOST_W} W, so all FM technical standards apply, with 73.317 and, by 73.510(a), 73.316`
      : `${CLASS_D_MOST_W} W or less, so only the definitions of 73.310 and the standards of 73.508(c) apply`;
  return [note(`Transmitter output is ${figure(tpoW, 3)} W: ${standards}.`)];
};
