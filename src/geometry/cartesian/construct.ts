import { unitVector } from "../angles.js";
import { mix } from "../path/numerics.js";
import type { Point } from "../point.js";
import { check, ELLIPSE, NUMBER, POINT, RINGS } from "./figures.js";
import type { EllipseFigure } from "./figures.js";
import { squaredDistance2D, squaredDistance3D } from "./measure.js";

/**
 * The point `distance` away at an azimuth in degrees clockwise from north, at the same height.
 * @param from - Where it starts.
 * @param distance - It may be negative.
 * @param azimuth - Degrees clockwise from north.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function pointAtAzimuth(from: Point, distance: number, azimuth: number): Point {
  check("pointAtAzimuth", POINT, { from });
  check("pointAtAzimuth", NUMBER, { distance, azimuth });
  const { x, y } = unitVector(90 - azimuth);
  const point = { x: from.x + distance * x, y: from.y + distance * y };
  return from.z === undefined ? point : { ...point, z: from.z };
}

/**
 * The point a fraction `t` of the way from a to b, exact at 0 and 1. It has a z if either has.
 * @param a - The first point.
 * @param b - The second point.
 * @param t - The fraction; outside [0, 1] it extrapolates.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function interpolate(a: Point, b: Point, t: number): Point {
  check("interpolate", POINT, { a, b });
  check("interpolate", NUMBER, { t });
  const point = { x: mix(a.x, b.x, t), y: mix(a.y, b.y, t) };
  return a.z === undefined && b.z === undefined ? point : { ...point, z: mix(a.z ?? 0, b.z ?? 0, t) };
}

/**
 * The point of the segment ab that is nearest in x and y; a if the segment has no length.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param point - The point to come near.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function closestPointOnSegment2D(a: Point, b: Point, point: Point): Point {
  check("closestPointOnSegment2D", POINT, { a, b, point });
  return project(a, b, dot2D(a, b, point), squaredDistance2D(a, b));
}

/**
 * The point of the segment ab that is nearest in space; a if the segment has no length.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param point - The point to come near.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function closestPointOnSegment3D(a: Point, b: Point, point: Point): Point {
  check("closestPointOnSegment3D", POINT, { a, b, point });
  const dotZ = ((b.z ?? 0) - (a.z ?? 0)) * ((point.z ?? 0) - (a.z ?? 0));
  return project(a, b, dot2D(a, b, point) + dotZ, squaredDistance3D(a, b));
}

function dot2D(a: Point, b: Point, point: Point): number {
  return (b.x - a.x) * (point.x - a.x) + (b.y - a.y) * (point.y - a.y);
}

function project(a: Point, b: Point, dot: number, squaredLength: number): Point {
  return interpolate(a, b, dot <= 0 ? 0 : dot >= squaredLength ? 1 : dot / squaredLength);
}

/**
 * How far the outline is from the centre at a polar angle from east. A flat ellipse reaches out only along its
 * axis.
 * @param ellipse - Its centre, semi-axes and rotation.
 * @param angle - Degrees anticlockwise from east.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function ellipseRadiusAt({ a, b, rotation }: EllipseFigure, angle: number): number;
export function ellipseRadiusAt(ellipse: EllipseFigure, angle: number): number {
  check("ellipseRadiusAt", ELLIPSE, { ellipse });
  check("ellipseRadiusAt", NUMBER, { angle });
  const { a, b, rotation } = ellipse;
  const { x, y } = unitVector(angle - rotation);
  if (y === 0) return a;
  if (x === 0) return b;
  return a === 0 || b === 0 ? 0 : (a * b) / Math.hypot(b * x, a * y);
}

/**
 * The point of the outline at a polar angle in degrees anticlockwise from east.
 * @param ellipse - Its centre, semi-axes and rotation.
 * @param angle - Degrees anticlockwise from east.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function pointOnEllipse(ellipse: EllipseFigure, angle: number): Point {
  check("pointOnEllipse", ELLIPSE, { ellipse });
  check("pointOnEllipse", NUMBER, { angle });
  return pointAtAzimuth(ellipse.center, ellipseRadiusAt(ellipse, angle), 90 - angle);
}

/**
 * A point strictly inside a polygon and outside its holes: the middle of the widest stretch of a level line near its
 * middle. A polygon with no area gives its first point, and one with no points `undefined`.
 * @param rings - The exterior and the holes, each closed or not.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function interiorPoint(rings: readonly (readonly Point[])[]): Point | undefined {
  check("interiorPoint", RINGS, { rings });
  const levels = Float64Array.from(rings.flat(), ({ y }) => y)
    .sort()
    .filter((y, i, all) => y !== all[i - 1]);
  const middle = (levels[0] + levels[levels.length - 1]) / 2;
  const first = Math.max(
    1,
    levels.findIndex((y) => y > middle),
  );
  // Between two levels the line meets no vertex. It finds nothing only in a gap between islands, or along a spike.
  for (let step = 0; step < levels.length - 1; step++) {
    const upper = 1 + ((first - 1 + step) % (levels.length - 1));
    const point = widestStretch(rings, (levels[upper - 1] + levels[upper]) / 2);
    if (point) return point;
  }
  return rings[0]?.[0];
}

function widestStretch(rings: readonly (readonly Point[])[], y: number): Point | undefined {
  const crossings: number[] = [];
  for (const ring of rings) {
    ring.forEach((a, i) => {
      const b = ring[(i + 1) % ring.length];
      const [low, high] = a.y < b.y ? [a, b] : [b, a];
      if (low.y <= y && y < high.y) crossings.push(low.x + ((y - low.y) / (high.y - low.y)) * (high.x - low.x));
    });
  }
  crossings.sort((a, b) => a - b);
  let best: Point | undefined;
  for (let i = 0, widest = 0; i + 1 < crossings.length; i += 2) {
    if (crossings[i + 1] - crossings[i] <= widest) continue;
    widest = crossings[i + 1] - crossings[i];
    best = { x: crossings[i] + widest / 2, y };
  }
  return best;
}
