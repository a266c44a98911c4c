// A facility's most ERP on a channel: the highest that the FCC could authorize, from the same antenna.
import { erpToServeKw, serviceKm } from "../../radio/classes.js";
import { Transmitter } from "../../radio/transmitter.js";
import { authorizedErpW, LEAST_AUTHORIZED_W, stepBelowW } from "../../rules/authorized-figures.js";
import { lazy } from "../../support/collections.js";
import { StudiedFacility } from "../proposal/studied-facility.js";
import { asPrintedKw, atMostPower } from "../remedies/power.js";
import { type Search, searchAround, Trial } from "../remedies/trial.js";

/** Beyond this, the 60 dBu distance rounds to the 6 km of a Class A station (§73.211(a)(3)). */
const CLASS_D_MOST_KM = 5.5;

/** The highest of §73.212's steps that keeps the 60 dBu distance under the limit: 90 W at 30 m, and 32 W at 50 m. */
export function ceilingErpKw(haatM: number): number {
  // The search starts a little high, since the inverse of the curves is not exact.
  let erpW = authorizedErpW(1020 * erpToServeKw(CLASS_D_MOST_KM, haatM));
  while (erpW >= LEAST_AUTHORIZED_W && serviceKm(erpW / 1000, haatM) >= CLASS_D_MOST_KM) erpW = stepBelowW(erpW);
  return asPrintedKw(erpW);
}

export class PowerSearch {
  /** The facility at the ceiling. */
  readonly strongest: Transmitter;
  private readonly search: () => Promise<Search>;

  constructor(facility: StudiedFacility) {
    this.strongest = facility.transmitter.altered({ erpKw: ceilingErpKw(facility.transmitter.haatM) });
    this.search = lazy(() => searchAround(facility, this.strongest.erpKw));
  }

  /** The facility at the most ERP that passes §73.509(b) with the allowance. Null where not even 1 W does. */
  async atMostErp(channel: number): Promise<Transmitter | null> {
    if (1000 * this.strongest.erpKw < LEAST_AUTHORIZED_W) return null;
    return atMostPower(new Trial(await this.search(), channel), this.strongest);
  }
}
