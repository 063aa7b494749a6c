import { checkDecodeOptions } from "../codec/index.js";
import { indexSources, type DataSource, type FeatureStore, type OpenOptions } from "../dataset/index.js";
import { findInBlobs, kindOf, type FinderOptions, type Input, type InputFinder } from "../dataset/input/index.js";
import { AerogmlError, argumentError, DEFAULT_LIMITS, limitError, type Diagnostic } from "../diagnostics/index.js";
import type { DataDocument, ModelDefinition } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";
import { defaultCrsTable } from "./crs-tables.js";
import { SchemaFinder, type SchemaPlaces } from "./find-schemas.js";
import { fromJSON } from "./json.js";

/** The options of `DataSet.open`, and schemas by their locations. */
export interface InputOptions extends Omit<OpenOptions, "schemas">, Omit<SchemaPlaces, "inputs"> {
  readonly schemas?: readonly (string | ModelDefinition)[];
}

const KINDS = { catalog: "string", skipUnreadable: "boolean", signal: "object", onProgress: "function" } as const;

/** The options without those that are null. */
export function checkOpenOptions<Options extends InputOptions>(call: string, given: Options | undefined): Options {
  const options = checkDecodeOptions(call, given as OpenOptions, KINDS) as Options;
  const { crs, crsTable } = options;
  if (crs && !crsTable && !defaultCrsTable().resolve(crs).crs)
    throw argumentError(call, "crs", "a known CRS, such as EPSG:25832", crs);
  return options;
}

/** Finds the documents and their schemas, and passes once over each. */
export async function openInputs(
  find: (options: FinderOptions) => Promise<InputFinder>,
  options: InputOptions,
): Promise<FeatureStore> {
  const { schemas: named, load, catalog, ...opening } = options;
  const { crs, axisOrder, crsTable, limits, onDiagnostic, signal } = options;
  const { maxBytes = DEFAULT_LIMITS.maxBytes, maxInflation = DEFAULT_LIMITS.maxInflation } = limits ?? {};
  const early: Diagnostic[] = [];
  const report = onDiagnostic ?? ((found: Diagnostic): unknown => early.push(found));
  const found = await find({ maxInflation, report, signal });
  const schemaFinder = new SchemaFinder({ inputs: found.schemas, load, catalog }, report);
  const schemas = named?.length ? await schemaFinder.named(named) : undefined;

  async function sourceOf(input: Input): Promise<DataSource | DataDocument> {
    const { name: file, bytes } = input;
    if (kindOf(bytes) === "xml") return { ...input, schemas: schemas ?? (await schemaFinder.of(input)) };
    if (bytes.size > maxBytes) throw limitError("maxBytes", maxBytes, `a document of ${bytes.size} bytes`, { file });
    return fromJSON(bytes.read(0, bytes.size), { file, crs, axisOrder, crsTable, limits, onDiagnostic, schemas });
  }

  const sources: (DataSource | DataDocument | AerogmlError)[] = [];
  for (const input of found.documents) {
    signal?.throwIfAborted();
    sources.push(
      input instanceof AerogmlError ? input : await sourceOf(input).catch((error) => refusalOf(error, input)),
    );
  }
  const store = await indexSources(defaultCatalog(), sources, opening);
  for (const diagnostic of early) store.report(diagnostic);
  return store;
}

export function openBlobs(blobs: readonly Blob[], options: OpenOptions): Promise<FeatureStore> {
  return openInputs((finding) => findInBlobs(blobs, finding), options);
}

/** The error, if it is the input's own fault. */
function refusalOf(error: unknown, { name }: Input): AerogmlError {
  if (error instanceof AerogmlError && error.diagnostic.file === name) return error;
  throw error;
}
