// §73.504 and the treaties with Canada and Mexico, which are flagged and not studied.
import { type BorderCountry, borderNear } from "../geo/borders.js";
import { densified, projected } from "../geo/lines.js";
import { encloses } from "../radio/contour.js";
import { interfering, type Transmitter } from "../radio/transmitter.js";

/** The treaties apply within this distance of either border. */
export const BORDER_ZONE_KM = 320;
/** The contour that the treaties' low-power terms limit, and how far it may reach near Canada. */
export const TREATY_CONTOUR = interfering(34);
export const CANADA_MOST_REACH_KM = 60;

/** The FCC refers a low-power station to the other country where its 34 dBu contour crosses the border. */
export function crossesBorder(own: Transmitter, country: BorderCountry): boolean {
  const contour = own.contour(TREATY_CONTOUR);
  return borderNear(own.station, country, contour.maxKm).some((line) => {
    const path = projected(densified(line, 0.002), own.station);
    for (let i = 0; i < path.length; i += 2) if (encloses(contour, path[i], path[i + 1])) return true;
    return false;
  });
}
