import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { AerogmlError, limitError } from "../diagnostics/index.js";
import { fileError } from "./system-error.js";

/** One document to read. Standard input and an archive's entries are first copied to scratch files. */
export interface InputFile {
  /** What diagnostics call it. */
  readonly name: string;
  readonly path: string;
  readonly size: number;
  /** When it was last changed, in milliseconds. */
  readonly modified: number;
}

export function inputFile(name: string, path: string): InputFile {
  const { size, mtimeMs } = reading(name, () => statSync(path));
  return { name, path, size, modified: mtimeMs };
}

export function reading<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw fileError("read-failed", name, error);
  }
}

export function readWhole({ name, path, size }: InputFile, maxBytes: number): Uint8Array {
  if (size > maxBytes) throw limitError("maxBytes", maxBytes, `a document of ${size} bytes`, { file: name });
  return reading(name, () => readFileSync(path));
}

export function totalSize(files: readonly InputFile[]): number {
  return files.reduce((sum, { size }) => sum + size, 0);
}

/** Only the file that was read last stays open: a folder may hold more files than a process may open. */
let open: { file: InputFile; descriptor: number } | undefined;

export function closeInput(): void {
  if (open) closeSync(open.descriptor);
  open = undefined;
}

/** Up to `length` bytes from `offset`, in a new buffer or in `buffer`. A file that changes between reads is refused. */
export function readPart(file: InputFile, offset: number, length: number, buffer?: Buffer): Buffer {
  const wanted = Math.max(0, Math.min(length, file.size - offset));
  const bytes = buffer && buffer.length >= wanted ? buffer.subarray(0, wanted) : Buffer.allocUnsafe(wanted);
  if (reading(file.name, () => fill(bytes, file, offset))) return bytes;
  throw new AerogmlError("input-changed", "the input changed while it was read", { file: file.name });
}

/** False if the file is no longer as it was found. */
function fill(bytes: Buffer, file: InputFile, offset: number): boolean {
  if (open?.file !== file) closeInput();
  const { descriptor } = (open ??= { file, descriptor: openSync(file.path, "r") });
  for (let done = 0; done < bytes.length;) {
    const count = readSync(descriptor, bytes, done, bytes.length - done, offset + done);
    if (count === 0) return false;
    done += count;
  }
  const { size, mtimeMs } = fstatSync(descriptor);
  return size === file.size && mtimeMs === file.modified;
}

const sharedBuffer = Buffer.allocUnsafe(1 << 16);

/** Each read of any such source may overwrite the bytes of the last. */
export function byteSourceOf(file: InputFile): { size: number; read(offset: number, length: number): Uint8Array } {
  return { size: file.size, read: (offset, length) => readPart(file, offset, length, sharedBuffer) };
}

/** What a file is by its first bytes, whatever its name. The XML reader says what is wrong with anything else. */
export function kindOf(file: InputFile): "gzip" | "zip" | "json" | "xml" {
  const head = readPart(file, 0, 512).toString("latin1");
  if (head.startsWith("\x1f\x8b")) return "gzip";
  if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06")) return "zip";
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{/.test(head.replaceAll("\0", "")) ? "json" : "xml";
}
