import Flatbush from "flatbush";
import { liesOn } from "../path/path.js";
import type { ClosedCurve, Patch } from "../shape.js";

/** Parameters at which a ring is tried, irregular so that they miss the places where rings touch. */
const PROBES = [0, 0.381966, 0.763932, 0.145898, 0.527864, 0.90983, 0.291796, 0.673762];

/** Whether `inner`, which does not cross `outer`, lies inside it. */
function liesWithin(inner: ClosedCurve, outer: ClosedCurve): boolean {
  for (const t of PROBES) {
    const p = t === 0 ? inner.start : inner.pointAt(t);
    if (!outer.contains2D(p)) return false;
    if (!liesOn(outer.path, p)) return true;
  }
  return true;
}

/** For each of `rings`, largest first, the smallest that it lies in. */
function parentsOf(rings: readonly ClosedCurve[]): (ClosedCurve | undefined)[] {
  const index = new Flatbush(rings.length);
  for (const { bounds } of rings) index.add(bounds.minX, bounds.minY, bounds.maxX, bounds.maxY);
  index.finish();
  return rings.map((ring, i) => {
    const { x, y } = ring.bounds.center;
    const readings = ring.reference.geographic ? [x, x + 360] : [x];
    const around = readings.flatMap((at) => index.search(at, y, at, y, (other) => other < i)).sort((a, b) => b - a);
    return around.map((other) => rings[other]).find((outer) => liesWithin(ring, outer));
  });
}

/** Sorts rings that do not cross into patches, in the order given: a ring directly inside an outer ring is its hole. */
export function nestRings(all: readonly ClosedCurve[]): Patch[] {
  const rings = all.filter((ring) => ring.bounds.isDefined);
  if (rings.length < 2) return rings.map((exterior) => ({ exterior, holes: [] }));
  const bySize = [...rings].sort((a, b) => b.area() - a.area());
  const owners = new Map<ClosedCurve, ClosedCurve>();
  parentsOf(bySize).forEach((parent, i) => {
    if (parent && !owners.has(parent)) owners.set(bySize[i], parent);
  });
  const holes = new Map(rings.filter((ring) => !owners.has(ring)).map((ring) => [ring, [] as ClosedCurve[]]));
  for (const ring of rings) {
    const owner = owners.get(ring);
    if (owner) holes.get(owner)?.push(ring);
  }
  return [...holes].map(([exterior, own]) => ({ exterior, holes: own }));
}
