import type { Shape } from "../geometry/index.js";
import { convertGml as convertWith, GeometryWriter, type GmlOptions, type GmlVersion } from "../gml/index.js";
import type { DataDocument, DataObject } from "../model/index.js";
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

/** A shape as a GML geometry: exact where GML has the form, and else linearised. A closed curve becomes a polygon. */
export function toGml(shape: Shape, options?: GmlOptions): DataObject {
  return new GeometryWriter(gmlCatalog().modelFor(), options).geometry(shape);
}

/**
 * A new document with GML's own elements in that version. Ids that it requires are made up, the same on every run.
 * What has no counterpart is reported in the new document's diagnostics.
 */
export function convertGml(document: DataDocument, version: GmlVersion): DataDocument {
  return convertWith(document, version, gmlCatalog().modelFor());
}
