import { JSON_CODES } from "../diagnostics/codes/json.js";
import { MODEL_CODES } from "../diagnostics/codes/model.js";
import { STREAM_CODES } from "../diagnostics/codes/stream.js";
import { XML_CODES } from "../diagnostics/codes/xml.js";
import type { Diagnostic, DiagnosticCode, Reporter } from "../diagnostics/index.js";

/** What tolerant decoding says of the schema. Validation finds the same, and says more. */
const SUPERSEDED: readonly DiagnosticCode[] = [
  "unknown-element",
  "unknown-attribute",
  "unknown-type",
  "element-order",
  "element-repeated",
  "content-missing",
  "text-unexpected",
  "value-mistyped",
  "id-invalid",
  "id-repeated",
];

/** What reading gets past with a warning, though the data is certainly wrong. */
const FAULTS: readonly DiagnosticCode[] = [
  "encoding-mismatch",
  "declaration-misplaced",
  "prefix-undeclared",
  "name-malformed",
  "namespace-misused",
  "position-unreadable",
  "position-count",
  "position-out-of-range",
  "ring-open",
  "geometry-incomplete",
  "geometry-invalid",
  "geometry-link-cycle",
  "airspace-cycle",
  "limits-inverted",
  "baselines-overlap",
  "time-invalid",
  "feature-conflict",
];

/** Whether a diagnostic of a document is from reading it, and not from what was done with its geometry since. */
export function isOfReading({ code }: Diagnostic): boolean {
  return [XML_CODES, JSON_CODES, STREAM_CODES, MODEL_CODES].some((codes) => Object.hasOwn(codes, code));
}

/** The problems of one validation, each once. */
export class Problems {
  readonly #all: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  #told = 0;

  constructor(
    private readonly schemaOnly: boolean,
    private readonly tell: Reporter | undefined,
    private readonly isWanted: (found: Diagnostic) => boolean,
  ) {}

  add(found: Diagnostic): void {
    if (this.isWanted(found)) this.#all.push(found);
  }

  /** Takes a diagnostic of reading or evaluating, which may arise many times, and is tolerant where validation is not. */
  addRead(found: Diagnostic): void {
    const { file, line, path, code, message } = found;
    // A cancellation is valid data, and validation lists no features.
    if (
      SUPERSEDED.includes(code) ||
      code === "feature-cancelled" ||
      (this.schemaOnly && !Object.hasOwn(XML_CODES, code))
    )
      return;
    if (this.#seen.size < this.#seen.add([file, line, path, code, message].join(" ")).size)
      this.add(FAULTS.includes(code) ? { ...found, severity: "error" } : found);
  }

  /** Takes the refusal of a file, beside which it is no news that some of the file is unchecked. */
  addRefusal(found: Diagnostic): void {
    for (const each of this.#all.splice(this.#told)) if (each.code !== "unchecked") this.#all.push(each);
    this.#all.push(found);
  }

  /** Tells those that were added since the last call. */
  flush(): void {
    if (this.#told === this.#all.length) return;
    const fresh = this.#all.slice(this.#told).sort(byPlace);
    this.#told = this.#all.length;
    for (const found of fresh) this.tell?.(found);
  }

  inOrder(files: readonly string[]): Diagnostic[] {
    this.flush();
    const ranks = new Map(files.map((file, index) => [file, index]));
    return this.#all.sort((a, b) => (ranks.get(a.file) ?? 0) - (ranks.get(b.file) ?? 0) || byPlace(a, b));
  }
}

function byPlace(a: Diagnostic, b: Diagnostic): number {
  return a.line - b.line || a.column - b.column;
}
