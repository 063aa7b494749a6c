import { fromJsonWith, type DecodeOptions, type JsonDocument } from "../codec/index.js";
import type { DataDocument } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";

export { toJSON, type JsonDocument } from "../codec/index.js";

/**
 * Opens the JSON form.
 * @param input The form as data, as text, or as bytes in UTF-8 or UTF-16.
 * @param options As for `decode`.
 * @throws `json-malformed` with a line and column; `json-invalid` with the path of what stands for no XML; `json-foreign`
 * for other JSON; `json-schema-missing`; `limit-exceeded`; `argument-invalid` or `option-unknown` for a wrong call.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode, encode, fromJSON, toJSON } from "aerogml";
 *
 * const text = JSON.stringify(toJSON(decode(readFileSync("samples/roads.gml"))));
 * console.log(encode(fromJSON(text)));
 * ```
 */
export function fromJSON(input: JsonDocument | string | Uint8Array, options?: DecodeOptions): DataDocument {
  return fromJsonWith(defaultCatalog(), input, options);
}
