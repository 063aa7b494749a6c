export { assembleRing, cutBorder, type RingPart } from "./borders.js";
export { GeometryEvaluator } from "./evaluator.js";
export { GeometryFault, membersOf } from "./geometry.js";
export type { Geometry, GeometryCollection, GeometryContext, SingleGeometry } from "./geometry.js";
export { isGeometryNode } from "./kinds.js";
export { registerGml } from "./register.js";
export { toCrs } from "./reproject.js";
