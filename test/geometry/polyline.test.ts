import { describe, expect, test } from "vitest";
import { Polygon, Polyline, WGS84 } from "../../src/geometry/index.js";
import { SPHERE } from "./sites.js";
import { expectNear, expectPoint, pts } from "./support.js";

const R = SPHERE.a;
const square = () => new Polygon({ points: pts([0, 0], [4, 0], [4, 4], [0, 4]) });

describe("storage", () => {
  test("a caller's array is used as it is", () => {
    const coordinates = new Float64Array([0, 0, 3, 4, 3, 10]);
    const line = new Polyline({ coordinates });
    expect(line.linearizeFlat(1).coordinates.buffer).toBe(coordinates.buffer);
    line.movePoint2D(2, { x: 3, y: 5 });
    expect([coordinates[5], line.length()]).toEqual([5, 6]);
    coordinates[5] = 6;
    line.invalidate();
    expect(line.length()).toBe(7);
    expect(() => new Polyline({ coordinates: new Float64Array(5) })).toThrow(/coordinates/);
    expect(() => new Polyline({ coordinates: new Float64Array([0, 0, 1, NaN]) })).toThrow(/coordinates: point 1/);
  });

  test("stored bounds are trusted if set, and written if not or after an edit", () => {
    const set = new Float64Array([1, 2, 3, 5, -9, -9, 20, 20]);
    const line = new Polyline({ coordinates: set, storedBounds: "set" });
    expect([line.pointCount, line.bounds.x, line.bounds.width]).toEqual([2, -9, 20]);
    line.translate2D(1, 0);
    expect([line.bounds.x, ...set.subarray(4)]).toEqual([2, 2, 2, 2, 3]);
    line.appendPoint({ x: 50, y: 50 });
    expect([line.bounds.maxX, ...set.subarray(4)]).toEqual([50, 2, 2, 2, 3]);
    const unset = new Float32Array([1, 2, 3, 4, 6, 9, 0, 0, 0, 0, 0, 0]);
    expect(new Polygon({ coordinates: unset, dimension: 3, storedBounds: "unset" }).bounds.depth).toBe(6);
    expect([...unset.subarray(6)]).toEqual([1, 2, 3, 3, 4, 6]);
  });

  test("float32 takes 4 bytes a number, and growth wastes at most a quarter", () => {
    const line = new Polyline({ precision: "float32", dimension: 3 });
    const buffers = new Set<ArrayBufferLike>();
    for (let i = 0; i < 20_000; i++) {
      line.appendPoint({ x: i, y: 0.1, z: 1 });
      buffers.add(line.coordinates.buffer);
    }
    expect(line.getPoint(7)).toEqual({ x: 7, y: Math.fround(0.1), z: 1 });
    expect(line.coordinates.buffer.byteLength).toBeLessThan(1.26 * 12 * 20_000);
    expect(buffers.size).toBeLessThan(40);
    expect(() => line.appendPoint({ x: 1e39, y: 0 })).toThrow(/Float32Array/);
  });

  test("points can be added, removed and moved, and a height makes the list 3D", () => {
    const line = new Polyline({ points: pts([0, 0], [2, 0]) });
    line.insertPoint(1, { x: 1, y: 1, z: 5 });
    line.translatePoint2D(0, 1, 1);
    line.movePoint2D(1, { x: 7, y: 7, z: 99 });
    line.removePoint(2);
    expect([...line]).toEqual(pts([1, 1, 0], [7, 7, 5]));
    for (const index of [-1, 2, 0.5]) expect(() => line.removePoint(index)).toThrow(/index/);
    expect(() => line.insertPoint(0, { x: NaN, y: 0 })).toThrow(/p\.x/);
    expect(line.points).toEqual(pts([1, 1, 0], [7, 7, 5]));
    expect(() => new Polyline({ points: pts([0, 0], [0, 91]), reference: WGS84 })).toThrow(/points\[1\]\.y/);
  });

  test("no point, one point and repeated points have stated results", () => {
    const none = new Polygon();
    expect([none.length(), none.area(), none.bounds.isDefined, none.contains2D({ x: 0, y: 0 })]).toEqual([
      0,
      0,
      false,
      false,
    ]);
    expect(none.linearize(1)).toEqual([]);
    expect(() => none.start).toThrow(/empty/);
    for (const reference of [undefined, WGS84]) {
      const one = new Polyline({ points: pts([1, 2]), reference });
      expect([one.length(), one.tangentAt(0.5), one.pointAt(0.5), one.contains2D({ x: 1, y: 2 })]).toEqual([
        0,
        0,
        { x: 1, y: 2 },
        true,
      ]);
      const stutter = new Polyline({ points: pts([0, 0], [0, 0], [0, 1], [0, 1]), reference });
      expect([stutter.tangentAt(0), stutter.tangentAt(1), stutter.linearize(1).length]).toEqual([90, 90, 4]);
    }
  });
});

