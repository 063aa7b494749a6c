import type { Diagnostic, Reporter } from "./diagnostic.js";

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

/** @internal Tells a repeated diagnostic from a new one. It keeps only a hash of 53 bits for each. */
export class DiagnosticSet {
  #hashes: Float64Array = new Float64Array(64);
  #size = 0;

  /** Whether it is new. */
  add({ file, line, column, path, code, message }: Diagnostic): boolean {
    // Where there are no lines, as in the JSON form, only the path tells places apart.
    const key = [file, line, column, line > 0 ? "" : path, code, message].join("\n");
    let [low, high] = [0x811c9dc5, 0x9e3779b9];
    for (let i = 0; i < key.length; i++) {
      low = Math.imul(low ^ key.charCodeAt(i), 0x01000193);
      high = Math.imul(high ^ (high >>> 15) ^ key.charCodeAt(i), 0x85ebca6b);
    }
    if (!insert(this.#hashes, (high >>> 11) * 2 ** 32 + ((low ^ (low >>> 16)) >>> 0) || 1)) return false;
    if (++this.#size * 2 > this.#hashes.length) {
      const old = this.#hashes;
      this.#hashes = new Float64Array(old.length * 2);
      for (const hash of old) if (hash > 0) insert(this.#hashes, hash);
    }
    return true;
  }
}

/** Open addressing, with 0 for an empty slot. False if the hash is there already. */
function insert(table: Float64Array, hash: number): boolean {
  let slot = hash % table.length;
  while (table[slot] > 0 && table[slot] !== hash) slot = (slot + 1) % table.length;
  if (table[slot] === hash) return false;
  table[slot] = hash;
  return true;
}
