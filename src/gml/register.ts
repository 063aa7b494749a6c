import { CrsTable } from "../crs/index.js";
import { GML, GML32, type DataObjectClass, type ObjectRegistry } from "../model/index.js";
import { updateEnvelopes } from "./edit/envelopes.js";
import { keepInherited } from "./edit/keep-srs.js";
import { keepMeaning } from "./edit/transform.js";
import { ELEMENTS_BY_KIND, type GmlKind } from "./kinds.js";
import { GmlBounds, GmlRectangle } from "./objects/bounds.js";
import { GmlArcByCenterPoint, GmlCircleByCenterPoint } from "./objects/centered-arcs.js";
import { GmlCurve, GmlRing } from "./objects/curve.js";
import { GmlArc, GmlArcByBulge, GmlArcStringByBulge, GmlCircle } from "./objects/fitted-arcs.js";
import { GmlLinearRing, GmlPointCurve } from "./objects/point-curve.js";
import { GmlPoint } from "./objects/point.js";
import { GmlBSpline, GmlClothoid, GmlCubicSpline, GmlOffsetCurve } from "./objects/splines.js";
import { GmlAggregate, GmlSurface } from "./objects/surface.js";
import { registerGeometryContext } from "./options.js";
import { elementFor } from "./write/element-for.js";

const CLASSES: Readonly<Record<Exclude<GmlKind, "unsupported">, DataObjectClass>> = {
  point: GmlPoint,
  line: GmlPointCurve,
  geodesic: GmlPointCurve,
  arcString: GmlPointCurve,
  arc: GmlArc,
  circle: GmlCircle,
  bulgeString: GmlArcStringByBulge,
  bulge: GmlArcByBulge,
  centerArc: GmlArcByCenterPoint,
  centerCircle: GmlCircleByCenterPoint,
  cubicSpline: GmlCubicSpline,
  bSpline: GmlBSpline,
  bezier: GmlBSpline,
  clothoid: GmlClothoid,
  offset: GmlOffsetCurve,
  curve: GmlCurve,
  compositeCurve: GmlCurve,
  orientableCurve: GmlCurve,
  linearRing: GmlLinearRing,
  ring: GmlRing,
  polygon: GmlSurface,
  rectangle: GmlRectangle,
  simplePolygon: GmlLinearRing,
  surface: GmlSurface,
  orientableSurface: GmlSurface,
  multiPoint: GmlAggregate,
  simpleMultiPoint: GmlAggregate,
  multiCurve: GmlAggregate,
  multiSurface: GmlSurface,
  solid: GmlAggregate,
  multiGeometry: GmlAggregate,
  envelope: GmlBounds,
};

/** Makes the objects of GML's geometry types shapes, in every version, and those of the types that derive from them. */
export function registerGml(registry: ObjectRegistry, defaultCrsTable = new CrsTable()): void {
  registerGeometryContext(registry, { defaultCrsTable });
  const editor = { keepSrs: keepMeaning, keepInherited, elementFor, updateEnvelopes };
  registry.geometry = editor;
  for (const namespace of [GML, GML32]) registry.register(namespace, "AbstractCurveSegmentType", GmlCurve);
  for (const namespace of [GML, GML32, `${GML}/3.3/ce`, `${GML}/3.3/tin`]) {
    for (const [kind, objectClass] of Object.entries(CLASSES)) {
      for (const name of ELEMENTS_BY_KIND[kind as GmlKind]) registry.register(namespace, `${name}Type`, objectClass);
    }
  }
}
