export { cutLine, cutLineFlat, cutPolygon, cutPolygonFlat } from "./antimeridian.js";
export { difference, intersection, union, type OverlayOptions } from "./booleans.js";
export type { Fault } from "./fault.js";
export { makeValid, makeValidFlat } from "./make-valid.js";
export type { MultiRings, Rings } from "./rings.js";
export { validationError, validationErrorFlat } from "./validity.js";
