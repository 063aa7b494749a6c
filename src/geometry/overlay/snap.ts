import Flatbush from "flatbush";
import type { Point } from "../point.js";
import { corners, shortWay, type MultiRings, type Vertices } from "./rings.js";

/** A vertex that an edge is to pass through. */
interface Detour extends NearEdge {
  readonly via: Point;
}

/** Leads every edge of open rings through each vertex within `reach` of it, so that rings meet only at vertices. */
export function nodeRings(rings: readonly Vertices[], reach: number): Point[][] {
  const index = new EdgeIndex(rings, UNIT_METRIC);
  const detours: Detour[] = [];
  for (const ring of rings) {
    index.eachNear(ring, reach, (edges, i) => {
      for (const edge of edges) if (isInner(edge)) detours.push({ ...edge, via: ring[i] });
    });
  }
  return withDetours(rings, detours);
}

/**
 * Gives borders that run within `reach` of each other the same vertices, so that no sliver is left between them.
 * A vertex moves only onto one of an earlier operand. The rings must be open.
 */
export function snapOperands(operands: readonly MultiRings[], reach: number, metric: Metric): MultiRings[] {
  const owners = operands.flatMap((polygons, owner) => polygons.flat().map(() => owner));
  const rings = mergeVertices(operands.flat(2), owners, reach, metric);
  const index = new EdgeIndex(rings, metric);
  const detours: Detour[] = [];
  rings.forEach((ring, i) => {
    const isForeign = (other: number): boolean => owners[other] !== owners[i];
    const visit = (edges: NearEdge[], vertex: number): void => {
      const served = new Set<number>();
      for (const edge of edges.sort((a, b) => a.distance - b.distance)) {
        if (!served.has(edge.ring) && isInner(edge)) detours.push({ ...edge, via: ring[vertex] });
        served.add(edge.ring);
      }
    };
    index.eachNear(ring, reach, visit, isForeign);
  });
  const snapped = withDetours(rings, detours);
  let next = 0;
  return operands.map((polygons) => polygons.map((polygon) => polygon.map(() => snapped[next++])));
}

function mergeVertices(rings: Vertices[], owners: number[], reach: number, metric: Metric): Point[][] {
  const index = new EdgeIndex(rings, metric);
  const merged: Point[][] = [];
  rings.forEach((ring, i) => {
    const isEarlier = (other: number): boolean => owners[other] < owners[i];
    const move = (edges: NearEdge[], vertex: number): void => {
      const [nearest] = edges
        .filter((edge) => edge.distanceToStart <= reach && isUnmoved(edge))
        .sort((a, b) => a.distanceToStart - b.distanceToStart);
      // At a pole every longitude is near, but a vertex's own longitude decides how its edges run.
      const isPole = metric.wraps && Math.abs(ring[vertex].y) === 90;
      if (nearest && !isPole) merged[i][vertex] = rings[nearest.ring][nearest.index];
    };
    merged.push([...ring]);
    if (owners[i] > 0) index.eachNear(ring, reach, move, isEarlier);
  });
  function isUnmoved({ ring, index }: NearEdge): boolean {
    return merged[ring][index] === rings[ring][index];
  }
  return merged.map(corners);
}

function isInner({ t }: NearEdge): boolean {
  return t > 0 && t < 1;
}

function withDetours(rings: readonly Vertices[], detours: Detour[]): Point[][] {
  detours.sort((a, b) => a.ring - b.ring || a.index - b.index || a.t - b.t);
  let next = 0;
  return rings.map((ring, ringIndex) => {
    if (detours[next]?.ring !== ringIndex) return corners(ring);
    const result: Point[] = [];
    ring.forEach((point, i) => {
      result.push(point);
      while (detours[next]?.ring === ringIndex && detours[next].index === i) result.push(detours[next++].via);
    });
    return corners(result);
  });
}

/** How to measure short distances among coordinates. */
export interface Metric {
  /** Whether x is a longitude, so that it comes round after 360. */
  readonly wraps: boolean;
  /** The length of one unit of x and of one unit of y, at `y`. */
  readonly scaleAt: (y: number) => Point;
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

/** Edges are indexed, and points looked up, in runs of this many: neighbours in a ring lie near each other. */
const RUN = 8;

/** Finds the edges of open rings that pass near points. Longitudes must be in [-180, 180]. */
export class EdgeIndex {
  readonly #tree: Flatbush | undefined;
  /** For each run, its ring and its first edge. */
  readonly #runs: number[] = [];
  /** For each run and then each of its edges, the least x and y and the greatest. */
  readonly #boxes: Float64Array;
  readonly #rings: readonly Vertices[];
  readonly #metric: Metric;
  #asked: Vertices | undefined;

  constructor(rings: readonly Vertices[], metric: Metric) {
    this.#rings = rings;
    this.#metric = metric;
    const count = rings.reduce((sum, ring) => sum + Math.ceil(ring.length / RUN), 0);
    this.#boxes = new Float64Array(4 * (RUN + 1) * count);
    if (count === 0) return;
    this.#tree = new Flatbush(count);
    rings.forEach((ring, index) => {
      for (let first = 0; first < ring.length; first += RUN) this.#addRun(index, first);
    });
    this.#tree.finish();
  }

