import { unitVector } from "../angles.js";
import { checkNames, finite } from "../arguments.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import { distance2D } from "../cartesian/measure.js";
import { edgePath } from "../path/edge.js";
import type { Path } from "../path/path.js";
import { point, type Point } from "../point.js";
import { BaseSpline, SPLINE_OPTIONS, type SplineValues } from "./base-spline.js";
import { offsetsFromFirst, splinePath } from "./spline-path.js";

/** What defines a `CubicSpline`. */
export interface CubicSplineValues extends SplineValues {
  /** The direction at the start, in degrees anticlockwise from east. Without it the curve starts with no curvature. */
  readonly startTangent?: number;
  /** The direction at the end. Without it the curve ends with no curvature. */
  readonly endTangent?: number;
}

/** The twice differentiable cubic through its points, with the chord length in x and y as its parameter. */
export class CubicSpline extends BaseSpline<CubicSplineValues> {
  readonly kind = "cubicSpline";

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for fewer than two points; `option-unknown` for a misspelt option.
   */
  constructor(options: CubicSplineValues & ShapeOptions) {
    super(options, checkNames(new.target.name, options, SPLINE_OPTIONS).reference);
  }

  /** The given direction at the start, if any. */
  get startTangent(): number | undefined {
    return this.values.startTangent;
  }

  set startTangent(startTangent: number | undefined) {
    this.set({ startTangent });
  }

  /** The given direction at the end, if any. */
  get endTangent(): number | undefined {
    return this.values.endTangent;
  }

  set endTangent(endTangent: number | undefined) {
    this.set({ endTangent });
  }

  clone(): CubicSpline {
    return new CubicSpline({ ...this.values, reference: this.reference });
  }

  protected checked({ points, startTangent, endTangent }: CubicSplineValues): CubicSplineValues {
    if (startTangent !== undefined) finite("startTangent", startTangent);
    if (endTangent !== undefined) finite("endTangent", endTangent);
    return { points, startTangent, endTangent };
  }

  protected definition(): Definition {
    return { ...this.values };
  }

  /** Each stretch between two points is a cubic Bezier curve. */
  protected buildPath(): Path {
    const { reference } = this;
    const points = this.points.filter(
      (p, i, all) => p.y !== all[i - 1]?.y || reference.deltaX(all[i - 1].x, p.x) !== 0,
    );
    const [first, last] = [points[0], points[points.length - 1]];
    if (points.length === 1) return edgePath(reference, first, first, "linear");
    const through = offsetsFromFirst(reference, points);
    const knots = [0];
    for (let i = 1; i < through.length; i++) knots.push(knots[i - 1] + distance2D(through[i - 1], through[i]));
    const steps = through.slice(1).map((p, i) => distance2D(through[i], p) || Number.MIN_VALUE);
    const [leaving, arriving] = [this.#direction(first, this.startTangent), this.#direction(last, this.endTangent)];
    const [slopesX, slopesY, slopesZ] = (["x", "y", "z"] as const).map((axis) =>
      cubicSlopes(
        through.map((p) => p[axis] ?? 0),
        steps,
        leaving?.[axis],
        arriving?.[axis],
      ),
    );
    const hasHeights = points.some(({ z }) => z !== undefined);
    const handle = (i: number, reach: number): Point => {
      const { x, y, z = 0 } = through[i];
      return point(x + reach * slopesX[i], y + reach * slopesY[i], hasHeights ? z + reach * slopesZ[i] : undefined);
    };
    return splinePath(reference, first, {
      degree: 3,
      knots: [0, ...knots.flatMap((value) => [value, value, value]), knots[steps.length]],
      offsets: [
        through[0],
        ...steps.flatMap((step, i) => [handle(i, step / 3), handle(i + 1, -step / 3), through[i + 1]]),
      ],
      given: points.flatMap((p) => [p, undefined, undefined]),
    });
  }

  /** The unit vector in coordinates that points along `angle` on the reference. */
  #direction(at: Point, angle: number | undefined): Point | undefined {
    if (angle === undefined) return undefined;
    const { x: east, y: north } = unitVector(angle);
    const [x, y] = [east * this.reference.scaleY(at.y), north * this.reference.scaleX(at.y)];
    const length = Math.hypot(x, y);
    return length === 0 ? { x: east, y: north } : { x: x / length, y: y / length };
  }
}

/**
 * The slopes at the knots of the cubic spline through `values` that is twice differentiable. `steps` are the
 * distances between the knots. An end with no given slope is natural: it has no curvature.
 */
function cubicSlopes(values: readonly number[], steps: readonly number[], first?: number, last?: number): number[] {
  const end = steps.length;
  const rise = (i: number): number => (values[i + 1] - values[i]) / steps[i];
  // Thomas's algorithm: after the forward pass, row i reads slope[i] + upper[i]·slope[i + 1] = slopes[i].
  const upper = [first === undefined ? 0.5 : 0];
  const slopes = [first ?? 1.5 * rise(0)];
  for (let i = 1; i < end; i++) {
    const pivot = 2 * (steps[i - 1] + steps[i]) - steps[i] * upper[i - 1];
    upper.push(steps[i - 1] / pivot);
    slopes.push((3 * (steps[i] * rise(i - 1) + steps[i - 1] * rise(i)) - steps[i] * slopes[i - 1]) / pivot);
  }
  slopes.push(last ?? (3 * rise(end - 1) - slopes[end - 1]) / (2 - upper[end - 1]));
  for (let i = end - 1; i >= 0; i--) slopes[i] -= upper[i] * slopes[i + 1];
  return slopes;
}
