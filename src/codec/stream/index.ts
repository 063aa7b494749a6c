export type { ByteSource } from "../../xml/index.js";
export type { ByteStream } from "./chunks.js";
export { readFeaturesWith, type FeatureReader, type ReadFeaturesOptions } from "./read-features.js";
export { writeFeatures, type WriteFeaturesOptions } from "./write-features.js";
