// All that an exhibit shows of one proposal.
import { type Offset, offsetOf } from "../geo/distance.js";
import type { Path } from "../geo/lines.js";
import type { Contour } from "../radio/contour.js";
import { PROTECTED, type Transmitter } from "../radio/transmitter.js";
import type { UnfitReason } from "../rules/checks/unfit-reasons.js";
import { type BasisFacts, basisOf } from "./advice/basis.js";
import { resultOn } from "./lookup.js";
import { concluded, judge } from "./proposal/judgment.js";
import { StudiedFacility, type StudyContext } from "./proposal/studied-facility.js";
import type { ChannelResult, FacilityRows, ListFaults, Recommendation } from "./results.js";
import { type Allocated, allocationOf } from "./scenes/allocation.js";
import { type Landmark, landmarksAround } from "./scenes/landmarks.js";
import { channelStudy } from "./subject.js";

export interface ExhibitOrder extends FacilityRows, ListFaults, Pick<Recommendation, "taken"> {
  /** `station` is the facility on its present channel, and this the one proposed. */
  channel: number;
  /** The unfit reasons that the engineer answers for. */
  accept: string[];
}

export interface Exhibit extends BasisFacts {
  /** The proposed channel's. */
  result: ChannelResult;
  facility: Transmitter;
  /** The findings, in the rule's order. */
  basis: string[];
  accepted: UnfitReason[];
  /** The unfit reasons that nobody answers for. With any, it is a draft. */
  draftReasons: UnfitReason[];
  allocation: Allocated[];
  protectsPending: boolean;
  landmarks: Landmark[];
  /** The boundary of its community; none where that is unknown. */
  community: Path[];
  /** The licensed 60 dBu contour, where the proposal alters it. */
  licensedService: { contour: Contour; offset: Offset } | null;
}

export async function exhibitOf(context: StudyContext, order: ExhibitOrder): Promise<Exhibit> {
  const { table, method } = context;
  const { station, channel, taken, gaps, accept } = order;
  const studied = await StudiedFacility.of(context, order);
  const { transmitter: facility, licensed } = studied;
  const study = await channelStudy(studied);
  const judgment = concluded(await judge(studied, channel, true), order);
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
    landmarks: landmarksAround(table, station),
    community: studied.community()?.pathsAround(station) ?? [],
    licensedService: judgment.change?.altersFacility
      ? { contour: licensed!.transmitter.contour(PROTECTED), offset: offsetOf(station, licensed!.transmitter.station) }
      : null,
  };
}
