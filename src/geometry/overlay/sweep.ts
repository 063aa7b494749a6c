import { orient2d } from "robust-predicates";
import { lineIntersection } from "../cartesian/intersect.js";
import type { Point } from "../point.js";
import type { FlatPoints } from "../shape.js";

const MESSAGES = {
  "not-finite": "a coordinate is not a finite number",
  "too-few-points": "a ring has fewer than three distinct points",
  "self-crossing": "a ring crosses or runs along itself",
  "self-touching": "a ring passes twice through one point",
  "rings-cross": "two rings cross or run along each other",
  "hole-outside": "a hole lies outside its exterior",
  nested: "a hole lies inside a hole, or a polygon inside a polygon",
  "split-interior": "holes cut a polygon into pieces",
};

/** The ways in which polygons can be invalid. */
export type TopologyErrorKind = keyof typeof MESSAGES;

/** Why polygons are invalid, and where. */
export interface TopologyValidationError {
  readonly kind: TopologyErrorKind;
  readonly at: Point;
  /** The kind in words, without the place. */
  readonly message: string;
}

export function topologyError(kind: TopologyErrorKind, at: Point): TopologyValidationError {
  return { kind, at, message: MESSAGES[kind] };
}

/** A point at which several rings meet without crossing. */
export interface Touch {
  readonly at: Point;
  readonly rings: readonly number[];
}

/** How rings that do not cross lie to each other. Rings go by their index. */
export interface Arrangement {
  /** The innermost ring round each ring, or -1. */
  readonly parents: readonly number[];
  readonly anticlockwise: readonly boolean[];
  readonly touches: readonly Touch[];
}

/**
 * Finds the first crossing among rings, or else how they nest. Repeated points are passed over.
 * It is Shamos and Hoey's sweep on exact predicates: O(n log n) for any input.
 */
export function sweep(rings: readonly FlatPoints[]): Arrangement | TopologyValidationError {
  return new Sweep(rings).run();
}

/** Edge `i` runs from vertex `i` to the next of its ring. "Left" is earlier in the sweep: by x, then by y. */
class Sweep {
  readonly #xy: Float64Array;
  readonly #ringOf: number[] = [];
  readonly #next: number[] = [];
  readonly #previous: number[] = [];
  readonly #slots: (Slot | undefined)[];
  readonly #line = new SweepLine();
  readonly #parents: number[];
  readonly #anticlockwise: boolean[];
  readonly #touches: Touch[] = [];
  #tooFew: TopologyValidationError | undefined;

