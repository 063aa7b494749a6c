import { RADIANS } from "../angles.js";
import { signedArea } from "../cartesian/measure.js";
import type { Point } from "../point.js";
import type { Vertices } from "./rings.js";

/** A difference of longitudes, the short way. */
export function shortWay(degrees: number): number {
  return Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360);
}

/** The point with its longitude in [-180, 180]. */
export function withinRange(point: Point): Point {
  return Math.abs(point.x) <= 180 ? point : { ...point, x: shortWay(point.x) };
}

/** The ring with longitudes that go on past ±180, so that no edge but the closing one jumps. */
export function unwrapped(ring: Vertices): Point[] {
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
