import { flatten, unflatten, type FlatPolygon } from "../flat.js";
import type { Point } from "../point.js";
import { clip } from "./clip.js";
import { closed, insideOnLeft, requireFinite, type MultiRings, type Rings, type Vertices } from "./rings.js";
import { validationError } from "./validity.js";

/**
 * Makes planar polygons valid, keeping given vertices where it can. A ring holds what the even-odd rule says; holes
 * are taken away, but one that lies wholly outside becomes an island; polygons that overlap or share an edge merge;
 * what has no area vanishes. With `decimals`, the result is valid as written with that many.
 */
export function makeValid(polygons: MultiRings, decimals?: number): Point[][][] {
  requireFinite(polygons);
  const rings = polygons.flatMap(regionOf);
  return clip("Union", rings, [], { decimals }).map((polygon) => polygon.map(closed));
}

/** `makeValid` for flat rings. */
export function makeValidFlat(polygons: readonly FlatPolygon[], decimals?: number): FlatPolygon[] {
  const given = polygons.map((rings) => rings.map(unflatten));
  return makeValid(given, decimals).map((rings) => rings.map(flatten));
}

/** What a polygon holds, as open rings that do not cross and have the inside on their left. */
export function regionOf(polygon: Rings): Point[][] {
  return validationError([polygon]) ? subtractHoles(polygon.map(fillRing)) : insideOnLeft(polygon);
}

/** What one ring holds by the even-odd rule, in the form of `regionOf`. */
export function fillRing(ring: Vertices): Point[][] {
  return validationError([[ring]]) ? clip("Union", [ring], [], { fill: "EvenOdd" }).flat() : insideOnLeft([ring]);
}

/** What a polygon holds, from what each of its rings holds. */
export function subtractHoles([exterior, ...filledHoles]: Point[][][]): Point[][] {
  const holes = filledHoles.flat();
  if (holes.length === 0) return exterior;
  const ofHoles = new Set(holes.flat());
  const islands = clip("Difference", holes, exterior).filter(([ring]) => ring.every((point) => ofHoles.has(point)));
  return [...clip("Difference", exterior, holes), ...islands].flat();
}
