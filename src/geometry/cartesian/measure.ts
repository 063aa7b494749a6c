import { azimuthOf, positiveDegrees, RADIANS, signedDegrees as withinHalfTurn } from "../angles.js";
import { isPoint, type Point } from "../point.js";
import { check, NUMBER, POINT, POINTS } from "./figures.js";

/**
 * The square of the distance in x and y.
 * @param a - The first point.
 * @param b - The second point.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function squaredDistance2D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("squaredDistance2D", POINT, { a, b });
  return (b.x - a.x) ** 2 + (b.y - a.y) ** 2;
}

/**
 * The square of the distance in space. A missing z is 0.
 * @param a - The first point.
 * @param b - The second point.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function squaredDistance3D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("squaredDistance3D", POINT, { a, b });
  return squaredDistance2D(a, b) + ((b.z ?? 0) - (a.z ?? 0)) ** 2;
}

/**
 * The distance in x and y.
 * @param a - The first point.
 * @param b - The second point.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 * @example
 * ```ts
 * import { cartesian } from "aerogml/geometry";
 *
 * console.log(cartesian.distance2D({ x: 0, y: 0 }, { x: 3, y: 4 })); // 5
 * ```
 */
export function distance2D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("distance2D", POINT, { a, b });
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/**
 * The distance in space. A missing z is 0.
 * @param a - The first point.
 * @param b - The second point.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function distance3D(a: Point, b: Point): number {
  if (!isPoint(a) || !isPoint(b)) check("distance3D", POINT, { a, b });
  return Math.hypot(b.x - a.x, b.y - a.y, (b.z ?? 0) - (a.z ?? 0));
}

/**
 * The same direction in (-180, 180] degrees.
 * @param degrees - Any angle.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
function signedDegrees(degrees: number): number {
  check("normalizeAngle", NUMBER, { degrees });
  return withinHalfTurn(degrees);
}

/**
 * The direction in degrees anticlockwise from east, in (-180, 180]; 0 for equal points.
 * @param from - Where it starts.
 * @param to - Where the direction leads.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function forwardAngle(from: Point, to: Point): number {
  if (!isPoint(from) || !isPoint(to)) check("forwardAngle", POINT, { from, to });
  return withinHalfTurn(Math.atan2(to.y - from.y + 0, to.x - from.x + 0) / RADIANS);
}

/**
 * The direction in degrees clockwise from north, in [0, 360); 0 for equal points.
 * @param from - Where it starts.
 * @param to - Where the direction leads.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function forwardAzimuth(from: Point, to: Point): number {
  if (!isPoint(from) || !isPoint(to)) check("forwardAzimuth", POINT, { from, to });
  return positiveDegrees(azimuthOf(to.x - from.x, to.y - from.y));
}

/**
 * The area of a ring, closed or not: positive if it runs anticlockwise, 0 for fewer than three points.
 * @param ring - Its points in order.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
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

/**
 * Whether ab and cd have the same or opposite directions, within `tolerance` degrees. Zero length is parallel to
 * all.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param c - The start of cd.
 * @param d - Its end.
 * @param tolerance - In degrees.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function parallel(a: Point, b: Point, c: Point, d: Point, tolerance = 1e-10): boolean {
  check("parallel", POINT, { a, b, c, d });
  check("parallel", NUMBER, { tolerance });
  const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const dot = (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y);
  return Math.atan2(Math.abs(cross), Math.abs(dot)) <= tolerance * RADIANS;
}

export { signedDegrees as normalizeAngle };
