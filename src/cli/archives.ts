import { appendFileSync, createReadStream, writeFileSync } from "node:fs";
import { createGunzip, createInflateRaw, type Gunzip, type InflateRaw } from "node:zlib";
import { AerogmlError, limitError } from "../diagnostics/index.js";
import { inputFile, type InputFile } from "./input-file.js";
import { keepArchivedSchema } from "./schemas.js";
import { fileError } from "./system-error.js";
import { scratchPath } from "./temporary.js";
import { dataOffset, zipEntries, type ZipEntry } from "./zip-directory.js";

/** Below this size any ratio is harmless. */
const FREE_BYTES = 1 << 20;
const STEPS = { chunkSize: 1 << 20 };
const [STORED, DEFLATED] = [0, 8];

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** How many times an archive may inflate, and how many times the archives around it have already. */
export interface Inflation {
  readonly limit: number;
  readonly outer: number;
}

export async function gunzip(archive: InputFile, inflation: Inflation): Promise<InputFile> {
  return new Unpacker(archive, inflation).extract(archive.name, 0, archive.size, createGunzip(STEPS));
}

/**
 * The entries that `wanted` takes, each named `ARCHIVE/ENTRY`, and checked against its checksum. XSDs are kept for the
 * files that name them. An entry's name is never used as a path.
 */
export async function unzip(
  archive: InputFile,
  inflation: Inflation,
  wanted: (name: string) => boolean,
): Promise<InputFile[]> {
  const unpacker = new Unpacker(archive, inflation);
  const files: InputFile[] = [];
  try {
    for (const entry of zipEntries(archive)) {
      if (entry.name.endsWith("/") || entry.name.startsWith("__MACOSX/")) continue;
      const name = `${archive.name}/${entry.name}`;
      if (/\.xsd$/i.test(name)) keepArchivedSchema(await unpacker.entry(name, entry));
      else if (wanted(name)) files.push(await unpacker.entry(name, entry));
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new AerogmlError("read-failed", "the archive is cut short or damaged", { file: archive.name });
  }
  return files;
}

/** Copies parts of one archive into scratch files, and stops a bomb after megabytes. */
class Unpacker {
  #read = 0;
  #written = 0;

  constructor(
    private readonly archive: InputFile,
    private readonly inflation: Inflation,
  ) {}

  async entry(name: string, entry: ZipEntry): Promise<InputFile> {
    const refusal = (message: string): AerogmlError => new AerogmlError("read-failed", message, { file: name });
    if (entry.encrypted) throw refusal("it has a password; unpack the archive first");
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw refusal(`it is packed by method ${entry.method}, not by Deflate; unpack the archive first`);
    const inflater = entry.method === DEFLATED ? createInflateRaw(STEPS) : undefined;
    let crc = -1;
    const file = await this.extract(name, dataOffset(this.archive, entry), entry.packedSize, inflater, (chunk) => {
      crc = updatedCrc(crc, chunk);
    });
    if (~crc >>> 0 !== entry.checksum) throw refusal("its checksum is wrong, so the archive is damaged");
    return file;
  }

  async extract(
    name: string,
    start: number,
    length: number,
    inflater: Gunzip | InflateRaw | undefined,
    see?: (chunk: Buffer) => void,
  ): Promise<InputFile> {
    const path = scratchPath();
    const save = (write: typeof appendFileSync, bytes: Uint8Array | string): void => {
      try {
        write(path, bytes);
      } catch (error) {
        throw fileError("write-failed", `the temporary copy of ${name}`, error);
      }
    };
    save(writeFileSync, "");
    if (length === 0) return inputFile(name, path);
    const source = createReadStream(this.archive.path, { start, end: start + length - 1 });
    source.on("error", (error) => inflater?.destroy(error));
    try {
      for await (const chunk of (inflater ? source.pipe(inflater) : source) as AsyncIterable<Buffer>) {
        this.#count(chunk.length, inflater?.bytesWritten ?? source.bytesRead);
        see?.(chunk);
        save(appendFileSync, chunk);
      }
    } catch (error) {
      throw fileError("read-failed", name, error);
    } finally {
      source.destroy();
    }
    this.#read += length;
    return inputFile(name, path);
  }

  /** Entries may overlap, so no more counts as read than the archive has. */
  #count(written: number, readOfPart: number): void {
    const { limit, outer } = this.inflation;
    const read = Math.min(this.#read + readOfPart, this.archive.size);
    if ((this.#written += written) > FREE_BYTES && this.#written * outer > read * limit)
      throw limitError("maxInflation", limit, "the archive's inflation", { file: this.archive.name });
  }
}

function updatedCrc(before: number, bytes: Uint8Array): number {
  let crc = before;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return crc;
}
