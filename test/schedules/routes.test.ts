import { describe, expect, it } from "vitest";
import { parseRoute, routeProfile, type AirspaceQuery } from "../../src/index.js";
import { airspace, box, circle, component, curve, dataSet, feature, levels, line, text } from "../aixm/messages.js";
import { activation, area, sheet } from "./support.js";

/** The equator is a geodesic, so that distances along it have a closed form. */
const DEGREE = (6378.137 * Math.PI) / 180;
const EQUATOR = [
  [0, 0],
  [4, 0],
];
const AT = "2026-12-21T10:00Z";
const names = (list: readonly { designator?: string }[]) => list.map(({ designator }) => designator);
const km = (...ranges: number[][]) =>
  ranges.map(([entry, exit]) => ({ entryKm: expect.closeTo(entry, 3), exitKm: expect.closeTo(exit, 3) }));

describe("a route", () => {
  it("gives crossings in the order of entry, through holes and corridors and round corners", () => {
    const data = dataSet([
      airspace(
        1,
        component(levels(0, 100) + box(2, -1, 3.5, 1)),
        component(levels(0, 100) + circle([3, 0], 10), "SUBTR 2"),
      ),
      airspace(2, component(levels(0, 100) + circle([1, 0], 20))),
      airspace(3, component(levels(0, 100) + circle([1, 1], 20))),
      airspace(
        4,
        component(levels(0, 100) + text("width", 2, 'uom="KM"') + curve("centreline", line([0.5, -1], [0.5, 1]))),
      ),
    ]);
    const found = data.airspaces({
      route: [
        [0, 0],
        [1, 0],
        [1, 0],
        [4, 0],
      ],
    });
    expect(names(found)).toEqual(["A4", "A2", "A1"]);
    expect(found.map(({ crossings }) => crossings)).toMatchObject([
      km([DEGREE / 2 - 1, DEGREE / 2 + 1]),
      km([DEGREE - 20, DEGREE + 20]),
      km([2 * DEGREE, 3 * DEGREE - 10], [3 * DEGREE + 10, 3.5 * DEGREE]),
    ]);
    expect(typeof data.airspaces()[0].crossings).toBe("function");
  });

  it("enters through a floor and leaves through a ceiling", () => {
    const data = dataSet([airspace(1, component(levels(50, 150) + box(-1, -1, 5, 1)))]);
    const [{ crossings }] = data.airspaces({
      route: [
        [0, 0, "FL000"],
        [3, 0],
        [4, 0, "FL200"],
      ],
    });
    expect(crossings).toMatchObject(km([DEGREE, 3 * DEGREE]));
    expect(data.airspaces({ route: EQUATOR, altitude: "FL160" })).toHaveLength(0);
  });

  it("judges each crossing at its own time, also of an airspace that is made after the departure", () => {
    const late = feature("Airspace", 3, {
      from: "2026-12-21T12:00Z",
      body: text("designator", "A3") + component(levels(0, 200) + circle([3, 0], 10)),
    });
    const data = dataSet([
      area(1, activation("ACTIVE", sheet("10:00-10:30")), [1, 0]),
      area(2, activation("ACTIVE", sheet("12:03-13:00")), [2, 0]),
      late,
    ]);
    expect(names(data.airspaces({ route: EQUATOR, at: AT, active: true }))).toEqual(["A1"]);
    const found = data.airspaces({ route: EQUATOR, at: AT, active: true, speed: 60 });
    expect(found.map(({ designator, status }) => [designator, status])).toEqual([
      ["A2", "ACTIVE"],
      ["A3", "UNSPECIFIED"],
    ]);
    expect((+found[0].crossings[0].entryTime! - Date.parse(AT)) / 60_000).toBeCloseTo((2 * DEGREE - 10) / 1.852, 3);
  });

  it("is drawn as a profile in which names stay text", () => {
    const body = text("designator", "&lt;b&gt;") + component(levels(0, 100) + box(1, -1, 2, 1)) + activation("ACTIVE");
    const svg = routeProfile(dataSet([feature("Airspace", 1, body)]), { route: EQUATOR, altitude: "FL150", at: AT });
    const [, x, width] = /<rect x="(\S+)" y="\S+" width="(\S+)".*<title>&lt;b&gt;, FL000 to FL100, ACTIVE</
      .exec(svg)!
      .map(Number);
    const [left, right] = /<polyline points="(\S+),.* (\S+),/.exec(svg)!.slice(1).map(Number);
    expect([(x - left) / (right - left), width / (right - left)]).toEqual([expect.closeTo(0.25), expect.closeTo(0.25)]);
    expect(svg).not.toContain("<b>");
  });

  it.each([
    "-4,57,100M  -3, 58",
    '{"type":"Feature","geometry":{"type":"LineString","coordinates":[[-4,57,100],[-3,58]]}}',
    '<gpx xmlns="http://www.topografix.com/GPX/1/1"><rte><rtept lat="57" lon="-4"><ele>100</ele></rtept><rtept lat="58" lon="-3"/></rte></gpx>',
  ])("is read from %s", (written) =>
    expect(parseRoute(written)).toEqual([
      [-4, 57, expect.toBeOneOf([100, "100M"])],
      [-3, 58],
    ]),
  );
});

describe("within and bbox", () => {
  const data = dataSet([area(1, "", [1, 0]), area(2, "", [180, 0])]);

  it("measure from a point and from a route to the outline", () => {
    expect(data.airspaces({ point: [0, 0], within: "55NM" })).toMatchObject([
      { distanceKm: expect.closeTo(DEGREE - 10, 3) },
    ]);
    expect(data.airspaces({ point: [0, 0], within: "54NM" })).toHaveLength(0);
    expect(data.airspaces({ point: [0, 0], within: "55NM", altitude: "FL210" })).toHaveLength(0);
    const [near] = data.airspaces({
      route: [
        [-179, -3],
        [-179, 2],
      ],
      within: "102KM",
    });
    expect([near.designator, near.distanceKm, near.crossings]).toEqual(["A2", expect.closeTo(DEGREE - 10, 2), []]);
  });

  it.each([
    [[179.5, -1, -179.5, 1], ["A2"]],
    [[-179.95, -1, -170, 1], ["A2"]],
    [[0.99, -0.01, 1.01, 0.01], ["A1"]],
    [[1.08, 0.08, 2, 1], []],
    [
      [-180, -90, 180, 90],
      ["A1", "A2"],
    ],
  ])("test the outline against the box %j", (bbox, expected) =>
    expect(names(data.airspaces({ bbox }))).toEqual(expected),
  );

  it.each<[object, RegExp]>([
    [{ altitute: "FL120" }, /altitude/],
    [{ route: [[0, 0]] }, /two points/],
    [{ route: [[0, 0], null] }, /point 2/],
    [{ point: "0,0" }, /longitude and a latitude/],
    [{ active: true }, /needs a time/],
    [{ within: "10NM" }, /needs a point or a route/],
    [{ point: [0, 0], within: 10 }, /with its unit/],
    [{ route: EQUATOR, speed: 100 }, /departure/],
    [{ bbox: [0, 1, 2] }, /bbox/],
  ])("refuse %j", (query, message) => expect(() => data.airspaces(query as AirspaceQuery)).toThrow(message));
});
