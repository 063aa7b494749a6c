import { checkSameReference } from "../arguments.js";
import type { Point } from "../point.js";
import { PLANE } from "../reference/plane.js";
import { isCurve, isSurface, type Shape } from "../shape.js";
import { closestPointOnSegment2D } from "./construct.js";
import { boundsContour } from "./contours.js";
import { distance2D } from "./measure.js";

/** The area of a shape on the plane: 0 for a point or an open curve, and the sum for a collection. */
export function area(shape: Shape): number {
  checkSameReference("shape", shape.reference, PLANE);
  const { plain } = shape;
  if (plain.kind === "collection") return plain.shapes.reduce((sum, member) => sum + area(member), 0);
  if (plain.kind === "bounds") return plain.isDefined ? plain.width * plain.height : 0;
  return isSurface(shape) ? shape.area() : 0;
}

/**
 * The nearest point of a shape on the plane: of its outline, if it has an inside. `undefined` if the shape is
 * empty.
 */
export function closestPointOnShape(shape: Shape, point: Point): Point | undefined {
  checkSameReference("shape", shape.reference, PLANE);
  return candidates(shape, point).reduce<Point | undefined>(
    (best, next) => (best && distance2D(best, point) <= distance2D(next, point) ? best : next),
    undefined,
  );
}

function candidates(shape: Shape, point: Point): Point[] {
  if (isCurve(shape)) return [shape.closestPoint(point).point];
  const { plain } = shape;
  if (plain.kind === "collection") return plain.shapes.flatMap((member) => candidates(member, point));
  if (plain.kind === "bounds") {
    const ring = boundsContour(plain);
    return ring.slice(1).map((corner, i) => closestPointOnSegment2D(ring[i], corner, point));
  }
  if (!isSurface(shape)) return [shape.focus];
  return shape.patches
    .flatMap(({ exterior, holes }) => [exterior, ...holes])
    .flatMap((ring) => candidates(ring, point));
}
