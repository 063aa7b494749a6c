import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isCurve, isSurface, Polyline, type Curve, type Point, type Shape } from "../../src/geometry/index.js";
import { between, SPHERE } from "./sites.js";

export * from "./sites.js";

export interface ContractOptions<S> {
  /** Shapes tried for each property. Default 12; the environment's CONTRACT_RUNS and CONTRACT_SEED give long runs. */
  readonly runs?: number;
  /** The shape's own edits, each of which must change it. Translating and changing the ellipsoid are always tried. */
  readonly edits?: readonly ((shape: S) => void)[];
  /** Builds the shape anew from its defining values. Default `clone`. */
  readonly rebuild?: (shape: S) => Shape;
  /** Whether something else decides its ellipsoid, as a CRS does in GML. */
  readonly fixedReference?: boolean;
}

const parameters = between(0, 1);

function steps(count: number) {
  return Array.from({ length: count + 1 }, (_, i) => i / count);
}

/** Runs a property over shapes, each with two numbers in [0, 1]. */
function checker<S extends Shape>(shapes: fc.Arbitrary<S>, options: ContractOptions<S>) {
  const numRuns = Number(process.env.CONTRACT_RUNS ?? options.runs ?? 12);
  const seed = Number(process.env.CONTRACT_SEED ?? 19136);
  return (name: string, property: (shape: S, s: number, t: number) => void) => {
    test(name, () => {
      const run = fc.check(fc.property(shapes, parameters, parameters, property), {
        numRuns,
        seed,
        endOnFailure: true,
      });
      if (!run.counterexample) return;
      const [{ reference, bounds }, s, t] = run.counterexample;
      const place = `${reference.name} at ${bounds.x}, ${bounds.y}, ${bounds.width} by ${bounds.height}`;
      const error = run.errorInstance as Error;
      error.message += ` (seed ${seed}, run ${run.numRuns}: ${place}; ${s}, ${t})`;
      throw error;
    });
  };
}

/** The rounding of a position near `p` on a shape of this size, as a distance. */
function noiseOf(shape: Shape, size: number) {
  const { x, y } = shape.bounds.center;
  return shape.reference.geographic ? 2e-8 + 1e-13 * size : 1e-15 * Math.hypot(x, y) + 1e-12 * size;
}

/** All that a shape derives and might wrongly keep. */
function derivedOf(shape: Shape) {
  const { minX, maxX, minY, maxY, minZ, maxZ } = shape.bounds;
  const all: unknown[] = [minX, maxX, minY, maxY, minZ, maxZ, shape.focus];
  if (isSurface(shape)) all.push(shape.area(), shape.orientation);
  if (isCurve(shape)) {
    all.push(shape.start, shape.end, shape.length(), shape.pointAt(0.3), shape.linearize(shape.length() / 100 || 1));
  }
  return all;
}

/** A small step towards the equator, which no pole stops unless the shape is round it. */
function nudge(shape: Shape) {
  const { height, center } = shape.bounds;
  return (center.y > 0 ? -1 : 1) * (height / 8 || 1e-3);
}

