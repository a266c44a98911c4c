// Measures one facility on all 101 channels, and ranks them.
import { ALL_CHANNELS } from "../radio/channels.js";
import { areaKm2 } from "../radio/contour.js";
import { PROTECTED } from "../radio/transmitter.js";
import { changesFrom } from "../rules/change-class.js";
import { CLASS_D_LEVELS } from "../rules/prohibited-overlap.js";
import { caveatsOf } from "./caveats.js";
import { clearPcts, clearPeople, interferers } from "./channels/clear-service.js";
import { isTv } from "./channels/pairing.js";
import { ranked } from "./channels/ranking.js";
import { receivedPcts } from "./channels/received.js";
import { interferenceOn } from "./channels/reception.js";
import { contourInputsOf, contoursOf } from "./plain-data.js";
import { StudiedFacility } from "./proposal/studied-facility.js";
import type { ChannelResult, ChannelStudy } from "./results.js";

/** The channels that are free for the licensed facility. Null unless the studied facility differs from it. */
async function freeAsLicensed(facility: StudiedFacility): Promise<number[] | null> {
  if (facility.authorized.facility === facility) return null;
  const tests = await facility.authorized.facility.tests();
  return ALL_CHANNELS.filter((channel) => tests.verdict(channel) === "pass");
}

/** All that is measured of a facility on the 101 channels. */
export async function channelStudy(facility: StudiedFacility): Promise<ChannelStudy> {
  const { context, transmitter: subject } = facility;
  const { table, method, population } = context;
  const { station } = subject;
  const tests = await facility.tests();

  const served = subject.contour(PROTECTED);
  const heard = await interferers(
    table,
    tests.candidates.filter((other) => !isTv(other)),
    served.maxKm,
  );
  const [received, clear] = [receivedPcts(subject, heard), clearPcts(subject, heard)];
  const counted = population && clearPeople(subject, heard, population);
  // A contour that holds no center of population still has listeners, so it gets no count rather than a count of 0.
  const listeners = counted?.total ? counted : null;
  const [tv6, preclusion] = [await facility.tv6Harm(), await facility.preclusion()];
  const lacksPeople =
    !counted || [...preclusion.values(), ...(tv6?.values() ?? [])].some(({ people }) => people === null);

  // A station in no list is compared with itself, on the channel that its row gives.
  const changeOn = facility.licensed ? (channel: number) => facility.changeOn(channel)! : changesFrom(subject, subject);
  // The fields are spelled out, since objects made by spreading are much slower to rank, print and send.
  const results = (await tests.tested(ALL_CHANNELS)).map((tested, i): ChannelResult => ({
    channel: tested.channel,
    verdict: tested.verdict,
    marginKm: tested.marginKm,
    limiting: tested.limiting,
    maxErpW: tested.maxErpW,
    conflicts: tested.conflicts,
    overWater: tested.overWater,
    waiverRadiusM: tested.waiverRadiusM,
    receivedPct: received[i],
    clearPct: clear[i],
    clearPeople: listeners && listeners.clear[i],
    tv6: tv6?.get(tested.channel) ?? null,
    preclusion: preclusion.get(tested.channel) ?? null,
    changeClass: changeOn(tested.channel).changeClass,
    caveats: tested.caveats,
    unknownHeights: tested.unknownHeights,
  }));
  return {
    ...contourInputsOf(subject),
    ...facility.borders,
    channels: ranked(results, station, method.rankBy),
    caveats: caveatsOf(...facility.caveats(), population && lacksPeople && "thin-population"),
    hasTv: table.shared.hasTv,
    isNearBorderLimit: tests.isNearBorderLimit,
    serviceKm2: areaKm2(served),
    servicePeople: listeners && listeners.total,
    freeAsLicensed: await freeAsLicensed(facility),
    interferers: interferenceOn(subject, heard, station.channel),
    contours: contoursOf(subject, CLASS_D_LEVELS[method.rules]),
  };
}
