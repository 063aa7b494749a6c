import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Readable } from "node:stream";
import { InputFinder, isAppleDouble, type FinderOptions, type Platform } from "../dataset/input/index.js";
import { AerogmlError } from "../diagnostics/index.js";
import type { ByteSource } from "../xml/index.js";
import { fileError, onFile, openNameless, writeAll } from "./system.js";

/** Where an input's bytes lie: in a file of the user's, or in the temporary one. Any thread can read them by it. */
export type Extent = { readonly name: string; readonly size: number } & (
  { readonly path: string; readonly modified: number } | { readonly descriptor: number; readonly start: number }
);

/** The bytes of an input on the disk. */
export interface FileBytes extends ByteSource {
  readonly extent: Extent;
}

/** A folder may hold more files than a process may open. */
const OPEN_FILES = 16;
const REUSED_BYTES = 1 << 20;

/**
 * The files of one data set. Standard input and what archives hold go into one temporary file. The user's own files
 * are open only until the event loop turns, so a data set that is left open locks none of them.
 */
export class FileStore implements Platform {
  readonly #open = new Map<Extent, number>();
  #temporary?: { readonly descriptor: number; size: number };
  #last?: { readonly extent: Extent; readonly buffer: Uint8Array };
  #closed = false;

  bytesOf(extent: Extent): FileBytes {
    return { extent, size: extent.size, read: (offset, length) => this.#read(extent, offset, length) };
  }

  async *gunzip(packed: Iterable<Uint8Array>): AsyncGenerator<[Uint8Array, number]> {
    const [{ createGunzip }, { pipeline, Readable }] = await Promise.all([import("node:zlib"), import("node:stream")]);
    const source = Readable.from(packed, { objectMode: false });
    const inflater = pipeline(source, createGunzip({ chunkSize: 1 << 16 }), () => undefined);
    for await (const chunk of inflater) yield [chunk as Uint8Array, inflater.bytesWritten];
  }

  async store(name: string, chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<FileBytes> {
    const what = `cannot copy ${name} into this temporary folder (set TMPDIR to use another)`;
    const writing = <Result>(work: () => Result): Result => onFile("write-failed", tmpdir(), work, what);
    const temporary = (this.#temporary ??= { descriptor: writing(() => openNameless(tmpdir())), size: 0 });
    const { descriptor, size: start } = temporary;
    for await (const chunk of chunks) {
      writing(() => writeAll(descriptor, chunk));
      temporary.size += chunk.length;
    }
    return this.bytesOf({ name, size: temporary.size - start, descriptor, start });
  }

  close(): void {
    this.#release();
    if (this.#temporary) closeSync(this.#temporary.descriptor);
    [this.#temporary, this.#last, this.#closed] = [undefined, undefined, true];
  }

  #read(extent: Extent, offset: number, length: number): Uint8Array {
    const file = extent.name;
    if (this.#closed) throw new AerogmlError("read-failed", "cannot read it: the data set is closed", { file });
    const bytes = this.#bufferFor(extent, Math.max(0, Math.min(length, extent.size - offset)));
    if (onFile("read-failed", file, () => this.#fill(bytes, extent, offset))) return bytes;
    throw new AerogmlError("input-changed", "the input changed while it was read", { file });
  }

  /** Only the next read of the same input takes an array again. */
  #bufferFor(extent: Extent, length: number): Uint8Array {
    if (this.#last?.extent === extent && this.#last.buffer.length >= length)
      return this.#last.buffer.subarray(0, length);
    const { buffer, byteOffset } = Buffer.allocUnsafe(length);
    const bytes = new Uint8Array(buffer, byteOffset, length);
    if (length <= REUSED_BYTES) this.#last = { extent, buffer: bytes };
    return bytes;
  }

  /** False if the file is no longer as it was found. */
  #fill(bytes: Uint8Array, extent: Extent, offset: number): boolean {
    const [descriptor, start] =
      "path" in extent ? [this.#descriptorOf(extent, extent.path), 0] : [extent.descriptor, extent.start];
    for (let done = 0; done < bytes.length;) {
      const count = readSync(descriptor, bytes, done, bytes.length - done, start + offset + done);
      if (count === 0) return false;
      done += count;
    }
    if (!("path" in extent)) return true;
    const { size, mtimeMs } = fstatSync(descriptor);
    return size === extent.size && mtimeMs === extent.modified;
  }

  #descriptorOf(extent: Extent, path: string): number {
    let descriptor = this.#open.get(extent);
    if (descriptor !== undefined) return descriptor;
    if (this.#open.size === 0) setImmediate(() => this.#release());
    if (this.#open.size === OPEN_FILES) this.#release();
    this.#open.set(extent, (descriptor = openSync(path, "r")));
    return descriptor;
  }

  #release(): void {
    for (const descriptor of this.#open.values()) closeSync(descriptor);
    this.#open.clear();
  }
}

/** Finds the documents in files, folders, archives, named pipes and standard input (`-`). */
export async function findInFiles(
  paths: readonly string[],
  store: FileStore,
  options: FinderOptions,
): Promise<InputFinder> {
  const finder = new InputFinder(store, options);
  const firstNames = new Map<string, string>();

  async function add(name: string, folders: readonly string[]): Promise<void> {
    const listed = folders.length > 0;
    const stats = onFile("read-failed", name, () => statSync(name, { throwIfNoEntry: !listed }));
    if (stats?.isDirectory()) return addFolder(name, folders);
    if (listed && !finder.wants(name)) return;
    if (!stats) throw new AerogmlError("read-failed", "cannot read it: its link leads nowhere", { file: name });
    if (stats.isFile()) {
      const path = listed ? onFile("read-failed", name, () => realpathSync.native(name)) : resolve(name);
      const first = firstNames.get(path);
      // A link such as latest.xml would double every feature.
      if (listed && first !== undefined) return finder.skip(name, `it is the same file as ${first}`);
      firstNames.set(path, name);
      const bytes = store.bytesOf({ name, path, size: stats.size, modified: stats.mtimeMs });
      return finder.add({ name, bytes }, listed);
    }
    // Opening a named pipe would wait for a writer.
    return listed ? finder.skip(name, "it is no regular file") : addStream(name, () => createReadStream(name));
  }

  async function addFolder(folder: string, around: readonly string[]): Promise<void> {
    const real = onFile("read-failed", folder, () => realpathSync(folder));
    if (around.includes(real)) return;
    for (const entry of onFile("read-failed", folder, () => readdirSync(folder)).sort()) {
      const path = join(folder, entry);
      if (isAppleDouble(entry)) continue;
      if (entry.startsWith(".")) finder.skipHidden(path);
      else await finder.attempt(() => add(path, [...around, real]));
    }
  }

  async function addStream(name: string, open: () => Readable): Promise<void> {
    const { signal } = options;
    try {
      await finder.add({ name, bytes: await store.store(name, chunksOf(open, signal)) });
    } catch (error) {
      signal?.throwIfAborted();
      throw fileError("read-failed", name, error);
    }
  }

  for (const path of paths) {
    if (path === "-") await finder.named("<stdin>", () => addStream("<stdin>", () => process.stdin));
    else await finder.named(path, () => add(path, []));
  }
  return finder;
}

async function* chunksOf(open: () => Readable, signal: AbortSignal | undefined): AsyncGenerator<Uint8Array> {
  yield* signal ? (await import("node:stream")).addAbortSignal(signal, open()) : open();
}
