// §73.3573(a)(1): says whether a Class D station's change is minor or major.
import { listed } from "../../support/wording.js";
import { MOST_MINOR_CHANNELS } from "../change-class.js";
import { type Check, findingsOf } from "./finding.js";

export const majorChange: Check = ({ proposed, licensed, change }) => {
  if (!change || licensed!.station.stationClass !== "D") return [];
  const { note } = findingsOf("73.3573");
  const { changeClass, majorBy } = change;
  if (changeClass === "none") return [note("The facility does not change, so there is nothing to apply for.")];
  const isUpgrade = proposed.station.stationClass !== "D";
  if (changeClass === "major") {
    const isOfFrequency = Math.abs(proposed.station.channel - licensed!.station.channel) > MOST_MINOR_CHANNELS;
    const accepted = isOfFrequency && majorBy.length === 1 && !isUpgrade;
    return [
      note(
        `This is a major change, since it ${listed(majorBy)}.${accepted ? " A Class D station's change of frequency is accepted even so (73.512(c), and Note 2 to 73.3573)." : ""}`,
      ),
    ];
  }
  return [
    note(
      isUpgrade
        ? "By its channel, community and 60 dBu area this is a minor change. Whether leaving Class D makes it more is not studied here."
        : "This is a minor change: it stays within 3 channels, keeps the community, and its 60 dBu area touches the old.",
    ),
  ];
};
