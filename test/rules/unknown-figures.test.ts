// A rule that lacks a figure says so, and never passes or fails on an assumed one.
import { expect, it } from "vitest";
import { at, classD, farTv, row } from "../helpers/fixtures.js";
import { judged } from "../helpers/proposals.js";

const ALASKA = { latitude: 64, longitude: -155 };
const NEW = { facility_id: "", call: "KNEW", channel: 210, ...at(0) };
const lacks = (column) => ["note", new RegExp(`without ${column}`)];
const findingOn = async (rule, record, change, others = []) =>
  (await judged([record, farTv(), ...others], change, { terrain: undefined })).under(rule);

it.each([
  ["73.506", { erp_kw: 0.01, haat_m: 30, tpo_w: 5 }, lacks("class")],
  ["73.507", { erp_kw: 0.01, haat_m: 30 }, lacks("class")],
  ["73.507", { class: "D", erp_kw: 0.01, haat_m: 30 }, ["pass", /does not apply/]],
  ["73.507", { class: "A", erp_kw: 1, haat_m: 30 }, ["pass", /No station on a related channel/]],
  ["73.509(a)", { erp_kw: 0.01, haat_m: 30 }, lacks("class")],
  ["73.509(a)", { class: "A", erp_kw: 1 }, lacks("haat_m")],
  ["73.510(b)", { class: "A", erp_kw: 1, directional: "N" }, ["pass", /non-directional/]],
  [
    "73.510(b)",
    { class: "A", erp_kw: 1, pattern: "0:1 90:0.1 180:1 270:1" },
    ["fail", /20 dB \(fields 1 and 0\.1\).*0\.178/],
  ],
  ["73.511(a)", { class: "A" }, lacks("erp_kw")],
  ["73.511(a)", { class: "A", erp_kw: 0.1 }, ["pass", /100 W/]],
  ["73.511(a)", { erp_kw: 0.01, haat_m: 30, ...ALASKA }, lacks("class")],
  ["73.511(a)", { class: "A", erp_kw: 0.01, haat_m: 30, ...ALASKA }, ["fail", /Raise the ERP to 9\d W/]],
  ["73.511(a)", { erp_kw: 0.01, haat_m: 30 }, ["fail", /reaches 3\.15 km/]],
  ["73.511(b)", { class: "A" }, lacks("erp_kw")],
  ["73.512(c)", { erp_kw: 0.01, haat_m: 30 }, lacks("class")],
  ["73.512(c)", { erp_kw: 50, haat_m: 30 }, ["pass", /do not apply/]],
  ["73.512(c)", { class: "D", erp_kw: 0.01, ...ALASKA }, ["pass", /Alaska/]],
  ["73.525", { class: "A", haat_m: 30 }, lacks("erp_kw")],
  ["73.525", { class: "A", erp_kw: 1 }, lacks("haat_m")],
  ["73.525", { class: "A", erp_kw: 1, haat_m: 30 }, ["pass", /^No interference.*none is owed notice\.$/]],
  ["1.1307(b)", { class: "D", antenna_agl_m: 30 }, lacks("erp_kw")],
  ["1.1307(b)", { class: "D", erp_kw: 0.01, antenna_agl_m: 12 }, ["pass", /3\.34%/]],
])("%s for a new station with %j", async (rule, fields, [result, detail]) => {
  expect(await findingOn(rule, row(at(0, 400)), { ...NEW, ...fields })).toMatchObject([
    { result, detail: expect.stringMatching(detail) },
  ]);
});

it.each([
  ["73.512(a)(2)", { erp_kw: "" }, { channel: 200 }, lacks("erp_kw")],
  ["73.512(a)(2)", { haat_m: "" }, { channel: 200 }, lacks("haat_m")],
  ["73.512(a)(2)", {}, { channel: 200 }, ["pass", /TV/]],
  ["73.512(c)", { erp_kw: "" }, at(30), lacks("erp_kw")],
  ["73.512(c)", { haat_m: "" }, { ...at(30) }, lacks("haat_m")],
  ["73.512(c)", {}, { city: "Named" }, lacks("city")],
  ["73.511(a)", {}, { channel: 211 }, ["pass", /authorized already/]],
  ["73.511(a)", {}, { class: "A" }, ["fail", /Raise the ERP/]],
  ["73.525", {}, { channel: 210 }, ["pass", /makes no showing/]],
  ["73.3573", {}, { class: "A", erp_kw: 0.1 }, ["note", /leaving Class D/]],
  ["73.3573", {}, { class: "A", channel: 215 }, ["note", /more than 3\.$/]],
  ["73.3573", { city: "Here" }, { city: "There", channel: 215 }, ["note", /the community\.$/]],
  ["73.3573", { city: "Here" }, { city: "There", channel: 213 }, ["note", /the community\.$/]],
  ["73.3573", { erp_kw: "" }, { erp_kw: 0.01 }, ["note", /does not change/]],
  ["73.3573", { erp_kw: "" }, { erp_kw: 0.5 }, ["note", /minor change/]],
  ["73.3573", {}, { haat_m: 30.5 }, ["note", /does not change/]],
  ["73.3573", {}, { haat_m: 31 }, ["note", /minor change/]],
  ["73.3573", {}, { directional: "Y" }, ["note", /minor change/]],
])("%s for a Class D with %j that proposes %j", async (rule, record, change, [result, detail]) => {
  const findings = await findingOn(rule, classD(record), change);
  expect(findings.at(-1)).toMatchObject({ result, detail: expect.stringMatching(detail) });
});

it("names what an overlap assumed of the other station", async () => {
  const other = row({ call: "KDIR", channel: 250, directional: "Y", ...at(30) });
  const [{ detail }] = await findingOn("73.509(b)", classD(), { channel: 250 }, [other]);
  // 28.3 km and 10.2 km reach 8.5 km too far.
  expect(detail).toMatch(/KDIR \(channel 250, Class A, LIC, 30 km away\) by 8\.[45]\d km.*For KDIR: [^.]*no pattern/);
  expect(detail.match(/no pattern/g)).toHaveLength(1);
});

it("says how far a short-spaced site must move, and else names the tightest station", async () => {
  const spacing = async (km) =>
    (
      await findingOn("73.507", row({ channel: 219 }), { channel: 220 }, [
        row({ channel: 221, ...at(0, 120) }),
        row({ call: "KNEAR", channel: 221, ...at(km) }),
      ])
    )[0].detail;
  expect(await spacing(69.05)).toMatch(/^Class A must be 72 km from KNEAR.*at least 2\.5 km farther/);
  expect(await spacing(80)).toMatch(/tightest: Class A must be 72 km from KNEAR/);
});
