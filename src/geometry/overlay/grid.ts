import type { Point } from "../point.js";
import { EdgeIndex, UNIT_METRIC, type NearEdge } from "./edge-index.js";
import { PointMap } from "./point-map.js";
import { corners, type Vertices } from "./rings.js";

/** Whole coordinates stay below 2 to this power: 0.03 mm on the globe, with 13 bits of a double to spare. */
const BITS = 40;

/** How far from its edge, in cells, the clipper may put a new vertex. */
const DRIFT = 64;

/** Takes rings to the whole numbers that the clipper works on, and its results back to the given vertices. */
export class Grid {
  readonly #scale: number;
  readonly #given = new PointMap<Point>();
  readonly #ringsWithHeights: Vertices[];
  readonly #decimalScale: number | undefined;
  #edges: EdgeIndex | undefined;

  /** With `decimals`, every vertex that comes back has at most that many. */
  constructor(rings: readonly Vertices[], decimals?: number) {
    let largest = 2 ** -900;
    for (const ring of rings) for (const { x, y } of ring) largest = Math.max(largest, Math.abs(x), Math.abs(y));
    const finest = 2 ** (BITS - Math.ceil(Math.log2(largest)));
    this.#decimalScale = decimals === undefined ? undefined : 10 ** decimals;
    this.#scale = decimals === undefined ? finest : 10 ** Math.min(decimals, Math.floor(Math.log10(finest)));
    this.#ringsWithHeights = rings.filter((ring) => ring[0]?.z !== undefined);
  }

  toCells(ring: Vertices): Point[] {
    return corners(
      ring.map((point) => {
        const cell = { x: Math.round(point.x * this.#scale), y: Math.round(point.y * this.#scale) };
        this.#given.getOrInsert(cell, point);
        return cell;
      }),
    );
  }

  /** With `exact`, a cell that holds a given vertex becomes that vertex; without, it stays at the cell's centre. */
  fromCells(ring: Vertices, exact: boolean): Point[] {
    return ring.map((cell) => {
      const given = this.#given.get(cell);
      if (given && exact && this.#isRounded(given)) return given;
      const point = { x: cell.x / this.#scale + 0, y: cell.y / this.#scale + 0 };
      const z = given?.z ?? this.#heightAt(point);
      return z === undefined ? point : { ...point, z };
    });
  }

  #isRounded({ x, y }: Point): boolean {
    const scale = this.#decimalScale;
    return scale === undefined || (Math.round(x * scale) / scale === x && Math.round(y * scale) / scale === y);
  }

  /** The height of the nearest given edge. */
  #heightAt(point: Point): number | undefined {
    if (this.#ringsWithHeights.length === 0) return undefined;
    this.#edges ??= new EdgeIndex(this.#ringsWithHeights, UNIT_METRIC);
    let near: NearEdge[] = [];
    this.#edges.eachNear([point], DRIFT / this.#scale, (edges) => (near = edges));
    const [edge] = near.sort((a, b) => a.distance - b.distance);
    if (!edge) return undefined;
    const ring = this.#ringsWithHeights[edge.ring];
    const from = ring[edge.index].z ?? 0;
    return from + edge.t * ((ring[(edge.index + 1) % ring.length].z ?? from) - from);
  }
}