/** What holds for every shape. */
export function shapeContract<S extends Shape>(
  name: string,
  shapes: fc.Arbitrary<S>,
  options: ContractOptions<S> = {},
) {
  const check = checker(shapes, options);
  const rebuild = options.rebuild ?? ((shape: S) => shape.clone());
  describe(`${name}, as a shape`, () => {
    check("a clone is equal and independent", (shape) => {
      const before = derivedOf(shape);
      const copy = shape.clone();
      expect(copy.equals(shape) && shape.equals(copy)).toBe(true);
      copy.translate3D(1, nudge(copy), 5);
      expect(copy.equals(shape) || shape.equals(copy)).toBe(false);
      expect(derivedOf(rebuild(shape))).toEqual(before);
    });

    check("after an edit it equals one built afresh", (original, s) => {
      const edits: ((shape: S) => void)[] = [
        (shape) => shape.translate2D(0.5, nudge(shape)),
        (shape) => shape.translate3D(-0.25, 0, 100),
        ...(original.reference.geographic && !original.reference.equals(SPHERE) && !options.fixedReference
          ? [(shape: S) => void (shape.reference = SPHERE)]
          : []),
        ...(options.edits ?? []),
      ];
      for (const edit of edits.filter((_, i) => (i + Math.floor(s * 1000)) % 3 === 0)) {
        const shape = original.clone() as S;
        derivedOf(shape);
        const { revision } = shape;
        edit(shape);
        expect(shape.revision).not.toBe(revision);
        expect(shape.equals(original)).toBe(false);
        const fresh = rebuild(shape);
        expect(shape.equals(fresh)).toBe(true);
        expect(derivedOf(shape)).toEqual(derivedOf(fresh));
      }
    });

    check("a refused edit leaves it as it was", (shape) => {
      const before = shape.clone();
      expect(() => shape.translate2D(NaN, 0)).toThrow(/dx/);
      expect(() => shape.translate3D(1, 0, Infinity)).toThrow(/dz/);
      expect(() => shape.moveTo2D({ x: 0, y: NaN })).toThrow(/p\.y/);
      if (shape.reference.geographic && shape.kind !== "bounds") expect(() => shape.translate2D(1, 181)).toThrow(/dy/);
      expect(shape.equals(before)).toBe(true);
    });

    check("moving it brings its focus to the point", (original, s) => {
      const shape = original.clone();
      const { reference, focus, bounds } = shape;
      const size = bounds.height * reference.scaleY(focus.y) + bounds.width * reference.scaleX(focus.y);
      // Adding degrees to the corners of a shape round a pole widens it, and does not move it.
      if (reference.geographic && (bounds.width > 60 || Math.abs(focus.y) > 89)) return;
      const target = { x: reference.wrapX(focus.x + 100 * s), y: focus.y + nudge(shape), z: 250 };
      shape.moveTo3D(target);
      expect(reference.distance(shape.focus, target)).toBeLessThanOrEqual(1e-6 + 1e-9 * size);
      expect(shape.focus.z).toBeCloseTo(250, 4);
      const { minZ } = shape.bounds;
      shape.moveTo2D(focus);
      expect(reference.distance(shape.focus, focus)).toBeLessThanOrEqual(1e-6 + 1e-9 * size);
      expect(shape.bounds.minZ).toBeCloseTo(minZ, 2);
    });
  });
}

/** The distance from `p` to the nearest chord, each drawn straight in x and y. */
function distanceToChords(curve: Curve, points: Point[], p: Point) {
  return new Polyline({ points, interpolation: "linear", reference: curve.reference }).closestPoint(p).distance;
}

function checkLinearization(curve: Curve, tolerance: number, offset: number) {
  const { reference } = curve;
  const points = curve.linearize(tolerance);
  const flat = ({ x, y, z }: Point) => [x + 0, y + 0, z ?? 0];
  expect(flat(points[0])).toEqual(flat(curve.start));
  expect(flat(points[points.length - 1])).toEqual(flat(curve.end));
  if (reference.geographic) expect(points.every(({ x }) => Math.abs(x) <= 180)).toBe(true);
  for (const share of steps(5)) {
    expect(distanceToChords(curve, points, curve.pointAt((share + offset) % 1))).toBeLessThanOrEqual(tolerance);
    const i = Math.floor(((share + offset) % 1) * (points.length - 1));
    const [a, b] = [points[i], points[i + 1]];
    const middle = { x: a.x + reference.deltaX(a.x, b.x) / 2, y: (a.y + b.y) / 2 };
    expect(curve.closestPoint(middle).distance).toBeLessThanOrEqual(tolerance);
  }
  return points;
}

/** Fine points of a closed curve in the azimuthal equidistant plane round `origin`. */
function ringRound(curve: Curve, origin: Point, tolerance: number) {
  const { reference } = curve;
  const given = curve.path.breaks();
  const count = Math.min(2000, Math.ceil(Math.sqrt(curve.length() / tolerance)));
  return [...steps(count), ...given].sort((a, b) => a - b).map((t) => reference.inverse(origin, curve.pointAt(t)));
}

