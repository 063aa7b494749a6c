import { compareLimits, isGround, isInverted, type Comparison, type Conditions, type VerticalLimit } from "./limits.js";
import type { Algebra, Slab } from "./slabs.js";

/** Whether a place is in a volume. */
export interface Containment {
  /** Undefined if it cannot be told: the volume has no footprint, or a limit that matters is unknown. */
  readonly inside: boolean | undefined;
  /** Whether the answer rests on an assumed ground, pressure or geoid. */
  readonly approximate: boolean;
}

/** Over one point, every slab that is there at all has the same region. */
export const POINT_ALGEBRA: Algebra<true> = {
  union: () => true,
  intersection: () => true,
  difference: () => undefined,
};

/** Whether one of the slabs holds the altitude. Limits are inclusive. */
export function columnHolds(
  column: readonly Slab<unknown>[],
  altitude: VerticalLimit,
  conditions: Conditions,
): Containment {
  const answers = column.map((slab) => slabHolds(slab, altitude, conditions));
  const holding = answers.filter(({ inside }) => inside);
  if (holding.length > 0) return { inside: true, approximate: holding.every(({ approximate }) => approximate) };
  return {
    inside: answers.some(({ inside }) => inside === undefined) ? undefined : false,
    approximate: answers.some(({ approximate }) => approximate),
  };
}

function slabHolds({ lower, upper }: Slab<unknown>, altitude: VerticalLimit, conditions: Conditions): Containment {
  // Limits the wrong way round hold nothing on paper, but the airspace is there.
  if (isInverted(lower, upper) && compareLimits(lower, upper, conditions)?.order === 1)
    return { inside: undefined, approximate: false };
  // Whatever flies is above the ground, unless the caller says where the ground is.
  const onGround = isGround(lower) && conditions.ground === undefined;
  const tests: (Comparison | undefined)[] = [
    onGround ? { order: -1, approximate: false } : compareLimits(lower, altitude, conditions),
    compareLimits(altitude, upper, conditions),
  ];
  const failed = tests.filter((test) => test?.order === 1);
  if (failed.length > 0) return { inside: false, approximate: failed.every((test) => test?.approximate) };
  return { inside: tests.includes(undefined) ? undefined : true, approximate: tests.some((test) => test?.approximate) };
}
