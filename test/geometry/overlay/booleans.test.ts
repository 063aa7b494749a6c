import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { polygonContainsPoint } from "../../../src/geometry/cartesian/contain.js";
import {
  cutPolygon,
  difference,
  validationError,
  intersection,
  union,
  type MultiRings,
  type OverlayOptions,
} from "../../../src/geometry/index.js";
import type { Point } from "../../../src/geometry/point.js";
import { WGS84 } from "../../../src/geometry/reference/ellipsoid.js";
import { PLANE } from "../../../src/geometry/reference/reference.js";
import { box, parallel, planarArea, points } from "../../support/coordinates.js";

const EXACT = { reference: PLANE, tolerance: 0 };
const GLOBE = { reference: WGS84, tolerance: 1 };

const all = (a: MultiRings, b: MultiRings, options: OverlayOptions) =>
  [union([a, b], options), intersection(a, b, options), difference(a, b, options)] as const;
const onMap = (multi: MultiRings) => multi.flatMap(cutPolygon);
const mapArea = (multi: MultiRings) => planarArea(onMap(multi));
const holds = (multi: MultiRings, point: Point) => multi.some((rings) => polygonContainsPoint(rings, point));
const ringCounts = (multi: MultiRings) => multi.map((rings) => rings.length);

/** Checks all three booleans at probes that lie on no line of the lattice from which the operands come. */
function expectPointwise(a: MultiRings, b: MultiRings, options: OverlayOptions, probes: Point[]) {
  const flatten = options.reference.geographic ? onMap : (multi: MultiRings) => multi;
  const results = all(a, b, options).map(flatten);
  if (!options.reference.geographic) expect(results.map(validationError)).toEqual([undefined, undefined, undefined]);
  const [flatA, flatB] = [flatten(a), flatten(b)];
  const expected = probes.map((probe) => {
    const [inA, inB] = [holds(flatA, probe), holds(flatB, probe)];
    return [inA || inB, inA && inB, inA && !inB].join();
  });
  expect(probes.map((probe) => results.map((result) => holds(result, probe)).join())).toEqual(expected);
}

function scatter(x: number, y: number, width: number, height: number): Point[] {
  return Array.from({ length: 60 }, (_, i) => ({
    x: x + width * (((i + 1) * Math.SQRT2) % 1),
    y: y + height * (((i + 1) * Math.E) % 1),
  }));
}

describe("booleans in the plane", () => {
  it("gives the areas of two overlapping squares", () => {
    expect(all([[box(0, 0, 4, 4)]], [[box(2, 2, 6, 6).reverse()]], EXACT).map(planarArea)).toEqual([28, 4, 12]);
  });

  it("takes empty operands", () => {
    expect(all([[box(0, 0, 4, 4)]], [], EXACT).map(planarArea)).toEqual([16, 0, 16]);
    expect(union([], EXACT)).toEqual([]);
  });

  it("is right and valid for tangled rings with all but coincident edges", () => {
    const [step, noise] = [fc.nat(4), fc.integer({ min: -3, max: 3 })];
    const point = fc
      .tuple(step, step, noise, noise)
      .map(([i, j, u, v]) => ({ x: 10 + i / 3 + u * 5e-11, y: 50 + j / 7 + v * 5e-11 }));
    const operand = fc.array(point, { minLength: 3, maxLength: 14 }).map((ring) => [[ring]]);
    const probes = scatter(10, 50, 4 / 3, 4 / 7);
    fc.assert(
      fc.property(operand, operand, (a, b) => expectPointwise(a, b, EXACT, probes)),
      { seed: 1, numRuns: 80 },
    );
  });
});

