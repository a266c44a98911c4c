// Every check of a proposal, in the order of the rules.
import { channel200Use } from "./channel-200-use.js";
import { channelOrder } from "./channel-order.js";
import { classDLimits } from "./class-d-limits.js";
import { communityCoverage } from "./community-coverage.js";
import { contourOverlap } from "./contour-overlap.js";
import type { Check } from "./finding.js";
import { majorChange } from "./major-change.js";
import { maximumFacilities } from "./maximum-facilities.js";
import { mexicanBorder } from "./mexican-border.js";
import { minimumFacilities } from "./minimum-facilities.js";
import { minimumSpacing } from "./minimum-spacing.js";
import { patternRatio } from "./pattern-ratio.js";
import { pendingApplications } from "./pending-applications.js";
import { rfExposure } from "./rf-exposure.js";
import { classDOutput, technicalStandards, unusualPower } from "./transmitter-output.js";
import { tv6Protection } from "./tv6-protection.js";

export const CHECKS: Check[] = [
  mexicanBorder,
  classDOutput,
  unusualPower,
  minimumSpacing,
  technicalStandards,
  contourOverlap,
  patternRatio,
  minimumFacilities,
  maximumFacilities,
  channelOrder,
  channel200Use,
  classDLimits,
  communityCoverage,
  tv6Protection,
  majorChange,
  pendingApplications,
  rfExposure,
];
