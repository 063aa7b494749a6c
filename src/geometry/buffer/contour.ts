import { regionOnMap, ringByPole } from "../overlay/antimeridian.js";
import { clip } from "../overlay/clip.js";
import { regionOf } from "../overlay/make-valid.js";
import { closed, corners } from "../overlay/rings.js";
import { meanWidth } from "../overlay/slivers.js";
import { stitch } from "../overlay/stitch.js";
import { unflatten } from "../flat.js";
import { linearizePaths } from "../path/trace.js";
import type { Point } from "../point.js";
import { isSurface, type Shape } from "../shape.js";
import type { Outline } from "./outline.js";

/** A point costs the clipper several times the memory, so beyond this many a contour gets a fifth of `maxPoints`. */
const MOST_CLIPPED = 2e6;
const MERGED_AT_ONCE = 8;

/**
 * The closed rings of each polygon that the outlines and the base's own inside cover, less holes thinner than the
 * tolerance.
 */
export function contourRings(
  base: Shape,
  outlines: readonly Outline[],
  tolerance: number,
  maxPoints: number,
): Point[][][] {
  const { geographic } = base.reference;
  const patches = (isSurface(base) ? base.patches : []).map(({ exterior, holes }) => [exterior, ...holes]);
  const lines = [...outlines.map(({ paths }) => paths), ...patches.flat().map(({ path }) => [path])];
  const capacity = Math.min(maxPoints, Math.max(MOST_CLIPPED, maxPoints / 5));
  const rings = linearizePaths(lines, tolerance, maxPoints, 2, capacity).map((ring) => corners(unflatten(ring)));
  const rims = outlines.map(({ poleY }, i) => (geographic ? ringByPole(rings[i], poleY) : rings[i]));
  let next = rims.length;
  const insides = patches.map((patch) => patch.map(() => rings[next++])).flatMap(geographic ? regionOnMap : regionOf);
  const planar = merged([...rims.map((ring) => [ring]), ...(insides.length > 0 ? [insides] : [])]);
  const isWide = (hole: Point[]): boolean => meanWidth(hole, base.reference) >= tolerance;
  return (geographic ? stitch(planar) : planar).map(([exterior, ...holes]) =>
    [exterior, ...holes.filter(isWide)].map(closed),
  );
}

/** Neighbours are merged first, which removes most edges before they can cross others. */
function merged(parts: Point[][][]): Point[][][] {
  const size = Math.ceil(parts.length / MERGED_AT_ONCE);
  const groups = Array.from({ length: Math.ceil(parts.length / size) }, (_, i) =>
    parts.slice(i * size, (i + 1) * size),
  );
  const rings = parts.length <= 1 ? parts.flat() : groups.flatMap(merged).flat();
  return clip("Union", rings, [], { fill: "Positive" });
}
