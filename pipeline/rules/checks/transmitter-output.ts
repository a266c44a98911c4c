// §73.506 and §73.508: Class D is defined by transmitter output, which also decides the technical standards.
import { serviceKm } from "../../radio/classes.js";
import { figure, powerText } from "../../support/wording.js";
import { authorizationWord } from "../records.js";
import { type Check, findingsOf } from "./finding.js";

export const CLASS_D_MOST_W = 10;

export const classDOutput: Check = ({ proposed: { station } }) => {
  const { pass, fail, lacking } = findingsOf("73.506");
  const { stationClass, tpoW } = station;
  if (stationClass === "") return [lacking("class", "only Class D is limited in transmitter output")];
  if (stationClass !== "D")
    return [pass(`The ${CLASS_D_MOST_W} W limit on transmitter output does not apply to Class ${stationClass}.`)];
  if (tpoW === null)
    return [lacking("tpo_w", `Class D means a transmitter output of ${CLASS_D_MOST_W} W or less, whatever the ERP`)];
  const found = `Transmitter output is ${figure(tpoW, 3)} W; the limit for Class D is ${CLASS_D_MOST_W} W.`;
  return [
    tpoW <= CLASS_D_MOST_W
      ? pass(found)
      : fail(`${found} Lower it and use antenna gain for the ERP, or apply for Class A.`),
  ];
};

/** The rules set no limit on a Class D's ERP, but the FCC's practice is the reach of this facility: 5.6 km. */
const USUAL_MOST = { erpKw: 0.1, haatM: 30 };

export const unusualPower: Check = ({ proposed, licensed, change }) => {
  if (proposed.station.stationClass !== "D" || proposed.station.erpKw === null || change?.altersFacility === false)
    return [];
  const [proposedKm, usualKm, licensedKm] = [
    serviceKm(proposed.erpKw, proposed.haatM),
    serviceKm(USUAL_MOST.erpKw, USUAL_MOST.haatM),
    licensed ? serviceKm(licensed.erpKw, licensed.haatM) : 0,
  ];
  if (proposedKm <= Math.max(usualKm, licensedKm)) return [];
  const km = (value: number): string => `${value.toFixed(2)} km`;
  const detail =
    `At ${powerText(proposed.erpKw)} and ${figure(proposed.haatM, 1)} m HAAT the 60 dBu contour reaches ${km(proposedKm)}. ` +
    `The FCC's practice for Class D is ${km(usualKm)}, that of 100 W at 30 m${licensed ? `, and the ${authorizationWord(licensed.station)} facility reaches ${km(licensedKm)}` : ""}.`;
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
