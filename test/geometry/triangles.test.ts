import fc from "fast-check";
import { expect, test } from "vitest";
import { Polygon, Polyline, Ring, type Point } from "../../src/geometry/index.js";
import { SPHERE } from "./sites.js";
import { expectNear } from "./support.js";

/** Places that put corners on poles and on the antimeridian, edges over poles, and points on edges. */
const places = fc.record({
  x: fc.constantFrom(-180, -170, -135, -90, -45, 0, 10, 45, 90, 135, 170, 179.9999999, 180),
  y: fc.constantFrom(-90, -80, -60, -30, 0, 30, 60, 85, 89.99999, 90),
});

function vector({ x, y }: Point) {
  const [longitude, latitude] = [(x * Math.PI) / 180, (y * Math.PI) / 180];
  return [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
}

const dot = (a: number[], b: number[]) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: number[], b: number[]) => [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);

test("spherical triangles have the area and the inside that their vectors give", () => {
  const property = fc.property(
    fc.tuple(places, places, places),
    fc.array(places, { minLength: 10 }),
    (points, probes) => {
      const [a, b, c] = points.map(vector);
      const volume = dot(a, cross(b, c));
      fc.pre(Math.abs(volume) > 1e-3);
      const excess = 2 * Math.atan2(Math.abs(volume), 1 + dot(a, b) + dot(b, c) + dot(c, a));
      const normals = [cross(a, b), cross(b, c), cross(c, a)];
      const curves = points.map((p, i) => new Polyline({ points: [p, points[(i + 1) % 3]], reference: SPHERE }));
      for (const shape of [new Polygon({ points, reference: SPHERE }), new Ring({ curves })]) {
        expectNear(shape.area(), excess * SPHERE.a ** 2, 1e-8);
        expect(shape.orientation).toBe(volume > 0 ? "anticlockwise" : "clockwise");
        for (const p of probes) {
          const depth = Math.min(...normals.map((n) => (Math.sign(volume) * dot(n, vector(p))) / Math.hypot(...n)));
          if (depth >= -1e-14 || depth < -1e-11) expect(shape.contains2D(p)).toBe(depth >= -1e-14);
        }
      }
    },
  );
  fc.assert(property, { numRuns: 200, seed: 1, unbiased: true });
});
