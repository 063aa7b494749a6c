import { orient2d } from "robust-predicates";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { ON_PATH } from "./path.js";

/** `margin`, a distance, as a generous difference in x at `p`. It is infinite at a pole. */
export function marginInX(reference: Reference, p: Point, margin: number): number {
  return (2 * margin) / reference.scaleX(p.y);
}

/**
 * Whether a piece from `fromX` to `toX`, the short way, passes `x`. An end that is exactly at `x` counts as west of it,
 * so that a vertex on the ray is counted once.
 */
export function straddles(reference: Reference, fromX: number, toX: number, x: number): boolean {
  const from = reference.deltaX(x, fromX);
  const to = reference.deltaX(x, toX);
  if (from > 0 === to > 0) return false;
  return !reference.geographic || Math.abs(to - from - reference.deltaX(fromX, toX)) < 180;
}

/** Whether a piece from `fromX` to `toX`, the short way, comes within `slack` of `x`. */
export function comesNear(reference: Reference, fromX: number, toX: number, x: number, slack: number): boolean {
  const half = reference.deltaX(fromX, toX) / 2;
  return Math.abs(reference.deltaX(fromX + half, x)) <= Math.abs(half) + slack;
}

/** `Path.castRay` for a straight edge in the plane. The side is decided exactly. */
export function castRayAtEdge(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  x: number,
  y: number,
  margin: number,
): number {
  if ((ax < x - margin && bx < x - margin) || (ax > x + margin && bx > x + margin)) return 0;
  if (ay < y - margin && by < y - margin) return 0;
  const passes = ax > x !== bx > x;
  if (ay > y + margin && by > y + margin) return passes ? 1 : 0;
  const toRight = orient2d(ax, ay, bx, by, x, y);
  if (toRight * toRight <= margin * margin * ((bx - ax) ** 2 + (by - ay) ** 2)) return ON_PATH;
  return passes && toRight > 0 === bx > ax ? 1 : 0;
}
