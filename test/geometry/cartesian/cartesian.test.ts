import { describe, expect, it } from "vitest";
import * as cartesian from "../../../src/geometry/cartesian/index.js";
import { Bounds, Circle, ComplexPolygon, Polygon, Polyline, WGS84, type Point } from "../../../src/geometry/index.js";
import { box, near, planarArea, points, polygons } from "../../support/coordinates.js";

const at = (x: number, y: number, z?: number): Point => (z === undefined ? { x, y } : { x, y, z });
const list = (text: string) => (text ? points(text) : []);
const O = at(0, 0);
const arc = (x: number, y: number, radius: number, startAngle = 0, arcAngle = 360) => ({
  center: at(x, y),
  radius,
  startAngle,
  arcAngle,
});

describe("measure", () => {
  it("gives distances, with a missing z as 0", () => {
    const p = at(3, 4, 12);
    expect([cartesian.distance2D(O, p), cartesian.distance3D(O, p)]).toEqual([5, 13]);
    expect([cartesian.squaredDistance2D(O, p), cartesian.squaredDistance3D(O, p)]).toEqual([25, 169]);
  });

  it.each([
    [1, 0, 0, 90],
    [0, 1, 90, 0],
    [-1, -0, 180, 270],
    [-1, -1, -135, 225],
    [0, 0, 0, 0],
  ])("gives the direction to (%d, %d)", (x, y, angle, azimuth) => {
    expect([cartesian.forwardAngle(O, at(x, y)), cartesian.forwardAzimuth(O, at(x, y))]).toEqual([angle, azimuth]);
  });

  it("gives signed areas, also far from the origin", () => {
    expect(cartesian.signedArea(box(1e9, 1e9, 1e9 + 2, 1e9 + 3))).toBe(6);
    expect(cartesian.signedArea(box(0, 0, 2, 3).reverse())).toBe(-6);
    expect(cartesian.signedArea([])).toBe(0);
  });

  it("is exact about orientation where the plain determinant is 0", () => {
    const [b, c] = points("12 12, 24 24");
    expect(cartesian.orientation(at(0.5, 0.5 + 2 ** -53), b, c)).toBe(1);
    expect(cartesian.orientation(at(0.5 + 2 ** -53, 0.5), b, c)).toBe(-1);
    expect([cartesian.collinear(at(0.5, 0.5), b, c), cartesian.collinear(at(0.5, 0.5 + 2 ** -53), b, c)]).toEqual([
      true,
      false,
    ]);
  });

  it.each([
    ["0 0, 1 2, 5 5, 3 1", true],
    ["0 0, 1 2, 5 5, 3 1.001", false],
    ["0 0, 1 2, 5 5, 5 5", true],
  ])("tells whether %s are parallel", (text, expected) => {
    const [a, b, c, d] = points(text);
    expect(cartesian.parallel(a, b, c, d)).toBe(expected);
  });
});

describe("construct", () => {
  it("walks and interpolates", () => {
    expect(cartesian.pointAtAzimuth(at(1, 1, 7), 2, 270)).toEqual(at(-1, 1, 7));
    expect(cartesian.pointAtAzimuth(O, 2, 30)).toEqual(near(at(1, Math.sqrt(3))));
    expect(cartesian.interpolate(O, at(4, 8, 12), 0.25)).toEqual(at(1, 2, 3));
    expect(cartesian.interpolate(at(0.7, 0), at(0.1, 0), 1)).toEqual(at(0.1, 0));
  });

  it("finds the closest point of a segment", () => {
    const [a, b] = points("0 0 0, 4 0 4");
    expect(cartesian.closestPointOnSegment2D(a, b, at(1, 5, 3))).toEqual(at(1, 0, 1));
    expect(cartesian.closestPointOnSegment3D(a, b, at(1, 5, 3))).toEqual(at(2, 0, 2));
    expect(cartesian.closestPointOnSegment2D(a, b, at(9, 5))).toEqual(b);
    expect(cartesian.closestPointOnSegment3D(a, a, at(9, 5))).toEqual(a);
  });

  it.each([
    [4, 2, 90, 90, 4],
    [4, 2, 90, 180, 2],
    [4, 2, 0, 45, Math.sqrt(6.4)],
    [4, 0, 0, 180, 4],
    [4, 0, 0, 10, 0],
    [0, 0, 0, 10, 0],
  ])("measures the ellipse %d by %d turned %d at %d degrees", (a, b, rotation, angle, radius) => {
    const ellipse = { center: at(1, 1), a, b, rotation };
    const radians = (angle * Math.PI) / 180;
    const expected = at(1 + radius * Math.cos(radians), 1 + radius * Math.sin(radians));
    expect(cartesian.ellipseRadiusAt(ellipse, angle)).toBeCloseTo(radius, 12);
    expect(cartesian.pointOnEllipse(ellipse, angle)).toEqual(near(expected));
    expect(cartesian.ellipseContainsPoint(ellipse, expected)).toBe(true);
    expect(cartesian.ellipseContainsPoint(ellipse, cartesian.pointAtAzimuth(expected, 1e-6, 90 - angle))).toBe(false);
  });

  it.each([
    ["0 0, 9 0, 9 9, 0 9; 1 1, 6 1, 6 8, 1 8", at(7.5, 4.5)],
    ["0 0, 1 0, 1 1, 0 1; 0 8, 2 8, 2 9, 0 9", at(1, 8.5)],
    ["3 3, 5 5, 4 4", at(3, 3)],
  ])("finds a point inside %s", (text, expected) =>
    expect(cartesian.interiorPoint(polygons(text)[0])).toEqual(expected),
  );

  it("finds no point inside nothing", () => expect(cartesian.interiorPoint([])).toBeUndefined());
});

