import type { Reporter } from "../../diagnostics/index.js";
import { loadAjv } from "./ajv.js";
import { SchemaChecker } from "./elements.js";
import { ValueChecker } from "./values.js";

export type { SchemaChecker };
export { checkModel } from "./model-format.js";

let values: ValueChecker | undefined;

/** A checker for one document. What ajv has compiled is shared by all. */
export async function schemaChecker(report: Reporter): Promise<SchemaChecker> {
  values ??= new ValueChecker(await loadAjv());
  return new SchemaChecker(values, report);
}
