// The showing of §73.525 toward TV channel 6.

import { RESERVED_CHANNELS } from "../../radio/channels.js";
import { figuresOf } from "../../rules/checks/finding.js";
import { tv6AffectedKm, tv6Compliance, tv6Text } from "../../rules/tv6-interference.js";
import type { Exhibit } from "../../study/exhibit.js";
import { affectedTvRows, TV6_METHOD } from "../rows/tv6.js";
import { leadingTo, paragraph, type Section, sentences, together } from "./blocks.js";

/** Whether any TV station must be given notice, which the closing certification then mentions. */
export const owesTvNotice = ({ judgment }: Exhibit): boolean =>
  figuresOf(judgment.findings, "73.525").some(({ affected }) => affected.length > 0);

/** Null for a channel outside 201-220. */
export function tv6Section({ result: { channel }, judgment, tv6Counts }: Exhibit): Section | null {
  if (!RESERVED_CHANNELS.includes(channel)) return null;
  const title = "TV channel 6, 73.525";
  const [figures] = figuresOf(judgment.findings, "73.525");
  if (!figures)
    return {
      title,
      body: [paragraph("Interference to TV channel 6 is not studied, since the data hold no TV records.")],
    };

  const { harm, affected } = figures;
  const found = sentences(
    tv6Text(harm),
    tv6Compliance(harm) === "over" &&
      "The limit is lifted only by the TV station's consent, which is not part of this exhibit.",
    TV6_METHOD,
  );
  const within = `within ${tv6AffectedKm(channel)} km, the distance of 73.525(a)(1) for channel ${channel}`;
  if (affected.length === 0)
    return {
      title,
      body: [together(found, paragraph(`No TV channel 6 station lies ${within}, so none is owed notice.`))],
    };
  const lead = paragraph(
    `Each TV channel 6 station below lies ${within}, and is owed early written notice under 73.525(b)(4), harmed or not.`,
  );
  return { title, body: [found, ...leadingTo([lead], affectedTvRows(figures, tv6Counts))] };
}
