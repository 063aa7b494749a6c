import { orient2d } from "robust-predicates";
import { positiveDegrees, unitVector } from "../angles.js";
import { isPoint, type Point } from "../point.js";
import { closestPointOnSegment2D, closestPointOnSegment3D, pointAtAzimuth } from "./construct.js";
import { ARC, BORDERS, check, ELLIPSE, NUMBER, POINT, RECTANGLE, RINGS } from "./figures.js";
import type { ArcFigure, EllipseFigure, RectangleFigure } from "./figures.js";
import { distance2D, distance3D, forwardAngle } from "./measure.js";

/** What rounding can do to a point computed on a curve, as a fraction of its coordinates. */
const ROUNDING = 1e-13;

/**
 * 1 if a, b, c turn anticlockwise, -1 if clockwise, 0 if they are on one line. Exact.
 * @param a - The first point.
 * @param b - The second point.
 * @param c - The third point.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function orientation(a: Point, b: Point, c: Point): -1 | 0 | 1 {
  if (!isPoint(a) || !isPoint(b) || !isPoint(c)) check("orientation", POINT, { a, b, c });
  // The library's y axis points down.
  const determinant = orient2d(a.x, a.y, b.x, b.y, c.x, c.y);
  return determinant < 0 ? 1 : determinant > 0 ? -1 : 0;
}

/**
 * Whether three points are on one line, as any two equal points are with a third. Exact.
 * @param a - The first point.
 * @param b - The second point.
 * @param c - The third point.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function collinear(a: Point, b: Point, c: Point): boolean {
  if (!isPoint(a) || !isPoint(b) || !isPoint(c)) check("collinear", POINT, { a, b, c });
  return orientation(a, b, c) === 0;
}

function between(a: number, b: number, value: number): boolean {
  return a <= b ? a <= value && value <= b : b <= value && value <= a;
}

/**
 * Whether an angle is met on the way from `start` through the signed `sweep`, ends included. All in degrees.
 * @param angle - Degrees anticlockwise from east.
 * @param start - Where the sweep starts.
 * @param sweep - Its signed size.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function angleInSweep(angle: number, start: number, sweep: number): boolean {
  check("angleInSweep", NUMBER, { angle, start, sweep });
  return positiveDegrees(sweep < 0 ? start - angle : angle - start) <= Math.abs(sweep);
}

/**
 * Whether the point is on the segment ab, ends included: exactly, or within `tolerance`.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param point - The point to test.
 * @param tolerance - How far off still counts.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function segmentContainsPoint2D(a: Point, b: Point, point: Point, tolerance = 0): boolean {
  check("segmentContainsPoint2D", POINT, { a, b, point });
  check("segmentContainsPoint2D", NUMBER, { tolerance });
  if (between(a.x, b.x, point.x) && between(a.y, b.y, point.y) && collinear(a, b, point)) return true;
  return tolerance > 0 && distance2D(closestPointOnSegment2D(a, b, point), point) <= tolerance;
}

/**
 * Whether the point is on the segment ab in space: exactly, or within `tolerance`. A missing z is 0.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param point - The point to test.
 * @param tolerance - How far off still counts.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function segmentContainsPoint3D(a: Point, b: Point, point: Point, tolerance = 0): boolean {
  check("segmentContainsPoint3D", POINT, { a, b, point });
  check("segmentContainsPoint3D", NUMBER, { tolerance });
  const seenAlong = (axis: "x" | "y"): boolean => {
    const view = (of: Point): Point => ({ x: of[axis], y: of.z ?? 0 });
    return segmentContainsPoint2D(view(a), view(b), view(point));
  };
  if (segmentContainsPoint2D(a, b, point) && seenAlong("x") && seenAlong("y")) return true;
  return tolerance > 0 && distance3D(closestPointOnSegment3D(a, b, point), point) <= tolerance;
}

/**
 * Whether all of the segment cd is on the segment ab.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param c - The start of cd.
 * @param d - Its end.
 * @param tolerance - How far off still counts.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function segmentContainsSegment2D(a: Point, b: Point, c: Point, d: Point, tolerance = 0): boolean {
  check("segmentContainsSegment2D", POINT, { a, b, c, d });
  check("segmentContainsSegment2D", NUMBER, { tolerance });
  return segmentContainsPoint2D(a, b, c, tolerance) && segmentContainsPoint2D(a, b, d, tolerance);
}

/**
 * Whether all of the segment cd is on the segment ab in space.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param c - The start of cd.
 * @param d - Its end.
 * @param tolerance - How far off still counts.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function segmentContainsSegment3D(a: Point, b: Point, c: Point, d: Point, tolerance = 0): boolean {
  check("segmentContainsSegment3D", POINT, { a, b, c, d });
  check("segmentContainsSegment3D", NUMBER, { tolerance });
  return segmentContainsPoint3D(a, b, c, tolerance) && segmentContainsPoint3D(a, b, d, tolerance);
}

/** How far rounding can put a computed point from a figure of this centre and size. */
export function roundingNear(center: Point, size: number): number {
  return ROUNDING * (Math.abs(center.x) + Math.abs(center.y) + size);
}

