import { argumentError, checkOptions } from "../diagnostics/index.js";
import type { Shape } from "../geometry/index.js";
import { convertGml as convertWith, GeometryWriter, type GmlOptions, type GmlVersion } from "../gml/index.js";
import { DataDocument, type DataObject } from "../model/index.js";
import { gmlCatalog } from "./gml-catalog.js";

export {
  GmlAggregate,
  GmlArc,
  GmlArcByBulge,
  GmlArcByCenterPoint,
  GmlArcStringByBulge,
  GmlBounds,
  GmlBSpline,
  GmlCircle,
  GmlCircleByCenterPoint,
  GmlClothoid,
  GmlCubicSpline,
  GmlCurve,
  GmlLinearRing,
  GmlOffsetCurve,
  GmlPoint,
  GmlPointCurve,
  GmlRectangle,
  GmlRing,
  GmlShape,
  GmlSurface,
} from "../gml/index.js";
export type { Geometry, GmlOptions, GmlVersion } from "../gml/index.js";

/**
 * A shape as a GML geometry: exact where GML has the form, and else linearised. A closed curve becomes a polygon.
 * @param shape - A plain shape, or a GML geometry.
 * @param options - The version, and the CRS that the shape's coordinates are in.
 * @throws `invalid-shape` for an empty shape, or for a CRS that is not on the shape's reference.
 * @example
 * ```ts
 * import { encode, toGml } from "aerogml";
 * import { Circle, WGS84 } from "aerogml/geometry";
 *
 * console.log(encode(toGml(new Circle({ center: { x: 8.5, y: 50 }, radius: 9260, reference: WGS84 }))));
 * ```
 */
export function toGml(shape: Shape, options?: GmlOptions): DataObject {
  if (!(shape as Partial<Shape> | undefined)?.plain?.reference) throw argumentError("toGml", "shape", "a shape", shape);
  checkOptions("toGml", options, { version: "any", srsName: "string", tolerance: "number", crsTable: "object" });
  if (!((options?.tolerance ?? 1) > 0)) throw argumentError("toGml", "tolerance", "above 0", options?.tolerance);
  return new GeometryWriter(gmlCatalog().modelFor(), options ?? {}).geometry(shape);
}

/**
 * A new document with GML's own elements in that version. Ids that it requires are made up, the same on every run.
 * What has no counterpart is reported in the new document's diagnostics.
 * @param document - It stays as it is.
 * @param version - `"3.1"` or `"3.2"`.
 * @throws `argument-invalid` for anything but a document and one of those versions.
 */
export function convertGml(document: DataDocument, version: GmlVersion): DataDocument {
  if (!(document instanceof DataDocument)) throw argumentError("convertGml", "document", "a document", document);
  if (version !== "3.1" && version !== "3.2") throw argumentError("convertGml", "version", '"3.1" or "3.2"', version);
  return convertWith(document, version, gmlCatalog().modelFor());
}
