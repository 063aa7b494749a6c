import { orient2d } from "robust-predicates";
import { azimuthOf, positiveDegrees, RADIANS, signedDegrees } from "../angles.js";
import { isPoint, type Point } from "../point.js";
import { check, NUMBER, POINT, POINTS } from "./figures.js";

/** The square of the distance in x and y. */
export function squaredDistance2D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("squaredDistance2D", POINT, { a, b });
  return (b.x - a.x) ** 2 + (b.y - a.y) ** 2;
}

/** The square of the distance in space. A missing z is 0. */
export function squaredDistance3D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("squaredDistance3D", POINT, { a, b });
  return squaredDistance2D(a, b) + ((b.z ?? 0) - (a.z ?? 0)) ** 2;
}

/** The distance in x and y. */
export function distance2D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("distance2D", POINT, { a, b });
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** The distance in space. A missing z is 0. */
export function distance3D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("distance3D", POINT, { a, b });
  return Math.hypot(b.x - a.x, b.y - a.y, (b.z ?? 0) - (a.z ?? 0));
}

/** The same direction in (-180, 180] degrees. */
export function normalizeAngle(degrees: number): number {
  check("normalizeAngle", NUMBER, { degrees });
  return signedDegrees(degrees);
}

/** The direction in degrees anticlockwise from east, in (-180, 180]; 0 for equal points. */
export function forwardAngle(from: Point, to: Point): number {
  if (!isPoint(from) || !isPoint(to)) check("forwardAngle", POINT, { from, to });
  return signedDegrees(Math.atan2(to.y - from.y + 0, to.x - from.x + 0) / RADIANS);
}

/** The direction in degrees clockwise from north, in [0, 360); 0 for equal points. */
export function forwardAzimuth(from: Point, to: Point): number {
  if (!isPoint(from) || !isPoint(to)) check("forwardAzimuth", POINT, { from, to });
  return positiveDegrees(azimuthOf(to.x - from.x, to.y - from.y));
}

/** The area of a ring, closed or not: positive if it runs anticlockwise, 0 for fewer than three points. */
export function signedArea(ring: readonly Point[]): number {
  check("signedArea", POINTS, { ring });
  let twice = 0;
  // Measured from the first point, so that large coordinates cost no digits.
  for (let i = 2; i < ring.length; i++) {
    const { x, y } = ring[0];
    twice += (ring[i - 1].x - x) * (ring[i].y - y) - (ring[i].x - x) * (ring[i - 1].y - y);
  }
  return twice / 2;
}

/** 1 if a, b, c turn anticlockwise, -1 if clockwise, 0 if they are on one line. Exact. */
export function orientation(a: Point, b: Point, c: Point): -1 | 0 | 1 {
  if (!isPoint(a) || !isPoint(b) || !isPoint(c)) check("orientation", POINT, { a, b, c });
  // The library's y axis points down.
  const determinant = orient2d(a.x, a.y, b.x, b.y, c.x, c.y);
  return determinant < 0 ? 1 : determinant > 0 ? -1 : 0;
}

/** Whether three points are on one line, as any two equal points are with a third. Exact. */
export function collinear(a: Point, b: Point, c: Point): boolean {
  if (!isPoint(a) || !isPoint(b) || !isPoint(c)) check("collinear", POINT, { a, b, c });
  return orientation(a, b, c) === 0;
}

/**
 * Whether ab and cd have the same or opposite directions, within `tolerance` degrees. Zero length is parallel to
 * all.
 */
export function parallel(a: Point, b: Point, c: Point, d: Point, tolerance = 1e-10): boolean {
  check("parallel", POINT, { a, b, c, d });
  check("parallel", NUMBER, { tolerance });
  const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const dot = (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y);
  return Math.atan2(Math.abs(cross), Math.abs(dot)) <= tolerance * RADIANS;
}