  constructor(rings: readonly FlatPoints[]) {
    const xy = (this.#xy = new Float64Array(rings.reduce((sum, ring) => sum + ring.coordinates.length, 0)));
    let count = 0;
    rings.forEach(({ coordinates: c, dimension }, ring) => {
      const first = count;
      for (let at = 0; at < c.length; at += dimension) {
        xy[2 * count] = c[at];
        xy[2 * count + 1] = c[at + 1];
        if (count === first || this.#compare(count, count - 1) !== 0) count++;
      }
      if (count - first > 1 && this.#compare(first, count - 1) === 0) count--;
      if (count - first < 3) this.#tooFew ??= topologyError("too-few-points", { x: c[0] ?? 0, y: c[1] ?? 0 });
      for (let i = first; i < count; i++) {
        this.#ringOf.push(ring);
        this.#next.push(i + 1 === count ? first : i + 1);
        this.#previous.push((i === first ? count : i) - 1);
      }
    });
    this.#slots = new Array<Slot | undefined>(count);
    this.#parents = rings.map(() => NaN);
    this.#anticlockwise = rings.map(() => false);
  }

  run(): Arrangement | TopologyValidationError {
    if (this.#tooFew) return this.#tooFew;
    const order = this.#next.map((_, i) => i).sort((a, b) => this.#compare(a, b));
    for (let from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && this.#compare(order[from], order[to]) === 0) to++;
      const slot = to - from === 1 ? this.#passThrough(order[from]) : undefined;
      const found = slot ? this.#crossingBeside(slot) : this.#visit(order.slice(from, to));
      if (found) return found;
    }
    return { parents: this.#parents, anticlockwise: this.#anticlockwise, touches: this.#touches };
  }

  /** The common case: one edge ends, the next takes its slot, and no other comes near. */
  #passThrough(vertex: number): Slot | undefined {
    const before = this.#previous[vertex];
    const rightwards = this.#runsRight(vertex);
    if (rightwards !== this.#runsRight(before)) return undefined;
    const slot = this.#slots[rightwards ? before : vertex];
    if (!slot || this.#isOn(slot.below[0], vertex) || this.#isOn(slot.above[0], vertex)) return undefined;
    slot.edge = rightwards ? vertex : before;
    return (this.#slots[slot.edge] = slot);
  }

  /** Any other case: takes out the edges through the point, and puts in those that go on from it. */
  #visit(vertices: readonly number[]): TopologyValidationError | undefined {
    const [point] = vertices;
    const below = this.#line.highest((edge) => this.#side(edge, point) > 0);
    const arriving: number[] = [];
    for (let slot = below.above[0]; slot && this.#isOn(slot, point); slot = below.above[0]) {
      arriving.push(slot.edge);
      this.#line.remove(slot);
    }
    const leaving = arriving.filter((edge) => this.#compare(this.#right(edge), point) !== 0);
    for (const vertex of vertices) {
      if (this.#runsRight(vertex)) leaving.push(vertex);
      if (!this.#runsRight(this.#previous[vertex])) leaving.push(this.#previous[vertex]);
    }
    const turn = (a: number, b: number): number => this.#orientation(point, this.#right(b), this.#right(a));
    leaving.sort(turn);
    for (let i = 1; i < leaving.length; i++) {
      if (turn(leaving[i - 1], leaving[i]) === 0) return this.#conflict(leaving[i - 1], leaving[i], this.#point(point));
    }
    if (arriving.length + leaving.length > 2) {
      const found = this.#meet(this.#point(point), [...arriving.reverse(), ...leaving]);
      if (found) return found;
    }
    let top = below;
    for (const edge of leaving) {
      if (Number.isNaN(this.#parents[this.#ringOf[edge]])) this.#enterRing(edge, top.edge);
      top = this.#slots[edge] = this.#line.insertAbove(top, edge);
    }
    return this.#crossingAbove(below) ?? this.#crossingAbove(top);
  }

  /** Rings only touch if, going round the point, they pair off like brackets. */
  #meet(at: Point, edgesInTurn: readonly number[]): TopologyValidationError | undefined {
    const rings = new Set<number>();
    const open: number[] = [];
    for (const edge of edgesInTurn) {
      const ring = this.#ringOf[edge];
      rings.add(ring);
      if (open.at(-1) === ring) open.pop();
      else open.push(ring);
    }
    if (rings.size * 2 < edgesInTurn.length) return topologyError("self-touching", at);
    if (open.length > 0) return topologyError("rings-cross", at);
    this.#touches.push({ at, rings: [...rings] });
    return undefined;
  }

  /** A ring's first edge has the inside above it, and the edge below tells which ring is round it. */
  #enterRing(edge: number, edgeBelow: number): void {
    const ring = this.#ringOf[edge];
    this.#anticlockwise[ring] = this.#runsRight(edge);
    if (edgeBelow < 0) {
      this.#parents[ring] = -1;
      return;
    }
    const other = this.#ringOf[edgeBelow];
    this.#parents[ring] = this.#runsRight(edgeBelow) === this.#anticlockwise[other] ? other : this.#parents[other];
  }

  #crossingBeside(slot: Slot): TopologyValidationError | undefined {
    return this.#crossingAbove(slot.below[0]) ?? this.#crossingAbove(slot);
  }

  /** Only crossings inside both edges: the sweep stops at every vertex, and finds the rest there. */
  #crossingAbove({ edge, above: [upper] }: Slot): TopologyValidationError | undefined {
    if (edge < 0 || !upper) return undefined;
    const b = this.#next[edge];
    const c = upper.edge;
    const d = this.#next[c];
    if (this.#orientation(edge, b, c) * this.#orientation(edge, b, d) >= 0) return undefined;
    if (this.#orientation(c, d, edge) * this.#orientation(c, d, b) >= 0) return undefined;
    const at = lineIntersection(this.#point(edge), this.#point(b), this.#point(c), this.#point(d));
    return this.#conflict(edge, c, at ?? this.#point(edge));
  }

  #conflict(edge: number, other: number, at: Point): TopologyValidationError {
    return topologyError(this.#ringOf[edge] === this.#ringOf[other] ? "self-crossing" : "rings-cross", at);
  }

  #point(vertex: number): Point {
    return { x: this.#xy[2 * vertex], y: this.#xy[2 * vertex + 1] };
  }

  #compare(a: number, b: number): number {
    const xy = this.#xy;
    return xy[2 * a] - xy[2 * b] || xy[2 * a + 1] - xy[2 * b + 1];
  }

  #orientation(a: number, b: number, c: number): number {
    return orientationAt(this.#xy, 2 * a, 2 * b, 2 * c);
  }

  #runsRight(edge: number): boolean {
    return this.#compare(edge, this.#next[edge]) < 0;
  }

  #right(edge: number): number {
    return this.#runsRight(edge) ? this.#next[edge] : edge;
  }

  /** Positive if the vertex is above the edge. */
  #side(edge: number, vertex: number): number {
    if (vertex === edge || vertex === this.#next[edge]) return 0;
    const side = this.#orientation(edge, this.#next[edge], vertex);
    return this.#runsRight(edge) ? side : -side;
  }

  #isOn(slot: Slot | undefined, vertex: number): boolean {
    return slot !== undefined && slot.edge >= 0 && this.#side(slot.edge, vertex) === 0;
  }
}

const LEVELS = 12;

/** The place of one edge on the sweep line. Level 0 links it to its neighbours. */
export interface Slot {
  edge: number;
  readonly above: (Slot | undefined)[];
  readonly below: Slot[];
}

/** The edges that the sweep line meets, from the bottom up: a skip list, so that each step takes logarithmic time. */
class SweepLine {
  /** Lies below every edge, and holds none. */
  readonly floor: Slot = { edge: -1, above: new Array<Slot | undefined>(LEVELS).fill(undefined), below: [] };
  #random = 1;

  /** The highest slot whose edge passes the test, which all lower edges must pass too; else the floor. */
  highest(isBelow: (edge: number) => boolean): Slot {
    let slot = this.floor;
    for (let level = LEVELS - 1; level >= 0; level--) {
      for (let next = slot.above[level]; next && isBelow(next.edge); next = slot.above[level]) slot = next;
    }
    return slot;
  }

  insertAbove(neighbour: Slot, edge: number): Slot {
    const slot: Slot = { edge, above: [], below: [] };
    const height = this.#nextHeight();
    for (let level = 0, below = neighbour; level < height; level++) {
      while (below.above.length <= level) below = below.below[level - 1];
      const above = below.above[level];
      slot.above.push(above);
      slot.below.push(below);
      below.above[level] = slot;
      if (above) above.below[level] = slot;
    }
    return slot;
  }

  remove({ above, below }: Slot): void {
    above.forEach((upper, level) => {
      below[level].above[level] = upper;
      if (upper) upper.below[level] = below[level];
    });
  }

  /** One slot in four reaches each next level. */
  #nextHeight(): number {
    this.#random = (Math.imul(this.#random, 1664525) + 1013904223) | 0;
    return Math.min(LEVELS, 1 + (Math.clz32(this.#random) >> 1));
  }
}

/** 1 if the points at three offsets of `c` turn anticlockwise, -1 if clockwise, else 0. Exact. */
export function orientationAt(c: Float64Array, p: number, q: number, r: number): number {
  // The library's y axis points down.
  return Math.sign(orient2d(c[p], c[p + 1], c[r], c[r + 1], c[q], c[q + 1]));
}
