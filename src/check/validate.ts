import type { DecodeOptions } from "../codec/index.js";
import { withProjections } from "../crs/index.js";
import type { Diagnostic, Reporter } from "../diagnostics/index.js";
import { DataDocument, type ModelDefinition } from "../model/index.js";
import { MeaningChecker } from "./meaning/meaning.js";
import { checkModel, schemaChecker } from "./schema/index.js";
import { strictly } from "./severities.js";

/** What `validate` checks. */
export interface ValidateOptions {
  /** Leaves out the checks of links, geometry, vertical limits and time. */
  readonly schemaOnly?: boolean;
  /** In metres: parts of a curve may miss each other by this much. Default 1. */
  readonly tolerance?: number;
  /** The time for which airspaces are put together from their borders and contributors. Default: their latest state. */
  readonly at?: Date | string;
}

const checkedModels = new WeakSet<ModelDefinition>();

/**
 * Every problem of a document, or of several as one data set, in the order of the files. The data is valid if none has
 * the severity `error`. It throws only for a damaged application schema, and for input past a limit.
 */
export async function validate(
  input: DataDocument | Iterable<DataDocument>,
  { schemaOnly = false, tolerance = 1, at }: ValidateOptions = {},
): Promise<Diagnostic[]> {
  const documents = input instanceof DataDocument ? [input] : [...input];
  const problems: Diagnostic[] = [];
  const others = new Map<string, Diagnostic>();
  const report: Reporter = (found) => {
    const strict = strictly(found, schemaOnly);
    if (strict) others.set([found.file, found.line, found.path, found.code, found.message].join(" "), strict);
  };
  for (const document of documents) {
    const { schemas = [] }: DecodeOptions = document.options;
    for (const model of schemas) if (!checkedModels.has(model)) checkedModels.add(await checkModel(model));
    const checker = await schemaChecker((found) => problems.push(found));
    checker.check(document.rootNode);
    checker.end();
  }
  if (!schemaOnly) {
    await withProjections(() =>
      listening(documents, report, () => new MeaningChecker(documents, { tolerance, at, report }).check()),
    );
  }
  for (const document of documents) document.diagnostics.forEach(report);
  const order = new Map(documents.map(({ file }, index) => [file, index]));
  const rank = ({ file }: Diagnostic): number => order.get(file) ?? 0;
  return [...problems, ...others.values()].sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
}

/** Hears what is reported to the documents during `work`, since one with `onDiagnostic` keeps nothing itself. */
function listening(documents: readonly DataDocument[], report: Reporter, work: () => void): void {
  for (const document of documents) {
    document.report = (found): void => {
      report(found);
      DataDocument.prototype.report.call(document, found);
    };
  }
  try {
    work();
  } finally {
    for (const document of documents) Reflect.deleteProperty(document, "report");
  }
}
