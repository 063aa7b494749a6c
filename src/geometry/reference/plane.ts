import { azimuthOf, cosDegrees, sinDegrees } from "../angles.js";
import type { Point } from "../point.js";
import type { Arrival, Reference } from "./reference.js";

function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function direct(from: Point, azimuth: number, length: number): Arrival {
  const x = from.x + length * sinDegrees(azimuth);
  return { x, y: from.y + length * cosDegrees(azimuth), azimuth, reducedLength: length, geodesicScale: 1 };
}

/** The Cartesian plane. North is the direction of y, and geodesics and rhumb lines are straight. */
export const PLANE: Reference = {
  name: "PLANE",
  geographic: false,
  totalArea: Infinity,
  reach: Infinity,
  equals: (other) => !other.geographic,
  distance,
  inverse(from, to) {
    const azimuth = azimuthOf(to.x - from.x, to.y - from.y);
    const length = distance(from, to);
    return { distance: length, startAzimuth: azimuth, endAzimuth: azimuth, reducedLength: length };
  },
  direct,
  geodesic: (from, azimuth) => (length) => direct(from, azimuth, length),
  rhumbInverse: (from, to) => ({ distance: distance(from, to), azimuth: azimuthOf(to.x - from.x, to.y - from.y) }),
  rhumbDirect(from, azimuth, length) {
    const { x, y } = direct(from, azimuth, length);
    return { x, y };
  },
  chord: distance,
  scaleX: () => 1,
  scaleY: () => 1,
  band: (fromY, toY) => toY - fromY,
  areaUnder: (from, to) => ((to.x - from.x) * (from.y + to.y)) / 2,
  wrapX: (x) => x,
  deltaX: (fromX, toX) => toX - fromX,
};
