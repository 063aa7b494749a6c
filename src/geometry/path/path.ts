import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosestPoint } from "../shape.js";
import type { Cutter } from "./cutter.js";
import type { Extent } from "./extent.js";
import type { Sample } from "./sample.js";
import type { Trace } from "./trace.js";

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
  trace(out: Trace): void;
  /** The place nearest to `p`. */
  nearest(p: Point): ClosestPoint;
  /** How often the path crosses the line from `p` due north, or `ON_PATH` if it comes within `margin` of `p`. */
  castRay(p: Point, margin: number): number;
  /** Whether the path comes within `margin` of `p`, at its height. */
  passesThrough(p: Point, margin: number): boolean;
  /** Shows `cutter` the whole path, in order. */
  cut(cutter: Cutter): void;
  /** The signed area between the path and the line y = `baseY`: positive where it runs east above that line. */
  sweptArea(baseY: number): number;
}

/** Whether `p` is on a path, but for rounding. */
export function liesOn(path: Path, p: Point): boolean {
  return path.castRay(p, path.extent.margin) === ON_PATH;
}
