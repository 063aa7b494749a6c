import type { Point } from "./point.js";
import { PLANE, type Reference } from "./reference/reference.js";

/** The least and greatest of each coordinate. Across the antimeridian `maxX` runs on past 180. */
export interface Range {
  readonly minX: number;
  readonly maxX: number;
  readonly minY: number;
  readonly maxY: number;
  readonly minZ: number;
  readonly maxZ: number;
}

/** What adding and taking away 360 can cost a longitude. */
const LAP_ROUNDING = 2e-13;

/** The range of one point. */
export function rangeOfPoint({ x, y, z = 0 }: Point, reference: Reference): Range {
  return { minX: reference.wrapX(x), maxX: reference.wrapX(x), minY: y, maxY: y, minZ: z, maxZ: z };
}

/** On an ellipsoid, `range` with its west edge in [-180, 180], at most 360 wide, and cut off at the poles. */
export function normalRange({ minX, maxX, minY, maxY, minZ, maxZ }: Range, reference: Reference): Range {
  if (!reference.geographic) return { minX, maxX, minY, maxY, minZ, maxZ };
  const latitude = (y: number): number => Math.max(-90, Math.min(90, y));
  const rest = { minY: latitude(minY), maxY: latitude(maxY), minZ, maxZ };
  if (maxX - minX >= 360) return { minX: -180, maxX: 180, ...rest };
  const wrapped = reference.wrapX(minX);
  const west = wrapped === 180 && maxX > minX ? -180 : wrapped;
  return { minX: west, maxX: Math.max(west, maxX + 360 * Math.round((west - minX) / 360)), ...rest };
}

/** The ways in which the x of `range` can be read beside another's: as it is, and a lap to either side. */
function readings(range: Range, reference: Reference): { low: number; high: number; slack: number }[] {
  return (reference.geographic ? [0, 360, -360] : [0]).map((lap) => ({
    low: range.minX + lap,
    high: range.maxX + lap,
    slack: reference.geographic ? LAP_ROUNDING : 0,
  }));
}

function goesRound(range: Range, reference: Reference): boolean {
  return reference.geographic && range.maxX - range.minX >= 360;
}

/** Whether `outer` holds `inner` in x and y. A pole has every longitude. */
export function rangeContains(outer: Range, inner: Range, reference: Reference): boolean {
  if (inner.minY < outer.minY || inner.maxY > outer.maxY) return false;
  if (goesRound(outer, reference) || (reference.geographic && (inner.minY === 90 || inner.maxY === -90))) return true;
  return readings(inner, reference).some(
    ({ low, high, slack }) => low >= outer.minX - slack && high <= outer.maxX + slack,
  );
}

/** The smallest range that holds both, the shorter way round. */
export function rangeUnion(a: Range, b: Range, reference: Reference): Range {
  const [best] = readings(b, reference)
    .map(({ low, high }) => ({ minX: Math.min(a.minX, low), maxX: Math.max(a.maxX, high) }))
    .sort((p, q) => p.maxX - p.minX - (q.maxX - q.minX));
  const [minY, maxY] = [Math.min(a.minY, b.minY), Math.max(a.maxY, b.maxY)];
  return { ...best, minY, maxY, minZ: Math.min(a.minZ, b.minZ), maxZ: Math.max(a.maxZ, b.maxZ) };
}

/**
 * The smallest range that holds what the two share in x and y, with the heights of `a`; undefined if that is nothing.
 * Two that overlap at both ends, round the back of the globe, share two pieces, and the result holds both.
 */
export function rangeIntersection(a: Range, b: Range, reference: Reference): Range | undefined {
  const rest = { minY: Math.max(a.minY, b.minY), maxY: Math.min(a.maxY, b.maxY), minZ: a.minZ, maxZ: a.maxZ };
  if (rest.minY > rest.maxY) return undefined;
  const narrower = a.maxX - a.minX <= b.maxX - b.minX ? a : b;
  const pieces = readings(b, reference)
    .filter(({ low, high, slack }) => low <= a.maxX + slack && high >= a.minX - slack)
    .map(({ low, high }) => ({ minX: Math.max(a.minX, low), maxX: Math.min(a.maxX, high) }));
  if (pieces.length > 1) return { minX: narrower.minX, maxX: narrower.maxX, ...rest };
  if (pieces.length === 1) return { ...pieces[0], ...rest };
  const pole = reference.geographic ? [rest.maxY, rest.minY].find((y) => Math.abs(y) === 90) : undefined;
  return pole === undefined ? undefined : { ...rest, minX: a.minX, maxX: a.minX, minY: pole, maxY: pole };
}

/** The smallest range that holds all. On an ellipsoid it leaves out the widest gap, so their order does not matter. */
export function rangeAround(ranges: readonly Range[], reference: Reference): Range | undefined {
  if (ranges.length === 0) return undefined;
  const all = ranges.reduce((a, b) => rangeUnion(a, b, PLANE));
  if (!reference.geographic || all.maxX - all.minX <= 180) return all;
  let { minX, maxX } = all;
  let covered = all.maxX - 360;
  let widest = -Infinity;
  for (const range of [...ranges].sort((a, b) => a.minX - b.minX)) {
    if (range.minX - covered > widest) {
      widest = range.minX - covered;
      [minX, maxX] = range.minX === all.minX ? [all.minX, all.maxX] : [range.minX, covered + 360];
    }
    covered = Math.max(covered, range.maxX);
  }
  return { minX, maxX, minY: all.minY, maxY: all.maxY, minZ: all.minZ, maxZ: all.maxZ };
}
