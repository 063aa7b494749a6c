import { describe, expect, test } from "vitest";
import { WGS84, type Curve } from "../../src/geometry/index.js";
import type { GmlArcByBulge, GmlArcByCenterPoint, GmlArcStringByBulge, GmlBSpline } from "../../src/gml/index.js";
import type { GmlCubicSpline, GmlCurve, GmlOffsetCurve } from "../../src/gml/index.js";
import { decode, encode } from "../../src/entries/gml.js";
import { expectPoint, pts } from "../geometry/support.js";
import { curveXml, editAsCurve, evaluated, LAT_LON, LON_LAT, PLACES, SEGMENT_NAMES, segmentIn } from "./support.js";
import { segmentOf, segmentsAt, separation, VERSIONS, xmlOf } from "./support.js";

const byCenter = (center: string, radius: string, from: number, to: number, uom = "deg") =>
  `<ArcByCenterPoint numArc="1"><pos>${center}</pos>${radius}<startAngle uom="${uom}">${from}</startAngle><endAngle uom="${uom}">${to}</endAngle></ArcByCenterPoint>`;
const radius = (value: number, uom = "m") => `<radius uom="${uom}">${value}</radius>`;
const byBulge = (positions: string, bulge: number, normal: string) =>
  `<ArcByBulge><posList>${positions}</posList><bulge>${bulge}</bulge><normal>${normal}</normal></ArcByBulge>`;
const knots = (...rows: number[][]) =>
  rows
    .map(
      ([value, count, weight = 1]) =>
        `<value>${value}</value><multiplicity>${count}</multiplicity><weight>${weight}</weight>`,
    )
    .map((content) => `<knot><Knot>${content}</Knot></knot>`)
    .join("");
const offset = (distance: number, more = "") =>
  `<OffsetCurve><offsetBase><LineString id="b"><posList>0 0 10 0</posList></LineString></offsetBase><distance uom="m">${distance}</distance>${more}</OffsetCurve>`;
const SPLINE =
  "<CubicSpline><posList>0 0 1 0</posList><vectorAtStart>0 1</vectorAtStart><vectorAtEnd>0 -1</vectorAtEnd></CubicSpline>";
const UNIT_AXES = "<refDirection>1 0</refDirection><refDirection>0 1</refDirection>";
const HALF = Math.SQRT1_2;

