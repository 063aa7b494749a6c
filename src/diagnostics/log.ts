import type { Diagnostic, Reporter } from "./diagnostic.js";

const SHOWN_PER_CODE = 5;
/** Repeats are recognised within a run of this many diagnostics only, so that memory stays flat. */
const REMEMBERED = 10_000;

/** The diagnostics of one code and severity: how many, and the first of them. */
export interface DiagnosticGroup {
  count: number;
  readonly shown: Diagnostic[];
}

/** Gathers diagnostics by their code, so that 10,000 of one kind take a few lines. Give `add` as `onDiagnostic`. */
export class DiagnosticLog {
  readonly #groups = new Map<string, DiagnosticGroup>();
  readonly #seen = new Set<string>();

  /** @param verbose Keeps every diagnostic, and not only the first five of each kind. */
  constructor(readonly verbose = false) {}

  /** Takes one diagnostic. One that it has had already is not counted again. */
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

  /** In the order in which each kind first arose. */
  get groups(): DiagnosticGroup[] {
    return [...this.#groups.values()];
  }
}
