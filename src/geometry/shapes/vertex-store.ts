import { checkPoint, indexBelow, invalid, listOf, oneOf } from "../arguments.js";
import { Bounds } from "../bounds.js";
import type { Vertices } from "../path/vertices.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";

/** A flat array of coordinates. */
export type Coordinates = Float64Array | Float32Array;

/** The width of each stored number. `float32` halves the memory, and keeps a longitude to about a metre. */
export type Precision = "float64" | "float32";

/** How much a full array grows: enough for appending in constant amortised time, and little waste. */
const GROWTH = 1.25;
const LARGEST_FLOAT32 = 3.4028234663852886e38;

/** Points in one flat array, which may have room to spare. An edit that throws changes nothing. */
export class VertexStore implements Vertices {
  /** The slots of `data` that points may use. */
  #capacity: number;

  private constructor(
    public data: Coordinates,
    public count: number,
    public dimension: 2 | 3,
  ) {
    this.#capacity = count * dimension;
  }

  /** A store of copies. It is 3D if any point has a height, unless `dimension` says otherwise. */
  static of(points: Iterable<Point>, reference: Reference, precision: Precision, dimension?: 2 | 3): VertexStore {
    const list = listOf("points", points);
    const size = oneOf("dimension", dimension ?? (list.some((p) => p?.z !== undefined) ? 3 : 2), [2, 3]);
    const Storage = oneOf("precision", precision, ["float64", "float32"]) === "float32" ? Float32Array : Float64Array;
    const store = new VertexStore(new Storage(list.length * size), list.length, size);
    list.forEach((p, i) => {
      if (!store.#accepts(p?.x, p?.y, p?.z, reference)) store.#refuse(`points[${i}]`, p, reference);
      store.#write(i, p);
    });
    return store;
  }

  /** A store that is the first `slots` numbers of `data` itself. */
  static wrap(data: Coordinates, slots: number, dimension: 2 | 3, reference: Reference): VertexStore {
    if (slots < 0 || slots % dimension !== 0) {
      throw invalid("the length of coordinates", `must fit whole points of ${dimension} numbers`, data.length);
    }
    const store = new VertexStore(data, slots / dimension, dimension);
    store.check(reference);
    return store;
  }

  get precision(): Precision {
    return this.data.BYTES_PER_ELEMENT === 4 ? "float32" : "float64";
  }

  /** The slots that are in use, as a view. */
  get used(): Coordinates {
    const slots = this.count * this.dimension;
    return slots === this.data.length ? this.data : this.data.subarray(0, slots);
  }

  /** Whether there are several points, and the last is the first again. */
  get repeatsFirst(): boolean {
    const { data, dimension } = this;
    const last = (this.count - 1) * dimension;
    return (
      last > 0 &&
      data[0] === data[last] &&
      data[1] === data[last + 1] &&
      (dimension === 2 || data[2] === data[last + 2])
    );
  }

  /** Throws unless every point is one of `reference`. */
  check(reference: Reference): void {
    const { data, dimension } = this;
    for (let i = 0, at = 0; i < this.count; i++, at += dimension) {
      if (!this.#accepts(data[at], data[at + 1], dimension === 3 ? data[at + 2] : 0, reference)) {
        this.#refuse(`coordinates: point ${i}`, this.get(i), reference);
      }
    }
  }

  get(index: number): Point {
    const at = indexBelow(index, this.count) * this.dimension;
    return point(this.data[at], this.data[at + 1], this.dimension === 3 ? this.data[at + 2] : undefined);
  }

  set(index: number, p: Point, reference: Reference): void {
    indexBelow(index, this.count);
    this.#makeRoom(p, this.count, reference);
    this.#write(index, p);
  }

  insert(index: number, p: Point, reference: Reference): void {
    indexBelow(index, this.count + 1);
    this.#makeRoom(p, this.count + 1, reference);
    const { dimension } = this;
    if (index < this.count) this.data.copyWithin((index + 1) * dimension, index * dimension, this.count * dimension);
    this.count++;
    this.#write(index, p);
  }

  remove(index: number): void {
    const at = indexBelow(index, this.count) * this.dimension;
    this.data.copyWithin(at, at + this.dimension, this.count * this.dimension);
    this.count--;
  }

  /** Reverses the order of the points from `first` on. */
  reverse(first: number): void {
    const { data, dimension } = this;
    for (
      let low = first * dimension, high = (this.count - 1) * dimension;
      low < high;
      low += dimension, high -= dimension
    ) {
      for (let k = 0; k < dimension; k++) [data[low + k], data[high + k]] = [data[high + k], data[low + k]];
    }
  }

  translate(dx: number, dy: number, dz: number | undefined, reference: Reference): void {
    const moved = (index: number): Point => {
      const { x, y, z } = this.get(index);
      return point(reference.wrapX(x + dx), y + dy, dz === undefined ? z : (z ?? 0) + dz);
    };
    for (let i = 0; i < this.count; i++) {
      const p = moved(i);
      if (reference.geographic && Math.abs(p.y) > 90) throw invalid("dy", "must not carry a point past a pole", dy);
      if (!this.#accepts(p.x, p.y, p.z, reference)) this.#refuse("the moved point", p, reference);
    }
    for (let i = 0; i < this.count; i++) this.set(i, moved(i), reference);
  }

  #accepts(x: number, y: number, z: number | undefined, reference: Reference): boolean {
    const most = this.data.BYTES_PER_ELEMENT === 4 ? LARGEST_FLOAT32 : Number.MAX_VALUE;
    if (typeof x !== "number" || typeof y !== "number" || (z !== undefined && typeof z !== "number")) return false;
    return Math.abs(x) <= most && Math.abs(y) <= (reference.geographic ? 90 : most) && Math.abs(z ?? 0) <= most;
  }

  #refuse(name: string, p: Point, reference: Reference): never {
    checkPoint(name, p, reference);
    throw invalid(name, "is too large for a Float32Array");
  }

