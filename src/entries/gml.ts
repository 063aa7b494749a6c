import { decodeWith, type DecodeOptions } from "../codec/index.js";
import type { DataDocument } from "../model/index.js";
import { gmlCatalog } from "./gml-catalog.js";

export * from "./core.js";
export * from "./gml-vocabularies.js";

/** As `decode` of the main entry, with the models of GML and WFS only, and only the most common CRSs. */
export function decode(input: Uint8Array | string, options?: DecodeOptions): DataDocument {
  return decodeWith(gmlCatalog(), input, options);
}
export { registerCrs } from "../crs/index.js";
