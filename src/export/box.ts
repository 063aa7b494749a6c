import { cartesian, unflatten, type FlatPoints } from "../geometry/index.js";
import { pathsOf, type SimpleGeometry } from "./simple-geometry.js";

/** Whether a geometry on WGS 84 has a point in common with a box, which may cross the antimeridian. */
export function meetsBox(geometry: SimpleGeometry, box: readonly number[]): boolean {
  const [, south, , north] = box;
  const inRange = (x: number): number => (Math.abs(x) > 180 ? x - 360 * Math.sign(x) : x);
  const [west, east] = box[2] - box[0] >= 360 ? [-180, 180] : [inRange(box[0]), inRange(box[2])];
  if (west > east)
    return meetsBox(geometry, [west, south, 180, north]) || meetsBox(geometry, [-180, south, east, north]);
  if (pathsOf(geometry).some((path) => enters(path, [west, south], [east, north]))) return true;
  // No outline reaches the box, so a polygon holds all of it or none.
  const corner = { x: west, y: south };
  return geometry.polygons.some((rings) => cartesian.polygonContainsPoint(rings.map(unflatten), corner));
}

/** Clips each edge to the box, as Liang and Barsky do. A lone point is an edge of no length. */
function enters({ coordinates: c, dimension }: FlatPoints, lower: number[], upper: number[]): boolean {
  for (let to = 0, from = 0; to < c.length; from = to, to += dimension) {
    let [first, last] = [0, 1];
    for (let axis = 0; axis < 2; axis++) {
      const [start, step] = [c[from + axis], c[to + axis] - c[from + axis]];
      if (step === 0 && (start < lower[axis] || start > upper[axis])) last = -1;
      if (step === 0) continue;
      const [a, b] = [(lower[axis] - start) / step, (upper[axis] - start) / step];
      [first, last] = [Math.max(first, Math.min(a, b)), Math.min(last, Math.max(a, b))];
    }
    if (first <= last) return true;
  }
  return false;
}
