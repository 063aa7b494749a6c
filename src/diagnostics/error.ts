import type { DiagnosticCode } from "./codes.js";
import { diagnostic, formatDiagnostic, type Diagnostic, type Location } from "./diagnostic.js";

/** What aerogml throws for input that it cannot read and for an edit that it refuses. */
export class AerogmlError extends Error {
  override readonly name: string = "AerogmlError";
  readonly code: DiagnosticCode;
  /** The cause and its place. */
  readonly diagnostic: Diagnostic;

  /**
   * @param code The kind of error.
   * @param message What is wrong, without its place.
   * @param at Its place, as far as that is known.
   * @throws Nothing.
   */
  constructor(code: DiagnosticCode, message: string, at?: Partial<Location>) {
    const located = diagnostic("error", code, message, at);
    super(formatDiagnostic(located));
    this.code = code;
    this.diagnostic = located;
  }
}
