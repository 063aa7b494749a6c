import { decodeWith, type DecodeOptions } from "../codec/index.js";
import type { DataDocument } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";

/**
 * Opens GML, AIXM or OFMX as data objects. It throws an `AerogmlError` only where the XML itself is unreadable, past
 * a limit, or a service's error report. All else is in the document's `diagnostics`.
 */
export function decode(input: Uint8Array | string, options?: DecodeOptions): DataDocument {
  return decodeWith(defaultCatalog(), input, options);
}
