import { invalid, positive } from "../arguments.js";
import type { Defining } from "../base-shape.js";
import type { Path } from "../path/path.js";
import { BaseSpline, type SplineValues } from "./base-spline.js";
import { knotVector, type Knot } from "./knots.js";
import { offsetsFromFirst, splinePath } from "./spline-path.js";

/** The work for one point grows with the square of the degree. */
const MAX_DEGREE = 100;

/** What B-splines and Bezier curves both have. */
export interface WeightedValues extends SplineValues {
  /** One positive number for each point, which makes the curve rational. */
  readonly weights?: readonly number[];
}

/** Throws unless `degree` suits a curve of `pointCount` control points. */
export function checkDegree(degree: number, pointCount: number): void {
  const most = Math.min(pointCount - 1, MAX_DEGREE);
  if (!Number.isInteger(degree) || degree < 1 || degree > most) {
    throw invalid("degree", `must be a whole number from 1 to ${most} for ${pointCount} points`, String(degree));
  }
}

/** A checked copy of the weights. */
export function ownWeights({ points, weights }: WeightedValues): readonly number[] | undefined {
  if (!weights) return undefined;
  if (weights.length !== points.length)
    throw invalid("the count of weights", `must be ${points.length}`, weights.length);
  return Object.freeze(Array.from(weights, (weight, i) => positive(`weights[${i}]`, weight)));
}

/** A curve that its control points pull on, each by its weight. */
export abstract class WeightedSpline<Values extends WeightedValues> extends BaseSpline<Values> {
  abstract get degree(): number;
  abstract get knots(): readonly Knot[];

  /** The weight of each point; undefined if all pull alike. A point that is added has the weight 1. */
  get weights(): readonly number[] | undefined {
    return this.values.weights;
  }

  set weights(weights: readonly number[] | undefined) {
    this.set({ ...this.values, weights });
  }

  protected definition(): Defining[] {
    return [this.points, this.degree, this.#knotVector(), this.weights];
  }

  protected buildPath(): Path {
    const { reference, points, degree, weights } = this;
    const offsets = offsetsFromFirst(reference, points);
    return splinePath(reference, points[0], { degree, knots: this.#knotVector(), offsets, weights, given: points });
  }

  #knotVector(): number[] {
    return knotVector(this.knots, this.pointCount, this.degree);
  }
}
