import { invalid } from "../arguments.js";
import type { ShapeOptions } from "../base-shape.js";
import type { Splice } from "./base-spline.js";
import { clampedKnots, type Knot } from "./knots.js";
import { checkDegree, ownWeights, WeightedSpline, type WeightedValues } from "./weighted-spline.js";

/** What defines a `Bezier`. */
export interface BezierValues extends WeightedValues {
  /** With it, k·degree + 1 points make k pieces. Without it there is one piece, whatever the count of points. */
  readonly degree?: number;
}

/** One Bezier curve or a string of them, rational if it has weights. */
export class Bezier extends WeightedSpline<BezierValues> {
  readonly kind = "bezier";

  constructor(options: BezierValues & ShapeOptions) {
    super(options, options.reference);
  }

  /** The degree of each piece. */
  get degree(): number {
    return this.values.degree ?? this.pointCount - 1;
  }

  set degree(degree: number | undefined) {
    this.set({ degree });
  }

  /** The knots of the B-spline that is the same curve. */
  get knots(): readonly Knot[] {
    return clampedKnots((this.pointCount - 1) / this.degree, this.degree, this.degree);
  }

  clone(): Bezier {
    return new Bezier({ ...this.values, reference: this.reference });
  }

  protected checked(values: BezierValues): BezierValues {
    const { points, degree = points.length - 1 } = values;
    checkDegree(degree, points.length);
    if ((points.length - 1) % degree !== 0) {
      throw invalid("the count of points", `must be one more than a multiple of the degree ${degree}`, points.length);
    }
    return { points, degree: values.degree, weights: ownWeights(values) };
  }

  protected override afterSplice(splice: Splice): Partial<BezierValues> {
    return { weights: this.weights && splice(this.weights, 1) };
  }
}
