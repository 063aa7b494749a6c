import { AerogmlError, quote } from "../../diagnostics/index.js";
import { illegalCharacter, ownEntry } from "../../model/index.js";
import { isName } from "../../xml/index.js";
import { isList, isObject, type JsonObject, type JsonValue } from "./form.js";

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
