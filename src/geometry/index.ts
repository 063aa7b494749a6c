export { RADIANS } from "./angles.js";
export { CurvePart, meetingsAlong } from "./base-curve.js";
export type { ShapeOptions } from "./base-shape.js";
export { Bounds, type Box, type BoxValues } from "./bounds.js";
export type { PlainShape, ShapeKind } from "./kinds.js";
export type { Path } from "./path/path.js";
export { cutBorder, endsAtStart, partsOf } from "./border.js";
export { flatten, leavesMap, signedAreaFlat, unflatten, type FlatPolygon } from "./flat.js";
export { linearizeSurface, patchesWithin } from "./polygons.js";
export { point, samePlace, type Point } from "./point.js";
export { Ellipsoid, WGS84, type EllipsoidOptions } from "./reference/ellipsoid.js";
export { PLANE } from "./reference/plane.js";
export type { Arrival, Course, Reference, Separation } from "./reference/reference.js";
export * from "./shape.js";
export { ArcByBulge, type ArcByBulgeOptions } from "./shapes/arc-by-bulge.js";
export { ArcByCenter, Circle, type ArcByCenterOptions, type CircleOptions } from "./shapes/circle.js";
export { ShapeCollection, type CollectionOptions } from "./shapes/collection.js";
export { ComplexPolygon, surfaceOf, type ComplexPolygonOptions } from "./shapes/complex-polygon.js";
export { CompositeCurve, Ring, type CompositeOptions, type Gap } from "./shapes/composite.js";
export { Ellipse, EllipticalArc, type EllipseOptions, type EllipticalArcOptions } from "./shapes/ellipse.js";
export { PointShape, type PointOptions } from "./shapes/point-shape.js";
export { Polygon } from "./shapes/polygon.js";
export { Polyline } from "./shapes/polyline.js";
export {
  ArcBy3Points,
  CircleBy3Points,
  type ArcBy3PointsOptions,
  type CircleBy3PointsOptions,
} from "./shapes/three-points.js";
export type { VertexOptions } from "./shapes/vertex-curve.js";
export type { Coordinates, Precision } from "./shapes/vertex-store.js";
export * from "./buffer/index.js";
export * as cartesian from "./cartesian/index.js";
export * from "./overlay/index.js";
export * from "./splines/index.js";
export * from "./rounded/index.js";
