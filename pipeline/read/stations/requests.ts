// Renewals and proposals: rows that name a facility, and take from its record whatever they leave out.
import { distanceKm, type Site } from "../../geo/distance.js";
import { facilityKey, hasCall, isCallOf, nameOf, SAME_SITE_KM, type Station } from "../../radio/station.js";
import { isAuthorized, isClassD } from "../../rules/records.js";
import type { RequestedRow } from "../../study/proposal/facility.js";
import { groupBy, lazy, remember } from "../../support/collections.js";
import { kmText, rounded } from "../../support/wording.js";
import { readContents } from "../bytes/files.js";
import type { TextLine } from "../bytes/text.js";
import { FieldError, type Note, type Origin, quoted } from "../problems.js";
import { readRows, type RowsRead } from "../table/rows.js";
import { Table } from "../table/table.js";
import { readRequestRow } from "./bad-cells.js";
import { Directory } from "./directory.js";
import { callFrom, completed, type Given, type StationRecord } from "./fields.js";
import { namesFor } from "./names.js";
import { largest } from "./polarizations.js";
import { checkEnoughPower, type StatedUnit } from "./power.js";
import { checkMeant, isNamed, recordMeant } from "./record-meant.js";
import { hiddenTwinText, isHidden, sourceOf, type SourceRow, visibleFirst } from "./source.js";

export interface Request extends RequestedRow<StationRecord> {
  /** The facility's license or, if it has none, its permit. */
  licensed: StationRecord | null;
  /** False for a row of a proposals file. */
  isRenewal: boolean;
}

const OTHER_SITE_KM = 1;

/** Refuses a row whose id seems to be another station's, and warns where a renewal departs from its record. */
function checkAgainst(record: Station, given: Given, role: "renewals" | "proposals", note: Note): void {
  const site = { latDeg: given.latDeg ?? record.latDeg, lonDeg: given.lonDeg ?? record.lonDeg };
  const call = given.call ?? "";
  const apartKm = distanceKm(site, record);
  const name = nameOf(record);
  const bothCalled = hasCall({ call }) && hasCall(record);
  const isRenamed = bothCalled && !isCallOf(record, call);
  const isElsewhere = apartKm > OTHER_SITE_KM;
  const isOtherClass = role === "renewals" && !isClassD(record);
  if ((isRenamed && (isElsewhere || isOtherClass)) || (!bothCalled && isElsewhere && isOtherClass)) {
    throw new FieldError(
      "facility_id",
      `facility ${record.facilityId} is ${name}${isRenamed ? `, not ${call}` : ""}: Class ${record.stationClass || "unknown"} on channel ` +
        `${record.channel}, ${kmText(apartKm)} from this row's site; correct the id, or leave it blank for a new station`,
    );
  }
  const differs = (field: string, ours: string, theirs: string, hint = ""): void =>
    note(
      "warning",
      field,
      `the row has ${ours} and ${name}'s record has ${theirs}; the row's is used, so correct it if the record is right${hint}`,
    );
  if (role === "proposals") return;
  if (given.channel !== undefined && given.channel !== record.channel)
    differs(
      "channel",
      `channel ${given.channel}`,
      `channel ${record.channel}`,
      ". This column is the present channel; a channel to move to goes in chosen_channel",
    );
  const siteText = ({ latDeg, lonDeg }: Site): string => `${rounded(latDeg, 6)}, ${rounded(lonDeg, 6)}`;
  if (apartKm > SAME_SITE_KM)
    differs("latitude", `the site ${siteText(site)}`, `${siteText(record)}, ${kmText(apartKm)} away`);
}

/** A polarization that a renewal leaves blank is unknown and not 0, so the other one alone never lowers the ERP. */
function erpFor(record: Station, { polarizedErpKw: given, hasOnlyPolarizedErp, erpKw }: Given): Given {
  if (!given || !hasOnlyPolarizedErp) return {};
  const horizontal = given.horizontal ?? record.polarizedErpKw?.horizontal ?? null;
  const vertical = given.vertical ?? record.polarizedErpKw?.vertical ?? null;
  const isWhole = horizontal !== null && vertical !== null;
  return {
    polarizedErpKw: { horizontal, vertical },
    erpKw: largest(isWhole ? [horizontal, vertical] : [erpKw ?? null, record.erpKw]),
  };
}

/** A list of call signs or ids needs no header. A line of it that is neither gets an error of its own. */
function bareList(lines: TextLine[]): Table | null {
  const names = lines.map(({ line, text }) => ({ line, name: text.trim() }));
  const plain = names.filter(({ name }) => /^[\w-]{1,12}( ?\(?(FM|LP)\)?)?$/.test(callFrom(name.toUpperCase())));
  if (2 * plain.length < names.length) return null;
  const rows = names.map(({ line, name }) => ({ line, cells: /^\d+$/.test(name) ? [name, ""] : ["", name] }));
  return new Table({ line: 0, cells: ["facility_id", "call"] }, rows);
}

function unknownFacility(given: Given, directory: Directory): FieldError {
  const cure = "correct it, or give the row its own channel, latitude and longitude";
  const { facilityId, call = "" } = given;
  if (!facilityId)
    return new FieldError("call", `${quoted(call)} matches no station${directory.suggestion(call)}; ${cure}`);
  const [called] = directory.withCall(call);
  const hint = called ? ` (${call} is facility ${called.facilityId})` : "";
  return new FieldError("facility_id", `${quoted(facilityId)} matches no station${hint}; ${cure}`);
}

