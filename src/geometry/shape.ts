import { argumentError } from "../diagnostics/index.js";
import type { GeoBuffer } from "./buffer/geo-buffer.js";
import type { RoundedPolygon, RoundedPolyline } from "./shapes/rounded.js";
import type { Bezier, BSpline } from "./splines/b-spline.js";
import type { Clothoid } from "./splines/clothoid.js";
import type { CubicSpline } from "./splines/cubic-spline.js";
import type { OffsetCurve } from "./splines/offset-curve.js";
import type { CurvePart } from "./base-curve.js";
import type { Bounds } from "./bounds.js";
import type { Path } from "./path/path.js";
import type { Point } from "./point.js";
import type { Reference } from "./reference/reference.js";
import type { ArcByCenter, Circle } from "./shapes/circle.js";
import type { ShapeCollection } from "./shapes/collection.js";
import type { ComplexPolygon } from "./shapes/complex-polygon.js";
import type { CompositeCurve, Ring } from "./shapes/composite.js";
import type { Ellipse, EllipticalArc } from "./shapes/ellipse.js";
import type { PointShape } from "./shapes/point-shape.js";
import type { Polygon, Polyline } from "./shapes/polyline.js";
import type { ArcBy3Points, ArcByBulge, CircleBy3Points } from "./shapes/three-points.js";

/** How the edges between given points run. On an ellipsoid, linear is straight in longitude and latitude. */
export type EdgeInterpolation = "linear" | "geodesic" | "rhumb";

/** How a curve runs between the values that define it. */
export type Interpolation =
  | EdgeInterpolation
  | "circleBy3Points"
  | "circleByCenter"
  | "arcBy3Points"
  | "arcByBulge"
  | "arcByCenter"
  | "elliptical"
  | "spline"
  | "clothoid"
  | "mixed";

/** The way in which an outline runs round its inside, seen from above. */
export type Orientation = "clockwise" | "anticlockwise";

/** Points as one array: x, y and perhaps z of the first, then of the second. */
export interface FlatPoints {
  readonly coordinates: Float64Array;
  readonly dimension: 2 | 3;
}

/** The place on a curve that is nearest to some point. */
export interface ClosestPoint {
  readonly point: Point;
  /** The curve's parameter there. */
  readonly t: number;
  readonly distance: number;
}

/** Anything with a place on a reference. An edit that throws leaves the shape as it was. */
export interface Shape {
  /** The kind of `plain`. */
  readonly kind: ShapeKind;
  /** The library's own object behind this shape: itself, unless it delegates. A switch on its `kind` narrows it. */
  readonly plain: PlainShape;
  /** A number that changes whenever the shape or one of its parts does. */
  readonly revision: number;
  /** One ellipsoid can be exchanged for another, which keeps the defining values. */
  reference: Reference;
  /** The tight bounds, with an arc's extremes, a geodesic's vertex and an enclosed pole. */
  readonly bounds: Bounds;
  /** The shape's anchor: a centre, or a point for a label. */
  readonly focus: Point;
  /**
   * Whether `p` is on an open curve, or inside a closed shape or on its outline.
   * @param p - Its height plays no part.
   * @throws `invalid-shape` if `p` is no point of the reference.
   */
  contains2D(p: Point): boolean;
  /**
   * As `contains2D`, and at the curve's height there, or between a closed shape's lowest and highest.
   * @param p - With no `z` it is at 0.
   * @throws `invalid-shape` if `p` is no point of the reference.
   */
  contains3D(p: Point): boolean;
  /** A deep copy. */
  clone(): Shape;
  /**
   * Whether `other` has the same kind, reference and defining values.
   * @param other - Any shape.
   * @throws `invalid-shape` if it is none.
   */
  equals(other: Shape): boolean;
  /**
   * Moves the shape so that its focus is at `p`. Heights stay.
   * @param p - The new focus.
   * @throws `invalid-shape` for a value that is not finite, or a move past a pole.
   */
  moveTo2D(p: Point): void;
  /**
   * Moves the shape so that its focus is at `p`, in height too.
   * @param p - The new focus.
   * @throws `invalid-shape` for a value that is not finite, or a move past a pole.
   */
  moveTo3D(p: Point): void;
  /**
   * Adds to the coordinates of every defining point: degrees on an ellipsoid.
   * @param dx - Added to x.
   * @param dy - Added to y.
   * @throws `invalid-shape` for a value that is not finite, or a move past a pole.
   */
  translate2D(dx: number, dy: number): void;
  /**
   * As `translate2D`, and adds `dz` to every height.
   * @param dx - Added to x.
   * @param dy - Added to y.
   * @param dz - Added to z.
   * @throws `invalid-shape` for a value that is not finite, or a move past a pole.
   */
  translate3D(dx: number, dy: number, dz: number): void;
}

