import { azimuthOf, cosDegrees, sinDegrees } from "../angles.js";
import type { Point } from "../point.js";
import type { Arrival, Reference } from "../reference/reference.js";

/** A point of a curve with its velocity, in metres (or the plane's units) for each unit of t. */
export interface Sample extends Point {
  readonly east: number;
  readonly north: number;
  /** The rate of z. Bounds need it only where z has an extreme between two vertices. */
  readonly up?: number;
}

/** The size of a sample's velocity. */
export function speedOf(sample: Sample): number {
  return Math.sqrt(sample.east * sample.east + sample.north * sample.north);
}

/** The velocity of `sample` at the place `p`, after the parameter has been stretched by `rate`. */
export function rescaled(p: Point, sample: Sample, rate: number): Sample {
  const up = sample.up === undefined ? undefined : sample.up * rate;
  return { x: p.x, y: p.y, z: p.z, east: sample.east * rate, north: sample.north * rate, up };
}

/** The sample of a curve that is drawn in x and y themselves, from their derivatives. */
export function coordinateSample(reference: Reference, p: Point, dx: number, dy: number, dz?: number): Sample {
  const east = dx * reference.scaleX(p.y);
  return { x: reference.wrapX(p.x), y: p.y, z: p.z, east, north: dy * reference.scaleY(p.y), up: dz };
}

/** The sample at the end of a geodesic that grows at the speed `ahead` and swings to the right at the speed `aside`. */
export function arrivalSample(
  arrival: Arrival,
  z: number | undefined,
  ahead: number,
  aside: number,
  up?: number,
): Sample {
  const sin = sinDegrees(arrival.azimuth);
  const cos = cosDegrees(arrival.azimuth);
  return { x: arrival.x, y: arrival.y, z, east: ahead * sin + aside * cos, north: ahead * cos - aside * sin, up };
}

/**
 * The sample of a curve that is drawn in metres east and north of `origin`, and keeps its height.
 * On an ellipsoid each point keeps its distance and azimuth from the origin.
 */
export function localSample(
  reference: Reference,
  origin: Point,
  east: number,
  north: number,
  dEast: number,
  dNorth: number,
): Sample {
  const distance = Math.hypot(east, north);
  if (!reference.geographic || distance === 0) {
    return { x: origin.x + east, y: origin.y + north, z: origin.z, east: dEast, north: dNorth };
  }
  const arrival = reference.direct(origin, azimuthOf(east, north), distance);
  const turning = (north * dEast - east * dNorth) / (distance * distance);
  return arrivalSample(arrival, origin.z, (east * dEast + north * dNorth) / distance, turning * arrival.reducedLength);
}
