import { compareLimits, isGround, isRelative, type VerticalLimit, type VerticalLimits } from "./limits.js";

/** From the lowest lower limit to the highest upper one. An unknown limit leaves the result unknown. */
export function enclosingLimits(all: readonly VerticalLimits[]): VerticalLimits {
  const lower = all.find((each) => isGround(each.lower)) ?? extreme(all, "lower", -1);
  const upper = all.find((each) => each.upper?.value === "UNL") ?? extreme(all, "upper", 1);
  return limitsFrom(lower, upper);
}

/** From the higher lower limit to the lower upper one. */
export function commonLimits(a: VerticalLimits, b: VerticalLimits): VerticalLimits {
  return limitsFrom(extreme([a, b], "lower", 1), extreme([a, b], "upper", -1));
}

/** The limits with `FLOOR` and `CEILING` replaced by those of `whole`; the same object if they have neither. */
export function resolveLimits(limits: VerticalLimits, whole: () => VerticalLimits): VerticalLimits {
  const resolve = (limit: VerticalLimit | undefined): VerticalLimit | undefined =>
    isRelative(limit) ? whole()[limit?.value === "FLOOR" ? "lower" : "upper"] : limit;
  if (!isRelative(limits.lower) && !isRelative(limits.upper)) return limits;
  return { ...limits, lower: resolve(limits.lower), upper: resolve(limits.upper) };
}

function extreme(
  all: readonly VerticalLimits[],
  side: "lower" | "upper",
  direction: number,
): VerticalLimits | undefined {
  let best: VerticalLimits | undefined = all[0];
  for (const each of all.slice(1)) {
    const comparison = compareLimits(each[side], best[side]);
    if (!comparison) return undefined;
    if (comparison.order === direction) best = each;
  }
  return best;
}

/** A minimum goes with its lower limit, and a maximum with its upper one. */
function limitsFrom(bottom: VerticalLimits | undefined, top: VerticalLimits | undefined): VerticalLimits {
  const limits = { lower: bottom?.lower, upper: top?.upper, minimum: bottom?.minimum, maximum: top?.maximum };
  return Object.fromEntries(Object.entries(limits).filter(([, limit]) => limit !== undefined));
}