export interface RequestsFile extends RowsRead<Request, SourceRow> {
  /** What each rejected row gave, as far as it could be read. */
  unmatched: Given[];
}

export async function readRequests(
  path: string,
  role: "renewals" | "proposals",
  stations: StationRecord[],
): Promise<RequestsFile> {
  const contents = await readContents(path);
  const fm = stations.filter(({ service }) => service !== "TV");
  const directory = new Directory(fm);
  const byChannel = lazy(() => groupBy(fm, ({ channel }) => channel));
  const firstRows = new Map<string, { line: number; identity: string }>();

  function requestOf(given: Given, origin: Origin, note: Note, unitOf: () => StatedUnit): Request {
    // A filled worksheet may be given as proposals, and then the station's choice is what it proposes.
    if (role === "proposals" && given.chosenChannel !== undefined) given = { ...given, channel: given.chosenChannel };
    const records = directory.recordsOf(given);
    const base = recordMeant(records, given);
    // A proposal is measured against what is authorized, even when it is itself on file as an application.
    const licensed = recordMeant(records.filter(isAuthorized), {});
    const hasSite = given.channel !== undefined && given.latDeg !== undefined && given.lonDeg !== undefined;
    if (!base && !hasSite) throw unknownFacility(given, directory);
    if (base) checkAgainst(base, given, role, note);
    if (base && !hasSite) checkMeant(records, base, given, role === "renewals", note);
    const defaults = base ?? (role === "renewals" ? { stationClass: "D" } : {});
    const station = completed(
      {
        ...defaults,
        ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
        ...(base && isNamed(base, given, "fileNumber") && { fileNumber: base.fileNumber }),
        ...(base && role === "renewals" && erpFor(base, given)),
        ...(base && namesFor(base, given, role, note)),
      },
      origin,
      note,
      given.erpKw === undefined ? () => "cell" : unitOf,
    );
    if (role === "renewals" && given.erpKw !== undefined) checkEnoughPower(station, unitOf, note);
    if (station.service === "TV") throw new FieldError("service", "a TV station cannot be studied; remove the row");
    if (role === "proposals" && station.service !== "FM") {
      throw new FieldError(
        "service",
        `these rules are for service FM, not ${station.service}; remove the row, or set service to FM`,
      );
    }
    if (role === "renewals" && !isClassD(station)) {
      const cause = `${nameOf(station)} is service ${station.service}, class ${station.stationClass || "unknown"}, not a Class D station`;
      if (!hasSite) throw new FieldError("class", `${cause}; remove the row, or set service FM and class D`);
      note("warning", "class", `${cause}; it is studied as given, under the Class D rules`);
    }
    const twin = base
      ? undefined
      : byChannel()
          .get(station.channel)
          ?.find((other) => distanceKm(other, station) < 1);
    if (twin) {
      note(
        "warning",
        "facility_id",
        `${nameOf(station)} is taken as a new station, so ${nameOf(twin)}, on the same channel and site, is protected from it; if they are one, give its facility_id`,
      );
    }
    // A station that renews holds a license, so a renewals row that matches no record describes its own license.
    const isOwnLicense = role === "renewals" && !base && isAuthorized(station);
    return {
      station,
      given,
      record: base,
      licensed: isOwnLicense ? station : licensed,
      isRenewal: role === "renewals",
    };
  }

  /** Gives the request back, or null where its row repeats an earlier one. */
  function ifFirst(request: Request, row: SourceRow, note: Note): Request | null {
    const { station, given } = request;
    const identity = JSON.stringify([
      { ...station, line: null },
      given.chosenChannel,
      given.renewalFiledOn,
      given.permitExpires,
    ]);
    const first = remember(firstRows, facilityKey(station), () => ({ line: row.line, identity }));
    if (first.line === row.line) return request;
    const twice = `${nameOf(station)} is listed twice`;
    const lines = `on lines ${first.line} and ${row.line}`;
    if (!isHidden(row) && identity !== first.identity)
      throw new FieldError("call", `${twice} with different values, ${lines}; keep one row`);
    note(
      "warning",
      "call",
      isHidden(row) ? hiddenTwinText(station, row.line, first.line) : `${twice}, ${lines}, and is studied once`,
    );
    return null;
  }

  const unmatched = new Map<SourceRow, Given>();
  const source = await sourceOf(path, contents, false, bareList);
  const read = readRows({ path, role, contents }, visibleFirst(source), (row, note) => {
    const { given, request } = readRequestRow(row, role, note, (fields, noteOnFields) =>
      requestOf(fields, { file: path, line: row.line }, noteOnFields, row.erpUnit),
    );
    unmatched.set(row, given);
    if (request instanceof FieldError) throw request;
    const kept = role === "proposals" ? request : ifFirst(request, row, note);
    if (kept && isHidden(row))
      note(
        "warning",
        "row",
        `${nameOf(kept.station)}'s row is hidden, and is read all the same; delete it if it should not count`,
      );
    unmatched.delete(row);
    return kept;
  });
  return { ...read, unmatched: [...unmatched.values()] };
}
