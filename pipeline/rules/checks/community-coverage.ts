// §73.515: the 60 dBu contour must cover half of the community. We have no community boundaries, so it is only noted.
import { type Check, findingsOf } from "./finding.js";

export const communityCoverage: Check = ({ proposed: { station }, existing }) =>
  existing
    ? [
        findingsOf("73.515").note(
          `The 60 dBu contour must cover at least half of the area or the people of ${station.city || "the community of license"}. That is not studied here; check it on a map.`,
        ),
      ]
    : [];
