import { describe, expect, it } from "vitest";
import { Bezier, BSpline, Clothoid, CubicSpline, WGS84, type Point } from "../../../src/geometry/index.js";
import { near, points } from "../../support/coordinates.js";

const knots = (...pairs: [number, number][]) => pairs.map(([value, multiplicity]) => ({ value, multiplicity }));

describe("Bezier", () => {
  it("is the Bernstein polynomial", () => {
    const curve = new Bezier({ points: points("0 0 0, 0 4 8, 8 4 8, 8 0 0") });
    expect(curve.pointAt(0.25)).toEqual({ x: 1.25, y: 2.25, z: 4.5 });
    expect([curve.tangentAt(0), curve.tangentAt(1), curve.bounds.maxY, curve.bounds.maxZ]).toEqual([90, -90, 3, 6]);
  });

  it("is a quarter circle with the right weights", () => {
    const curve = new Bezier({ points: points("1 0, 1 1, 0 1"), weights: [1, Math.SQRT1_2, 1] });
    for (const { x, y } of curve.linearize(1e-3)) expect(Math.hypot(x, y)).toBeCloseTo(1, 14);
    expect(curve.length()).toBeCloseTo(Math.PI / 2, 10);
  });

  it("strings pieces together, and keeps their ends exactly", () => {
    const curve = new Bezier({ points: points("0.1 0, 1 1, 2.3 0.7, 3 1, 4 0"), degree: 2 });
    expect(curve.linearize(0.01)).toContainEqual({ x: 2.3, y: 0.7 });
    expect(() => curve.appendPoint({ x: 5, y: 5 })).toThrow(/count of points/);
    expect(curve.pointCount).toBe(5);
  });

  it("takes the short way across the antimeridian", () => {
    const curve = new Bezier({ points: points("178 0, -179 4, -176 0"), reference: WGS84 });
    expect(curve.pointAt(0.5)).toEqual(near({ x: -179, y: 2 }));
  });
});

describe("BSpline", () => {
  const square = points("0 0, 6 0, 6 6, 0 6");

  it("starts at (P0 + 4·P1 + P2) / 6 where its cubic knots are uniform", () => {
    const uniform = (count: number) => Array.from({ length: count }, (_, value) => ({ value, multiplicity: 1 }));
    for (const count of [8, 6]) {
      const curve = new BSpline({ points: square, degree: 3, knots: uniform(count) });
      expect([curve.start, curve.end]).toEqual(points("5 1, 5 5").map((p) => near(p)));
    }
  });

  it("touches its inner leg where uneven knots divide it", () => {
    const curve = new BSpline({ points: square, degree: 2, knots: knots([0, 3], [1, 1], [3, 3]) });
    expect(curve.pointAt(1 / 3)).toEqual(near({ x: 6, y: 2 }));
  });

  it("is a full circle with nine weighted points", () => {
    const curve = new BSpline({
      points: points("1 0, 1 1, 0 1, -1 1, -1 0, -1 -1, 0 -1, 1 -1, 1 0"),
      degree: 2,
      knots: knots([0, 3], [1, 2], [2, 2], [3, 2], [4, 3]),
      weights: Array.from({ length: 9 }, (_, i) => (i % 2 ? Math.SQRT1_2 : 1)),
    });
    expect(curve.length()).toBeCloseTo(2 * Math.PI, 9);
  });

  it("keeps each weight with its point through edits", () => {
    const curve = new BSpline({
      points: square,
      degree: 2,
      knots: knots([0, 3], [1, 1], [3, 3]),
      weights: [2, 3, 4, 5],
    });
    curve.insertPoint(1, { x: 3, y: -1 });
    curve.removePoint(3);
    curve.translatePoint3D(0, 1, 0, 2);
    expect(
      curve.equals(new BSpline({ points: points("1 0 2, 3 -1, 6 0, 0 6"), degree: 2, weights: [2, 1, 3, 5] })),
    ).toBe(true);
  });

  it.each([
    [{ degree: 4 }, /degree/],
    [{ degree: 1.5 }, /degree/],
    [{ knots: knots([0, 3], [1, 3]) }, /count of knots must be 7/],
    [{ knots: knots([0, 3], [2, 1], [1, 3]) }, /knots\[2\].value/],
    [{ knots: knots([0, 7]) }, /knots must span/],
    [{ knots: knots([0, 1e12], [1, 0]) }, /knots\[1\].multiplicity/],
    [{ degree: 1, knots: knots([0, 2], [1, 2], [2, 2]) }, /tear/],
    [{ weights: [1, 1, 0, 1] }, /weights\[2\]/],
    [{ weights: [1] }, /count of weights/],
    [{ points: points("0 0, 1 NaN, 2 2") }, /points\[1\].y/],
  ])("refuses %j, and stays as it was", (changes, message) => {
    const curve = new BSpline({ points: square, degree: 2 });
    expect(() => curve.set(changes)).toThrow(message);
    expect(curve.equals(new BSpline({ points: square, degree: 2 }))).toBe(true);
  });
});

