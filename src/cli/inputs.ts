import { createReadStream, createWriteStream, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { AerogmlError, diagnostic, type Reporter } from "../diagnostics/index.js";
import { inputFile, kindOf, readPart, reading, type InputFile } from "./input-file.js";
import { fileError } from "./system-error.js";
import { scratchPath } from "./temporary.js";

const DATA_NAME = /\.(xml|gml|aixm|ofmx|json|gz|zip)$/i;
const SCHEMA_NAME = /\.xsd$/i;
const MAX_NESTED_ARCHIVES = 4;

/** Turns the FILE arguments (`-`, files, folders and archives) into documents, in a fixed order. */
export async function findInputs(
  names: readonly string[],
  maxInflation: number,
  report: Reporter,
): Promise<InputFile[]> {
  const finder = new InputFinder(maxInflation, report);
  const inputs: InputFile[] = [];
  for (const name of names) {
    const found = await finder.named(name);
    if (found.length === 0) throw new AerogmlError("read-failed", "it holds no GML, AIXM or OFMX file", { file: name });
    for (const file of found) inputs.push(file);
  }
  return inputs;
}

class InputFinder {
  readonly #folders = new Set<string>();

  constructor(
    readonly maxInflation: number,
    readonly report: Reporter,
  ) {}

  async named(name: string): Promise<InputFile[]> {
    if (name === "-") return this.#unpack(await spool("<stdin>", process.stdin));
    const stats = reading(name, () => statSync(name));
    if (stats.isDirectory()) return this.#folder(name);
    return this.#unpack(stats.isFile() ? inputFile(name, name) : await spool(name, createReadStream(name)));
  }

  async #folder(folder: string): Promise<InputFile[]> {
    const real = realpathSync(folder);
    if (this.#folders.has(real)) return [];
    this.#folders.add(real);
    const found: InputFile[][] = [];
    for (const entry of reading(folder, () => readdirSync(folder)).sort()) {
      const path = join(folder, entry);
      if (entry.startsWith(".")) continue;
      if (reading(path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory())
        found.push(await this.#folder(path));
      else if (this.#wanted(path)) found.push(this.#withoutForeignJson(await this.named(path)));
    }
    this.#folders.delete(real);
    return found.flat();
  }

  async #unpack(file: InputFile, outer = 1, depth = 0): Promise<InputFile[]> {
    const kind = kindOf(file);
    if (kind !== "gzip" && kind !== "zip") return [file];
    if (depth === MAX_NESTED_ARCHIVES)
      throw new AerogmlError("read-failed", "archives nest too deep", { file: file.name });
    const { gunzip, unzip } = await import("./archives.js");
    const inflation = { limit: this.maxInflation, outer };
    const entries =
      kind === "gzip"
        ? [await gunzip(file, inflation)]
        : this.#withoutForeignJson(await unzip(file, inflation, (name) => this.#wanted(name)));
    const ratio = (outer * entries.reduce((sum, { size }) => sum + size, 0)) / file.size;
    const found: InputFile[][] = [];
    for (const entry of entries) found.push(await this.#unpack(entry, Math.max(ratio, 1), depth + 1));
    return found.flat();
  }

  #wanted(name: string): boolean {
    if (DATA_NAME.test(name)) return true;
    if (!SCHEMA_NAME.test(name)) this.#skip(name, "its name does not end like a data file's");
    return false;
  }

  /** A folder often holds the GeoJSON that was made from it. */
  #withoutForeignJson(files: InputFile[]): InputFile[] {
    return files.filter((file) => {
      const foreign = /\.json$/i.test(file.name) && !readPart(file, 0, 4096).includes("aerogml");
      if (foreign) this.#skip(file.name, "it is not aerogml's JSON form");
      return !foreign;
    });
  }

  #skip(file: string, reason: string): void {
    this.report(diagnostic("info", "file-skipped", `skipped: ${reason}`, { file }));
  }
}

async function spool(name: string, stream: NodeJS.ReadableStream): Promise<InputFile> {
  try {
    const path = scratchPath();
    const { pipeline } = await import("node:stream/promises");
    await pipeline(stream, createWriteStream(path));
    return inputFile(name, path);
  } catch (error) {
    throw fileError("read-failed", name, error);
  }
}
