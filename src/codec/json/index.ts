export type { JsonDocument } from "./form.js";
export { fromJsonWith } from "./from-json.js";
export { parseJson } from "./parse.js";
export { toJSON } from "./to-json.js";
export { jsonToXml } from "./json-to-xml.js";
export { xmlToJson } from "./xml-to-json.js";
