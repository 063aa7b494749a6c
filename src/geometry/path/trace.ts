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

/** Collects the points of one linearisation. */
export class Trace {
  readonly #values: number[] = [];

  constructor(
    readonly tolerance: number,
    readonly maxPoints: number,
    readonly dimension: 2 | 3,
  ) {}

  /** How many more points may be added. */
  get room(): number {
    return this.maxPoints - this.#values.length / this.dimension;
  }

  add(x: number, y: number, z = 0): void {
    if (this.room < 1) throw tooManyPoints(this.maxPoints);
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
      for (let k = 0; k < size; k++) [values[low + k], values[high + k]] = [values[high + k], values[low + k]];
    }
    this.add(path.start.x, path.start.y, path.start.z);
  }

  finish(): FlatPoints {
    return { coordinates: new Float64Array(this.#values), dimension: this.dimension };
  }
}
