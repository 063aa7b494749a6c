import { builtInValueType, type ValueType } from "./value-type.js";

export type Scalar = string | number | boolean;

/** The value of an attribute, or of an element's text. */
export type SimpleValue = Scalar | readonly Scalar[];

const SPECIAL_DOUBLES = new Map([
  ["INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", NaN],
]);

/** `NameStartChar` and `NameChar` of XML 1.0, fifth edition, less the colon, as the inside of a class. */
export const NAME_START =
  "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
export const NAME_REST = `\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040`;

const YEAR = String.raw`-?(?:[1-9]\d{4,}|(?!0000)\d{4})`;
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const COMMON_DAY = String.raw`(?:${MONTH}-(?:0[1-9]|1\d|2[0-8])|(?!02)${MONTH}-(?:29|30)|(?:0[13578]|1[02])-31)`;
const BY_FOUR = "(?:0[48]|[2468][048]|[13579][26])";
const LEAP_YEAR = String.raw`(?=-?\d*(?:${BY_FOUR}|(?:00|${BY_FOUR})00)-)${YEAR}`;
const DATE = `(?:${YEAR}-${COMMON_DAY}|${LEAP_YEAR}-02-29)`;
const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?`;
const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)`;
const DOUBLE = String.raw`${DECIMAL}(?:[eE][+-]?\d+)?|-?INF|NaN`;
const LOCAL_NAME = `[${NAME_START}][${NAME_REST}]*`;
const QNAME = `(?:${LOCAL_NAME}:)?${LOCAL_NAME}`;

/** The lexical space of each built-in type that has one of its own, as a pattern for the `u` flag. */
const LEXICAL_FORMS: Readonly<Record<string, string | undefined>> = {
  boolean: "true|false|1|0",
  decimal: DECIMAL,
  integer: String.raw`[+-]?\d+`,
  float: DOUBLE,
  double: DOUBLE,
  duration: String.raw`-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:(?:\d+(?:\.\d+)?|\.\d+)S)?)?`,
  dateTime: `${DATE}T${TIME}${ZONE}`,
  date: DATE + ZONE,
  time: TIME + ZONE,
  gYearMonth: `${YEAR}-${MONTH}${ZONE}`,
  gYear: YEAR + ZONE,
  gMonthDay: `--(?:${COMMON_DAY}|02-29)${ZONE}`,
  gDay: `---${DAY}${ZONE}`,
  gMonth: `--${MONTH}${ZONE}`,
  // Whole bytes are left to the count of them: a repeated group would overflow the engine's stack on a large value.
  hexBinary: "[0-9a-fA-F]*",
  base64Binary: "[A-Za-z0-9+/ ]*(?:[AEIMQUYcgkosw048] ?=|[AQgw] ?= ?=)?",
  // Nearly any text is a URI once it is escaped; not so a bad escape, a second fragment or a bad scheme.
  anyURI: "(?![^#]*#[^#]*#)(?!.*%(?![0-9a-fA-F]{2}))(?:[A-Za-z][A-Za-z0-9+.-]*:|(?![^/?#:]*:))[^]*",
  language: "[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*",
  NMTOKEN: `[${NAME_REST}:]+`,
  Name: `[${NAME_START}:][${NAME_REST}:]*`,
  NCName: LOCAL_NAME,
  QName: QNAME,
  NOTATION: QNAME,
};

/** The pattern, with no anchors, that all text of a type matches; undefined if any text will do. */
export function lexicalForm(type: ValueType | undefined): string | undefined {
  return type && (LEXICAL_FORMS[type.builtIn] ?? lexicalForm(type.base));
}

const expressions = new Map<string, RegExp>();

/** Whether a text, with its white space normalised, is in the lexical space of a built-in type. */
export function isLexical(text: string, builtIn: string): boolean {
  let expression = expressions.get(builtIn);
  if (!expression) {
    const form = lexicalForm(builtInValueType(builtIn));
    expressions.set(builtIn, (expression = new RegExp(form ? `^(?:${form})$` : "", form?.includes("\\u{") ? "u" : "")));
  }
  return expression.test(text);
}

/** Whether `text` is an XML name with no colon. */
export function isLocalName(text: string): boolean {
  return isLexical(text, "NCName");
}

/** Applies XML Schema's `whiteSpace` facet. */
export function normaliseSpace(text: string, mode: ValueType["whiteSpace"]): string {
  if (mode === "preserve" || !hasSpace(text)) return text;
  if (mode === "replace") return text.replace(/[\t\n\r]/g, " ");
  return text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "");
}