describe("CubicSpline", () => {
  it("is Hermite's cubic between two points, with tangents as long as the chord", () => {
    const curve = new CubicSpline({ points: points("0 0, 8 0"), startTangent: 90, endTangent: -90 });
    expect(curve.pointAt(0.5)).toEqual(near({ x: 4, y: 2 }));
  });

  it("is natural without tangents", () => {
    // Through (0, 0), (1, 1), (2, 0) the natural spline is y = 3x/2 - x³/2.
    expect(new CubicSpline({ points: points("0 0, 1 1, 2 0") }).pointAt(0.25)).toEqual(near({ x: 0.5, y: 0.6875 }));
  });

  it("passes its points by chord length, with a continuous second derivative", () => {
    const curve = new CubicSpline({ points: points("0 0, 3 4, 3 4, 3 19"), startTangent: 0, endTangent: 180 });
    expect(curve.pointAt(0.25)).toEqual({ x: 3, y: 4 });
    const second = (h: number, axis: "x" | "y") =>
      [2, -5, 4, -1].reduce((sum, factor, i) => sum + factor * curve.pointAt(0.25 + i * h)[axis], 0) / h ** 2;
    for (const axis of ["x", "y"] as const) expect(second(0.01, axis)).toBeCloseTo(second(-0.01, axis), 6);
  });

  it("has the given tangents on an ellipsoid", () => {
    const curve = new CubicSpline({
      points: points("179 60, -178 61, -177 63"),
      startTangent: 30,
      endTangent: 120,
      reference: WGS84,
    });
    expect([curve.tangentAt(0), curve.tangentAt(1)]).toEqual([expect.closeTo(30, 9), expect.closeTo(120, 9)]);
  });

  it("goes over a pole where it overshoots", () => {
    const curve = new CubicSpline({
      points: points("0 89, 40 89"),
      startTangent: 90,
      endTangent: -90,
      reference: WGS84,
    });
    expect(curve.pointAt(0.5)).toEqual(near({ x: -160, y: 81 }));
  });
});

describe("Clothoid", () => {
  /** Simpson's rule on the defining integral. */
  function integral(rate: number, to: number): Point {
    let [x, y] = [0, 0];
    for (let i = 0, n = 20_000; i <= n; i++) {
      const [weight, s] = [((i === 0 || i === n ? 1 : 2 + 2 * (i % 2)) * to) / (3 * n), (to * i) / n];
      x += weight * Math.cos((rate * s * s) / 2);
      y += weight * Math.sin((rate * s * s) / 2);
    }
    return { x, y };
  }
  const spiral = { origin: { x: 0, y: 0 }, scaleFactor: 1, startParameter: 0, endParameter: 1 };

  it.each([
    [1, 1],
    [1, 2.82],
    [1, 2.83],
    [-2, 4],
    [0.5, -12],
    [0, 3],
  ])("is the Fresnel integral for the factor %d up to %d", (scaleFactor, endParameter) => {
    const curve = new Clothoid({ ...spiral, scaleFactor, endParameter });
    expect(curve.end).toEqual(near(integral(scaleFactor, endParameter), 11));
    expect(curve.length()).toBeCloseTo(Math.abs(endParameter), 9);
  });

  it("is placed by its origin and axes", () => {
    const { x, y } = integral(1, 1);
    const curve = new Clothoid({
      ...spiral,
      origin: { x: 5, y: 5, z: 1 },
      xAxis: { x: 0, y: 2 },
      yAxis: { x: 1, y: 0, z: 3 },
    });
    expect(curve.end).toEqual(near({ x: 5 + y, y: 5 + 2 * x, z: 1 + 3 * y }));
  });

  it("keeps distance and azimuth from its origin on an ellipsoid", () => {
    const origin = { x: 10, y: 70 };
    const { x, y } = integral(1e-10, 1e5);
    const { end } = new Clothoid({ ...spiral, origin, scaleFactor: 1e-10, endParameter: 1e5, reference: WGS84 });
    expect(
      WGS84.distance(end, WGS84.direct(origin, (Math.atan2(x, y) * 180) / Math.PI, Math.hypot(x, y))),
    ).toBeLessThan(1e-6);
  });

  it("refuses endless winding and an axis of no length", () => {
    expect(() => new Clothoid({ ...spiral, endParameter: 1e9 })).toThrow(/scaleFactor/);
    expect(() => new Clothoid({ ...spiral, xAxis: { x: 0, y: 0 } })).toThrow(/xAxis/);
  });
});

it("bounds hold a dip right after a level start", () => {
  // y = 1000 t³ - 30 t² is lowest at t = 0.02.
  const points = [0, 0, -10, 970].map((y, i) => ({ x: 1e5 * i, y }));
  expect(new Bezier({ points }).bounds.minY).toBeCloseTo(-0.004, 9);
  expect(new Bezier({ points: points.reverse() }).bounds.minY).toBeCloseTo(-0.004, 9);
});
