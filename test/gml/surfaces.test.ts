import { describe, expect, test } from "vitest";
import { Bounds, type Curve, type Surface } from "../../src/geometry/index.js";
import { membersOf, type GmlBounds, type GmlCurve, type GmlLinearRing } from "../../src/gml/index.js";
import type { GmlRectangle, GmlSurface } from "../../src/gml/index.js";
import { pts } from "../geometry/support.js";
import { GeometryEvaluator } from "../../src/gml/index.js";
import { evaluated, LAT_LON, rootOf, xmlOf } from "./support.js";

const wrap = (path: string, content: string) =>
  path.split("/").reduceRight((inner, tag) => `<${tag}>${inner}</${tag.split(" ")[0]}>`, content);
const ring = (side: string, list: string) => wrap(`${side}/LinearRing/posList`, list);
const line = (list: string) => wrap("curveMember/LineString/posList", list);
const compact = (name: string, list: string) =>
  wrap(`ce:${name} xmlns:ce="http://www.opengis.net/gml/3.3/ce"/posList`.replace(/"http.*"/, '"@"'), list).replace(
    "@",
    "http://www.opengis.net/gml/3.3/ce",
  );
const SQUARE = ring("exterior", "0 0 4 0 4 4 0 4 0 0");
const BESIDE = ring("exterior", "4 0 8 0 4 4 4 0");
const HOLE = ring("interior", "1 1 2 1 2 2 1 2 1 1");
const POLYGONS = wrap("surfaceMember/Polygon", SQUARE) + wrap("surfaceMember/Polygon", BESIDE);
const OLD_POLYGON = wrap("Polygon/outerBoundaryIs/LinearRing/coordinates", "0,0 4,0 4,4 0,0");
const HALF_DISC = wrap("curveMember/Curve/segments/Arc/posList", "2 0 0 2 -2 0") + line("-2 0 2 0");

test.each([
  [wrap("Polygon", SQUARE + HOLE), 15],
  [wrap("Polygon/exterior/Ring", HALF_DISC), 2 * Math.PI],
  [wrap("Surface/patches", wrap("PolygonPatch", SQUARE + HOLE) + wrap("Triangle", BESIDE)), 23],
  [wrap("Surface/patches/Rectangle", SQUARE), 16],
  [wrap("PolyhedralSurface/patches/PolygonPatch", SQUARE), 16],
  [wrap("TriangulatedSurface/patches/Triangle", BESIDE), 8],
  [wrap("Tin/patches/Triangle", BESIDE), 8],
  [wrap('OrientableSurface orientation="-"/baseSurface/Polygon', SQUARE + HOLE), 15],
  [wrap("CompositeSurface", POLYGONS), 24],
  [wrap("MultiSurface", POLYGONS), 24],
  [wrap("MultiSurface/surfaceMembers", wrap("Polygon", SQUARE) + wrap("Polygon", BESIDE)), 24],
  [wrap("Solid/exterior/Shell", POLYGONS), 24],
  [wrap("MultiSolid/solidMember/Solid/exterior/Shell", POLYGONS), 24],
  [wrap("MultiPolygon/polygonMember", OLD_POLYGON), 8],
  [compact("SimplePolygon", "0 0 4 0 4 4 0 4"), 16],
  [compact("SimpleTriangle", "0 0 4 0 4 4"), 8],
])("%s has its area", (xml, area) => {
  const { geometry, codes } = evaluated(xml);
  expect(membersOf(geometry!).reduce((sum, { shape }) => sum + (shape as Surface).area(), 0)).toBeCloseTo(area, 9);
  expect(codes).toEqual([]);
});

test.each([
  [wrap("CompositeCurve", line("0 0 3 4") + line("3 4 3 9")), 10, [0, 0], []],
  [wrap('OrientableCurve orientation="-"/baseCurve/LineString/posList', "0 0 3 4"), 5, [3, 4], []],
  [wrap("CompositeCurve", line("0 0 3 4") + line("3 4.5 3 9")), 10, [0, 0], []],
  [wrap("CompositeCurve", line("0 0 3 4") + line("3 7 3 9")), 10, [0, 0], ["curve-gap"]],
  [wrap("Ring", line("0 0 3 4 3 0")), 12, [0, 0], ["ring-open"]],
  [compact("SimpleArc", "1 0 0 1 -1 0"), Math.PI, [1, 0], []],
  [compact("SimpleCircle", "1 0 0 1 -1 0"), 2 * Math.PI, [1, 0], []],
])("%s has its length, and a gap beyond the tolerance is reported", (xml, length, [x, y], expected) => {
  const { geometry, codes } = evaluated(xml);
  const curve = membersOf(geometry!)[0].shape as Curve;
  expect(curve.length()).toBeCloseTo(length, 9);
  expect([curve.start, codes]).toEqual([{ x, y }, expected]);
});

test.each([
  ["geometry-incomplete", wrap("Polygon", HOLE)],
  ["geometry-misplaced", wrap("MultiSurface/surfaceMember/Point/pos", "1 2")],
  ["geometry-link-broken", wrap("MultiSurface", `${POLYGONS}<surfaceMember xlink:href="#none"/>`)],
  ["geometry-link-cycle", '<OrientableCurve id="a"><baseCurve xlink:href="#a"/></OrientableCurve>'],
  ["geometry-unsupported", wrap("Surface/patches/Sphere", "")],
])("%s costs the whole geometry, as a part would pass for it", (code, xml) => {
  expect(evaluated(xml)).toMatchObject({ geometry: undefined, codes: [code] });
});

