import { quote } from "./diagnostic.js";
import { AerogmlError } from "./error.js";
import { didYouMean, nearestName } from "./suggest.js";

/** The error for an argument of the wrong kind, as in `argumentError("decode", "input", "bytes or text", 7)`. */
export function argumentError(call: string, name: string, expected: string, found: unknown): AerogmlError {
  return new AerogmlError("argument-invalid", `${call}: ${name} must be ${expected}, but is ${describeValue(found)}`);
}

/** A value as a message names it: a simple one as it is, and an object by its class. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" && name !== "Object" && name.length > 2 ? `an object of class ${name}` : "an object";
}

const KINDS = {
  string: ["a string", (value) => typeof value === "string"],
  number: ["a number", (value) => typeof value === "number" && !Number.isNaN(value)],
  boolean: ["true or false", (value) => typeof value === "boolean"],
  function: ["a function", (value) => typeof value === "function"],
  object: ["an object", (value) => typeof value === "object"],
  strings: ["an array of strings", (value) => Array.isArray(value) && value.every((each) => typeof each === "string")],
  time: ["a Date or a string", (value) => typeof value === "string" || value instanceof Date],
  any: ["", () => true],
} satisfies Record<string, [string, (value: unknown) => boolean]>;

/** What an option takes: a kind of value, or one of a list of words. `any` leaves the check to the caller. */
export type OptionKind = keyof typeof KINDS | readonly string[];

/** The kind of each option of a call. */
export type OptionKinds<Options> = { readonly [Name in keyof Options]-?: OptionKind };

/** Options of other calls that lie near one of this call's, and so are no misspelling of it. */
const NEIGHBOURS = new Set(["at", "to", "id", "ids", "file", "crs", "from", "flat", "route", "rules", "schemas"]);

/**
 * Throws for options that are no object, for a value of the wrong kind, and for a name that is a near miss of a real
 * one. Other keys pass, since programs share one object of options between calls. `null` counts as not given.
 */
export function checkOptions(call: string, options: unknown, kinds: Readonly<Record<string, OptionKind>>): void {
  if (options === undefined || options === null) return;
  if (typeof options !== "object") throw argumentError(call, "the options", "an object", options);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || value === null) continue;
    if (Object.hasOwn(kinds, name)) checkValue(call, name, value, kinds[name]);
    else if (!NEIGHBOURS.has(name)) {
      const meant = nearestName(name, Object.keys(kinds));
      if (meant === undefined || meant in options) continue;
      throw new AerogmlError("option-unknown", `${call} has no option ${quote(name)}${didYouMean(meant)}`);
    }
  }
}

function checkValue(call: string, name: string, value: unknown, kind: OptionKind): void {
  const [expected, fits] =
    typeof kind === "string"
      ? KINDS[kind]
      : [`one of ${kind.join(", ")}`, (each: unknown): boolean => kind.includes(each as string)];
  if (!fits(value)) throw argumentError(call, name, expected, value);
}
