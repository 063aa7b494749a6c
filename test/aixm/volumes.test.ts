import { describe, expect, it } from "vitest";
import { formatLimit } from "../../src/ais/index.js";
import type { GeoBuffer, Surface } from "../../src/geometry/index.js";
import { DataSet, decode } from "../../src/index.js";
import {
  airspace,
  between,
  box,
  boxArea,
  circle,
  codesOf,
  component,
  contributor,
  curve,
  dataSet,
} from "./messages.js";
import { diagnosticsOf, feature, footprintOf, levels, limit, line, link, member, message, point } from "./messages.js";
import { shapeOf, stateOf, surface, text, uuid } from "./messages.js";

const low = levels(0, 100);
const square = component(low + box(0, 0, 2, 2));
const limitsOf = (data: DataSet, n: number) => {
  const { lower, upper } = stateOf(data, n)!.limits!;
  return `${formatLimit(lower)} ${formatLimit(upper)}`;
};
const expectArea = (footprint: Surface, area: number, digits = 5) =>
  expect(footprint.area() / area).toBeCloseTo(1, digits);

describe("operations", () => {
  it("keep the exact curves of a lone volume", () => {
    const footprint = footprintOf(dataSet([airspace(1, component(low + circle([5, 50], 10), ""))]), 1);
    expect(footprint.exterior.interpolation).toBe("circleByCenter");
    expectArea(footprint, Math.PI * 1e8);
  });

  it.each([
    ["UNION", boxArea(2, 0, 2) + boxArea(2, 1, 3) - boxArea(1, 1, 2)],
    ["INTERS", boxArea(1, 1, 2)],
    ["SUBTR", boxArea(2, 0, 2) - boxArea(1, 1, 2)],
  ])("apply %s by sequence, and not by place", (operation, area) => {
    const other = component(low + box(1, 1, 3, 3), `${operation} 10`);
    expectArea(footprintOf(dataSet([airspace(1, other, component(low + box(0, 0, 2, 2), "BASE 9"))]), 1), area);
  });

  it("work on volumes: a lower slab leaves the footprint whole", () => {
    const data = dataSet([airspace(1, square, component(levels(0, 50) + box(-1, -1, 3, 3), "SUBTR 2"))]);
    expectArea(footprintOf(data, 1), boxArea(2, 0, 2));
    expect(limitsOf(data, 1)).toBe("FL050 FL100");
  });

  it("cut right through from FLOOR to CEILING", () => {
    const cut = component(between("FLOOR", "CEILING") + contributor(2, "HORZ_PROJECTION"), "SUBTR 2");
    const data = dataSet([airspace(1, square, cut), airspace(2, component(levels(10, 20) + box(1, 0, 3, 2)))]);
    expectArea(footprintOf(data, 1), boxArea(1, 0, 2));
  });

  it("need no sequence where the order makes no difference", () => {
    const cuts = [box(0, 0, 1, 1), box(1, 1, 2, 2)].map((each) => component(low + each, "SUBTR"));
    expectArea(
      footprintOf(dataSet([airspace(1, ...cuts, component(low + box(0, 0, 2, 2), "BASE"))]), 1),
      boxArea(1, 0, 2),
    );
  });

  it("hold across the antimeridian", () => {
    const data = dataSet([
      airspace(1, component(low + box(178, 10, -178, 14)), component(low + box(179, 11, -179, 12), "SUBTR 2")),
    ]);
    const footprint = footprintOf(data, 1);
    expectArea(footprint, boxArea(4, 10, 14) - boxArea(2, 11, 12));
    expect([footprint.bounds.x, footprint.bounds.width, footprint.holes.length]).toEqual([178, 4, 1]);
  });

  it("hold round a pole", () => {
    const parallel = (y: number) => surface(member(line([0, y], [90, y], [180, y], [-90, y], [0, y])));
    const data = dataSet([airspace(1, component(low + parallel(80)), component(low + parallel(85), "SUBTR 2"))]);
    expectArea(footprintOf(data, 1), boxArea(360, 80, 85));
    expect(footprintOf(data, 1).contains2D({ x: 17, y: 89 })).toBe(false);
  });

  it("leave no slivers along an arc that two volumes share", () => {
    const arc = (from: number, to: number) =>
      `<gml:ArcByCenterPoint numArc="1"><gml:pos>50 5</gml:pos><gml:radius uom="km">30</gml:radius><gml:startAngle uom="deg">${from}</gml:startAngle><gml:endAngle uom="deg">${to}</gml:endAngle></gml:ArcByCenterPoint>`;
    const sector = surface(member(arc(20, 127) + line([6, 49.5], [6, 50.5])));
    const whole = airspace(1, component(low + circle([5, 50], 30)), component(low + sector, "UNION 2"));
    const rest = airspace(2, component(contributor(1)), component(low + sector, "SUBTR 2"));
    const data = dataSet([whole, rest]);
    expect([1, 2].map((n) => footprintOf(data, n).patches.map(({ holes }) => holes.length))).toEqual([[0], [0]]);
    expectArea(footprintOf(data, 2), Math.PI * 9e8, 3);
  });
});

