import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  ArcByCenter,
  Bezier,
  bufferRings,
  Circle,
  ComplexPolygon,
  GeoBuffer,
  PLANE,
  PointShape,
  Polygon,
  Polyline,
  WGS84,
  type Curve,
  type Point,
  type Reference,
} from "../../../src/geometry/index.js";
import { box, points } from "../../support/coordinates.js";

const line = (text: string, reference: Reference = PLANE) => new Polyline({ points: points(text), reference });
const O = { x: 0, y: 0 };

/** The most by which a vertex of the contour, or the middle of an edge, is not at `width` from the axis. */
function worstError(axis: Curve, width: number, tolerance: number): number {
  const { reference } = axis;
  const middle = (a: Point, b: Point) => ({ x: a.x + reference.deltaX(a.x, b.x) / 2, y: (a.y + b.y) / 2 });
  const rings = bufferRings(axis, width, "round", tolerance).flat();
  const probes = rings.flatMap((ring) => ring.slice(1).flatMap((p, i) => [p, middle(ring[i], p)]));
  expect(probes.length).toBeGreaterThan(8);
  return Math.max(...probes.map((p) => Math.abs(axis.closestPoint(p).distance - width)));
}

describe("GeoBuffer in the plane", () => {
  const arc = new ArcByCenter({ center: O, radius: 5, startAngle: 0, arcAngle: 90 });
  const frame = new ComplexPolygon({
    rings: [box(0, 0, 10, 10), box(2, 2, 8, 8)].map((ring) => new Polygon({ points: ring })),
  });
  it.each([
    ["a point", new PointShape({ position: O }), "butt", Math.PI, 0],
    ["a line of no length", line("1 1, 1 1"), "round", Math.PI, 0],
    ["a segment", line("0 0, 10 0"), "round", 20 + Math.PI, 0],
    ["a segment", line("0 0, 10 0"), "butt", 20, 0],
    ["a corner", line("0 0, 10 0, 10 10"), "butt", 39 + Math.PI / 4, 0],
    ["a turn back", line("0 0, 10 0, 5 0"), "butt", 20 + Math.PI / 2, 0],
    ["a cusp", new Bezier({ points: points("0 0, 20 0, 0 0") }), "round", 20 + Math.PI, 0],
    ["a closed line", line("0 0, 10 0, 10 10, 0 10, 0 0"), "butt", 76 + Math.PI, 1],
    ["an arc", arc, "butt", 5 * Math.PI, 0],
    [
      "a tight arc",
      new ArcByCenter({ center: O, radius: 0.2, startAngle: 0, arcAngle: 270 }),
      "butt",
      1.08 * Math.PI,
      0,
    ],
    ["a small circle", new Circle({ center: O, radius: 0.5 }), "round", 2.25 * Math.PI, 0],
    ["a polygon with a hole", frame, "round", 124 + Math.PI, 1],
  ] as const)("has the area of %s, case %#", (_, base, cap, area, holeCount) => {
    const buffer = new GeoBuffer({ base, width: 1, cap });
    expect(buffer.area() / area).toBeCloseTo(1, 5);
    expect(buffer.contour(0.01).holes).toHaveLength(holeCount);
  });

  it("contains exactly, and has tight bounds", () => {
    const buffer = new GeoBuffer({ base: line("0 0, 10 0, 10 10"), width: 5 });
    const probes = points("-3 4, -3 4.000001, 13 -4, 0 -5, -0.000001 0, 10 10.000001");
    expect(probes.map((p) => buffer.contains2D(p))).toEqual([true, false, true, true, true, true]);
    expect(buffer.bounds).toMatchObject({ minX: -5, minY: -5, maxX: 15, maxY: 15 });
    buffer.cap = "butt";
    expect(probes.map((p) => buffer.contains2D(p))).toEqual([false, false, true, true, false, false]);
    expect(buffer.bounds).toMatchObject({ minX: 0, minY: -5, maxX: 15, maxY: 10 });
  });

  it("follows edits of its base, which a clone does not", () => {
    const base = line("0 0, 10 0");
    const buffer = new GeoBuffer({ base, width: 1, cap: "butt" });
    const copy = buffer.clone();
    expect([buffer.area(), buffer.equals(copy)]).toEqual([20, true]);
    base.appendPoint({ x: 20, y: 0 });
    expect([buffer.area(), copy.area(), buffer.equals(copy)]).toEqual([40, 20, false]);
    buffer.translate2D(1, 1);
    expect(base.start).toEqual({ x: 1, y: 1 });
  });

  it("refuses bad values by name, and stays as it was", () => {
    const buffer = new GeoBuffer({ base: line("0 0, 1 0", WGS84), width: 1 });
    const copy = buffer.clone();
    for (const width of [0, -1, NaN, 1e7]) expect(() => (buffer.width = width)).toThrow(/width/);
    expect(() => (buffer.cap = "square" as "butt")).toThrow(/cap/);
    expect(() => (buffer.base = line("0 0, 1 0"))).toThrow(/base/);
    expect(() => (buffer.base = buffer)).toThrow(/base/);
    expect(() => buffer.contour(0)).toThrow(/tolerance/);
    expect(() => buffer.contour(1e-3, 10)).toThrow(/maxPoints/);
    expect(buffer.equals(copy)).toBe(true);
  });
});

