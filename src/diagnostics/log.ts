import type { Diagnostic, Reporter } from "./diagnostic.js";
import { HashedSet } from "./hashed-set.js";

const SHOWN_PER_CODE = 5;

/** The diagnostics of one code and severity: how many, and the first of them. */
export interface DiagnosticGroup {
  count: number;
  readonly shown: Diagnostic[];
}

/** Gathers diagnostics by their code, so that 10,000 of one kind take a few lines. Give `add` as `onDiagnostic`. */
export class DiagnosticLog {
  readonly #groups = new Map<string, DiagnosticGroup>();
  readonly #seen = new DiagnosticSet();

  /** @param verbose Keeps every diagnostic, and not only the first five of each kind. */
  constructor(readonly verbose = false) {}

  /** Takes one diagnostic. One that it has had already is not counted again. */
  readonly add: Reporter = (diagnostic) => {
    if (!this.#seen.add(diagnostic)) return;
    const { code, severity } = diagnostic;
    const group = this.#groups.get(`${severity} ${code}`) ?? { count: 0, shown: [] };
    this.#groups.set(`${severity} ${code}`, group);
    if (++group.count <= SHOWN_PER_CODE || this.verbose) group.shown.push(diagnostic);
  };

  /** In the order in which each kind first arose. */
  get groups(): DiagnosticGroup[] {
    return [...this.#groups.values()];
  }
}

/** @internal Tells a repeated diagnostic from a new one. It keeps only a hash for each. */
export class DiagnosticSet {
  readonly #keys = new HashedSet();

  /** Whether it is new. */
  add({ file, line, column, path, code, message }: Diagnostic): boolean {
    // Where there are no lines, as in the JSON form, only the path tells places apart.
    return !this.#keys.repeats([file, line, column, line > 0 ? "" : path, code, message].join("\n"));
  }
}
