export { positiveDegrees, RADIANS } from "./angles.js";
export { CurvePart, meetingsAlong } from "./base-curve.js";
export type { ShapeJSON, ShapeOptions } from "./base-shape.js";
export { shapeFromJSON } from "./json.js";
export { checkPoint, finite, indexBelow, listOf, positive } from "./arguments.js";
export { Bounds, type Box, type BoxValues } from "./bounds.js";
export type { Path } from "./path/path.js";
export { cutBorder, endsAtStart, partsOf, strung } from "./border.js";
export { flatten, leavesMap, signedAreaFlat, unflatten, type FlatPolygon } from "./flat.js";
export { linearizeSurface, patchesWithin } from "./polygons.js";
export { isPoint, point, samePlace, type Point } from "./point.js";
export { Ellipsoid, WGS84, type EllipsoidOptions } from "./reference/ellipsoid.js";
export { PLANE } from "./reference/reference.js";
export type { Arrival, Course, Reference, Separation } from "./reference/reference.js";
export * from "./shape.js";
export { ArcByBulge, type ArcByBulgeOptions } from "./shapes/three-points.js";
export { ArcByCenter, Circle, type ArcByCenterOptions, type CircleOptions } from "./shapes/circle.js";
export { ShapeCollection, type CollectionOptions } from "./shapes/collection.js";
export { ComplexPolygon, surfaceOf, type ComplexPolygonOptions } from "./shapes/complex-polygon.js";
export { CompositeCurve, Ring, type CompositeOptions, type Gap } from "./shapes/composite.js";
export { Ellipse, EllipticalArc, type EllipseOptions, type EllipticalArcOptions } from "./shapes/ellipse.js";
export { PointShape, type PointOptions } from "./shapes/point-shape.js";
export { Polygon } from "./shapes/polyline.js";
export { Polyline } from "./shapes/polyline.js";
export {
  ArcBy3Points,
  CircleBy3Points,
  type ArcBy3PointsOptions,
  type CircleBy3PointsOptions,
} from "./shapes/three-points.js";
export type { VertexOptions } from "./shapes/vertex-curve.js";
export type { Coordinates, Precision } from "./shapes/vertex-store.js";
export { RoundedPolygon, RoundedPolyline, type RoundedOptions } from "./shapes/rounded.js";
export { bufferRings, GeoBuffer, type GeoBufferOptions } from "./buffer/geo-buffer.js";
export type { Cap } from "./buffer/outline.js";
export * as cartesian from "./cartesian/index.js";
export { cutLine, cutLineFlat, cutPolygon, cutPolygonFlat } from "./overlay/antimeridian.js";
export { difference, intersection, union, type OverlayOptions } from "./overlay/booleans.js";
export { makeValid, makeValidFlat } from "./overlay/make-valid.js";
export type { MultiRings } from "./overlay/rings.js";
export { validationError, validationErrorFlat } from "./overlay/validity.js";
export { Bezier, BSpline, type BezierValues, type BSplineValues, type Knot } from "./splines/b-spline.js";
export { Clothoid, type ClothoidValues } from "./splines/clothoid.js";
export { CubicSpline, type CubicSplineValues } from "./splines/cubic-spline.js";
export { OffsetCurve, type OffsetCurveOptions } from "./splines/offset-curve.js";
