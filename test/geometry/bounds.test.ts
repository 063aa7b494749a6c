import { expect, test } from "vitest";
import { Bounds, Circle, WGS84 } from "../../src/geometry/index.js";
import { pts } from "./support.js";

const values = ({ x, y, z, width, height, depth }: Bounds) => [x, y, z, width, height, depth];
const globe = (x: number, width: number, y = 0, height = 10) => new Bounds({ x, y, width, height, reference: WGS84 });
const box = () => new Bounds({ x: 0, y: 0, z: 0, width: 4, height: 2, depth: 1 });

test("undefined bounds contain and meet nothing, and are neutral in a union", () => {
  const none = new Bounds();
  expect([none.isDefined, none.contains2D({ x: 0, y: 0 }), none.contains3D(box())]).toEqual([false, false, false]);
  expect([box().contains2D(none), box().interacts2D(none), none.interacts3D(box())]).toEqual([false, false, false]);
  expect(none.union3D(box()).equals(box()) && box().union2D(none).equals(box())).toBe(true);
  expect(box().intersection2D(none).isDefined).toBe(false);
  none.translate2D(1, 1);
  expect(none.isDefined).toBe(false);
  none.include3D({ x: 1, y: 2, z: 3 });
  expect(values(none)).toEqual([1, 2, 3, 0, 0, 0]);
  none.clear();
  expect(none.equals(new Bounds())).toBe(true);
});

test("2D operations leave heights alone, and 3D ones do not", () => {
  const other = new Bounds({ x: 3, y: 1, z: 5, width: 3, height: 3, depth: 2 });
  expect([box().interacts2D(other), box().interacts3D(other)]).toEqual([true, false]);
  expect(values(box().union2D(other))).toEqual([0, 0, 0, 6, 4, 1]);
  expect(values(box().union3D(other))).toEqual([0, 0, 0, 6, 4, 7]);
  expect(values(box().intersection2D(other))).toEqual([3, 1, 0, 1, 1, 1]);
  expect(box().intersection3D(other).isDefined).toBe(false);
  other.translate3D(0, 0, -4.5);
  expect(values(box().intersection3D(other))).toEqual([3, 1, 0.5, 1, 1, 0.5]);
  expect([box().contains2D({ x: 4, y: 2, z: 9 }), box().contains3D({ x: 4, y: 2, z: 9 })]).toEqual([true, false]);
  const grown = box();
  grown.include2D({ x: -1, y: 3, z: 9 });
  expect(values(grown)).toEqual([-1, 0, 0, 5, 3, 1]);
  expect(grown.contains3D(box())).toBe(true);
});

test("extents read back as they were given", () => {
  expect(new Bounds({ x: 0.1, y: 0.1, width: 0.2, height: 0.2 }).width).toBe(0.2);
  expect(() => box().set({ width: -1 })).toThrow(/width must not be negative/);
  expect(() => Bounds.fromCorners({ x: 1, y: 0 }, { x: 0, y: 1 })).toThrow(/upper/);
});

test("on an ellipsoid they are normalised", () => {
  expect(values(globe(190, 20))).toEqual([-170, 0, 0, 20, 10, 0]);
  expect(values(globe(30, 400, -100, 300))).toEqual([-180, -90, 0, 360, 180, 0]);
  expect(values(globe(0, 10, 85, 10))).toEqual([0, 85, 0, 10, 5, 0]);
  expect(Bounds.fromCorners({ x: -180, y: -90 }, { x: 180, y: 90 }, WGS84).width).toBe(360);
});

test("they may cross the antimeridian", () => {
  const fiji = Bounds.fromCorners({ x: 170, y: 0 }, { x: -160, y: 10 }, WGS84);
  expect([fiji.width, fiji.maxX, fiji.east, fiji.center.x]).toEqual([30, 200, -160, -175]);
  expect([175, 180, -180, -160, -159, 0].map((x) => fiji.contains2D({ x, y: 5 }))).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
  expect([
    fiji.contains2D(globe(-175, 5)),
    globe(-180, 360).contains2D(fiji),
    fiji.contains2D(globe(-180, 360)),
  ]).toEqual([true, true, false]);
  expect(values(fiji.intersection2D(globe(-170, 50)))).toEqual([-170, 0, 0, 10, 10, 0]);
  expect(values(globe(-180, 360).intersection2D(fiji))).toEqual(values(fiji));
  expect(globe(170, 10).interacts2D(globe(-180, 10))).toBe(true);
});

test("a union takes the shorter way round", () => {
  expect(values(globe(160, 10).union2D(globe(-170, 10)))).toEqual([160, 0, 0, 40, 10, 0]);
  expect(values(globe(-170, 10).union2D(globe(160, 10)))).toEqual([160, 0, 0, 40, 10, 0]);
  expect(values(globe(-60, 10).union2D(globe(50, 10)))).toEqual([-60, 0, 0, 120, 10, 0]);
  expect(globe(0, 200).union2D(globe(180, 200)).width).toBe(360);
  const spread = Bounds.ofPoints(pts([-80, 0], [80, 0], [170, 0], [-150, 0]), WGS84);
  expect([spread.x, spread.width]).toEqual([80, 200]);
});

test("a pole has every longitude", () => {
  expect(globe(0, 10, 80).contains2D({ x: 100, y: 90 })).toBe(true);
  expect(globe(0, 10, 80).interacts2D(globe(100, 10, 80))).toBe(true);
});

test("a shape keeps its bounds until an edit, and an edit of them does not reach it", () => {
  const circle = new Circle({ center: { x: 0, y: 0 }, radius: 1 });
  const { bounds } = circle;
  expect(circle.bounds).toBe(bounds);
  bounds.translate2D(5, 5);
  expect(values(circle.bounds)).toEqual([-1, -1, 0, 2, 2, 0]);
});
