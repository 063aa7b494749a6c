import { AerogmlError } from "../diagnostics/index.js";

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** An error of the file system as one of ours, without the call and the temporary path that Node puts into it. */
export function fileError(code: "read-failed" | "write-failed", file: string, error: unknown): AerogmlError {
  if (error instanceof AerogmlError) return error;
  const message = error instanceof Error ? error.message : String(error);
  const cause = /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new AerogmlError(code, `cannot ${code === "read-failed" ? "read" : "write"} it: ${cause}`, { file });
}
