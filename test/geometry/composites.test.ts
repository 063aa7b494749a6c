import { expect, test } from "vitest";
import {
  ArcByCenter,
  Circle,
  ComplexPolygon,
  CompositeCurve,
  PointShape,
  Polygon,
  Polyline,
  Ring,
  ShapeCollection,
  WGS84,
  type Shape,
} from "../../src/geometry/index.js";
import { expectNear, pts } from "./support.js";

const origin = { x: 0, y: 0 };
const line = (...rows: number[][]) => new Polyline({ points: pts(...rows) });
const disc = (radius: number, x = 0) => new Circle({ center: { x, y: 0 }, radius });

/** An object of no class of the library that forwards every member, as a data object does. */
function delegating<S extends Shape>(shape: S): S {
  return new Proxy({} as S, {
    has: (_, key) => key in shape,
    set: (_, key, value) => Reflect.set(shape, key, value),
    get(_, key) {
      const member = Reflect.get(shape, key);
      return typeof member === "function" ? member.bind(shape) : member;
    },
  });
}

test("gaps are bridged and reported, and a ring has the exact area of its arcs", () => {
  const arc = new ArcByCenter({ center: origin, radius: 2, startAngle: 0, arcAngle: 90 });
  const sector = new Ring({ curves: [line([0, 0], [1.5, 0]), arc] });
  expect(sector.gaps().map(({ index, distance }) => [index, distance])).toEqual([
    [0, 0.5],
    [1, 2],
  ]);
  expectNear(sector.area(), Math.PI, 1e-12);
  expectNear(sector.length(), 4 + Math.PI, 1e-12);
  expect([1 - 1e-8, 1 + 1e-8].map((k) => sector.contains2D({ x: 1.2 * k, y: 1.6 * k }))).toEqual([true, false]);
  expect([sector.interpolation, new CompositeCurve({ curves: [arc, arc] }).interpolation]).toEqual([
    "mixed",
    "arcByCenter",
  ]);
});

test("an arc that misses a given vertex only by rounding ends on it", () => {
  const center = { x: 10, y: 50 };
  const arc = new ArcByCenter({ center, radius: 5000, startAzimuth: 10, sweep: 100, reference: WGS84 });
  const vertex = { x: arc.end.x + 1e-13, y: arc.end.y };
  const ring = new Ring({ curves: [arc, new Polyline({ points: [vertex, center, arc.start], reference: WGS84 })] });
  expect(ring.gaps()).toEqual([]);
  expect(ring.linearize(1).filter((p) => WGS84.distance(p, vertex) < 1e-3)).toEqual([vertex]);
});

test("parts may be of any implementation, and their edits are followed", () => {
  const inner = disc(1);
  const ring = new Ring({ curves: [delegating(inner)] });
  const polygon = new ComplexPolygon({ rings: [delegating(ring), delegating(disc(3))] });
  expectNear(polygon.area(), 8 * Math.PI);
  inner.radius = 2;
  expectNear(polygon.area(), 5 * Math.PI);
  polygon.translate2D(1, 0);
  expect(inner.center).toEqual({ x: 1, y: 0 });
  expect(polygon.clone().equals(delegating(polygon))).toBe(true);
});

test("a shared part moves once, and a move that one part refuses moves none", () => {
  const [low, high] = [0, 80].map((y) => new Polyline({ points: pts([0, y], [1, y]), reference: WGS84 }));
  const all = new ShapeCollection({ shapes: [new CompositeCurve({ curves: [low] }), low, high] });
  expect(() => all.translate2D(0, 20)).toThrow(/dy/);
  all.translate2D(0, 5);
  expect([low.start.y, high.start.y]).toEqual([5, 85]);
});

test("a composite cannot hold itself", () => {
  const inner = new CompositeCurve({ curves: [line([0, 0], [1, 0])] });
  const outer = new CompositeCurve({ curves: [inner] });
  expect(() => (inner.curves = [outer])).toThrow(/curves must not hold the shape itself/);
  expect(outer.length()).toBe(1);
});

test("rings in any order nest into holes and islands", () => {
  const [island, other, hole, outer, pond] = [disc(2), disc(1, 10), disc(3), disc(4), disc(1)];
  const polygon = new ComplexPolygon({ rings: [island, other, hole, outer, pond] });
  const radii = polygon.patches.map(({ exterior, holes }) =>
    [exterior, ...holes].map((ring) => (ring as Circle).radius),
  );
  expect(radii).toEqual([[2, 1], [1], [4, 3]]);
  expectNear(polygon.area(), 11 * Math.PI);
  expect([0, 1, 1.5, 2.5, 3, 3.5, 5, 10].map((x) => polygon.contains2D({ x, y: 0 }))).toEqual([
    false,
    true,
    true,
    false,
    true,
    true,
    false,
    true,
  ]);
  expect(polygon.contains2D(polygon.focus)).toBe(true);
  expect(() => new ComplexPolygon({ rings: [line([0, 0], [1, 1]) as never] })).toThrow(
    /rings must hold only closed curves/,
  );
});

test("a hole may touch its exterior, or lie across the antimeridian, or round a pole", () => {
  const touching = new Polygon({ points: pts([4, 0], [2, 1], [2, -1]) });
  expect(new ComplexPolygon({ rings: [touching, disc(4)] }).holes).toEqual([touching]);
  const round = (x: number, y: number, radius: number) => new Circle({ center: { x, y }, radius, reference: WGS84 });
  expect(new ComplexPolygon({ rings: [round(179.5, 0, 5e5), round(-179, 0, 1e4)] }).holes).toHaveLength(1);
  const band = new ComplexPolygon({ rings: [round(0, 90, 1e6), round(0, 90, 2e6)] });
  expect(band.bounds.maxY).toBeCloseTo(WGS84.direct({ x: 0, y: 90 }, 0, 1e6).y, 9);
  expect([band.contains2D({ x: 0, y: 90 }), band.contains2D(band.focus)]).toEqual([false, true]);
});

test("the focus of a thin bent polygon is inside it", () => {
  const hook = new Polygon({ points: pts([0, 0], [100, 0], [100, 0.01], [0.01, 0.01], [0.01, 100], [0, 100]) });
  expect(hook.contains2D(hook.focus)).toBe(true);
  expect(hook.closestPoint(hook.focus).distance).toBeGreaterThan(0.001);
});

test("a collection contains what any member does", () => {
  const shapes = pts([179, 0, 5], [-179, 1, 9]).map((position) => new PointShape({ position, reference: WGS84 }));
  const all = new ShapeCollection({ shapes });
  expect([all.bounds.x, all.bounds.width, all.bounds.depth]).toEqual([179, 2, 4]);
  expect(pts([181, 1, 9], [179, 0, 9], [180, 0.5, 7]).map((p) => all.contains3D(p))).toEqual([true, false, false]);
  expect(new ShapeCollection().bounds.isDefined).toBe(false);
});
