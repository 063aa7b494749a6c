import { closeSync, fchmodSync, openSync, realpathSync, renameSync, statSync, writeSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { closeInput } from "./input-file.js";
import { errorCode, fileError } from "./system-error.js";
import { breathe, removeAtEnd } from "./temporary.js";

/** Takes a command's data. Text is written as UTF-8. */
export type Write = (data: string | Uint8Array) => void;

/** The reader of a pipe has gone, which ends the run quietly. */
export class ClosedPipe extends Error {}

const STDOUT = 1;
const BUFFER_BYTES = 1 << 18;
const UTF8_BYTES_PER_UNIT = 3;

/** Runs `produce` into standard output, or into a file that appears whole or not at all, and may be an input. */
export async function withOutput(
  path: string | undefined,
  produce: (write: Write) => void | Promise<void>,
): Promise<void> {
  const toStdout = path === undefined || path === "-";
  const name = toStdout ? "<stdout>" : path;
  const target = toStdout ? { descriptor: STDOUT, commit: undefined } : writing(name, () => openTarget(path));
  const buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  let used = 0;
  const send = (bytes: Uint8Array): void => writing(name, () => writeAll(target.descriptor, bytes));
  const flush = (): void => {
    send(buffer.subarray(0, used));
    used = 0;
  };
  await produce((data) => {
    const most = typeof data === "string" ? data.length * UTF8_BYTES_PER_UNIT : Infinity;
    if (used + most > BUFFER_BYTES) flush();
    if (typeof data !== "string") send(data);
    else if (most > BUFFER_BYTES) send(Buffer.from(data));
    else used += buffer.write(data, used);
  });
  flush();
  if (!target.commit) return;
  await breathe();
  // Windows cannot replace a file that is open.
  closeInput();
  writing(name, target.commit);
}

function writing<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw errorCode(error) === "EPIPE" ? new ClosedPipe() : fileError("write-failed", file, error);
  }
}

/** A device or a named pipe cannot be replaced, and is written directly. */
function openTarget(path: string): { descriptor: number; commit: () => void } {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    const descriptor = openSync(path, "w");
    return { descriptor, commit: () => closeSync(descriptor) };
  }
  const final = old ? realpathSync(path) : path;
  const draft = join(dirname(final), `.${basename(final).slice(0, 50)}.${Math.random().toString(36).slice(2)}.tmp`);
  const descriptor = openSync(draft, "wx");
  removeAtEnd(draft);
  if (old) fchmodSync(descriptor, old.mode & 0o777);
  const commit = (): void => {
    closeSync(descriptor);
    renameSync(draft, final);
  };
  return { descriptor, commit };
}

/** Waits while a non-blocking pipe is full, which is what holds a fast producer back. */
function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
