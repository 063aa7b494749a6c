import { describe, expect, it } from "vitest";
import { ArcByCenter, Bezier, OffsetCurve, Polygon, Polyline, WGS84 } from "../../../src/geometry/index.js";
import { box, near, points } from "../../support/coordinates.js";

const line = (text: string) => new Polyline({ points: points(text) });

describe("OffsetCurve", () => {
  it.each([
    ["to the left", "0 0, 10 0", 2, 10],
    ["round an outer corner", "0 0, 10 0, 10 10", -2, 20 + Math.PI],
    ["inside a corner", "0 0, 10 0, 10 10", 2, 16],
    ["past a leg too short to show", "0 0, 9.9 0, 10 0.1, 10 10", 2, 16],
    ["round a turn back", "0 0, 10 0, 5 0", -2, 15 + 2 * Math.PI],
    ["across its own base", "0 0, 20 0, 20 10, 10 10, 10 -10", -1, 60 + 1.5 * Math.PI],
  ])("runs %s", (_, text, distance, length) => {
    const curve = new OffsetCurve({ base: line(text), distance });
    expect(curve.start).toEqual(near({ x: 0, y: distance }));
    expect(curve.length()).toBeCloseTo(length, 7);
  });

  it("closes round a closed base", () => {
    const base = new Polygon({ points: box(0, 0, 10, 10) });
    const lengths = [1, -1].map((distance) => new OffsetCurve({ base, distance }).length());
    expect(lengths).toEqual([expect.closeTo(32, 7), expect.closeTo(40 + 2 * Math.PI, 7)]);
  });

  it("cuts off the loop inside a tight bend", () => {
    const base = new Bezier({ points: points("-3 9, 0 -9, 3 9") });
    const curve = new OffsetCurve({ base, distance: 1 });
    for (const p of curve.linearize(1e-3)) expect(base.closestPoint(p).distance).toBeCloseTo(1, 7);
    // Beside y = x² the two branches meet at y = d² + 1/4.
    expect(curve.bounds.minY).toBeCloseTo(1.25, 7);
  });

  it("is the concentric arc beside an arc on the ellipsoid", () => {
    const arc = (radius: number) =>
      new ArcByCenter({ center: { x: 179, y: 60 }, radius, startAzimuth: 10, sweep: 200, reference: WGS84 });
    const curve = new OffsetCurve({ base: arc(1e6), distance: 5e5 });
    expect(WGS84.distance(curve.pointAt(0.3), arc(1.5e6).pointAt(0.3))).toBeLessThan(1e-6);
    expect(curve.length() / arc(1.5e6).length()).toBeCloseTo(1, 7);
  });

  it("shrinks to the centre of an arc whose radius is the distance", () => {
    const base = new ArcByCenter({ center: { x: 1, y: 2 }, radius: 5, startAngle: 0, arcAngle: 270 });
    const curve = new OffsetCurve({ base, distance: 5 });
    expect([curve.length(), curve.pointAt(0.3)]).toEqual([0, near({ x: 1, y: 2 })]);
  });

  it("follows its base", () => {
    const base = line("0 0, 10 0");
    const curve = new OffsetCurve({ base, distance: 1 });
    expect(curve.end).toEqual({ x: 10, y: 1 });
    base.movePoint2D(1, { x: 0, y: 10 });
    expect(curve.end).toEqual({ x: -1, y: 10 });
  });

  it("refuses a distance that is not a number, and a base on another reference", () => {
    const curve = new OffsetCurve({ base: line("0 0, 1 0"), distance: 1 });
    expect(() => (curve.distance = NaN)).toThrow(/distance/);
    expect(() => (curve.base = new Polyline({ points: points("0 0, 1 0"), reference: WGS84 }))).toThrow(/base/);
  });
});
