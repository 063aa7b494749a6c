export { decodeWith, sourceOf } from "./decode.js";
export { encode, encodeToBytes, type EncodeOptions } from "./encode.js";
export { fromJsonWith, jsonToXml, parseJson, toJSON, xmlToJson, type JsonDocument } from "./json/index.js";
export * from "./stream/index.js";
export { MemberFile, scanMembers, type ReadPlaceOptions } from "./member-file.js";
export { mayGiveCrs, memberOf, MemberReader, type Part, type Place } from "./members.js";
export { checkDecodeOptions, type DecodeOptions } from "./options.js";
