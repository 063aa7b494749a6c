import type { DecodeOptions } from "../codec/index.js";
import { resolveCrs } from "../crs/index.js";
import { quote } from "../diagnostics/index.js";
import { defaultCatalog } from "../entries/catalog.js";
import { fromJSON } from "../entries/json.js";
import { decode } from "../entries/read.js";
import type { DataDocument } from "../model/index.js";
import { limitsOf, UsageError, type InputFlags, type SelectionFlags } from "./flags.js";
import { kindOf, readWhole, type InputFile } from "./input-file.js";
import { findInputs } from "./inputs.js";
import type { DiagnosticLog } from "./log.js";
import { schemasFor } from "./schemas.js";

/** Finds the documents that the FILE arguments name, once the flags are known to make sense. */
export function openInputs(names: readonly string[], flags: InputFlags, log: DiagnosticLog): Promise<InputFile[]> {
  defaultCatalog();
  if (flags.crs !== undefined && !resolveCrs(flags.crs).crs) {
    throw new UsageError(`--crs ${quote(flags.crs)} is not a known CRS; name one as in EPSG:25832`);
  }
  return findInputs(names, limitsOf(flags).maxInflation, log.add);
}

export async function decodeOptionsFor(file: InputFile, flags: InputFlags, log: DiagnosticLog): Promise<DecodeOptions> {
  const { crs, axisOrder } = flags;
  const schemas = await schemasFor(file, flags, log);
  return { file: file.name, crs, axisOrder, schemas, limits: limitsOf(flags), onDiagnostic: log.add };
}

/** Reads one file whole, as XML or as the JSON form. Its diagnostics go to the log, unless `overrides` says otherwise. */
export async function loadDocument(
  file: InputFile,
  flags: InputFlags,
  log: DiagnosticLog,
  overrides?: DecodeOptions,
): Promise<DataDocument> {
  const options = { ...(await decodeOptionsFor(file, flags, log)), ...overrides };
  const bytes = readWhole(file, limitsOf(flags).maxBytes);
  return kindOf(file) === "json" ? fromJSON(bytes, options) : decode(bytes, options);
}

export async function loadDocuments(
  names: readonly string[],
  flags: InputFlags,
  log: DiagnosticLog,
): Promise<DataDocument[]> {
  const documents: DataDocument[] = [];
  for (const file of await openInputs(names, flags, log)) documents.push(await loadDocument(file, flags, log));
  return documents;
}

/** The time that `--at` names. */
export function timeOf({ at }: SelectionFlags): Date | undefined {
  return at;
}
