import { AerogmlError, quote } from "../../diagnostics/index.js";
import {
  formatValue,
  illegalCharacter,
  ownEntry,
  parseValue,
  type ModelDefinition,
  type NodeMisc,
  type Scalar,
  type ValueType,
} from "../../model/index.js";
import { isName } from "../../xml/index.js";

/** Any value that JSON can hold. */
export type JsonValue = string | number | boolean | null | readonly JsonValue[] | JsonObject;

export interface JsonObject {
  readonly [key: string]: JsonValue;
}

/** A document in the JSON form. */
export interface JsonDocument {
  readonly format: "aerogml";
  readonly version: 1;
  /** The namespaces whose schemas gave the keys their meaning. */
  readonly schemas?: readonly string[];
  /** What the file holds besides its root: declaration, encoding, DOCTYPE, comments and instructions. */
  readonly xml?: JsonObject;
  /** The root element, under its local name. */
  readonly root: JsonObject;
  /** The application schemas that the document was read with, so that it opens without them. */
  readonly models?: readonly ModelDefinition[];
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is readonly JsonValue[] {
  return Array.isArray(value);
}

/** An item of a long list, which stays in its file until it is needed. */
export class Unread {
  constructor(readonly read: () => JsonValue) {}
}

/** A value of the input with its JSON pointer, which every refusal names. */
export class Place {
  constructor(
    readonly value: JsonValue | undefined,
    readonly file: string,
    private readonly parent?: Place,
    private readonly step: string | number = "",
  ) {}

  get pointer(): string {
    return this.parent ? `${this.parent.pointer}/${String(this.step).replaceAll("~", "~0").replaceAll("/", "~1")}` : "";
  }

  /** A member of an object; its value is undefined if there is none. */
  at(key: string): Place {
    return new Place(isObject(this.value) ? ownEntry(this.value, key) : undefined, this.file, this, key);
  }

  /** The items of a list; none if the value is absent. */
  items(): Place[] {
    return this.unreadItems().map((item) => item.read());
  }

  /** The same place, with its value read from the file if it was `Unread`. */
  read(): Place {
    return this.value instanceof Unread ? new Place(this.value.read(), this.file, this.parent, this.step) : this;
  }

  unreadItems(): Place[] {
    if (this.value === undefined) return [];
    if (!isList(this.value)) this.expected("a list");
    return this.value.map((item, index) => new Place(item, this.file, this, index));
  }

  object(): JsonObject {
    return isObject(this.value) ? this.value : this.expected("an object");
  }

  string(): string {
    return typeof this.value === "string" ? this.xmlText(this.value) : this.expected("a string");
  }

  optionalString(): string | undefined {
    return this.value === undefined ? undefined : this.string();
  }

  xmlText(text: string): string {
    const illegal = illegalCharacter(text);
    return illegal ? this.fail(`XML cannot hold the character ${illegal}`) : text;
  }

  /** A stray colon passes, as it does when XML is read. */
  localName(name: string): string {
    return isName(name) ? name : this.fail(`${quote(name)} is not a name that XML allows`);
  }

  expected(what: string): never {
    const { value } = this;
    const found = isList(value)
      ? "a list"
      : isObject(value)
        ? "an object"
        : typeof value === "string"
          ? quote(value)
          : String(value ?? "nothing");
    return this.fail(`expected ${what}, found ${value === null ? "null" : found}`);
  }

  fail(message: string): never {
    throw new AerogmlError("json-invalid", `at ${this.pointer}: ${message}`, { file: this.file, path: this.pointer });
  }
}

export function miscToJson(item: NodeMisc): JsonObject {
  return item.kind === "comment" ? { $comment: item.text } : { $instruction: item.target, $text: item.text };
}

export function isMisc(place: Place): boolean {
  return place.at("$comment").value !== undefined || place.at("$instruction").value !== undefined;
}

/** XML has no escapes in comments and instructions, so text that would end one is refused. */
export function miscFromJson(place: Place): NodeMisc {
  const instruction = place.at("$instruction");
  if (instruction.value === undefined) {
    const text = place.at("$comment").string();
    if (text.includes("--") || text.endsWith("-")) place.fail("a comment cannot hold -- or end in -");
    return { kind: "comment", text };
  }
  const target = instruction.localName(instruction.string());
  const text = place.at("$text").optionalString() ?? "";
  if (target.toLowerCase() === "xml" || text.includes("?>"))
    place.fail("an instruction cannot be named xml or hold ?>");
  return { kind: "instruction", target, text };
}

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
