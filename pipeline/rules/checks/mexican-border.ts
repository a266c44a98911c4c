// §73.504: near Mexico the treaty applies, which is not studied.
import { figure } from "../../support/wording.js";
import { BORDER_ZONE_KM } from "../border-zones.js";
import { type Check, findingsOf } from "./finding.js";

export const mexicanBorder: Check = ({ borders: { mexicoKm } }) =>
  mexicoKm > BORDER_ZONE_KM
    ? []
    : [
        findingsOf("73.504").note(
          `The site is ${figure(mexicoKm, 1)} km from Mexico, within ${BORDER_ZONE_KM} km, so the treaty applies, and is not studied here. ` +
            "Paragraph (b) speaks only of Class D moves within channels 201-220.",
        ),
      ];
