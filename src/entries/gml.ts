/**
 * Reads, edits and writes GML and WFS, without AIXM's models and the EPSG table.
 * @module aerogml/gml
 */
import { decodeWith, type DecodeOptions } from "../codec/index.js";
import { readFeaturesWith, type ByteStream, type FeatureReader, type ReadFeaturesOptions } from "../codec/index.js";
import type { CrsDefinition } from "../crs/index.js";
import type { DataDocument } from "../model/index.js";
import { gmlCatalog, gmlCrsTable } from "./gml-catalog.js";

export * from "./core.js";
export * from "./gml-geometry.js";
export * from "./gml-vocabularies.js";

/** As `decode` of the main entry, with the models of GML and WFS only, and only the most common CRSs. */
export function decode(input: Uint8Array | string, options?: DecodeOptions): DataDocument {
  return decodeWith(gmlCatalog(), input, options);
}

/** As `readFeatures` of the main entry, with the same models as `decode` here. */
export function readFeatures(source: ByteStream, options?: ReadFeaturesOptions): FeatureReader {
  return readFeaturesWith(gmlCatalog(), source, options);
}

/** As `registerCrs` of the main entry, and with the same reach. */
export function registerCrs(name: string, definition: string | CrsDefinition): void {
  gmlCrsTable().register(name, definition);
}