describe("in the plane", () => {
  test("t is in proportion to length, and a cut keeps the vertices between", () => {
    const line = new Polyline({ points: pts([0, 0], [1, 0], [1, 3]) });
    expect(line.pointAt(0.5)).toEqual({ x: 1, y: 1 });
    expect(line.closestPoint({ x: 3, y: 2 })).toEqual({ point: { x: 1, y: 2 }, t: 0.75, distance: 2 });
    expect(line.subCurve(0.75, 0.125).linearize(1)).toEqual(pts([1, 2], [1, 0], [0.5, 0]));
    expect(line.subCurve(0.25, 1).linearize(1)).toEqual(pts([1, 0], [1, 3]));
    expect(line.length(0.75, 0.125)).toBe(1.5);
  });

  test("a polygon closes itself, and its orientation can be set", () => {
    const ring = square();
    expect([ring.length(), ring.area(), ring.orientation]).toEqual([16, 16, "anticlockwise"]);
    expect(new Polygon({ points: [...ring, ring.start] }).linearize(1)).toEqual(ring.linearize(1));
    ring.orientation = "clockwise";
    expect(ring.linearize(1)).toEqual(pts([0, 0], [0, 4], [4, 4], [4, 0], [0, 0]));
  });

  test("it contains its outline, and by the even-odd rule", () => {
    expect(pts([0, 0], [2, 4], [4, 2], [2, 2], [4, 5], [0, -1]).map((p) => square().contains2D(p))).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
    const star = new Polygon({ points: pts([0, 10], [6, -8], [-10, 3], [10, 3], [-6, -8]) });
    expect([star.contains2D({ x: 0, y: 0 }), star.contains2D({ x: 0, y: 6 })]).toEqual([false, true]);
    expect(star.contains2D(star.focus)).toBe(true);
  });

  test.each([
    ["through two sides", [-1, 2], [5, 2], 2],
    ["through two corners", [-1, -1], [5, 5], 2],
    ["touching the start", [-1, 1], [1, -1], 1],
    ["along a side", [-1, 0], [5, 0], 1],
    ["within a side", [1, 4], [2, 4], 1],
    ["ending on a side", [2, 2], [2, 4], 1],
    ["inside", [1, 1], [2, 2], 0],
    ["of no length", [4, 1], [4, 1], 1],
  ])("crossings with a segment %s", (_, a, b, count) => {
    const [from, to] = pts(a, b);
    expect(square().crossings(from, to)).toBe(count);
  });

  test("contains3D follows the height, also up a vertical edge", () => {
    const line = new Polyline({ points: pts([0, 0, 0], [2, 0, 10], [2, 0, 20]) });
    expect(pts([1, 0, 5], [1, 0, 6], [2, 0, 15], [2, 0, 21]).map((p) => line.contains3D(p))).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });
});

