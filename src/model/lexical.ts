import type { ValueType } from "./value-type.js";

export type Scalar = string | number | boolean;

/** The value of an attribute, or of an element's text. */
export type SimpleValue = Scalar | readonly Scalar[];

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_DOUBLES = new Map([
  ["INF", Infinity],
  ["-INF", -Infinity],
  ["NaN", NaN],
]);

const YEAR = String.raw`-?\d{4,}`;
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?)`;
const zoned = (pattern: string): RegExp => new RegExp(String.raw`^${pattern}(?:Z|[+-]\d\d:\d\d)?$`);
const TEMPORAL_FORMS: Readonly<Record<string, RegExp>> = {
  dateTime: zoned(`${YEAR}-${MONTH}-${DAY}T${TIME}`),
  date: zoned(`${YEAR}-${MONTH}-${DAY}`),
  time: zoned(TIME),
  gYearMonth: zoned(`${YEAR}-${MONTH}`),
  gYear: zoned(YEAR),
  gMonthDay: zoned(`--${MONTH}-${DAY}`),
  gDay: zoned(`---${DAY}`),
  gMonth: zoned(`--${MONTH}`),
  duration: /^-?P(?!$)(?:\d+Y)?(?:\d+M)?(?:\d+D)?(?:T(?!$)(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/,
};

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
      return INTEGER.test(lexical) ? Number(lexical) : undefined;
    case "decimal":
      return DECIMAL.test(lexical) ? Number(lexical) : undefined;
    case "double":
      return DOUBLE.test(lexical) ? Number(lexical) : SPECIAL_DOUBLES.get(lexical);
    case "temporal":
      return TEMPORAL_FORMS[type.builtIn].test(lexical) ? lexical : undefined;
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
  return typeof text === "string" && TEMPORAL_FORMS[builtIn].test(text) ? text : undefined;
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