describe.each(VERSIONS)("in GML %s", (version) => {
  test.each<[string, string, number, number[]]>([
    ["a line", "<LineStringSegment><posList>0 0 3 4 3 9</posList></LineStringSegment>", 0.5, [3, 4]],
    ["a geodesic of the plane", "<Geodesic><posList>0 0 4 2</posList></Geodesic>", 0.5, [2, 1]],
    ["an arc", "<Arc><posList>1 0 0 1 -1 0</posList></Arc>", 0.25, [HALF, HALF]],
    ["collinear points", "<Arc><posList>0 0 1 1 4 4</posList></Arc>", 0.5, [2, 2]],
    ["a string of arcs", "<ArcString><posList>0 0 1 1 2 0 3 -1 4 0</posList></ArcString>", 0.75, [3, -1]],
    ["a circle", "<Circle><posList>1 0 0 1 -1 0</posList></Circle>", 0.75, [0, -1]],
    ["a bulge to the left", byBulge("0 0 8 0", 2, "1"), 0.5, [4, 2]],
    ["a bulge to the right", byBulge("0 0 8 0", 2, "-1"), 0.5, [4, -2]],
    ["a normal that is a vector", byBulge("8 0 0 0", 2, "0 1"), 0.5, [4, 2]],
    ["a bulge of zero", byBulge("0 0 8 0", 0, "1"), 0.25, [2, 0]],
    ["angles from east", byCenter("0 0", radius(2), 0, 180), 0.5, [0, 2]],
    ["a negative sweep", byCenter("0 0", radius(2), 350, 10), 0.5, [-2, 0]],
    ["radians", byCenter("0 0", radius(2), 0, -Math.PI, "rad"), 0.5, [0, -2]],
    ["equal angles, alone", byCenter("0 0", radius(2), 90, 90), 0.5, [0, -2]],
    // Hermite's basis at a half: the ends' mean, and an eighth of the difference of the tangents.
    ["a cubic spline", SPLINE, 0.5, [0.5, 0.25]],
    [
      "a Bezier curve",
      `<Bezier><posList>0 0 1 2 2 0</posList><degree>2</degree>${knots([0, 3], [1, 3])}</Bezier>`,
      0.5,
      [1, 1],
    ],
    [
      "a B-spline, at its inner knot",
      `<BSpline><posList>0 0 0 2 2 2 2 0</posList><degree>2</degree>${knots([0, 3], [1, 1], [2, 3])}</BSpline>`,
      0.5,
      [1, 2],
    ],
    // Fresnel's integrals C(1) and S(1).
    [
      "a clothoid",
      `<Clothoid><refLocation><AffinePlacement><location>0 0</location>${UNIT_AXES}</AffinePlacement></refLocation><scaleFactor>${Math.PI}</scaleFactor><startParameter>0</startParameter><endParameter>1</endParameter></Clothoid>`,
      1,
      [0.7798934003768228, 0.4382591473903548],
    ],
    ["an offset to the left", offset(2), 0.5, [5, 2]],
    ["an offset about a direction that points down", offset(2, "<refDirection>0 0 -1</refDirection>"), 0.5, [5, -2]],
  ])("%s has its closed form", (_, xml, t, [x, y]) => {
    expectPoint(segmentOf(xml, undefined, version).pointAt(t), x, y);
  });

  test.each(SEGMENT_NAMES)("an edit of %s does what it does to the plain shape, and survives XML", (name) => {
    for (const place of PLACES) {
      const segment = segmentOf(segmentsAt(place)[name], place.srsName, version);
      const [before, twin] = [segment.shape.clone(), segment.shape.clone()];
      editAsCurve(name, segment, place);
      const read = segmentIn(decode(encode(segment.dataNode.document!)).root);
      expect(read.elementName).toBe(name);
      expect(read.equals(segment), place.srsName).toBe(true);
      expect(separation(read, before)).toBeGreaterThan(place.size / 100);
      // A string of arcs is a plain composite, which has no list of points to edit.
      if (twin.kind === "compositeCurve") continue;
      editAsCurve(name, twin, place);
      expect(separation(read, twin), place.srsName).toBeLessThan(1e-4);
    }
  });

  test("an ArcByBulge is one object, as a curve and as data", () => {
    const arc = segmentOf<GmlArcByBulge>(byBulge("0.0 0.0 8.0 0.0", 2, "1"), undefined, version);
    expect([arc.bulge, arc.get("bulge")]).toEqual([0.5, 2]);
    expect(arc.radius).toBeCloseTo(5, 12);
    arc.end = { x: 16, y: 0 };
    expect(xmlOf(arc)).toBe(curveXml(byBulge("0.0 0.0 16 0.0", 4, "1")).replace("id", "gml:id"));
    expect(arc.radius).toBeCloseTo(10, 12);
    arc.set("bulge", 8);
    expect(arc.radius).toBeCloseTo(8, 12);
    arc.bulge = -0.25;
    expect(xmlOf(arc)).toContain("<bulge>2</bulge><normal>-1</normal>");
  });

  test("a segment has its schema's properties with their defaults, by name, descriptor and index", () => {
    const arc = segmentOf("<Arc><posList>1 0 0 1 -1 0</posList></Arc>", undefined, version);
    const descriptor = arc.dataType.property("interpolation")!;
    const keys = ["interpolation", descriptor, arc.dataType.properties.indexOf(descriptor)];
    expect(keys.map((key) => arc.get(key))).toEqual(keys.map(() => "circularArc3Points"));
    expect([arc.get("numArc"), arc.get("numDerivativesAtStart"), arc.interpolation]).toEqual([1, 0, "arcBy3Points"]);
  });
});

