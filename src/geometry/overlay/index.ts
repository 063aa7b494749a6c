export { cutLine, cutPolygon } from "./antimeridian.js";
export { difference, intersection, union, type OverlayOptions } from "./booleans.js";
export type { Fault } from "./fault.js";
export { makeValid } from "./make-valid.js";
export type { MultiRings, Rings } from "./rings.js";
export { validationError } from "./validity.js";
