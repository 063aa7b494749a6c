import type { CurvePart } from "./base-curve.js";
import type { Bounds } from "./bounds.js";
import type { GeoBuffer } from "./buffer/index.js";
import type { RoundedPolygon, RoundedPolyline } from "./rounded/index.js";
import type { ArcByBulge } from "./shapes/arc-by-bulge.js";
import type { ArcByCenter, Circle } from "./shapes/circle.js";
import type { ShapeCollection } from "./shapes/collection.js";
import type { ComplexPolygon } from "./shapes/complex-polygon.js";
import type { CompositeCurve, Ring } from "./shapes/composite.js";
import type { Ellipse, EllipticalArc } from "./shapes/ellipse.js";
import type { PointShape } from "./shapes/point-shape.js";
import type { Polygon } from "./shapes/polygon.js";
import type { Polyline } from "./shapes/polyline.js";
import type { ArcBy3Points, CircleBy3Points } from "./shapes/three-points.js";
import type { Bezier, BSpline, Clothoid, CubicSpline, OffsetCurve } from "./splines/index.js";

/** Every class of shape in the library. */
export type PlainShape =
  | Bounds
  | PointShape
  | Polyline
  | Polygon
  | CompositeCurve
  | Ring
  | ComplexPolygon
  | ShapeCollection
  | Circle
  | CircleBy3Points
  | ArcBy3Points
  | ArcByCenter
  | ArcByBulge
  | Ellipse
  | EllipticalArc
  | CurvePart
  | CubicSpline
  | BSpline
  | Bezier
  | Clothoid
  | OffsetCurve
  | GeoBuffer
  | RoundedPolyline
  | RoundedPolygon;

/** The name of a class of shape. */
export type ShapeKind =
  | "bounds"
  | "point"
  | "polyline"
  | "polygon"
  | "compositeCurve"
  | "ring"
  | "complexPolygon"
  | "collection"
  | "circle"
  | "circleBy3Points"
  | "arcBy3Points"
  | "arcByCenter"
  | "arcByBulge"
  | "ellipse"
  | "ellipticalArc"
  | "curvePart"
  | "cubicSpline"
  | "bSpline"
  | "bezier"
  | "clothoid"
  | "offsetCurve"
  | "roundedPolyline"
  | "roundedPolygon"
  | "geoBuffer";
