import { cutPolygon, leavesMap, linearizeSurface, unflatten } from "../../geometry/index.js";
import { validationError, validationErrorFlat, type Point, type Surface } from "../../geometry/index.js";

type Rings = readonly (readonly Point[])[];

/** An outline is followed to this share of its size at least, where the tolerance would be too coarse. */
const FINENESS = 1e-4;
/** A loop of this share of its size is no fault, if it is within the tolerance too. */
const HAIR = 1e-3;

/** What makes a surface invalid by the OGC's rules for polygons, with the place; undefined if it is valid. */
export function ringFault(surface: Surface, tolerance: number, maxPoints: number): string | undefined {
  if (surface.kind === "circle" || surface.kind === "geoBuffer") return undefined;
  const { geographic } = surface.reference;
  const { width, height } = surface.bounds;
  const fine = geographic ? tolerance : Math.min(tolerance, (width + height) * FINENESS || tolerance);
  for (const polygon of linearizeSurface(surface, fine, maxPoints)) {
    if (!(geographic && polygon.some(leavesMap)) && !validationErrorFlat([polygon])) continue;
    const rings = polygon.map(unflatten);
    const faultIn = (each: Rings): ReturnType<typeof validationError> =>
      validationError(geographic ? flattened(each) : [each]);
    const fault = faultIn(rings);
    if (fault && !isValidWall(rings) && faultIn(rings.map((ring) => thinned(ring, surface, tolerance))))
      return `${fault.message} at x ${round(fault.at.x)}, y ${round(fault.at.y)}`;
  }
  return undefined;
}

/** Parts whose ends are rounded may overlap by a hair. Leaving out points that near the one before takes such loops away. */
function thinned(ring: Rings[number], { reference, bounds }: Surface, tolerance: number): Point[] {
  const [scaleX, scaleY] = [reference.scaleX(ring[0].y), reference.scaleY(ring[0].y)];
  const hair = Math.min(tolerance, (bounds.width * scaleX + bounds.height * scaleY) * HAIR);
  const isNear = (a: Point, b: Point): boolean => Math.hypot((a.x - b.x) * scaleX, (a.y - b.y) * scaleY) <= hair;
  const kept = [ring[0]];
  for (const p of ring) if (!isNear(p, kept[kept.length - 1])) kept.push(p);
  if (kept.length > 1 && isNear(kept[kept.length - 1], kept[0])) kept.pop();
  return [...kept, kept[0]];
}

/** Longitudes that run on across the antimeridian. A ring round a pole cannot close so, and is cut instead. */
function flattened(rings: Rings): readonly Rings[] {
  const jumps = (ring: Rings[number]): boolean =>
    ring.some(({ x }, i) => Math.abs(x - (i > 0 ? ring[i - 1] : rings[0][0]).x) > 180);
  if (!rings.some(jumps)) return [rings];
  const unwrapped = rings.map((ring) => {
    let previous = rings[0][0].x;
    return ring.map(({ x, y }) => ({ x: (previous = x - 360 * Math.round((x - previous) / 360)), y }));
  });
  const isWorldWide = rings[0].some(({ x }) => x === 180) && rings[0].some(({ x }) => x === -180);
  const closes = unwrapped.every((ring) => Math.abs(ring[0].x - ring[ring.length - 1].x) < 180);
  return closes && !isWorldWide ? [unwrapped] : cutPolygon(rings);
}

/** A face of a solid may be upright, and have no area from above. It is sound if it is so from one side. */
function isValidWall(rings: Rings): boolean {
  if (rings[0].every(({ z }) => z === rings[0][0].z)) return false;
  const seen = (axis: "x" | "y"): Rings => rings.map((ring) => ring.map((p) => ({ x: p[axis], y: p.z ?? 0 })));
  return !validationError([seen("x")]) || !validationError([seen("y")]);
}

function round(value: number): number {
  return Number(value.toFixed(7));
}
