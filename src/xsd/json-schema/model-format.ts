import type { JsonSchema } from "./values.js";

/** The JSON Schema of a stored model, version 1. */
export function modelFormatSchema(): JsonSchema {
  const ref = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });
  const object = (properties: JsonSchema, ...required: string[]): JsonSchema => ({
    type: "object",
    properties,
    required,
    additionalProperties: false,
  });
  const list = (items: JsonSchema): JsonSchema => ({ type: "array", items });
  const record = (values: JsonSchema): JsonSchema => ({ type: "object", additionalProperties: values });
  const each = (names: string, schema: JsonSchema): JsonSchema =>
    Object.fromEntries(names.split(" ").map((name) => [name, schema]));
  const oneKeyOf = (names: string): JsonSchema => ({ oneOf: names.split(" ").map((name) => ({ required: [name] })) });

  const [text, flag, count] = [{ type: "string" }, { const: true }, { type: "integer", minimum: 0 }];
  const value = { ...each("type default fixed documentation", text), bindings: record(text) };
  const block = list({ enum: ["extension", "restriction", "substitution"] });
  const element = {
    ...value,
    ...each("nillable abstract", flag),
    ...each("substitutes linkTarget", text),
    block,
    constraints: list(ref("constraint")),
  };
  const attributes = { attributes: list(ref("attribute")), anyAttribute: ref("wildcard") };
  const schema = {
    ...each("namespace prefix", text),
    ...each("prefixes locations", record(text)),
    elements: record(object(element)),
    attributes: record(object(value)),
    types: record({ if: { type: "object", required: ["simple"] }, then: ref("simpleType"), else: ref("complexType") }),
    groups: record(ref("particle")),
    attributeGroups: record(object(attributes)),
  };
  const schemas = list(object(schema, "namespace", "prefix", "prefixes", "elements", "attributes", "types"));
  const facets = object({
    ...each("enumeration pattern", list(text)),
    ...each("length minLength maxLength totalDigits fractionDigits", count),
    ...each("minInclusive maxInclusive minExclusive maxExclusive", text),
    bindings: list(record(text)),
    whiteSpace: { enum: ["preserve", "replace", "collapse"] },
  });
  const particle = object({
    ...element,
    ...each("name namespace ref", text),
    ...each("sequence choice all", list(ref("particle"))),
    any: ref("wildcard"),
    min: count,
    max: { type: "integer", minimum: -1 },
  });
  const attribute = object({
    ...value,
    ...each("name ref namespace", text),
    use: { enum: ["required", "prohibited"] },
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    ...object({ format: { const: "aerogml-model" }, version: { const: 1 }, schemas }, "format", "version", "schemas"),
    definitions: {
      simpleType: {
        ...object({ simple: flag, ...each("base list documentation", text), union: list(text), facets }),
        ...oneKeyOf("base list union"),
      },
      complexType: object({
        ...each("base text documentation", text),
        block,
        ...each("restricts abstract mixed", flag),
        content: ref("particle"),
        ...attributes,
      }),
      particle: { ...particle, ...oneKeyOf("name ref any sequence choice all") },
      attribute: { ...attribute, ...oneKeyOf("name ref") },
      constraint: object(
        {
          kind: { enum: ["key", "keyref", "unique"] },
          ...each("name refer", text),
          selector: ref("paths"),
          fields: list(ref("paths")),
        },
        ...["kind", "name", "selector", "fields"],
      ),
      paths: list(object({ descendants: flag, steps: list(text), attribute: text }, "steps")),
      wildcard: object({ ...each("only except", list(text)), process: { enum: ["strict", "lax", "skip"] } }, "process"),
    },
  };
}
