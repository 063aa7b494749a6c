import { cosDegrees } from "../angles.js";
import type { Path } from "../path/path.js";
import type { Point } from "../point.js";
import { headingAt, isClosed, smoothPieces, stepsOf } from "../splines/pieces.js";
import type { Cap } from "./outline.js";

/** Whether `p` is in the buffer of one axis, or on its contour. */
export function reaches(axis: Path, width: number, cap: Cap, p: Point): boolean {
  const margin = axis.extent.margin + 1e-12 * width;
  const { distance, t } = axis.nearest(p);
  if (distance > width + margin) return false;
  return cap === "round" || (t > 0 && t < 1) || isClosed(axis) || isAbeam(axis, width, margin, p);
}

/** Whether the axis passes `p` within the width: it comes nearer and then goes away, not just at one of its ends. */
function isAbeam(axis: Path, width: number, margin: number, p: Point): boolean {
  const steps = smoothPieces(axis).flatMap((piece) => {
    const count = stepsOf(piece);
    return Array.from({ length: count }, (_, i) => piece.slice(i / count, (i + 1) / count));
  });
  const ahead = (piece: Path, t: number): number => {
    const { at, azimuth } = headingAt(piece, t);
    const { distance, startAzimuth } = axis.reference.inverse(at, p);
    return distance * cosDegrees(startAzimuth - azimuth);
  };
  return steps.some((step, i) => {
    const [atStart, atEnd] = [ahead(step, 0), ahead(step, 1)];
    if (atStart >= -margin && atEnd <= margin) return step.nearest(p).distance <= width + margin;
    const isOffCorner = i + 1 < steps.length && atEnd >= 0 && ahead(steps[i + 1], 0) <= 0;
    return isOffCorner && axis.reference.distance(step.end, p) <= width + margin;
  });
}
