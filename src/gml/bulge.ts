import { ArcBy3Points, point, RADIANS, type Point, type Reference } from "../geometry/index.js";

/** The chord of an arc by bulge. */
export interface Chord {
  readonly start: Point;
  readonly end: Point;
  readonly reference: Reference;
}

const MOST_STEPS = 60;
const CLOSE_ENOUGH = 1e-13;

/** The unit vector to the left of the chord, in raw coordinates; zero if the chord has no length. */
export function leftOf({ start, end, reference }: Chord): Point {
  const [dx, dy] = [reference.deltaX(start.x, end.x), end.y - start.y];
  const length = Math.hypot(dx, dy) || 1;
  return point(-dy / length + 0, dx / length);
}

/** The bulge factor of the arc that passes `offset` from the chord's middle, both taken in raw coordinates. */
export function bulgeFactor(chord: Chord, offset: Point): number {
  const { start, end, reference } = chord;
  if (offset.x === 0 && offset.y === 0) return 0;
  const [dx, dy] = [reference.deltaX(start.x, end.x), end.y - start.y];
  if (!reference.geographic && offset.x * dx + offset.y * dy === 0) {
    return (2 * (dx * offset.y - dy * offset.x)) / (dx * dx + dy * dy);
  }
  const middle = point(start.x + dx / 2 + offset.x, start.y + dy / 2 + offset.y);
  const apex = new ArcBy3Points({ start, middle, end, reference }).pointAt(0.5);
  const { distance, startAzimuth } = reference.inverse(start, end);
  const foot = reference.direct(start, startAzimuth, distance / 2);
  const sagitta = reference.inverse(foot, apex);
  const side = Math.sign(Math.sin((foot.azimuth - sagitta.startAzimuth) * RADIANS));
  return (side * sagitta.distance) / (distance / 2);
}

/** The inverse of `bulgeFactor`: how far left of the chord's middle the arc passes, in raw coordinates; NaN if nowhere. */
export function sagittaOf(chord: Chord, factor: number): number {
  const { start, end, reference } = chord;
  const half = Math.hypot(reference.deltaX(start.x, end.x), end.y - start.y) / 2;
  if (!reference.geographic || factor === 0 || half === 0) return factor * half;
  const left = leftOf(chord);
  const latitude = (start.y + end.y) / 2;
  const inRange = (sagitta: number): number => {
    const y = latitude + sagitta * left.y;
    return Math.abs(y) < 90 ? sagitta : (Math.sign(y) * 89.999999 - latitude) / left.y;
  };
  const miss = (sagitta: number): number => bulgeFactor(chord, point(sagitta * left.x, sagitta * left.y)) - factor;
  let [before, now] = [inRange(factor * half) / 2, inRange(factor * half)];
  let [missBefore, missNow] = [miss(before), miss(now)];
  for (let step = 0; step < MOST_STEPS && Math.abs(missNow) > CLOSE_ENOUGH && missNow !== missBefore; step++) {
    [before, now] = [now, inRange(now - (missNow * (now - before)) / (missNow - missBefore))];
    [missBefore, missNow] = [missNow, miss(now)];
  }
  return Math.abs(missNow) * reference.distance(start, end) < 1e-3 ? now : NaN;
}
