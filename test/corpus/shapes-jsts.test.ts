import fc from "fast-check";
import GeometryFactory from "jsts/org/locationtech/jts/geom/GeometryFactory.js";
import GeoJSONReader from "jsts/org/locationtech/jts/io/GeoJSONReader.js";
import "jsts/org/locationtech/jts/monkey.js";
import { expect, test } from "vitest";
import { ComplexPolygon, Polygon, type Point } from "../../src/geometry/index.js";

const reader = new GeoJSONReader(new GeometryFactory());
const positions = (points: readonly Point[]) => points.map(({ x, y }) => [x, y]);
const jstsPoint = ({ x, y }: Point) => reader.read({ type: "Point", coordinates: [x, y] });

/** Small whole numbers, so that points fall on edges and corners, and edges on one another. */
const lattice = fc.record({ x: fc.nat(8), y: fc.nat(8) });
const FRAME = [-1, 9, 9, -1].map((x, i) => ({ x, y: i < 2 ? -1 : 9 }));

const cases = fc
  .sample(fc.tuple(fc.array(lattice, { minLength: 3, maxLength: 6 }), lattice, lattice), {
    seed: 3,
    numRuns: 3000,
    unbiased: true,
  })
  .map(([ring, a, b]) => {
    const coordinates = [FRAME, ring].map((points) => positions([...points, points[0]]));
    return { ring, a, b, theirs: reader.read({ type: "Polygon", coordinates }) };
  })
  .filter(({ theirs }) => theirs.isValid());

test("a polygon with a hole has the area, the points and the distances that JSTS gives it", () => {
  expect(cases.length).toBeGreaterThan(500);
  for (const { ring, a, theirs } of cases) {
    const hole = new Polygon({ points: ring });
    const ours = new ComplexPolygon({ rings: [hole, new Polygon({ points: FRAME })] });
    expect(ours.area()).toBe(theirs.getArea());
    expect(ours.contains2D(a)).toBe(theirs.intersects(jstsPoint(a)));
    expect(hole.closestPoint(a).distance).toBeCloseTo(theirs.getInteriorRingN(0).distance(jstsPoint(a)), 12);
  }
});

test("a ring meets a segment in as many pieces as JSTS finds", () => {
  for (const { ring, a, b, theirs } of cases.filter(({ a, b }) => a.x !== b.x || a.y !== b.y)) {
    const shared = theirs
      .getInteriorRingN(0)
      .intersection(reader.read({ type: "LineString", coordinates: positions([a, b]) }));
    const pieces = shared.isEmpty() ? 0 : shared.buffer(1e-4, 1).getNumGeometries();
    expect(new Polygon({ points: ring }).crossings(a, b)).toBe(pieces);
  }
});
