import { cosDegrees } from "../angles.js";
import { isEmptyCurve } from "../base-curve.js";
import { arcPath } from "../path/circular.js";
import { edgePath } from "../path/edge.js";
import { arcRoundEnd, headingAt, isClosed, sideOf, smoothPieces, stepsOf, turnRate } from "../path/parallel.js";
import type { Stretch } from "../path/parallel.js";
import type { Path } from "../path/path.js";
import { speedOf } from "../path/sample.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { isCurve, isSurface, ringsOf, type Shape } from "../shape.js";

/** The most pieces in one outline. Where they are short beside the width, its crossings grow with their square. */
const MOST_PIECES = 24;

/**
 * The most radians of tight bend in an outline with butt ends. Beyond its centre such a bend cancels what it
 * covers.
 */
const MOST_TIGHT_TURN = 0.5;

/** How a buffer ends: with a half circle, or square across the end of its axis. */
export type Cap = "round" | "butt";

/**
 * Paths that go anticlockwise round an axis, with nothing trimmed. Their winding number is positive in the buffer and
 * nowhere else. On an ellipsoid it is 0 at the pole opposite `poleY`.
 */
export interface Outline {
  readonly paths: readonly Path[];
  readonly poleY: number;
}

/** The curves from which a buffer's width is measured: a curve itself, or the rings of a surface. */
export function axesOf(base: Shape): Path[] {
  if (isSurface(base)) return ringsOf(base.patches).map(({ path }) => path);
  if (isCurve(base)) return isEmptyCurve(base) ? [] : [base.path];
  return [edgePath(base.reference, base.focus, base.focus, "linear")];
}

/** The outlines round one axis. One that is closed, or a mere point, has no ends to cut square. */
export function outlinesOf(axis: Path, width: number, cap: Cap): Outline[] {
  const { reference, start } = axis;
  const pieces = smoothPieces(axis);
  if (pieces.length === 0) {
    const circle = arcPath(reference, { center: start, radius: width, startAzimuth: 90, sweep: -360 });
    return [{ paths: [circle], poleY: start.y < 0 ? -90 : 90 }];
  }
  const ends = isClosed(axis) ? "round" : cap;
  return outlinesOfPieces(pieces, width, ends, ends);
}

/**
 * A long or tightly bent axis is taken in halves, and so is one that comes near both poles, since winding numbers are
 * counted from a pole outside. The halves end square where they meet, and overlap so as to leave no gap.
 */
function outlinesOfPieces(pieces: Path[], width: number, startCap: Cap, endCap: Cap): Outline[] {
  const isRound = startCap === "round" && endCap === "round";
  const isSimple = pieces.length <= MOST_PIECES && (isRound || tightTurn(pieces, width) < MOST_TIGHT_TURN);
  const poleY = isSimple ? [90, -90].find((y) => staysClearOf(pieces, -y, width)) : undefined;
  if (poleY === undefined) {
    return halves(pieces).flatMap((half, i, all) =>
      outlinesOfPieces(half, width, i === 0 ? startCap : "butt", i + 1 === all.length ? endCap : "butt"),
    );
  }
  const back = pieces.map((piece) => piece.slice(1, 0)).reverse();
  return [
    { paths: [...rightSide(pieces, width, endCap, isRound), ...rightSide(back, width, startCap, isRound)], poleY },
  ];
}

function halves(pieces: Path[]): Path[][] {
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  if (pieces.length === 1) return [[first.slice(0, 0.6)], [first.slice(0.4, 1)]];
  if (pieces.length === 2) return [[first], [first.slice(0.5, 1), last.slice(0, 0.5)], [last]];
  const middle = pieces.length >> 1;
  return [pieces.slice(0, middle + 1), pieces.slice(middle)];
}

/** About how many radians the pieces turn where their radius is less than the width. */
function tightTurn(pieces: readonly Path[], width: number): number {
  let sum = 0;
  for (const piece of pieces) {
    for (let i = 0, steps = 2 * stepsOf(piece); i < steps; i++) {
      const t = (i + 0.5) / steps;
      const rate = Math.abs(turnRate(piece, t));
      if (rate * width > speedOf(piece.sample(t))) sum += rate / steps;
    }
  }
  return sum;
}

/** With a margin, so that no chord of the outline passes on the wrong side of the pole. */
function staysClearOf(pieces: readonly Path[], poleY: number, width: number): boolean {
  const { reference } = pieces[0];
  if (!reference.geographic) return true;
  const nearest = pieces.reduce((y, { extent }) => Math.max(y, poleY > 0 ? extent.maxY : -extent.minY), -90);
  return (
    reference.distance({ x: 0, y: nearest }, { x: 0, y: 90 }) > Math.min(2 * width, (width + reference.reach / 2) / 2)
  );
}

/** The right side and the cap after it. */
function rightSide(pieces: readonly Path[], width: number, cap: Cap, isRound: boolean): Path[] {
  const last = pieces[pieces.length - 1];
  const side = sideOf(pieces, -width, false);
  const paths = side.flatMap((stretch, i) => [
    stretch.path,
    ...acrossInnerCorner(stretch, side[i + 1], width, isRound),
  ]);
  const arc = arcRoundEnd(last, -width, 180);
  return [...paths, ...(cap === "round" ? [arc] : edges(last.reference, [arc.start, last.end, arc.end]))];
}

/**
 * Going by way of the corner is always right. Straight across leaves out one layer of a triangle, which two round ends
 * always cover once more, and so do legs that are longer than the gap.
 */
function acrossInnerCorner(
  { path, piece, innerCorner }: Stretch,
  next: Stretch,
  width: number,
  isRound: boolean,
): Path[] {
  if (!innerCorner) return [];
  const [from, to] = [path.end, next.path.start];
  const gap = path.reference.distance(from, to);
  const isCovered = isRound || gap <= Math.min(width, piece?.length ?? 0, next.piece?.length ?? 0);
  return edges(path.reference, isCovered ? [from, to] : [from, innerCorner, to]);
}

function edges(reference: Reference, points: readonly Point[]): Path[] {
  return points.slice(1).map((to, i) => edgePath(reference, points[i], to, "geodesic"));
}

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
