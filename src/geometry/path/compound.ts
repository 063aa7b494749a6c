import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosestPoint } from "../shape.js";
import type { CrossingCounter } from "./crossing-counter.js";
import type { CoordinateList } from "./linearize.js";
import { lastAtMost, mix } from "./numerics.js";
import { Extent, ON_PATH, type Path } from "./path.js";
import { rescaled, type Sample } from "./sample.js";

/** A place on a compound path: a part, and that part's own parameter. */
export interface PartPlace {
  readonly index: number;
  readonly u: number;
}

/** A path of one or more parts, each of which starts where the one before ends. */
export abstract class CompoundPath implements Path {
  abstract readonly reference: Reference;
  abstract readonly start: Point;
  abstract readonly end: Point;
  abstract readonly hasHeights: boolean;
  abstract readonly partCount: number;
  #running: Float64Array | undefined;
  #extent: Extent | undefined;

  abstract part(index: number): Path;
  /** The start of the part `index`, or at `partCount` the end of the last. */
  abstract vertex(index: number): Point;

  get length(): number {
    return this.#lengthBefore(this.partCount);
  }

  get extent(): Extent {
    return (this.#extent ??= this.measureExtent());
  }

  /** The parameter at which a part starts. Each has a share in proportion to its length. */
  knot(index: number): number {
    return this.length > 0 ? this.#lengthBefore(index) / this.length : index / this.partCount;
  }

  /** The part in which `t` falls. At a joint it is the next that has a share, or with `side` -1 the one before. */
  locate(t: number, side: 1 | -1 = 1): PartPlace {
    let index = lastAtMost(this.partCount, (i) => this.knot(i), t);
    if (side < 0 || t === 1) while (index > 0 && this.knot(index) === t) index--;
    const share = this.knot(index + 1) - this.knot(index);
    return { index, u: share > 0 ? (t - this.knot(index)) / share : 0 };
  }

  sample(t: number): Sample {
    const { index, u } = this.locate(t);
    const at = this.part(index).sample(u);
    return rescaled(t === 0 ? this.start : t === 1 ? this.end : at, at, 1 / (this.knot(index + 1) - this.knot(index)));
  }

  lengthTo(t: number): number {
    if (t === 0 || t === 1) return t && this.length;
    const { index, u } = this.locate(t);
    return this.#lengthBefore(index) + this.part(index).lengthTo(u);
  }

  breaks(): number[] {
    const found = new Set<number>();
    for (let i = 0; i < this.partCount; i++) {
      for (const u of [0, ...this.part(i).breaks()]) found.add(mix(this.knot(i), this.knot(i + 1), u));
    }
    return [...found].filter((t) => t > 0 && t < 1);
  }

  /** The parts between two parameters, `low < high`, each with the stretch of it that is included. */
  stretches(low: number, high: number): { index: number; from: number; to: number }[] {
    const first = low === 0 ? { index: 0, u: 0 } : this.locate(low);
    const last = high === 1 ? { index: this.partCount - 1, u: 1 } : this.locate(high, -1);
    return Array.from({ length: last.index - first.index + 1 }, (_, i) => {
      const index = first.index + i;
      return { index, from: i === 0 ? first.u : 0, to: index === last.index ? last.u : 1 };
    });
  }

  slice(t0: number, t1: number): Path {
    if (t0 === t1) {
      const { index, u } = this.locate(t0);
      return this.part(index).slice(u, u);
    }
    const stretches = this.stretches(Math.min(t0, t1), Math.max(t0, t1));
    const ordered =
      t0 < t1 ? stretches : stretches.reverse().map(({ index, from, to }) => ({ index, from: to, to: from }));
    const parts = ordered.map(({ index, from, to }) => this.part(index).slice(from, to));
    const starts = ordered.map(
      ({ index, from }) => (mix(this.knot(index), this.knot(index + 1), from) - t0) / (t1 - t0),
    );
    return new ChainPath(this.reference, parts, [0, ...starts.slice(1), 1]);
  }

  trace(out: CoordinateList): void {
    for (let i = 0; i < this.partCount; i++) this.part(i).trace(out);
  }

  nearest(p: Point): ClosestPoint {
    let best: ClosestPoint = { point: this.start, t: 0, distance: Infinity };
    let bestIndex = 0;
    this.#visitNear(p, Infinity, (index) => {
      const found = this.part(index).nearest(p);
      if ((found.distance - best.distance || index - bestIndex) < 0) [best, bestIndex] = [found, index];
      return best.distance;
    });
    return { ...best, t: mix(this.knot(bestIndex), this.knot(bestIndex + 1), best.t) };
  }

  castRay(p: Point, margin: number): number {
    let count = 0;
    for (let i = 0; i < this.partCount && count !== ON_PATH; i++) count += this.part(i).castRay(p, margin);
    return count;
  }

  passesThrough(p: Point, margin: number): boolean {
    let passes = false;
    this.#visitNear(p, 2 * margin, (index) => {
      passes ||= this.part(index).passesThrough(p, margin);
      return 2 * margin;
    });
    return passes;
  }

  cut(counter: CrossingCounter): void {
    for (let i = 0; i < this.partCount; i++) this.part(i).cut(counter);
  }

  sweptArea(baseY: number): number {
    let area = 0;
    for (let i = 0; i < this.partCount; i++) area += this.part(i).sweptArea(baseY);
    return area;
  }

  protected partLength(index: number): number {
    return this.part(index).length;
  }

  protected measureExtent(): Extent {
    const extent = new Extent(this.reference, this.start);
    for (let i = 0; i < this.partCount; i++) extent.append(this.part(i).extent, this.part(i).end);
    return extent;
  }

  /**
   * Visits the parts that may come within `reach` of `p`, the likeliest first; each visit gives the reach from then on.
   * No point of a run of parts is further from its two ends, together, than the run is long, so runs are halved or
   * passed over whole.
   */
  #visitNear(p: Point, reach: number, visit: (index: number) => number): void {
    const slack = 1e-12 * this.length + 4 * this.extent.margin;
    const chordTo = (index: number): number => this.reference.chord(p, this.vertex(index));
    const search = (first: number, last: number, toFirst: number, toLast: number): void => {
      const length = this.#lengthBefore(last) - this.#lengthBefore(first);
      if (toFirst + toLast - length * (1 + 1e-6) > 2 * reach * (1 + 1e-12) + slack) return;
      if (last - first === 1) return void (reach = visit(first));
      const middle = (first + last) >> 1;
      const toMiddle = chordTo(middle);
      if (toFirst <= toLast) search(first, middle, toFirst, toMiddle);
      search(middle, last, toMiddle, toLast);
      if (!(toFirst <= toLast)) search(first, middle, toFirst, toMiddle);
    };
    search(0, this.partCount, chordTo(0), chordTo(this.partCount));
  }

  #lengthBefore(index: number): number {
    if (!this.#running) {
      const running = new Float64Array(this.partCount + 1);
      for (let i = 0; i < this.partCount; i++) running[i + 1] = running[i] + this.partLength(i);
      this.#running = running;
    }
    return this.#running[index];
  }
}

/** A compound path of given parts. `knots`, from 0 to 1, gives them other shares of t than by length. */
export class ChainPath extends CompoundPath {
  readonly start: Point;
  readonly end: Point;
  readonly hasHeights: boolean;
  readonly partCount: number;

  constructor(
    readonly reference: Reference,
    private readonly parts: readonly Path[],
    private readonly knots?: readonly number[],
  ) {
    super();
    this.start = parts[0].start;
    this.end = parts[parts.length - 1].end;
    this.hasHeights = parts.some((part) => part.hasHeights);
    this.partCount = parts.length;
  }

  part(index: number): Path {
    return this.parts[index];
  }

  override knot(index: number): number {
    return this.knots ? this.knots[index] : super.knot(index);
  }

  vertex(index: number): Point {
    return index === this.partCount ? this.end : this.parts[index].start;
  }
}
