import type { Facets, ValueType } from "../../model/index.js";

const BOUNDS = [
  ["minInclusive", "at least", (order: number) => order < 0],
  ["maxInclusive", "at most", (order: number) => order > 0],
  ["minExclusive", "more than", (order: number) => order <= 0],
  ["maxExclusive", "less than", (order: number) => order >= 0],
] as const;

/**
 * Checks the facets that JSON Schema has no keyword for: counts of digits, and bounds on dates and times.
 * Gives what was expected, if one is broken. `text` is already known to be of the type.
 */
export function brokenExactFacet(text: string, type: ValueType, steps: readonly ValueType[]): string | undefined {
  for (const { facets = {} } of steps) {
    const expected =
      type.kind === "temporal" ? brokenTimeBound(text, type.builtIn, facets) : brokenDigitCount(text, facets);
    if (expected) return expected;
  }
  return undefined;
}

function brokenDigitCount(
  text: string,
  { totalDigits = Infinity, fractionDigits = Infinity }: Facets,
): string | undefined {
  if (totalDigits === Infinity && fractionDigits === Infinity) return undefined;
  const [whole, decimals = ""] = text.replace(/^[+-]?0*/, "").split(".");
  let fraction = decimals.length;
  while (decimals[fraction - 1] === "0") fraction--;
  if (fraction > fractionDigits) return `at most ${fractionDigits} digits after the point`;
  return whole.length + fraction > totalDigits ? `at most ${totalDigits} digits` : undefined;
}

function brokenTimeBound(text: string, builtIn: string, facets: Facets): string | undefined {
  for (const [facet, words, isBroken] of BOUNDS) {
    const bound = facets[facet];
    if (bound !== undefined && isBroken(instant(text, builtIn) - instant(bound, builtIn))) return `${words} ${bound}`;
  }
  return undefined;
}

/** What completes each kind of value to a date and time, before it and after it. */
const COMPLETIONS: Readonly<Record<string, readonly [string, string]>> = {
  dateTime: ["", ""],
  date: ["", "T00:00:00"],
  time: ["2000-01-01T", ""],
  gYearMonth: ["", "-01T00:00:00"],
  gYear: ["", "-01-01T00:00:00"],
};

/** NaN, which breaks no bound, for a kind that has no simple order. A time with no zone is UTC. */
function instant(text: string, builtIn: string): number {
  if (!Object.hasOwn(COMPLETIONS, builtIn)) return NaN;
  const [before, after] = COMPLETIONS[builtIn];
  const zone = /(Z|[+-]\d\d:\d\d)$/.exec(text)?.[0] ?? "";
  return Date.parse(before + text.slice(0, text.length - zone.length) + after + (zone || "Z"));
}
