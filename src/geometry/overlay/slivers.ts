import { signedArea } from "../cartesian/measure.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { turnsEast, unwrapped } from "./globe.js";
import type { MultiRings, Vertices } from "./rings.js";

/** Drops pieces and holes thinner than the tolerance, unless the operands have such rings themselves. */
export function withoutSlivers(
  polygons: Point[][][],
  operands: MultiRings[],
  reference: Reference,
  tolerance: number,
): Point[][][] {
  const isThin = (ring: Vertices): boolean => meanWidth(ring, reference) < tolerance;
  const kept = polygons.filter(([exterior]) => !isThin(exterior)).map((rings) => rings.filter((ring) => !isThin(ring)));
  const loses = kept.flat().length < polygons.flat().length;
  return loses && operands.flat(2).some((ring) => ring.length >= 3 && isThin(ring)) ? polygons : kept;
}

/** Twice the area over the perimeter. On an ellipsoid it is close for the thin rings that matter. */
export function meanWidth(ring: Vertices, reference: Reference): number {
  if (reference.geographic && turnsEast(ring) !== 0) return Infinity;
  const flat = reference.geographic ? unwrapped(ring) : ring;
  const y = flat.reduce((sum, point) => sum + point.y, 0) / flat.length;
  const [scaleX, scaleY] = [reference.scaleX(y), reference.scaleY(y)];
  let perimeter = 0;
  flat.forEach((a, i) => {
    const b = flat[(i + 1) % flat.length];
    perimeter += Math.sqrt(((b.x - a.x) * scaleX) ** 2 + ((b.y - a.y) * scaleY) ** 2);
  });
  return (2 * Math.abs(signedArea(flat)) * scaleX * scaleY) / perimeter;
}
