import { fromJsonWith, type DecodeOptions, type JsonDocument } from "../codec/index.js";
import type { DataDocument } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";

export { toJSON, type JsonDocument } from "../codec/index.js";

/**
 * Opens the JSON form, given as data, text or bytes. It throws an `AerogmlError` with the path of anything that stands
 * for no XML.
 */
export function fromJSON(input: JsonDocument | string | Uint8Array, options?: DecodeOptions): DataDocument {
  return fromJsonWith(defaultCatalog(), input, options);
}
