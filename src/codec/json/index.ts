export type { JsonDocument } from "./form.js";
export { fromJsonWith, parseJson } from "./from-json.js";
export { toJSON } from "./to-json.js";
