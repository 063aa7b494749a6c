import { describeValue } from "../../diagnostics/index.js";
import { checkNames, finite, invalid, listOf, positive } from "../arguments.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import type { Path } from "../path/path.js";
import { BaseSpline, SPLINE_OPTIONS, type Splice, type SplineValues } from "./base-spline.js";
import { offsetsFromFirst, splinePath } from "./spline-path.js";

/** A value of a B-spline's parameter at which two pieces meet. */
export interface Knot {
  readonly value: number;
  /** How often the value counts. Each time costs the curve one order of smoothness there. */
  readonly multiplicity: number;
}

/** Evenly spaced knots with which the curve starts and ends at its first and last points. */
function clampedKnots(pieces: number, degree: number, innerMultiplicity: number): Knot[] {
  return Array.from({ length: pieces + 1 }, (_, value) => ({
    value,
    multiplicity: value === 0 || value === pieces ? degree + 1 : innerMultiplicity,
  }));
}

/**
 * Each knot as often as it counts: `pointCount + degree + 1` values. The first and last play no part, and may be
 * left out.
 */
function knotVector(knots: readonly Knot[], pointCount: number, degree: number): number[] {
  knots.forEach(({ value, multiplicity }, i) => {
    finite(`knots[${i}].value`, value);
    if (i > 0 && value < knots[i - 1].value)
      throw invalid(`knots[${i}].value`, "must not be less than the one before", value);
    if (!Number.isInteger(multiplicity) || multiplicity < 1) {
      throw invalid(`knots[${i}].multiplicity`, "must be a whole number from 1", multiplicity);
    }
  });
  const full = pointCount + degree + 1;
  const count = knots.reduce((sum, { multiplicity }) => sum + multiplicity, 0);
  if (count !== full && count !== full - 2) {
    throw invalid("the count of knots", `must be ${full} for ${pointCount} points of degree ${degree}`, count);
  }
  const given = knots.flatMap(({ value, multiplicity }) => new Array<number>(multiplicity).fill(value));
  const vector = count === full ? given : [given[0], ...given, given[count - 1]];
  const [first, last] = [vector[degree], vector[pointCount]];
  if (first === last) throw invalid("knots", "must span more than one value");
  if (vector.some((value, i) => value > first && value < last && value === vector[i + degree])) {
    throw invalid("knots", `must not tear the curve: an inner knot may count at most ${degree} times`);
  }
  return vector;
}

/** The work for one point grows with the square of the degree. */
const MAX_DEGREE = 100;

/** What B-splines and Bezier curves both have. */
export interface WeightedValues extends SplineValues {
  /** One positive number for each point, which makes the curve rational. */
  readonly weights?: readonly number[];
}

/** Throws unless `degree` suits a curve of `pointCount` control points. */
function checkDegree(degree: number, pointCount: number): void {
  const most = Math.min(pointCount - 1, MAX_DEGREE);
  if (!Number.isInteger(degree) || degree < 1 || degree > most) {
    throw invalid("degree", `must be a whole number from 1 to ${most} for ${pointCount} points`, describeValue(degree));
  }
}

/** A checked copy of the weights. */
function ownWeights({ points, weights }: WeightedValues): readonly number[] | undefined {
  if (!weights) return undefined;
  if (listOf("weights", weights).length !== points.length)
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

  protected definition(): Definition {
    const knots = this.#knotVector().map((value) => ({ value, multiplicity: 1 }));
    return { points: this.points, degree: this.degree, knots, weights: this.weights };
  }

  protected override described(): Definition {
    return Object.fromEntries(Object.entries(this.values));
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

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a degree, knots or weights that do not fit the points; `option-unknown` for a misspelt
   * option.
   */
  constructor(options: BSplineValues & ShapeOptions) {
    super(options, checkNames(new.target.name, options, SPLINE_OPTIONS).reference);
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
    const given = values.knots === undefined || values.knots === null ? undefined : listOf("knots", values.knots);
    const knots = given?.map((knot) => Object.freeze({ value: knot?.value, multiplicity: knot?.multiplicity }));
    if (knots) knotVector(knots, points.length, degree);
    return { points, degree, knots: Object.freeze(knots), weights: ownWeights(values) };
  }

  protected override afterSplice(splice: Splice): Partial<BSplineValues> {
    return { knots: undefined, weights: this.weights && splice(this.weights, 1) };
  }
}

/** What defines a `Bezier`. */
export interface BezierValues extends WeightedValues {
  /** With it, k·degree + 1 points make k pieces. Without it there is one piece, whatever the count of points. */
  readonly degree?: number;
}

/** One Bezier curve or a string of them, rational if it has weights. */
export class Bezier extends WeightedSpline<BezierValues> {
  readonly kind = "bezier";

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a degree or weights that do not fit the points; `option-unknown` for a misspelt option.
   */
  constructor(options: BezierValues & ShapeOptions) {
    super(options, checkNames(new.target.name, options, SPLINE_OPTIONS).reference);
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
