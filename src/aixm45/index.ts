export { Aixm45Converter } from "./convert/converter.js";
export { aixm45Format } from "./format.js";
export { updatedSnapshot } from "./updates.js";
