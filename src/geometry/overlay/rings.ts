import { invalid } from "../arguments.js";
import { signedArea } from "../cartesian/measure.js";
import { samePlace, type Point } from "../point.js";

/** The vertices of a ring, joined by edges that are straight in x and y. The last may repeat the first. */
export type Vertices = readonly Point[];

/** One polygon: its exterior, then its holes. */
export type Rings = readonly Vertices[];

/** Any number of polygons. */
export type MultiRings = readonly Rings[];

/** The ring without repeated points, and without a last point that repeats the first. */
export function corners(ring: Vertices): Point[] {
  const result: Point[] = [];
  for (let i = 0; i < ring.length; i++) if (i === 0 || !samePlace(ring[i], ring[i - 1])) result.push(ring[i]);
  if (result.length > 1 && samePlace(result[0], result[result.length - 1])) result.pop();
  return result;
}

/** The ring with its first point repeated at its end. */
export function closed(ring: Vertices): Point[] {
  return [...ring, ring[0]];
}

/** The rings of a valid polygon, open, each with the polygon's inside on its left. */
export function insideOnLeft(rings: Rings): Point[][] {
  return rings.map(corners).map((ring, i) => (signedArea(ring) > 0 === (i === 0) ? ring : turnedRound(ring)));
}

/** An open ring run the other way from the same first point. */
function turnedRound(ring: Vertices): Point[] {
  return ring.map((_, i) => ring[i === 0 ? 0 : ring.length - i]);
}

/** The first vertex whose x or y is NaN or infinite. */
export function firstNotFinite(polygons: MultiRings): Point | undefined {
  for (const rings of polygons) {
    for (const ring of rings) for (const point of ring) if (!Number.isFinite(point.x + point.y)) return point;
  }
  return undefined;
}

/** Refuses coordinates that no overlay can work on. */
export function requireFinite(polygons: MultiRings): void {
  const point = firstNotFinite(polygons);
  if (point) throw invalid("each point", "must be finite", `(${point.x}, ${point.y})`);
}
