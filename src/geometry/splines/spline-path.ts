import { signedDegrees } from "../angles.js";
import { ChainPath } from "../path/compound.js";
import { mix } from "../path/numerics.js";
import type { Path } from "../path/path.js";
import { coordinateSample, type Sample } from "../path/sample.js";
import { SmoothPath } from "../path/smooth.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";

/** A B-spline. Its polynomials are in x and y themselves, as GML defines them, also where those are degrees. */
export interface Spline {
  readonly degree: number;
  /** Each knot as often as it counts. */
  readonly knots: readonly number[];
  /** The control points, as `offsetsFromFirst` gives them. */
  readonly offsets: readonly Point[];
  readonly weights?: readonly number[];
  /** The given points among the control points, by their index there. */
  readonly given: readonly (Point | undefined)[];
}

/** Each point less the first in x and y, with every step taken the short way round. */
export function offsetsFromFirst(reference: Reference, points: readonly Point[]): Point[] {
  let x = 0;
  return points.map((p, i) => {
    if (i > 0) x += reference.deltaX(points[i - 1].x, p.x);
    return point(x, p.y - points[0].y, p.z);
  });
}

/** The path of a spline that starts from `origin`. Its t is in proportion to the knots' values. */
export function splinePath(reference: Reference, origin: Point, spline: Spline): Path {
  const { degree, knots, offsets, weights, given } = spline;
  const hasHeights = offsets.some(({ z }) => z !== undefined);
  const controls = offsets.flatMap(({ x, y, z = 0 }, i) => [x, y, z, 1].map((value) => value * (weights?.[i] ?? 1)));
  const data: SplineData = { degree, knots, controls };
  const exact = (index: number): Point | undefined => {
    const p = given[index];
    return p && hasHeights ? point(p.x, p.y, p.z ?? 0) : p;
  };
  const [first, last] = [knots[degree], knots[offsets.length]];
  const parts: Path[] = [];
  const shares = [0];
  for (let span = degree; span < offsets.length; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    if (from === to) continue;
    const sample = (t: number): Sample => {
      const { x, y, z, dx, dy, dz } = deBoor(data, span, mix(from, to, t));
      const place = point(origin.x + x, origin.y + y, hasHeights ? z : undefined);
      return sampleOverPole(reference, place, dx * (to - from), dy * (to - from), dz * (to - from));
    };
    const start = parts.at(-1)?.end ?? (knots[span - degree + 1] === from ? exact(span - degree) : undefined);
    const end = knots[span + degree] === to ? exact(span) : undefined;
    parts.push(new SmoothPath(reference, { sample, steps: 4 * degree + stepsRoundGlobe(span), start, end }));
    shares.push((to - first) / (last - first));
  }
  function stepsRoundGlobe(span: number): number {
    const widest = Math.max(...offsets.slice(span - degree, span).map(({ x }) => Math.abs(x - offsets[span].x)));
    return reference.geographic ? Math.floor((degree * widest) / 30) : 0;
  }
  return new ChainPath(reference, parts, shares);
}

/** A curve that swings past a pole comes down on the other side. */
function sampleOverPole(reference: Reference, place: Point, dx: number, dy: number, dz: number): Sample {
  if (!reference.geographic || Math.abs(place.y) <= 90) return coordinateSample(reference, place, dx, dy, dz);
  const y = signedDegrees(place.y);
  if (Math.abs(y) <= 90) return coordinateSample(reference, { ...place, y }, dx, dy, dz);
  return coordinateSample(reference, { ...place, x: place.x + 180, y: Math.sign(y) * 180 - y }, dx, -dy, dz);
}

/** A position in coordinates, and its derivative. */
export interface SplineValue {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly dx: number;
  readonly dy: number;
  readonly dz: number;
}

/** A rational B-spline in plain numbers. */
export interface SplineData {
  readonly degree: number;
  readonly knots: readonly number[];
  /** For each control point x·w, y·w, z·w and its weight w. */
  readonly controls: readonly number[];
}

/** The spline at `u`, which lies from `knots[span]` to the next knot, by de Boor's algorithm. */
function deBoor({ degree, knots, controls }: SplineData, span: number, u: number): SplineValue {
  const work = controls.slice(4 * (span - degree), 4 * (span + 1));
  const slope = [0, 0, 0, 0];
  for (let round = 1; round <= degree; round++) {
    for (let j = degree; j >= round; j--) {
      const from = knots[span - degree + j];
      const width = knots[span + 1 + j - round] - from;
      const share = (u - from) / width;
      for (let k = 0, at = 4 * j; k < 4; k++, at++) {
        const rise = work[at] - work[at - 4];
        slope[k] = (degree * rise) / width;
        work[at] = work[at - 4] + share * rise;
      }
    }
  }
  const weight = work[4 * degree + 3];
  const [x, y, z] = [0, 1, 2].map((k) => work[4 * degree + k] / weight);
  const rate = (k: number, value: number): number => (slope[k] - value * slope[3]) / weight;
  return { x, y, z, dx: rate(0, x), dy: rate(1, y), dz: rate(2, z) };
}
