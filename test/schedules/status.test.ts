import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { DataSet, decode, describeSchedule, type Timesheet } from "../../src/index.js";
import {
  between,
  codesOf,
  dataSet,
  diagnosticsOf,
  feature,
  levels,
  link,
  object,
  point,
  text,
  uuid,
} from "../aixm/messages.js";
import { activation, activeHours, area, availability, hoursOf, sheet } from "./support.js";

/** From a Monday. */
const WEEK = { from: "2026-12-21", until: "2026-12-28" };
const MONDAY = { from: "2026-12-21", until: "2026-12-22" };
const ADJUSTED = { daylightSavingAdjust: "YES" };
const first = (data: DataSet) => data.feature(uuid(1))!;

describe("timesheets", () => {
  it.each([
    ["a night", sheet("22:00-06:00", { day: "TUE" }), ["22 22:00/23 06:00"]],
    [
      "days without a break, from before the window",
      sheet("18:00-09:00", { day: "FRI", dayTil: "TUE" }),
      ["21 00:00/22 09:00", "25 18:00/28 00:00"],
    ],
    ["days in the time reference", sheet("01:00-03:00", { day: "WED", timeReference: "UTC+2" }), ["22 23:00/23 01:00"]],
    [
      "dates that wrap the year",
      sheet("09:00-10:00", { startDate: "27-12", endDate: "21-12" }),
      ["21 09:00/21 10:00", "27 09:00/27 10:00"],
    ],
    [
      "an exclusion",
      sheet("00:00-24:00") + sheet("00:00-00:00", { day: "THU", excluded: "YES" }),
      ["21 00:00/24 00:00", "25 00:00/28 00:00"],
    ],
    ["only an exclusion", sheet("00:00-00:00", { day: "MON", excluded: "YES" }), ["22 00:00/28 00:00"]],
    [
      "all hours, in any zone and season",
      sheet("00:00-24:00", { timeReference: "OTHER", ...ADJUSTED }),
      ["21 00:00/28 00:00"],
    ],
  ])("gives %s", (_, sheets, expected) => expect(activeHours(sheets, WEEK)).toEqual(expected));

  it("follows summer time on both hemispheres, and takes both seasons where it has no zone", () => {
    const hours = (timeZone?: string) => activeHours(sheet("08:00-16:00", ADJUSTED), { ...MONDAY, timeZone });
    expect(hours("Europe/Dublin")).toEqual(["21 08:00/21 16:00"]);
    expect(hours("Australia/Sydney")).toEqual(["21 07:00/21 15:00"]);
    expect(hours("Asia/Tokyo")).toEqual(["21 08:00/21 16:00"]);
    expect(hours()).toEqual(["21 07:00/21 16:00~"]);
  });

  it("ends summer time on the last Sunday of October in Paris", () => {
    const summer = sheet("12:00-13:00", { startDate: "SDLST", endDate: "EDLST" });
    const window = { from: "2026-10-25", until: "2026-10-27" };
    expect(activeHours(summer, { ...window, timeZone: "Europe/Paris" })).toEqual(["25 12:00/25 13:00"]);
    expect(activeHours(summer, window)).toEqual(["25 12:00/25 13:00~", "26 12:00/26 13:00~"]);
  });

  it("takes holidays from the authority's special dates, and from the caller", () => {
    const date = (n: number, day: string, authority: number, year?: number) =>
      feature(
        "SpecialDate",
        n,
        `${text("type", "HOL") + text("dateDay", day) + text("dateYear", year)}<aixm:authority ${link(authority)}/>`,
      );
    const hours = `${sheet("08:00-09:00", { day: "HOL" })}<aixm:specialDateAuthority ${link(9)}/>`;
    const data = dataSet([
      area(1, activation("ACTIVE", hours)),
      date(2, "25-12", 9),
      date(3, "22-12", 8),
      date(4, "23-12", 9, 2025),
    ]);
    expect(hoursOf(data, WEEK)).toEqual(["25 08:00/25 09:00"]);
    expect(hoursOf(data, { ...WEEK, holidays: ["2026-12-26"] })).toEqual(["25 08:00/25 09:00", "26 08:00/26 09:00"]);
  });

  it("keeps what only may be excluded", () => {
    const sheets = sheet("08:00-09:00") + sheet("00:00-24:00", { day: "HOL", excluded: "YES" });
    expect(activeHours(sheets, MONDAY)).toEqual(["21 08:00/21 09:00~"]);
    expect(activeHours(sheets, { ...MONDAY, holidays: [] })).toEqual(["21 08:00/21 09:00"]);
  });

  it("lets the midnight sun go on, whatever minutes are added", () => {
    const june = { from: "2026-06-20", until: "2026-06-23" };
    const margins = { startTimeRelativeEvent: "30", endTimeRelativeEvent: "-30" };
    expect(activeHours(sheet("SR-SS", margins), june, [15, 78])).toEqual(["20 00:00/23 00:00"]);
    expect(activeHours(sheet("SS-SR"), june, [15, 78])).toEqual([]);
    expect(activeHours(sheet("SR-10:00"), WEEK, [15, 78])).toEqual([]);
  });

  // From Astronomy Engine, with the sun's centre at -0.833 degrees.
  it.each<[[number, number], string, string]>([
    [[151.2, -33.9], "2026-06-20T21:00:04Z", "2026-06-21T06:53:46Z"],
    [[-157.9, 21.3], "2027-03-01T16:52:03Z", "2027-03-02T04:35:57Z"],
    [[19, 69.65], "2026-05-14T23:43:06Z", "2026-05-15T21:48:06Z"],
    [[19, 69.65], "2026-11-25T09:43:25Z", "2026-11-25T11:17:43Z"],
    [[15, 78], "2027-02-19T09:15:06Z", "2027-02-19T13:14:50Z"],
  ])("has the sun at %j on %s to a minute", (centre, rise, set) => {
    const window = { from: new Date(Date.parse(rise) - 6e5), until: new Date(Date.parse(set) + 6e5) };
    const day = first(dataSet([area(1, activation("ACTIVE", sheet("SR-SS")), centre)])).periods(window)[1];
    expect(day.status).toBe("ACTIVE");
    expect(Math.max(Math.abs(+day.begin - Date.parse(rise)), Math.abs(+day.end - Date.parse(set)))).toBeLessThanOrEqual(
      60_000,
    );
  });

  it.each([
    [{ day: "OTHER:MARKET" }, ["21 08:00/21 09:00~"]],
    [{ startTime: "25:61" }, ["21 00:00/22 00:00~"]],
    [{ endTime: undefined }, ["21 08:00/22 00:00~"]],
    [{ startDate: "31-02", endDate: "01-03" }, ["21 08:00/21 09:00~"]],
  ])("warns of %j with its place, and keeps the airspace active", (fields, expected) => {
    const data = dataSet([area(1, activation("ACTIVE", sheet("08:00-09:00", fields)))]);
    expect(hoursOf(data, MONDAY)).toEqual(expected);
    expect(diagnosticsOf(data)).toContainEqual(
      expect.objectContaining({ code: "timesheet-unreadable", line: 2, path: expect.stringMatching(/Timesheet$/) }),
    );
  });

  it("takes UTC and every day where they are missing, and says so", () => {
    const data = dataSet([
      area(1, activation("ACTIVE", sheet("08:00-09:00", { day: undefined, timeReference: undefined }))),
    ]);
    expect(hoursOf(data, MONDAY)).toEqual(["21 08:00/21 09:00"]);
    expect(codesOf(data)).toEqual(["timesheet-incomplete", "timesheet-incomplete"]);
  });

  it("reads the timetables of AIXM 4.5", () => {
    const ase = (id: string, hours: string) =>
      `<Ase><AseUid mid="${id}"><codeType>D</codeType><codeId>${id}</codeId></AseUid><codeClass>D</codeClass><Att>${hours}</Att></Ase>`;
    const timsh = `<Timsh><codeTimeRef>UTCW</codeTimeRef><dateValidWef>01-01</dateValidWef><dateValidTil>31-12</dateValidTil><codeDay>WD</codeDay><timeWef>08:00</timeWef><timeTil>16:00</timeTil></Timsh>`;
    const code = (value: string) => `<codeWorkHr>${value}</codeWorkHr>`;
    const members = ase("a", code("H24")) + ase("b", code("HX")) + ase("c", code("TIMSH") + timsh);
    const data = new DataSet([decode(`<AIXM-Snapshot version="4.5">${members}</AIXM-Snapshot>`)]);
    const at = (id: string, time: string) =>
      data.feature(id)!.statusAt(time, { timeZone: "Europe/Paris", holidays: [] });
    expect(at("a", "2026-07-01")).toMatchObject({ status: "ACTIVE", class: "D", approximate: false });
    expect(at("b", "2026-07-01")).toMatchObject({ status: "ACTIVE", approximate: true });
    expect(["06:59", "07:00", "15:00"].map((time) => at("c", `2026-07-01T${time}`)!.status)).toEqual([
      "INACTIVE",
      "ACTIVE",
      "INACTIVE",
    ]);
  });
});

