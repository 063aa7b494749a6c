import type { Geometry } from "../gml/index.js";
import { geoJSONGeometry, type GeometryDrawer } from "./geojson-geometry.js";
import type { GeoJSONPosition } from "./geojson-types.js";
import type { OutputFrame } from "./output-frame.js";

/**
 * Geometry with the extent of the real one, for a caller that wants no more. Curves and surfaces that keep their
 * coordinates give the corners of their exact bounds, and are neither traced nor repaired.
 */
export const extentGeometry: GeometryDrawer = (parts, frameOf, note) => {
  const corners = parts.flatMap((part) => {
    const members = part.kind === "collection" ? part.members : [part];
    if (members.length === 0) return [];
    const frame = frameOf(part.srs);
    return members.map((member) => cornersOf(member, frame));
  });
  if (corners.length === 0 || corners.includes(undefined)) return geoJSONGeometry(parts, frameOf, note);
  return { type: "MultiPoint", coordinates: corners.flatMap((pair) => pair ?? []) };
};

function cornersOf(geometry: Geometry, frame: OutputFrame): GeoJSONPosition[] | undefined {
  if (!frame.isIdentity || (geometry.kind !== "curve" && geometry.kind !== "surface")) return undefined;
  const { isDefined, minX, minY, maxX, maxY } = geometry.shape.bounds;
  if (!isDefined || (frame.geographic && (minX < -180 || maxX > 180))) return undefined;
  return [frame.place({ x: minX, y: minY }), frame.place({ x: maxX, y: maxY })];
}
