import type { Facets } from "./definition.js";

/** How text becomes a JavaScript value. Dates, times and durations stay strings. */
export type ValueKind = "string" | "boolean" | "integer" | "decimal" | "double" | "temporal" | "list" | "union";

/** A simple type: that of an attribute, or of an element's text. */
export interface ValueType {
  readonly name: string;
  readonly kind: ValueKind;
  /** The nearest built-in type of XML Schema that it derives from, such as `unsignedInt`. */
  readonly builtIn: string;
  readonly whiteSpace: "preserve" | "replace" | "collapse";
  /** The type that it restricts, whose facets hold too. */
  readonly base?: ValueType;
  readonly facets?: Facets;
  /** A list's items. */
  readonly item?: ValueType;
  /** A union's alternatives. */
  readonly members?: readonly ValueType[];
}

/** Each built-in type, by the one that it restricts. */
const BUILT_IN_TREE: Readonly<Record<string, string>> = {
  anySimpleType:
    "string boolean decimal float double duration dateTime time date gYearMonth gYear gMonthDay gDay gMonth " +
    "hexBinary base64Binary anyURI QName NOTATION",
  string: "normalizedString",
  normalizedString: "token",
  token: "language Name NMTOKEN",
  Name: "NCName",
  NCName: "ID IDREF ENTITY",
  decimal: "integer",
  integer: "nonPositiveInteger long nonNegativeInteger",
  nonPositiveInteger: "negativeInteger",
  long: "int",
  int: "short",
  short: "byte",
  nonNegativeInteger: "unsignedLong positiveInteger",
  unsignedLong: "unsignedInt",
  unsignedInt: "unsignedShort",
  unsignedShort: "unsignedByte",
};

const LIST_ITEMS = new Map([
  ["NMTOKENS", "NMTOKEN"],
  ["IDREFS", "IDREF"],
  ["ENTITIES", "ENTITY"],
]);

export const ANY_SIMPLE_TYPE: ValueType = {
  name: "anySimpleType",
  kind: "string",
  builtIn: "anySimpleType",
  whiteSpace: "preserve",
};

function kindOf(name: string, base: ValueType): ValueKind {
  if (name === "boolean" || name === "integer" || name === "decimal" || name === "double") return name;
  if (name === "float") return "double";
  if (/^(duration|date|time|g[A-Z])/.test(name)) return "temporal";
  return base.kind;
}

let builtIns: Map<string, ValueType> | undefined;

/** A simple type of XML Schema itself; undefined if it has none of that name. */
export function builtInValueType(name: string): ValueType | undefined {
  if (!builtIns) {
    const types = (builtIns = new Map([[ANY_SIMPLE_TYPE.name, ANY_SIMPLE_TYPE]]));
    const add = (name: string, base: ValueType, item?: ValueType): void => {
      const whiteSpace = name === "string" ? "preserve" : name === "normalizedString" ? "replace" : "collapse";
      const type: ValueType = { name, kind: item ? "list" : kindOf(name, base), builtIn: name, whiteSpace, base, item };
      types.set(name, type);
      for (const derived of BUILT_IN_TREE[name]?.split(" ") ?? []) add(derived, type);
    };
    for (const primitive of BUILT_IN_TREE.anySimpleType.split(" ")) add(primitive, ANY_SIMPLE_TYPE);
    for (const [list, item] of LIST_ITEMS) add(list, ANY_SIMPLE_TYPE, types.get(item));
  }
  return builtIns.get(name);
}

/** The type and those that it restricts, nearest first. */
export function stepsOf(type: ValueType): ValueType[] {
  return type.base ? [type, ...stepsOf(type.base)] : [type];
}

const signed = (bits: bigint): Facets => ({
  minInclusive: String(-(2n ** (bits - 1n))),
  maxInclusive: String(2n ** (bits - 1n) - 1n),
});
const unsigned = (bits: bigint): Facets => ({ minInclusive: "0", maxInclusive: String(2n ** bits - 1n) });

/** The facets that a built-in type has of itself. */
export function builtInFacets(builtIn: string): Facets {
  const bits = { long: 64n, int: 32n, short: 16n, byte: 8n }[builtIn.replace("unsigned", "").toLowerCase()];
  if (bits) return builtIn.startsWith("unsigned") ? unsigned(bits) : signed(bits);
  const facets: Record<string, Facets | undefined> = {
    nonPositiveInteger: { maxInclusive: "0" },
    negativeInteger: { maxInclusive: "-1" },
    nonNegativeInteger: { minInclusive: "0" },
    positiveInteger: { minInclusive: "1" },
  };
  return facets[builtIn] ?? (LIST_ITEMS.has(builtIn) ? { minLength: 1 } : {});
}
