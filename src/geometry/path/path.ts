import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosestPoint } from "../shape.js";
import type { CrossingCounter } from "./crossing-counter.js";
import type { CoordinateList } from "./linearize.js";
import type { Sample } from "./sample.js";

/** What `castRay` gives for a point on the path. It survives being added to. */
export const ON_PATH = Infinity;

/**
 * The mathematics of a curve as it is now: continuous, from t = 0 to 1, and never edited.
 * A shape builds its path from its defining values, and answers every question through it.
 */
export interface Path {
  readonly reference: Reference;
  readonly start: Point;
  readonly end: Point;
  readonly hasHeights: boolean;
  readonly length: number;
  readonly extent: Extent;
  /** The point and velocity at `t`; at a corner, those of the piece that starts there. */
  sample(t: number): Sample;
  /** The length from the start to `t`. */
  lengthTo(t: number): number;
  /** The parameters, strictly between 0 and 1 and ascending, at which smooth pieces join. */
  breaks(): number[];
  /** The stretch from `t0` to `t1`, backwards if `t0 > t1`. */
  slice(t0: number, t1: number): Path;
  /** Adds the points of the linearised path, all but the first. */
  trace(out: CoordinateList): void;
  /** The place nearest to `p`. */
  nearest(p: Point): ClosestPoint;
  /** How often the path crosses the line from `p` due north, or `ON_PATH` if it comes within `margin` of `p`. */
  castRay(p: Point, margin: number): number;
  /** Whether the path comes within `margin` of `p`, at its height. */
  passesThrough(p: Point, margin: number): boolean;
  /** Shows `counter` the whole path, in order. */
  cut(counter: CrossingCounter): void;
  /** The signed area between the path and the line y = `baseY`: positive where it runs east above that line. */
  sweptArea(baseY: number): number;
}

/** Whether `p` is on a path, but for rounding. */
export function liesOn(path: Path, p: Point): boolean {
  return path.castRay(p, path.extent.margin) === ON_PATH;
}

/** Distances below this, in metres, are rounding on an ellipsoid. */
const GEOGRAPHIC_MARGIN = 1e-6;

/** The range of a path's coordinates. Longitudes run on from the start's, past 180 if need be. */
export class Extent {
  minX: number;
  maxX: number;
  minY: number;
  maxY: number;
  minZ: number;
  maxZ: number;
  /** Eastward crossings of the antimeridian, less westward ones. */
  laps = 0;
  readonly #geographic: boolean;
  #lastX: number;

  constructor(reference: Reference, start: Point) {
    this.#geographic = reference.geographic;
    this.minX = this.maxX = this.#lastX = start.x;
    this.minY = this.maxY = start.y;
    this.minZ = this.maxZ = start.z ?? 0;
  }

  /** How near a point must be to count as on the path: a little more than rounding. */
  get margin(): number {
    if (this.#geographic) return GEOGRAPHIC_MARGIN;
    const magnitude = Math.max(-this.minX, this.maxX, -this.minY, this.maxY);
    return 1e-10 * Math.max(this.maxX - this.minX, this.maxY - this.minY) + 1e-14 * magnitude;
  }

  /** Goes on to a point, the short way round. */
  lineTo(x: number, y: number, z: number): void {
    if (this.#geographic && Math.abs(x - this.#lastX) > 180) this.laps -= Math.sign(x - this.#lastX);
    this.#lastX = x;
    this.#include(x + 360 * this.laps, y, z);
  }

  /** Goes on along a path that has the extent `next` and finishes at `end`. */
  append(next: Extent, end: Point): void {
    this.#include(next.minX + 360 * this.laps, next.minY, next.minZ);
    this.#include(next.maxX + 360 * this.laps, next.maxY, next.maxZ);
    this.laps += next.laps;
    this.#lastX = end.x;
  }

  #include(x: number, y: number, z: number): void {
    if (x < this.minX) this.minX = x;
    if (x > this.maxX) this.maxX = x;
    if (y < this.minY) this.minY = y;
    if (y > this.maxY) this.maxY = y;
    if (z < this.minZ) this.minZ = z;
    if (z > this.maxZ) this.maxZ = z;
  }
}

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
