import type { Point } from "../point.js";
import { EdgeIndex, UNIT_METRIC, type Metric, type NearEdge } from "./edge-index.js";
import { corners, type MultiRings, type Vertices } from "./rings.js";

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
