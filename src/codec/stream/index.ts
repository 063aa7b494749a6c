export type { ByteSource } from "../../xml/index.js";
export type { ByteStream } from "./chunks.js";
export { indexDocument, type DocumentIndex, type IndexOptions } from "./index-document.js";
export type { IndexedInput } from "./indexed-file.js";
export { IndexedReader, type IndexedReaderOptions } from "./indexed-reader.js";
export { readFeaturesWith, type FeatureReader, type ReadFeaturesOptions } from "./read-features.js";
export { writeFeatures, type WriteFeaturesOptions } from "./write-features.js";
