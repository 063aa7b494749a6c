import type { DiagnosticCode, Severity } from "../diagnostics/index.js";
import { cartesian, validationError, PLANE, makeValid, WGS84, type MultiRings, type Point } from "../geometry/index.js";
import type { GeoJSONPosition } from "./geojson-types.js";
import { positionOf } from "./output-frame.js";

/** A face whose area seen from above is less than this share of its true area is a wall. */
const WALL = 0.1;

/** Hears of a repair. */
export type Note = (code: DiagnosticCode, message: string, severity?: Severity) => void;

/**
 * Polygons as GeoJSON coordinates: valid in the plane, with exteriors anticlockwise and holes clockwise. The faces of a
 * body or of a relief are the exception to validity, because merging them in the plane would destroy them.
 */
export function validPolygons(polygons: MultiRings, geographic: boolean, note: Note): GeoJSONPosition[][][] {
  return repaired(polygons, geographic, note).map((rings) =>
    rings.map((ring, i) => {
      const positions = ring.map(positionOf);
      const area = cartesian.signedArea(ring);
      return (i === 0 ? area < 0 : area > 0) ? positions.reverse() : positions;
    }),
  );
}

function repaired(polygons: MultiRings, geographic: boolean, note: Note): MultiRings {
  const fault = validationError(polygons);
  if (!fault) return polygons;
  if (hasRelief(polygons) && (polygons.length > 1 || isWall(polygons[0][0], geographic))) {
    note(
      "faces-kept",
      "the faces of this 3D surface are kept, though seen from above they are no valid polygon",
      "info",
    );
    return polygons;
  }
  const result = makeValid(polygons);
  const own = polygons.length === 1 ? fault : polygons.map((rings) => validationError([rings])).find(Boolean);
  if (result.length === 0) note("geometry-degenerate", "the polygon has no area, and is left out");
  else if (own) note("polygon-repaired", `${own.message} at ${own.at.x}, ${own.at.y}; the polygon is repaired`);
  else note("polygons-merged", "polygons that share an edge or overlap are merged", "info");
  return result;
}

function hasRelief(polygons: MultiRings): boolean {
  const height = polygons[0][0]?.[0]?.z;
  const differs = ({ z }: Point): boolean => z !== undefined && z !== height;
  return height !== undefined && polygons.some((rings) => rings.some((ring) => ring.some(differs)));
}

/** Compares the triangles of a fan, without their signs, so that a flat ring that crosses itself is no wall. */
function isWall(ring: readonly Point[], geographic: boolean): boolean {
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
