import type { Point } from "../point.js";
import { roundingNear } from "./contain.js";
import type { RectangleFigure } from "./figures.js";
import { distance2D } from "./measure.js";

/** `closed` counts all four borders; `half-open` only the lower and the left, so that tiles share no point. */
export type Borders = "closed" | "half-open";

function reaches(from: number, extent: number, value: number, borders: Borders): boolean {
  return from <= value && (borders === "closed" ? value <= from + extent : value < from + extent);
}

/** Whether the point is in the rectangle. A half-open one with no width or height holds nothing. */
export function rectangleContainsPoint(rectangle: RectangleFigure, point: Point, borders: Borders = "closed"): boolean {
  const { x, y, width, height } = rectangle;
  return reaches(x, width, point.x, borders) && reaches(y, height, point.y, borders);
}

/** Whether all of `inner` is in `outer`; their borders may coincide. */
export function rectangleContainsRectangle(outer: RectangleFigure, inner: RectangleFigure): boolean {
  const farCorner = { x: inner.x + inner.width, y: inner.y + inner.height };
  return rectangleContainsPoint(outer, inner) && rectangleContainsPoint(outer, farCorner);
}

/** Whether two rectangles share a point. Closed ones that touch do; half-open ones must share some area. */
export function rectanglesOverlap(a: RectangleFigure, b: RectangleFigure, borders: Borders = "closed"): boolean {
  const corner = { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y) };
  return rectangleContainsPoint(a, corner, borders) && rectangleContainsPoint(b, corner, borders);
}

/** The rectangle that two share; `undefined` if they do not overlap. */
export function rectangleIntersection(
  a: RectangleFigure,
  b: RectangleFigure,
  borders: Borders = "closed",
): RectangleFigure | undefined {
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
 */
export function orientedRectangleContainsPoint(a: Point, b: Point, width: number, point: Point): boolean {
  const length = distance2D(a, b);
  if (length === 0) return distance2D(a, point) === 0;
  const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / length;
  const across = ((point.y - a.y) * (b.x - a.x) - (point.x - a.x) * (b.y - a.y)) / length;
  const slack = roundingNear(a, length + width);
  return along >= -slack && along <= length + slack && Math.abs(across) <= width / 2 + slack;
}
