export { BSpline, type BSplineValues } from "./b-spline.js";
export { Bezier, type BezierValues } from "./bezier.js";
export { Clothoid, type ClothoidValues } from "./clothoid.js";
export { CubicSpline, type CubicSplineValues } from "./cubic-spline.js";
export type { Knot } from "./knots.js";
export { OffsetCurve, type OffsetCurveOptions } from "./offset-curve.js";
