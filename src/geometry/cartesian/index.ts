export { signedDegrees as normalizeAngle } from "../angles.js";
export { angleInSweep } from "../angles.js";
export * from "./construct.js";
export {
  arcContainsPoint,
  ellipseContainsPoint,
  orientedRectangleContainsPoint,
  polygonContainsPoint,
  rectangleContainsPoint,
  rectangleContainsRectangle,
  rectangleIntersection,
  rectanglesOverlap,
  segmentContainsPoint2D,
  segmentContainsPoint3D,
  segmentContainsSegment2D,
  segmentContainsSegment3D,
  type Borders,
} from "./contain.js";
export * from "./contours.js";
export type * from "./figures.js";
export * from "./intersect.js";
export * from "./measure.js";
