import { signedDegrees } from "../angles.js";
import { ChainPath } from "../path/compound.js";
import { mix } from "../path/numerics.js";
import type { Path } from "../path/path.js";
import { coordinateSample, type Sample } from "../path/sample.js";
import { SmoothPath } from "../path/smooth.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { deBoor, type SplineData } from "./de-boor.js";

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
