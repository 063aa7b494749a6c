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

/**
 * As `decode` of the main entry, with the models of GML and WFS only. Shapes are the same in every CRS of EPSG, but only
 * the most common CRSs can be transformed.
 * @param input - The bytes or the text of a file.
 * @param options - How to read it.
 * @throws `AerogmlError` for input that is not well formed, or is past a limit.
 */
export function decode(input: Uint8Array | string, options?: DecodeOptions): DataDocument;
/**
 * The same for an `ArrayBuffer`, as `fetch` and `File` give.
 * @param input - The bytes of a file.
 * @param options - As for other input.
 * @throws As for other input.
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- the released signature stays as it is
export function decode(input: Uint8Array | ArrayBuffer | string, options?: DecodeOptions): DataDocument;
export function decode(input: Uint8Array | ArrayBuffer | string, options?: DecodeOptions): DataDocument {
  return decodeWith(gmlCatalog(), input, options);
}

/**
 * As `readFeatures` of the main entry, with the same models as `decode` here.
 * @param source - The bytes of a file, in chunks.
 * @param options - How to read it.
 * @throws `AerogmlError`, while reading, for input that is not well formed, or is past a limit.
 */
export function readFeatures(source: ByteStream, options?: ReadFeaturesOptions): FeatureReader {
  return readFeaturesWith(gmlCatalog(), source, options);
}

/**
 * As `registerCrs` of the main entry, and with the same reach.
 * @param name - As files spell it.
 * @param definition - The name of a known CRS, or a PROJ string.
 * @throws `crs-unknown` for a name that is not known, and `crs-bad-definition` for a PROJ string that is not read in full.
 */
export function registerCrs(name: string, definition: string | CrsDefinition): void {
  gmlCrsTable().register(name, definition);
}
