export { cutLine, cutPolygon } from "./antimeridian.js";
export { difference, intersection, union, type OverlayOptions } from "./booleans.js";
export type { Fault } from "./fault.js";
export { repair } from "./repair.js";
export type { MultiRings, Rings } from "./rings.js";
export { findFault } from "./validity.js";
