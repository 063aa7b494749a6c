import { describe, expect, it } from "vitest";
import { ais, AisPolygon, type SegmentFields } from "../../src/ais/index.js";
import { Ellipsoid, isCurve, isSurface, WGS84 } from "../../src/geometry/index.js";

const R = 6_371_000;
const SPHERE = new Ellipsoid({ a: R });
const ORIGIN = { x: 0, y: 0 };
const corner = (x: number, y: number): SegmentFields => ({ kind: "geodesic", start: { x, y } });
const limits = { lowerLimit: { value: 1000, uom: "FT", reference: "MSL" }, upperLimit: { value: 100, uom: "FL" } };

function build(segments: SegmentFields[]) {
  const airspace = ais.create("Airspace", { designator: "XXR1", name: "EXAMPLE", ...limits, segments });
  airspace.reference = SPHERE;
  return airspace;
}

const square = () => build([corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)]);
/** The area within one degree of a point of the sphere. */
const CAP = 2 * Math.PI * R * R * (1 - Math.cos(Math.PI / 180));
const expectArea = (actual: number, expected: number) => expect(actual / expected).toBeCloseTo(1, 7);

describe("kinds of segment", () => {
  const slice = (arc: Partial<SegmentFields>) =>
    build([corner(0, 0), { kind: "clockwiseArc", start: { x: 0, y: 1 }, center: ORIGIN, ...arc }, corner(1, 0)]);

  it("gives geodesics the area of an octant", () => {
    expectArea(build([corner(0, 0), corner(90, 0), corner(0, 90)]).area(), (Math.PI * R * R) / 2);
  });

  it("counts both lobes of an outline that crosses itself", () => {
    const bowTie = build([corner(-1, -1), corner(1, 1), corner(1, -1), corner(-1, 1)]);
    // Each lobe is two right triangles, whose excess E has tan(E / 2) = tan(a / 2) tan(b / 2).
    const excess = 2 * Math.atan(Math.tan(Math.PI / 360) ** 2);
    expect(bowTie.area() / (4 * excess * R * R)).toBeCloseTo(1, 4);
  });

  it("runs a rhumb line along a parallel", () => {
    const airspace = build([corner(0, 0), corner(40, 0), { kind: "rhumb", start: { x: 40, y: 30 } }, corner(0, 30)]);
    expectArea(airspace.area(), (R * R * 40 * Math.PI * 0.5) / 180);
  });

  it("turns an arc either way", () => {
    expectArea(slice({}).area(), CAP / 4);
    expectArea(slice({ kind: "anticlockwiseArc" }).area(), (3 * CAP) / 4);
    expect([slice({}).orientation, slice({ kind: "anticlockwiseArc" }).orientation]).toEqual([
      "clockwise",
      "anticlockwise",
    ]);
  });

  it("passes an arc through its edge point", () => {
    expectArea(slice({ kind: "arcByEdge", edge: { x: -1, y: 0 } }).area(), (3 * CAP) / 4);
  });

  it("keeps the radius that is given, and joins the arc to its ends", () => {
    const airspace = slice({ radius: (R * Math.PI) / 90 });
    expectArea(airspace.area(), (Math.PI * R * R * (1 - Math.cos(Math.PI / 90))) / 2);
    expect([airspace.legs[1].start, airspace.legs[1].end]).toEqual([
      { x: 0, y: 1 },
      { x: 1, y: 0 },
    ]);
  });

  it("makes a circle of a circle, and of an arc that comes back to its start", () => {
    expectArea(build([{ kind: "circle", center: ORIGIN, radius: (R * Math.PI) / 180 }]).area(), CAP);
    const arc: SegmentFields = { kind: "anticlockwiseArc", start: { x: 0, y: 1 }, center: ORIGIN };
    expectArea(build([arc]).area(), CAP);
    expectArea(build([arc, corner(0, 1)]).area(), CAP);
  });

  it("cuts a border between its vertices, and runs it backwards", () => {
    const border = { name: "EQUATOR", points: [120, 45, -30].map((x) => ({ x, y: 0 })) };
    const airspace = build([{ kind: "border", start: ORIGIN, border }, corner(90, 0), corner(0, 90)]);
    expectArea(airspace.area(), (Math.PI * R * R) / 2);
    expect(airspace.getSegment(0).border).toEqual(border);
  });
});

describe("as a data object", () => {
  it("has descriptors, and one state behind both faces", () => {
    const airspace = square();
    expect(airspace.dataType.properties.map(({ name }) => name)).toEqual(
      "identifier designator name type class lowerLimit upperLimit minimumLimit maximumLimit segments".split(" "),
    );
    airspace.set(airspace.dataType.property("name")!, "OTHER");
    airspace.getSegment(2).set("start", [2, 3]);
    expect([airspace.name, airspace.get("upperLimit"), airspace.bounds.maxX]).toEqual(["OTHER", limits.upperLimit, 2]);
    airspace.getSegment(2).start = { x: 4, y: 1 };
    expect(airspace.getSegment(2).get("start")).toEqual([4, 1]);
    expect([isCurve(airspace), isSurface(airspace)]).toEqual([true, true]);
  });

  it("refuses a wrong value, and stays as it was", () => {
    const airspace = square();
    const before = airspace.clone();
    expect(() => airspace.set("name", 5)).toThrow(/"name"/);
    expect(() => airspace.get("colour")).toThrow(/"colour"/);
    expect(() => airspace.addSegment(corner(0, 91))).toThrow(/latitude/);
    expect(() => airspace.addSegment(corner(NaN, 0))).toThrow(/latitude/);
    expect(() => (airspace.getSegment(0).kind = "clockwiseArc")).toThrow(/needs a center/);
    expect(() => airspace.getSegment(0).update({ kind: "clockwiseArc", center: ORIGIN, radius: -1 })).toThrow(/radius/);
    expect(() => airspace.translate2D(0, 89.5)).toThrow(/latitude/);
    expect(() => airspace.insertSegment(5, corner(0, 0))).toThrow(/index/);
    expect(airspace.equals(before)).toBe(true);
  });
});