  /** Checks `p`, and moves to a new array if this one lacks room for `count` points, or for `p`'s height. */
  #makeRoom(p: Point, count: number, reference: Reference): void {
    if (!this.#accepts(p?.x, p?.y, p?.z, reference)) this.#refuse("p", p, reference);
    const dimension = p.z === undefined ? this.dimension : 3;
    if (dimension === this.dimension && count * dimension <= this.#capacity) return;
    const { used } = this;
    this.#capacity = (count > this.count ? Math.ceil(count * GROWTH) + 8 : count) * dimension;
    this.data = this.precision === "float32" ? new Float32Array(this.#capacity) : new Float64Array(this.#capacity);
    if (dimension === this.dimension) this.data.set(used);
    else used.forEach((value: number, i: number) => (this.data[i + (i >> 1)] = value));
    this.dimension = dimension;
  }

  #write(index: number, p: Point): void {
    const at = index * this.dimension;
    this.data[at] = p.x;
    this.data[at + 1] = p.y;
    if (this.dimension === 3) this.data[at + 2] = p.z ?? 0;
  }
}

/** The bounds in 4 or 6 slots: the corner, then the extents. */
export function readBounds(slots: Coordinates, reference: Reference): Bounds {
  const [x, y] = slots;
  if (slots.length === 4) return new Bounds({ x, y, width: slots[2], height: slots[3], reference });
  return new Bounds({ x, y, z: slots[2], width: slots[3], height: slots[4], depth: slots[5], reference });
}

/** Puts bounds into 4 or 6 slots. Where the slots round, the box grows, so that it still holds the shape. */
export function writeBounds(slots: Coordinates, bounds: Bounds): void {
  const dimension = slots.length / 2;
  const step = slots.BYTES_PER_ELEMENT === 4 ? 2 ** -23 : Number.EPSILON;
  const lows = [bounds.minX, bounds.minY, bounds.minZ];
  const highs = [bounds.maxX, bounds.maxY, bounds.maxZ];
  for (let k = 0; k < dimension; k++) {
    slots[k] = lows[k];
    if (slots[k] > lows[k]) slots[k] -= Math.abs(slots[k]) * step;
    slots[k + dimension] = highs[k] - slots[k];
    if (slots[k] + slots[k + dimension] < highs[k]) slots[k + dimension] *= 1 + step;
  }
}
