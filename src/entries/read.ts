import { decodeWith, fromJsonWith, type DecodeOptions, type JsonDocument } from "../codec/index.js";
import { readFeaturesWith, type ByteStream, type FeatureReader, type ReadFeaturesOptions } from "../codec/index.js";
import type { DataDocument } from "../model/index.js";
import { defaultCatalog } from "./catalog.js";

export { toJSON, type JsonDocument } from "../codec/index.js";

/**
 * Opens GML, AIXM or OFMX as data objects. What is only odd is read, and told in the document's `diagnostics`.
 * @param input The bytes of a file, in any encoding, or its text. They are copied.
 * @param options The file's name, its schemas, the limits, and how to read its geometry.
 * @throws `AerogmlError` where the XML itself is unreadable (`not-xml`, `xml-malformed`, `xml-cut-short`), past a limit
 * (`limit-exceeded`) or a service's error report (`service-error`); `argument-invalid` or `option-unknown` for a wrong call.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { decode } from "aerogml";
 *
 * const document = decode(readFileSync("samples/airspaces.xml"), { file: "airspaces.xml" });
 * console.log(document.features.map((feature) => feature.elementName));
 * ```
 */
export function decode(input: Uint8Array | string, options?: DecodeOptions): DataDocument;
/**
 * The same for an `ArrayBuffer`, as `fetch` and `File` give.
 * @param input The bytes of a file.
 * @param options As for other input.
 * @throws As for other input.
 */
// eslint-disable-next-line @typescript-eslint/unified-signatures -- the released signature stays as it is
export function decode(input: Uint8Array | ArrayBuffer | string, options?: DecodeOptions): DataDocument;
export function decode(input: Uint8Array | ArrayBuffer | string, options?: DecodeOptions): DataDocument {
  return decodeWith(defaultCatalog(), input, options);
}

/**
 * Reads the features of a document of any size, one at a time, in flat memory.
 * @param source A web or Node stream of bytes, any other iterable of them, or all the bytes at once.
 * @param options As for `decode`, and which types to read.
 * @throws `argument-invalid` or `option-unknown` at the call. If the input breaks, the reader yields every whole feature
 * before the break, and then throws as `decode` does.
 * @example
 * ```ts
 * import { createReadStream } from "node:fs";
 * import { readFeatures } from "aerogml";
 *
 * for await (const feature of readFeatures(createReadStream("samples/airspaces.xml"), { types: ["Airspace"] })) {
 *   console.log(feature.dataNode.id);
 * }
 * ```
 */
export function readFeatures(source: ByteStream, options?: ReadFeaturesOptions): FeatureReader {
  return readFeaturesWith(defaultCatalog(), source, options);
}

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
