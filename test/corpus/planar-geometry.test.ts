import fc from "fast-check";
import GeometryFactory from "jsts/org/locationtech/jts/geom/GeometryFactory.js";
import GeoJSONReader from "jsts/org/locationtech/jts/io/GeoJSONReader.js";
import BufferOp from "jsts/org/locationtech/jts/operation/buffer/BufferOp.js";
import BufferParameters from "jsts/org/locationtech/jts/operation/buffer/BufferParameters.js";
import "jsts/org/locationtech/jts/monkey.js";
import { describe, expect, it } from "vitest";
import {
  bufferRings,
  cartesian,
  cutPolygon,
  difference,
  validationError,
  intersection,
  PLANE,
  Polygon,
  Polyline,
  makeValid,
  union,
  WGS84,
  type MultiRings,
  type Point,
} from "../../src/geometry/index.js";
import { near, planarArea } from "../support/coordinates.js";
import { runTool } from "../support/corpus.js";

const reader = new GeoJSONReader(new GeometryFactory());
const positions = (points: readonly Point[]) => points.map(({ x, y }) => [x, y]);
const jstsLine = (points: readonly Point[]) => reader.read({ type: "LineString", coordinates: positions(points) });
const geoJson = (multi: MultiRings) => ({
  type: "MultiPolygon",
  coordinates: multi.map((rings) => rings.map((ring) => positions([...ring, ring[0]]))),
});
const jstsPolygons = (multi: MultiRings) => reader.read(geoJson(multi));

const lattice = (size: number) => fc.record({ x: fc.nat(size), y: fc.nat(size) });
const ringOf = (point: fc.Arbitrary<Point>, maxLength: number) => fc.array(point, { minLength: 3, maxLength });
const draw = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) =>
  fc.sample(arbitrary, { seed: 7, numRuns, unbiased: true });

/** GEOS's verdict on each multipolygon, in one call. */
function validForGeos(all: MultiRings[]): boolean[] {
  const features = all.map((multi) => ({ type: "Feature", properties: {}, geometry: geoJson(multi) }));
  const sql = ["-dialect", "sqlite", "-sql", "SELECT ST_IsValid(geometry) AS valid FROM shapes"];
  const input = JSON.stringify({ type: "FeatureCollection", name: "shapes", features });
  const { stdout } = runTool("ogr2ogr", ["-f", "CSV", "/vsistdout/", "/vsistdin?buffer_limit=-1", ...sql], input);
  return stdout
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => /^"?1/.test(row));
}

describe("against GEOS", () => {
  it("has the same verdict on validity", () => {
    const polygon = fc.array(ringOf(lattice(5), 4), { minLength: 1, maxLength: 2 });
    const square = [0, 5, 5, 0].map((x, i) => ({ x, y: i < 2 ? 0 : 5 }));
    const holed = fc.array(ringOf(lattice(5), 3), { minLength: 1, maxLength: 2 }).map((holes) => [square, ...holes]);
    const all = draw(fc.array(fc.oneof(polygon, holed), { minLength: 1, maxLength: 2 }), 3000);
    const ours = all.map((multi) => !validationError(multi));
    expect(ours.filter(Boolean).length).toBeGreaterThan(300);
    expect(ours).toEqual(validForGeos(all));
  });

  it("repairs and cuts to what is valid, also at two decimals", () => {
    const tangles = draw(
      fc.array(
        ringOf(
          lattice(9).map(({ x, y }) => ({ x: x / 7, y: y / 3 })),
          12,
        ),
        { minLength: 1, maxLength: 3 },
      ),
      200,
    );
    const polar = draw(
      ringOf(
        lattice(9).map(({ x, y }) => ({ x: 41 * x - 180, y: 63 + 3 * y })),
        8,
      ),
      200,
    );
    const all = [
      ...tangles.flatMap((rings) => [makeValid([rings]), makeValid([rings], 2)]),
      ...polar.map((ring) => makeValid(cutPolygon([ring]), 7)),
    ].filter((multi) => multi.length > 0);
    expect(validForGeos(all)).toEqual(all.map(() => true));
  });
});

