import { describe, expect, it } from "vitest";
import { DataSet, decode, toGeoJSON, type NotamQuery } from "../../src/index.js";
import { codesOf, dataSet, feature, footprintOf, link, message, uuid, type Slice } from "../aixm/messages.js";
import { activation, area, hoursOf, sheet } from "./support.js";

let ids = 0;
const DAYS = { from: "2026-12-21T00:00:00Z", to: "2026-12-24T00:00:00Z" };
const FIELDS = {
  ...{ series: "D", number: "7", year: "2026", issued: "2026-12-20T09:00:00Z", type: "N", affectedFIR: "XAAA" },
  ...{ selectionCode: "QRDCA", traffic: "IV", purpose: "BO", scope: "W", minimumFL: "0", maximumFL: "200" },
  ...{
    coordinates: "5000N00000E",
    radius: "6",
    location: "XAAA",
    effectiveStart: "2612210000",
    effectiveEnd: "2612232359",
  },
  text: "DANGER AREA A1 ACTIVATED",
};

function event(n: number, fields: Record<string, string>, slice: Slice = DAYS, holder = "notification", more = "") {
  const content = Object.entries(fields).map(([name, value]) => `<event:${name}>${value}</event:${name}>`);
  const body = `<event:${holder}><event:NOTAM gml:id="n${++ids}">${content.join("")}</event:NOTAM></event:${holder}>${more}`;
  return feature("Event", n, { ...slice, body }).replace(/aixm:(Event|timeSlice)/g, "event:$1");
}

const delta = (n: number, eventNumber: number, body: string) =>
  feature("Airspace", n, {
    ...DAYS,
    kind: "TEMPDELTA",
    body: `${body}<aixm:extension><event:AirspaceExtension gml:id="n${++ids}"><event:theEvent ${link(eventNumber)}/></event:AirspaceExtension></aixm:extension>`,
  });
const activated = (schedule: string, sheets: string) =>
  dataSet(
    [area(1, activation("AVBL_FOR_ACTIVATION"))],
    [event(9, { ...FIELDS, schedule }), delta(1, 9, activation("ACTIVE", sheets))],
  );
const numbers = (data: DataSet, query?: NotamQuery) => data.notams(query).map(({ number }) => number);
const WINDOW = { from: DAYS.from, until: DAYS.to };

