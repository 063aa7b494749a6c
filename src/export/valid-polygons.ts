import { makeValidFlat, PLANE, signedAreaFlat, unflatten, validationErrorFlat, WGS84 } from "../geometry/index.js";
import type { FlatPoints, FlatPolygon } from "../geometry/index.js";
import type { Note } from "./simple-geometry.js";

/** A face whose area seen from above is less than this share of its true area is a wall. */
const WALL = 0.1;

/**
 * Polygons that are valid in the plane, with exteriors anticlockwise and holes clockwise. The faces of a body or of a
 * relief are the exception to validity, because merging them in the plane would destroy them.
 */
export function validPolygons(polygons: readonly FlatPolygon[], geographic: boolean, note: Note): FlatPolygon[] {
  return repaired(polygons, geographic, note).map((rings) => rings.map(oriented));
}

function oriented(ring: FlatPoints, index: number): FlatPoints {
  const area = signedAreaFlat(ring);
  if (index === 0 ? !(area < 0) : !(area > 0)) return ring;
  const { coordinates: given, dimension } = ring;
  const coordinates = new Float64Array(given.length);
  for (let from = 0, to = given.length - dimension; to >= 0; from += dimension, to -= dimension) {
    for (let k = 0; k < dimension; k++) coordinates[to + k] = given[from + k];
  }
  return { coordinates, dimension };
}

function repaired(polygons: readonly FlatPolygon[], geographic: boolean, note: Note): readonly FlatPolygon[] {
  const fault = validationErrorFlat(polygons);
  if (!fault) return polygons;
  if (hasRelief(polygons) && (polygons.length > 1 || isWall(polygons[0][0], geographic))) {
    const message = "the faces of this 3D surface are kept, though seen from above they are no valid polygon";
    note("faces-kept", message, "info");
    return polygons;
  }
  const result = makeValidFlat(polygons);
  const own = polygons.length === 1 ? fault : polygons.map((rings) => validationErrorFlat([rings])).find(Boolean);
  if (result.length === 0) note("geometry-degenerate", "the polygon has no area, and is left out");
  else if (own) note("polygon-repaired", `${own.message} at ${own.at.x}, ${own.at.y}; the polygon is repaired`);
  else note("polygons-merged", "polygons that share an edge or overlap are merged", "info");
  return result;
}

function hasRelief(polygons: readonly FlatPolygon[]): boolean {
  const [first] = polygons[0];
  const differs = ({ coordinates, dimension }: FlatPoints): boolean =>
    dimension === 3 && coordinates.some((z, i) => i % 3 === 2 && z !== first.coordinates[2]);
  return first?.dimension === 3 && polygons.some((rings) => rings.some(differs));
}

/** Compares the triangles of a fan, without their signs, so that a flat ring that crosses itself is no wall. */
function isWall(flat: FlatPoints, geographic: boolean): boolean {
  const ring = unflatten(flat);
  const [origin] = ring;
  const reference = geographic ? WGS84 : PLANE;
  const vectors = ring.map(({ x, y, z = 0 }) => [
    (x - origin.x) * reference.scaleX(origin.y),
    (y - origin.y) * reference.scaleY(origin.y),
    z - (origin.z ?? 0),
  ]);
  let plan = 0;
  let whole = 0;
  for (let i = 1; i < vectors.length; i++) {
    const [[ax, ay, az], [bx, by, bz]] = [vectors[i - 1], vectors[i]];
    plan += Math.abs(ax * by - ay * bx);
    whole += Math.hypot(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx);
  }
  return plan < WALL * whole;
}
