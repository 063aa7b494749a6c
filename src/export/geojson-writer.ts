import type { DataSet } from "../dataset/index.js";
import { Pacer } from "../dataset/index.js";
import { AerogmlError, type Diagnostic } from "../diagnostics/index.js";
import type { ConvertOptions } from "./convert.js";
import { exportedFeatures, FeatureConverter, type ExportedFeature } from "./feature-converter.js";
import { geoJSONGeometry, type GeoJSONCollection, type GeoJSONFeature } from "./geojson.js";
import { ExportInput, type ExportSetup, type Exportable } from "./input.js";
import { inertJson, JsonWriter } from "./json-writer.js";
import { RemarkLog, type Remark } from "./remarks.js";

export { inertJson };

/** The places of the input from a start up to an end. */
export type Range = readonly [start: number, end: number];

/** What a range comes to. It is plain data, and the same whichever thread made it. */
export interface Batch {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** In the order in which they arose. */
  readonly reports: readonly (Diagnostic | Remark)[];
  /** What stopped it. */
  readonly refusal?: Diagnostic;
}

export interface BatchJob {
  /** Plain data. */
  readonly options: ConvertOptions;
  readonly ranges: readonly Range[];
  readonly signal: AbortSignal | undefined;
}

/** A data set that can share out a conversion. */
export interface BatchRunner {
  /** The batch of each range, in order. `here` converts one on the calling thread. */
  runBatches(job: BatchJob, here: (range: Range) => Promise<Batch>): AsyncIterable<Batch>;
}

const BATCH_BYTES = 1 << 18;
const BATCH_FEATURES = 256;

export async function* featureObjects(input: ExportInput, remarks?: RemarkLog): AsyncGenerator<GeoJSONFeature> {
  for await (const feature of exportedFeatures(input, remarks)) yield featureObject(feature);
}

export async function collectionObject(input: ExportInput): Promise<GeoJSONCollection> {
  const remarks = new RemarkLog(input);
  const features: GeoJSONFeature[] = [];
  for await (const feature of featureObjects(input, remarks)) features.push(feature);
  return { type: "FeatureCollection", ...crsMember(remarks), features };
}

export function featureObject({ state, geometry, properties }: ExportedFeature): GeoJSONFeature {
  const { id } = state.feature;
  const members = { properties: properties(), geometry: geometry ? geoJSONGeometry(geometry) : null };
  return id === undefined ? { type: "Feature", ...members } : { type: "Feature", id, ...members };
}

function crsMember({ crsName: name }: RemarkLog): Pick<GeoJSONCollection, "crs"> {
  return name === undefined ? {} : { crs: { type: "name", properties: { name } } };
}

/** GeoJSON as one collection, as a feature on each line, or as the text sequence of RFC 8142. */
export async function* writeGeoJSON(
  setup: ExportSetup,
  source: Exportable,
  options: ConvertOptions,
): AsyncGenerator<Uint8Array | string> {
  const converter = new BatchConverter(setup, source, options);
  const { input } = converter;
  const remarks = new RemarkLog(input, input.report);
  const pacer = new Pacer("converting", input.size, options);
  const isCollection = options.to === "geojson";
  let [done, isFirst] = [0, true];
  const ranges = rangesOf(input);
  for await (const { bytes, reports, refusal } of batchesOf(source, converter, ranges)) {
    for (const each of reports) {
      if ("kind" in each) remarks.add(each);
      else input.report(each);
    }
    if (refusal) throw new AerogmlError(refusal.code, refusal.message, refusal);
    if (done === 0 && isCollection) yield '{"type":"FeatureCollection","features":[';
    // In a collection each feature has a comma before it, but for the first.
    if (bytes.length > 0) yield isCollection && isFirst ? bytes.subarray(1) : bytes;
    isFirst &&= bytes.length === 0;
    if (pacer.due(ranges[done++][1])) await pacer.pause();
  }
  remarks.finish();
  const { crs } = crsMember(remarks);
  if (isCollection) yield `\n]${crs ? `,"crs":${inertJson(JSON.stringify(crs))}` : ""}}\n`;
  options.onProgress?.({ phase: "converting", done: input.size, total: input.size });
}

async function* batchesOf(source: Exportable, converter: BatchConverter, ranges: Range[]): AsyncGenerator<Batch> {
  const { signal } = converter.options;
  const options = { ...converter.options, signal: undefined, onProgress: undefined, onDiagnostic: undefined };
  const here = (range: Range): Promise<Batch> => converter.convert(range);
  const runner = source as DataSet & Partial<BatchRunner>;
  // A table of CRSs cannot be posted to a thread.
  if (runner.runBatches && !options.crsTable) yield* runner.runBatches({ options, ranges, signal }, here);
  else for (const range of ranges) yield await here(range);
}

/** At least one, though it be empty. */
function rangesOf({ size, items, data }: ExportInput): Range[] {
  const offsetOf = (place: number): number => (items ? 0 : data.store.offsetOf(place));
  const ranges: Range[] = [];
  let [start, first] = [0, size > 0 ? offsetOf(0) : 0];
  for (let end = 1; end < size; end++) {
    const offset = offsetOf(end);
    if (end - start < BATCH_FEATURES && offset - first < BATCH_BYTES) continue;
    ranges.push([start, end]);
    [start, first] = [end, offset];
  }
  return [...ranges, [start, size]];
}

/** Writes ranges of features as GeoJSON, straight into bytes. Each thread of a conversion has one. */
export class BatchConverter {
  readonly input: ExportInput;

  readonly #json = new JsonWriter();
  readonly #reports: (Diagnostic | Remark)[] = [];
  readonly #converter: FeatureConverter;
  #ready: Promise<void> | undefined;

  constructor(
    setup: ExportSetup,
    source: Exportable,
    readonly options: ConvertOptions,
  ) {
    const take = (each: Diagnostic | Remark): void => void this.#reports.push(each);
    this.input = new ExportInput(setup, source, options, take);
    this.#converter = new FeatureConverter(this.input, take);
  }

  /** Ranges must come in rising order. */
  async convert([start, end]: Range): Promise<Batch> {
    let refusal: Diagnostic | undefined;
    try {
      await (this.#ready ??= this.input.ready());
      if (start === 0) this.input.checkTypes();
      for (let place = start; place < end; place++) {
        for (const feature of this.#converter.featuresAt(place)) this.#write(feature);
      }
    } catch (error) {
      if (!(error instanceof AerogmlError)) throw error;
      refusal = error.diagnostic;
    }
    return { bytes: this.#json.take(), reports: this.#reports.splice(0), refusal };
  }

  #write({ state, geometry, writeProperties }: ExportedFeature): void {
    const json = this.#json;
    const { to } = this.options;
    const { id } = state.feature;
    json.ascii(to === "geojson" ? ",\n" : to === "geojsons" ? "\x1e" : "");
    json.open();
    json.member("type", "Feature");
    if (id !== undefined) json.member("id", id);
    json.key("properties");
    writeProperties(json);
    json.key("geometry");
    if (geometry) {
      json.open();
      json.geometry(geometry);
      json.close();
    } else json.value(null);
    json.close();
    if (to !== "geojson") json.ascii("\n");
  }
}
