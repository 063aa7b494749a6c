import { describe, expect, test } from "vitest";
import {
  ArcBy3Points,
  ArcByBulge,
  ArcByCenter,
  Circle,
  CircleBy3Points,
  Ellipse,
  EllipticalArc,
  PLANE,
  Ring,
  WGS84,
  type Curve,
} from "../../src/geometry/index.js";
import { SPHERE } from "./sites.js";
import { expectNear, expectPoint, pts } from "./support.js";

const origin = { x: 0, y: 0 };
const R = SPHERE.a;

describe("by centre", () => {
  test.each([1, 1e3, 5e6, 15e6])("a circle of %d m on a sphere has the cap's length and area", (radius) => {
    const beside = 90 - (radius / R) * (180 / Math.PI);
    for (const y of [0, 50, 90, -90, beside, beside + 1e-9 * radius]) {
      const circle = new Circle({ center: { x: 180, y }, radius, reference: SPHERE });
      expectNear(circle.length(), 2 * Math.PI * R * Math.sin(radius / R));
      expectNear(circle.area(), 4 * Math.PI * (R * Math.sin(radius / R / 2)) ** 2, 1e-7);
      expect(circle.bounds.contains2D(circle.center)).toBe(true);
    }
  });

  test("a circle's bounds reach its tangent meridians, or the pole that it holds", () => {
    const { bounds } = new Circle({ center: { x: 180, y: 60 }, radius: (R * Math.PI) / 9, reference: SPHERE });
    expect(bounds.width).toBeCloseTo((2 * Math.asin(2 * Math.sin(Math.PI / 9)) * 180) / Math.PI, 9);
    const over = new Circle({ center: { x: 0, y: 80 }, radius: (R * Math.PI) / 9, reference: SPHERE }).bounds;
    expect([over.width, over.maxY]).toEqual([360, 90]);
    expect(over.minY).toBeCloseTo(60, 9);
  });

  test("a ring that passes through a pole holds what the circle does", () => {
    for (const startAzimuth of [0, 10, 90]) {
      const circle = new Circle({
        center: { x: 20, y: 89 },
        radius: (R * Math.PI) / 180,
        startAzimuth,
        reference: SPHERE,
      });
      const ring = new Ring({ curves: [circle] });
      for (let x = -180; x < 180; x += 13) {
        for (const y of [88.5, 89.9, 89.9999]) expect(ring.contains2D({ x, y })).toBe(circle.contains2D({ x, y }));
      }
      expect(circle.linearize(1).length).toBeLessThan(2500);
    }
  });

  test("angles run anticlockwise from east, azimuths clockwise from north, and sweeps past 360", () => {
    const arc = new ArcByCenter({ center: origin, radius: 2, startAngle: 180, arcAngle: -450 });
    expect([arc.startAzimuth, arc.sweep, arc.start, arc.end, arc.tangentAt(0)]).toEqual([
      270,
      450,
      { x: -2, y: 0 },
      { x: 0, y: 2 },
      90,
    ]);
    expectNear(arc.length(), 5 * Math.PI);
    expect(arc.crossings(origin, { x: -5, y: 5 })).toBe(2);
    expect(new Circle({ center: origin, radius: 1 }).crossings({ x: -2, y: 1 }, { x: 2, y: 1 })).toBe(1);
  });

  test("bad values are refused by name, and change nothing", () => {
    const circle = new Circle({ center: origin, radius: 1, reference: WGS84 });
    for (const radius of [-1, NaN, 3e7]) expect(() => (circle.radius = radius)).toThrow(/radius/);
    expect(() => (circle.center = { x: 0, y: 95 })).toThrow(/center\.y/);
    expect([circle.radius, circle.center]).toEqual([1, origin]);
    expect(() => new ArcByCenter({ center: origin, radius: 1, startAngle: 0, sweep: 1e9 })).toThrow(/sweep/);
    expect(() => circle.linearize(0)).toThrow(/tolerance/);
  });

  test("too fine a tolerance is refused before the points are made", () => {
    let samples = 0;
    const counting = {
      ...PLANE,
      direct: (...values: Parameters<typeof PLANE.direct>) => (samples++, PLANE.direct(...values)),
    };
    const circle = new Circle({ center: origin, radius: 1e6, reference: counting });
    expect(() => circle.linearize(1e-9)).toThrow(expect.objectContaining({ code: "limit-exceeded" }));
    expect(samples).toBeLessThan(20_000);
  });
});

