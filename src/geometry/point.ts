/** A position. On an ellipsoid x is the longitude and y the latitude, in degrees. */
export interface Point {
  readonly x: number;
  readonly y: number;
  /** The height. Where 3D is asked of a point with none, it is 0. */
  readonly z?: number;
}

/** A point that has a `z` only if one is given. */
export function point(x: number, y: number, z?: number): Point {
  return z === undefined ? { x, y } : { x, y, z };
}

/** Whether two points have the same x and y. */
export function samePlace(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

/** The height at the fraction `t` of the way from `a` to `b`; undefined if neither has one. */
export function heightBetween(a: Point, b: Point, t: number): number | undefined {
  if (a.z === undefined && b.z === undefined) return undefined;
  const from = a.z ?? 0;
  return from + ((b.z ?? 0) - from) * t;
}

/** Whether a value has an x and a y that are numbers, and no z that is not. */
export function isPoint(value: unknown): value is Point {
  const p = value as Point | undefined;
  return isNumber(p?.x) && isNumber(p?.y) && (p?.z === undefined || isNumber(p.z));
}

/** Whether a value is a number other than NaN. */
export function isNumber(value: unknown): value is number {
  return typeof value === "number" && !Number.isNaN(value);
}
