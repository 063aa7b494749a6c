import { DataSet } from "../aixm/index.js";
import { loadDocuments } from "./documents.js";
import type { InputFlags } from "./flags.js";
import type { DiagnosticLog } from "./log.js";

/** The FILE arguments as one data set, whose diagnostics go to the log. It is closed when the command ends. */
export async function openData(names: readonly string[], flags: InputFlags, log: DiagnosticLog): Promise<DataSet> {
  return new DataSet(await loadDocuments(names, flags, log));
}
