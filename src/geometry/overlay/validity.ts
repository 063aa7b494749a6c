import { orientation } from "../cartesian/measure.js";
import type { Point } from "../point.js";
import { DisjointSets } from "./disjoint-sets.js";
import { fault, type Fault } from "./fault.js";
import { corners, firstNotFinite, type MultiRings, type Vertices } from "./rings.js";
import { sweep, type Touch } from "./sweep.js";

/** Up to this many corners, trying each pair of edges is quicker than a sweep. */
const FEW_CORNERS = 48;

/**
 * The first breach of the OGC's rules for a multipolygon in the plane, if any. Repeated points and winding are
 * free.
 */
export function validationError(polygons: MultiRings): Fault | undefined {
  const notFinite = firstNotFinite(polygons);
  if (notFinite) return fault("not-finite", notFinite);
  const rings: Point[][] = [];
  const exteriors: number[] = [];
  for (const polygon of polygons) {
    const exterior = rings.length;
    for (const given of polygon) {
      const ring = corners(given);
      if (ring.length < 3) return fault("too-few-points", ring[0] ?? { x: 0, y: 0 });
      rings.push(ring);
      exteriors.push(exterior);
    }
  }
  if (rings.length === 1 && isPlainlySimple(rings[0])) return undefined;
  const found = sweep(rings);
  if ("kind" in found) return found;
  return nestingFault(rings, exteriors, found.parents) ?? splitFault(found.touches, exteriors);
}

function nestingFault(rings: Vertices[], exteriors: number[], parents: readonly number[]): Fault | undefined {
  for (const [ring, parent] of parents.entries()) {
    const exterior = exteriors[ring];
    if (exterior === ring ? parent < 0 || exteriors[parent] !== parent : parent === exterior) continue;
    let around = parent;
    while (around >= 0 && around !== exterior) around = parents[around];
    return fault(exterior === ring || around >= 0 ? "nested" : "hole-outside", rings[ring][0]);
  }
  return undefined;
}

/** A polygon falls apart where its rings touch in a cycle. `exteriors` names each ring's polygon. */
export function splitFault(touches: readonly Touch[], exteriors: readonly number[]): Fault | undefined {
  const chains = new DisjointSets();
  for (const { at, rings } of touches) {
    const firstOfPolygon = new Map<number, number>();
    for (const ring of rings) {
      const first = firstOfPolygon.get(exteriors[ring]);
      if (first === undefined) firstOfPolygon.set(exteriors[ring], ring);
      else if (!chains.join(first, ring)) return fault("split-interior", at);
    }
  }
  return undefined;
}

/** True proves that the ring is simple; false leaves it to the sweep. */
function isPlainlySimple(ring: Vertices): boolean {
  return isStarShaped(ring) || (ring.length > 3 && ring.length <= FEW_CORNERS && hasEdgesApart(ring));
}

/** Whether the ring goes round the mean of its corners once, and never turns back. */
function isStarShaped(ring: Vertices): boolean {
  let x = 0;
  let y = 0;
  for (const point of ring) {
    x += point.x;
    y += point.y;
  }
  const center = { x: x / ring.length, y: y / ring.length };
  let previous = ring[ring.length - 1];
  const sense = orientation(center, previous, ring[0]);
  let rises = 0;
  for (const point of ring) {
    if (orientation(center, previous, point) !== sense) return false;
    if (previous.y < center.y && point.y >= center.y) rises++;
    previous = point;
  }
  return sense !== 0 && rises === 1;
}

/** Whether no two edges meet, neighbours aside. With four corners or more, a spike makes two such edges meet. */
function hasEdgesApart(ring: Vertices): boolean {
  const count = ring.length;
  for (let i = 0; i < count - 2; i++) {
    const a = ring[i];
    const b = ring[i + 1];
    const minX = Math.min(a.x, b.x);
    const maxX = Math.max(a.x, b.x);
    const minY = Math.min(a.y, b.y);
    const maxY = Math.max(a.y, b.y);
    for (let j = i + 2, end = i === 0 ? count - 1 : count; j < end; j++) {
      const c = ring[j];
      const d = ring[j + 1 === count ? 0 : j + 1];
      if ((c.x < minX && d.x < minX) || (c.x > maxX && d.x > maxX)) continue;
      if ((c.y < minY && d.y < minY) || (c.y > maxY && d.y > maxY)) continue;
      if (orientation(a, b, c) * orientation(a, b, d) <= 0 && orientation(c, d, a) * orientation(c, d, b) <= 0) {
        return false;
      }
    }
  }
  return true;
}