describe("against JSTS", () => {
  it("intersects segments alike", () => {
    for (const [a, b, c, d] of draw(
      fc.uniqueArray(lattice(4), { minLength: 4, maxLength: 4, selector: ({ x, y }) => 5 * x + y }),
      500,
    )) {
      const inOrder = (points: Point[]) => points.toSorted((p, q) => p.x - q.x || p.y - q.y);
      const expected = jstsLine([a, b])
        .intersection(jstsLine([c, d]))
        .getCoordinates()
        .map(({ x, y }: Point) => ({ x, y }));
      expect(inOrder(cartesian.segmentIntersection(a, b, c, d))).toEqual(inOrder(expected).map((p) => near(p)));
    }
  });

  const shapes = draw(ringOf(lattice(12), 9), 120)
    .map((ring) => makeValid([[ring]]))
    .filter((multi) => multi.length > 0);

  it("holds the same points, and finds one strictly inside", () => {
    const probes = draw(lattice(12), 25);
    const jstsPoint = ({ x, y }: Point) => reader.read({ type: "Point", coordinates: [x, y] });
    for (const multi of shapes) {
      const theirs = jstsPolygons(multi);
      const ours = probes.map((p) => cartesian.polygonContainsPoint(multi.flat(), p));
      expect(ours).toEqual(probes.map((p) => theirs.intersects(jstsPoint(p))));
      expect(theirs.contains(jstsPoint(cartesian.interiorPoint(multi.flat())!))).toBe(true);
    }
  });

  it("gives the same booleans", () => {
    const options = { reference: PLANE, tolerance: 0 };
    shapes.slice(1).forEach((a, i) => {
      const b = shapes[i];
      const [theirA, theirB] = [a, b].map(jstsPolygons);
      const theirs = [theirA.union(theirB), theirA.intersection(theirB), theirA.difference(theirB)];
      const ours = [union([a, b], options), intersection(a, b, options), difference(a, b, options)];
      expect(ours.map(planarArea)).toEqual(theirs.map((result) => expect.closeTo(result.getArea(), 7)));
    });
  });

  it("gives the same round buffers of lines and polygons", () => {
    const tolerance = 0.005;
    for (const [points, width] of draw(fc.tuple(ringOf(lattice(100), 7), fc.integer({ min: 1, max: 30 })), 30)) {
      const pairs = [[new Polyline({ points }), jstsLine(points)]];
      if (!validationError([[points]])) pairs.push([new Polygon({ points }), jstsPolygons([[points]])]);
      for (const [base, theirBase] of pairs) {
        const ours = jstsPolygons(bufferRings(base, width, "round", tolerance));
        const theirs = theirBase.buffer(width, 48);
        expect(ours.symDifference(theirs).getArea()).toBeLessThan(tolerance * theirs.getLength());
      }
    }
  });

  it("gives the same butt and sharp buffers of lines whose legs are long", () => {
    const zigzag = fc
      .array(fc.nat(40), { minLength: 2, maxLength: 7 })
      .map((ys) => ys.map((y, i) => ({ x: 25 * i, y })));
    for (const points of draw(zigzag, 30)) {
      const theirs = (join: number) =>
        BufferOp.bufferOp(jstsLine(points), 3, new BufferParameters(48, BufferParameters.CAP_FLAT, join, 10));
      const butt = jstsPolygons(bufferRings(new Polyline({ points }), 3, "butt", 1e-3));
      expect(butt.symDifference(theirs(BufferParameters.JOIN_ROUND)).getArea()).toBeLessThan(0.03);
      const sharp = jstsPolygons([cartesian.bufferedPolylineContour(points, 3)]);
      expect(sharp.symDifference(theirs(BufferParameters.JOIN_MITRE)).getArea()).toBeLessThan(1e-6);
    }
  });
});

describe("against GeodSolve", () => {
  it("puts a butt buffer's corners square to its geodesic", () => {
    const solve = (input: string, ...flags: string[]) =>
      runTool("GeodSolve", [...flags, "-p", "9"], input)
        .stdout.trim()
        .split("\n")
        .map((row) => row.split(/\s+/).map(Number));
    const [[start, end]] = solve("61 170 64 -172", "-i");
    const corners = solve(
      [-90, 90].flatMap((side) => [`61 170 ${start + side} 50000`, `64 -172 ${end + side} 50000`]).join("\n"),
    );
    const axis = new Polyline({
      points: [
        { x: 170, y: 61 },
        { x: -172, y: 64 },
      ],
      reference: WGS84,
    });
    const [[ring]] = bufferRings(axis, 50_000, "butt", 1);
    expect(corners).toHaveLength(4);
    for (const [y, x] of corners) expect(Math.min(...ring.map((p) => WGS84.distance(p, { x, y })))).toBeLessThan(1e-3);
  });
});
