import { cutBorder, partsOf, Ring, type Curve, type Point } from "../geometry/index.js";

/** One member of a ring. A border may run either way, and past both of its neighbours. */
export interface RingPart {
  readonly curve: Curve;
  readonly border?: boolean;
}

/** Hears of a gap, in the reference's lengths, after the part of that index. */
export type GapListener = (size: number, afterPart: number) => void;

/** Distances that differ by less are rounding. */
const SAME_PLACE = 1e-6;

/** Cuts each border at the points nearest to its neighbours' ends, and bridges every gap with a geodesic. */
export function assembleRing(parts: readonly RingPart[], onGap?: GapListener): Ring {
  const curves =
    parts.length > 1 && parts.some(({ border }) => border) ? cutAll(parts) : parts.map(({ curve }) => curve);
  if (onGap) findGaps(curves, true, onGap);
  return new Ring({ curves: partsOf(curves) });
}

/** Finds where one curve ends short of the next. */
export function findGaps(curves: readonly Curve[], closed: boolean, onGap: GapListener): void {
  for (let i = 0; i < curves.length - (closed ? 0 : 1); i++) {
    const { end, reference } = curves[i];
    const { start } = curves[(i + 1) % curves.length];
    const size = end.x === start.x && end.y === start.y ? 0 : reference.distance(end, start);
    if (size > 0) onGap(size, i);
  }
}

function cutAll(parts: readonly RingPart[]): Curve[] {
  const joints: Point[] = [];
  parts.forEach(({ curve, border }, i) => {
    const next = parts[(i + 1) % parts.length];
    if (!border) joints.push(curve.end);
    else joints.push(next.border ? meeting(curve, next.curve, joints.at(-1)) : next.curve.start);
  });
  return parts.map(({ curve, border }, i) => (border ? cutBorder(curve, joints.at(i - 1) as Point, joints[i]) : curve));
}

/** Where one border hands over to the next: the end of either that lies nearest to the other, and is not `taken`. */
function meeting(border: Curve, next: Curve, taken: Point | undefined): Point {
  const { reference } = border;
  const ends: [Point, Curve][] = [
    [border.end, next],
    [next.start, border],
    [border.start, next],
    [next.end, border],
  ];
  let best = { at: border.end, miss: Infinity };
  for (const [at, other] of ends) {
    const miss = other.closestPoint(at).distance;
    const repeats = taken !== undefined && reference.distance(taken, at) <= 2 * miss + SAME_PLACE;
    if (!repeats && miss < best.miss - SAME_PLACE) best = { at, miss };
  }
  return best.at;
}
