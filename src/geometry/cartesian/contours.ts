import { argumentError } from "../../diagnostics/index.js";
import { checkSameReference, checkShape, positive } from "../arguments.js";
import { isEmptyCurve } from "../base-curve.js";
import type { GeoBuffer } from "../buffer/geo-buffer.js";
import { clip } from "../overlay/clip.js";
import { closed, requireFinite } from "../overlay/rings.js";
import { samePlace, type Point } from "../point.js";
import { PLANE } from "../reference/reference.js";
import { isCurve, isSurface, ringsOf, type Shape } from "../shape.js";
import type { ComplexPolygon } from "../shapes/complex-polygon.js";
import { closestPointOnSegment2D } from "./construct.js";
import { orientation } from "./contain.js";
import { check, POINT, POINTS, RECTANGLE } from "./figures.js";
import type { RectangleFigure } from "./figures.js";
import { distance2D } from "./measure.js";

/** A corner whose tip would be more than this many widths from the axis is cut off straight. */
const MITRE_LIMIT = 10;

/**
 * The closed, anticlockwise ring round bounds or a rectangle; empty for undefined bounds.
 * @param bounds - Bounds, or any rectangle.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function boundsContour(bounds: RectangleFigure & { readonly isDefined?: boolean }): Point[] {
  if (bounds?.isDefined === false) return [];
  check("boundsContour", RECTANGLE, { bounds });
  const { x, y, width, height } = bounds;
  return closed([
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ]);
}

/**
 * The closed, anticlockwise rectangle that reaches `width` to each side of ab; empty if a and b are equal.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param width - The distance from the axis on each side.
 * @throws `argument-invalid` for what is no point, and `invalid-shape` unless `width` is positive.
 */
export function bufferedSegmentContour(a: Point, b: Point, width: number): Point[] {
  check("bufferedSegmentContour", POINT, { a, b });
  positive("width", width);
  if (samePlace(a, b)) return [];
  const left = leftNormal(a, b);
  return closed([step(a, left, -width), step(b, left, -width), step(b, left, width), step(a, left, width)]);
}

/**
 * The closed rings round all that is within `width` of a polyline, with sharp corners and butt ends: the exterior,
 * then any holes. A tip more than ten widths long is cut off. Empty if the polyline has no length.
 * @param points - The axis.
 * @param width - The distance from the axis on each side.
 * @throws `argument-invalid` for what is no point, and `invalid-shape` unless `width` is positive.
 */
export function bufferedPolylineContour(points: readonly Point[], width: number): Point[][] {
  check("bufferedPolylineContour", POINTS, { points });
  positive("width", width);
  requireFinite([[points]]);
  const axis = points.filter((point, i) => i === 0 || !samePlace(point, points[i - 1]));
  const back = axis.toReversed();
  const outline = axis.length < 2 ? [] : [...rightSide(axis, width), ...rightSide(back, width)];
  return clip("Union", [outline], [], { fill: "Positive" }).flat().map(closed);
}

/**
 * The contour of a buffer, within `tolerance`.
 * @param buffer - The buffer.
 * @param tolerance - How far its edges may stray.
 * @throws As `GeoBuffer.contour` does.
 */
export function geoBufferContour(buffer: GeoBuffer, tolerance: number): ComplexPolygon {
  if (buffer?.kind !== "geoBuffer") throw argumentError("geoBufferContour", "buffer", "a GeoBuffer", buffer);
  return buffer.contour(tolerance);
}

/** Inside a turn the side goes by way of the axis, so that the winding number is positive all over the buffer. */
function rightSide(axis: readonly Point[], width: number): Point[] {
  return axis.flatMap((point, i) => {
    if (i === 0) return step(point, leftNormal(point, axis[1]), -width);
    const before = leftNormal(axis[i - 1], point);
    if (i === axis.length - 1) return step(point, before, -width);
    const after = leftNormal(point, axis[i + 1]);
    const [arrival, departure] = [step(point, before, -width), step(point, after, -width)];
    if (orientation(axis[i - 1], point, axis[i + 1]) < 0) return [arrival, point, departure];
    const onePlusCosine = 1 + before.x * after.x + before.y * after.y;
    if (onePlusCosine < 2 / MITRE_LIMIT ** 2) return [arrival, departure];
    return step(point, { x: before.x + after.x, y: before.y + after.y }, -width / onePlusCosine);
  });
}

function leftNormal(a: Point, b: Point): Point {
  const length = distance2D(a, b);
  return { x: (a.y - b.y) / length, y: (b.x - a.x) / length };
}

function step(from: Point, direction: Point, distance: number): Point {
  return { x: from.x + distance * direction.x, y: from.y + distance * direction.y };
}

/**
 * The area of a shape on the plane: 0 for a point or an open curve, and the sum for a collection.
 * @param shape - A shape on `PLANE`.
 * @throws `invalid-shape` for anything but a shape on `PLANE`.
 */
export function area(shape: Shape): number {
  checkSameReference("shape", checkShape("shape", shape).reference, PLANE);
  const { plain } = shape;
  if (plain.kind === "collection") return plain.shapes.reduce((sum, member) => sum + area(member), 0);
  if (plain.kind === "bounds") return plain.isDefined ? plain.width * plain.height : 0;
  return isSurface(shape) ? shape.area() : 0;
}

/**
 * The nearest point of a shape on the plane: of its outline, if it has an inside. `undefined` if the shape is
 * empty.
 * @param shape - A shape on `PLANE`.
 * @param point - The point to come near.
 * @throws `invalid-shape` for anything but a shape on `PLANE`.
 */
export function closestPointOnShape(shape: Shape, point: Point): Point | undefined {
  check("closestPointOnShape", POINT, { point });
  checkSameReference("shape", checkShape("shape", shape).reference, PLANE);
  return candidates(shape, point).reduce<Point | undefined>(
    (best, next) => (best && distance2D(best, point) <= distance2D(next, point) ? best : next),
    undefined,
  );
}

function candidates(shape: Shape, point: Point): Point[] {
  if (isCurve(shape)) return isEmptyCurve(shape) ? [] : [shape.closestPoint(point).point];
  const { plain } = shape;
  if (plain.kind === "collection") return plain.shapes.flatMap((member) => candidates(member, point));
  if (plain.kind === "bounds") {
    const ring = boundsContour(plain);
    return ring.slice(1).map((corner, i) => closestPointOnSegment2D(ring[i], corner, point));
  }
  if (!isSurface(shape)) return [shape.focus];
  return ringsOf(shape.patches).flatMap((ring) => candidates(ring, point));
}
