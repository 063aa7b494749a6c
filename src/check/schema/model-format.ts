import type { Ajv, ValidateFunction } from "ajv";
import { AerogmlError } from "../../diagnostics/index.js";
import { asModelDefinition, type ModelDefinition } from "../../model/index.js";
import { modelFormatSchema } from "../../xsd/index.js";
import { loadAjv } from "./ajv.js";

/** Deeper than any model that the compiler writes, and shallow enough for the stack. */
const MAX_DEPTH = 400;

let check: ValidateFunction | undefined;

function compile(AjvClass: typeof Ajv): ValidateFunction {
  return new AjvClass({ meta: false, validateSchema: false, strict: false }).compile(modelFormatSchema());
}

/**
 * Checks a stored model, as read from a file, against the JSON Schema of the model format.
 * @throws AerogmlError `model-unreadable`, with the path of the first fault.
 */
export async function checkModel(value: unknown, file = ""): Promise<ModelDefinition> {
  const refuse = (message: string, path = ""): never => {
    throw new AerogmlError("model-unreadable", message, { file, path });
  };
  try {
    asModelDefinition(value);
  } catch (error) {
    refuse((error as AerogmlError).diagnostic.message);
  }
  if (!isShallow(value, MAX_DEPTH)) refuse(`the model nests more than ${MAX_DEPTH} deep`);
  check ??= compile(await loadAjv());
  const [fault] = check(value) ? [] : (check.errors ?? []);
  if (!fault) return value as ModelDefinition;
  const extra = fault.params.additionalProperty === undefined ? "" : ` such as ${fault.params.additionalProperty}`;
  return refuse(`at ${fault.instancePath || "/"}: ${fault.message}${extra}`, fault.instancePath);
}

function isShallow(value: unknown, depth: number): boolean {
  return (
    typeof value !== "object" ||
    value === null ||
    (depth > 0 && Object.values(value).every((each) => isShallow(each, depth - 1)))
  );
}
