export type { Containment } from "./volumes/column.js";
export { compareLimits, formatLimit, heightOf, isGround, parseAltitude, verticalLimit } from "./volumes/limits.js";
export type { Comparison, Conditions, VerticalLimit, VerticalLimits } from "./volumes/limits.js";
export { Volume, type Layer, type VolumeEvaluation, type VolumeOperation, type VolumeStep } from "./volumes/volume.js";
