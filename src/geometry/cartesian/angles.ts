import { cosDegrees, positiveDegrees, sinDegrees } from "../angles.js";
import type { Point } from "../point.js";

/** Whether an angle is met on the way from `start` through the signed `sweep`, ends included. All in degrees. */
export function angleInSweep(angle: number, start: number, sweep: number): boolean {
  return positiveDegrees(sweep < 0 ? start - angle : angle - start) <= Math.abs(sweep);
}

/** The unit vector at an angle in degrees from east; exact at multiples of 90. */
export function unitVector(degrees: number): Point {
  return { x: cosDegrees(degrees), y: sinDegrees(degrees) };
}