/**
 * Whether the point is on the arc's line, within `tolerance` (by default, rounding). Zero radius holds the centre.
 * @param arc - Its centre, radius, start angle and signed arc angle.
 * @param point - The point to test.
 * @param tolerance - How far off still counts.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function arcContainsPoint(arc: ArcFigure, point: Point, tolerance?: number): boolean {
  check("arcContainsPoint", ARC, { arc });
  check("arcContainsPoint", POINT, { point });
  check("arcContainsPoint", NUMBER, { tolerance: tolerance ?? 0 });
  tolerance ??= roundingNear(arc.center, arc.radius);
  const { center, radius, startAngle, arcAngle } = arc;
  if (Math.abs(distance2D(center, point) - radius) > tolerance) return false;
  const isAtEnd = (angle: number): boolean =>
    distance2D(pointAtAzimuth(center, radius, 90 - angle), point) <= tolerance;
  return (
    angleInSweep(forwardAngle(center, point), startAngle, arcAngle) ||
    isAtEnd(startAngle) ||
    isAtEnd(startAngle + arcAngle)
  );
}

/**
 * Whether the point is inside the ellipse or on its outline. A flat ellipse holds its axis.
 * @param ellipse - Its centre, semi-axes and rotation.
 * @param point - The point to test.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function ellipseContainsPoint({ center, a, b, rotation }: EllipseFigure, point: Point): boolean;
export function ellipseContainsPoint(ellipse: EllipseFigure, point: Point): boolean {
  check("ellipseContainsPoint", ELLIPSE, { ellipse });
  check("ellipseContainsPoint", POINT, { point });
  const { center, a, b, rotation } = ellipse;
  const axis = unitVector(rotation);
  const [x, y] = [point.x - center.x, point.y - center.y];
  const slack = roundingNear(center, Math.max(a, b));
  const share = (offset: number, semiAxis: number): number => Math.max(0, Math.abs(offset) - slack) / semiAxis || 0;
  return Math.hypot(share(x * axis.x + y * axis.y, a), share(y * axis.x - x * axis.y, b)) <= 1;
}

/**
 * Whether the point is inside a polygon, by the even-odd rule over all its rings, or on one of them. Exact.
 * @param rings - The exterior and the holes, each closed or not.
 * @param point - The point to test.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function polygonContainsPoint(rings: readonly (readonly Point[])[], point: Point): boolean {
  check("polygonContainsPoint", RINGS, { rings });
  check("polygonContainsPoint", POINT, { point });
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
      const b = ring[i];
      if ((a.y < point.y && b.y < point.y) || (a.y > point.y && b.y > point.y)) continue;
      const side = orientation(a, b, point);
      if (side === 0 && between(a.x, b.x, point.x)) return true;
      if (a.y > point.y !== b.y > point.y && side > 0 === b.y > a.y) inside = !inside;
    }
  }
  return inside;
}

/** `closed` counts all four borders; `half-open` only the lower and the left, so that tiles share no point. */
export type Borders = "closed" | "half-open";

function reaches(from: number, extent: number, value: number, borders: Borders): boolean {
  return from <= value && (borders === "closed" ? value <= from + extent : value < from + extent);
}

/**
 * Whether the point is in the rectangle. A half-open one with no width or height holds nothing.
 * @param rectangle - Its lower left corner and extents.
 * @param point - The point to test.
 * @param borders - Which borders count. Default all.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function rectangleContainsPoint(rectangle: RectangleFigure, point: Point, borders: Borders = "closed"): boolean {
  check("rectangleContainsPoint", RECTANGLE, { rectangle });
  check("rectangleContainsPoint", POINT, { point });
  check("rectangleContainsPoint", BORDERS, { borders });
  const { x, y, width, height } = rectangle;
  return reaches(x, width, point.x, borders) && reaches(y, height, point.y, borders);
}

/**
 * Whether all of `inner` is in `outer`; their borders may coincide.
 * @param outer - The rectangle that may hold the other.
 * @param inner - The rectangle to test.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function rectangleContainsRectangle(outer: RectangleFigure, inner: RectangleFigure): boolean {
  check("rectangleContainsRectangle", RECTANGLE, { outer, inner });
  const farCorner = { x: inner.x + inner.width, y: inner.y + inner.height };
  return rectangleContainsPoint(outer, inner) && rectangleContainsPoint(outer, farCorner);
}

/**
 * Whether two rectangles share a point. Closed ones that touch do; half-open ones must share some area.
 * @param a - One rectangle.
 * @param b - The other.
 * @param borders - Which borders count. Default all.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function rectanglesOverlap(a: RectangleFigure, b: RectangleFigure, borders: Borders = "closed"): boolean {
  check("rectanglesOverlap", RECTANGLE, { a, b });
  check("rectanglesOverlap", BORDERS, { borders });
  const corner = { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y) };
  return rectangleContainsPoint(a, corner, borders) && rectangleContainsPoint(b, corner, borders);
}

/**
 * The rectangle that two share; `undefined` if they do not overlap.
 * @param a - One rectangle.
 * @param b - The other.
 * @param borders - Which borders count. Default all.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function rectangleIntersection(
  a: RectangleFigure,
  b: RectangleFigure,
  borders: Borders = "closed",
): RectangleFigure | undefined {
  check("rectangleIntersection", RECTANGLE, { a, b });
  check("rectangleIntersection", BORDERS, { borders });
  if (!rectanglesOverlap(a, b, borders)) return undefined;
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  return {
    x,
    y,
    width: Math.min(a.x + a.width, b.x + b.width) - x,
    height: Math.min(a.y + a.height, b.y + b.height) - y,
  };
}

/**
 * Whether the point is in the rectangle of full `width` along the axis ab. An axis of no length holds only its
 * point.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param width - From side to side.
 * @param point - The point to test.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function orientedRectangleContainsPoint(a: Point, b: Point, width: number, point: Point): boolean {
  check("orientedRectangleContainsPoint", POINT, { a, b, point });
  check("orientedRectangleContainsPoint", NUMBER, { width });
  const length = distance2D(a, b);
  if (length === 0) return distance2D(a, point) === 0;
  const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / length;
  const across = ((point.y - a.y) * (b.x - a.x) - (point.x - a.x) * (b.y - a.y)) / length;
  const slack = roundingNear(a, length + width);
  return along >= -slack && along <= length + slack && Math.abs(across) <= width / 2 + slack;
}
