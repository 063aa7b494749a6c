import { samePlace, type Point } from "../point.js";
import { closestPointOnSegment2D, interpolate, pointAtAzimuth } from "./construct.js";
import { arcContainsPoint, orientation, roundingNear, segmentContainsPoint2D } from "./contain.js";
import { ARC, check, POINT } from "./figures.js";
import type { ArcFigure } from "./figures.js";
import { distance2D, squaredDistance2D } from "./measure.js";

/**
 * Where the line through a and b meets the line through c and d; `undefined` if they are parallel or one is a
 * point.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param c - The start of cd.
 * @param d - Its end.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function lineIntersection(a: Point, b: Point, c: Point, d: Point): Point | undefined {
  check("lineIntersection", POINT, { a, b, c, d });
  const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const t = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / cross;
  return Number.isFinite(t) ? interpolate(a, b, t) : undefined;
}

/** How two lines lie to each other. They are `degenerate` if the two points of either are equal. */
export type LineMeeting =
  | { readonly kind: "point"; readonly point: Point }
  | { readonly kind: "parallel" | "coincident" | "degenerate"; readonly point?: undefined };

/**
 * As `lineIntersection`, but it tells why there is no one point. Whether the lines coincide is decided exactly.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param c - The start of cd.
 * @param d - Its end.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 * @example
 * ```ts
 * import { cartesian } from "aerogml/geometry";
 *
 * const [a, b] = [{ x: 0, y: 0 }, { x: 1, y: 1 }];
 * console.log(cartesian.lineMeeting(a, b, { x: 3, y: 3 }, { x: 4, y: 4 }).kind); // coincident
 * ```
 */
export function lineMeeting(a: Point, b: Point, c: Point, d: Point): LineMeeting {
  check("lineMeeting", POINT, { a, b, c, d });
  if (samePlace(a, b) || samePlace(c, d)) return { kind: "degenerate" };
  if (orientation(a, b, c) === 0 && orientation(a, b, d) === 0) return { kind: "coincident" };
  const point = lineIntersection(a, b, c, d);
  return point ? { kind: "point", point } : { kind: "parallel" };
}

/**
 * What the segments ab and cd share: nothing, one point, or an overlap's two ends from a to b. The count is exact.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param c - The start of cd.
 * @param d - Its end.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function segmentIntersection(a: Point, b: Point, c: Point, d: Point): Point[] {
  check("segmentIntersection", POINT, { a, b, c, d });
  if (orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0) {
    // Where the two are all but parallel, rounding may put the point beyond an end.
    return [closestPointOnSegment2D(a, b, closestPointOnSegment2D(c, d, lineIntersection(a, b, c, d) ?? a))];
  }
  const shared = [a, b, c, d].filter((end) => segmentContainsPoint2D(a, b, end) && segmentContainsPoint2D(c, d, end));
  return distinct(shared, 0).sort((p, q) => squaredDistance2D(a, p) - squaredDistance2D(a, q));
}

/**
 * Where the segment ab meets an arc: up to two points, from a to b. A tangent gives one.
 * @param a - The start of ab.
 * @param b - Its end.
 * @param arc - Its centre, radius, start angle and signed arc angle.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function segmentArcIntersection(a: Point, b: Point, arc: ArcFigure): Point[] {
  check("segmentArcIntersection", POINT, { a, b });
  check("segmentArcIntersection", ARC, { arc });
  const { center, radius } = arc;
  const length = distance2D(a, b);
  const slack = roundingNear(center, radius + length);
  if (length === 0) return arcContainsPoint(arc, a, slack) ? [a] : [];
  const [x, y] = [(b.x - a.x) / length, (b.y - a.y) / length];
  const along = (center.x - a.x) * x + (center.y - a.y) * y;
  const across = Math.abs((center.y - a.y) * x - (center.x - a.x) * y);
  return halfChords(radius, across, slack)
    .map((half) => along + half)
    .filter((distance) => distance >= -slack && distance <= length + slack)
    .map((distance) => interpolate(a, b, Math.min(1, Math.max(0, distance / length))))
    .filter((point) => arcContainsPoint(arc, point, 4 * slack));
}

/**
 * Where two arcs meet: up to two points, or for arcs of one circle the ends of what they share.
 * @param first - One arc.
 * @param second - The other.
 * @throws `argument-invalid` for an argument of another form, or NaN.
 */
export function arcIntersection(first: ArcFigure, second: ArcFigure): Point[] {
  check("arcIntersection", ARC, { first, second });
  const gap = distance2D(first.center, second.center);
  const slack = roundingNear(first.center, first.radius + second.radius + gap);
  const candidates = gap <= slack ? [...endsOf(first), ...endsOf(second)] : circleIntersection(first, second, slack);
  const isOnBoth = (point: Point): boolean => [first, second].every((arc) => arcContainsPoint(arc, point, 4 * slack));
  return distinct(candidates.filter(isOnBoth), 4 * slack);
}

function circleIntersection(first: ArcFigure, second: ArcFigure, slack: number): Point[] {
  // Measured from the smaller circle, on which an error along the line of centres moves the points least.
  const [{ center, radius }, large] = first.radius <= second.radius ? [first, second] : [second, first];
  const gap = distance2D(center, large.center);
  const [x, y] = [(large.center.x - center.x) / gap, (large.center.y - center.y) / gap];
  const along = ((gap - large.radius) * (gap + large.radius) + radius ** 2) / (2 * gap);
  return halfChords(radius, Math.abs(along), slack).map((half) => ({
    x: center.x + along * x - half * y,
    y: center.y + along * y + half * x,
  }));
}

/** Where a line that passes a circle's centre at `distance` meets it, measured from its nearest point. */
function halfChords(radius: number, distance: number, slack: number): number[] {
  if (Math.abs(distance - radius) <= slack) return [0];
  if (distance > radius) return [];
  const half = Math.sqrt((radius - distance) * (radius + distance));
  return [-half, half];
}

function endsOf({ center, radius, startAngle, arcAngle }: ArcFigure): Point[] {
  return [startAngle, startAngle + arcAngle].map((angle) => pointAtAzimuth(center, radius, 90 - angle));
}

function distinct(points: Point[], tolerance: number): Point[] {
  return points.filter((point, i) => points.findIndex((other) => distance2D(point, other) <= tolerance) === i);
}
