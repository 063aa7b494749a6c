import { checkNames, checkPoint, finite, invalid, ownPoint, shifted } from "../arguments.js";
import { BaseCurve } from "../base-curve.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import { parametricPath } from "../path/chain.js";
import { mix } from "../path/numerics.js";
import type { Path } from "../path/path.js";
import { localSample, type Sample } from "../path/sample.js";
import { point, type Point } from "../point.js";
import { PLANE, type Reference } from "../reference/reference.js";
import type { Interpolation } from "../shape.js";

/** Every question costs time in proportion to the turns. */
const MAX_TURNS = 1000;
const OPTIONS = ["reference", "origin", "scaleFactor", "startParameter", "endParameter", "xAxis", "yAxis"];

/** What defines a `Clothoid`. */
export interface ClothoidValues {
  /** The inflection point, where the parameter is 0. */
  readonly origin: Point;
  /** At the parameter s the direction has turned by scaleFactor·s²/2 radians, from `xAxis` towards `yAxis`. */
  readonly scaleFactor: number;
  readonly startParameter: number;
  readonly endParameter: number;
  /** The velocity at the origin: x east, y north and z up, in the reference's lengths. Default (1, 0). */
  readonly xAxis?: Point;
  /** Default `xAxis` turned to the left. The two axes are an affine map, so they may stretch and shear. */
  readonly yAxis?: Point;
}

function own(values: ClothoidValues, reference: Reference): ClothoidValues & { readonly xAxis: Point } {
  const scaleFactor = finite("scaleFactor", values.scaleFactor);
  const startParameter = finite("startParameter", values.startParameter);
  const endParameter = finite("endParameter", values.endParameter);
  const checked = {
    origin: ownPoint("origin", values.origin, reference),
    scaleFactor,
    startParameter,
    endParameter,
    xAxis: ownAxis("xAxis", values.xAxis ?? { x: 1, y: 0 }),
    yAxis: values.yAxis && ownAxis("yAxis", values.yAxis),
  };
  if (!(turnBound(checked) <= 4 * Math.PI * MAX_TURNS)) {
    throw invalid("scaleFactor", `must not make the curve turn more than ${MAX_TURNS} times`, scaleFactor);
  }
  return checked;
}

function ownAxis(name: string, axis: Point): Point {
  checkPoint(name, axis, PLANE);
  if (axis.x === 0 && axis.y === 0 && !axis.z) throw invalid(name, "must have a length");
  return ownPoint(name, axis, PLANE);
}

/** The radians that the curve would turn if it had its greatest curvature all along. */
function turnBound({ scaleFactor, startParameter, endParameter }: ClothoidValues): number {
  const furthest = Math.max(Math.abs(startParameter), Math.abs(endParameter));
  return Math.abs(scaleFactor * furthest * (endParameter - startParameter));
}

/**
 * A spiral whose curvature grows in proportion to its length. On an ellipsoid it is drawn in metres round its
 * origin.
 */
export class Clothoid extends BaseCurve {
  readonly kind = "clothoid";
  #values: ClothoidValues & { readonly xAxis: Point };

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for an axis of no length, or more than 1,000 turns; `option-unknown` for a misspelt option.
   */
  constructor(options: ClothoidValues & ShapeOptions) {
    super(checkNames("Clothoid", options, OPTIONS).reference);
    this.#values = own(options, this.reference);
  }

  get interpolation(): Interpolation {
    return "clothoid";
  }

  /** The inflection point. */
  get origin(): Point {
    return this.#values.origin;
  }

  set origin(origin: Point) {
    this.set({ origin });
  }

  /** The curvature gained for each unit of the parameter. */
  get scaleFactor(): number {
    return this.#values.scaleFactor;
  }

  set scaleFactor(scaleFactor: number) {
    this.set({ scaleFactor });
  }

  /** Where the curve starts: the signed length from the origin, if the axes have the length 1. */
  get startParameter(): number {
    return this.#values.startParameter;
  }

  set startParameter(startParameter: number) {
    this.set({ startParameter });
  }

  /** Where the curve ends. */
  get endParameter(): number {
    return this.#values.endParameter;
  }

  set endParameter(endParameter: number) {
    this.set({ endParameter });
  }

  /** The velocity at the origin. */
  get xAxis(): Point {
    return this.#values.xAxis;
  }

  set xAxis(xAxis: Point) {
    this.set({ xAxis });
  }

  /** The side towards which a positive `scaleFactor` turns the curve. */
  get yAxis(): Point {
    return this.#values.yAxis ?? { x: 0 - this.xAxis.y, y: this.xAxis.x };
  }

