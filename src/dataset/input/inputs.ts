import { AerogmlError, diagnostic, limitError, type Reporter } from "../../diagnostics/index.js";
import type { ByteSource } from "../../xml/index.js";
import { ZipArchive } from "./zip.js";

/** A file, a `Blob`, or an entry of an archive. */
export interface Input {
  /** What diagnostics call it. An entry's name is `ARCHIVE/ENTRY`, and is never used as a path. */
  readonly name: string;
  readonly bytes: ByteSource;
}

/** What unpacking needs of Node or of a browser. */
export interface Platform {
  /**
   * Gives each chunk with the number of packed bytes that have been used so far. Throws whatever `packed` throws, and any
   * other error for damaged data.
   */
  gunzip(packed: Iterable<Uint8Array>): AsyncIterable<readonly [chunk: Uint8Array, used: number]>;
  /** Keeps bytes for as long as the data set is open. */
  store(name: string, chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<ByteSource>;
}

/** How inputs are found. */
export interface FinderOptions {
  readonly maxInflation: number;
  readonly report: Reporter;
  readonly signal?: AbortSignal;
}

const DATA_NAME = /\.(xml|gml|aixm|ofmx|json|gz|zip)$/i;
const SCHEMA_NAME = /\.xsd$/i;
/** Where macOS keeps a file's resource fork, on a disk or in an archive that has no place for it. */
const APPLE_DOUBLE = /(^|[/\\])(\._[^/\\]*$|__MACOSX([/\\]|$))/;
const MAX_NESTED_ARCHIVES = 4;
/** Below this size any inflation is harmless. */
const FREE_BYTES = 1 << 20;
const CHUNK_BYTES = 1 << 16;

/** What an input is by its first bytes, whatever its name. The XML reader says what is wrong with anything else. */
export function kindOf(bytes: ByteSource): "gzip" | "zip" | "json" | "xml" {
  const head = headOf(bytes, 512);
  if (head.startsWith("\x1f\x8b")) return "gzip";
  if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06")) return "zip";
  // eslint-disable-next-line no-control-regex -- A sequence of GeoJSON begins with a record separator.
  return /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\x1e]*\{/.test(head.replaceAll("\0", "")) ? "json" : "xml";
}

/** The first bytes, one character each. */
function headOf(bytes: ByteSource, length: number): string {
  return String.fromCharCode.apply(undefined, bytes.read(0, length) as unknown as number[]);
}

/** Of an input whose kind is JSON. */
export function isGeoJSON(bytes: ByteSource): boolean {
  const head = headOf(bytes, 4096);
  const marks =
    /"type"\s*:\s*"(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon))"|"(features|coordinates)"\s*:\s*\[/;
  return marks.test(head) && !/"format"\s*:\s*"aerogml"|"root"\s*:\s*\{/.test(head);
}

export function isAppleDouble(name: string): boolean {
  return APPLE_DOUBLE.test(name);
}

export function isSchemaName(name: string): boolean {
  return SCHEMA_NAME.test(name);
}

/** Gathers the documents of a data set from files, folders and archives, in a fixed order. */
export class InputFinder {
  /** With an error in the place of each one that cannot be read. */
  readonly documents: (Input | AerogmlError)[] = [];
  /** The XSDs that came with them. */
  readonly schemas: Input[] = [];

  constructor(
    readonly platform: Platform,
    private readonly options: FinderOptions,
  ) {}

  /** Runs `find` on what the user named, which must give at least one document. */
  async named(name: string, find: () => Promise<void>): Promise<void> {
    const before = this.documents.length;
    await this.attempt(find);
    if (this.documents.length === before)
      this.documents.push(new AerogmlError("read-failed", "it holds no GML, AIXM or OFMX file", { file: name }));
  }

  /** Notes a refusal, and goes on. A failed write is not the input's fault, and ends the search. */
  async attempt(find: () => Promise<void>, fatal?: (error: AerogmlError) => boolean): Promise<void> {
    this.options.signal?.throwIfAborted();
    try {
      await find();
    } catch (error) {
      if (!(error instanceof AerogmlError) || error.code === "write-failed" || fatal?.(error)) throw error;
      this.documents.push(error);
    }
  }

  /** Whether to open a file that a folder or an archive lists. It reports one that is left out. */
  wants(name: string): boolean {
    if (isAppleDouble(name) || isSchemaName(name)) return false;
    if (!DATA_NAME.test(name)) this.skip(name, "its name does not end like a data file's");
    return DATA_NAME.test(name);
  }

  /** Hidden files and folders are left out, and only one that is named like data is worth a word. */
  skipHidden(name: string): void {
    if (DATA_NAME.test(name)) this.skip(name, "it is hidden");
  }

  skip(file: string, reason: string): void {
    this.options.report(diagnostic("info", "file-skipped", `skipped: ${reason}`, { file }));
  }

  /** Adds a document, or those in an archive. It is `listed` if the user did not name it. */
  async add(input: Input, listed = false, outerInflation = 1, depth = 0): Promise<void> {
    const kind = kindOf(input.bytes);
    if (kind === "gzip" || kind === "zip") return this.#unpack(input, listed, outerInflation, depth);
    // A folder often holds the GeoJSON that was made from it.
    const foreign =
      listed && /\.(geo)?json(\.gz)?$/i.test(input.name) && !headOf(input.bytes, 4096).includes("aerogml");
    if (foreign) this.skip(input.name, "it is not aerogml's JSON form");
    else this.documents.push(input);
  }

  async #unpack({ name, bytes }: Input, listed: boolean, outerInflation: number, depth: number): Promise<void> {
    if (depth === MAX_NESTED_ARCHIVES) throw new AerogmlError("read-failed", "archives nest too deep", { file: name });
    const inflation = new Inflation(name, bytes.size, outerInflation, this.options);
    const extract = async (file: string, packed: Iterable<Uint8Array>): Promise<Input> => ({
      name: file,
      bytes: await this.platform.store(file, inflation.run(file, packed, this.platform)),
    });
    if (kindOf(bytes) === "gzip") {
      const content = await extract(name, chunksOf(bytes));
      return this.add(content, listed, inflation.total, depth + 1);
    }
    const zip = new ZipArchive(name, bytes);
    for (const entry of zip.entries()) {
      const file = `${name}/${entry.name}`;
      if (entry.name.endsWith("/") || isAppleDouble(entry.name) || !(isSchemaName(file) || this.wants(file))) continue;
      const read = async (): Promise<void> => {
        const content = await extract(file, zip.asGzip(entry));
        if (isSchemaName(file)) this.schemas.push(content);
        else await this.add(content, true, inflation.total, depth + 1);
      };
      await this.attempt(read, ({ code }) => code === "limit-exceeded");
    }
  }
}

/** Counts what one archive inflates to, and stops a bomb after megabytes. */
class Inflation {
  #read = 0;
  #written = 0;

  constructor(
    private readonly archive: string,
    private readonly size: number,
    private readonly outer: number,
    private readonly options: FinderOptions,
  ) {}

  /** With that of the archives around it. Entries may overlap, so no more counts as read than the archive has. */
  get total(): number {
    return Math.max(1, (this.outer * this.#written) / Math.min(this.#read, this.size));
  }

  async *run(file: string, packed: Iterable<Uint8Array>, platform: Platform): AsyncGenerator<Uint8Array> {
    const { maxInflation, signal } = this.options;
    const before = this.#read;
    try {
      for await (const [chunk, used] of platform.gunzip(packed)) {
        signal?.throwIfAborted();
        this.#read = before + used;
        if ((this.#written += chunk.length) > FREE_BYTES && this.total > maxInflation)
          throw limitError("maxInflation", maxInflation, "the archive's inflation", { file: this.archive });
        yield chunk;
      }
    } catch (error) {
      if (error instanceof AerogmlError || signal?.aborted) throw error;
      const cause = error instanceof Error && error.message ? ` (${error.message})` : "";
      throw new AerogmlError("read-failed", `its checksum is wrong, or it is cut short or damaged${cause}`, { file });
    }
  }
}

function* chunksOf(bytes: ByteSource): Generator<Uint8Array> {
  for (let offset = 0; offset < bytes.size; offset += CHUNK_BYTES)
    yield new Uint8Array(bytes.read(offset, CHUNK_BYTES));
}
