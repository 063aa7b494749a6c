import { addTo, headsOf, leavesOf } from "../../model/index.js";
import type { DataModel, DataProperty, DataType, Declaration } from "../../model/index.js";
import { compact, freeName } from "../compile/names.js";
import { valueSchema, type JsonSchema } from "./values.js";

const ref = (name: string): JsonSchema => ({ $ref: `#/definitions/${encodeURIComponent(name)}` });
const has = (key: string): JsonSchema => ({ type: "object", properties: { [key]: true }, required: [key] });

/** Hints, attributes by their XML names, and elements that no schema declares. */
const OTHER_KEYS = { "^[$@{]|:": true };

/**
 * The JSON Schema of the JSON form of documents whose root is an element of `namespaces`. It stands alone. Order,
 * choice and the uniqueness of ids are beyond JSON Schema, and are left to `validate`.
 */
export function jsonSchemaOf(model: DataModel, namespaces: readonly string[]): JsonSchema {
  const definitions = new Definitions(model, namespaces);
  const roots = namespaces.flatMap((namespace) => elementsOf(model, namespace)).filter(({ abstract }) => !abstract);
  const byName = new Map(roots.toReversed().map((root) => [root.name.local, definitions.occurrence(root)]));
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    type: "object",
    properties: {
      format: { const: "aerogml" },
      version: { const: 1 },
      root: {
        type: "object",
        minProperties: 1,
        maxProperties: 1,
        properties: Object.fromEntries([...byName].reverse()),
      },
    },
    required: ["format", "version", "root"],
    definitions: definitions.all(),
  };
}

function elementsOf(model: DataModel, namespace: string): Declaration[] {
  return Object.keys(model.schema(namespace)?.elements ?? {}).flatMap((local) => model.element(namespace, local) ?? []);
}

/** One definition for each type that is referred to. */
class Definitions {
  private readonly substitutes = new Map<Declaration, Declaration[]>();
  private readonly pending = new Map<object, { name: string; build: () => JsonSchema }>();
  private readonly taken = new Set(["retyped", "unkeyed"]);

  constructor(model: DataModel, namespaces: readonly string[]) {
    const reachable = new Set(namespaces);
    for (const namespace of reachable) {
      for (const other of Object.values(model.schema(namespace)?.prefixes ?? {})) reachable.add(other);
      for (const element of elementsOf(model, namespace).filter(({ abstract }) => !abstract)) {
        for (const head of headsOf(element)) addTo(this.substitutes, head, element);
      }
    }
  }

  all(): Record<string, JsonSchema> {
    const entries: [string, JsonSchema][] = [
      ["retyped", has("@xsi:type")],
      [
        "unkeyed",
        {
          anyOf: [
            has("$content"),
            has("$nil"),
            { type: "object", properties: { value: { type: "null" } }, required: ["value"] },
          ],
        },
      ],
    ];
    for (const { name, build } of this.pending.values()) entries.push([name, build()]);
    return Object.fromEntries(entries);
  }

  occurrence({ type, nillable, defaultText }: Declaration): JsonSchema {
    if (type.generic) return {};
    const schema = this.define(type, type, "", () => this.element(type));
    const others = [...(nillable ? [{ type: "null" }] : []), ...(defaultText === undefined ? [] : [{ const: "" }])];
    return others.length > 0 ? { anyOf: [schema, ...others] } : schema;
  }

  private define(key: object, type: DataType, suffix: string, build: () => JsonSchema): JsonSchema {
    const known = this.pending.get(key);
    if (known) return ref(known.name);
    const name = freeName(`${type.model.prefixOf(type.namespace) || "_"}.${type.name}${suffix}`, (each) =>
      this.taken.has(each),
    );
    this.taken.add(name);
    this.pending.set(key, { name, build });
    return ref(name);
  }

  private value(type: DataType): JsonSchema {
    const { valueType, base } = type;
    if (!valueType) return {};
    return base?.valueType === valueType
      ? this.value(base)
      : this.define(valueType, type, ".value", () => valueSchema(valueType));
  }

  private element(type: DataType): JsonSchema {
    const keyed = type.declaredProperties.flatMap((property) => this.keysOf(property));
    const required = type.declaredProperties.filter(
      (property) => property.minOccurs > 0 && !this.hasOtherKeys(property),
    );
    const attributes = required.filter(({ kind }) => kind === "attribute").map(({ name }) => name);
    const elements = required.filter(({ kind }) => kind === "element").map(({ name }) => name);
    const isOpen = leavesOf(type.content).some(({ kind }) => kind === "any");
    const text = type.valueType ? [["value", { anyOf: [this.value(type), { type: "null" }] }]] : [];
    const object = compact({
      type: "object",
      properties: Object.fromEntries([...keyed, ...text, ...this.contentList(type)]),
      patternProperties: OTHER_KEYS,
      additionalProperties: isOpen ? undefined : false,
      required: attributes.length > 0 ? attributes : undefined,
      anyOf: elements.length > 0 ? [{ required: elements }, ref("unkeyed")] : undefined,
    });
    if (!type.valueType) return { if: ref("retyped"), else: object };
    return { if: { type: "object" }, then: object, else: attributes.length > 0 ? false : this.value(type) };
  }

  /** Where elements of several names may alternate, they stand in one list. */
  private contentList(type: DataType): [string, JsonSchema][] {
    const elements = type.declaredProperties.filter(({ kind }) => kind === "element");
    if (type.form !== "array" && !(elements.length > 1 && elements.every(({ maxOccurs }) => maxOccurs > 1))) return [];
    const entries = elements.flatMap((property) => this.declarationsOf(property));
    const properties = Object.fromEntries(entries.map(([key, declaration]) => [key, this.occurrence(declaration)]));
    return [["$content", { type: "array", items: { if: { type: "object" }, then: { type: "object", properties } } }]];
  }

  private keysOf(property: DataProperty): [string, JsonSchema][] {
    const { name, kind, type, minOccurs, maxOccurs } = property;
    if (kind === "attribute") return [[name === "value" ? "@value" : name, this.value(type)]];
    const minItems = minOccurs > 1 && !this.hasOtherKeys(property) ? minOccurs : undefined;
    const list = compact({ type: "array", minItems, maxItems: maxOccurs === Infinity ? undefined : maxOccurs });
    return this.declarationsOf(property).map(([key, declaration]) => {
      const items = this.occurrence(declaration);
      return [key, maxOccurs > 1 ? { ...list, items } : items];
    });
  }

  /** Where substitutes from several namespaces share a local name, the key may stand for any of them. */
  private declarationsOf({ name, declaration }: DataProperty): [string, Declaration][] {
    const substitutes = (this.substitutes.get(declaration) ?? []).map((each): [string, Declaration] => [
      each.name.local,
      each,
    ]);
    const byKey = new Map<string, Declaration>();
    for (const [key, each] of [...(declaration.abstract ? [] : [[name, declaration] as const]), ...substitutes]) {
      byKey.set(key, byKey.has(key) ? { ...each, type: each.type.model.anyType } : each);
    }
    return [...byKey];
  }

  private hasOtherKeys({ kind, declaration }: DataProperty): boolean {
    return kind === "element" && (declaration.abstract || this.substitutes.has(declaration));
  }
}
