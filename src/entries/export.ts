/* eslint-disable @typescript-eslint/unified-signatures -- The released signatures stay as they are. */
import { checkExportOptions, collectionObject, convertWith, drawSVG } from "../export/index.js";
import { csvTables as csvTablesWith, ExportInput, featureObjects, summaryOf } from "../export/index.js";
import type { ConvertOptions, DataSummary, ExportOptions, Exportable } from "../export/index.js";
import type { CsvTable, ExportSource, GeoJSONCollection, GeoJSONFeature } from "../export/index.js";
import { exportSetup } from "./export-setup.js";
import { allWriters } from "./writers.js";

export { DEFAULT_LIMITS, DiagnosticLog, printable, type DiagnosticGroup } from "../diagnostics/index.js";
export { formatOfFile, jsonText, OUTPUT_FORMATS, type ExportItem, type OutputFormat } from "../export/index.js";
export type { GeoJSONGeometry } from "../export/index.js";
export type {
  ConvertOptions,
  CsvTable,
  ExportSource,
  DataSummary,
  ExportOptions,
  Exportable,
  GeoJSONCollection,
  GeoJSONFeature,
};

/**
 * Writes data in another format, piece by piece. GeoJSON streams in flat memory.
 * @param source A data set, documents, or single features, objects and shapes.
 * @param options The format as `to`, and what the flags of `aerogml convert` stand for.
 * @throws `argument-invalid` or `option-unknown` at once, for options that are wrong or do not fit the format. While it
 * writes: `limit-exceeded`, `crs-unknown` for a `targetCrs`, `files-differ`, and the reason of `signal`.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { convert, decode } from "aerogml";
 *
 * const document = decode(readFileSync("samples/airspaces.xml"));
 * for await (const bytes of convert(document, { to: "geojsonseq", types: ["Airspace"] })) process.stdout.write(bytes);
 * ```
 */
export function convert(source: Exportable, options: ConvertOptions): AsyncGenerator<Uint8Array> {
  return convertWith(exportSetup(), allWriters(), source, options);
}

/**
 * What the data holds, as `aerogml info --json` prints it: formats, features by type, CRSs, bounds and diagnostics.
 * @param source A data set or documents.
 * @param options Which features count, and how their geometry is read.
 * @throws `argument-invalid` or `option-unknown` for wrong options, and `limit-exceeded`.
 */
export async function summarize(source: Exportable, options: ExportOptions = {}): Promise<DataSummary> {
  return summaryOf(exportSetup(), source, checkExportOptions("summarize", options));
}

/**
 * The features as GeoJSON, each converted when it is asked for.
 * @param source A data set, documents, or single features, objects and shapes.
 * @param options Which features, at what time, and in which CRS.
 * @throws `argument-invalid` or `option-unknown` for wrong options, and `limit-exceeded`.
 */
export function geoJSONFeatures(source: ExportSource, options?: ExportOptions): AsyncGenerator<GeoJSONFeature>;
/** The same for single features, objects and shapes. */
export function geoJSONFeatures(source: Exportable, options?: ExportOptions): AsyncGenerator<GeoJSONFeature>;
export function geoJSONFeatures(source: Exportable, options: ExportOptions = {}): AsyncGenerator<GeoJSONFeature> {
  return featureObjects(inputOf("geoJSONFeatures", source, options));
}

/**
 * All features as one collection of RFC 7946. A feature whose geometry fails has `null`, and a warning says why.
 * @param source A data set, documents, or single features, objects and shapes.
 * @param options Which features, at what time, and in which CRS.
 * @throws `argument-invalid` or `option-unknown` for wrong options, and `limit-exceeded`.
 */
export function toGeoJSON(source: ExportSource, options?: ExportOptions): Promise<GeoJSONCollection>;
/** The same for single features, objects and shapes. */
export function toGeoJSON(source: Exportable, options?: ExportOptions): Promise<GeoJSONCollection>;
export async function toGeoJSON(source: Exportable, options: ExportOptions = {}): Promise<GeoJSONCollection> {
  return collectionObject(inputOf("toGeoJSON", source, options));
}

/**
 * All features as one SVG picture, with a legend.
 * @param source A data set, documents, or single features, objects and shapes.
 * @param options Which features, at what time, and in which CRS.
 * @throws `argument-invalid` or `option-unknown` for wrong options, and `limit-exceeded`.
 */
export function toSVG(source: ExportSource, options?: ExportOptions): Promise<string>;
/** The same for single features, objects and shapes. */
export function toSVG(source: Exportable, options?: ExportOptions): Promise<string>;
export async function toSVG(source: Exportable, options: ExportOptions = {}): Promise<string> {
  return drawSVG(inputOf("toSVG", source, options));
}

/**
 * The data as CSV, with a table for each feature type. `convert` gives the one table of data that has one type.
 * @param source A data set, documents, or single features and objects.
 * @param options Which features and columns, at what time, and in which CRS.
 * @throws `argument-invalid` or `option-unknown` for wrong options, and `limit-exceeded`.
 * @example
 * ```ts
 * import { csvTables } from "aerogml";
 * import { openDataSet, writeFile } from "aerogml/node";
 *
 * const data = await openDataSet("samples/airspaces.xml");
 * for (const { featureType, text } of await csvTables(data)) await writeFile(`${featureType}.csv`, text);
 * data.close();
 * ```
 */
export async function csvTables(source: Exportable, options: ExportOptions = {}): Promise<CsvTable[]> {
  return csvTablesWith(exportSetup(), source, checkExportOptions("csvTables", options));
}

function inputOf(call: string, source: Exportable, options: ExportOptions): ExportInput {
  return new ExportInput(exportSetup(), source, checkExportOptions(call, options));
}