test("a member in Mercator's projection is a rhumb line", () => {
  const member = wrap('curveMember/LineString srsName="EPSG:3395"/posList', "0 0 5000000 5000000");
  const curve = rootOf<GmlCurve>(wrap(`CompositeCurve srsName="${LAT_LON}"`, member));
  expect(curve.tangentAt(0.1)).toBeCloseTo(45, 9);
  expect(curve.tangentAt(0.9)).toBeCloseTo(45, 9);
});

test("the rings of a polygon are data objects, whose edits reach the XML and the area", () => {
  const polygon = rootOf<GmlSurface>(wrap("Polygon", SQUARE + HOLE));
  expect(polygon.contains2D({ x: 1.5, y: 1.5 })).toBe(false);
  (polygon.holes[0] as GmlLinearRing).removePoint(2);
  expect(polygon.area()).toBe(15.5);
  expect(xmlOf(polygon)).toBe(wrap("Polygon", SQUARE + ring("interior", "1 1 2 1 1 2 1 1")));
});

test("a geometry does not move a part that it only links to, but its clone holds that part", () => {
  const members = `${wrap('Polygon id="p"', SQUARE)}<OrientableSurface id="o" orientation="-"><baseSurface xlink:href="#p"/></OrientableSurface>`;
  const [polygon, reversed] = rootOf(wrap("MultiSurface/surfaceMembers", members)).get(
    "surfaceMembers",
  ) as GmlSurface[];
  expect([polygon.orientation, reversed.orientation]).toEqual(["anticlockwise", "clockwise"]);
  expect(() => reversed.translate2D(1, 0)).toThrow(/links to a part outside/);
  const copy = reversed.clone();
  copy.translate2D(1, 0);
  expect([copy.bounds.minX, polygon.bounds.minX]).toEqual([1, 0]);
});

describe("bounds", () => {
  const corners = (lower: string, upper: string) => wrap("lowerCorner", lower) + wrap("upperCorner", upper);
  const times = wrap("beginPosition", "2020-01-01") + wrap("endPosition", "2021-01-01");
  const coord = (x: number, y: number) => wrap("coord", wrap("X", `${x}`) + wrap("Y", `${y}`));

  test.each([
    ["Envelope", corners("0 0", "4 4"), corners("0 -1", "10 4")],
    ["Envelope", "<pos>0 0</pos><pos>4 4</pos>", "<pos>0 -1</pos><pos>10 4</pos>"],
    ["EnvelopeWithTimePeriod", corners("0 0", "4 4") + times, corners("0 -1", "10 4") + times],
    ["Box", wrap("coordinates", "0,0 4,4"), wrap("coordinates", "0,-1 10,4")],
    ["Box", coord(0, 0) + coord(4, 4), coord(0, -1) + coord(10, 4)],
    ["Rectangle", SQUARE, ring("exterior", "0 -1 10 -1 10 4 0 4 0 -1")],
  ])("%s with %s is editable", (name, content, edited) => {
    const box = rootOf<GmlBounds | GmlRectangle>(wrap(name, content), name === "Box" ? "3.1" : "3.2");
    expect([box.width, box.center.x, box.contains2D({ x: 5, y: 1 })]).toEqual([4, 2, false]);
    box.set({ width: 10 });
    box.include2D({ x: 3, y: -1 });
    expect(xmlOf(box)).toBe(wrap(name, edited));
    expect(box.contains2D(Bounds.ofPoints(pts([5, -1], [9, 1])))).toBe(true);
  });

  test("an envelope may cross the antimeridian, and follows its properties", () => {
    const box = rootOf<GmlBounds>(wrap(`Envelope srsName="${LAT_LON}"`, corners("-20 170", "-10 -170")));
    expect([box.width, box.contains2D({ x: -175, y: -15 })]).toEqual([20, true]);
    box.translate2D(15, 0);
    expect(xmlOf(box)).toContain(corners("-20 -175", "-10 -155"));
    box.set("upperCorner", [0, -150]);
    expect([box.width, box.height]).toEqual([25, 20]);
  });

  test("an envelope gains heights", () => {
    const box = rootOf<GmlBounds>(wrap("Envelope", corners("0 0", "4 4")));
    box.include3D({ x: 1, y: 1, z: 30 });
    expect(rootOf<GmlBounds>(xmlOf(box)).depth).toBe(30);
  });
});

test("plain geometry is read flat, and any other is left to the shapes", () => {
  const flat = (xml: string) => new GeometryEvaluator().flat(rootOf(xml).dataNode);
  const members =
    wrap("surfaceMember/Surface/patches/PolygonPatch", SQUARE + HOLE) + wrap("surfaceMember/Polygon", BESIDE);
  const found = flat(wrap("MultiSurface", members));
  expect([found?.type, found?.parts.map((rings) => rings.length)]).toEqual(["MultiPolygon", [2, 1]]);
  const line = flat(wrap(`Curve srsName="${LAT_LON}"/segments/LineStringSegment/posList`, "1 2 3 4"));
  expect(line).toMatchObject({ type: "LineString", dimension: 2, parts: [[Float64Array.of(2, 1, 4, 3)]] });
  const others = [
    wrap("Curve/segments/Arc/posList", "0 0 1 1 2 0"),
    wrap("Polygon", ring("exterior", "0 0 1 0 1 1 0 1")),
    wrap("Polygon", HOLE),
    wrap("MultiSurface", `${members}<surfaceMember xlink:href="#none"/>`),
    wrap("LineString/posList", "1,2 3,4"),
  ];
  expect(others.map(flat)).toEqual(others.map(() => undefined));
});
