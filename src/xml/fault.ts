import type { DiagnosticCode, Limits } from "../diagnostics/index.js";

/** A fault at an index of the bytes being read. The reader gives it a line, a column and a path. */
export class Fault {
  constructor(
    readonly code: DiagnosticCode,
    readonly message: string,
    /** Left out where the fault is that of the markup being read as a whole. */
    readonly at?: number,
    /** The limit that was passed; `message` is then the thing that was counted. */
    readonly limit?: keyof Limits,
  ) {}
}

export function malformed(message: string, at?: number): Fault {
  return new Fault("xml-malformed", message, at);
}

export function pastLimit(limit: keyof Limits, what: string, at?: number): Fault {
  return new Fault("limit-exceeded", what, at, limit);
}

/** Reports a leniency, at an index of the bytes being read. */
export type Warn = (code: DiagnosticCode, message: string, at?: number) => void;
