export { point, type Point } from "./point.js";
export { Ellipsoid, WGS84, type EllipsoidOptions } from "./reference/ellipsoid.js";
export { PLANE } from "./reference/plane.js";
export type { Arrival, Course, Reference, Separation } from "./reference/reference.js";
export * from "./shape.js";
export type { PlainShape, ShapeKind } from "./kinds.js";
export * from "./overlay/index.js";
export * from "./splines/index.js";
