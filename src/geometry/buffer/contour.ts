import { regionOnMap, ringByPole } from "../overlay/antimeridian.js";
import { clip } from "../overlay/clip.js";
import { regionOf } from "../overlay/make-valid.js";
import { closed, corners } from "../overlay/rings.js";
import { meanWidth } from "../overlay/slivers.js";
import { stitch } from "../overlay/stitch.js";
import type { Path } from "../path/path.js";
import { unflatten } from "../flat.js";
import { tooManyPoints, Trace } from "../path/trace.js";
import type { Point } from "../point.js";
import { isSurface, type Shape } from "../shape.js";
import type { Outline } from "./outline.js";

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
  let total = 0;
  const ringOf = (paths: readonly Path[]): Point[] => {
    const out = new Trace(tolerance, maxPoints, 2);
    out.add(paths[0].start.x, paths[0].start.y);
    for (const path of paths) path.trace(out);
    const points = unflatten(out.finish());
    if ((total += points.length) > maxPoints) throw tooManyPoints(maxPoints);
    return corners(points);
  };
  const rims = outlines.map(({ paths, poleY }) => (geographic ? ringByPole(ringOf(paths), poleY) : ringOf(paths)));
  const insides = (isSurface(base) ? base.patches : [])
    .map(({ exterior, holes }) => [exterior, ...holes].map(({ path }) => ringOf([path])))
    .flatMap(geographic ? regionOnMap : regionOf);
  const planar = merged([...rims.map((ring) => [ring]), ...(insides.length > 0 ? [insides] : [])]);
  const isWide = (hole: Point[]): boolean => meanWidth(hole, base.reference) >= tolerance;
  return (geographic ? stitch(planar) : planar).map(([exterior, ...holes]) =>
    [exterior, ...holes.filter(isWide)].map(closed),
  );
}

/** Neighbours are merged first, which removes most edges before they can cross others. */
function merged(parts: Point[][][]): Point[][][] {
  const half = parts.length >> 1;
  const rings = half === 0 ? parts.flat() : [parts.slice(0, half), parts.slice(half)].flatMap(merged).flat();
  return clip("Union", rings, [], { fill: "Positive" });
}