  /**
   * Calls `visit` for each of `points` that has edges within `reach`, of the rings that `accepts` lets through.
   * If `points` is one of the rings, the two edges of each vertex are left out.
   */
  eachNear(
    points: Vertices,
    reach: number,
    visit: (edges: NearEdge[], index: number) => void,
    accepts: (ring: number) => boolean = () => true,
  ): void {
    this.#asked = points;
    const { wraps, scaleAt } = this.#metric;
    for (let first = 0; first < points.length; first += RUN) {
      const last = Math.min(points.length, first + RUN);
      let minX = Infinity;
      let minY = Infinity;
      let maxX = -Infinity;
      let maxY = -Infinity;
      for (let i = first; i < last; i++) {
        minX = Math.min(minX, points[i].x);
        minY = Math.min(minY, points[i].y);
        maxX = Math.max(maxX, points[i].x);
        maxY = Math.max(maxY, points[i].y);
      }
      const reachX = reach / scaleAt(Math.max(-minY, maxY)).x;
      const reachY = reach / scaleAt(0).y;
      const found: NearEdge[][] = [];
      for (let turn = wraps ? -360 : 0; turn <= (wraps ? 360 : 0); turn += 360) {
        const runs = this.#tree?.search(minX + turn - reachX, minY - reachY, maxX + turn + reachX, maxY + reachY);
        for (const run of runs ?? []) {
          if (!accepts(this.#runs[2 * run])) continue;
          for (let i = first; i < last; i++)
            this.#collect(run, points[i], turn, reach, reachX, reachY, found, i - first);
        }
      }
      found.forEach((edges, i) => visit(edges, first + i));
    }
  }

  #addRun(index: number, first: number): void {
    const ring = this.#rings[index];
    const boxes = this.#boxes;
    const run = 2 * (RUN + 1) * this.#runs.length;
    this.#runs.push(index, first);
    boxes[run] = boxes[run + 1] = Infinity;
    boxes[run + 2] = boxes[run + 3] = -Infinity;
    for (let i = first, at = run + 4; i < Math.min(ring.length, first + RUN); i++, at += 4) {
      const a = ring[i];
      const b = ring[(i + 1) % ring.length];
      const x = a.x + this.#difference(b.x - a.x);
      boxes[run] = Math.min(boxes[run], (boxes[at] = Math.min(a.x, x)));
      boxes[run + 1] = Math.min(boxes[run + 1], (boxes[at + 1] = Math.min(a.y, b.y)));
      boxes[run + 2] = Math.max(boxes[run + 2], (boxes[at + 2] = Math.max(a.x, x)));
      boxes[run + 3] = Math.max(boxes[run + 3], (boxes[at + 3] = Math.max(a.y, b.y)));
    }
    this.#tree?.add(boxes[run], boxes[run + 1], boxes[run + 2], boxes[run + 3]);
  }

  /** Adds to `found[slot]` the edges of one run that are within `reach` of `point`, moved east by `turn`. */
  #collect(
    run: number,
    point: Point,
    turn: number,
    reach: number,
    reachX: number,
    reachY: number,
    found: NearEdge[][],
    slot: number,
  ): void {
    const x = point.x + turn;
    const { y } = point;
    const boxes = this.#boxes;
    const ring = this.#runs[2 * run];
    const vertices = this.#rings[ring];
    const first = this.#runs[2 * run + 1];
    const last = Math.min(vertices.length, first + RUN);
    for (let index = first - 1, at = 4 * (RUN + 1) * run; index < last; index++, at += 4) {
      const misses =
        x + reachX < boxes[at] ||
        y + reachY < boxes[at + 1] ||
        x - reachX > boxes[at + 2] ||
        y - reachY > boxes[at + 3];
      if (misses && index < first) return;
      if (misses || index < first) continue;
      const a = vertices[index];
      const b = vertices[(index + 1) % vertices.length];
      if (vertices === this.#asked && (a === point || b === point)) continue;
      const scale = this.#metric.scaleAt(y);
      const edgeX = this.#difference(b.x - a.x) * scale.x;
      const edgeY = (b.y - a.y) * scale.y;
      const pointX = (x - a.x) * scale.x;
      const pointY = (y - a.y) * scale.y;
      const t = Math.min(1, Math.max(0, (pointX * edgeX + pointY * edgeY) / (edgeX ** 2 + edgeY ** 2) || 0));
      const distance = Math.sqrt((pointX - t * edgeX) ** 2 + (pointY - t * edgeY) ** 2);
      if (distance > reach) continue;
      (found[slot] ??= []).push({ ring, index, t, distance, distanceToStart: Math.sqrt(pointX ** 2 + pointY ** 2) });
    }
  }

  #difference(x: number): number {
    return this.#metric.wraps ? shortWay(x) : x;
  }
}
