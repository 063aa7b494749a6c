import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { EdgeInterpolation } from "../shape.js";
import { CompoundPath } from "./compound.js";
import type { CrossingCounter } from "./crossing-counter.js";
import { castRayAtEdge, edgePath, lengthBound, strayBound, sweptByEdge } from "./edge.js";
import { precedes, type CoordinateList } from "./linearize.js";
import { comesNear, Extent, marginInX, ON_PATH, straddles, type Path } from "./path.js";

/** At least one point, in a flat array. */
export interface Vertices {
  readonly data: Float64Array | Float32Array;
  readonly count: number;
  readonly dimension: 2 | 3;
}

/** How many edges are kept as objects, for the next question about the same place. */
const KEPT_EDGES = 256;

/** The path through flat vertices. It makes an object only for an edge that cheap bounds cannot settle. */
export class VertexPath extends CompoundPath {
  readonly start: Point;
  readonly end: Point;
  readonly hasHeights: boolean;
  readonly partCount: number;
  readonly #data: Float64Array | Float32Array;
  readonly #count: number;
  readonly #dimension: number;
  /** Whether edges may differ from their chords in x and y. */
  readonly #curved: boolean;
  #edges: Map<number, Path> | undefined;
  #blocks: Float64Array | undefined;
  #stretch: number | undefined;

