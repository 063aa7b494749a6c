import { appendFileSync, createReadStream, writeFileSync } from "node:fs";
import { createGunzip } from "node:zlib";
import { Unzip, UnzipInflate } from "fflate";
import { AerogmlError, limitError } from "../diagnostics/index.js";
import { inputFile, readPart, type InputFile } from "./input-file.js";
import { fileError } from "./system-error.js";
import { scratchPath } from "./temporary.js";

/** Small steps, so that a bomb is stopped after megabytes. */
const ZIP_STEP = 1 << 14;
/** Below this size any ratio is harmless. */
const FREE_BYTES = 1 << 20;
const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const LONGEST_TRAILER = 22 + 0xffff;

/** How many times an archive may inflate, and how many times the archives around it have already. */
export interface Inflation {
  readonly limit: number;
  readonly outer: number;
}

function checkInflation(archive: InputFile, read: number, written: number, { limit, outer }: Inflation): void {
  if (written > FREE_BYTES && written * outer > read * limit) {
    throw limitError("maxInflation", limit, "the archive's inflation", { file: archive.name });
  }
}

export async function gunzip(archive: InputFile, inflation: Inflation): Promise<InputFile> {
  const path = scratchPath();
  const inflater = createGunzip({ chunkSize: 1 << 20 });
  const source = createReadStream(archive.path).on("error", (error) => inflater.destroy(error));
  let written = 0;
  try {
    writeFileSync(path, "");
    for await (const chunk of source.pipe(inflater) as AsyncIterable<Buffer>) {
      checkInflation(archive, inflater.bytesWritten, (written += chunk.length), inflation);
      appendFileSync(path, chunk);
    }
  } catch (error) {
    throw fileError("read-failed", archive.name, error);
  } finally {
    source.destroy();
  }
  return inputFile(archive.name, path);
}

/** The entries that `wanted` takes, each named `ARCHIVE/ENTRY`. An entry's name is never used as a path. */
export async function unzip(
  archive: InputFile,
  inflation: Inflation,
  wanted: (name: string) => boolean,
): Promise<InputFile[]> {
  const cutShort = new AerogmlError("read-failed", "the archive is cut short or damaged", { file: archive.name });
  if (!readPart(archive, Math.max(0, archive.size - LONGEST_TRAILER), LONGEST_TRAILER).includes(END_OF_DIRECTORY)) {
    throw cutShort;
  }
  const entries: { name: string; path: string; whole: boolean }[] = [];
  let [read, written] = [0, 0];
  let failure: unknown;
  const reader = new Unzip((file) => {
    const entry = { name: `${archive.name}/${file.name}`, path: scratchPath(), whole: false };
    const keep = !file.name.endsWith("/") && !file.name.startsWith("__MACOSX/") && wanted(entry.name);
    if (keep) entries.push(entry);
    file.ondata = (error, chunk, final): void => {
      failure ??= error ?? undefined;
      if (failure) return;
      written += chunk.length;
      entry.whole = final;
      try {
        if (keep) appendFileSync(entry.path, chunk);
      } catch (cause) {
        failure = cause;
      }
    };
    // An entry that is not started is held in memory.
    file.start();
  });
  reader.register(UnzipInflate);
  try {
    for await (const chunk of createReadStream(archive.path, { highWaterMark: ZIP_STEP }) as AsyncIterable<Buffer>) {
      reader.push(chunk, (read += chunk.length) === archive.size);
      if (failure) throw failure;
      checkInflation(archive, read, written, inflation);
    }
  } catch (error) {
    throw fileError("read-failed", archive.name, failure ?? error);
  }
  if (entries.some(({ whole }) => !whole)) throw cutShort;
  return entries.map(({ name, path }) => inputFile(name, path));
}
