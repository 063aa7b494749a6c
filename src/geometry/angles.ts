import type { Point } from "./point.js";

/** Radians in one degree. */
export const RADIANS = Math.PI / 180;

/** The same direction in (-180, 180]. */
export function signedDegrees(degrees: number): number {
  const rest = Math.abs(degrees) < 360 ? degrees : degrees % 360;
  return rest > 180 ? rest - 360 : rest <= -180 ? rest + 360 : rest + 0;
}

/** The same direction in [0, 360). */
export function positiveDegrees(degrees: number): number {
  const rest = degrees % 360;
  return rest < 0 ? (rest + 360) % 360 : rest + 0;
}

/** The sine of an angle in degrees, exact at multiples of 90. */
export function sinDegrees(degrees: number): number {
  const angle = signedDegrees(degrees);
  return Math.sin((angle > 90 ? 180 - angle : angle < -90 ? -180 - angle : angle) * RADIANS);
}

/** The cosine of an angle in degrees, exact at multiples of 90. */
export function cosDegrees(degrees: number): number {
  return Math.sin((90 - Math.abs(signedDegrees(degrees))) * RADIANS);
}

/** The azimuth of a vector, in [-180, 180]; 0 for the zero vector. */
export function azimuthOf(east: number, north: number): number {
  return Math.atan2(east + 0, north + 0) / RADIANS;
}

/** The unit vector at an angle in degrees from east; exact at multiples of 90. */
export function unitVector(degrees: number): Point {
  return { x: cosDegrees(degrees), y: sinDegrees(degrees) };
}
