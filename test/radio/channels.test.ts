import { expect, it } from "vitest";
import { channelsText } from "../../pipeline/radio/channels.js";

it.each([
  [[209, 207, 208], "channels 207-209"],
  [[250], "channel 250"],
  [[201, 202, 220, 221, 222, 300], "channels 201, 202, 220-222 and 300"],
])("tells %j as %s", (channels, text) => expect(channelsText(channels)).toBe(text));
