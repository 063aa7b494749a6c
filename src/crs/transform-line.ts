import { limitError } from "../diagnostics/index.js";
import type { FlatPoints, Reference } from "../geometry/index.js";
import type { Crs, CrsNotice } from "./crs.js";
import { transformation } from "./transformation.js";

const EARTH_RADIUS = 6.4e6;
const METRES_PER_DEGREE = (EARTH_RADIUS * Math.PI) / 180;

/** The latitude that is assumed between two maps. */
const FAR_NORTH = 89;

/** A line in another CRS, with what there is to warn of. */
export interface TransformedLine extends FlatPoints {
  readonly notice: CrsNotice | undefined;
}

/**
 * Transforms a line whose edges are straight in `from`, and adds points until its edges, drawn straight in `to`, stay
 * within `tolerance` metres of where it really runs. Throws as `transformation` does, and past `maxPoints`.
 */
export function transformLine(
  line: FlatPoints,
  from: Crs,
  to: Crs,
  tolerance: number,
  maxPoints: number,
): TransformedLine {
  const { coordinates: source, dimension } = line;
  const { apply } = transformation(from, to);
  const target = source.slice();
  const notice = apply(target, dimension);
  const metres = from.kind === "geographic" ? METRES_PER_DEGREE : from.unit;
  const allowed = (0.9 * tolerance) / (to.kind === "geographic" ? 1 : to.unit);
  const degrees = to.kind === "geographic" ? target : from.kind === "geographic" ? source : undefined;
  let denser: number[] | undefined;
  const densify = (points: number[], end: number, length: number): void => {
    const along = edge(source.subarray(end - dimension, end), source.subarray(end, end + dimension), from.reference);
    const at = (t: number): number[] => {
      const position = along(t);
      apply(position, dimension);
      return position;
    };
    const split = (t0: number, a: number[], t1: number, b: number[]): void => {
      const span = t1 - t0;
      if (length * span <= tolerance) return;
      const middle = at(t0 + span / 2);
      // The quarters catch an edge that bends one way and then the other.
      const samples = [middle, at(t0 + span / 4), at(t1 - span / 4)];
      if (samples.every((sample) => distanceFromChord(sample, a, b, to.reference) <= allowed)) return;
      split(t0, a, t0 + span / 2, middle);
      if (points.push(...middle) > maxPoints * dimension)
        throw limitError("maxPoints", maxPoints, "the number of points in a transformed line");
      split(t0 + span / 2, middle, t1, b);
    };
    split(0, at(0), 1, at(1));
  };
  for (let i = dimension; i < source.length; i += dimension) {
    const h = i - dimension;
    const dx = from.reference.deltaX(source[h], source[i]);
    const dy = source[i + 1] - source[h + 1];
    const length = metres * Math.sqrt(dx * dx + dy * dy);
    if (mayBend(length, degrees?.[h + 1] ?? FAR_NORTH, degrees?.[i + 1] ?? FAR_NORTH, tolerance)) {
      densify((denser ??= Array.from(target.subarray(0, i))), i, length);
    }
    if (denser) for (let k = i; k < i + dimension; k++) denser.push(target[k]);
  }
  return { coordinates: denser ? Float64Array.from(denser) : target, dimension, notice };
}

/** A map's straight line curves about as much as the parallels do. This allows for eight times that. */
function mayBend(length: number, fromLatitude: number, toLatitude: number, tolerance: number): boolean {
  const latitude = Math.max(Math.abs(fromLatitude), Math.abs(toLatitude));
  // This is never more than the latitude's cosine.
  return length * length > tolerance * EARTH_RADIUS * (1 - latitude / 90);
}

function edge(from: Float64Array, to: Float64Array, reference: Reference): (t: number) => number[] {
  const steps = Array.from(from, (start, k) => (k === 0 ? reference.deltaX(start, to[0]) : to[k] - start));
  return (t) => steps.map((step, k) => from[k] + t * step);
}

/** The distance from `p` to the edge between `a` and `b`, at the scale of `p`'s latitude. */
function distanceFromChord(p: number[], a: number[], b: number[], reference: Reference): number {
  const [scaleX, scaleY] = [reference.scaleX(p[1]), reference.scaleY(p[1])];
  const [dx, dy] = [reference.deltaX(a[0], b[0]) * scaleX, (b[1] - a[1]) * scaleY];
  const [px, py] = [reference.deltaX(a[0], p[0]) * scaleX, (p[1] - a[1]) * scaleY];
  const t = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(px - t * dx, py - t * dy);
}