describe("booleans on the globe", () => {
  it.each([
    [
      "boxes across the antimeridian",
      [box(170, 0, -170, 10)],
      [box(175, 5, -160, 15)],
      [375, 75, 125],
      [[1], [1], [1]],
    ],
    ["a hole across the antimeridian", [box(170, 0, -170, 10)], [box(178, 2, -178, 4)], [200, 8, 192], [[1], [1], [2]]],
    ["neighbours at the antimeridian", [box(170, 0, 180, 10)], [box(-180, 2, -170, 8)], [160, 0, 100], [[1], [], [1]]],
    ["two caps", [parallel(70)], [parallel(80).reverse()], [7200, 3600, 3600], [[1], [1], [2]]],
    ["a cap and a box", [parallel(-80)], [box(170, -85, -170, -75)], [3700, 100, 3500], [[1], [1], [1]]],
    ["a cap and a sector", [parallel(80)], [box(0, 70, 90, 90)], [4500, 900, 2700], [[1], [1], [1]]],
  ])("overlays %s", (_, a, b, areas, counts) => {
    const results = all([a], [b], GLOBE);
    expect(results.map(mapArea)).toEqual(areas.map((area) => expect.closeTo(area, 6)));
    expect(results.map(ringCounts)).toEqual(counts);
  });

  it("joins sectors into a cap, with no vertex left at the pole", () => {
    const cap = union(
      [-30, 90, 210].map((west) => [[box(west, 80, west + 120, 90)]]),
      GLOBE,
    );
    expect(ringCounts(cap)).toEqual([1]);
    expect(cap[0][0].every(({ y }) => y === 80)).toBe(true);
  });

  it("gives in slices what no ring's smaller side can hold", () => {
    const belt = union(
      [-30, 90, 210].map((west) => [[box(west, -10, west + 120, 10)]]),
      GLOBE,
    );
    expect(mapArea(belt)).toBeCloseTo(7200, 6);
  });

  it("is right for tangled rings round a pole and across the antimeridian", () => {
    const point = fc.record({
      x: fc.constantFrom(-180, -130, -70, -20, 35, 100, 150, 180),
      y: fc.integer({ min: 12, max: 18 }).map((j) => 5 * j),
    });
    const operand = fc.array(point, { minLength: 3, maxLength: 8 }).map((ring) => [[ring]]);
    const probes = scatter(-180, 55, 360, 35);
    fc.assert(
      fc.property(operand, operand, (a, b) => expectPointwise(a, b, GLOBE, probes)),
      { seed: 2, numRuns: 80 },
    );
  });
});

describe("shared borders", () => {
  /** Chords of a 20 km circle, whose sagitta is under 1 m from 315 of them on. */
  const arc = (center: Point, from: number, to: number, count: number) =>
    Array.from({ length: count + 1 }, (_, i) => {
      const { x, y } = WGS84.direct(center, from + ((to - from) * i) / count, 20_000);
      return { x, y };
    });

  it.each([5, 179.9])("leave no sliver at longitude %d", (x) => {
    const center = { x, y: 52 };
    const disc = [[arc(center, 0, 360, 340)]];
    const east = [[[...arc(center, 20, 160, 171), ...points(`${x + 1} 51.5, ${x + 1} 52.5`)]]];
    const sector = [[[center, ...arc(center, 20, 160, 150)]]];
    expect(ringCounts(union([disc, east], { ...GLOBE, tolerance: 0 }))).not.toEqual([1]);
    expect(ringCounts(union([disc, east], GLOBE))).toEqual([1]);
    expect(intersection(disc, east, GLOBE)).toEqual([]);
    expect(difference(sector, disc, GLOBE)).toEqual([]);
    const rest = difference(disc, sector, GLOBE);
    expect(ringCounts(rest)).toEqual([1]);
    const isInSector = (point: Point) => Math.abs(WGS84.inverse(center, point).startAzimuth - 90) < 69;
    expect(rest[0][0].filter((point) => WGS84.distance(center, point) > 19_000 && isInSector(point))).toEqual([]);
  });

  it("keeps an operand that is thinner than the tolerance", () => {
    const result = union([[[box(0, 0, 9, 9)]], [[box(20, 0, 30, 0.5)]]], { reference: PLANE, tolerance: 1 });
    expect(planarArea(result)).toBe(86);
  });
});
