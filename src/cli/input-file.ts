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

/** Up to `length` bytes from `offset`. */
export function readPart({ name, path, size }: InputFile, offset: number, length: number): Buffer {
  return reading(name, () => {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - offset)));
    const descriptor = openSync(path, "r");
    try {
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, offset));
    } finally {
      closeSync(descriptor);
    }
  });
}

/** What a file is by its first bytes, whatever its name. The XML reader says what is wrong with anything else. */
export function kindOf(file: InputFile): "gzip" | "zip" | "json" | "xml" {
  const head = readPart(file, 0, 512).toString("latin1");
  if (head.startsWith("\x1f\x8b")) return "gzip";
  if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06")) return "zip";
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{/.test(head.replaceAll("\0", "")) ? "json" : "xml";
}
