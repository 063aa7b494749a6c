import type { Point } from "../point.js";

interface Entry<Value> extends Point {
  readonly value: Value;
  readonly next: Entry<Value> | undefined;
}

/** A map keyed by x and y, which builds no string for a key. */
export class PointMap<Value> {
  readonly #buckets = new Map<number, Entry<Value>>();

  get({ x, y }: Point): Value | undefined {
    let entry = this.#buckets.get(hash(x, y));
    while (entry && (entry.x !== x || entry.y !== y)) entry = entry.next;
    return entry?.value;
  }

  /** The value at `point`; `value` becomes it if there is none yet. */
  getOrInsert(point: Point, value: Value): Value {
    const known = this.get(point);
    if (known !== undefined) return known;
    const key = hash(point.x, point.y);
    this.#buckets.set(key, { x: point.x, y: point.y, value, next: this.#buckets.get(key) });
    return value;
  }
}

/** An irrational factor keeps the points of a lattice apart. */
function hash(x: number, y: number): number {
  return x + y * Math.LOG2E;
}
