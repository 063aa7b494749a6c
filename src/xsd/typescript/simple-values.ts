import type { ValueType } from "../../model/index.js";

/** Any string, in a way that leaves the literals beside it to completion. */
const OPEN_STRING = "(string & {})";

/** The alternatives of a TypeScript union, each once. */
export function union(alternatives: readonly string[]): string {
  return [...new Set(alternatives)].join(" | ") || "never";
}

export function listOf(item: string): string {
  return `readonly ${/^[\w.]+$/.test(item) ? item : `(${item})`}[]`;
}

/** What reading a value of a simple type gives. A code list is a union of literals. */
export function simpleValue(type: ValueType): string {
  const alternatives = alternativesOf(type);
  const hasCodes = alternatives.some((each) => /^["`]/.test(each));
  return union(alternatives.map((each) => (hasCodes && each === "string" ? OPEN_STRING : each)));
}

/** What writing takes, besides what reading gives. */
export function furtherInputs(type: ValueType): string[] {
  if (type.members) return type.members.flatMap(furtherInputs);
  if (type.item) return alternativesOf(type.item).includes("number") ? ["Float64Array", "Float32Array"] : [];
  return ["dateTime", "date", "time"].includes(type.builtIn) ? ["Date"] : [];
}

function alternativesOf(type: ValueType): string[] {
  if (type.members) return type.members.flatMap(alternativesOf);
  if (type.item) return [listOf(simpleValue(type.item))];
  if (type.kind === "boolean") return ["boolean"];
  if (type.kind !== "string") return [type.kind === "temporal" ? "string" : "number"];
  for (let step: ValueType | undefined = type; step; step = step.base) {
    if (step.facets?.enumeration) return step.facets.enumeration.map((code) => JSON.stringify(code));
  }
  // AIXM opens each code list with the pattern OTHER(:(\w|_){1,58})?.
  return type.facets?.pattern?.every((pattern) => pattern.startsWith("OTHER(:"))
    ? ['"OTHER"', "`OTHER:${string}`"]
    : ["string"];
}
