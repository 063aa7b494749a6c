import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseJson } from "../codec/index.js";
import { AerogmlError, type Diagnostic } from "../diagnostics/index.js";
import { isBundled } from "../entries/bundled-schemas.js";
import { XSI, type ModelDefinition } from "../model/index.js";
import { readRoot } from "../xml/index.js";
import type { InputFlags } from "./flags.js";
import { inputFile, kindOf, readPart, readWhole, type InputFile } from "./input-file.js";
import type { DiagnosticLog } from "./log.js";

const MAX_SCHEMA_BYTES = 64e6;
/** The root's start tag is looked for this far. */
const HEAD_BYTES = 1 << 16;

/** What one run has compiled, since the files of a folder share their schema. */
const compiledByRun = new WeakMap<DiagnosticLog, Map<string, Promise<ModelDefinition[]>>>();

/** The scratch copies of the XSDs that came in archives, by the paths that they would have if those were folders. */
const archived = new Map<string, string>();

export function keepArchivedSchema({ name, path }: InputFile): void {
  archived.set(resolve(name), path);
}

/** Reads a regular file, by its path or its `file:` URL. Any other URL has no content. */
export function loadSchemaFile(location: string): Uint8Array | undefined {
  try {
    const path = location.startsWith("file:") ? fileURLToPath(location) : location;
    // Opening a UNC path would reach across the network.
    if (/^([a-z][a-z0-9+.-]+:|[/\\]{2})/i.test(path)) return undefined;
    const real = existsSync(path) ? path : (archived.get(resolve(path)) ?? path);
    const stats = statSync(real);
    return stats.isFile() && stats.size <= MAX_SCHEMA_BYTES ? readFileSync(real) : undefined;
  } catch {
    return undefined;
  }
}

/** The application schemas for a file: those that `--schema` names; or else those that the file names or has beside it. */
export async function schemasFor(file: InputFile, flags: InputFlags, log: DiagnosticLog): Promise<ModelDefinition[]> {
  const named = flags.schema ?? [];
  const locations = named.length > 0 ? named : await discover(file, flags);
  if (locations.length === 0) return [];
  const compiled = compiledByRun.get(log) ?? new Map<string, Promise<ModelDefinition[]>>();
  const key = locations.map((location) => resolve(location)).join("\n");
  const models = compiled.get(key) ?? (named.length > 0 ? load : loadUnasked)(locations, flags, log);
  compiledByRun.set(log, compiled.set(key, models));
  return models;
}

async function load(
  locations: readonly string[],
  { catalog }: InputFlags,
  log: DiagnosticLog,
): Promise<ModelDefinition[]> {
  const { checkModel, compileSchemas } = await import("../entries/xsd.js");
  const models: ModelDefinition[] = [];
  const xsds: string[] = [];
  for (const location of locations) {
    const file = loadSchemaFile(location) && existsSync(location) ? inputFile(location, location) : undefined;
    if (!file || kindOf(file) !== "json") xsds.push(location);
    else models.push(await checkModel(parseJson(readWhole(file, MAX_SCHEMA_BYTES), location), location));
  }
  if (xsds.length === 0) return models;
  const { model, diagnostics } = compileSchemas(xsds, { load: loadSchemaFile, catalogs: catalog ? [catalog] : [] });
  for (const diagnostic of diagnostics) log.add(asWarning(diagnostic));
  return [...models, model];
}

/** A schema that nobody asked for must not keep the data from opening, nor displace a bundled one. */
async function loadUnasked(
  locations: readonly string[],
  flags: InputFlags,
  log: DiagnosticLog,
): Promise<ModelDefinition[]> {
  try {
    const models = await load(locations, flags, log);
    return models.map((model) => ({
      ...model,
      schemas: model.schemas.filter(({ namespace }) => !isBundled(namespace)),
    }));
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    log.add({
      ...asWarning(error.diagnostic),
      message: `${error.diagnostic.message}; the data is read without this schema`,
    });
    return [];
  }
}

function asWarning(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: "warning" };
}

/** The XSDs of unbundled namespaces that `xsi:schemaLocation` finds on this machine; else the one of the file's name. */
async function discover(file: InputFile, { catalog }: InputFlags): Promise<string[]> {
  const root = readRoot(readPart(file, 0, HEAD_BYTES));
  if (!root) return [];
  if (root.name.namespace === "" && /^(AIXM|OFMX)-/.test(root.name.local)) return [];
  const hint = (local: string): string =>
    root.attributes.find(({ name }) => name.namespace === XSI && name.local === local)?.value.trim() ?? "";
  const words = hint("schemaLocation").split(/\s+/);
  const paired = words.filter((_, index) => index % 2 === 1 && !isBundled(words[index - 1]));
  const references = [...paired, hint("noNamespaceSchemaLocation")].filter(Boolean);
  const found = references.length > 0 ? await existing(references, file, catalog) : [];
  const beside = file.name.replace(/(\.(xml|gml|aixm))?(\.gz)?$/i, ".xsd");
  return found.length > 0 ? found : loadSchemaFile(beside) ? [beside] : [];
}

async function existing(
  references: readonly string[],
  file: InputFile,
  catalog: string | undefined,
): Promise<string[]> {
  const { Catalog, resolveLocation } = await import("../xsd/index.js");
  const mapping = new Catalog(catalog ? [catalog] : [], loadSchemaFile);
  const locations = references.map((reference) => resolveLocation(reference, file.name));
  return [...new Set(locations.map((location) => mapping.lookUp(location) ?? location))].filter(loadSchemaFile);
}