describe("the list of segments", () => {
  it("adds, inserts and removes, and numbers stay with their segments", () => {
    const airspace = square();
    const inserted = airspace.insertSegment(1, corner(0.5, -1));
    airspace.addSegment({ ...corner(-1, 0.5), number: 40 });
    expect(airspace.segments.map(({ number }) => number)).toEqual([1, 5, 2, 3, 4, 40]);
    expect(airspace.getSegmentByNumber(5)).toBe(inserted);
    expect([airspace.removeSegment(inserted), airspace.removeSegment(inserted), airspace.removeSegment(4)]).toEqual([
      true,
      false,
      true,
    ]);
    expect(airspace.removeSegment(square().getSegment(0))).toBe(false);
    expect(airspace.equals(square())).toBe(true);
    expect(airspace.getSegmentByNumber(5)).toBeUndefined();
  });

  it("copies a segment of another airspace", () => {
    const [airspace, other] = [square(), square()];
    airspace.addSegment(other.getSegment(0)).start = { x: -1, y: 0 };
    expect([other.segments.length, other.start]).toEqual([4, ORIGIN]);
  });

  it("may be unfinished, and then says why it has no shape", () => {
    const airspace = build([corner(0, 0), corner(1, 0)]);
    expect(() => airspace.area()).toThrow(/2 points has no area/);
    expect(build([]).pointCount).toBe(0);
  });
});

describe("the point list", () => {
  it("follows the discretizer and edits, and each point knows its segment", () => {
    const airspace = square();
    airspace.discretizer = (leg) => [0, 0.5, 1].map((t) => leg.pointAt(t));
    expect([...airspace].map(({ segmentIndex }) => segmentIndex)).toEqual([0, 0, 1, 1, 2, 2, 3, 3]);
    airspace.getSegment(1).start = { x: 4, y: 0 };
    expect(airspace.getPoint(1)).toEqual({ x: expect.closeTo(2, 9), y: expect.closeTo(0, 9), segmentIndex: 0 });
  });

  it("lies on the arc by default, with chords within a metre of it", () => {
    const { points } = ais.create("Airspace", { segments: [{ kind: "circle", center: ORIGIN, radius: 5000 }] });
    for (const p of points) expect(WGS84.distance(ORIGIN, p)).toBeCloseTo(5000, 6);
    expect(points.length).toBeGreaterThanOrEqual(Math.PI / Math.acos(1 - 1 / 5000));
  });
});

describe("as a shape", () => {
  it("contains in two and in three dimensions", () => {
    const airspace = square();
    const at = (z: number) => airspace.contains3D({ x: 0.5, y: 0.5, z });
    expect([at(300), at(305), at(3048), at(3049)]).toEqual([false, true, true, false]);
    expect([airspace.contains2D({ x: 0.5, y: 0.5 }), airspace.contains2D({ x: 1.5, y: 0.5 })]).toEqual([true, false]);
    airspace.upperLimit = undefined;
    expect(() => at(1000)).toThrow(/airspace-limit-unknown/);
  });

  it("clones deeply, and moves", () => {
    const airspace = square();
    const copy = airspace.clone();
    copy.translate3D(179.5, 0, 304.8);
    expect([copy.getSegment(1).start?.x, copy.lowerLimit?.value, copy.upperLimit?.value]).toEqual([-179.5, 2000, 110]);
    expectArea(copy.area(), airspace.area());
    expect(copy.addSegment(corner(179, 0.5)).number).toBe(5);
    copy.moveTo2D({ x: 10, y: 60 });
    expect(SPHERE.distance(copy.focus, { x: 10, y: 60 })).toBeLessThan(0.01);
    expect([airspace.equals(square()), airspace.lowerLimit]).toEqual([true, limits.lowerLimit]);
  });
});

describe("AIS polygons", () => {
  const points = [ORIGIN, { x: 90, y: 0, z: 10 }, { x: 0, y: 90, z: 20 }];

  it.each(["AreaMinimumAltitude", "Ortca"] as const)("%s is one, with an altitude", (name) => {
    const polygon = ais.create(name, { points, altitude: limits.lowerLimit });
    polygon.reference = SPHERE;
    expect([polygon instanceof AisPolygon, ais.is(polygon, "AisPolygon"), polygon.altitude]).toEqual([
      true,
      true,
      limits.lowerLimit,
    ]);
    expectArea(polygon.area(), (Math.PI * R * R) / 2);
  });

  it("shows an edit through either face", () => {
    const polygon = ais.create("AisPolygon", { points });
    const copy = polygon.clone();
    polygon.movePoint2D(1, { x: 80, y: 1 });
    polygon.insertPoint(0, { x: -1, y: 5, z: 7 });
    polygon.removePoint(1);
    polygon.translate3D(1, 0, 1);
    expect(polygon.get("points")).toEqual([0, 5, 8, 81, 1, 11, 1, 90, 21]);
    polygon.set("points", [0, 0, 0, 1, 0, 0, 1, 1, 5]);
    expect([polygon.getPoint(2), polygon.bounds.depth, copy.getPoint(1)]).toEqual([{ x: 1, y: 1, z: 5 }, 5, points[1]]);
    expect(() => polygon.appendPoint({ x: 0, y: 99 })).toThrow(/invalid-shape/);
    expect(() => polygon.set("points", [1, 2])).toThrow(/three numbers/);
    expect(polygon.pointCount).toBe(3);
  });
});