  set yAxis(yAxis: Point | undefined) {
    this.set({ yAxis });
  }

  /** The origin. */
  override get focus(): Point {
    return this.origin;
  }

  /** Changes several defining values at once. */
  set(changes: Partial<ClothoidValues>): void {
    this.#values = own({ ...this.#values, ...checkNames("set", changes, OPTIONS) }, this.reference);
    this.edited();
  }

  clone(): Clothoid {
    return new Clothoid({ ...this.#values, reference: this.reference });
  }

  protected override cutOut(t0: number, t1: number): Clothoid {
    const [startParameter, endParameter] = [t0, t1].map((t) => mix(this.startParameter, this.endParameter, t));
    return new Clothoid({ ...this.#values, startParameter, endParameter, reference: this.reference });
  }

  protected definition(): Definition {
    return { ...this.#values, yAxis: this.yAxis };
  }

  protected override shift(dx: number, dy: number, dz: number | undefined): void {
    this.origin = shifted(this.origin, dx, dy, dz, this.reference);
  }

  protected buildPath(): Path {
    const { reference, origin, scaleFactor, startParameter, endParameter, xAxis, yAxis } = this;
    const span = endParameter - startParameter;
    const hasHeights = [origin, xAxis, yAxis].some(({ z }) => z !== undefined);
    const placed = (along: number, aside: number): Required<Point> => ({
      x: along * xAxis.x + aside * yAxis.x,
      y: along * xAxis.y + aside * yAxis.y,
      z: along * (xAxis.z ?? 0) + aside * (yAxis.z ?? 0),
    });
    const sample = (t: number): Sample => {
      const s = mix(startParameter, endParameter, t);
      const spiral = spiralPoint(scaleFactor, s);
      const turn = (scaleFactor * s * s) / 2;
      const offset = placed(spiral.x, spiral.y);
      const velocity = placed(span * Math.cos(turn), span * Math.sin(turn));
      const base = point(origin.x, origin.y, hasHeights ? (origin.z ?? 0) + offset.z : undefined);
      return { ...localSample(reference, base, offset.x, offset.y, velocity.x, velocity.y), up: velocity.z };
    };
    const steps = 8 + Math.ceil(3 * turnBound(this.#values));
    return parametricPath(reference, { sample, steps, breaks: [{ t: -startParameter / span }] });
  }
}

/** Up to this turn the power series loses few digits; beyond it the continued fraction needs few terms. */
const SERIES_TURN = 4;

/**
 * The point at length `t` of the spiral that leaves the origin eastwards, and by then has turned `rate·t²/2`
 * radians.
 */
function spiralPoint(rate: number, t: number): Point {
  const turn = (rate * t * t) / 2;
  const { x, y } = Math.abs(turn) <= SERIES_TURN ? bySeries(Math.abs(turn)) : byContinuedFraction(Math.abs(turn));
  return { x: t * x, y: t * y * Math.sign(rate) };
}

/** The integral of exp(i·turn·u²) over [0, 1], as the sum of (i·turn)ⁿ / (n!·(2n + 1)). */
function bySeries(turn: number): Point {
  let [x, y, termX, termY] = [0, 0, 1, 0];
  for (let n = 0; Math.abs(termX) + Math.abs(termY) > 1e-17; n++) {
    x += termX / (2 * n + 1);
    y += termY / (2 * n + 1);
    [termX, termY] = [(-termY * turn) / (n + 1), (termX * turn) / (n + 1)];
  }
  return { x, y };
}

/**
 * The same integral, as the spiral's eye less the tail beyond 1. With s = -i·turn, the tail is
 * exp(-s) / (2s + 1 - 1·2 / (2s + 5 - 3·4 / (2s + 9 - …))), from the continued fraction of erfc.
 */
function byContinuedFraction(turn: number): Point {
  const depth = 4 + Math.ceil(240 / turn);
  let [x, y] = [4 * depth + 1, -2 * turn];
  for (let n = depth; n > 0; n--) {
    const factor = ((2 * n - 1) * 2 * n) / (x * x + y * y);
    [x, y] = [4 * n - 3 - factor * x, -2 * turn + factor * y];
  }
  const eye = Math.sqrt(Math.PI / (8 * turn));
  const [cos, sin, norm] = [Math.cos(turn), Math.sin(turn), x * x + y * y];
  return { x: eye - (cos * x + sin * y) / norm, y: eye - (sin * x - cos * y) / norm };
}
