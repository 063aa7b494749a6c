export * from "./construct.js";
export {
  angleInSweep,
  arcContainsPoint,
  collinear,
  ellipseContainsPoint,
  orientation,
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
export type { ArcFigure, EllipseFigure, RectangleFigure } from "./figures.js";
export * from "./intersect.js";
export * from "./measure.js";
