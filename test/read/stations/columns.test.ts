// No column that bears on an answer is half understood, and no line of data is skipped.
import { describe, expect, it } from "vitest";
import { readPopulation } from "../../../pipeline/read/population.js";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { queryLine } from "../../helpers/fcc.js";
import { file } from "../../helpers/fixtures.js";
import { workbookBytes } from "../../helpers/workbook.js";

const read = (...lines) => readStations(file("stations.csv", lines.join("\n")));
const one = async (headings, cells) => read(`call,channel,${headings}`, `KAAA,250,${cells}`);
const errorsOf = ({ problems }) => problems.filter(({ severity }) => severity === "error");

describe("a position in several columns", () => {
  it.each([
    ["lat_dir,lat_deg,lat_min,lat_sec,lon_dir,lon_deg,lon_min,lon_sec", "N,40,57,36,W,90,10,30"],
    ["Lat D,Lat M,Lat S,N/S,Lon D,Lon M,Lon S,E/W", "40,57,36.0,N,90,10,30,W"],
    ["Lat D,Lat M,Lat S,Lon D,Lon M,Lon S", "4.00E+01,57,3.60E+01,-9.00E+01,10,30"],
    ["Latitude Degrees,Latitude Minutes,Longitude Degrees,Longitude Minutes", "40,57.6,-90,10.5"],
    ["latitude,lat_deg,lat_min,lat_sec,longitude,lon_deg,lon_min,lon_sec", "40.96,40,57,36,-90.175,-90,10,30"],
    ["Latitude (N),Longitude (W)", "40.96,90.175"],
    ["Lat (NAD27),Lon (NAD27),Lat (NAD83),Lon (NAD83)", "40.9,-90.1,40.96,-90.175"],
  ])("%s", async (headings, cells) => {
    const found = await one(`erp_kw,${headings}`, `6,${cells}`);
    expect(found.records).toMatchObject([{ latDeg: expect.closeTo(40.96, 6), lonDeg: expect.closeTo(-90.175, 6) }]);
    expect(errorsOf(found)).toEqual([]);
  });

  it("never reads blank minutes as 0", async () => {
    expect(errorsOf(await one("lat_deg,lat_min,lon_deg,lon_min", "40,,-90,10"))).toMatchObject([{ field: "lat_min" }]);
  });

  it.each(["Latitude,,,Longitude,,,x", "Lat,Min,Sec,Lon,Min,Sec,x"])("refuses parts under %s", async (headings) => {
    await expect(one(headings, "40,57,36,-90,10,30,")).rejects.toThrow(/line 1: column 4 .* part of the latitude/);
  });

  it("says that NAD27 is not converted", async () => {
    expect((await one("erp_kw,Latitude (NAD27),Longitude (NAD27)", "6,40,-90")).problems).toMatchObject([
      { severity: "warning", message: expect.stringContaining("NAD27") },
    ]);
  });
});

it.each([
  ["ERP (kW),ERP Vert (kW),HAAT (m),HAAT Vert (m)", "0.001,4,63,70", 4, 70],
  ["erph,erpv,haat_m", "0.001,4,63", 4, 63],
  ["erp_kw,erp_kw,haat_m,haat_m", "4,0.001,63,63", 4, 63],
  ["horiz_erp,vert_erp,horiz_haat,vert_haat", "0,4,0,-21", 4, -21],
  ["erp_h_w,erp_v_w,haat_m", ",250,30", 0.25, 30],
  ["ERP,HAAT", '"2,900 watts horizontal 3,000 watts vertical",30 meters (98 feet)', 3, 30],
])("takes the larger polarization from %s", async (headings, cells, erpKw, haatM) => {
  expect((await one(`lat,lon,${headings}`, `40.5,-90.5,${cells}`)).records).toMatchObject([{ erpKw, haatM }]);
});

it("refuses a height whose two units disagree", async () => {
  expect(errorsOf(await one("lat,lon,haat_m", "40,-90,30 m (300 ft)"))[0].message).toMatch(/disagree/);
});

it.each([
  ["ERP beam tilt", "power"],
  ["haat_yards", "height"],
  ["Site Elevation", "height"],
  ["Coordinates", "position"],
  ["New Channel", "channel"],
  ["app_status", "status"],
  ["Units", "units"],
])("tells that %s, which bears on %s, is not used", async (heading, bearing) => {
  expect((await one(`lat,lon,erp_kw,${heading}`, "40,-90,6,7")).problems).toMatchObject([
    { field: "header", message: expect.stringContaining(`"${heading}" seems to bear on ${bearing}`) },
  ]);
});

