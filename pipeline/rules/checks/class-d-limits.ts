// §73.512(c): outside Alaska, no new Class D and no major change but of frequency. Channel 200 is for existing ones.
import { stateAt } from "../../geo/states.js";
import { CHANNEL_200 } from "../../radio/channels.js";
import { communityOf, type Station } from "../../radio/station.js";
import type { Transmitter } from "../../radio/transmitter.js";
import { kmText, listed } from "../../support/wording.js";
import { changesCommunity, serviceGapKm } from "../change-class.js";
import { type Check, type Finding, findingsOf, knownHaatM, mayBeClassD } from "./finding.js";

const { pass, fail, lacking } = findingsOf("73.512(c)");

const namesUnknownCommunity = (now: Station, was: Station): boolean => was.city === "" && now.city !== "";

function changeFinding(proposed: Transmitter, licensed: Transmitter): Finding {
  const [now, was] = [proposed.station, licensed.station];
  const major = "Outside Alaska a Class D may make no major change but of frequency.";
  if (changesCommunity(now, was)) {
    return fail(`The community changes from ${communityOf(was)} to ${communityOf(now)}. ${major} Keep the community.`);
  }
  const apartKm = serviceGapKm(proposed, licensed);
  if (apartKm > 0) {
    const lacked = [now.erpKw === null && "erp_kw", knownHaatM(proposed) === null && "haat_m"].filter(
      (one) => one !== false,
    );
    if (lacked.length > 0)
      return lacking(listed(lacked), "with assumed figures the new 60 dBu area does not touch the old");
    return fail(
      `The new 60 dBu area misses the old one by ${kmText(apartKm)}. ${major} Move the site at least that much nearer.`,
    );
  }
  if (namesUnknownCommunity(now, was))
    return lacking("city", "the station's record has none, and another community would be a major change");
  return pass(
    "No major change other than of frequency: the community is the same, and the new 60 dBu area touches the old.",
  );
}

export const classDLimits: Check = ({ proposed, licensed, kind }) => {
  const { station } = proposed;
  const wasClassD = licensed?.station.stationClass === "D";
  if (station.channel === CHANNEL_200 && !(wasClassD && station.stationClass === "D")) {
    return [
      fail("Channel 200 is open only to an existing Class D station that stays Class D. Choose another channel."),
    ];
  }
  if (mayBeClassD(station)) return [lacking("class", "outside Alaska no new Class D station is authorized")];
  if (station.stationClass !== "D") return [pass("The limits on Class D applications do not apply to this class.")];
  if (kind === "unchanged" && !namesUnknownCommunity(station, licensed!.station))
    return [pass("The facility stays as it is, and the rule limits only applications.")];
  if (stateAt(station) === "AK")
    return [pass("The site is in Alaska, where new Class D stations and major changes are allowed.")];
  if (!wasClassD)
    return [fail("Outside Alaska no new Class D station is authorized. Apply for Class A, or for an LPFM station.")];
  return [changeFinding(proposed, licensed)];
};
