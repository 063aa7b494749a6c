export { decodeWith, type DecodeOptions } from "./decode.js";
export { encode, encodeToBytes, type EncodeOptions } from "./encode.js";
