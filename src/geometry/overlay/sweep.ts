import { lineIntersection } from "../cartesian/intersect.js";
import { orientation } from "../cartesian/measure.js";
import { samePlace, type Point } from "../point.js";
import { fault, type Fault } from "./fault.js";
import type { Vertices } from "./rings.js";
import { SweepLine, type Slot } from "./sweep-line.js";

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
 * Finds the first crossing among open rings of three or more corners, or else how they nest.
 * It is Shamos and Hoey's sweep on exact predicates: O(n log n) for any input.
 */
export function sweep(rings: readonly Vertices[]): Arrangement | Fault {
  return new Sweep(rings).run();
}

function compare(a: Point, b: Point): number {
  return a.x - b.x || a.y - b.y;
}

/** Edge `i` runs from vertex `i` to the next of its ring. "Left" is earlier in the sweep: by x, then by y. */
class Sweep {
  readonly #points: Point[] = [];
  readonly #ringOf: number[] = [];
  readonly #next: number[] = [];
  readonly #previous: number[] = [];
  readonly #slots: (Slot | undefined)[];
  readonly #line = new SweepLine();
  readonly #parents: number[];
  readonly #anticlockwise: boolean[];
  readonly #touches: Touch[] = [];

  constructor(rings: readonly Vertices[]) {
    rings.forEach((ring, index) => {
      const first = this.#points.length;
      for (let i = 0; i < ring.length; i++) {
        this.#points.push(ring[i]);
        this.#ringOf.push(index);
        this.#next.push(first + (i + 1 === ring.length ? 0 : i + 1));
        this.#previous.push(first + (i === 0 ? ring.length : i) - 1);
      }
    });
    this.#slots = new Array<Slot | undefined>(this.#points.length);
    this.#parents = rings.map(() => NaN);
    this.#anticlockwise = rings.map(() => false);
  }

  run(): Arrangement | Fault {
    const points = this.#points;
    const order = points.map((_, i) => i).sort((a, b) => compare(points[a], points[b]));
    for (let from = 0, to = 1; from < order.length; from = to++) {
      while (to < order.length && samePlace(points[order[from]], points[order[to]])) to++;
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
    const point = this.#points[vertex];
    if (!slot || this.#isOn(slot.below[0], point) || this.#isOn(slot.above[0], point)) return undefined;
    slot.edge = rightwards ? vertex : before;
    return (this.#slots[slot.edge] = slot);
  }

  /** Any other case: takes out the edges through the point, and puts in those that go on from it. */
  #visit(vertices: readonly number[]): Fault | undefined {
    const point = this.#points[vertices[0]];
    const below = this.#line.highest((edge) => this.#side(edge, point) > 0);
    const arriving: number[] = [];
    for (let slot = below.above[0]; slot && this.#isOn(slot, point); slot = below.above[0]) {
      arriving.push(slot.edge);
      this.#line.remove(slot);
    }
    const leaving = arriving.filter((edge) => !samePlace(this.#right(edge), point));
    for (const vertex of vertices) {
      if (this.#runsRight(vertex)) leaving.push(vertex);
      if (!this.#runsRight(this.#previous[vertex])) leaving.push(this.#previous[vertex]);
    }
    const turn = (a: number, b: number): number => orientation(point, this.#right(b), this.#right(a));
    leaving.sort(turn);
    for (let i = 1; i < leaving.length; i++) {
      if (turn(leaving[i - 1], leaving[i]) === 0) return this.#conflict(leaving[i - 1], leaving[i], point);
    }
    if (arriving.length + leaving.length > 2) {
      const found = this.#meet(point, [...arriving.reverse(), ...leaving]);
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
  #meet(at: Point, edgesInTurn: readonly number[]): Fault | undefined {
    const rings = new Set<number>();
    const open: number[] = [];
    for (const edge of edgesInTurn) {
      const ring = this.#ringOf[edge];
      rings.add(ring);
      if (open.at(-1) === ring) open.pop();
      else open.push(ring);
    }
    if (rings.size * 2 < edgesInTurn.length) return fault("self-touching", at);
    if (open.length > 0) return fault("rings-cross", at);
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

  #crossingBeside(slot: Slot): Fault | undefined {
    return this.#crossingAbove(slot.below[0]) ?? this.#crossingAbove(slot);
  }

  /** Only crossings inside both edges: the sweep stops at every vertex, and finds the rest there. */
  #crossingAbove({ edge, above: [upper] }: Slot): Fault | undefined {
    if (edge < 0 || !upper) return undefined;
    const a = this.#points[edge];
    const b = this.#points[this.#next[edge]];
    const c = this.#points[upper.edge];
    const d = this.#points[this.#next[upper.edge]];
    if (orientation(a, b, c) * orientation(a, b, d) >= 0) return undefined;
    if (orientation(c, d, a) * orientation(c, d, b) >= 0) return undefined;
    return this.#conflict(edge, upper.edge, lineIntersection(a, b, c, d) ?? a);
  }

  #conflict(edge: number, other: number, at: Point): Fault {
    return fault(this.#ringOf[edge] === this.#ringOf[other] ? "self-crossing" : "rings-cross", at);
  }

  #runsRight(edge: number): boolean {
    return compare(this.#points[edge], this.#points[this.#next[edge]]) < 0;
  }

  #right(edge: number): Point {
    return this.#points[this.#runsRight(edge) ? this.#next[edge] : edge];
  }

  /** Positive if the point is above the edge. */
  #side(edge: number, point: Point): number {
    const side = orientation(this.#points[edge], this.#points[this.#next[edge]], point);
    return this.#runsRight(edge) ? side : -side;
  }

  #isOn(slot: Slot | undefined, point: Point): boolean {
    return slot !== undefined && slot.edge >= 0 && this.#side(slot.edge, point) === 0;
  }
}