/** What holds for every curve, open or closed, besides `shapeContract`. The curves must have a length. */
export function curveContract<C extends Curve>(
  name: string,
  curves: fc.Arbitrary<C>,
  options: ContractOptions<C> = {},
) {
  shapeContract(name, curves, options);
  const check = checker(curves, options);
  describe(`${name}, as a curve`, () => {
    check("pointAt(0) and pointAt(1) are the ends", (curve) => {
      expect(curve.pointAt(0)).toEqual(curve.start);
      expect(curve.pointAt(1)).toEqual(curve.end);
      const near = 1e-6 * curve.length() + 1e-7;
      expect(curve.reference.distance(curve.pointAt(1e-9), curve.start)).toBeLessThan(near);
      expect(curve.reference.distance(curve.pointAt(1 - 1e-9), curve.end)).toBeLessThan(near);
      if (isSurface(curve)) expect(curve.end).toEqual(curve.start);
      for (const t of [-0.1, 1.1, NaN]) expect(() => curve.pointAt(t)).toThrow(/\bt must/);
    });

    check("tangents agree with finite differences", (curve, s) => {
      const [t, h] = [0.001 + 0.998 * s, 2e-5];
      if (curve.path.breaks().some((corner) => Math.abs(corner - t) <= h)) return;
      const [behind, ahead] = [t - h, t + h].map((u) => curve.reference.inverse(curve.pointAt(t), curve.pointAt(u)));
      const tangent = (curve.tangentAt(t) * Math.PI) / 180;
      const along = ({ distance, startAzimuth }: typeof ahead, turn: number) =>
        distance * Math.sin((startAzimuth * Math.PI) / 180 + tangent + turn);
      const [forward, sideways] = [0, Math.PI / 2].map((turn) => along(ahead, turn) - along(behind, turn));
      expect(Math.abs(sideways)).toBeLessThanOrEqual(1e-3 * forward + noiseOf(curve, curve.length()));
    });

    check("lengths add up", (curve, s, t) => {
      const [low, high, total] = [Math.min(s, t), Math.max(s, t), curve.length()];
      const slack = 1e-9 * total + noiseOf(curve, total);
      expect(Math.abs(curve.length(0, low) + curve.length(low, high) + curve.length(high) - total)).toBeLessThan(slack);
      if (low < high) expect(Math.abs(curve.length(low, high) + curve.length(high, low) - total)).toBeLessThan(slack);
      const cuts = [
        ...steps(300).map((u) => low + (high - low) * u),
        ...curve.path.breaks().filter((u) => u > low && u < high),
      ];
      const points = cuts.sort((a, b) => a - b).map((u) => curve.pointAt(Math.min(1, u)));
      const walked = points.reduce((sum, p, i) => sum + (i && curve.reference.distance(points[i - 1], p)), 0);
      expect(walked).toBeLessThan(curve.length(low, high) + 300 * slack);
      expect(walked).toBeGreaterThan(0.998 * curve.length(low, high) - slack);
    });

    check("bounds contain the curve and touch it", (curve) => {
      const { bounds, reference } = curve;
      const tolerance = 1e-5 * curve.length();
      const noise = noiseOf(curve, curve.length());
      const points = [...curve.linearize(tolerance), ...steps(50).map((t) => curve.pointAt(t))];
      const half = bounds.width / 2;
      const east = (p: Point) => reference.deltaX(bounds.center.x, p.x);
      const insets = [
        (p: Point) => (half + east(p)) * reference.scaleX(p.y),
        (p: Point) => (half - east(p)) * reference.scaleX(p.y),
        (p: Point) => (p.y - bounds.minY) * reference.scaleY(p.y),
        (p: Point) => (bounds.maxY - p.y) * reference.scaleY(p.y),
      ].map((inset) => points.reduce((least, p) => Math.min(least, inset(p)), Infinity));
      const holds = (y: number) => reference.geographic && isSurface(curve) && curve.contains2D({ x: 0, y });
      const free = [0, 1].map(() => reference.geographic && bounds.width === 360).concat(holds(-90), holds(90));
      insets.forEach((inset, side) => {
        expect(inset).toBeGreaterThanOrEqual(-noise);
        if (!free[side]) expect(inset).toBeLessThanOrEqual(1.1 * tolerance + noise);
      });
      if (holds(90)) expect(bounds.maxY).toBe(90);
      if (holds(-90)) expect(bounds.minY).toBe(-90);
      expect(points.every(({ z = 0 }) => z >= bounds.minZ - 1e-9 && z <= bounds.maxZ + 1e-9)).toBe(true);
    });

    check("linearize stays within the tolerance", (curve, s, t) => {
      const tolerance = curve.length() * 10 ** (-1.5 - 3.5 * s);
      const points = checkLinearization(curve, tolerance, t);
      expect(() => curve.linearize(tolerance, points.length - 1)).toThrow(/maxPoints/);
      expect(curve.linearize(tolerance, points.length)).toHaveLength(points.length);
      const { radius, sweep } = curve.plain as { radius?: number; sweep?: number };
      if (!radius || !sweep) return;
      const needed = Math.ceil((Math.abs(sweep) * Math.PI) / 360 / Math.acos(Math.max(-1, 1 - tolerance / radius))) + 1;
      // A short arc beside a pole bends in longitude and latitude far more than its own circle does.
      if (Math.abs(sweep) === 360 || !curve.reference.geographic || curve.bounds.width < Math.abs(sweep) / 2) {
        expect(points.length).toBeLessThanOrEqual(2 * needed);
      }
    });

    check("it contains its own points, and the closest point is the closest", (curve, s, t) => {
      const { reference } = curve;
      const [own, slack] = [curve.pointAt(t), 1e-9 * curve.length() + 10 * noiseOf(curve, curve.length())];
      expect(curve.contains2D(own) && curve.contains3D(own)).toBe(true);
      expect(curve.contains3D({ ...own, z: curve.bounds.maxZ + 1 })).toBe(false);
      expect(curve.closestPoint(own).distance).toBeLessThan(slack);
      const p = reference.direct(own, 3600 * s, (curve.length() * s) / 5);
      const { point, distance, t: at } = curve.closestPoint(p);
      expect(reference.distance(point, curve.pointAt(at))).toBeLessThan(slack);
      expect(Math.abs(reference.distance(p, point) - distance)).toBeLessThan(slack);
      expect(distance).toBeLessThan(
        Math.min(...steps(100).map((u) => reference.distance(p, curve.pointAt(u)))) + slack,
      );
      if (!isSurface(curve) && distance > 1000 * slack) expect(curve.contains2D(p)).toBe(false);
    });

    check("reversed and subCurve run along it", (curve, s, t) => {
      const { reference } = curve;
      const slack = 1e-6 * curve.length() + 100 * noiseOf(curve, curve.length());
      for (const [part, from, to] of [
        [curve.reversed(), 1, 0],
        [curve.subCurve(s, t), s, t],
      ] as const) {
        expect(reference.distance(part.start, curve.pointAt(from))).toBeLessThan(slack);
        expect(reference.distance(part.end, curve.pointAt(to))).toBeLessThan(slack);
        expect(Math.abs(part.length() - curve.length(Math.min(from, to), Math.max(from, to)))).toBeLessThan(slack);
        expect(part.closestPoint(curve.pointAt(0.7 * from + 0.3 * to)).distance).toBeLessThan(slack);
      }
      if (isSurface(curve)) expect((curve.reversed() as typeof curve).orientation).not.toBe(curve.orientation);
    });

    check("crossings are those of a fine line along it", (curve, s, t) => {
      const { reference } = curve;
      const reach = Math.min(curve.length() / 4, 2e6);
      const through = curve.pointAt(0.01 + 0.98 * t);
      const azimuth = 90 - curve.tangentAt(0.01 + 0.98 * t) + 30 + 120 * s;
      const [a, b] = [-reach, 0.9 * reach].map((distance) => reference.direct(through, azimuth, distance));
      const line = reference.inverse(a, b);
      const offsets = ringRound(curve, a, 1e-6 * curve.length()).map(({ distance, startAzimuth }) => {
        const angle = ((startAzimuth - line.startAzimuth) * Math.PI) / 180;
        return { along: distance * Math.cos(angle), aside: distance * Math.sin(angle) };
      });
      const places = offsets.slice(1).flatMap((to, i) => {
        const from = offsets[i];
        return from.aside > 0 === to.aside > 0
          ? []
          : from.along + ((to.along - from.along) * from.aside) / (from.aside - to.aside);
      });
      if (places.some((along) => Math.min(Math.abs(along), Math.abs(along - line.distance)) < 1e-3 * reach)) return;
      expect(curve.crossings(a, b)).toBe(places.filter((along) => along > 0 && along < line.distance).length);
    });

    check("if closed, it contains what it winds round an odd number of times", (curve, s, t) => {
      if (!isSurface(curve)) return;
      const { reference } = curve;
      const poles = reference.geographic && curve.bounds.width > 90 ? [{ x: 0, y: curve.start.y < 0 ? -90 : 90 }] : [];
      const beside = reference.direct(curve.pointAt(t), 3600 * s, (curve.length() * s) / 20);
      for (const p of [beside, curve.focus, ...poles]) {
        if (curve.closestPoint(p).distance < 1e-3 * curve.length()) continue;
        const ring = ringRound(curve, p, 4e-6 * curve.length());
        const turned = ring.reduce(
          (sum, to, i) => sum + (i && ((to.startAzimuth - ring[i - 1].startAzimuth + 540) % 360) - 180),
          0,
        );
        expect(curve.contains2D(p)).toBe(Math.round(turned / 360) % 2 !== 0);
      }
    });
  });
}