describe("intersect", () => {
  it("meets lines", () => {
    expect(cartesian.lineIntersection(O, at(1, 1), at(6, 0), at(5, 1))).toEqual(at(3, 3));
    expect(cartesian.lineIntersection(O, at(1, 1), at(1, 0), at(2, 1))).toBeUndefined();
    expect(cartesian.lineIntersection(O, O, at(1, 0), at(2, 1))).toBeUndefined();
  });

  it.each([
    ["0 0, 4 4, 0 4, 4 0", "2 2"],
    ["0 0, 4 0, 2 0, 2 5", "2 0"],
    ["0 0, 4 0, 4 0, 9 0", "4 0"],
    ["4 0, 0 0, 1 0, 9 0", "4 0, 1 0"],
    ["0 0, 4 0, 5 0, 9 0", ""],
    ["0 0, 4 4, 5 0, 3 1", ""],
    ["1 1, 1 1, 0 0, 2 2", "1 1"],
  ])("meets the segments %s", (text, expected) => {
    const [a, b, c, d] = points(text);
    expect(cartesian.segmentIntersection(a, b, c, d)).toEqual(list(expected).map((p) => near(p)));
  });

  it.each([
    ["9 3, -9 3", arc(0, 0, 5), "4 3, -4 3"],
    ["9 3, -9 3", arc(0, 0, 5, 90, -90), "4 3"],
    ["-9 5, 9 5", arc(0, 0, 5), "0 5"],
    ["0 0, 1 1", arc(0, 0, 5), ""],
    ["3 4, 3 4", arc(0, 0, 5), "3 4"],
    ["-1 -1, 1 1", arc(0, 0, 0), "0 0"],
  ])("meets the segment %s with an arc", (text, figure, expected) => {
    const [a, b] = points(text);
    expect(cartesian.segmentArcIntersection(a, b, figure)).toEqual(list(expected).map((p) => near(p)));
  });

  it.each([
    ["cross", arc(0, 0, 5), arc(8, 0, 5), "4 -3, 4 3"],
    ["cross once", arc(0, 0, 5, 0, 180), arc(8, 0, 5), "4 3"],
    ["touch outside", arc(0, 0, 0.1), arc(0.3, 0, 0.2), "0.1 0"],
    ["touch inside", arc(0, 0, 5), arc(3, 0, 2), "5 0"],
    ["lie apart", arc(0, 0, 5), arc(1, 0, 1), ""],
    ["are concentric", arc(0, 0, 5), arc(0, 0, 1), ""],
    ["overlap", arc(0, 0, 5, 0, 180), arc(0, 0, 5, 90, 180), "-5 0, 0 5"],
  ])("meets arcs that %s", (_, first, second, expected) => {
    expect(cartesian.arcIntersection(first, second)).toEqual(list(expected).map((p) => near(p)));
  });
});

describe("contain", () => {
  it("tests segments", () => {
    const [a, b, on, above, beyond] = points("0 0 0, 4 2 8, 2 1 4, 2 1 5, 6 3 12");
    expect([on, above, beyond].map((p) => cartesian.segmentContainsPoint2D(a, b, p))).toEqual([true, true, false]);
    expect([on, above, beyond].map((p) => cartesian.segmentContainsPoint3D(a, b, p))).toEqual([true, false, false]);
    expect([on, above, beyond].map((p) => cartesian.segmentContainsSegment2D(a, b, a, p))).toEqual([true, true, false]);
    expect([on, above, beyond].map((p) => cartesian.segmentContainsSegment3D(a, b, a, p))).toEqual([
      true,
      false,
      false,
    ]);
    expect([0, 0.1].map((tolerance) => cartesian.segmentContainsPoint2D(a, b, at(2, 1.1), tolerance))).toEqual([
      false,
      true,
    ]);
    expect(cartesian.segmentContainsPoint3D(a, b, above, 0.5)).toBe(true);
  });

  it("tests arcs", () => {
    const found = points("3 4, 0 5, -3 4, 3 3").map((p) => cartesian.arcContainsPoint(arc(0, 0, 5, 90, -90), p));
    expect(found).toEqual([true, true, false, false]);
  });

  it("tests a polygon with a hole, outlines included", () => {
    const [rings] = polygons("0 0, 9 0, 9 9, 0 9; 3 3, 6 3, 6 6, 3 6");
    const found = points("1 3, 4 4, 3 4, 9 9, 5 0, -1 0, 10 3").map((p) => cartesian.polygonContainsPoint(rings, p));
    expect(found).toEqual([true, false, true, true, true, false, false]);
  });

  it.each([
    [10, 350, 20, true],
    [11, 350, 20, false],
    [-20, 350, -20, true],
    [0, 350, -20, false],
    [123, 0, 360, true],
    [720, 0, 0, true],
  ])("tells whether %d is in the sweep from %d by %d", (angle, start, sweep, expected) => {
    expect(cartesian.angleInSweep(angle, start, sweep)).toBe(expected);
  });

  it("normalises angles", () =>
    expect([-180, 540, 190, -360].map(cartesian.normalizeAngle)).toEqual([180, 180, -170, 0]));
});

