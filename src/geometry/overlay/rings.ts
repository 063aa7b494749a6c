import { RADIANS } from "../angles.js";
import { invalid } from "../arguments.js";
import { signedArea } from "../cartesian/measure.js";
import { samePlace, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";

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
function firstNotFinite(polygons: MultiRings): Point | undefined {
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

/** A difference of longitudes, the short way. */
export function shortWay(degrees: number): number {
  return Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360);
}

/** The point with its longitude in [-180, 180]. */
export function withinRange(point: Point): Point {
  return Math.abs(point.x) <= 180 ? point : { ...point, x: shortWay(point.x) };
}

/** The ring with longitudes that go on past ±180, so that no edge but the closing one jumps. */
function unwrapped(ring: Vertices): Point[] {
  let x = ring[0].x;
  return ring.map((point, i) => ({ x: (x += i === 0 ? 0 : shortWay(point.x - ring[i - 1].x)), y: point.y }));
}

/** How often a ring goes round the poles' axis: negative if westwards. */
export function turnsEast(ring: Vertices): number {
  return Math.round(ring.reduce((sum, { x }, i) => sum + shortWay(ring[(i + 1) % ring.length].x - x), 0) / 360);
}

/** Whether the ring's smaller side holds the north pole: the side without it is then more than half of a sphere. */
export function isNorthPoleInside(ring: Vertices): boolean {
  let area = 0;
  ring.forEach((a, i) => {
    const b = ring[(i + 1) % ring.length];
    const half = ((b.y - a.y) / 2) * RADIANS;
    const meanSine = Math.sin(a.y * RADIANS + half) * (half === 0 ? 1 : Math.sin(half) / half);
    area += shortWay(b.x - a.x) * (1 + meanSine);
  });
  return Math.abs(area) > 360;
}

/** Whether a simple ring runs anticlockwise round its smaller side. */
export function hasSmallerSideOnLeft(ring: Vertices): boolean {
  const turns = turnsEast(ring);
  const hasNorthPoleOnLeft = turns === 0 ? signedArea(unwrapped(ring)) < 0 : turns > 0;
  return hasNorthPoleOnLeft === isNorthPoleInside(ring);
}

/**
 * An edge from -180 to 180 has no length, except where the ring comes to it along the antimeridian and goes back the
 * same way, as round a box of the whole world. There it is a full parallel, and gets vertices that say so.
 */
export function withFullParallels(ring: Vertices): Vertices {
  if (!ring.some(({ x }) => x === 180)) return ring;
  const at = (i: number): Point => ring[(i + ring.length) % ring.length];
  return ring.flatMap((a, i) => {
    const [before, b, after] = [at(i - 1), at(i + 1), at(i + 2)];
    if (Math.abs(b.x - a.x) !== 360 || a.y !== b.y || before.x !== a.x || after.x !== b.x) return a;
    return (before.y - a.y) * (after.y - b.y) > 0 ? [a, { ...a, x: a.x / 3 }, { ...a, x: b.x / 3 }] : a;
  });
}

/** Drops pieces and holes thinner than the tolerance, unless the operands have such rings themselves. */
export function withoutSlivers(
  polygons: Point[][][],
  operands: MultiRings[],
  reference: Reference,
  tolerance: number,
): Point[][][] {
  const isThin = (ring: Vertices): boolean => meanWidth(ring, reference) < tolerance;
  const kept = polygons.filter(([exterior]) => !isThin(exterior)).map((rings) => rings.filter((ring) => !isThin(ring)));
  const loses = kept.flat().length < polygons.flat().length;
  return loses && operands.flat(2).some((ring) => ring.length >= 3 && isThin(ring)) ? polygons : kept;
}

/** Twice the area over the perimeter. On an ellipsoid it is close for the thin rings that matter. */
export function meanWidth(ring: Vertices, reference: Reference): number {
  if (reference.geographic && turnsEast(ring) !== 0) return Infinity;
  const flat = reference.geographic ? unwrapped(ring) : ring;
  const y = flat.reduce((sum, point) => sum + point.y, 0) / flat.length;
  const [scaleX, scaleY] = [reference.scaleX(y), reference.scaleY(y)];
  let perimeter = 0;
  flat.forEach((a, i) => {
    const b = flat[(i + 1) % flat.length];
    perimeter += Math.sqrt(((b.x - a.x) * scaleX) ** 2 + ((b.y - a.y) * scaleY) ** 2);
  });
  return (2 * Math.abs(signedArea(flat)) * scaleX * scaleY) / perimeter;
}
