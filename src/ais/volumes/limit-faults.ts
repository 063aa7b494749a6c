import { quote } from "../../diagnostics/index.js";
import {
  formatLimit,
  heightOf,
  isAboveTerrain,
  isRelative,
  type VerticalLimit,
  type VerticalLimits,
} from "./limits.js";

/** What is wrong with one limit of a volume. */
export interface LimitFault {
  readonly code: "airspace-limit-unreadable" | "limits-inverted";
  readonly side: keyof VerticalLimits;
  readonly message: string;
}

const SIDES = ["lower", "upper", "minimum", "maximum"] as const;

/** Whether `lower` is above `upper`, and high terrain cannot explain it as it can `3000 FT MSL` to `2000 FT SFC`. */
export function isInverted(lower: VerticalLimit | undefined, upper: VerticalLimit | undefined): boolean {
  if (isAboveTerrain(upper) && !isAboveTerrain(lower)) return false;
  return (heightOf(lower) ?? NaN) > (heightOf(upper) ?? NaN);
}

/** The limits that no altitude can be tested against. One that is absent is no fault. */
export function limitFaults(limits: VerticalLimits): LimitFault[] {
  const faults = SIDES.flatMap((side): LimitFault[] => {
    const limit = limits[side];
    if (!limit || isRelative(limit) || heightOf(limit) !== undefined) return [];
    const given = quote(formatLimit(limit));
    const message = `the ${side} limit ${given} has no known value, unit or reference`;
    return [{ code: "airspace-limit-unreadable", side, message }];
  });
  const { lower, upper, maximum = upper } = limits;
  if (!isInverted(lower, upper) || !isInverted(lower, maximum)) return faults;
  const message = `the lower limit ${formatLimit(lower)} is above the upper, ${formatLimit(upper)}`;
  return [...faults, { code: "limits-inverted", side: "lower", message }];
}
