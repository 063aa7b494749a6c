import { normaliseSpace, parseValue, type Facets, type ValueType } from "../../model/index.js";
import { compact } from "../compile/names.js";
import { Pattern } from "../pattern/pattern.js";
import { builtInRange, lexicalPattern } from "./built-ins.js";

/** A JSON Schema, in draft 7. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** What one simple type asks of a value, leaving aside a list's items and a union's members. */
export interface ValueSchemas {
  /** For its text, with white space normalised. */
  readonly text: JsonSchema;
  /** For the number, boolean or list that the text spells. */
  readonly typed: JsonSchema | undefined;
  /** The pattern facets that `text` holds as their `source`. */
  readonly patterns: readonly Pattern[];
  /** Whether a pattern could not be read, and is left out. */
  readonly isPartial: boolean;
}

/** The type and those that it restricts, nearest first. */
export function stepsOf(type: ValueType): ValueType[] {
  return type.base ? [type, ...stepsOf(type.base)] : [type];
}

export function valueSchemas(type: ValueType): ValueSchemas {
  const steps = stepsOf(type);
  const builtIns = stepsOf(steps.find(({ name, builtIn, facets }) => name === builtIn && !facets) ?? type).map(
    (step) => step.builtIn,
  );
  // A step may only narrow a facet, so the nearest one holds. Patterns alone add up.
  const facets: Facets = Object.assign({}, ...steps.map((step) => step.facets).reverse());
  const read = steps.flatMap((step) => (step.facets?.pattern ? [Pattern.of(step.facets.pattern)] : []));
  const patterns = read.filter((pattern) => pattern !== undefined);
  const sources = [builtIns.map(lexicalPattern).find(Boolean), ...patterns.map(({ source }) => source)].filter(Boolean);
  const typed = typedSchema(type, facets, builtIns);
  const text = compact({
    type: "string",
    pattern: sources[0],
    allOf: sources.length > 1 ? sources.slice(1).map((pattern) => ({ pattern })) : undefined,
    enum: typed && !type.item ? undefined : codes(facets, (code) => normaliseSpace(code, type.whiteSpace)),
    ...(type.item ? {} : lengths(facets, "Length", type.builtIn)),
  });
  return { text, typed, patterns, isPartial: patterns.length < read.length };
}

/** A value in the JSON form: typed, or else as text. */
export function valueSchema(type: ValueType): JsonSchema {
  const { text, typed } = valueSchemas(type);
  if (type.members) {
    const anyOf = type.members.map(valueSchema);
    return Object.keys(text).length > 1 ? { anyOf, if: { type: "string" }, then: text } : { anyOf };
  }
  if (type.item) return { ...typed, items: valueSchema(type.item) };
  if (!typed) return text;
  // Only a double has values that JSON cannot spell.
  return type.kind === "double" ? { anyOf: [typed, { enum: ["INF", "-INF", "NaN"] }] } : typed;
}

function typedSchema(type: ValueType, facets: Facets, builtIns: readonly string[]): JsonSchema | undefined {
  if (type.item) return { type: "array", ...lengths(facets, "Items", type.builtIn) };
  if (type.kind === "boolean") return { type: "boolean" };
  if (!["integer", "decimal", "double"].includes(type.kind)) return undefined;
  const bound = (text: string | undefined): number | undefined =>
    Number.isFinite(Number(text)) ? Number(text) : undefined;
  return {
    type: type.kind === "integer" ? "integer" : "number",
    ...Object.assign({}, ...builtIns.map(builtInRange).reverse()),
    ...compact({
      minimum: bound(facets.minInclusive),
      maximum: bound(facets.maxInclusive),
      exclusiveMinimum: bound(facets.minExclusive),
      exclusiveMaximum: bound(facets.maxExclusive),
      enum: codes(facets, (code) => parseValue(code, type) ?? code),
    }),
  };
}

function codes({ enumeration }: Facets, valueOf: (code: string) => unknown): unknown[] | undefined {
  return enumeration?.length ? [...new Set(enumeration.map(valueOf))] : undefined;
}

/** XML Schema counts binary data in bytes, which base 64 text does not show. */
function lengths(
  { length, minLength = length, maxLength = length }: Facets,
  suffix: string,
  builtIn: string,
): JsonSchema {
  if (builtIn === "base64Binary" || builtIn === "QName") return {};
  const scale = builtIn === "hexBinary" ? 2 : 1;
  return compact({
    [`min${suffix}`]: minLength && minLength * scale,
    [`max${suffix}`]: maxLength && maxLength * scale,
  });
}
