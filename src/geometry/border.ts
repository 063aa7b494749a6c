import type { Point } from "./point.js";
import type { Curve } from "./shape.js";
import { CompositeCurve } from "./shapes/composite.js";

/**
 * The stretch of a border between the points nearest to `from` and `to`. A closed border is run the shorter way.
 * The first cut measures the whole border; each later one costs only its stretch.
 */
export function cutBorder(border: Curve, from: Point, to: Point): Curve {
  const [t0, t1] = [border.closestPoint(from).t, border.closestPoint(to).t];
  if (!endsAtStart(border) || 2 * border.length(Math.min(t0, t1), Math.max(t0, t1)) <= border.length()) {
    return border.subCurve(t0, t1);
  }
  const seam = t0 < t1 ? 0 : 1;
  return new CompositeCurve({ curves: partsOf([border.subCurve(t0, seam), border.subCurve(1 - seam, t1)]) });
}

/** Whether a curve's two ends are one place. */
export function endsAtStart({ reference, start, end }: Curve): boolean {
  return reference.distance(start, end) === 0;
}

/** The curves, with the parts of each composite in its place. */
export function partsOf(curves: readonly Curve[]): Curve[] {
  return curves.flatMap((curve) => (curve instanceof CompositeCurve ? curve.curves : curve));
}

/** The curves end to end, or the only one. */
export function strung(curves: Curve[]): Curve {
  return curves.length === 1 ? curves[0] : new CompositeCurve({ curves });
}
