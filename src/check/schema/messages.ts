import {
  didYouMean,
  nearestName,
  quote,
  type DiagnosticCode,
  type Location,
  type Severity,
} from "../../diagnostics/index.js";
import type { ValueProblem } from "../../model/index.js";

/** Takes one problem, at the element that has it. The severity is `error` unless given. */
export type Finding = (
  at: { readonly location: Location },
  code: DiagnosticCode,
  message: string,
  severity?: Severity,
) => void;

const MOST_LISTED = 12;

/** `a, b or c`, cut short if there are many. */
export function oneOf(alternatives: readonly string[]): string {
  const all = [...new Set(alternatives)];
  if (all.length > MOST_LISTED + 1)
    return `${all.slice(0, MOST_LISTED).join(", ")} or one of ${all.length - MOST_LISTED} more`;
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : all.join("");
}

/** What was found and what was expected. */
export function describeProblem(text: string, { expected, codes = [], found }: ValueProblem): string {
  const others = codes.filter((code) => code !== text.trim());
  return `found ${found ?? quote(text)}, expected ${oneOf(expected)}${didYouMean(nearestName(text.trim(), others))}`;
}
