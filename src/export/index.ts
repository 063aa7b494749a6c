export { convertWith, documentWriter, formatOfFile, jsonText, OUTPUT_FORMATS, reported, WRITERS } from "./convert.js";
export type { ConvertOptions, OutputFormat, Writer } from "./convert.js";
export type { GeoJSONCollection, GeoJSONFeature, GeoJSONGeometry } from "./geojson.js";
export { BatchConverter, collectionObject, featureObjects } from "./geojson-writer.js";
export type { Batch, BatchJob, BatchRunner, Range } from "./geojson-writer.js";
export { ExportInput, type ExportItem, type ExportSetup, type ExportSource } from "./input.js";
export { checkExportOptions, type ExportOptions } from "./options.js";
export { summaryOf, type DataSummary } from "./summary.js";
export { drawSVG } from "./svg.js";
