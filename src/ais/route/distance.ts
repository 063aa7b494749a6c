import { isCurve, isSurface, meetingsAlong, Polyline, WGS84 } from "../../geometry/index.js";
import type { Curve, Point, Shape } from "../../geometry/index.js";

/** West, south, east and north, with east not less than west, and so perhaps past 180. */
export type GlobeBox = readonly [number, number, number, number];

/** In metres: how near the points that stand for a curve keep to it. */
const TOLERANCE = 0.5;

/** A surface's rings, or a curve itself; none for a point. */
export function curvesOf(shape: Shape): Curve[] {
  if (isSurface(shape)) return shape.patches.flatMap(({ exterior, holes }) => [exterior, ...holes]);
  return isCurve(shape) ? [shape] : [];
}

/** The metres from a point to a shape on WGS 84; 0 inside it. */
export function distanceTo(shape: Shape, point: Point): number {
  const curves = curvesOf(shape);
  if (curves.length === 0) return WGS84.distance(shape.focus, point);
  return shape.contains2D(point) ? 0 : Math.min(...curves.map((curve) => curve.closestPoint(point).distance));
}

/** The least distance from a geodesic to a shape, if it is at most `reach`; else any that is greater. */
export function distanceToGeodesic(shape: Shape, start: Point, end: Point, reach = Infinity): number {
  const [fromStart, fromEnd, length] = [distanceTo(shape, start), distanceTo(shape, end), WGS84.distance(start, end)];
  let least = Math.min(fromStart, fromEnd);
  if (least === 0 || length === 0 || (fromStart + fromEnd - length) / 2 > reach) return least;
  const curves = curvesOf(shape);
  if (curves.some((curve) => meetingsAlong(curve, start, end).length > 0)) return 0;
  const line = new Polyline({ points: [start, end], interpolation: "geodesic", reference: WGS84 });
  // Two lines that do not meet are nearest at an end of one. No point is nearer than the last, less the way from it.
  let last: { readonly point: Point; readonly distance: number } | undefined;
  for (const point of curves.length === 0 ? [shape.focus] : curves.flatMap((curve) => curve.linearize(TOLERANCE))) {
    if (last && last.distance - 1.6 * WGS84.chord(last.point, point) > Math.min(least, reach)) continue;
    last = { point, distance: line.closestPoint(point).distance };
    least = Math.min(least, last.distance);
  }
  return least;
}

/** Whether a shape on WGS 84 and a box have a point in common. */
export function meetsBox(shape: Shape, box: GlobeBox): boolean {
  const curves = curvesOf(shape);
  if (curves.length === 0) return edgeMeets(shape.focus, shape.focus, box);
  if (shape.contains2D({ x: box[0], y: box[1] })) return true;
  return curves.some((curve) =>
    curve.linearize(TOLERANCE).some((point, i, all) => edgeMeets(all[i - 1] ?? point, point, box)),
  );
}

/** Liang and Barsky's test, on each turn of the globe. */
function edgeMeets(a: Point, b: Point, [west, south, east, north]: GlobeBox): boolean {
  const shares = (start: number, step: number, low: number, high: number): number[] =>
    step !== 0
      ? [(low - start) / step, (high - start) / step].sort((p, q) => p - q)
      : low <= start && start <= high
        ? [0, 1]
        : [1, 0];
  const [fromY, toY] = shares(a.y, b.y - a.y, south, north);
  return [-360, 0, 360].some((turn) => {
    const [fromX, toX] = shares(a.x + turn, WGS84.deltaX(a.x, b.x), west, east);
    return Math.max(0, fromX, fromY) <= Math.min(1, toX, toY);
  });
}
