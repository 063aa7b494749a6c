import { checkDecodeOptions, jsonToXml, type DecodeOptions } from "../codec/index.js";
import { loadProjections, type CrsTable } from "../crs/index.js";
import { indexSources, type DataSource, type FeatureStore, type OpenOptions } from "../dataset/index.js";
import {
  findInBlobs,
  isGeoJSON,
  kindOf,
  type FinderOptions,
  type Input,
  type InputFinder,
} from "../dataset/input/index.js";
import { AerogmlError, argumentError, DEFAULT_LIMITS, limitError, type Diagnostic } from "../diagnostics/index.js";
import { DataDocument, type ModelDefinition } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";
import { defaultCrsTable } from "./crs-tables.js";
import { SchemaFinder, type SchemaPlaces } from "./find-schemas.js";
import { fromGeoJSON } from "./geometry-in.js";
import { fromJSON } from "./read.js";

/** The options of `DataSet.open`, and schemas by their locations. */
export interface InputOptions extends Omit<OpenOptions, "schemas">, Omit<SchemaPlaces, "inputs"> {
  readonly schemas?: readonly (string | ModelDefinition)[];
  readonly geojson?: boolean;
  /** As `lazy`, if there is only one document. Of several, all that are unreadable must be named at once. */
  readonly lazyIfAlone?: boolean;
}

/** A larger JSON form is turned into XML, a member at a time, and read as that. */
const SMALL_JSON = 4e6;
/** Both bytes of its byte-order mark are at least this. */
const UTF16_MARK = 0xfe;
/** GeoJSON is read whole, which takes about this many times its bytes. */
const GEOJSON_GROWTH = 8;

const KINDS = {
  catalog: "string",
  geojson: "boolean",
  skipUnreadable: "boolean",
  signal: "object",
  onProgress: "function",
} as const;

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
  const { schemas: named, load, exists, catalog, geojson = true, lazyIfAlone, ...opening } = options;
  const { crs, axisOrder, crsTable, limits, onDiagnostic, signal } = options;
  const { maxBytes = DEFAULT_LIMITS.maxBytes, maxInflation = DEFAULT_LIMITS.maxInflation } = limits ?? {};
  const early: Diagnostic[] = [];
  const report = onDiagnostic ?? ((found: Diagnostic): unknown => early.push(found));
  const found = await find({ maxInflation, report, signal });
  const schemaFinder = new SchemaFinder({ inputs: found.schemas, load, exists, catalog }, report);
  const schemas = named?.length ? await schemaFinder.named(named) : undefined;

  async function sourceOf(input: Input): Promise<DataSource | DataDocument> {
    const { name: file, bytes } = input;
    if (kindOf(bytes) === "xml") return { ...input, schemas: schemas ?? (await schemaFinder.of(input)) };
    const decoding = { file, crs, axisOrder, crsTable, limits, onDiagnostic, schemas };
    if (geojson && isGeoJSON(bytes)) return readGeoJSON(input, maxBytes, decoding);
    if (bytes.size > SMALL_JSON && bytes.read(0, 1)[0] < UTF16_MARK) {
      const xml = jsonToXml(defaultCatalog(), bytes, decoding);
      return { name: file, schemas: xml.schemas, derived: true, bytes: await found.platform.store(file, xml.chunks) };
    }
    if (bytes.size > maxBytes) throw limitError("maxBytes", maxBytes, `a document of ${bytes.size} bytes`, { file });
    return fromJSON(bytes.read(0, bytes.size), decoding);
  }

  const sources: (DataSource | DataDocument | AerogmlError)[] = [];
  for (const input of found.documents) {
    signal?.throwIfAborted();
    sources.push(
      input instanceof AerogmlError ? input : await sourceOf(input).catch((error) => refusalOf(error, input)),
    );
  }
  const store = await indexSources(
    defaultCatalog(),
    sources,
    lazyIfAlone ? { ...opening, lazy: sources.length === 1 } : opening,
  );
  for (const diagnostic of early) store.report(diagnostic);
  return store;
}

export function openBlobs(blobs: readonly Blob[], options: OpenOptions): Promise<FeatureStore> {
  return openInputs((finding) => findInBlobs(blobs, finding), options);
}

async function readGeoJSON(
  { name: file, bytes }: Input,
  maxBytes: number,
  options: DecodeOptions,
): Promise<DataDocument> {
  if (bytes.size * GEOJSON_GROWTH > maxBytes)
    throw limitError("maxBytes", maxBytes, `GeoJSON of ${bytes.size} bytes, counted ${GEOJSON_GROWTH} times,`, {
      file,
    });
  const text = new TextDecoder().decode(bytes.read(0, bytes.size));
  if (options.crs || text.includes('"crs"')) await loadProjections();
  const read = fromGeoJSON(text, {
    file,
    crs: options.crs,
    crsTable: options.crsTable as CrsTable | undefined,
    onDiagnostic: options.onDiagnostic,
  });
  return read instanceof DataDocument ? read : (read.dataNode.document as DataDocument);
}

/** The error, if it is the input's own fault. */
function refusalOf(error: unknown, { name }: Input): AerogmlError {
  if (error instanceof AerogmlError && error.diagnostic.file === name) return error;
  throw error;
}
