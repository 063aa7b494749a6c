import { AerogmlError } from "../../diagnostics/index.js";
import { asModelDefinition, ownEntry, type ModelDefinition } from "../../model/index.js";
import { modelFormatSchema } from "../../xsd/json-schema/model-format.js";

/** Deeper than any model that the compiler writes, and shallow enough for the stack. */
const MAX_DEPTH = 400;

/** The keywords that the JSON Schema of the model format uses. */
interface Format {
  readonly $ref?: string;
  readonly type?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly required?: readonly string[];
  readonly oneOf?: readonly Format[];
  readonly items?: Format;
  readonly properties?: Readonly<Record<string, Format>>;
  readonly additionalProperties?: Format | false;
  readonly if?: Format;
  readonly then?: Format;
  readonly else?: Format;
  readonly definitions?: Readonly<Record<string, Format>>;
}

/**
 * Checks a stored model, as read from a file, against the JSON Schema of the model format.
 * @param value What `JSON.parse` gave.
 * @param file The name for the error.
 * @throws AerogmlError `model-unreadable`, with the path of the first fault.
 */
export async function checkModel(value: unknown, file = ""): Promise<ModelDefinition> {
  checked.delete(value as object);
  return checkedModel(value, file);
}

/** A model is read-only, so one check of it serves for all its uses. */
const checked = new WeakSet<object>();

/** As `checkModel`, at once. */
export function checkedModel(value: unknown, file = ""): ModelDefinition {
  if (checked.has(value as object)) return value as ModelDefinition;
  const root: Format = modelFormatSchema();
  const refuse = (message: string, path: string): never => {
    throw new AerogmlError("model-unreadable", path ? `at ${path}: ${message}` : message, { file, path });
  };
  const check = (value: unknown, format: Format, path: string, depth: number): void => {
    if (depth > MAX_DEPTH) refuse(`the model nests more than ${MAX_DEPTH} deep`, "");
    if (format.$ref) format = root.definitions?.[format.$ref.slice("#/definitions/".length)] ?? {};
    if (format.if) return check(value, (faultOf(value, format.if) ? format.else : format.then) ?? {}, path, depth);
    const fault = faultOf(value, format);
    if (fault) refuse(fault, path || "/");
    if (typeof value !== "object" || value === null) return;
    for (const [key, member] of Object.entries(value)) {
      const inner = format.items ?? ownEntry(format.properties ?? {}, key) ?? format.additionalProperties;
      if (member === undefined && !format.items) continue;
      if (inner) check(member, inner, `${path}/${key}`, depth + 1);
      else refuse(`must not have additional properties such as ${key}`, path || "/");
    }
  };
  try {
    asModelDefinition(value);
  } catch (error) {
    refuse((error as AerogmlError).diagnostic.message, "");
  }
  check(value, root, "", 0);
  checked.add(value as object);
  return value as ModelDefinition;
}

/** What is wrong with a value itself, its members aside. */
function faultOf(value: unknown, format: Format): string | undefined {
  const { type, minimum = -Infinity, required = [], oneOf } = format;
  const actual = Array.isArray(value) ? "array" : Number.isInteger(value) ? "integer" : value === null || typeof value;
  if (type && type !== actual) return `must be ${type}`;
  const allowed = "const" in format ? [format.const] : format.enum;
  if (allowed && !allowed.includes(value)) return `must be ${allowed.join(" or ")}`;
  if (typeof value === "number" && value < minimum) return `must be at least ${minimum}`;
  const missing = required.find((key) => (value as Record<string, unknown>)[key] === undefined);
  if (missing) return `must have the property ${missing}`;
  const isOne = !oneOf || oneOf.filter((each) => !faultOf(value, each)).length === 1;
  return isOne ? undefined : `must have just one of ${oneOf.map((each) => each.required).join(", ")}`;
}
