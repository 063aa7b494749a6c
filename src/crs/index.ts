export { checkAxes } from "./area.js";
export { crs84 } from "./built-in.js";
export type { Crs, CrsNotice } from "./crs.js";
export type { CrsDefinition } from "./proj-string.js";
export { loadProjections, ProjectionsNotLoadedError, withProjections } from "./projection.js";
export { isNorthFirst, registerCrs, resolveCrs, unknownCrsError, type AxisOrder, type NamedCrs } from "./registry.js";
export { transformLine } from "./transform-line.js";
export { transformation, type Transformation } from "./transformation.js";
export { degreesPerUnit, metresPerUnit } from "./units.js";