describe("rectangles", () => {
  const tile = (x: number, y: number, width = 2, height = 2) => ({ x, y, width, height });

  it("counts the upper and right borders only in the closed form", () => {
    const corners = box(0, 0, 2, 2);
    expect(corners.map((p) => cartesian.rectangleContainsPoint(tile(0, 0), p))).toEqual([true, true, true, true]);
    expect(corners.map((p) => cartesian.rectangleContainsPoint(tile(0, 0), p, "half-open"))).toEqual([
      true,
      false,
      false,
      false,
    ]);
    expect(cartesian.rectangleIntersection(tile(0, 0), tile(2, 1))).toEqual(tile(2, 1, 0, 1));
    expect(cartesian.rectangleIntersection(tile(0, 0), tile(2, 1), "half-open")).toBeUndefined();
    expect(cartesian.rectanglesOverlap(tile(0, 1, 9, 1), tile(4, 0, 1, 9), "half-open")).toBe(true);
  });

  it("tests one in another", () => {
    expect([tile(0, 0), tile(1, 1)].map((inner) => cartesian.rectangleContainsRectangle(tile(0, 0), inner))).toEqual([
      true,
      false,
    ]);
  });

  it("tests an oriented one by its full width", () => {
    const found = points("-4 3, -4.1 3.1, 3 4, 3.1 4.1").map((p) =>
      cartesian.orientedRectangleContainsPoint(O, at(3, 4), 10, p),
    );
    expect(found).toEqual([true, false, true, false]);
    expect(cartesian.orientedRectangleContainsPoint(O, O, 10, at(1, 0))).toBe(false);
  });
});

describe("contours", () => {
  it("goes round bounds", () => {
    expect(cartesian.boundsContour(new Bounds({ x: 1, y: 2, width: 3, height: 4 }))).toEqual(
      points("1 2, 4 2, 4 6, 1 6, 1 2"),
    );
    expect(cartesian.boundsContour(new Bounds({}))).toEqual([]);
  });

  it("goes round a segment", () => {
    expect(cartesian.bufferedSegmentContour(O, at(4, 0), 1)).toEqual(points("0 -1, 4 -1, 4 1, 0 1, 0 -1"));
    expect(cartesian.bufferedSegmentContour(O, O, 1)).toEqual([]);
  });

  it.each([
    ["0 0, 10 0, 10 0, 10 10", 40, 1],
    ["0 0, 10 0, 10 10, 5 10, 5 -5", 76, 2],
    ["0 0, 10 0, 4 0", 20, 1],
    ["1 1, 1 1", 0, 0],
  ])("goes round the polyline %s with sharp corners", (text, area, ringCount) => {
    const rings = cartesian.bufferedPolylineContour(points(text), 1);
    expect(planarArea([rings])).toBeCloseTo(area, 8);
    expect(rings).toHaveLength(ringCount);
  });
});

describe("shapes", () => {
  const frame = new ComplexPolygon({
    rings: [box(0, 0, 9, 9), box(3, 3, 6, 6)].map((ring) => new Polygon({ points: ring })),
  });
  const line = new Polyline({ points: points("0 0, 4 0") });
  const bounds = new Bounds({ x: 0, y: 0, width: 2, height: 3 });

  it("gives the area of any shape", () => {
    const shapes = [frame, line, bounds, new Circle({ center: O, radius: 2 })];
    expect(shapes.map(cartesian.area)).toEqual([72, 0, 6, 4 * Math.PI].map((area) => expect.closeTo(area, 9)));
  });

  it("gives the closest point on any shape's outline", () => {
    const found = [frame, line, bounds].map((shape) => cartesian.closestPointOnShape(shape, at(3.5, 4)));
    expect(found).toEqual(points("3 4, 3.5 0, 2 3").map((p) => near(p)));
    expect(cartesian.closestPointOnShape(new Bounds({}), O)).toBeUndefined();
  });

  it("refuses a shape on an ellipsoid", () => {
    expect(() => cartesian.area(new Circle({ center: O, radius: 2, reference: WGS84 }))).toThrow(/reference/);
  });
});
