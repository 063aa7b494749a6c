export { signedDegrees as normalizeAngle } from "../angles.js";
export { angleInSweep } from "./angles.js";
export * from "./construct.js";
export {
  arcContainsPoint,
  ellipseContainsPoint,
  polygonContainsPoint,
  segmentContainsPoint2D,
  segmentContainsPoint3D,
  segmentContainsSegment2D,
  segmentContainsSegment3D,
} from "./contain.js";
export * from "./contours.js";
export type * from "./figures.js";
export * from "./intersect.js";
export * from "./measure.js";
export * from "./of-shapes.js";
export * from "./rectangles.js";
