import { matchesTypes } from "../../aixm/index.js";
import { validateStream } from "../../check/validate-stream.js";
import { validate } from "../../check/validate.js";
import { AerogmlError, formatDiagnostic, type Diagnostic, type Severity } from "../../diagnostics/index.js";
import { defaultCatalog } from "../../entries/catalog.js";
import type { DataDocument } from "../../model/index.js";
import type { Command } from "../command.js";
import { decodeOptionsFor, loadDocument, openInputs, timeOf } from "../documents.js";
import { flag, JSON_FLAG, SELECTION_FLAGS, type SelectionFlags } from "../flags.js";
import { kindOf, readPart, type InputFile } from "../input-file.js";
import { counted, printJson, printLines } from "../print.js";
import { Progress } from "../progress.js";
import { breathe } from "../temporary.js";

const CHUNK_BYTES = 1 << 18;

interface ValidateFlags extends SelectionFlags {
  readonly json?: boolean;
  readonly schemaOnly?: boolean;
}

/** The problems are this command's data: each goes to standard output. A file that cannot be read is one of them. */
export const validateCommand: Command<ValidateFlags> = {
  name: "validate",
  summary: "check the schema, then links and geometry",
  example: "--schema-only data/",
  flags: [JSON_FLAG, flag("--schema-only", "leave out the checks of links, geometry and time"), ...SELECTION_FLAGS],
  async run(names, flags, log) {
    const { schemaOnly, tolerance, type } = flags;
    const options = { schemaOnly, tolerance, at: timeOf(flags) };
    const files = await openInputs(names, flags, log);
    const found: Diagnostic[][] = [];
    const documents: DataDocument[] = [];
    for (const file of files) {
      try {
        if (schemaOnly && kindOf(file) === "xml") {
          found.push(await validateStream(defaultCatalog(), chunksOf(file), await decodeOptionsFor(file, flags, log)));
          continue;
        }
        const document = await loadDocument(file, flags, log, { onDiagnostic: undefined });
        if (schemaOnly) found.push(await validate(document, options));
        else documents.push(document);
      } catch (error) {
        if (!(error instanceof AerogmlError) || error.diagnostic.file !== file.name) throw error;
        found.push([error.diagnostic]);
      }
    }
    found.push(await validate(documents, options));
    const problems = found.flat().filter(({ path }) => !type || isWithin(path, type));
    const count = (severity: Severity): number => problems.filter((problem) => problem.severity === severity).length;
    const verdict = count("error") > 0 ? `invalid, ${counted(count("error"), "error")}` : "valid";
    const warnings = count("warning") > 0 ? `, ${counted(count("warning"), "warning")}` : "";
    if (flags.json) await printJson(problems);
    else
      await printLines([...problems.map(formatDiagnostic), `${counted(files.length, "file")}: ${verdict}${warnings}`]);
    return count("error") > 0 || (flags.strict && count("warning") > 0) ? 1 : 0;
  },
};

async function* chunksOf(file: InputFile): AsyncGenerator<Uint8Array> {
  const progress = new Progress("validating", file.size);
  for (let offset = 0; offset < file.size; offset += CHUNK_BYTES) {
    yield readPart(file, offset, CHUNK_BYTES);
    if (progress.update(offset)) await breathe();
  }
}

/** A problem with no path is the whole file's, and so every feature's. */
function isWithin(path: string, types: readonly string[]): boolean {
  const steps = path
    .split("/")
    .map((step) => ({ name: { namespace: "", prefix: "", local: step.replace(/\[.*/, "") } }));
  return path === "" || steps.some((step) => matchesTypes(step, types));
}
