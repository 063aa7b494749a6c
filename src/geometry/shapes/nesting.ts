import { liesOn } from "../path/path.js";
import type { ClosedCurve, Patch } from "../shape.js";

/** Parameters at which a ring is tried, irregular so that they miss the places where rings touch. */
const PROBES = [0, 0.381966, 0.763932, 0.145898, 0.527864, 0.90983, 0.291796, 0.673762];

/** Whether `inner`, which does not cross `outer`, lies inside it. */
function liesWithin(inner: ClosedCurve, outer: ClosedCurve): boolean {
  for (const t of PROBES) {
    const p = t === 0 ? inner.start : inner.pointAt(t);
    if (!outer.bounds.contains2D(p) || !outer.contains2D(p)) return false;
    if (!liesOn(outer.path, p)) return true;
  }
  return true;
}

/** Sorts rings that do not cross into patches, in the order given: a ring directly inside an outer ring is its hole. */
export function nestRings(rings: readonly ClosedCurve[]): Patch[] {
  const nodes = rings
    .filter((ring) => ring.bounds.isDefined)
    .map((ring) => ({ ring, area: ring.area(), isHole: false, holes: [] as ClosedCurve[] }));
  const bySize = [...nodes].sort((a, b) => b.area - a.area);
  const parents = new Map<(typeof nodes)[number], (typeof nodes)[number]>();
  const children = new Map<(typeof nodes)[number] | undefined, typeof nodes>();
  for (const node of bySize) {
    let parent: typeof node | undefined;
    for (let next; (next = children.get(parent)?.find(({ ring }) => liesWithin(node.ring, ring)));) parent = next;
    children
      .set(parent, children.get(parent) ?? [])
      .get(parent)
      ?.push(node);
    node.isHole = parent !== undefined && !parent.isHole;
    if (parent && node.isHole) parents.set(node, parent);
  }
  for (const node of nodes) parents.get(node)?.holes.push(node.ring);
  return nodes.filter(({ isHole }) => !isHole).map(({ ring, holes }) => ({ exterior: ring, holes }));
}
