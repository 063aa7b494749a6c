export { decodeWith, type DecodeOptions } from "./decode.js";
export { encode, encodeToBytes, type EncodeOptions } from "./encode.js";
export { fromJsonWith, parseJson, toJSON, type JsonDocument } from "./json/index.js";
export * from "./stream/index.js";
export { FeaturePolicy } from "./framing.js";
export { Skeleton } from "./skeleton.js";