function hasSpace(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) <= 32) return true;
  return false;
}

/** The value that `text` spells, or undefined if it is none of that kind. Facets only choose among a union's members. */
export function parseValue(text: string, type: ValueType): SimpleValue | undefined {
  if (type.members) return parseUnion(text, type.members);
  const lexical = normaliseSpace(text, type.whiteSpace);
  switch (type.kind) {
    case "boolean":
      return lexical === "true" || lexical === "1" ? true : lexical === "false" || lexical === "0" ? false : undefined;
    case "integer":
    case "decimal":
      return isLexical(lexical, type.kind) ? Number(lexical) : undefined;
    case "double":
      return isLexical(lexical, "double") ? (SPECIAL_DOUBLES.get(lexical) ?? Number(lexical)) : undefined;
    case "temporal":
      return isLexical(lexical, type.builtIn) ? lexical : undefined;
    case "list":
      return type.item && parseList(lexical, type.item);
    default:
      return lexical;
  }
}

/** The first member's value, but an open string yields to a later number: `doubleOrNilReason` lists its text first. */
function parseUnion(text: string, members: readonly ValueType[]): SimpleValue | undefined {
  let fallback: SimpleValue | undefined;
  for (const member of members) {
    const value = parseValue(text, member);
    if (value === undefined) continue;
    if (typeof value !== "string" || member.kind === "temporal") return value;
    if (member.facets?.enumeration?.includes(value)) return value;
    fallback ??= value;
  }
  return fallback;
}

function parseList(lexical: string, item: ValueType): Scalar[] | undefined {
  const values: Scalar[] = [];
  if (lexical === "") return values;
  for (const token of lexical.split(" ")) {
    const value = parseValue(token, item);
    if (value === undefined || typeof value === "object") return undefined;
    values.push(value);
  }
  return values;
}

/** The text of a value, or undefined if it is not of that type. A `Date` serves for a date or a time. */
export function formatValue(value: unknown, type: ValueType): string | undefined {
  if (type.members) {
    for (const member of type.members) {
      const text = formatValue(value, member);
      if (text !== undefined) return text;
    }
    return undefined;
  }
  switch (type.kind) {
    case "boolean":
      return typeof value === "boolean" ? String(value) : undefined;
    case "integer":
      if (typeof value === "bigint") return String(value);
      return typeof value === "number" && Number.isInteger(value) ? withoutExponent(value) : undefined;
    case "decimal":
      return typeof value === "number" && Number.isFinite(value) ? withoutExponent(value) : undefined;
    case "double":
      return typeof value === "number" ? String(value).replace("Infinity", "INF") : undefined;
    case "temporal":
      return formatTemporal(value, type.builtIn);
    case "list":
      return type.item && formatList(value, type.item);
    default:
      if (typeof value === "string") return value;
      return type.builtIn === "anySimpleType" && isScalar(value) ? String(value) : undefined;
  }
}

export function isScalar(value: unknown): value is Scalar {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

function formatTemporal(value: unknown, builtIn: string): string | undefined {
  let text = value;
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    const instant = value.toISOString().replace(".000Z", "Z").replace(/^\+0*/, "");
    const [date, time] = instant.split("T");
    text = builtIn === "date" ? date : builtIn === "time" ? time : instant;
  }
  return typeof text === "string" && isLexical(text, builtIn) ? text : undefined;
}

function formatList(value: unknown, item: ValueType): string | undefined {
  if (!Array.isArray(value) && !(value instanceof Float64Array) && !(value instanceof Float32Array)) return undefined;
  const texts = Array.from(value as ArrayLike<unknown>, (each) => formatValue(each, item));
  return texts.every((text) => text && !hasSpace(text)) ? texts.join(" ") : undefined;
}

/** `xs:decimal` has no exponent, and JavaScript writes one below 1e-6 and from 1e21. */
function withoutExponent(value: number): string {
  const [mantissa, exponent] = String(Math.abs(value)).split("e");
  if (exponent === undefined) return String(value);
  const digits = mantissa.replace(".", "");
  const shift = Number(exponent);
  return (value < 0 ? "-" : "") + (shift < 0 ? `0.${"0".repeat(-shift - 1)}${digits}` : digits.padEnd(shift + 1, "0"));
}

/** The first character that XML 1.0 cannot hold, as in `U+001B`; undefined if there is none. */
export function illegalCharacter(text: string): string | undefined {
  const found = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.exec(text);
  return found ? `U+${found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}` : undefined;
}
