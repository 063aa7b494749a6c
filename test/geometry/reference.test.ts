import { expect, test } from "vitest";
import { Circle, CompositeCurve, Ellipsoid, PLANE, Polyline, WGS84 } from "../../src/geometry/index.js";
import { SPHERE } from "./sites.js";
import { expectNear, expectPoint, pts } from "./support.js";

test("WGS84 has its published quarter meridian and area", () => {
  expect(WGS84.distance({ x: 0, y: 0 }, { x: 0, y: 90 })).toBeCloseTo(10001965.729, 3);
  expect(WGS84.rhumbInverse({ x: 0, y: 0 }, { x: 30, y: 90 }).distance).toBeCloseTo(10001965.729, 3);
  expectNear(WGS84.totalArea, 510065621.724e6, 1e-11);
});

test("a rhumb line on a sphere follows Mercator's formula, also nearly along a parallel", () => {
  const stretch = Math.log(Math.tan((75 * Math.PI) / 180));
  const { azimuth, distance } = SPHERE.rhumbInverse({ x: 170, y: 0 }, { x: -100, y: 60 });
  expectNear(Math.tan((azimuth * Math.PI) / 180), Math.PI / 2 / stretch);
  expectNear(distance, (SPHERE.a * Math.PI) / 3 / Math.cos((azimuth * Math.PI) / 180));
  expectPoint(SPHERE.rhumbDirect({ x: 170, y: 0 }, azimuth, distance), -100, 60);
  expectNear(SPHERE.rhumbInverse({ x: 0, y: 60 }, { x: 90, y: 60 + 1e-12 }).distance, (SPHERE.a * Math.PI) / 4, 1e-12);
  expect(SPHERE.rhumbDirect({ x: 5, y: 80 }, 10, 5e6).y).toBe(90);
});

test("the plane has north along y", () => {
  expect(PLANE.inverse({ x: 1, y: 1 }, { x: 4, y: 1 })).toMatchObject({ distance: 3, startAzimuth: 90 });
  expect(PLANE.direct({ x: 1, y: 1 }, 180, 2)).toMatchObject({ x: 1, y: -1 });
});

test("references are equal by their metric, and cannot be mixed", () => {
  expect(new Ellipsoid({ a: 6378137, f: 1 / 298.257223563 }).equals(WGS84)).toBe(true);
  expect([WGS84.equals(SPHERE), WGS84.equals(PLANE), PLANE.equals(WGS84)]).toEqual([false, false, false]);
  expect(() => new Ellipsoid({ a: -1 })).toThrow(/a must be positive/);
  const [flat, round] = [PLANE, WGS84].map((reference) => new Polyline({ points: pts([0, 0], [1, 0]), reference }));
  expect(() => new CompositeCurve({ curves: [flat, round] })).toThrow(/curves.*mixed/);
  expect(() => flat.bounds.union2D(round.bounds)).toThrow(/mixed/);
  expect(() => (flat.reference = WGS84)).toThrow(/reference/);
  const composite = new CompositeCurve({ curves: [round] });
  round.reference = SPHERE;
  expect(() => composite.length()).toThrow(/mixed/);
});

test("a shape's ellipsoid can be changed, with its parts', unless it would not fit", () => {
  const line = new Polyline({ points: pts([0, 0], [90, 0]), reference: WGS84 });
  const composite = new CompositeCurve({
    curves: [line, new Circle({ center: { x: 90, y: 0 }, radius: 0, reference: WGS84 })],
  });
  expectNear(composite.length(), (WGS84.a * Math.PI) / 2);
  composite.reference = SPHERE;
  expectNear(composite.length(), (SPHERE.a * Math.PI) / 2);
  (composite.curves[1] as Circle).radius = 1e4;
  expect(() => (composite.reference = new Ellipsoid({ a: 1000 }))).toThrow(/radius/);
  expect(line.reference).toBe(SPHERE);
});
