import { beforeAll, describe, expect, it } from "vitest";
import { readRequests } from "../../../pipeline/read/stations/requests.js";
import { readStations } from "../../../pipeline/read/stations/stations.js";
import { facilityFrom } from "../../../pipeline/study/proposal/facility.js";
import { at, classD, csvFile, file, row } from "../../helpers/fixtures.js";

let stations;
beforeAll(async () => {
  const own = { facility_id: 1, call: "KSRH-FM", rcamsl_m: 600, lms_application_id: "abc" };
  const rows = [
    classD(own),
    classD({ ...own, status: "APP", channel: 240, file_number: "X1" }),
    row({ facility_id: 2, call: "KBIG" }),
  ];
  stations = (await readStations(csvFile(rows))).records;
});
const renewals = (text) => readRequests(file("renewals.csv", text), "renewals", stations);

it.each(["call\nksrh-fm", "KSRH-FM", "1", "Facility ID,Call Sign\n1,", "call,erp_kw\nKSRH-FM"])(
  "takes the rest from the license: %j",
  async (text) => {
    expect(await renewals(text)).toMatchObject({
      records: [{ station: { facilityId: "1", channel: 210, erpKw: 0.01, lmsApplicationId: "abc" } }],
      problems: [],
    });
  },
);

describe("a client list", () => {
  const record = classD({ facility_id: 5, call: "KOWN", city: "Mapleford", state: "KS" });
  const read = async (text, own = record, role = "renewals") => {
    const { records, problems } = await readRequests(
      file("r.csv", text),
      role,
      (await readStations(csvFile([own]))).records,
    );
    return { ...records[0].station, warned: problems.map(({ severity, field }) => `${severity} ${field}`) };
  };

  it("does not replace the community of license with a mailing address", async () => {
    expect(await read("Call,City,State\nKOWN,Albany,NY")).toMatchObject({
      city: "Mapleford",
      state: "KS",
      warned: ["warning city"],
    });
    expect((await read("Call,City,State\nKOWN,MAPLEFORD,KS")).warned).toEqual([]);
  });

  it("does not hide a deleted call sign", async () => {
    expect(await read("facility_id,call\n5,KOWN", { ...record, call: "DKOWN" })).toMatchObject({
      call: "DKOWN",
      warned: ["warning call"],
    });
  });

  it("is not a proposal, which may change the community", async () => {
    expect(await read("call,city\nKOWN,Albany", record, "proposals")).toMatchObject({ city: "Albany" });
  });
});

it("studies an application that a row names", async () => {
  expect((await renewals("call,file_number\nKSRH-FM,x1")).records).toMatchObject([
    { station: { channel: 240, status: "APP" } },
  ]);
});

it("lets a new height overrule the record's RCAMSL and published contour", async () => {
  const facilityOf = async (text) => facilityFrom((await renewals(text)).records[0], null);
  expect(await facilityOf("call,haat_m\nKSRH-FM,80")).toMatchObject({ haatM: 80, rcamslM: 650, lmsApplicationId: "" });
  expect(await facilityOf("call,lat,lon\nKSRH-FM,39,-99")).toMatchObject({ haatM: null, rcamslM: null });
  expect(await facilityOf("call,rcamsl_m\nKSRH-FM,650")).toMatchObject({ haatM: 80, rcamslM: 650 });
});

it("studies a row with its own site as given, as Class D", async () => {
  const { records } = await readRequests(csvFile([{ call: "KNEW", channel: 205, ...at(50) }]), "renewals", stations);
  expect(records).toMatchObject([
    { station: { stationClass: "D", channel: 205 }, record: null, licensed: { channel: 205 } },
  ]);
});

it.each([
  ["call\nKSRG", /did you mean KSRH-FM\?/],
  ["facility_id\n99", /"99" matches no station/],
  ["facility_id,call\n1,KBIG", /another station/],
  ["call\nKBIG", /not a Class D/],
  ["call,erp_kw\nKSRH-FM,10", /looks like watts/],
  ["call,erp_w\nKSRH-FM,10\nKSRH-FM,20", /listed twice with different values/],
])("rejects %j", async (text, message) => {
  expect((await renewals(text)).problems).toMatchObject([
    { severity: "error", message: expect.stringMatching(message) },
  ]);
});