describe("on the ellipsoid", () => {
  test.each([
    [LAT_LON, "50 8", 30, 120],
    [LON_LAT, "8 50", 60, -30],
  ])("in %s angles start on the first axis", (srsName, center, startAzimuth, endAzimuth) => {
    const arc = segmentOf(byCenter(center, radius(5, "[nmi_i]"), 30, 120), srsName);
    for (const [p, azimuth] of [[arc.start, startAzimuth] as const, [arc.end, endAzimuth] as const]) {
      const course = WGS84.inverse({ x: 8, y: 50 }, p);
      expect(course.distance).toBeCloseTo(9260, 6);
      expect(course.startAzimuth).toBeCloseTo(azimuth, 8);
    }
  });

  test("a line follows its parallel, and a geodesic does not", () => {
    const [line, geodesic] = ["LineStringSegment", "Geodesic"].map((name) =>
      segmentOf(`<${name}><posList>60 0 60 90</posList></${name}>`, LAT_LON),
    );
    expectPoint(line.pointAt(0.5), 45, 60);
    // On a sphere the vertex has the latitude atan(tan 60° / cos 45°).
    expect(geodesic.pointAt(0.5).y).toBeCloseTo(67.79, 1);
  });

  test("a geodesic in a projected CRS bends on the map", () => {
    // Mercator's y of 60° north, and its x of 90° east. The sphere's vertex is at 67.79°.
    const geodesic = segmentOf(
      "<Geodesic><posList>0 8362698.55 10018754.17 8362698.55</posList></Geodesic>",
      "EPSG:3395",
    );
    // The ellipsoid's isometric latitude is less than the sphere's by e·atanh(e·sin φ).
    const isometric = geodesic.bounds.maxY / 6378137 + 0.0062;
    expect((Math.atan(Math.sinh(isometric)) * 180) / Math.PI).toBeCloseTo(67.8, 1);
  });

  test("a bulge in degrees leads the arc through the point that it gives in raw coordinates", () => {
    const arc = segmentOf(byBulge("50 8 50 9", 0.2, "1 0"), LAT_LON);
    expect(arc.closestPoint({ x: 8.5, y: 50.2 }).distance).toBeLessThan(1e-3);
  });
});

