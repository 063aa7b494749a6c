import type { ShapeOptions } from "../base-shape.js";
import type { Splice } from "./base-spline.js";
import { clampedKnots, knotVector, type Knot } from "./knots.js";
import { checkDegree, ownWeights, WeightedSpline, type WeightedValues } from "./weighted-spline.js";

/** What defines a `BSpline`. */
export interface BSplineValues extends WeightedValues {
  /** From 1 to 100, and less than the count of points. */
  readonly degree: number;
  /**
   * Their multiplicities sum to points + degree + 1, or to two less where the idle first and last are left out.
   * By default they are evenly spaced, and the curve starts and ends at its first and last points.
   */
  readonly knots?: readonly Knot[];
}

/** A B-spline, rational if it has weights. Adding or removing a point sets its knots back to the default. */
export class BSpline extends WeightedSpline<BSplineValues> {
  readonly kind = "bSpline";

  constructor(options: BSplineValues & ShapeOptions) {
    super(options, options.reference);
  }

  /** The degree of each piece. */
  get degree(): number {
    return this.values.degree;
  }

  set degree(degree: number) {
    this.set({ degree });
  }

  /** The knots, given or by default. */
  get knots(): readonly Knot[] {
    return this.values.knots ?? clampedKnots(this.pointCount - this.degree, this.degree, 1);
  }

  set knots(knots: readonly Knot[] | undefined) {
    this.set({ knots });
  }

  clone(): BSpline {
    return new BSpline({ ...this.values, reference: this.reference });
  }

  protected checked(values: BSplineValues): BSplineValues {
    const { points, degree } = values;
    checkDegree(degree, points.length);
    const knots = values.knots?.map(({ value, multiplicity }) => Object.freeze({ value, multiplicity }));
    if (knots) knotVector(knots, points.length, degree);
    return { points, degree, knots: Object.freeze(knots), weights: ownWeights(values) };
  }

  protected override afterSplice(splice: Splice): Partial<BSplineValues> {
    return { knots: undefined, weights: this.weights && splice(this.weights, 1) };
  }
}
