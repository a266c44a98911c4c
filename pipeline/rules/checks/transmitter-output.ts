// §73.506 and §73.508: Class D is defined by transmitter output, which also decides the technical standards.
import { figure } from "../../support/wording.js";
import { type Check, findingsOf } from "./finding.js";

const CLASS_D_MOST_W = 10;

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