  /** If `closing`, a last edge leads back to the first vertex. */
  constructor(
    readonly reference: Reference,
    { data, count, dimension }: Vertices,
    private readonly interpolation: EdgeInterpolation,
    closing: boolean,
  ) {
    super();
    [this.#data, this.#count, this.#dimension] = [data, count, dimension];
    this.#curved = reference.geographic && interpolation !== "linear";
    this.hasHeights = dimension === 3;
    this.partCount = closing || count === 1 ? count : count - 1;
    this.start = Object.freeze(this.vertex(0));
    this.end = Object.freeze(this.vertex(this.partCount));
  }

  vertex(index: number): Point {
    return point(this.#x(index), this.#y(index), this.hasHeights ? this.#z(index) : undefined);
  }

  part(index: number): Path {
    if (!this.reference.geographic) return this.#edge(index, index + 1);
    const edges = (this.#edges ??= new Map<number, Path>());
    if (edges.size > KEPT_EDGES) edges.clear();
    const edge = edges.get(index) ?? this.#edge(index, index + 1);
    edges.set(index, edge);
    return edge;
  }

  override trace(out: CoordinateList): void {
    const allowed = this.#curved ? out.tolerance / this.reference.scaleY(90) : Infinity;
    for (let i = 0; i < this.partCount; i++) {
      if (this.#stray(i) <= allowed) out.add(this.#x(i + 1), this.#y(i + 1), this.#z(i + 1));
      else if (precedes(this.vertex(i + 1), this.vertex(i))) out.addBackwards(this.#edge(i + 1, i));
      else this.#edge(i, i + 1).trace(out);
    }
  }

  override castRay(p: Point, margin: number): number {
    const { reference, partCount } = this;
    const stretch = (this.#stretch ??= this.#measureStretch());
    const flat = stretch !== Infinity;
    const slack = flat ? margin * stretch : marginInX(reference, p, margin);
    const x = Math.abs(p.x) <= 180 ? p.x : reference.wrapX(p.x);
    if (partCount <= 2 * BLOCK)
      return flat
        ? this.#castFlat(0, partCount, x, p, margin, slack)
        : this.#castWrapped(0, partCount, p, margin, slack);
    const blocks = (this.#blocks ??= edgeBlocks(reference, partCount, (i) => this.#x(i)));
    let count = 0;
    for (let first = 0, k = 0; first < partCount && count !== ON_PATH; first += BLOCK, k += 2) {
      if (Math.abs(flat ? x - blocks[k] : reference.deltaX(blocks[k], x)) > blocks[k + 1] + slack) continue;
      const last = Math.min(partCount, first + BLOCK);
      count += flat
        ? this.#castFlat(first, last, x, p, margin, slack)
        : this.#castWrapped(first, last, p, margin, slack);
    }
    return count;
  }

  override cut(counter: CrossingCounter): void {
    for (let i = 0; i < this.partCount; i++) {
      const from = this.vertex(i);
      if (counter.mayMeet(from, lengthBound(this.reference, from, this.vertex(i + 1)))) this.part(i).cut(counter);
    }
  }

  override sweptArea(baseY: number): number {
    const { reference } = this;
    if (!reference.geographic) return super.sweptArea(baseY);
    let area = 0;
    for (let i = 0; i < this.partCount; i++)
      area += sweptByEdge(reference, this.vertex(i), this.vertex(i + 1), this.interpolation, baseY);
    return area;
  }

  protected override partLength(index: number): number {
    const [from, to] = [this.vertex(index), this.vertex(index + 1)];
    if (this.interpolation === "geodesic") return this.reference.distance(from, to);
    return this.#edge(index, index + 1).length;
  }

  protected override measureExtent(): Extent {
    const extent = new Extent(this.reference, this.start);
    for (let i = 1; i <= this.partCount; i++) extent.lineTo(this.#x(i), this.#y(i), this.#z(i));
    if (this.interpolation !== "geodesic") return extent;
    for (let i = 0; i < this.partCount; i++) {
      const [from, to, stray] = [this.#y(i), this.#y(i + 1), this.#stray(i)];
      if (Math.max(from, to) + stray <= extent.maxY && Math.min(from, to) - stray >= extent.minY) continue;
      const { minY, maxY } = this.part(i).extent;
      [extent.minY, extent.maxY] = [Math.min(extent.minY, minY), Math.max(extent.maxY, maxY)];
    }
    return extent;
  }

  #offset(index: number): number {
    return index === this.#count ? 0 : index * this.#dimension;
  }

  #x(index: number): number {
    return this.reference.wrapX(this.#data[this.#offset(index)]);
  }

  #y(index: number): number {
    return this.#data[this.#offset(index) + 1];
  }

  #z(index: number): number {
    return this.hasHeights ? this.#data[this.#offset(index) + 2] : 0;
  }

  #edge(from: number, to: number): Path {
    return edgePath(this.reference, this.vertex(from), this.vertex(to), this.interpolation);
  }

  /** No less than an edge's distance from its chord, in degrees of latitude. */
  #stray(index: number): number {
    if (!this.#curved) return 0;
    return strayBound(this.reference.deltaX(this.#x(index), this.#x(index + 1)), this.#y(index + 1) - this.#y(index));
  }

  /** The most units of x or y that one unit of length can be; infinite if the path nears the antimeridian or a pole. */
  #measureStretch(): number {
    if (!this.reference.geographic) return 1;
    const { minX, maxX, minY, maxY } = this.extent;
    const latitude = Math.max(-minY, maxY);
    if (minX < -179.999 || maxX > 179.999 || latitude > 89) return Infinity;
    for (let i = 0; i < this.#count; i++) if (Math.abs(this.#data[this.#offset(i)]) > 180) return Infinity;
    return 2 / this.reference.scaleX(latitude);
  }

  /** Casts at the edges' chords. On an ellipsoid, a chord that is too near to decide leaves it to the true edge. */
  #castFlat(first: number, last: number, x: number, p: Point, margin: number, slack: number): number {
    const data = this.#data;
    const west = x - slack;
    const east = x + slack;
    let count = 0;
    for (let i = first, a = this.#offset(first); i < last; i++) {
      const b = this.#offset(i + 1);
      if (data[a] < west ? data[b] >= west : data[a] <= east || data[b] <= east) {
        const doubt = this.#curved ? slack + this.#stray(i) * this.reference.scaleY(90) * (this.#stretch ?? 1) : slack;
        const found = castRayAtEdge(data[a], data[a + 1], data[b], data[b + 1], x, p.y, doubt);
        count += found === ON_PATH && this.reference.geographic ? this.part(i).castRay(p, margin) : found;
      }
      a = b;
    }
    return count;
  }

  #castWrapped(first: number, last: number, p: Point, margin: number, slack: number): number {
    const { reference } = this;
    let count = 0;
    for (let i = first, toX = this.#x(first); i < last; i++) {
      const fromX = toX;
      toX = this.#x(i + 1);
      if (!comesNear(reference, fromX, toX, p.x, slack)) continue;
      const clear = this.#stray(i) + slack;
      if (p.y > Math.max(this.#y(i), this.#y(i + 1)) + clear) continue;
      if (p.y >= Math.min(this.#y(i), this.#y(i + 1)) - clear) count += this.part(i).castRay(p, margin);
      else if (straddles(reference, fromX, toX, p.x)) count++;
    }
    return count;
  }
}

/** Edges in one block. */
const BLOCK = 16;

/**
 * The range of x of each run of `BLOCK` edges, as its middle and half its width, so that a ray can skip whole runs.
 * `xAt` gives the x of each vertex, from 0 to `edgeCount`.
 */
function edgeBlocks(reference: Reference, edgeCount: number, xAt: (index: number) => number): Float64Array {
  const blocks = new Float64Array(2 * Math.ceil(edgeCount / BLOCK));
  for (let first = 0; first < edgeCount; first += BLOCK) {
    let x = xAt(first);
    let [low, high] = [x, x];
    for (let i = first + 1; i <= Math.min(edgeCount, first + BLOCK); i++) {
      x = reference.geographic ? x + reference.deltaX(xAt(i - 1), xAt(i)) : xAt(i);
      low = Math.min(low, x);
      high = Math.max(high, x);
    }
    blocks.set([(low + high) / 2, (high - low) / 2], (2 * first) / BLOCK);
  }
  return blocks;
}
