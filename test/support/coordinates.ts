import { expect } from "vitest";
import { signedArea } from "../../src/geometry/cartesian/measure.js";
import type { MultiRings } from "../../src/geometry/index.js";
import type { Point } from "../../src/geometry/point.js";

/** Points from text such as "0 0, 4 0, 4 4 10". */
export function points(text: string): Point[] {
  return text.split(",").map((position) => {
    const [x, y, z] = position.trim().split(" ").map(Number);
    return z === undefined ? { x, y } : { x, y, z };
  });
}

/** Polygons from text: "|" stands between polygons, and ";" between rings. */
export function polygons(text: string): Point[][][] {
  return text.split("|").map((polygon) => polygon.split(";").map(points));
}

export function box(west: number, south: number, east: number, north: number): Point[] {
  return points(`${west} ${south}, ${east} ${south}, ${east} ${north}, ${west} ${north}`);
}

/** The sum of the signed areas: the true area only if exteriors run anticlockwise and holes clockwise. */
export function planarArea(multi: MultiRings): number {
  return multi.flat().reduce((sum, ring) => sum + signedArea(ring), 0);
}

/** A ring along a parallel, eastwards from `from`, with longitudes in [-180, 180). */
export function parallel(y: number, from = -175): Point[] {
  return Array.from({ length: 12 }, (_, i) => ({ x: ((from + 30 * i + 180) % 360) - 180, y }));
}

/** Matches a point to so many decimals. */
export function near({ x, y, z }: Point, digits = 9) {
  return {
    x: expect.closeTo(x, digits),
    y: expect.closeTo(y, digits),
    ...(z === undefined ? {} : { z: expect.closeTo(z, digits) }),
  };
}
