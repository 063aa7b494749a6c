import type { Reporter } from "../../diagnostics/index.js";
import { SchemaChecker } from "./checker.js";

export type { SchemaChecker };
export { checkModel } from "./model-format.js";

export async function schemaChecker(report: Reporter): Promise<SchemaChecker> {
  return new SchemaChecker(report);
}
