import { metresPerUnit, wgs84 } from "../../crs/index.js";
import { givenChild, type EvaluationContext } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { GeoBuffer, type Surface } from "../../geometry/index.js";
import { GeometryFault, membersOf, toCrs, type Geometry } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";

/** The geometry on WGS 84: itself if it is there already, so that its curves stay exact. */
export function onWgs84(geometry: Geometry, context: EvaluationContext): Geometry {
  if (["EPSG:4326", "EPSG:4979", "OGC:CRS84"].includes(geometry.srs?.crs?.id ?? "")) return geometry;
  return toCrs(geometry, wgs84(), {
    tolerance: context.tolerance,
    maxPoints: geometry.node.document?.limits.maxPoints,
    onNotice: ({ code, message }) => context.warn(geometry.node, code, message),
  });
}

/** The surfaces of a `horizontalProjection`, on WGS 84: one for each patch. */
export function projectionSurfaces(
  projection: Geometry | GeometryFault,
  context: EvaluationContext,
): Surface[] | GeometryFault {
  if (projection instanceof GeometryFault) return projection;
  const members = membersOf(onWgs84(projection, context));
  const surfaces = members.flatMap((member) => (member.kind === "surface" ? member.shape : []));
  if (surfaces.length > 0 && surfaces.length === members.length) return surfaces;
  return new GeometryFault("geometry-absent", "its horizontalProjection is not a surface", projection.node);
}

/** The corridor along a volume's `centreline`, whose `width` is from side to side. */
export function corridorSurfaces(
  volume: DataNode,
  centreline: DataNode,
  context: EvaluationContext,
): Surface[] | GeometryFault {
  const width = widthOf(volume);
  if (width instanceof GeometryFault) return width;
  const line = context.geometry(centreline);
  if (line instanceof GeometryFault) return line;
  const members = membersOf(onWgs84(line, context));
  const axes = members.flatMap((member) => (member.kind === "curve" ? member.shape : []));
  if (axes.length === 0 || axes.length < members.length)
    return new GeometryFault("geometry-absent", "its centreline is not a curve", centreline);
  return axes.map((base) => new GeoBuffer({ base, width: width / 2, cap: context.corridorCap }));
}

function widthOf(volume: DataNode): number | GeometryFault {
  const width = givenChild(volume, "width");
  if (!width) return new GeometryFault("airspace-width", "it has a centreline and no width", volume);
  const uom = width.attribute("uom") ?? "";
  const unit = metresPerUnit(uom);
  if (unit === undefined)
    return new GeometryFault("airspace-width", `the unit ${quote(uom)} of its width is unknown`, width);
  const metres = Number(width.text) * unit;
  if (metres > 0 && Number.isFinite(metres)) return metres;
  return new GeometryFault("airspace-width", `its width ${quote(width.text)} is not a positive number`, width);
}