describe("by three points", () => {
  test("centre and radius follow the points, which linearising keeps", () => {
    const arc = new ArcBy3Points({
      start: { x: 5, y: 0, z: 1 },
      middle: { x: 3, y: 4, z: 9 },
      end: { x: -5, y: 0, z: 1 },
    });
    expectPoint(arc.center, 0, 0);
    expectNear(arc.arcAngle, 180);
    expect(arc.linearize(0.01)).toContainEqual({ x: 3, y: 4, z: 9 });
    arc.movePoint2D(1, { x: 0, y: -1 });
    expectNear(arc.radius, 13);
    expect(arc.sweep).toBeGreaterThan(0);
    expect(() => arc.translatePoint2D(3, 1, 1)).toThrow(/index/);
  });

  test("collinear points make a line, on an ellipsoid a geodesic", () => {
    const [start, middle, end] = pts([0, 0], [0.1, 0.1], [0.3, 0.3]);
    const line = new ArcBy3Points({ start, middle, end });
    expect([line.radius, line.sweep, line.linearize(1e-6)]).toEqual([Infinity, 0, [start, middle, end]]);
    expect(new CircleBy3Points({ start, middle, third: end }).area()).toBeCloseTo(0, 15);
    const far = [0, 1e5, 3e6].map((distance) => WGS84.direct({ x: 10, y: 50 }, 70, distance));
    expectNear(new ArcBy3Points({ start: far[0], middle: far[1], end: far[2], reference: WGS84 }).length(), 3e6);
  });

  test("points on a parallel have the pole as their centre", () => {
    const [start, middle, end] = pts([10, 50], [11, 50], [40, 50]);
    const arc = new ArcBy3Points({ start, middle, end, reference: WGS84 });
    expect(arc.center.y).toBeCloseTo(90, 8);
    expect(arc.pointAt(0.7).y).toBeCloseTo(50, 10);
  });

  test.each([1, 1e3, 1e6])("a nearly straight arc of %d m passes smoothly through its points", (size) => {
    for (const bulge of [1e-2, 1e-4, 1e-6, -1e-8]) {
      const start = { x: 10, y: 50 };
      const arc = new ArcByBulge({ start, end: WGS84.direct(start, 40, size), bulge, reference: WGS84 });
      expect(WGS84.distance(arc.pointAt(0.5), arc.middle)).toBeLessThan(1e-3 * size);
      expect(arc.closestPoint(arc.middle).distance).toBeLessThan(1e-6);
      expectNear(arc.length(), size * (1 + (2 * bulge ** 2) / 3), 1e-6);
    }
  });

  test("equal ends make a whole circle", () => {
    const [start, middle] = pts([0, 0], [2, 0]);
    expectNear(new ArcBy3Points({ start, middle, end: start }).length(), 2 * Math.PI);
    const circle = new CircleBy3Points({ start, middle, third: start });
    expectNear(circle.area(), Math.PI);
    expect([circle.orientation, circle.reversed().orientation]).toEqual(["anticlockwise", "clockwise"]);
  });
});

