import { formatDiagnostic, UnreadableFilesError, validate, type Diagnostic, type Severity } from "../../index.js";
import { UsageError, type Command } from "../command.js";
import { flag, JSON_FLAG, SELECTION_FLAGS, type SelectionFlags } from "../flags.js";
import { openData } from "../open.js";
import { counted, printJson, printLines } from "../print.js";
import { showProgress } from "../progress.js";

const SKIPPED = "the file is skipped: ";

interface ValidateFlags extends SelectionFlags {
  readonly json?: boolean;
  readonly schemaOnly?: boolean;
  readonly rules?: boolean;
  readonly complete?: boolean;
}

/** The problems are this command's data: each goes to standard output. A file that cannot be read is one of them. */
export const validateCommand: Command<ValidateFlags> = {
  name: "validate",
  summary: "check the schema, then links and geometry",
  example: "--rules data/",
  flags: [
    JSON_FLAG,
    flag("--schema-only", "leave out the checks of links, geometry and time"),
    flag("--rules", "add the aviation checks that a schema cannot make"),
    flag("--complete", "every link must lead to something in the data"),
    ...SELECTION_FLAGS,
  ],
  async run(names, flags, log) {
    const { schemaOnly, rules, complete, tolerance, at, type: types, json } = flags;
    if (schemaOnly && (rules || complete)) throw new UsageError("--schema-only cannot go with --rules or --complete");
    const unread: Diagnostic[] = [];
    const onOpening = (found: Diagnostic): void => {
      if (flags.skipUnreadable || !found.message.startsWith(SKIPPED)) log.add(found);
      else unread.push({ ...found, severity: "error", message: found.message.slice(SKIPPED.length) });
    };
    const data = await openData(names, flags, log, {
      lazy: !flags.skipUnreadable,
      skipUnreadable: true,
      onDiagnostic: onOpening,
    }).catch((error: unknown) => {
      if (!(error instanceof UnreadableFilesError)) throw error;
      unread.push(...error.diagnostics);
    });

    const rank = ({ file }: Diagnostic): number => names.findIndex((name) => file.startsWith(name));
    const [lines, waiting]: [string[], Diagnostic[]] = [[], [...unread]];
    const list = (problem: Diagnostic): void => {
      while (waiting.length > 0 && rank(waiting[0]) <= rank(problem))
        lines.push(...waiting.splice(0, 1).map(formatDiagnostic));
      lines.push(formatDiagnostic(problem));
    };
    let printed = Promise.resolve();
    const print = (): Promise<void> => (printed = printed.then(() => printLines(lines.splice(0))));
    const found = await validate(data ?? [], {
      ...{ schemaOnly, rules, complete, tolerance, at, types },
      onDiagnostic: json ? undefined : list,
      onProgress(progress) {
        // A failed write is thrown by the last one.
        if (!json && lines.length > 0) print().catch(() => undefined);
        else showProgress(progress);
      },
    });

    const problems = unread.length > 0 ? [...unread, ...found].sort((a, b) => rank(a) - rank(b)) : found;
    const count = (severity: Severity): number => problems.filter((problem) => problem.severity === severity).length;
    const verdict = count("error") > 0 ? `invalid, ${counted(count("error"), "error")}` : "valid";
    const warnings = count("warning") > 0 ? `, ${counted(count("warning"), "warning")}` : "";
    lines.push(
      ...waiting.map(formatDiagnostic),
      `${counted((data?.fileNames.length ?? 0) + unread.length, "file")}: ${verdict}${warnings}`,
    );
    await (json ? printJson(problems) : print());
    return count("error") > 0 || (flags.strict && count("warning") > 0) ? 1 : 0;
  },
};
