import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const paths = new Set<string>();
let scratch: { folder: string; count: number } | undefined;

/** Has `path` removed when the run ends, also by a signal. */
export function removeAtEnd(path: string): void {
  if (paths.size === 0) for (const signal of SIGNALS) process.on(signal, interrupt);
  paths.add(path);
}

/** A new name in a private folder that goes when the run ends. */
export function scratchPath(): string {
  if (!scratch) {
    scratch = { folder: mkdtempSync(join(tmpdir(), "aerogml-")), count: 0 };
    removeAtEnd(scratch.folder);
  }
  return join(scratch.folder, String(scratch.count++));
}

export function removeTemporaryFiles(): void {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
  for (const signal of SIGNALS) process.off(signal, interrupt);
  paths.clear();
  scratch = undefined;
}

function interrupt(signal: NodeJS.Signals): void {
  removeTemporaryFiles();
  process.kill(process.pid, signal);
}

/** Lets a pending signal be handled, which a synchronous loop would put off until it ends. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}
