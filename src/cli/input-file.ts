import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { limitError } from "../diagnostics/index.js";
import { fileError } from "./system-error.js";

/** One document to read. Standard input and an archive's entries are first copied to scratch files. */
export interface InputFile {
  /** What diagnostics call it. */
  readonly name: string;
  readonly path: string;
  readonly size: number;
}

export function inputFile(name: string, path: string): InputFile {
  return reading(name, () => ({ name, path, size: statSync(path).size }));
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

/** Up to `length` bytes from `offset`. */
export function readPart(file: InputFile, offset: number, length: number): Buffer {
  return reading(file.name, () => {
    if (open?.file !== file) closeInput();
    open ??= { file, descriptor: openSync(file.path, "r") };
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, file.size - offset)));
    for (let done = 0; done < bytes.length;) {
      const count = readSync(open.descriptor, bytes, done, bytes.length - done, offset + done);
      if (count === 0) throw new Error("it became shorter while it was being read");
      done += count;
    }
    return bytes;
  });
}

export function byteSourceOf(file: InputFile): { size: number; read(offset: number, length: number): Uint8Array } {
  return { size: file.size, read: (offset, length) => readPart(file, offset, length) };
}

/** What a file is by its first bytes, whatever its name. The XML reader says what is wrong with anything else. */
export function kindOf(file: InputFile): "gzip" | "zip" | "json" | "xml" {
  const head = readPart(file, 0, 512).toString("latin1");
  if (head.startsWith("\x1f\x8b")) return "gzip";
  if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06")) return "zip";
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{/.test(head.replaceAll("\0", "")) ? "json" : "xml";
}
