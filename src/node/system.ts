import { closeSync, openSync, unlinkSync, writeSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { AerogmlError, argumentError } from "../diagnostics/index.js";

/** A path that a caller gave as text or as a `file:` URL. */
export function pathOf(call: string, name: string, path: unknown): string {
  if (path instanceof URL && path.protocol === "file:") return fileURLToPath(path);
  if (typeof path === "string" && path !== "") return path;
  throw argumentError(call, name, "a path or a file: URL", path);
}

function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** An error of the system as one of ours, without the call and the temporary path that Node puts into its message. */
export function fileError(
  code: "read-failed" | "write-failed",
  file: string,
  cause: unknown,
  what?: string,
): AerogmlError {
  if (cause instanceof AerogmlError) return cause;
  const message = cause instanceof Error ? cause.message : String(cause);
  const reason = /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  const failed = what ?? (code === "read-failed" ? "cannot read it" : "cannot write it");
  return Object.assign(new AerogmlError(code, `${failed}: ${reason}`, { file }), { cause });
}

/** Runs calls of the system on a file, and throws their failure as `fileError` gives it. */
export function onFile<Result>(
  code: "read-failed" | "write-failed",
  file: string,
  work: () => Result,
  what?: string,
): Result {
  try {
    return work();
  } catch (error) {
    throw fileError(code, file, error, what);
  }
}

/** A hidden name in a folder that no other call gives. */
export function temporaryPath(folder: string): string {
  return join(folder, `.aerogml-${Math.random().toString(36).slice(2)}.tmp`);
}

/** Opens a new file that has no name. The system frees it when it is closed, however the process ends. */
export function openNameless(folder: string): number {
  const path = temporaryPath(folder);
  const descriptor = openSync(path, "wx+", 0o600);
  try {
    unlinkSync(path);
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
  return descriptor;
}

/** Waits while a non-blocking pipe is full, which is what holds a fast producer back. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