describe("status", () => {
  const NOON = "2026-12-21T12:00";

  it("takes the strongest activation at each level", () => {
    const low = activation("ACTIVE", sheet("10:00-14:00"), between("FLOOR", "100 FL STD"));
    const feature = first(dataSet([area(1, low + activation("AVBL_FOR_ACTIVATION"))]));
    expect(
      [undefined, "FL050", "FL100", "FL101"].map((altitude) => feature.statusAt(NOON, { altitude })!.status),
    ).toEqual(["ACTIVE", "ACTIVE", "ACTIVE", "AVBL_FOR_ACTIVATION"]);
    const bands = feature.periods({ from: NOON, until: "2026-12-21T13:00" });
    expect(bands.map((each) => [each.status, each.lowerLimit!.value, each.upperLimit!.value])).toEqual([
      ["ACTIVE", 0, 100],
      ["AVBL_FOR_ACTIVATION", 100, 200],
    ]);
  });

  it("never calls an airspace inactive on a guess", () => {
    const holidays = activation("INACTIVE", sheet("00:00-24:00", { day: "HOL" }));
    const note = object("annotation", "Note", text("propertyName", "timeInterval"));
    const data = dataSet([
      area(1, holidays),
      area(2, activation("ACTIVE", note)),
      area(3, ""),
      area(4, activation("INACTIVE")),
    ]);
    expect(data.features().map((each) => each.statusAt(NOON))).toMatchObject([
      { status: "UNSPECIFIED", approximate: true, reasons: ["the holidays are not known"] },
      { status: "ACTIVE", approximate: true },
      { status: "UNSPECIFIED", approximate: false },
      { status: "INACTIVE", approximate: false },
    ]);
    const found = data.airspaces({ at: NOON, active: true });
    expect([found, found.approximate].map((list) => list.map((each) => each.designator))).toEqual([
      ["A1", "A2", "A3"],
      ["A1", "A2"],
    ]);
  });

  it("gives the class by hours and levels", () => {
    const layer = (code: string, sheets: string, lower: number, upper: number) =>
      object(
        "class",
        "AirspaceLayerClass",
        sheets + text("classification", code) + object("associatedLevels", "AirspaceLayer", levels(lower, upper)),
      );
    const feature = first(
      dataSet([area(1, layer("D", sheet("08:00-16:00"), 0, 100) + layer("G", "", 0, 100) + layer("C", "", 100, 200))]),
    );
    const classOf = (at: string, altitude?: string) => feature.statusAt(at, { altitude })!.class;
    expect([classOf(NOON, "FL050"), classOf("2026-12-21", "FL050"), classOf(NOON, "FL150"), classOf(NOON)]).toEqual([
      "D",
      "G",
      "C",
      undefined,
    ]);
  });

  it("lets a temporary delta replace the activations, and has none outside the feature's life", () => {
    const data = dataSet([
      feature(
        "Airspace",
        1,
        { to: "2026-12-23", body: activation("ACTIVE", sheet("08:00-16:00")) },
        { kind: "TEMPDELTA", from: NOON, to: "2026-12-22T09:00", body: activation("INACTIVE") },
      ),
    ]);
    expect(hoursOf(data, WEEK)).toEqual(["21 08:00/21 12:00", "22 09:00/22 16:00"]);
    expect(first(data).statusAt("2026-12-24")).toBeUndefined();
  });

  it("gives a runway the availability of its directions, with the sun of its aerodrome", () => {
    const part = (status: string, sheets = "") => availability("ManoeuvringAreaAvailability", status, sheets);
    const direction = (n: number, closed: string) =>
      feature("RunwayDirection", n, `<aixm:usedRunway ${link(1)}/>${part("NORMAL")}${part("CLOSED", closed)}`);
    const data = dataSet([
      feature("Runway", 1, `<aixm:associatedAirportHeliport ${link(4)}/>`),
      direction(2, sheet("10:00-14:00")),
      direction(3, sheet("12:00-15:00") + sheet("SS-SR")),
      feature("AirportHeliport", 4, point("ARP", 0, 50, "ElevatedPoint")),
    ]);
    expect(hoursOf(data, MONDAY, "CLOSED")).toEqual(["21 12:00/21 14:00"]);
    expect(["03:00", "09:00", "11:00"].map((time) => first(data).statusAt(`2026-12-21T${time}`))).toMatchObject(
      ["LIMITED", "NORMAL", "LIMITED"].map((status) => ({ status, approximate: false })),
    );
  });

  it.each<[object, RegExp]>([
    [{ from: "2026-12-22", until: "2026-12-21" }, /ends before it begins/],
    [{ from: "2026-12-22" }, /needs from and until/],
    [{ ...WEEK, timeZone: "Mars/Olympus" }, /not a time zone/],
    [{ ...WEEK, holidays: ["2026-02-30"] }, /not a day/],
    [{ ...WEEK, timezone: "UTC" }, /timeZone/],
  ])("refuses the options %j", (options, message) =>
    expect(() => first(dataSet([area(1, "")])).periods(options as typeof WEEK)).toThrow(message),
  );

  it("agrees with its periods, at random times and at each boundary", () => {
    const days = fc.constantFrom(
      "ANY",
      "ANY",
      "MON",
      "FRI",
      "SUN",
      "WORK_DAY",
      "AFT_WORK_DAY",
      "HOL",
      "BEF_HOL",
      "BUSY_FRI",
    );
    const times = fc.constantFrom("00:00", "00:30", "01:30", "06:00", "16:00", "23:30", "24:00", "SR", "SS");
    const fields = fc.record(
      {
        day: days,
        dayTil: days,
        timeReference: fc.constantFrom("UTC", "UTC-11", "UTC+14"),
        startTimeRelativeEvent: fc.constantFrom("-90", "45"),
        daylightSavingAdjust: fc.constant("YES"),
        excluded: fc.constantFrom("YES", "NO", "NO"),
      },
      { requiredKeys: ["day"] },
    );
    const dates = fc.constantFrom(
      {},
      {},
      { startDate: "SDLST", endDate: "EDLST" },
      { startDate: "30-03", endDate: "26-03" },
    );
    const sheets = fc.array(
      fc.tuple(times, times, fields, dates).map(([a, b, some, more]) => sheet(`${a}-${b}`, { ...some, ...more })),
      { maxLength: 3 },
    );
    const activations = fc
      .tuple(
        fc.constantFrom("ACTIVE", "INTERMITTENT", "AVBL_FOR_ACTIVATION", "INACTIVE"),
        sheets,
        fc.constantFrom("", levels(0, 100), levels(50, 200)),
      )
      .map(([status, list, layer]) => activation(status, list.join(""), layer));
    const places = fc.constantFrom<[number, number]>([0, 50], [179, -40], [-170, 87]);
    const known = fc.constantFrom(
      {},
      { timeZone: "Europe/London", holidays: ["2027-03-10", "2027-03-26", "2027-03-29"] },
    );
    const [from, until] = [new Date("2027-03-24"), new Date("2027-04-01")];
    const moments = fc.array(fc.integer({ min: +from, max: +until - 1 }), { minLength: 3, maxLength: 3 });
    const agrees = fc.property(
      fc.array(activations, { minLength: 1, maxLength: 3 }),
      places,
      known,
      moments,
      (list, centre, options, random) => {
        const feature = first(dataSet([area(1, list.join(""), centre)]));
        const periods = feature.periods({ from, until, ...options });
        for (const time of new Set([...random, ...periods.flatMap(({ begin, end }) => [+begin, +end - 1])])) {
          for (const level of [25, 75, 150]) {
            const holding = periods.filter(
              (each) =>
                +each.begin <= time &&
                time < +each.end &&
                +each.lowerLimit!.value < level &&
                level < +each.upperLimit!.value,
            );
            const { status, approximate } = feature.statusAt(new Date(time), { altitude: `FL${level}`, ...options })!;
            expect(holding.map((each) => [each.status, each.approximate])).toEqual([[status, approximate]]);
          }
        }
      },
    );
    fc.assert(agrees, { seed: 15, numRuns: 40 });
  });
});

