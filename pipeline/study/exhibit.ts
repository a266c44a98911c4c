// All that an exhibit shows of one proposal.
import { type Offset, offsetOf } from "../geo/distance.js";
import type { Path } from "../geo/lines.js";
import type { Contour } from "../radio/contour.js";
import { facilityKey } from "../radio/station.js";
import { PROTECTED, type Transmitter } from "../radio/transmitter.js";
import { figuresOf } from "../rules/checks/finding.js";
import type { UnfitReason } from "../rules/checks/unfit-reasons.js";
import type { Tv6Harm } from "../rules/tv6-interference.js";
import { type BasisFacts, basisOf } from "./advice/basis.js";
import { channelStudy } from "./channel-study.js";
import { resultOn } from "./lookup.js";
import { judge } from "./proposal/judgment.js";
import { StudiedFacility, type StudyContext } from "./proposal/studied-facility.js";
import type { ChannelResult, FacilityRows, Judgment, Recommendation } from "./results.js";
import { type Allocated, allocationOf } from "./scenes/allocation.js";
import { type Landmark, landmarksAround } from "./scenes/landmarks.js";
import type {} from "./subject.js";

export interface ExhibitOrder extends FacilityRows, Pick<Recommendation, "taken"> {
  /** The proposed channel. `station` is the facility on its present one. */
  channel: number;
  /** The unfit reasons that the engineer answers for. */
  accept: string[];
}

export interface Exhibit extends BasisFacts {
  /** The study's result on the proposed channel. */
  result: ChannelResult;
  facility: Transmitter;
  /** The findings, in the rule's order. */
  basis: string[];
  accepted: UnfitReason[];
  /** The unfit reasons that the engineer has not accepted. Any of them makes the exhibit a draft. */
  draftReasons: UnfitReason[];
  allocation: Allocated[];
  protectsPending: boolean;
  /** The harm to each affected TV channel 6 station, in the order of its finding. */
  tv6Counts: Tv6Harm[];
  landmarks: Landmark[];
  /** The boundary of its community; none where that is unknown. */
  community: Path[];
  /** The licensed 60 dBu contour, where the proposal alters it. */
  licensedService: { contour: Contour; offset: Offset } | null;
}

async function tv6CountsOf(studied: StudiedFacility, { findings, station }: Judgment): Promise<Tv6Harm[]> {
  const affected = figuresOf(findings, "73.525").flatMap((figures) => figures.affected);
  const inRange = affected.length > 0 ? await studied.tv6Stations() : [];
  return affected.map((one) => {
    const records = inRange.filter(({ entry }) => entry.facility === facilityKey(one.station));
    return studied.tv6HarmAmong(records).get(station.channel)!;
  });
}

export async function exhibitOf(context: StudyContext, order: ExhibitOrder): Promise<Exhibit> {
  const { table, method } = context;
  const { station, channel, taken, accept } = order;
  const { gaps } = context.listFaults({ ...station, channel });
  const studied = await StudiedFacility.of(context, order);
  const { transmitter: facility, licensed } = studied;
  const study = await channelStudy(studied);
  const judgment = await judge(studied, channel, true);
  const result = resultOn(study, channel);
  const facts = { station, study, judgment, taken, gaps, method };
  return {
    ...facts,
    result,
    facility,
    basis: basisOf(facts),
    accepted: judgment.unfitReasons.filter((reason) => accept.includes(reason)),
    draftReasons: judgment.unfitReasons.filter((reason) => !accept.includes(reason)),
    allocation: await allocationOf(context, facility, result),
    protectsPending: table.shared.protectsPending,
    tv6Counts: await tv6CountsOf(studied, judgment),
    landmarks: landmarksAround(table, station),
    community: studied.community()?.pathsAround(station) ?? [],
    licensedService: judgment.change?.altersFacility
      ? { contour: licensed!.transmitter.contour(PROTECTED), offset: offsetOf(station, licensed!.transmitter.station) }
      : null,
  };
}
