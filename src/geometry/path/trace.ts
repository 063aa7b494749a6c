import { limitError, type AerogmlError } from "../../diagnostics/index.js";
import type { Point } from "../point.js";
import type { FlatPoints } from "../shape.js";
import type { Path } from "./path.js";

/** The refusal to make more than `maxPoints` points. */
export function tooManyPoints(maxPoints: number): AerogmlError {
  return limitError("maxPoints", maxPoints, "the number of points in a linearised curve");
}

/** Whether `a` comes before `b` in the order that decides from which end a piece is linearised. */
export function precedes(a: Point, b: Point): boolean {
  return a.y === b.y ? a.x < b.x : a.y < b.y;
}

/** After this many points it is worth asking whether all can fit. */
const FORECAST_AT = 32_768;

/**
 * Each line of paths as points. The limit is on all together, and a count far beyond it is refused early: it grows
 * with the root of the precision, so a much coarser linearisation foretells it.
 */
export function linearizePaths(
  lines: readonly (readonly Path[])[],
  tolerance: number,
  maxPoints: number,
  dimension: 2 | 3,
  capacity = maxPoints,
): FlatPoints[] {
  const traceAll = (out: Trace): number[] =>
    lines.map((paths) => {
      out.add(paths[0].start.x, paths[0].start.y, paths[0].start.z);
      for (const path of paths) path.trace(out);
      return out.count;
    });
  const forecast = (): void => {
    const ratio = capacity / FORECAST_AT;
    if (ratio < 8 || ratio === Infinity) return;
    const corners = traceAll(new Trace(Number.MAX_VALUE, maxPoints, 2))[lines.length - 1];
    traceAll(new Trace(tolerance * ratio ** 2, maxPoints, 2, 2 * corners + 1.1 * FORECAST_AT));
  };
  const out = new Trace(tolerance, maxPoints, dimension, capacity, forecast);
  const ends = traceAll(out);
  return ends.map((end, i) => out.slice(ends[i - 1] ?? 0, end));
}

/** Collects the points of one linearisation. */
export class Trace {
  readonly #values: number[] = [];

  /** It refuses more than `capacity` points in the name of `maxPoints`, and calls `onLarge` once when it has many. */
  constructor(
    readonly tolerance: number,
    readonly maxPoints: number,
    readonly dimension: 2 | 3,
    private readonly capacity = maxPoints,
    private onLarge?: () => void,
  ) {}

  get count(): number {
    return this.#values.length / this.dimension;
  }

  /** How many more points may be added. */
  get room(): number {
    return this.capacity - this.count;
  }

  add(x: number, y: number, z = 0): void {
    if (this.room < 1) throw tooManyPoints(this.maxPoints);
    if (this.count === FORECAST_AT) this.onLarge = void this.onLarge?.();
    if (this.dimension === 3) this.#values.push(x, y, z);
    else this.#values.push(x, y);
  }

  /**
   * Adds the points of `path` from its end, which is there already, to its start.
   * Tracing a piece from the same end whichever way it runs gives neighbours the same points along their border.
   */
  addBackwards(path: Path): void {
    const values = this.#values;
    const size = this.dimension;
    const first = values.length;
    path.trace(this);
    values.length -= size;
    for (let low = first, high = values.length - size; low < high; low += size, high -= size) {
      for (let k = 0; k < size; k++) {
        const value = values[low + k];
        values[low + k] = values[high + k];
        values[high + k] = value;
      }
    }
    this.add(path.start.x, path.start.y, path.start.z);
  }

  slice(from: number, to: number): FlatPoints {
    const { dimension } = this;
    const values = to - from === this.count ? this.#values : this.#values.slice(from * dimension, to * dimension);
    return { coordinates: new Float64Array(values), dimension };
  }
}
