import { describe, expect, it } from "vitest";
import { Polygon, Polyline, RoundedPolygon, RoundedPolyline, WGS84 } from "../../../src/geometry/index.js";
import { box, near, points } from "../../support/coordinates.js";

describe("RoundedPolyline", () => {
  const corner = points("0 0 0, 8 0 8, 8 0 8, 8 8 0");

  it("keeps its ends, and turns in a parabola", () => {
    const curve = new RoundedPolyline({ points: corner, roundness: 1 });
    expect([curve.start, curve.end]).toEqual([corner[0], corner[3]]);
    expect(curve.pointAt(0.5)).toEqual(near({ x: 7, y: 1, z: 6 }));
    expect(curve.curves.map(({ end }) => end)).toEqual(points("4 0 4, 8 4 4, 8 8 0").map((p) => near(p)));
    expect(curve.linearize(0.01)).not.toContainEqual(corner[1]);
  });

  it("is the plain polyline at 0", () => {
    expect(new RoundedPolyline({ points: corner, roundness: 0 }).linearize(1)).toEqual(
      new Polyline({ points: corner }).linearize(1),
    );
  });

  it.each(["geodesic", "rhumb", "linear"] as const)("has no corner between %s edges", (interpolation) => {
    const curve = new RoundedPolyline({
      points: points("170 50, -160 60, -170 20, 160 30"),
      roundness: 0.6,
      interpolation,
      reference: WGS84,
    });
    const { curves } = curve;
    expect(curves).toHaveLength(5);
    curves.slice(1).forEach((part, i) => expect(part.tangentAt(0)).toBeCloseTo(curves[i].tangentAt(1), 7));
  });

  it("refuses a roundness outside [0, 1], and stays as it was", () => {
    const curve = new RoundedPolyline({ points: corner, roundness: 0.5 });
    for (const roundness of [-0.1, 1.1, NaN]) expect(() => (curve.roundness = roundness)).toThrow(/roundness/);
    expect(curve.roundness).toBe(0.5);
  });
});

describe("RoundedPolygon", () => {
  // Archimedes: a parabola leaves one third of the triangle between its tangents outside.
  it.each([0, 0.5, 1])("loses a third of each corner's triangle at roundness %d", (roundness) => {
    const shape = new RoundedPolygon({ points: box(0, 0, 12, 12), roundness });
    expect(shape.area()).toBeCloseTo(144 - (4 * (6 * roundness) ** 2) / 6, 9);
    expect([shape.contains2D({ x: 6, y: 0 }), shape.contains2D({ x: 0.1, y: 0.1 })]).toEqual([true, roundness === 0]);
    expect(shape.start).toEqual(shape.end);
  });

  it("follows edits of its points and its orientation", () => {
    const shape = new RoundedPolygon({ points: box(0, 0, 12, 12), roundness: 1 });
    expect(shape.orientation).toBe("anticlockwise");
    shape.removePoint(2);
    shape.orientation = "clockwise";
    expect(shape.equals(new RoundedPolygon({ points: points("0 0, 0 12, 12 0"), roundness: 1 }))).toBe(true);
    expect(shape.area()).toBeCloseTo(54, 9);
  });

  it("stays in its geodesic hull round a pole", () => {
    const options = { points: points("0 70, 100 75, -140 65"), reference: WGS84 };
    const [shape, hull] = [new RoundedPolygon({ ...options, roundness: 0.8 }), new Polygon(options)];
    expect([shape.edgeInterpolation, shape.bounds.maxY]).toEqual(["geodesic", 90]);
    expect(shape.linearize(1000).filter((p) => !hull.contains2D(p))).toEqual([]);
  });
});
