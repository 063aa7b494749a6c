import Flatbush from "flatbush";
import type { Point } from "../point.js";
import { shortWay } from "./globe.js";
import type { Vertices } from "./rings.js";

/** How to measure short distances among coordinates. */
export interface Metric {
  /** Whether x is a longitude, so that it comes round after 360. */
  readonly wraps: boolean;
  /** The length of one unit of x and of one unit of y, at `y`. */
  scaleAt(y: number): Point;
}

/** Coordinates as they stand. */
export const UNIT_METRIC: Metric = { wraps: false, scaleAt: () => ({ x: 1, y: 1 }) };

/** An edge near a point. */
export interface NearEdge {
  readonly ring: number;
  /** The edge runs from this vertex of its ring to the next. */
  readonly index: number;
  /** Where on the edge the nearest point is, in [0, 1]. */
  readonly t: number;
  readonly distance: number;
  readonly distanceToStart: number;
}

/** Finds the edges of open rings that pass near a point. Longitudes must be in [-180, 180]. */
export class EdgeIndex {
  readonly #tree: Flatbush | undefined;
  readonly #ringOf: number[] = [];
  readonly #firstEdges: number[] = [];
  readonly #rings: readonly Vertices[];
  readonly #metric: Metric;

  constructor(rings: readonly Vertices[], metric: Metric) {
    this.#rings = rings;
    this.#metric = metric;
    const count = rings.reduce((sum, ring) => sum + ring.length, 0);
    if (count === 0) return;
    const tree = (this.#tree = new Flatbush(count));
    rings.forEach((ring, ringIndex) => {
      this.#firstEdges.push(this.#ringOf.length);
      ring.forEach((a, i) => {
        const b = ring[(i + 1) % ring.length];
        const x = a.x + this.#difference(b.x - a.x);
        tree.add(Math.min(a.x, x), Math.min(a.y, b.y), Math.max(a.x, x), Math.max(a.y, b.y));
        this.#ringOf.push(ringIndex);
      });
    });
    tree.finish();
  }

  /** The edges within `reach` of the point, of the rings that `accepts` lets through. */
  near(point: Point, reach: number, accepts: (ring: number) => boolean = () => true): NearEdge[] {
    const found: NearEdge[] = [];
    const tree = this.#tree;
    if (!tree) return found;
    const scale = this.#metric.scaleAt(point.y);
    const reachX = reach / scale.x;
    const reachY = reach / scale.y;
    for (let turns = this.#metric.wraps ? 1 : 0, turn = -turns; turn <= turns; turn++) {
      const x = point.x + 360 * turn;
      if (x + reachX < tree.minX || x - reachX > tree.maxX) continue;
      for (const edge of tree.search(x - reachX, point.y - reachY, x + reachX, point.y + reachY)) {
        if (!accepts(this.#ringOf[edge])) continue;
        const near = this.#measure(edge, x, point.y, scale);
        if (near.distance <= reach) found.push(near);
      }
    }
    return found;
  }

  #measure(edge: number, x: number, y: number, scale: Point): NearEdge {
    const ring = this.#ringOf[edge];
    const index = edge - this.#firstEdges[ring];
    const a = this.#rings[ring][index];
    const b = this.#rings[ring][(index + 1) % this.#rings[ring].length];
    const edgeX = this.#difference(b.x - a.x) * scale.x;
    const edgeY = (b.y - a.y) * scale.y;
    const pointX = (x - a.x) * scale.x;
    const pointY = (y - a.y) * scale.y;
    const t = Math.min(1, Math.max(0, (pointX * edgeX + pointY * edgeY) / (edgeX ** 2 + edgeY ** 2) || 0));
    const distance = Math.sqrt((pointX - t * edgeX) ** 2 + (pointY - t * edgeY) ** 2);
    return { ring, index, t, distance, distanceToStart: Math.sqrt(pointX ** 2 + pointY ** 2) };
  }

  #difference(x: number): number {
    return this.#metric.wraps ? shortWay(x) : x;
  }
}