describe("GeoBuffer on the ellipsoid", () => {
  it("has a hole round a 1,000 km route that crosses itself, and its contour lies at the width", () => {
    const route = line("5 50, 9.6 50, 9.6 51.5, 7 51.5, 7 48.5", WGS84);
    expect(route.length() / 1e6).toBeCloseTo(1, 1);
    const buffer = new GeoBuffer({ base: route, width: 9260 });
    expect(buffer.contour(1).holes).toHaveLength(1);
    expect([buffer.contains2D({ x: 8.3, y: 50.7 }), buffer.contains2D({ x: 7, y: 50 })]).toEqual([false, true]);
    expect(worstError(route, 9260, 1)).toBeLessThanOrEqual(1);
  });

  it.each([
    ["across the antimeridian", "178 -17, -179 -16, 179 -15", 2e4, 10],
    ["past a pole", "0 89, 170 89", 5e4, 50],
    ["through a pole", "0 88, 45 90, 120 88", 5e4, 50],
    ["round a pole", "0 85, 120 85, -120 85, 10 85", 5e4, 100],
    ["from pole to pole", "10 89.9, 20 0, 10 -89.9", 1e5, 500],
    ["a metre wide", "100 60, 100.0001 60, 100.0001 60.0001", 0.5, 1e-3],
  ])("keeps the tolerance %s", (_, text, width, tolerance) => {
    expect(worstError(line(text, WGS84), width, tolerance)).toBeLessThanOrEqual(tolerance);
  });

  it("keeps the tolerance round a dense, jagged route that is short beside its width", () => {
    const route = Array.from({ length: 120 }, (_, i) => ({
      x: 8 + 0.001 * i + 0.004 * Math.sin(i * i),
      y: 50 + 0.003 * Math.cos(7 * i * i),
    }));
    expect(worstError(new Polyline({ points: route, reference: WGS84 }), 5000, 2)).toBeLessThanOrEqual(2);
  });

  it("is the circle round a point, with the pole in its bounds", () => {
    const [center, radius] = [{ x: 30, y: 88 }, 5e5];
    const buffer = new GeoBuffer({ base: new PointShape({ position: center, reference: WGS84 }), width: radius });
    const circle = new Circle({ center, radius, reference: WGS84 });
    expect(buffer.area() / circle.area()).toBeCloseTo(1, 5);
    expect(buffer.bounds).toMatchObject({
      minX: -180,
      width: 360,
      maxY: 90,
      minY: expect.closeTo(circle.bounds.minY, 9),
    });
  });
});

describe.each([
  ["the plane", PLANE, O],
  ["the antimeridian", WGS84, { x: 179.9, y: -40 }],
  ["a pole", WGS84, { x: 0, y: 89.9 }],
])("GeoBuffer at %s", (_, reference, origin) => {
  it("contains what its contour contains, for any route and cap", () => {
    const place = fc.tuple(fc.integer({ min: 0, max: 359 }), fc.integer({ min: 0, max: 50 })).map(([azimuth, km]) => {
      const { x, y } = reference.direct(origin, azimuth, 1000 * km);
      return { x, y };
    });
    const property = fc.property(
      fc.array(place, { minLength: 2, maxLength: 6 }),
      fc.integer({ min: 500, max: 30_000 }),
      fc.constantFrom("round", "butt"),
      (route, width, cap) => {
        const buffer = new GeoBuffer({ base: new Polyline({ points: route, reference }), width, cap });
        const contour = buffer.contour(20);
        const rings = contour.patches.flatMap(({ exterior, holes }) => [exterior, ...holes]);
        for (let i = 0; i < 30; i++) {
          const p = reference.direct(origin, 137.5 * i, 2301 * i + 7);
          expect(buffer.bounds.contains2D(p) || !buffer.contains2D(p)).toBe(true);
          if (contour.contains2D(p) === buffer.contains2D(p)) continue;
          expect(Math.min(...rings.map((ring) => ring.closestPoint(p).distance))).toBeLessThan(20);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 10 });
  });
});
