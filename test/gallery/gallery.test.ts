// What users read, for invented stations that reach each situation, each step and each kind of overlap. The stored
// files guard only the wording: read each change against its tables before you store it with `npx vitest run -u`.
import { expect, it } from "vitest";
import { exhibit, study } from "../../pipeline/index.js";
import { at, blocking, classD, csvFile, file, row, scratch } from "../helpers/fixtures.js";
import { linesByPage } from "../helpers/pdf.js";
import { dtedBytes } from "../helpers/terrain.js";

const terrain = [-99, -98].map((west) =>
  file(
    `w${-west}.dt0`,
    dtedBytes(38, west, () => 500),
  ),
);

const own = (fields = {}) =>
  classD({
    facility_id: 1,
    call: "KOWN",
    city: "Invented",
    state: "KS",
    licensee: "Invented College",
    directional: "N",
    rcamsl_m: 530,
    antenna_agl_m: 30,
    ...fields,
  });
const on250 = own({ channel: 250 });
const other = (fields = {}) => row({ facility_id: 2, call: "KBIG", directional: "N", ...at(22), ...fields });
const walled = (first, last) =>
  blocking(first, last).map((one) => ({ ...one, facility_id: 1000 + one.channel, call: `KW${one.channel}` }));
const farTv = row({
  facility_id: 6,
  call: "WFAR-TV",
  service: "TV",
  class: "",
  channel: 6,
  latitude: 33,
  longitude: -84,
});
const no200 = other({ facility_id: 3, call: "KLOW", channel: 201, ...at(-20) });

const CASES = {
  "stay-commercial": [on250, other({ ...at(45) })],
  "stay-with-adjacent-overlap": [on250, other({ channel: 252, ...at(10) })],
  "stay-with-no-channel": [own({ channel: 206 }), ...walled(201, 300), no200],
  "stay-with-secondary-overlap": [on250, other({ service: "FX", erp_kw: 0.25, ...at(20) })],
  "stay-with-unknown-pattern": [on250, other({ directional: "Y", ...at(36) })],
  "stay-with-deleted-neighbor": [on250, other({ call: "DKBIG" })],
  "stay-with-only-a-permit": [own({ channel: 250, status: "CP" })],
  "move-commercial": [own(), other({ channel: 221, ...at(45) })],
  "move-channel-200": [own(), ...walled(221, 300)],
  "move-reserved": [own({ channel: 202 }), ...walled(221, 300), { ...no200, service: "FX" }],
  "move-after-a-rival": [
    own({ facility_id: 5 }),
    own({ call: "KRIVAL", channel: 205, ...at(1) }),
    ...walled(221, 248),
    ...walled(250, 300),
  ],
  "conflict-apply-now": [on250, other()],
  "conflict-with-no-channel": [own(), other({ channel: 210 }), ...walled(200, 300)],
  "threatened-by-application": [on250, other({ call: "NEW", status: "APP", file_number: "0000123456" })],
  "threatened-two-channels-away": [on250, other({ channel: 252, status: "CP", ...at(10) })],
  "filed-permit": [own(), own({ channel: 221, status: "CP" })],
  "filed-application": [own(), own({ channel: 221, status: "APP" })],
  "no-filing-deleted": [own({ call: "DKOWN" })],
};

it.each(Object.entries(CASES))("%s", async (name, rows) => {
  const options = { stations: [csvFile([...rows, farTv])], terrain, assumeComplete: true, asOf: "2027-01-01" };
  const { recommendations, standingAlerts } = await study({ ...options, report: false, out: scratch() });
  const { situation, advice, basis, station } = recommendations.find((one) => one.station.call === rows[0].call);
  expect(name.startsWith(situation)).toBe(true);

  const { exhibits } = await exhibit({ ...options, facility: station.call, out: scratch() });
  const parts = {
    Advice: [advice],
    Alerts: standingAlerts.filter((alert) => alert.station.call === station.call).map(({ text }) => text),
    Basis: basis.split(/(?<=\.) (?=[A-Z])/),
    Exhibit: await linesByPage(exhibits[0].path),
  };
  const text = Object.entries(parts).map(([heading, lines]) => [`== ${heading}`, ...lines, ""].join("\n"));
  await expect(text.join("\n")).toMatchFileSnapshot(`${name}.txt`);
});