describe("footprints", () => {
  const corridor = (width: string) => component(low + width + curve("centreline", line([0, 0], [1, 0])));
  const length = (6378137 * Math.PI) / 180;

  it("take a corridor's width from side to side, with round or butt ends", () => {
    const state = stateOf(dataSet([airspace(1, corridor(text("width", 5, 'uom="NM"')))]), 1)!;
    expectArea(shapeOf(state) as Surface, length * 9260 + Math.PI * 4630 ** 2);
    const [butt] = state.geometry({ corridorCap: "butt" }).parts;
    expectArea((butt as { shape: GeoBuffer }).shape, length * 9260);
  });

  it("take a contributor's volumes, or only its footprint, from another file", () => {
    const parent = airspace(1, square, component(levels(100, 200) + box(2, 0, 3, 2), "UNION 2"));
    const children = [
      airspace(2, component(contributor(1))),
      airspace(3, component(levels(300, 400) + contributor(1, "HORZ_PROJECTION"))),
    ];
    const data = dataSet(children, [parent]);
    for (const n of [2, 3]) expectArea(footprintOf(data, n), boxArea(3, 0, 2));
    expect([2, 3].map((n) => limitsOf(data, n))).toEqual(["FL000 FL200", "FL300 FL400"]);
    expect([2, 3].map((n) => stateOf(data, n)!.volume()!.layers().length)).toEqual([2, 1]);
  });

  it("cut a border, linked as a feature or as its curve, and follow it in time", () => {
    const along = (y: number, own?: string) => curve("border", line([-5, y], [0.5, y], [5, y]), "Curve", own);
    const border = feature("GeoBorder", 9, along(2, 'gml:id="river"'), {
      kind: "TEMPDELTA",
      from: "2022",
      to: "2023",
      body: along(2.00001),
    });
    const ring = (href: string) => surface(`${member(line([0, 2], [0, 0], [2, 0], [2, 2]))}<gml:curveMember ${href}/>`);
    const data = dataSet(
      [airspace(1, component(low + ring(link(9)))), airspace(2, component(low + ring('xlink:href="#river"')))],
      [border],
    );
    for (const n of [1, 2]) expectArea(footprintOf(data, n), boxArea(2, 0, 2), 7);
    expect(["2021", "2022", "2023"].map((at) => footprintOf(data, 1, at).bounds.maxY)).toEqual(
      [2, 2.00001, 2].map((y) => expect.closeTo(y, 8)),
    );
  });

  it("follow a centre and a contributor in time", () => {
    const moved = { numbers: "2/0", from: "2022", to: "2024", body: point("location", 7, 50, "ElevatedPoint") };
    const navaid = feature("Navaid", 9, { to: "2022", body: point("location", 5, 50, "ElevatedPoint") }, moved);
    const data = dataSet([airspace(2, component(contributor(1))), airspace(1, component(low + circle(9, 10))), navaid]);
    expect(["2021", "2023"].map((at) => footprintOf(data, 2, at).bounds.center.x)).toEqual(
      [5, 7].map((x) => expect.closeTo(x, 6)),
    );
    expect(stateOf(data, 2, "2025")!.geometry().problem?.message).toMatch(/"A2".*"A1".*does not exist at that time/);
  });

  it("stay in a projected CRS when alone, and are tested on WGS 84", () => {
    const mercator = box(0, 0, 111_000, 111_000).replace("EPSG::4326", "EPSG::3395");
    const data = dataSet([airspace(1, component(low + mercator))]);
    expect(stateOf(data, 1)!.geometry().parts[0].srs?.crs?.id).toBe("EPSG:3395");
    expect([0.5, 1.5].map((x) => stateOf(data, 1)!.volume()!.contains({ x, y: 0.5 }).inside)).toEqual([true, false]);
  });

  it.each(["5.1", "5.2"])("are read in AIXM %s", (version) => {
    const elevated = surface(
      box(0, 0, 2, 2).match(/<gml:curveMember>.*<\/gml:curveMember>/)![0],
      "horizontalProjection",
      "ElevatedSurface",
    );
    const data = new DataSet([
      decode(message([airspace(1, component(low + elevated), component(low + box(1, 0, 3, 2), "INTERS 2"))], version)),
    ]);
    expectArea(footprintOf(data, 1), boxArea(1, 0, 2));
  });

  it("may be a mere place in AIXM 5.2", () => {
    const data = new DataSet([decode(message([airspace(1, component(low + point("location", 3, 4)))], "5.2"))]);
    expect(shapeOf(stateOf(data, 1))).toMatchObject({ x: 3, y: 4 });
    expect(stateOf(data, 1)!.volume()!.problem?.code).toBe("geometry-absent");
  });

  it.each([
    ["a missing contributor", [square, component(contributor(7), "UNION 2")], "geometry-link-broken", uuid(7)],
    ["a missing centre", [component(low + circle(7, 5))], "geometry-link-broken", uuid(7)],
    [
      "a missing border",
      [component(low + surface(`${member(line([0, 0], [1, 1], [2, 0]))}<gml:curveMember ${link(7)}/>`))],
      "geometry-link-broken",
      uuid(7),
    ],
    ["a contributor that is a navaid", [component(contributor(3))], "geometry-link-broken", "Navaid"],
    ["a centre with no position", [component(low + circle(3, 5))], "geometry-absent", "Navaid"],
    [
      "an unknown radius unit",
      [square, component(low + circle([0, 0], 5, "league"), "UNION 2")],
      "unit-unknown",
      "league",
    ],
    ["an unknown width unit", [corridor(text("width", 5, 'uom="OTHER"'))], "airspace-width", "OTHER"],
    ["a width of zero", [corridor(text("width", 0, 'uom="M"'))], "airspace-width", "positive"],
    ["no width", [corridor("")], "airspace-width", "no width"],
    [
      "an unknown operation",
      [square, component(low + box(0, 0, 1, 1), "OTHER:XOR 2")],
      "airspace-operation",
      "OTHER:XOR",
    ],
    ["no operation", [square, component(low + box(0, 0, 1, 1), " 2")], "airspace-operation", "no operation"],
    ["no base", [component(low + box(0, 0, 1, 1), "SUBTR 1")], "airspace-operation", "SUBTR"],
    [
      "an open order",
      [square, ...["SUBTR 2", "UNION 2"].map((step) => component(low + box(0, 0, 1, 1), step))],
      "airspace-operation",
      "order",
    ],
    ["an unknown dependency", [component(contributor(2, "OTHER"))], "airspace-dependency", "OTHER"],
    ["an empty volume", [square, component(low, "UNION 2")], "geometry-absent", "no horizontalProjection"],
    ["no components", [], "geometry-absent", "no geometryComponent"],
    ["nothing left", [square, component(low + box(5, 5, 6, 6), "INTERS 2")], "airspace-empty", "nothing"],
  ])("are not guessed with %s", (_, components, code, cause) => {
    const data = dataSet([airspace(1, ...components), airspace(2, square), feature("Navaid", 3, "")]);
    const { parts, problem } = stateOf(data, 1)!.geometry();
    expect(parts).toEqual([]);
    expect(problem).toMatchObject({
      code,
      severity: "warning",
      file: "0.xml",
      line: 2,
      message: expect.stringContaining(cause),
    });
    expect(problem?.message).toContain('"A1"');
    expect(diagnosticsOf(data)).toContainEqual(problem);
    expectArea(footprintOf(data, 2), boxArea(2, 0, 2));
  });

  it("are not guessed from contributors in conflict, unless one is in the same file", () => {
    const [user, small, large] = [
      airspace(1, component(contributor(2))),
      airspace(2, component(low + box(0, 0, 1, 1))),
      airspace(2, square),
    ];
    expect(stateOf(dataSet([user], [small], [large]), 1)!.geometry().problem?.code).toBe("geometry-link-ambiguous");
    expectArea(footprintOf(dataSet([small], [user, large]), 1), boxArea(2, 0, 2));
  });
});

