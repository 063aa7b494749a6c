export type { Containment } from "./volumes/column.js";
export { coveredArea } from "./volumes/area.js";
export { limitFaults } from "./volumes/limits.js";
export {
  compareLimits,
  formatLimit,
  heightOf,
  isGround,
  isRelative,
  METRES_PER_FOOT,
  parseAltitude,
  referenceOf,
  verticalLimit,
} from "./volumes/limits.js";
export type { Conditions, VerticalLimit, VerticalLimits } from "./volumes/limits.js";
export { Volume, type Layer, type VolumeOperation, type VolumeStep } from "./volumes/volume.js";
export { Airspace, type Discretizer, type OutlinePoint } from "./objects/airspace.js";
export { AirspaceVolume, type VolumeKind, type VolumeSource } from "./objects/airspace-volume.js";
export { AisPolygon, AreaMinimumAltitude, Ortca } from "./objects/polygon.js";
export { AirspaceSegment, type SegmentFields } from "./objects/segment.js";
export { compositeError, editError, throwProblem } from "./objects/source.js";
export type { AirspaceSource, LimitSide, TextField } from "./objects/source.js";
export { ais, type AirspaceFields, type AisPolygonFields } from "./objects/vocabulary.js";
export {
  isArc,
  isStraight,
  pairSegments,
  sameBorder,
  samePoint,
  sameSegment,
  segmentFault,
} from "./segments/definition.js";
export type { Border, SegmentDefinition, SegmentKind } from "./segments/definition.js";
export { curveOf, fullTurn, lineThrough, outlineFault, outlineOf, type MissListener } from "./segments/outline.js";
