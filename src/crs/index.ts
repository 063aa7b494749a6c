export { degreesFromArea, misfitIn, misfitOf } from "./area.js";
export { crs84, wgs84 } from "./built-in.js";
export { isNorthFirst, isSameCrs, type AxisOrder, type Crs, type CrsNotice, type NamedCrs } from "./crs.js";
export { CrsTable, unknownCrsError, type Registrations } from "./crs-table.js";
export { projParameters, type CrsDefinition } from "./proj-string.js";
export { awaitsProjections, loadProjections } from "./projection.js";
export { transformLine } from "./transform-line.js";
export { transformation } from "./transformation.js";
export { degreesPerUnit, metresPerUnit } from "./units.js";