describe("dependencies", () => {
  it("name the members of a cycle", () => {
    const data = dataSet(
      [1, 2, 3, 4].map((n) => airspace(n, square, component(contributor(n === 4 ? 2 : n + 1), "UNION 2"))),
    );
    for (const n of [1, 2, 3, 4]) {
      const { problem } = stateOf(data, n)!.geometry();
      expect(problem?.code).toBe("airspace-cycle");
      expect(problem?.message).toMatch(/from Airspace "A2".*"A3".*"A4".*"A2"/);
    }
  });

  it("that share ancestors are evaluated once each", () => {
    const twice = (n: number) => airspace(n, component(contributor(n - 1)), component(contributor(n - 1), "UNION 2"));
    const data = dataSet([airspace(0, square), ...Array.from({ length: 80 }, (_, i) => twice(i + 1))]);
    expectArea(footprintOf(data, 80), boxArea(2, 0, 2));
    expect(stateOf(data, 80)!.volume()!.contains({ x: 1, y: 1 }).inside).toBe(true);
  });

  it.each([false, true])("are refused past the limit, whether or not the lower ones are known (%s)", (known) => {
    const chain = Array.from({ length: 258 }, (_, n) => airspace(n, n === 0 ? square : component(contributor(n - 1))));
    const data = dataSet(chain);
    if (known) expectArea(footprintOf(data, 256), boxArea(2, 0, 2));
    expect(() => footprintOf(data, 257)).toThrow(/limit-exceeded.*maxLinkDepth/);
  });

  it("of no stated kind are inferred, with a warning", () => {
    const data = dataSet([airspace(1, square), airspace(2, component(levels(200, 300) + contributor(1, "")))]);
    expect(limitsOf(data, 2)).toBe("FL200 FL300");
    expect(codesOf(data)).toEqual(["airspace-dependency"]);
  });
});

