import { builtInFacets, lexicalForm, normaliseSpace, parseValue, Pattern, stepsOf } from "../../model/index.js";
import type { Facets, ValueType } from "../../model/index.js";
import { compact } from "../compile/names.js";

/** A JSON Schema, in draft 7. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** A value in the JSON form: typed, or else as text. */
export function valueSchema(type: ValueType): JsonSchema {
  const steps = stepsOf(type);
  // A step may only narrow a facet, so the nearest one holds. Patterns alone add up.
  const facets: Facets = Object.assign(builtInFacets(type.builtIn), ...steps.map((step) => step.facets).reverse());
  const form = lexicalForm(type);
  const patterns = steps.map((step) => step.facets?.pattern && Pattern.of(step.facets.pattern)?.source);
  const sources = [form && `^(?:${form})$`, ...patterns].filter(Boolean);
  const typed = typedSchema(type, facets);
  const text = compact({
    type: "string",
    pattern: sources[0],
    allOf: sources.length > 1 ? sources.slice(1).map((pattern) => ({ pattern })) : undefined,
    enum: codes(facets, (code) => normaliseSpace(code, type.whiteSpace)),
    ...lengths(facets, "Length", type.builtIn),
  });
  if (type.members) {
    const anyOf = type.members.map(valueSchema);
    return Object.keys(text).length > 1 ? { anyOf, if: { type: "string" }, then: text } : { anyOf };
  }
  if (type.item) return { ...typed, items: valueSchema(type.item) };
  if (!typed) return text;
  // Only a double has values that JSON cannot spell.
  return type.kind === "double" ? { anyOf: [typed, { enum: ["INF", "-INF", "NaN"] }] } : typed;
}

function typedSchema(type: ValueType, facets: Facets): JsonSchema | undefined {
  if (type.item) return { type: "array", ...lengths(facets, "Items", type.builtIn) };
  if (type.kind === "boolean") return { type: "boolean" };
  if (!["integer", "decimal", "double"].includes(type.kind)) return undefined;
  const bound = (text: string | undefined): number | undefined =>
    Number.isFinite(Number(text)) ? Number(text) : undefined;
  return {
    type: type.kind === "integer" ? "integer" : "number",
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
