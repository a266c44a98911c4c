// §73.512(a): a commercial channel, else channel 200, else the least preclusive reserved one. The FCC has granted a
// reserved channel where commercial ones were free, so passing one over is a note and not a failure.
import { channelsText, isCommercial } from "../../radio/channels.js";
import { capitalized } from "../../support/wording.js";
import { type Check, type Finding, findingsOf } from "./finding.js";

export const channelOrder: Check = ({ proposed: { station }, order }) => {
  if (!order) return [];
  const { pass, note } = findingsOf("73.512(a)", order);
  const passedOver = (detail: string): Finding[] => [note(detail, { unfitReasons: ["preferred-channel-free"] })];
  const { earlier, lessPreclusive } = order;
  const areFree = (channels: number[]): string =>
    `${capitalized(channelsText(channels))} ${channels.length === 1 ? "is" : "are"} free of prohibited overlap`;
  if (earlier.length > 0) {
    const step = isCommercial(earlier[0]) ? "a commercial channel" : "that channel";
    return passedOver(`${areFree(earlier)}, and the rule prefers ${step} to channel ${station.channel}.`);
  }
  if (lessPreclusive.length > 0)
    return passedOver(`${areFree(lessPreclusive)}, and would preclude less than channel ${station.channel}.`);
  return [
    pass(
      isCommercial(station.channel)
        ? "It is a commercial channel, which is the rule's first step."
        : "No channel that the rule prefers is free, and clear of pending applications.",
    ),
  ];
};