describe("notams", () => {
  const data = activated("DAILY 0800-1200", sheet("08:00-12:00"));

  it("joins an event to what it changes, and writes its text", () => {
    expect(data.notams()).toMatchObject([
      {
        ...{ id: uuid(9), number: "D0007/26", begin: new Date(DAYS.from), end: new Date(DAYS.to), features: [uuid(1)] },
        changes: [{ designator: "A1", properties: ["activation"], statuses: ["ACTIVE DAILY 0800-1200"] }],
        text: "D0007/26 NOTAMN\nQ) XAAA/QRDCA/IV/BO/W/000/200/5000N00000E006\nA) XAAA B) 2612210000 C) 2612232359\nD) DAILY 0800-1200\nE) DANGER AREA A1 ACTIVATED",
      },
    ]);
    expect(data.feature(uuid(1))!.statusAt("2026-12-22T09:00")).toMatchObject({ status: "ACTIVE", events: [uuid(9)] });
    expect(codesOf(data)).not.toContain("notam-schedule-differs");
  });

  const changed = (from: string | RegExp, to: string) =>
    dataSet([area(1, activation("INACTIVE"))], [event(9, FIELDS), delta(1, 9, activation("ACTIVE")).replace(from, to)]);

  it("follows a link to the event that is also marked as nil", () => {
    const nil = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"';
    expect(changed("<event:theEvent", `<event:theEvent ${nil}`).notams()).toMatchObject([{ features: [uuid(1)] }]);
  });

  it.each([
    ["no identifier", /<gml:identifier.*<\/gml:identifier>/, "", ["delta-unattached"]],
    ["an identifier that is spelt as an id", uuid(1), `uuid.${uuid(1)}`, ["delta-unattached"]],
    ["the baseline's identifier", "", "", []],
  ])("tells whether a delta with %s misses its baseline", (_, from, to, codes) => {
    const data = changed(from, to);
    data.airspaces({ at: "2026-12-22" });
    expect(codesOf(data).filter((code) => code.startsWith("delta"))).toEqual(codes);
  });

  it("names the events in exports", async () => {
    const eventsAt = async (at: string) =>
      (await toGeoJSON(data, { at, types: ["Airspace"] })).features[0].properties.events;
    expect([await eventsAt("2026-12-22"), await eventsAt("2026-12-25")]).toEqual([[uuid(9)], undefined]);
  });

  it("gives an event the geometry of what it changes, else the circle of its Q line", () => {
    const radiusOf = (source: DataSet) => Math.sqrt(footprintOf(source, 9).area() / Math.PI);
    expect(radiusOf(data)).toBeCloseTo(10_000, 1);
    expect(radiusOf(dataSet([event(9, FIELDS), delta(1, 9, activation("ACTIVE"))]))).toBeCloseTo(6 * 1852, 1);
  });

  it.each<[NotamQuery, number]>([
    [{ from: DAYS.to }, 0],
    [{ until: DAYS.from }, 0],
    [{ at: DAYS.from }, 1],
    [{ point: [0, 50.095] }, 0],
    [{ point: [0, 50.095], within: "1KM" }, 1],
    [
      {
        route: [
          [-1, 50],
          [1, 50],
        ],
      },
      1,
    ],
    [
      {
        route: [
          [-1, 50],
          [1, 50],
        ],
        altitude: "FL250",
      },
      0,
    ],
    [{ bbox: [1, 49, 2, 51] }, 0],
  ])("finds for %j %i", (query, count) => expect(data.notams(query)).toHaveLength(count));

  it("keeps one with no place in every briefing", () => {
    const lost = dataSet([event(9, { ...FIELDS, coordinates: "5000N000" })]);
    expect(lost.notams({ point: [100, 0] })).toMatchObject([{ approximate: true }]);
    expect(codesOf(lost)).toEqual(expect.arrayContaining(["notam-unreadable", "notam-unplaced"]));
  });

  it("leaves out what is replaced or cancelled", () => {
    const successor = (number: string, type: string, referredNumber: string, issued: string) =>
      event(
        +number,
        { ...FIELDS, number, type, issued, referredSeries: "D", referredNumber, referredYear: "2026" },
        { ...DAYS, from: issued },
      );
    const chain = [event(7, FIELDS), successor("8", "R", "0007", "2026-12-22T00:00:00Z")];
    expect(numbers(dataSet(chain))).toEqual(["D0008/26"]);
    const cancelled = dataSet([...chain, successor("9", "C", "8", "2026-12-23T00:00:00Z")]);
    expect(numbers(cancelled, WINDOW)).toEqual([]);
    expect(numbers(cancelled, { at: "2026-12-21T12:00" })).toEqual(["D0007/26"]);
    expect(cancelled.notams({ superseded: true }).map(({ supersededBy }) => supersededBy)).toEqual([
      "D0008/26",
      "D0009/26",
    ]);
  });

  it("warns where the text and the timesheets differ, and doubts hours that are only text", () => {
    const differing = activated("MON-TUE 0800-1200", sheet("08:00-12:00"));
    expect(hoursOf(differing, WINDOW)).toHaveLength(3);
    expect(codesOf(differing)).toContain("notam-schedule-differs");
    expect(hoursOf(activated("DAILY 0800-1200", ""), WINDOW)).toEqual(["21 00:00/24 00:00~"]);
  });

  it("reads an exclusion from one midnight until the next as one day", () => {
    const excluded = sheet("00:00-00:00", { startDate: "22-12", endDate: "23-12", dayTil: "ANY", excluded: "YES" });
    const gap = activated("Daily 0800-1200 exc Dec 22", sheet("08:00-12:00") + excluded);
    expect(hoursOf(gap, WINDOW)).toEqual(["21 08:00/21 12:00", "23 08:00/23 12:00"]);
    expect(codesOf(gap)).not.toContain("notam-schedule-differs");
  });

  it("reads the FAA's messages", () => {
    const fields = {
      number: "12",
      year: "2026",
      type: "N",
      location: "XYZ",
      effectiveStart: "202612210000",
      effectiveEnd: "202612240000EST",
      text: "TWY B CLSD",
    };
    const extension = (content: string) =>
      `<event:extension><fnse:EventExtension xmlns:fnse="http://www.aixm.aero/schema/5.1/extensions/FAA/FNSE">${content}</fnse:EventExtension></event:extension>`;
    const members = [
      event(1, fields, { from: DAYS.from }, "textNOTAM", extension("<fnse:icaoLocation>KXYZ</fnse:icaoLocation>")),
      event(
        2,
        { ...fields, number: "13" },
        DAYS,
        "textNOTAM",
        extension("<fnse:canceled>2026-12-22T00:00:00Z</fnse:canceled>"),
      ),
    ];
    const faa = new DataSet([decode(message(members, "5.1").replace("5.1.1/event", "5.1/event"))]);
    expect(faa.notams({ from: "2026-12-25" })).toMatchObject([
      {
        number: "0012/26",
        estimated: true,
        approximate: true,
        text: "0012/26 NOTAMN\nA) KXYZ B) 2612210000 C) 2612240000 EST\nE) TWY B CLSD",
      },
    ]);
    expect(numbers(faa)).toEqual(["0012/26"]);
  });
});
