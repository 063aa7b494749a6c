import { parseJson } from "../codec/index.js";
import { bufferSource } from "../dataset/index.js";
import { kindOf, type Input } from "../dataset/input/index.js";
import { AerogmlError, type Reporter } from "../diagnostics/index.js";
import { XSI, type ModelDefinition } from "../model/index.js";
import { readRoot } from "../xml/index.js";
import { normalizeLocation, resolveLocation, type SchemaLoader } from "../xsd/compile/locations.js";
import { isBundled } from "./bundled-schemas.js";

/** Where the application schemas of a data set may be. */
export interface SchemaPlaces {
  /** The XSDs that came with the data, in archives or as blobs. */
  readonly inputs: readonly Input[];
  /** Reads the disk, if there is one. */
  readonly load?: SchemaLoader;
  /** Whether the disk has something there, even if `load` cannot read it. */
  readonly exists?: (location: string) => boolean;
  /** The location of an XML catalog. */
  readonly catalog?: string;
}

export const MAX_SCHEMA_BYTES = 64e6;
/** The root's start tag is looked for this far. */
const HEAD_BYTES = 1 << 16;

/** Finds and compiles application schemas, each once. The compiler is loaded only if there is one. */
export class SchemaFinder {
  readonly #inputs: ReadonlyMap<string, Input>;
  readonly #catalogs: string[];
  readonly #compiled = new Map<string, Promise<ModelDefinition[]>>();
  #mapping?: { lookUp(location: string): string | undefined };

  constructor(
    private readonly places: SchemaPlaces,
    private readonly report: Reporter,
  ) {
    this.#inputs = new Map(places.inputs.map((input) => [normalizeLocation(input.name), input]));
    this.#catalogs = places.catalog ? [places.catalog] : [];
  }

  /** The models of XSDs and of compiled models' files. It throws if one cannot be read. */
  async named(schemas: readonly (string | ModelDefinition)[]): Promise<ModelDefinition[]> {
    const models = schemas.filter((schema) => typeof schema !== "string");
    if (models.length === schemas.length) return models;
    const { checkModel, compileSchemas } = await import("./xsd.js");
    const xsds: string[] = [];
    for (const location of schemas.filter((schema) => typeof schema === "string")) {
      const content = this.#load(location);
      if (!(content instanceof Uint8Array) || kindOf(bufferSource(content)) !== "json") xsds.push(location);
      else models.push(await checkModel(parseJson(content, location), location));
    }
    if (xsds.length === 0) return models;
    const { model, diagnostics } = compileSchemas(xsds, { load: this.#load, catalogs: this.#catalogs });
    for (const diagnostic of diagnostics) this.report({ ...diagnostic, severity: "warning" });
    return [...models, model];
  }

  /** Those that a document names, or has beside it. */
  async of(document: Input): Promise<ModelDefinition[]> {
    const locations = await this.#locationsOf(document);
    const key = locations.map(normalizeLocation).join("\n");
    const models = this.#compiled.get(key) ?? this.#unasked(locations);
    this.#compiled.set(key, models);
    return models;
  }

  readonly #load: SchemaLoader = (location) => {
    const { bytes } = this.#inputs.get(normalizeLocation(location)) ?? {};
    const given = bytes && bytes.size <= MAX_SCHEMA_BYTES ? bytes : undefined;
    return this.places.load?.(location) ?? given?.read(0, given.size).slice();
  };

  /** A schema that nobody asked for must not keep the data from opening, nor displace a bundled one. */
  async #unasked(locations: readonly string[]): Promise<ModelDefinition[]> {
    try {
      const models = await this.named(locations);
      return models.map((model) => ({
        ...model,
        schemas: model.schemas.filter(({ namespace }) => !isBundled(namespace)),
      }));
    } catch (error) {
      if (!(error instanceof AerogmlError)) throw error;
      const { diagnostic } = error;
      this.report({
        ...diagnostic,
        severity: "warning",
        message: `${diagnostic.message}; the data is read without this schema`,
      });
      return [];
    }
  }

  /** The XSDs of unbundled namespaces that `xsi:schemaLocation` finds; else the one of the file's name. */
  async #locationsOf({ name: file, bytes }: Input): Promise<string[]> {
    const root = readRoot(bytes.read(0, HEAD_BYTES));
    if (!root || (root.name.namespace === "" && /^(AIXM|OFMX)-/.test(root.name.local))) return [];
    const hint = (local: string): string =>
      root.attributes.find(({ name }) => name.namespace === XSI && name.local === local)?.value.trim() ?? "";
    const words = hint("schemaLocation").split(/\s+/);
    const paired = words.filter((_, index) => index % 2 === 1 && !isBundled(words[index - 1]));
    const locations = [...paired, hint("noNamespaceSchemaLocation")]
      .filter(Boolean)
      .map((reference) => resolveLocation(reference, file));
    if (locations.length > 0 && this.#catalogs.length > 0)
      this.#mapping ??= new (await import("../xsd/index.js")).Catalog(this.#catalogs, this.#load);
    const mapped = new Set(locations.map((location) => this.#mapping?.lookUp(location) ?? location));
    const found = [...mapped].filter(this.#exists);
    return found.length > 0 ? found : [file.replace(/(\.(xml|gml|aixm))?(\.gz)?$/i, ".xsd")].filter(this.#exists);
  }

  /** One that is there but unreadable counts, so that it is reported. */
  readonly #exists = (location: string): boolean =>
    this.#inputs.has(normalizeLocation(location)) || (this.places.exists?.(location) ?? false);
}
