import { point, type Point } from "./point.js";
import type { FlatPoints } from "./shape.js";

/** One polygon in flat arrays: its exterior, then its holes. A ring's last point may repeat its first. */
export type FlatPolygon = readonly FlatPoints[];

/** Points in one array, which has heights if any of them has. */
export function flatten(points: readonly Point[]): FlatPoints {
  const dimension = points.some(({ z }) => z !== undefined) ? 3 : 2;
  const coordinates = new Float64Array(points.length * dimension);
  for (let i = 0, at = 0; i < points.length; i++, at += dimension) {
    coordinates[at] = points[i].x;
    coordinates[at + 1] = points[i].y;
    if (dimension === 3) coordinates[at + 2] = points[i].z ?? 0;
  }
  return { coordinates, dimension };
}

/** Flat points as objects. */
export function unflatten({ coordinates, dimension }: { coordinates: ArrayLike<number>; dimension: 2 | 3 }): Point[] {
  const points: Point[] = [];
  for (let i = 0; i < coordinates.length; i += dimension) {
    points.push(point(coordinates[i], coordinates[i + 1], dimension === 3 ? coordinates[i + 2] : undefined));
  }
  return points;
}

/** The area of a ring, closed or not: positive if it runs anticlockwise. */
export function signedAreaFlat({ coordinates: c, dimension }: FlatPoints): number {
  let twice = 0;
  for (let b = 2 * dimension, a = b - dimension; b < c.length; a = b, b += dimension) {
    twice += (c[a] - c[0]) * (c[b + 1] - c[1]) - (c[b] - c[0]) * (c[a + 1] - c[1]);
  }
  return twice / 2;
}

/** Whether a longitude is out of range, or an edge crosses the antimeridian. */
export function leavesMap({ coordinates: c, dimension }: FlatPoints): boolean {
  for (let i = 0; i < c.length; i += dimension) {
    if (Math.abs(c[i]) > 180 || (i > 0 && Math.abs(c[i] - c[i - dimension]) > 180)) return true;
  }
  return false;
}
