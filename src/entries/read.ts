import { decodeWith, type DecodeOptions } from "../codec/index.js";
import { readFeaturesWith, type ByteStream, type FeatureReader, type ReadFeaturesOptions } from "../codec/index.js";
import type { DataDocument } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";

/**
 * Opens GML, AIXM or OFMX as data objects. It throws an `AerogmlError` only where the XML itself is unreadable, past
 * a limit, or a service's error report. All else is in the document's `diagnostics`.
 */
export function decode(input: Uint8Array | string, options?: DecodeOptions): DataDocument {
  return decodeWith(defaultCatalog(), input, options);
}

/**
 * Reads the features of a document of any size, one at a time, in flat memory. If the input breaks, it yields every
 * whole feature before the break, and then throws an `AerogmlError`.
 */
export function readFeatures(source: ByteStream, options?: ReadFeaturesOptions): FeatureReader {
  return readFeaturesWith(defaultCatalog(), source, options);
}
