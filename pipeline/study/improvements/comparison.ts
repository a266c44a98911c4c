// One proposal's figures, for setting what-ifs side by side.
import type { Station } from "../../radio/station.js";
import { rounded } from "../../support/wording.js";
import { receptionOn } from "../channels/reception.js";
import { StudiedFacility } from "../proposal/studied-facility.js";
import type { ChannelScan, Judgment, Reception } from "../results.js";
import { clearServiceMeasure } from "./gain.js";
import { PowerSearch } from "./most-erp.js";

export interface ProposalComparison
  extends Reception, Pick<ChannelScan, "verdict" | "marginKm" | "limiting" | "waiverRadiusM"> {
  station: Station;
  /** The ERP and the HAAT that were studied. */
  erpKw: number;
  haatM: number;
  /** The most ERP that the FCC could authorize on this channel; null where not even 1 W passes. */
  mostErpW: number | null;
  /** The increase in clear service over the authorized facility's; null for a new station. */
  gainPct: number | null;
  judgment: Judgment;
}

export async function comparisonOf(facility: StudiedFacility, judgment: Judgment): Promise<ProposalComparison> {
  const { context, transmitter, licensed } = facility;
  const { station } = judgment;
  const { verdict, marginKm, limiting, waiverRadiusM } = await (await facility.tests()).on(station.channel);
  const reception = await receptionOn(context, transmitter, station.channel);
  const today =
    licensed && (await receptionOn(context, facility.authorized.facility.transmitter, facility.authorized.channel));
  const strongest = await new PowerSearch(facility).atMostErp(station.channel);
  return {
    station,
    erpKw: transmitter.erpKw,
    haatM: transmitter.haatM,
    verdict,
    marginKm,
    limiting,
    waiverRadiusM,
    ...reception,
    mostErpW: strongest && rounded(1000 * strongest.erpKw, 3),
    gainPct: today && clearServiceMeasure(context.method.rankBy, today).gainPct(reception),
    judgment,
  };
}
