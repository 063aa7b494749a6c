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
    "hexBinary base64Binary anyURI QName NOTATION NMTOKENS IDREFS ENTITIES",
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
  return LIST_ITEMS.has(name) ? "list" : base.kind;
}

/** A simple type of XML Schema itself; undefined if it has none of that name. */
export function builtInValueType(name: string): ValueType | undefined {
  if (name === ANY_SIMPLE_TYPE.name) return ANY_SIMPLE_TYPE;
  const baseName = Object.keys(BUILT_IN_TREE).find((key) => BUILT_IN_TREE[key].split(" ").includes(name));
  const base = baseName === undefined ? undefined : builtInValueType(baseName);
  if (!base) return undefined;
  const whiteSpace = name === "string" ? "preserve" : name === "normalizedString" ? "replace" : "collapse";
  const item = builtInValueType(LIST_ITEMS.get(name) ?? "");
  return { name, kind: kindOf(name, base), builtIn: name, whiteSpace, base, item };
}
