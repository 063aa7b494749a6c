import type { FlatPolygon } from "./flat.js";
import type { ClosedCurve, FlatPoints, Patch, Surface } from "./shape.js";

/** The patches of a surface. A buffer's own are far finer than any tolerance asks for, so it gives a contour's. */
export function patchesWithin(surface: Surface, tolerance: number, maxPoints?: number): readonly Patch[] {
  const { plain } = surface;
  return (plain.kind === "geoBuffer" ? plain.contour(tolerance, maxPoints) : surface).patches;
}

/**
 * A surface as polygons of closed rings, within `tolerance` of it: neither checked nor cut at the antimeridian.
 * `trace` takes the place of `linearizeFlat` for a caller who wants the rings in other coordinates.
 */
export function linearizeSurface(
  surface: Surface,
  tolerance: number,
  maxPoints?: number,
  trace = (ring: ClosedCurve): FlatPoints => ring.linearizeFlat(tolerance, maxPoints),
): FlatPolygon[] {
  return patchesWithin(surface, tolerance, maxPoints).map(({ exterior, holes }) =>
    holes.length === 0 ? [trace(exterior)] : [exterior, ...holes].map((ring) => trace(ring)),
  );
}
