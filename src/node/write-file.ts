import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  type Stats,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { AerogmlError, argumentError, checkOptions } from "../diagnostics/index.js";
import { UTF8_BYTES_PER_UNIT } from "../xml/index.js";
import { onFile, openNameless, pathOf, temporaryPath, writeAll } from "./system.js";

/** Text, which is written as UTF-8, or bytes; whole or in pieces. */
export type FileData = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** The options of `writeFile`. */
export interface WriteFileOptions {
  /** Stops the writing, and leaves the old file as it is. */
  readonly signal?: AbortSignal;
}

const STDOUT = 1;
const BUFFER_BYTES = 1 << 18;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Writes a file whole or not at all. An old file stays as it is until the last piece has come, so it may be an input,
 * and a process that is killed meanwhile leaves nothing behind. A device or a named pipe is written directly.
 * @param path - The file, or `-` for standard output.
 * @param data - What to write, such as the result of `convert`.
 * @param options - A signal to stop by.
 * @throws `write-failed` if the file is read-only or cannot be written, with the system's error as its
 * `cause`. Whatever `data` throws is passed on.
 * @example
 * ```ts
 * import { convert } from "aerogml";
 * import { openDataSet, writeFile } from "aerogml/node";
 *
 * const data = await openDataSet("samples/airspaces.xml");
 * await writeFile("airspaces.geojsonl", convert(data, { to: "geojsonseq" }));
 * data.close();
 * ```
 */
export async function writeFile(path: string | URL, data: FileData, options?: WriteFileOptions): Promise<void> {
  const file = pathOf("writeFile", "path", path);
  checkOptions("writeFile", options, { signal: "object" });
  const pieces = typeof data === "string" || data instanceof Uint8Array ? [data] : data;
  if (!(Symbol.iterator in Object(pieces) || Symbol.asyncIterator in Object(pieces)))
    throw argumentError("writeFile", "data", "text, bytes or an iterable of them", data);
  if (file === "-") return send("<stdout>", STDOUT, pieces, options?.signal);
  const old = onFile("write-failed", file, () => statSync(file, { throwIfNoEntry: false }));
  const direct = old && !old.isFile();
  const target = direct ? file : onFile("write-failed", file, () => replaceable(file, old));
  const descriptor = onFile("write-failed", file, () => (direct ? openSync(file, "w") : openNameless(dirname(target))));
  try {
    await send(file, descriptor, pieces, options?.signal);
    if (!direct) await publish(file, descriptor, target, old);
  } finally {
    closeSync(descriptor);
  }
}

/** The file behind any symbolic links. Renaming asks only the folder for leave, so the file is asked here. */
function replaceable(file: string, old: Stats | undefined): string {
  if (!old) {
    const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? replaceable(resolve(dirname(file), readlinkSync(file)), old) : file;
  }
  if ((old.mode & 0o222) === 0) throw new AerogmlError("write-failed", "cannot write it: it is read-only", { file });
  accessSync(file, constants.W_OK);
  return realpathSync(file);
}

async function send(
  file: string,
  descriptor: number,
  pieces: Iterable<unknown> | AsyncIterable<unknown>,
  signal?: AbortSignal,
): Promise<void> {
  const buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  let used = 0;
  const write = (bytes: Uint8Array): void => onFile("write-failed", file, () => writeAll(descriptor, bytes));
  const flush = (): void => {
    write(buffer.subarray(0, used));
    used = 0;
  };
  for await (const piece of pieces) {
    signal?.throwIfAborted();
    if (typeof piece !== "string" && !(piece instanceof Uint8Array))
      throw argumentError("writeFile", "each piece of data", "text or bytes", piece);
    const most = typeof piece === "string" ? piece.length * UTF8_BYTES_PER_UNIT : Infinity;
    if (used + most > BUFFER_BYTES) flush();
    if (typeof piece !== "string") write(piece);
    else if (most > BUFFER_BYTES) write(Buffer.from(piece));
    else used += buffer.write(piece, used);
  }
  flush();
  signal?.throwIfAborted();
}

/**
 * Copies the nameless file to a draft, and renames that. Signals are caught only for this moment: one that is caught
 * has to wait for the event loop, and so for whatever slow feature is being converted.
 */
async function publish(file: string, source: number, target: string, old: Stats | undefined): Promise<void> {
  const draft = temporaryPath(dirname(target));
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    // A program that listens for the signal decides for itself.
    if (process.listeners(signal).some((listener) => listener.name !== interrupt.name)) return;
    rmSync(draft, { force: true });
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    onFile("write-failed", file, () => copy(source, draft, old));
    // Two turns of the loop deliver a signal, and let inputs close, which Windows needs to replace one.
    await setImmediate();
    await setImmediate();
    onFile("write-failed", file, () => renameSync(draft, target));
  } finally {
    rmSync(draft, { force: true });
    release();
  }
}

function copy(source: number, path: string, old: Stats | undefined): void {
  const descriptor = openSync(path, "wx");
  try {
    if (old) fchmodSync(descriptor, old.mode & 0o777);
    const buffer = Buffer.allocUnsafe(BUFFER_BYTES);
    for (let done = 0, count; (count = readSync(source, buffer, 0, buffer.length, done)) > 0; done += count)
      writeAll(descriptor, buffer.subarray(0, count));
  } finally {
    closeSync(descriptor);
  }
}