describe("on an ellipsoid", () => {
  const on = (interpolation: "linear" | "geodesic" | "rhumb" | undefined, ...rows: number[][]) => ({
    points: pts(...rows),
    interpolation,
    reference: SPHERE,
  });

  test("bounds include a geodesic's vertex, which Napier's rule gives", () => {
    const line = new Polyline(on(undefined, [150, 45], [-90, 45]));
    expect(line.bounds.maxY).toBeCloseTo((Math.atan(2) * 180) / Math.PI, 10);
    expect([line.bounds.x, line.bounds.width]).toEqual([150, 120]);
    expect(line.subCurve(0.2, 0.9).interpolation).toBe("geodesic");
  });

  test("linear edges are straight in longitude and latitude, the short way, and gain no points", () => {
    const line = new Polyline(on("linear", [170, 60], [190, 60]));
    expect(line.linearize(0.001)).toEqual(pts([170, 60], [-170, 60]));
    expectNear(line.length(), (R * Math.PI) / 18);
    expectPoint(line.pointAt(0.75), -175, 60);
    expectNear(new Polygon(on("linear", [170, 0], [-170, 0], [-170, 30], [170, 30])).area(), (R * R * Math.PI) / 18);
  });

  test("an edge has the same points whichever way it runs", () => {
    const line = new Polyline(on("geodesic", [10, 50], [20, 55], [15, 40]));
    expect(line.linearize(1).length).toBeGreaterThan(100);
    expect(line.reversed().linearize(1).reverse()).toEqual(line.linearize(1));
  });

  test("an octant with a corner at the pole has an eighth of the area, whatever that corner's longitude", () => {
    for (const x of [0, 45, -135, 180]) {
      const octant = new Polygon(on("geodesic", [0, 0], [90, 0], [x, 90]));
      expectNear(octant.area(), (Math.PI * R * R) / 2);
      expect(pts([45, 89.999], [-135, 89.999], [91, 45], [10, 90]).map((p) => octant.contains2D(p))).toEqual([
        true,
        false,
        false,
        true,
      ]);
    }
  });

  test("a geodesic over a pole goes up one meridian and down the other", () => {
    const line = new Polyline(on("geodesic", [10, 80], [-170, 70]));
    expect(line.linearize(1)).toEqual(pts([10, 80], [10, 90], [-170, 90], [-170, 70]));
    expectPoint(line.pointAt(2 / 3), -170, 80);
    const half = new Polygon(on("geodesic", [10, 80], [100, 80], [-170, 80]));
    expect([half.contains2D({ x: 100, y: 89 }), half.contains2D({ x: -80, y: 89 })]).toEqual([true, false]);
  });

  test.each([1, -1])("a ring round a pole holds it, however it winds (%i)", (sign) => {
    const cap = new Polygon(on("rhumb", [0, 30 * sign], [120, 30 * sign], [-120, 30 * sign]));
    for (const ring of [cap, cap.reversed()]) {
      expectNear(ring.area(), Math.PI * R * R);
      expect([90, 31, 29, -90].map((y) => ring.contains2D({ x: 180, y: y * sign }))).toEqual([
        true,
        true,
        false,
        false,
      ]);
      expect([ring.bounds.width, ring.bounds.height, ring.focus.y]).toEqual([360, 60, 90 * sign]);
    }
    expect(cap.orientation).toBe(sign > 0 ? "anticlockwise" : "clockwise");
  });

  test("the smaller side is inside, also if that holds both poles", () => {
    const corners = [-170, -60, 60, 170];
    const ring = new Polygon(on("linear", ...corners.map((x) => [x, -60]), ...corners.map((x) => [-x, 60])));
    expect(pts([0, 0], [180, 0], [0, 90], [0, -90]).map((p) => ring.contains2D(p))).toEqual([false, true, true, true]);
    expectNear(ring.area(), 4 * Math.PI * R * R * (1 - ((340 / 360) * Math.sqrt(3)) / 2));
  });

  test.each([0, 50, 84, 89.9999])("a square of 1 m at latitude %d has an area of 1", (y) => {
    const points = [45, 135, 225, 315].map((azimuth) => WGS84.direct({ x: 100, y }, azimuth, Math.SQRT1_2));
    expectNear(new Polygon({ points, reference: WGS84 }).area(), 1, 1e-7);
  });

  test("containment is that of the geodesic, to a millimetre", () => {
    const ring = new Polygon(on("geodesic", [-60, 45], [0, 0], [60, 45]));
    const top = (Math.atan(2) * 180) / Math.PI;
    expect([ring.contains2D({ x: 0, y: top - 1e-8 }), ring.contains2D({ x: 0, y: top + 1e-8 })]).toEqual([true, false]);
  });

  test("a long ring across the antimeridian is searched by blocks", () => {
    const rim = Array.from({ length: 720 }, (_, i) => SPHERE.direct({ x: 179, y: 40 }, i / 2, 1e6));
    const ring = new Polygon({ points: rim, reference: SPHERE });
    for (let azimuth = 0; azimuth < 360; azimuth += 7) {
      const inside = [999_000, 1_000_001].map((distance) =>
        ring.contains2D(SPHERE.direct({ x: 179, y: 40 }, azimuth, distance)),
      );
      expect(inside).toEqual([true, false]);
    }
  });
});