describe("describeSchedule", () => {
  const hours = { startTime: "08:00", endTime: "16:00" };
  const week = ["MON", "TUE", "WED", "THU", "FRI"].map((day) => ({ day, ...hours }));

  it.each<[string, Timesheet[]]>([
    ["H24", []],
    ["MON-FRI 0800-1600", week],
    ["SR-SS", [{ day: "ANY", startEvent: "SR", endEvent: "SS" }]],
    ["SR MINUS30-1600", [{ startEvent: "SR", startTimeRelativeEvent: -30, endTime: "16:00" }]],
    ["MON-FRI 0800-1600, SAT 0900-2400", [...week, { day: "SAT", startTime: "09:00", endTime: "00:00" }]],
    ["FRI 0800-SUN 1600", [{ day: "FRI", dayTil: "SUN", ...hours }]],
    ["JAN 26-28 0800-1600 UTC+2", [{ startDate: "26-01", endDate: "28-01", timeReference: "UTC+2", ...hours }]],
    ["DAILY 0800-1600 (0700-1500)", [{ ...hours, ...ADJUSTED }]],
    ["MON-FRI 0800-1600 EXC HOL", [...week, { day: "HOL", startTime: "00:00", endTime: "24:00", excluded: "YES" }]],
  ])("writes %s", (expected, timesheets) => expect(describeSchedule(timesheets)).toBe(expected));

  it("takes an activation's timesheets, and AIXM's own objects", () => {
    const data = dataSet([area(1, activation("ACTIVE", sheet("SR-SS", { day: "SAT", endTimeRelativeEvent: "15" })))]);
    const [{ timesheets, source }] = first(data).stateAt().activations;
    expect([timesheets, source.get("timeInterval") as never].map(describeSchedule)).toEqual([
      "SAT SR-SS PLUS15",
      "SAT SR-SS PLUS15",
    ]);
    expect(() => describeSchedule("MON" as never)).toThrow(/must be an array/);
  });
});