describe("by bulge", () => {
  const arcOf = (bulge: number) => new ArcByBulge({ start: origin, end: { x: 10, y: 0 }, bulge });

  test("1 is a half circle to the left, and 0 the chord", () => {
    const half = arcOf(1);
    expect([half.center, half.radius, half.startAngle, half.arcAngle, half.startAzimuth, half.sweep]).toEqual([
      { x: 5, y: 0 },
      5,
      180,
      -180,
      270,
      180,
    ]);
    expectPoint(half.pointAt(0.5), 5, 5);
    expect(arcOf(0).linearize(0.001)).toEqual(pts([0, 0], [10, 0]));
    expectNear(arcOf(-2).arcAngle, (4 * Math.atan(2) * 180) / Math.PI);
  });

  test("moving an end keeps the factor, and moving the arc moves its centre", () => {
    const arc = arcOf(0.5);
    arc.end = { x: 20, y: 0 };
    expectNear(arc.radius, 12.5);
    arc.moveTo2D({ x: 0, y: 0 });
    expectPoint(arc.start, -10, 7.5);
    const north = new ArcByBulge({ start: origin, end: { x: 1, y: 0 }, bulge: 0.5, reference: WGS84 });
    const { radius } = north;
    north.moveTo2D({ x: 180, y: 89.9 });
    expect(WGS84.distance(north.center, { x: 180, y: 89.9 })).toBeLessThan(1e-6);
    expectNear(north.radius, radius, 1e-5);
  });
});

describe("ellipses", () => {
  test("have the known perimeter, bounds and axis ends", () => {
    const ellipse = new Ellipse({ center: origin, a: 2, b: 1, rotation: 30 });
    expectNear(ellipse.length(), 9.688448220547675, 1e-12);
    expectNear(ellipse.bounds.maxX, Math.sqrt(3.25), 1e-12);
    expectNear(new Ring({ curves: [ellipse] }).area(), 2 * Math.PI, 1e-12);
    expectPoint(ellipse.axisEnds[0], Math.sqrt(3), 1);
    expectPoint(ellipse.axisEnds[3], 0.5, -Math.sqrt(0.75));
    expect(() => (ellipse.b = -1)).toThrow(/b must not be negative/);
  });

  test("dragging an axis end reshapes them", () => {
    const ellipse = new Ellipse({ center: origin, a: 2, b: 1 });
    ellipse.moveAxisEnd(1, { x: -3, y: 0 });
    expect([ellipse.a, ellipse.b, ellipse.rotation]).toEqual([2, 3, 90]);
  });

  test("an arc's angles are directions from the centre", () => {
    const arc = new EllipticalArc({ center: origin, a: 2, b: 1, rotation: 90, startAngle: 45, arcAngle: 135 });
    expectPoint(arc.start, 2 / Math.sqrt(5), 2 / Math.sqrt(5));
    expectPoint(arc.end, -1, 0);
  });
});

test.each([PLANE, WGS84])("degenerate curves give no NaN on $name", (reference) => {
  const p = { x: 3, y: 4 };
  const curves: Curve[] = [
    new Circle({ center: p, radius: 0, reference }),
    new ArcByCenter({ center: p, radius: 0, startAngle: 0, sweep: 0, reference }),
    new ArcByBulge({ start: p, end: p, bulge: 1, reference }),
    new CircleBy3Points({ start: p, middle: p, third: p, reference }),
    new ArcBy3Points({ start: p, middle: p, end: { x: 4, y: 4 }, reference }),
    new Ellipse({ center: p, a: 0, b: 0, reference }),
    new Ellipse({ center: p, a: 5, b: 0, rotation: 20, reference }),
    new EllipticalArc({ center: p, a: 0, b: 5, startAngle: -90, arcAngle: 180, reference }),
  ];
  for (const curve of curves) {
    const { t, distance } = curve.closestPoint(origin);
    const points = [curve.focus, curve.pointAt(0.4), curve.bounds.center, ...curve.reversed().linearize(0.1)];
    const numbers = [
      t,
      distance,
      curve.length(),
      curve.tangentAt(0),
      curve.subCurve(0.2, 0.2).length(),
      ...points.flatMap(({ x, y }) => [x, y]),
    ];
    expect(numbers.every(Number.isFinite)).toBe(true);
    expect([curve.contains2D(p), curve.contains3D(p), curve.contains2D(origin)]).toEqual([true, true, false]);
  }
});
