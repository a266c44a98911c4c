// What users read, for invented stations that reach each situation, each step and each kind of overlap. The stored
// files guard only the wording: read each change against its tables before you store it with `npx vitest run test/gallery -u`.
import { expect, it } from "vitest";
import { exhibit, study } from "../../pipeline/index.js";
import { at, blocking, classD, csvFile, csvOf, file, row, scratch } from "../helpers/fixtures.js";
import { inProcess } from "../helpers/in-process.js";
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

it("the advice, basis and exhibit of each situation", async () => {
  // Most lines of an exhibit are the same in every case, so each is stored with the first case that prints it.
  const stored = new Set();
  for (const [name, rows] of Object.entries(CASES)) {
    const options = { stations: [csvFile([...rows, farTv])], terrain, assumeComplete: true, asOf: "2027-01-01" };
    const { recommendations, standingAlerts } = await study({ ...options, report: false, out: scratch() });
    const { situation, advice, improvement, basis, station } = recommendations.find(
      (one) => one.station.call === rows[0].call,
    );
    expect(name.startsWith(situation), name).toBe(true);

    const { exhibits } = await exhibit({ ...options, facility: station.call, out: scratch() });
    const lines = (await linesByPage(exhibits[0].path)).flatMap((page) => page.split("\n"));
    const parts = {
      Advice: [advice],
      Improvement: improvement ? [improvement] : [],
      Alerts: standingAlerts.filter((alert) => alert.station.call === station.call).map(({ text }) => text),
      Basis: basis.split(/(?<=\.) (?=[A-Z])/),
      "Exhibit, without the lines of earlier cases": lines.filter((line) => !stored.has(line)),
    };
    for (const line of lines) stored.add(line);
    const text = Object.entries(parts).map(([heading, part]) => [`== ${heading}`, ...part, ""].join("\n"));
    await expect.soft(text.join("\n")).toMatchFileSnapshot(`${name}.txt`);
  }
});

it("a station's life, as a series of mails", async () => {
  const [dir, out] = [scratch(), scratch()];
  const threat = (status) => other({ status, file_number: "0000111111" });
  const ownRecord = (status) => own({ channel: 225, status, file_number: "0000222222" });
  const chosen = { chosen: 225 };
  const nights = [
    ["2027-01-04", "All is well", [on250], {}],
    ["2027-01-05", "KBIG applies for the station's channel", [on250, threat("APP")], {}],
    ["2027-01-06", "Nothing changes", [on250, threat("APP")], {}],
    ["2027-04-05", "KBIG gets its permit", [on250, threat("CP")], {}],
    ["2027-04-06", "The station chooses channel 225", [on250, threat("CP")], chosen],
    ["2027-04-20", "Its application is listed", [on250, ownRecord("APP"), threat("CP")], chosen],
    ["2027-07-01", "It gets its permit", [on250, ownRecord("CP"), threat("CP")], chosen],
    ["2027-09-01", "KBIG is licensed", [on250, ownRecord("CP"), threat("LIC")], chosen],
    ["2027-09-09", "A week later", [on250, ownRecord("CP"), threat("LIC")], chosen],
    ["2027-10-01", "The station is licensed on 225", [ownRecord("LIC"), threat("LIC")], chosen],
    ["2028-09-01", "The renewal comes into view", [ownRecord("LIC"), threat("LIC")], {}],
    ["2029-01-15", "The renewal is nearly due", [ownRecord("LIC"), threat("LIC")], {}],
    ["2029-02-02", "It is filed", [ownRecord("LIC"), threat("LIC")], { filedOn: "1/25/2029" }],
  ];
  const mails = [];
  for (const [asOf, event, rows, cells] of nights) {
    const stations = file("fcc.csv", csvOf([...rows, farTv]), dir);
    const worksheet = `facility_id,chosen_channel,renewal_filed_on\n1,${cells.chosen ?? ""},${cells.filedOn ?? ""}\n`;
    const { code, stdout } = await inProcess(
      ...["study", "--quiet", "--alert", "--assume-complete", "--no-report", "--force", "--as-of", asOf],
      ...["--out", out, "--stations", stations, "--renewals", file("worksheet.csv", worksheet, dir)],
      ...terrain.flatMap((path) => ["--terrain", path]),
    );
    expect(code, event).toBe(stdout ? 5 : 0);
    mails.push(`== ${asOf}: ${event}\n${stdout.replaceAll(out, "OUT") || "(no mail)\n"}`);
  }
  await expect(mails.join("\n")).toMatchFileSnapshot("mails-of-a-station.txt");
});
