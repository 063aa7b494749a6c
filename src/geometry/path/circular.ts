import { positiveDegrees, RADIANS } from "../angles.js";
import { invalid } from "../arguments.js";
import { heightBetween, point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { ChainPath } from "./compound.js";
import { edgePath } from "./edge.js";
import type { Path } from "./path.js";
import { arrivalSample, type Sample } from "./sample.js";
import { SmoothPath } from "./smooth.js";

/** An arc as seen from its centre. An infinite radius stands for a line, with its middle as the centre. */
export interface ArcGeometry {
  readonly center: Point;
  readonly radius: number;
  readonly startAzimuth: number;
  /** Degrees clockwise. */
  readonly sweep: number;
}

/** The points at a geodesic distance from a centre. Given ends are kept, and the height runs evenly between them. */
export function arcPath(reference: Reference, arc: ArcGeometry, start?: Point, end?: Point): Path {
  const { center, radius, startAzimuth, sweep } = arc;
  const sample = (t: number): Sample => {
    const arrival = reference.direct(center, startAzimuth + ((sweep * t) % 360), radius);
    const z = start && end ? heightBetween(start, end, t) : center.z;
    return arrivalSample(arrival, z, 0, arrival.reducedLength * sweep * RADIANS);
  };
  const length = reference.geographic ? undefined : Math.abs(radius * sweep * RADIANS);
  return new SmoothPath(reference, {
    sample,
    steps: Math.max(2, Math.ceil(Math.abs(sweep) / 22.5)),
    start,
    end,
    length,
  });
}

/** The arc, or the line, that passes all of `points` in order and keeps each. */
export function arcPathThrough(reference: Reference, arc: ArcGeometry, points: readonly Point[]): Path {
  if (arc.radius === Infinity || arc.radius === 0) {
    return new ChainPath(
      reference,
      points.slice(1).map((to, i) => edgePath(reference, points[i], to, "geodesic")),
    );
  }
  const turned = (p: Point): number =>
    positiveDegrees(Math.sign(arc.sweep) * (reference.inverse(arc.center, p).startAzimuth - arc.startAzimuth));
  const knots = [0, ...points.slice(1, -1).map((p) => Math.min(1, turned(p) / Math.abs(arc.sweep))), 1];
  const parts = points.slice(1).map((to, i) => {
    const [startAzimuth, sweep] = [arc.startAzimuth + arc.sweep * knots[i], arc.sweep * (knots[i + 1] - knots[i])];
    return arcPath(reference, { ...arc, startAzimuth, sweep }, points[i], to);
  });
  return parts.length === 1 ? parts[0] : new ChainPath(reference, parts, knots);
}

/** `p` in lengths east and north of `origin`. On an ellipsoid this is stereographic, which keeps circles round. */
function flattened(reference: Reference, origin: Point, p: Point): Point {
  if (!reference.geographic) return { x: p.x - origin.x, y: p.y - origin.y };
  const { distance, startAzimuth } = reference.inverse(origin, p);
  const diameter = (2 * reference.reach) / Math.PI;
  const length = diameter * Math.tan(Math.min(distance / diameter, 1.57));
  return { x: length * Math.sin(startAzimuth * RADIANS), y: length * Math.cos(startAzimuth * RADIANS) };
}

/** Newton's method for the place that is equally far from three points. */
function equidistant(reference: Reference, guess: Point, points: readonly Point[]): Point {
  let best = { center: guess, miss: Infinity };
  for (let i = 0, center = guess; i < 30 && best.miss > 1e-8; i++) {
    const [a, b, c] = points.map((p) => {
      const { distance, startAzimuth } = reference.inverse(center, p);
      return { distance, x: Math.sin(startAzimuth * RADIANS), y: Math.cos(startAzimuth * RADIANS) };
    });
    const [first, second] = [a.distance - b.distance, c.distance - b.distance];
    const miss = Math.max(Math.abs(first), Math.abs(second));
    if (miss < best.miss) best = { center, miss };
    const determinant = (a.x - b.x) * (c.y - b.y) - (a.y - b.y) * (c.x - b.x);
    const east = (first * (c.y - b.y) - second * (a.y - b.y)) / determinant;
    const north = (second * (a.x - b.x) - first * (c.x - b.x)) / determinant;
    if (!Number.isFinite(east + north)) break;
    center = reference.direct(center, Math.atan2(east, north) / RADIANS, Math.hypot(east, north));
  }
  if (best.miss > 1e-4) throw invalid("the three points", "lie on no one circle that can be found");
  return best.center;
}

function halfway(reference: Reference, a: Point, b: Point): Point {
  return edgePath(reference, a, b, "geodesic").sample(0.5);
}

/**
 * The arc from `start` through `middle` to `end`. Points that are collinear, but for rounding, give a line.
 * If the ends are one point, it is the whole circle, anticlockwise, that has `middle` opposite.
 */
export function arcThrough(reference: Reference, start: Point, middle: Point, end: Point): ArcGeometry {
  const [a, b] = [flattened(reference, middle, start), flattened(reference, middle, end)];
  const [toStart, toEnd, chord] = [Math.hypot(a.x, a.y), Math.hypot(b.x, b.y), Math.hypot(a.x - b.x, a.y - b.y)];
  const size = Math.max(toStart, toEnd, chord);
  const rounding = reference.geographic ? 1e-7 + 1e-13 * size : 1e-8 * size + 1e-15 * Math.hypot(middle.x, middle.y);
  const around = ({ x, y }: Point, sweepFrom: (startAzimuth: number) => number, radius?: number): ArcGeometry => {
    const center = Object.freeze(point(x, y, heightBetween(start, end, 0.5)));
    const { distance, startAzimuth } = reference.inverse(center, start);
    return {
      center,
      radius: radius ?? distance,
      startAzimuth: positiveDegrees(startAzimuth),
      sweep: sweepFrom(startAzimuth),
    };
  };
  if (size <= rounding) return around(start, () => 0, 0);
  if (chord <= rounding) return around(halfway(reference, start, middle), () => -360);
  const cross = a.x * b.y - a.y * b.x;
  if (Math.abs(cross) <= rounding * size) return around(halfway(reference, start, end), () => 0, Infinity);
  const [aa, bb] = [a.x * a.x + a.y * a.y, b.x * b.x + b.y * b.y];
  const [east, north] = [(aa * b.y - bb * a.y) / (2 * cross), (bb * a.x - aa * b.x) / (2 * cross)];
  let center: Point = { x: middle.x + east, y: middle.y + north };
  if (reference.geographic) {
    const sphere = reference.reach / Math.PI;
    const guess = reference.direct(
      middle,
      Math.atan2(east, north) / RADIANS,
      sphere * Math.atan(Math.hypot(east, north) / sphere),
    );
    center = equidistant(reference, guess, [start, middle, end]);
  }
  const azimuthTo = (p: Point): number => reference.inverse(center, p).startAzimuth;
  return around(center, (from) => {
    const clockwise = positiveDegrees(azimuthTo(end) - from);
    return positiveDegrees(azimuthTo(middle) - from) < clockwise ? clockwise : clockwise - 360;
  });
}
