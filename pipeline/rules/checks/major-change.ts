// §73.3573(a)(1): says whether a Class D station's change is minor or major, which decides how it is filed.
import { listed } from "../../support/wording.js";
import { changeOf, MAJOR_CHANGE_MEANING } from "../change-class.js";
import { type Check, findingsOf } from "./finding.js";

export const majorChange: Check = ({ proposed, existing }) => {
  if (existing?.station.stationClass !== "D") return [];
  const { note } = findingsOf("73.3573");
  const { changeClass, majorBy } = changeOf(proposed, existing);
  if (changeClass === "none") return [note("The facility does not change, so there is no change to apply for.")];
  if (changeClass === "major")
    return [note(`This is a major change, since it ${listed(majorBy)}. ${MAJOR_CHANGE_MEANING}`)];
  if (proposed.station.stationClass !== "D")
    return [
      note(
        "By its channel, community and 60 dBu area this is a minor change. Whether leaving Class D makes it more is not studied here; ask the FCC's Audio Division.",
      ),
    ];
  return [
    note(
      "This is a minor change: it stays within 3 channels, keeps the community, and its 60 dBu area touches the old.",
    ),
  ];
};
