import { formatDiagnostic, type Diagnostic, type Reporter, type Severity } from "../diagnostics/index.js";
import { standard } from "./streams.js";

const SHOWN_PER_CODE = 5;
/** Repeats are recognised within a run of this many diagnostics only, so that memory stays flat. */
const REMEMBERED = 10_000;
const COLOURS: Readonly<Record<Severity, number>> = { error: 31, warning: 33, info: 36 };

/** The diagnostics of one code and severity: how many, and the first of them. */
export interface DiagnosticGroup {
  count: number;
  readonly shown: Diagnostic[];
}

/** Gathers a run's diagnostics, so that 10,000 of one kind take a few lines. */
export class DiagnosticLog {
  readonly #groups = new Map<string, DiagnosticGroup>();
  readonly #seen = new Set<string>();

  constructor(readonly verbose = false) {}

  readonly add: Reporter = (diagnostic) => {
    const { file, line, column, code, severity, message } = diagnostic;
    const key = [file, line, column, code, message].join(" ");
    if (this.#seen.has(key)) return;
    if (this.#seen.size === REMEMBERED) this.#seen.clear();
    this.#seen.add(key);
    const group = this.#groups.get(`${severity} ${code}`) ?? { count: 0, shown: [] };
    this.#groups.set(`${severity} ${code}`, group);
    if (++group.count <= SHOWN_PER_CODE || this.verbose) group.shown.push(diagnostic);
  };

  get groups(): DiagnosticGroup[] {
    return [...this.#groups.values()];
  }

  get hasWarnings(): boolean {
    return this.groups.some(({ shown }) => shown[0].severity !== "info");
  }

  print(): void {
    for (const { count, shown } of this.groups) {
      for (const diagnostic of shown) printDiagnostic(diagnostic);
      const hidden = count - shown.length;
      if (hidden > 0) standard("stderr").write(`  and ${hidden} more of ${shown[0].code} (--verbose lists them)\n`);
    }
  }
}

export function printDiagnostic(diagnostic: Diagnostic): void {
  const line = formatDiagnostic(diagnostic);
  const label = `${diagnostic.severity} ${diagnostic.code}`;
  const coloured = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  standard("stderr").write(
    `${coloured ? line.replace(label, `\x1b[${COLOURS[diagnostic.severity]}m$&\x1b[0m`) : line}\n`,
  );
}
