import { metresPerUnit, wgs84 } from "../../crs/index.js";
import { fault, givenChild, type EvaluationContext } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { GeoBuffer, type Surface } from "../../geometry/index.js";
import { membersOf, toCrs, type Geometry } from "../../gml/index.js";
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
export function projectionSurfaces(projection: Geometry, context: EvaluationContext): Surface[] {
  const members = membersOf(onWgs84(projection, context));
  const surfaces = members.flatMap((member) => (member.kind === "surface" ? member.shape : []));
  if (surfaces.length > 0 && surfaces.length === members.length) return surfaces;
  throw fault("geometry-absent", "its horizontalProjection is not a surface", projection.node);
}

/** The corridor along a volume's `centreline`, whose `width` is from side to side. */
export function corridorSurfaces(volume: DataNode, centreline: DataNode, context: EvaluationContext): Surface[] {
  const width = widthOf(volume) / 2;
  const members = membersOf(onWgs84(context.geometry(centreline), context));
  const axes = members.flatMap((member) => (member.kind === "curve" ? member.shape : []));
  if (axes.length === 0 || axes.length < members.length)
    throw fault("geometry-absent", "its centreline is not a curve", centreline);
  return axes.map((base) => new GeoBuffer({ base, width, cap: context.corridorCap }));
}

function widthOf(volume: DataNode): number {
  const width = givenChild(volume, "width");
  if (!width) throw fault("airspace-width", "it has a centreline and no width", volume);
  const uom = width.attribute("uom") ?? "";
  const unit = metresPerUnit(uom);
  if (unit === undefined) throw fault("airspace-width", `the unit ${quote(uom)} of its width is unknown`, width);
  const metres = Number(width.text) * unit;
  if (metres > 0 && Number.isFinite(metres)) return metres;
  throw fault("airspace-width", `its width ${quote(width.text)} is not a positive number`, width);
}
