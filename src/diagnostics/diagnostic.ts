import type { DiagnosticCode } from "./codes.js";

/** A place in the input. Lines and columns count from 1; both are 0 for what was built in code. */
export interface Location {
  /** The name that the caller gave the input; empty if none. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The elements from the root down, as in `/AIXMBasicMessage/hasMember[2]/Airspace`. */
  readonly path: string;
}

/** An error is a refusal or a fault of validation; a warning is a guess, a repair or a gap; an info is no fault. */
export type Severity = "error" | "warning" | "info";

/** One fault, guess, repair or skip, and where it is. */
export interface Diagnostic extends Location {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly message: string;
}

/** Receives diagnostics as they arise. */
export type Reporter = (diagnostic: Diagnostic) => void;

/** Builds a diagnostic; what `at` leaves out is empty. */
export function diagnostic(
  severity: Severity,
  code: DiagnosticCode,
  message: string,
  at: Partial<Location> = {},
): Diagnostic {
  const { file = "", line = 0, column = 0, path = "" } = at;
  return { code, severity, message, file, line, column, path };
}

/**
 * `FILE:LINE:COLUMN: severity CODE: text`, on one line and safe for a terminal. For a file that has no lines to give,
 * as the JSON form has not, the path follows the text.
 * @param diagnostic One from a document, a data set or an error.
 * @throws Nothing: what a diagnostic lacks is left out.
 */
export function formatDiagnostic({ file, line, column, path, severity, code, message }: Diagnostic): string;
export function formatDiagnostic(given: Partial<Diagnostic> | undefined): string {
  const { file = "", line = 0, column = 0, path = "", severity = "error", code = "", message = "" } = given ?? {};
  const place = [file, ...(line > 0 ? [line, column] : [])].filter((part) => part !== "").join(":");
  const needsPath = file !== "" && line === 0 && !message.includes(path);
  return printable(`${place && `${place}: `}${severity} ${code}: ${message}${needsPath ? ` (at ${path})` : ""}`);
}

/**
 * Spells out control and direction characters, so that users' text cannot drive a terminal.
 * @param text Any text. Another value is first made a string.
 * @throws Nothing.
 */
export function printable(text: string): string {
  return String(text).replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Users' text in quotes for a message, cut short if it is long. */
export function quote(text: string): string {
  return `"${text.length > 80 ? `${text.slice(0, 77)}...` : text}"`;
}
