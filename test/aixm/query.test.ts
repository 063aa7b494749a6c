import { describe, expect, it } from "vitest";
import { WGS84 } from "../../src/geometry/index.js";
import type { Airspace, AirspaceQuery, DataSet } from "../../src/index.js";
import { airspace, between, box, circle, component, contributor, curve, dataSet, feature, levels } from "./messages.js";
import { limit, line, point, stateOf, text, uuid } from "./messages.js";

const low = levels(0, 100);
const designators = (list: readonly Airspace[]) => list.map(({ designator }) => designator).join(" ");
const found = (data: DataSet, query: AirspaceQuery) => designators(data.airspaces(query));

describe("a query by point", () => {
  it("tests the exact curves, whatever the tolerance", () => {
    const centre = { x: 5, y: 50 };
    const data = dataSet([
      airspace(1, component(low + circle([5, 50], 40)), component(low + circle([5, 50], 20), "SUBTR 2")),
    ]);
    for (const azimuth of [0, 13, 90, 222]) {
      const answers = [19_999.99, 20_000.01, 39_999.99, 40_000.01].map((metres) =>
        found(data, { point: WGS84.direct(centre, azimuth, metres), tolerance: 500 }),
      );
      expect(answers).toEqual(["", "A1", "A1", ""]);
    }
  });

  it("finds a corridor to the centimetre", () => {
    const data = dataSet([
      airspace(1, component(low + text("width", 10, 'uom="KM"') + curve("centreline", line([0, 0], [1, 0])))),
    ]);
    const answers = [4999.99, 5000.01].map((metres) =>
      found(data, { point: WGS84.direct({ x: 1, y: 0 }, 40, metres) }),
    );
    expect(answers).toEqual(["A1", ""]);
  });

  it("works across the antimeridian and at the poles", () => {
    const shapes = [box(179, 0, -179, 1), box(178, 0, 180, 1), circle([30, 89.9], 50), circle([0, -90], 50)];
    const data = dataSet(shapes.map((shape, i) => airspace(i + 1, component(low + shape))));
    const points = [
      [179.5, 0.5],
      [-179.5, 0.5],
      [180.5, 0.5],
      [-180, 0.5],
      [180, 0.5],
      [0, 0.5],
      [-150, 89.9],
      [77, 90],
      [-120, -89.8],
    ] as const;
    expect(points.map((point) => found(data, { point }))).toEqual([
      "A1 A2",
      "A1",
      "A1",
      "A1 A2",
      "A1 A2",
      "",
      "A3",
      "A3",
      "A4",
    ]);
  });

  it("says which airspaces it could not test", () => {
    const data = dataSet([
      airspace(1, component(contributor(9))),
      airspace(2, component(low + box(0, 0, 1, 1))),
      airspace(3, component(limit("lower", "10 FL STD") + box(0, 0, 1, 1))),
    ]);
    const untested = (query: AirspaceQuery) =>
      data.airspaces(query).untested.map(({ airspace, reason }) => `${airspace.designator} ${reason.code}`);
    expect([found(data, {}), untested({})]).toEqual(["A1 A2 A3", []]);
    expect([found(data, { point: [0.5, 0.5] }), untested({ point: [0.5, 0.5] })]).toEqual([
      "A2 A3",
      ["A1 geometry-link-broken"],
    ]);
    expect(untested({ point: [0.5, 0.5], altitude: "FL050" })).toEqual([
      "A1 geometry-link-broken",
      "A3 airspace-untested",
    ]);
    expect(untested({ point: [0.5, 0.5], altitude: "FL005" })).toEqual(["A1 geometry-link-broken"]);
  });

  it.each([
    { point: [0, 91] },
    { point: [NaN, 0] },
    { altitude: "high" },
    { altitude: { value: 3, uom: "KM" } },
    { qnh: 0 },
    { tolerance: 0 },
  ] as AirspaceQuery[])("refuses %j", (query) =>
    expect(() => dataSet([]).airspaces(query)).toThrow(/query-invalid|altitude-unreadable/),
  );
});

describe("a query by altitude", () => {
  const data = dataSet([
    airspace(1, component(levels(50, 200) + box(0, 0, 2, 2)), component(levels(0, 100) + box(1, 0, 3, 2), "SUBTR 2")),
    airspace(2, component(between("GND", "1000 FT SFC") + box(0, 0, 2, 2))),
    airspace(
      3,
      component(levels(300, 310) + box(8, 8, 9, 9)),
      component(levels(350, 360) + box(8, 8, 9, 9), "UNION 2"),
    ),
  ]);

  it("sees the layers", () => {
    expect(["FL070", "FL150", "FL250"].map((altitude) => found(data, { point: [1.5, 1], altitude }))).toEqual([
      "",
      "A1",
      "",
    ]);
    expect(["FL070", "FL305", "FL330"].map((altitude) => found(data, { altitude }))).toEqual(["A1", "A3", ""]);
  });

  it("is approximate across references until it is given the conditions", () => {
    const at = { point: [0.5, 1], altitude: "4800FT" } as const;
    expect([found(data, at), designators(data.airspaces(at).approximate)]).toEqual(["", "A1 A2"]);
    // 13 hPa below standard lowers FL050 by about 360 ft; ground at 1,200 m lifts A2's top to 4,937 ft.
    const informed = data.airspaces({ ...at, qnh: 1000, ground: 1200 });
    expect([designators(informed), informed.approximate]).toEqual(["A1 A2", []]);
  });
});

describe("a query by time", () => {
  const place = (x: number) => point("location", x, 0);
  const files = [
    feature("DesignatedPoint", 9, place(0), { kind: "TEMPDELTA", from: "2022", to: "2023", body: place(5) }),
    airspace(1, component(low + circle(9, 10))),
    feature("Airspace", 2, {
      from: "2024",
      to: "2025",
      body: text("designator", "A2") + component(low + box(-1, -1, 1, 1)),
    }),
  ];

  it("follows airspaces and their centres, in any order of asking", () => {
    const data = dataSet(files);
    expect(found(data, { at: "2021" })).toBe("A1");
    const times = ["2022-06", "2021", "2021-12-31T23:59:59Z", "2022", "2023", "2024", "2019", "2025", "2022-12"];
    expect(times.map((at) => found(data, { at, point: [0, 0] }))).toEqual([
      "",
      "A1",
      "A1",
      "",
      "A1",
      "A1 A2",
      "",
      "A1",
      "",
    ]);
  });

  it("builds nothing anew while nothing changes", () => {
    const data = dataSet(files);
    const [first] = data.airspaces({ at: "2020-02", point: [0, 0] });
    expect(data.airspaces({ at: new Date("2021-11-05"), point: [0, 0] })[0]).toBe(first);
    expect(data.feature(first)?.id).toBe(uuid(1));
  });

  it("sees an edit", () => {
    const data = dataSet(files);
    const [first] = data.airspaces({ point: [0, 0], altitude: "FL090" });
    first.upperLimit = { value: 80, uom: "FL", reference: "STD" };
    expect(found(data, { point: [0, 0], altitude: "FL090" })).toBe("A2");
    expect(stateOf(data, 1)!.limits?.upper?.value).toBe(80);
  });
});