describe("limits", () => {
  it("are given with their overrides, even with no footprint", () => {
    const limits =
      limit("upper", "95 FL STD") +
      limit("maximum", "3000 FT SFC") +
      limit("lower", "GND") +
      limit("minimum", "300 M MSL");
    expect(stateOf(dataSet([airspace(1, component(limits + circle(7, 5)))]), 1)!.limits).toEqual({
      upper: { value: 95, uom: "FL", reference: "STD" },
      maximum: { value: 3000, uom: "FT", reference: "SFC" },
      lower: { value: "GND" },
      minimum: { value: 300, uom: "M", reference: "MSL" },
    });
  });

  it("in an unknown unit are reported, and leave the outline", () => {
    const data = dataSet([airspace(1, component(between("GND", "12 OTHER MSL") + box(0, 0, 2, 2)))]);
    expectArea(footprintOf(data, 1), boxArea(2, 0, 2));
    expect(codesOf(data)).toEqual(["airspace-limit-unreadable"]);
  });

  it("are reported as inverted only where that is certain", () => {
    const pairs = [levels(200, 100), between("1000 M MSL", "3000 FT MSL"), between("3000 FT MSL", "2000 FT SFC"), low];
    const data = dataSet(pairs.map((limits, n) => airspace(n, component(limits + box(0, 0, 1, 1)))));
    data.features().forEach((each) => each.check());
    expect(diagnosticsOf(data).map(({ code, line }) => `${code} ${line}`)).toEqual([
      "limits-inverted 2",
      "limits-inverted 3",
    ]);
  });

  it("that are inverted leave an altitude untested, unless high ground explains them", () => {
    const pairs = [levels(200, 100), between("90 FL STD", "3000 FT MSL"), between("3000 FT MSL", "2000 FT SFC")];
    const data = dataSet(pairs.map((limits, n) => airspace(n, component(limits + box(0, 0, 1, 1)))));
    const found = data.airspaces({ point: [0.5, 0.5], altitude: "4000FT", ground: 1000 });
    expect(found.map(({ designator }) => designator)).toEqual(["A2"]);
    expect(found.untested.map((each) => each.airspace.designator)).toEqual(["A0", "A1"]);
    expect(codesOf(data)).toEqual(["limits-inverted", "limits-inverted"]);
  });

  it("that follow the terrain take away only where the ground is high enough", () => {
    const base = component(between("7000 FT MSL", "180 FL STD") + box(0, 0, 2, 2));
    const data = dataSet([
      airspace(1, base, component(between("7000 FT MSL", "1500 FT SFC") + box(0, 0, 1, 1), "SUBTR 2")),
    ]);
    expectArea(footprintOf(data, 1), boxArea(2, 0, 2));
    const count = (ground: number) => data.airspaces({ point: [0.5, 0.5], altitude: "8000FT", ground }).length;
    expect([count(0), count(2100)]).toEqual([1, 0]);
  });
});
