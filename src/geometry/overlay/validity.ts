import { orient2d } from "robust-predicates";
import { flatten, type FlatPolygon } from "../flat.js";
import type { FlatPoints } from "../shape.js";
import type { MultiRings } from "./rings.js";
import { orientationAt, sweep, topologyError, type TopologyValidationError, type Touch } from "./sweep.js";

/** Up to this many corners, trying each pair of edges is quicker than a sweep. */
const FEW_CORNERS = 48;

/** The first breach of the OGC's rules for a multipolygon in the plane, if any. Repeated points and winding are free. */
export function validationErrorFlat(polygons: readonly FlatPolygon[]): TopologyValidationError | undefined {
  if (polygons.length === 1 && polygons[0].length === 1 && isPlainlySimple(polygons[0][0])) return undefined;
  const rings: FlatPoints[] = [];
  const exteriors: number[] = [];
  for (const polygon of polygons) {
    const exterior = rings.length;
    for (const ring of polygon) {
      const { coordinates: c, dimension } = ring;
      for (let i = 0; i < c.length; i += dimension) {
        if (!Number.isFinite(c[i] + c[i + 1])) return topologyError("not-finite", { x: c[i], y: c[i + 1] });
      }
      rings.push(ring);
      exteriors.push(exterior);
    }
  }
  const found = sweep(rings);
  if ("kind" in found) return found;
  return nestingError(rings, exteriors, found.parents) ?? disconnectedInterior(found.touches, exteriors);
}

/** `validationErrorFlat` for points that are objects. */
export function validationError(polygons: MultiRings): TopologyValidationError | undefined {
  return validationErrorFlat(polygons.map((rings) => rings.map(flatten)));
}

function nestingError(
  rings: FlatPoints[],
  exteriors: number[],
  parents: readonly number[],
): TopologyValidationError | undefined {
  for (const [ring, parent] of parents.entries()) {
    const exterior = exteriors[ring];
    if (exterior === ring ? parent < 0 || exteriors[parent] !== parent : parent === exterior) continue;
    let around = parent;
    while (around >= 0 && around !== exterior) around = parents[around];
    const [x, y] = rings[ring].coordinates;
    return topologyError(exterior === ring || around >= 0 ? "nested" : "hole-outside", { x, y });
  }
  return undefined;
}

/** A polygon falls apart where its rings touch in a cycle. `exteriors` names each ring's polygon. */
export function disconnectedInterior(
  touches: readonly Touch[],
  exteriors: readonly number[],
): TopologyValidationError | undefined {
  const chains = new DisjointSets();
  for (const { at, rings } of touches) {
    const firstOfPolygon = new Map<number, number>();
    for (const ring of rings) {
      const first = firstOfPolygon.get(exteriors[ring]);
      if (first === undefined) firstOfPolygon.set(exteriors[ring], ring);
      else if (!chains.join(first, ring)) return topologyError("split-interior", at);
    }
  }
  return undefined;
}

/** True proves that the ring is simple; false leaves it to the sweep. */
function isPlainlySimple({ coordinates: c, dimension: step }: FlatPoints): boolean {
  const last = c.length - step;
  const end = c[0] === c[last] && c[1] === c[last + 1] ? last : c.length;
  let x = 0;
  let y = 0;
  for (let i = 0; i < end; i += step) {
    x += c[i];
    y += c[i + 1];
  }
  const count = end / step;
  if (count < 3 || !Number.isFinite(x + y)) return false;
  return (
    isStarShaped(c, end, step, x / count, y / count) ||
    (count > 3 && count <= FEW_CORNERS && hasEdgesApart(c, end, step))
  );
}

/** Whether the ring goes round (x, y) once, and never turns back. */
function isStarShaped(c: Float64Array, end: number, step: number, x: number, y: number): boolean {
  let sense = 0;
  let rises = 0;
  for (let a = end - step, b = 0; b < end; a = b, b += step) {
    const side = Math.sign(orient2d(c[a], c[a + 1], c[b], c[b + 1], x, y));
    if (side === 0 ? c[a] !== c[b] || c[a + 1] !== c[b + 1] : side !== (sense ||= side)) return false;
    if (c[a + 1] < y && c[b + 1] >= y) rises++;
  }
  return rises === 1;
}

/** Whether no two edges meet, neighbours aside. With four corners or more, a spike makes two such edges meet. */
function hasEdgesApart(c: Float64Array, end: number, step: number): boolean {
  for (let a = 0, b = step; b < end - step; a = b, b += step) {
    const minX = Math.min(c[a], c[b]);
    const maxX = Math.max(c[a], c[b]);
    const minY = Math.min(c[a + 1], c[b + 1]);
    const maxY = Math.max(c[a + 1], c[b + 1]);
    for (let p = b + step, stop = a === 0 ? end - step : end; p < stop; p += step) {
      const q = p + step === end ? 0 : p + step;
      if ((c[p] < minX && c[q] < minX) || (c[p] > maxX && c[q] > maxX)) continue;
      if ((c[p + 1] < minY && c[q + 1] < minY) || (c[p + 1] > maxY && c[q + 1] > maxY)) continue;
      if (orientationAt(c, a, b, p) * orientationAt(c, a, b, q) > 0) continue;
      if (orientationAt(c, p, q, a) * orientationAt(c, p, q, b) <= 0) return false;
    }
  }
  return true;
}

/** Union-find over whole numbers, each of which starts in a set of its own. */
export class DisjointSets {
  readonly #parents = new Map<number, number>();

  /** The member that stands for the set of `member`. */
  find(member: number): number {
    let root = member;
    for (let up = this.#parents.get(root); up !== undefined; up = this.#parents.get(root)) root = up;
    for (let at = member; at !== root;) {
      const up = this.#parents.get(at) ?? root;
      this.#parents.set(at, root);
      at = up;
    }
    return root;
  }

  /** Merges two sets; false if they were one already. */
  join(a: number, b: number): boolean {
    const [rootA, rootB] = [this.find(a), this.find(b)];
    if (rootA !== rootB) this.#parents.set(rootB, rootA);
    return rootA !== rootB;
  }
}