/** A shape that runs from `start`, at t = 0, to `end`, at t = 1. Lengths and distances ignore heights. */
export interface Curve extends Shape {
  readonly start: Point;
  readonly end: Point;
  readonly interpolation: Interpolation;
  /** @internal The evaluated curve, good until the next edit. An implementation that delegates forwards it. */
  readonly path: Path;
  clone(): Curve;
  /**
   * The point at `t` in [0, 1].
   * @param t - 0 at the start, 1 at the end.
   * @throws `invalid-shape` for a parameter outside [0, 1].
   */
  pointAt(t: number): Point;
  /**
   * The direction at `t`, in degrees anticlockwise from east, in (-180, 180]; 0 if the curve has no length.
   * @param t - As for `pointAt`.
   * @throws `invalid-shape` for a parameter outside [0, 1].
   */
  tangentAt(t: number): number;
  /**
   * The length from `t0` to `t1`. If `t0 > t1` it is measured to the end, and on from the start.
   * @param t0 - Default 0.
   * @param t1 - Default 1.
   * @throws `invalid-shape` for a parameter outside [0, 1].
   */
  length(t0?: number, t1?: number): number;
  /**
   * How often the curve meets the geodesic from `a` to `b`. A touch, or a shared stretch, counts once.
   * @param a - The start of the geodesic.
   * @param b - Its end.
   * @throws `invalid-shape` if either is no point of the reference.
   */
  crossings(a: Point, b: Point): number;
  /**
   * The place on the curve that is nearest to `p`.
   * @param p - Its height plays no part.
   * @throws `invalid-shape` if it is no point of the reference, or the curve is empty.
   */
  closestPoint(p: Point): ClosestPoint;
  /** A new curve that runs the other way. */
  reversed(): Curve;
  /**
   * A new curve that runs along this one from `t0` to `t1`: backwards if `t0 > t1`.
   * @param t0 - Where it starts.
   * @param t1 - Where it ends.
   * @throws `invalid-shape` for a parameter outside [0, 1].
   */
  subCurve(t0: number, t1: number): Curve;
  /**
   * Points whose chords, drawn straight in x and y, stay within `tolerance` of the curve. The ends and the given
   * vertices are exact.
   * @param tolerance - A positive length.
   * @param maxPoints - Default 10 million.
   * @throws `limit-exceeded` if it takes more points than that.
   */
  linearize(tolerance: number, maxPoints?: number): Point[];
  /**
   * As `linearize`, with no object for each point. The array may be the shape's own: do not write to it.
   * @param tolerance - A positive length.
   * @param maxPoints - Default 10 million.
   * @throws `limit-exceeded` if it takes more points than that.
   */
  linearizeFlat(tolerance: number, maxPoints?: number): FlatPoints;
}

/** One connected piece of a surface. */
export interface Patch {
  readonly exterior: ClosedCurve;
  readonly holes: readonly ClosedCurve[];
}

/** A shape with an inside. On an ellipsoid the inside of a ring is its smaller side, however it winds. */
export interface Surface extends Shape {
  /** The orientation of the exterior. */
  readonly orientation: Orientation;
  /** The outer ring; the first, if there are several. */
  readonly exterior: ClosedCurve;
  /** Every ring that bounds a hole. */
  readonly holes: readonly ClosedCurve[];
  /** Each outer ring or island, with its own holes. */
  readonly patches: readonly Patch[];
  clone(): Surface;
  /** The area inside the true outline, less the holes; never negative. */
  area(): number;
}

/** A curve that ends where it starts, and is the surface inside it. */
export interface ClosedCurve extends Curve, Surface {
  clone(): ClosedCurve;
  reversed(): ClosedCurve;
}

/** An editable sequence of points. */
export interface PointList extends Iterable<Point> {
  readonly pointCount: number;
  /**
   * The point at `index`, counted from 0.
   * @param index - Counted from 0.
   * @throws `invalid-shape` for an index out of range.
   */
  getPoint(index: number): Point;
  /**
   * Adds a last point.
   * @param p - The new point.
   * @throws `invalid-shape` if `p` is no point of the reference.
   */
  appendPoint(p: Point): void;
  /**
   * Adds a point so that it has `index`.
   * @param index - Counted from 0.
   * @param p - The new point.
   * @throws `invalid-shape` for an index out of range, or a result that is no point of the reference.
   */
  insertPoint(index: number, p: Point): void;
  /**
   * Takes out the point at `index`.
   * @param index - Counted from 0.
   * @throws `invalid-shape` for an index out of range.
   */
  removePoint(index: number): void;
  /**
   * Moves one point and keeps its height.
   * @param index - Counted from 0.
   * @param p - Its new place.
   * @throws `invalid-shape` for an index out of range, or a result that is no point of the reference.
   */
  movePoint2D(index: number, p: Point): void;
  /**
   * Moves one point, in height too.
   * @param index - Counted from 0.
   * @param p - Its new place.
   * @throws `invalid-shape` for an index out of range, or a result that is no point of the reference.
   */
  movePoint3D(index: number, p: Point): void;
  /**
   * Adds to the x and y of one point.
   * @param index - Counted from 0.
   * @param dx - Added to x.
   * @param dy - Added to y.
   * @throws `invalid-shape` for an index out of range, or a result that is no point of the reference.
   */
  translatePoint2D(index: number, dx: number, dy: number): void;
  /**
   * Adds to the x, y and z of one point.
   * @param index - Counted from 0.
   * @param dx - Added to x.
   * @param dy - Added to y.
   * @param dz - Added to z.
   * @throws `invalid-shape` for an index out of range, or a result that is no point of the reference.
   */
  translatePoint3D(index: number, dx: number, dy: number, dz: number): void;
}

function checkObject(call: string, shape: Shape): Shape {
  if (typeof shape !== "object" || shape === null) throw argumentError(call, "shape", "a shape", shape);
  return shape;
}

/**
 * Whether a shape is a curve, open or closed.
 * @param shape - Any shape.
 * @throws `argument-invalid` if it is no object.
 */
export function isCurve(shape: Shape): shape is Curve {
  return "pointAt" in checkObject("isCurve", shape);
}

/**
 * Whether a shape has an area and rings.
 * @param shape - Any shape.
 * @throws `argument-invalid` if it is no object.
 */
export function isSurface(shape: Shape): shape is Surface {
  return "patches" in checkObject("isSurface", shape) && "area" in shape;
}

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

/** Each exterior, followed by its holes. */
export function ringsOf(patches: readonly Patch[]): ClosedCurve[] {
  return patches.flatMap(({ exterior, holes }) => [exterior, ...holes]);
}