describe("an edit of a parameter", () => {
  test("keeps the units and the sense of angles that the file has", () => {
    const arc = segmentOf<GmlArcByCenterPoint>(byCenter("50 8", radius(5, "NM"), 0, 1, "rad"), LAT_LON);
    [arc.radius, arc.startAzimuth, arc.sweep] = [18520, 90, -90];
    expect(xmlOf(arc)).toContain(byCenter("50 8", radius(10, "NM"), Math.PI / 2, 0, "rad"));
  });

  test("converts a radius to the unit of a CRS in feet", () => {
    const arc = segmentOf<GmlArcByCenterPoint>(byCenter("0 0", radius(1200), 0, 90), "EPSG:2263");
    expect(arc.radius).toBeCloseTo(3937, 9);
  });

  test("gives a string a chord on each side of a new point", () => {
    const xml = "<posList>0 0 8 0 16 0</posList><bulge>2</bulge><bulge>4</bulge><normal>1</normal><normal>-1</normal>";
    const string = segmentOf<GmlArcStringByBulge>(`<ArcStringByBulge numArc="2">${xml}</ArcStringByBulge>`);
    string.insertPoint(1, { x: 4, y: 4 });
    expect([string.bulges, string.get("numArc")]).toEqual([[0, 0, -1], 3]);
    string.bulges = [0, 0, 0.5];
    expectPoint(string.closestPoint({ x: 12, y: 3 }).point, 12, 2);
  });

  test("keeps knots and degree in step with the points", () => {
    const content = `<posList>0 0 1 2 2 0</posList><degree>2</degree>${knots([0, 3], [1, 3])}`;
    const [spline, bezier] = ["BSpline", "Bezier"].map((name) =>
      segmentOf<GmlBSpline>(`<${name}>${content}</${name}>`),
    );
    for (const curve of [spline, bezier]) curve.appendPoint({ x: 3, y: 2 });
    const countsOf = (curve: GmlBSpline) => [curve.get("degree"), ...curve.knots.map((knot) => knot.multiplicity)];
    expect([countsOf(spline), countsOf(bezier)]).toEqual([
      [2, 3, 1, 3],
      [3, 4, 4],
    ]);
  });

  test("writes a tangent in the file's axis order", () => {
    const spline = segmentOf<GmlCubicSpline>(SPLINE, "urn:ogc:def:crs:EPSG::2180");
    expect([spline.startTangent, spline.endTangent]).toEqual([0, 180]);
    spline.endTangent = 0;
    expect(xmlOf(spline)).toContain("<vectorAtEnd>0 1</vectorAtEnd>");
  });

  test("of an offset's base moves the offset", () => {
    const curve = segmentOf<GmlOffsetCurve>(offset(2));
    curve.base.translate2D(0, 5);
    expect([curve.start, curve.end]).toMatchObject(pts([0, 7], [10, 7]));
  });

  test.each<[string, string, (curve: GmlArcByBulge & GmlArcByCenterPoint) => void, RegExp]>([
    [
      "a centre that is no number",
      byCenter("0 0", radius(1), 0, 90),
      (arc) => (arc.center = { x: NaN, y: 0 }),
      /center/,
    ],
    ["no sweep", byCenter("0 0", radius(1), 0, 90), (arc) => Object.assign(arc, { sweep: 0 }), /full circle/],
    ["a third end", byBulge("0 0 8 0", 2, "1"), (arc) => arc.appendPoint({ x: 1, y: 1 }), /fixed number/],
    ["a bulge that is no number", byBulge("0 0 8 0", 2, "1"), (arc) => (arc.bulge = NaN), /bulge/],
    ["another ellipsoid", byBulge("0 0 8 0", 2, "1"), (arc) => (arc.reference = WGS84), /srsName/],
  ])("is refused for %s, and leaves the XML as it was", (_, xml, edit, message) => {
    const arc = segmentOf<GmlArcByBulge & GmlArcByCenterPoint>(xml);
    expect(() => edit(arc)).toThrow(message);
    expect(xmlOf(arc)).toContain(xml);
  });
});

describe("a segment that cannot be evaluated", () => {
  test.each([
    ["unit-unknown", byCenter("0 0", radius(1, "furlong"), 0, 90)],
    ["geometry-invalid", byCenter("0 0", radius(-1), 0, 90)],
    ["geometry-incomplete", byCenter("0 0", "", 0, 90)],
    ["position-count", "<Arc><posList>0 0 1 1</posList></Arc>"],
    ["position-count", "<LineStringSegment><posList>0 0 1 1 2</posList></LineStringSegment>"],
    ["position-unreadable", "<LineStringSegment><posList>0 0 1 NaN</posList></LineStringSegment>"],
    ["position-count", byBulge("0 0 1 1 2 2", 1, "1")],
    ["geometry-invalid", `<BSpline><posList>0 0 1 2 2 0</posList><degree>2</degree>${knots([0, 3], [1, 7])}</BSpline>`],
    ["geometry-link-broken", '<Geodesic><pos>0 0</pos><pointProperty xlink:href="#none"/></Geodesic>'],
  ])("gives no geometry and %s, on its line", (code, segment) => {
    const xml = curveXml(`\n${segment}`, "EPSG:25832");
    expect(evaluated(xml)).toMatchObject({ geometry: undefined, said: [{ code, line: 2, severity: "warning" }] });
  });

  test("throws the cause from its members, and has a shape once it is mended", () => {
    const arc = segmentOf<GmlCurve<Curve>>(byCenter("0 0", radius(1, "furlong"), 0, 90), "EPSG:25832");
    expect(() => arc.length()).toThrow(/furlong/);
    arc.set("radius", { value: 2, uom: "km" });
    expect(arc.length()).toBeCloseTo(1000 * Math.PI, 9);
  });
});