it("reads the headings and status codes of the LMS tables", async () => {
  const found = await read(
    "callsign,service_code,facility_status,channel,station_class_code,community_served_state,latitude,longitude,erp_kw",
    ...["LICEN", "LICAN", "LICSL"].map((status) => `W${status},FM,${status},250,A,IL,40,-90,6`),
  );
  expect(found).toMatchObject({ problems: [], summary: { rows: 3, used: 2, setAside: 1 } });
  expect(found.records.map(({ call, status, stationClass }) => call + status + stationClass)).toEqual([
    "WLICENLICA",
    "WLICSLLICA",
  ]);
});

it("tells a service by its call sign where none is given", async () => {
  const found = await read(
    "call,channel,class,lat,lon",
    ...["W260AB", "WLOW-LP", "WBIG-FM1", "WTST"].map((call) => `${call},250,D,40,-90`),
  );
  expect(found.records.map(({ service }) => service)).toEqual(["FX", "FL", "FB", "FM"]);
});

describe("figures that cannot be true together", () => {
  it.each([
    ["GU", 13.4, -144.7, { lonDeg: 144.7 }],
    ["", 13.4, -144.7, { lonDeg: 144.7 }],
    ["AS", 14.3, -170.7, { latDeg: -14.3 }],
  ])("mends the sign of a site in %j", async (state, lat, lon, site) => {
    expect(await one("erp_kw,state,lat,lon", `6,${state},${lat},${lon}`)).toMatchObject({
      records: [site],
      problems: [{ severity: "warning" }],
    });
  });

  it("keeps a station that is far outside its state, with an error that reaches every subject", async () => {
    expect(await one("erp_kw,state,lat,lon", "6,IL,30.1,-90")).toMatchObject({
      records: [{ latDeg: 30.1 }],
      problems: [{ severity: "error", message: expect.stringContaining("far outside Illinois") }],
      rejectedSites: [null],
    });
  });

  it.each([
    ["B", 50, 150, null],
    ["A", 6, 100, null],
    ["A", 5, 266, 0.005], // as one real station is licensed
    ["C3", 71, 921, 0.071],
  ])("Class %s with %d W at %d m", async (stationClass, watts, haatM, erpKw) => {
    const found = await one("lat,lon,class,ERP (W),haat_m", `40,-90,${stationClass},${watts},${haatM}`);
    expect([found.records[0].erpKw, errorsOf(found).length]).toEqual([erpKw, erpKw ? 0 : 1]);
  });
});

describe("every line that looks like data is read or reported", () => {
  const HEADER = "facility_id,call,class,channel,latitude,longitude,erp_kw";
  const ROW = "1,WTST,D,250,40,-90,0.01";

  it("a second table, above or below, by its own header", async () => {
    const other = ["call,longitude,latitude,channel,erp_kw", "WBIG,-91,41,260,6"];
    for (const lines of [
      [...other, HEADER, ROW],
      [HEADER, ROW, ...other],
    ]) {
      const { records, problems } = await read(...lines);
      expect([records.length, problems]).toEqual([2, []]);
      expect(records.find(({ call }) => call === "WBIG")).toMatchObject({ latDeg: 41, channel: 260 });
    }
  });

  it.each([
    ["a row above the header", ["2,WBIG,A,250,40.09,-90,6", HEADER, ROW], 1],
    ["one with another separator", ["WBIG;250;40,09;-90", HEADER, ROW], 1],
    ["a table that lacks a column", [HEADER, ROW, "call,channel,erp_kw", "WBIG,250,6"], 4],
    ["a CSV row among FM Query lines", [queryLine(), "2,WBIG,A,250,40.09,-90,6"], 2],
  ])("%s", async (_, lines, line) => {
    expect(await read(...lines)).toMatchObject({
      problems: [{ severity: "error", line }],
      summary: { rows: 2, used: 1, rejected: 1 },
    });
  });

  it("but not a title", async () => {
    expect((await read("WTST renewal study,12/20/2026", HEADER, ROW)).problems).toEqual([]);
  });

  it("a sheet with no header", async () => {
    const book = workbookBytes([HEADER.split(","), ROW.split(",")], [["WBIG", 250, 40.09, -90]], [["Budget", 5000]]);
    expect((await readStations(file("a.xlsx", book))).problems).toMatchObject([
      { severity: "warning", message: expect.stringContaining('"Sheet3"') },
      { severity: "error", line: 1, message: expect.stringContaining('"Sheet2"') },
    ]);
  });
});

it("reads the Census Bureau's POP100 and internal points", async () => {
  const { centers } = await readPopulation(
    file("p.csv", "GEOID,POP100,HU100,INTPTLAT,INTPTLON\n1,700,9,+41.5,-091.25"),
  );
  expect([...centers]).toEqual([41.5, -91.25, 700]);
});
