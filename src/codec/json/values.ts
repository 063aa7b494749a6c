import { formatValue, parseValue, type Scalar, type ValueType } from "../../model/index.js";
import { isList, type JsonValue, type Place } from "./form.js";

/** Text as a typed value. What does not fit its type, or is a number that JSON lacks, stays text. */
export function jsonValue(text: string, type: ValueType | undefined): JsonValue {
  const value = type && parseValue(text, type);
  if (value === undefined) return text;
  if (typeof value !== "object") return spellable(value) ?? text;
  const tokens = value.every((item) => spellable(item) !== undefined) ? [] : text.trim().split(/[ \t\r\n]+/);
  return value.map((item, index) => spellable(item) ?? tokens[index]);
}

/** Adding zero turns -0, which JSON would write as 0, into 0. */
function spellable(value: Scalar): Scalar | undefined {
  return typeof value !== "number" ? value : Number.isFinite(value) ? value + 0 : undefined;
}

/** The text of a value that has no hint. Undefined if it is no simple value. */
export function plainText(value: JsonValue | undefined, type: ValueType | undefined): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return String(value);
  if (typeof value === "number")
    return (type && formatValue(value, type)) ?? (Number.isFinite(value) ? String(value) : undefined);
  if (!isList(value) || !mayBeList(type)) return undefined;
  const items = value.map((item) => (isList(item) ? undefined : plainText(item, type?.item)));
  return items.includes(undefined) ? undefined : items.join(" ");
}

/** The text of a value. A hint counts only while it still spells that value, so it never undoes an edit. */
export function textAt(place: Place, hint: Place, type: ValueType | undefined): string {
  const lexical = hint.optionalString();
  if (lexical !== undefined && isSame(jsonValue(lexical, type), place.value)) return lexical;
  const text = plainText(place.value, type);
  return place.xmlText(
    text ?? place.expected(mayBeList(type) ? "a list of values" : "a string, a number or a boolean"),
  );
}

export function mayBeList(type: ValueType | undefined): boolean {
  return type !== undefined && (type.kind === "list" || (type.members?.some(mayBeList) ?? false));
}

function isSame(a: JsonValue, b: JsonValue | undefined): boolean {
  return isList(a) && isList(b) ? a.length === b.length && a.every((item, index) => item === b[index]) : a === b;
}
