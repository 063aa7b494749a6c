import type { CurvePart } from "./base-curve.js";
import type { Bounds } from "./bounds.js";

/** Every class of shape in the library. */
export type PlainShape = Bounds | CurvePart;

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
