import type { DiagnosticLog } from "./log.js";

/** What a command's module exports as `run`. It returns the exit status, and throws an `AerogmlError` to refuse. */
export type CommandRunner<Flags> = (files: string[], flags: Flags, log: DiagnosticLog) => Promise<number>;
