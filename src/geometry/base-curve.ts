import { DEFAULT_LIMITS } from "../diagnostics/index.js";
import { azimuthOf, signedDegrees } from "./angles.js";
import { checkNames, checkPoint, invalid, positive, within } from "./arguments.js";
import { BaseShape, type Definition } from "./base-shape.js";
import { Bounds } from "./bounds.js";
import { unflatten } from "./flat.js";
import { meetingsOf } from "./path/crossing-counter.js";
import { linearizePaths } from "./path/linearize.js";
import { mix } from "./path/numerics.js";
import { liesOn, type Path } from "./path/path.js";
import { speedOf } from "./path/sample.js";
import { point, samePlace, type Point } from "./point.js";
import type { ClosestPoint, Curve, FlatPoints, Interpolation, Shape } from "./shape.js";

/** Throws unless the arguments suit `linearize`. */
export function checkLinearizing(tolerance: number, maxPoints: number): void {
  positive("tolerance", tolerance);
  if (typeof maxPoints !== "number" || !(maxPoints >= 0)) throw invalid("maxPoints", "must not be negative", maxPoints);
}

/** A curve that answers every question through the path that it builds. */
export abstract class BaseCurve extends BaseShape implements Curve {
  abstract get interpolation(): Interpolation;
  abstract override clone(): Curve;

  /** True for a list of points or curves that has none yet. It has no ends, no length, and undefined bounds. */
  get isEmpty(): boolean {
    return false;
  }

  /** @internal */
  get path(): Path {
    if (this.isEmpty) throw invalid(`this ${this.kind}`, "is empty, so it has no point");
    return this.derived("path", () => this.buildPath());
  }

  get start(): Point {
    return this.path.start;
  }

  get end(): Point {
    return this.path.end;
  }

  get focus(): Point {
    return this.pointAt(0.5);
  }

  pointAt(t: number): Point {
    const { x, y, z } = this.path.sample(within("t", t, 0, 1));
    return point(x, y, z);
  }

  tangentAt(t: number): number {
    let at = this.path.sample(within("t", t, 0, 1));
    // Where the curve stands still, as at a cusp, its direction is that of the moment after.
    if (speedOf(at) === 0) at = this.path.sample(t < 1 - 1e-8 ? t + 1e-8 : t - 1e-8);
    return speedOf(at) === 0 ? 0 : signedDegrees(90 - azimuthOf(at.east, at.north));
  }

  length(t0 = 0, t1 = 1): number {
    if (this.isEmpty) return 0;
    const { path } = this;
    const between = path.lengthTo(within("t1", t1, 0, 1)) - path.lengthTo(within("t0", t0, 0, 1));
    return Math.max(0, t0 > t1 ? path.length + between : between);
  }

  crossings(a: Point, b: Point): number {
    if (this.isEmpty) return 0;
    const { path, reference } = this;
    checkPoint("a", a, reference);
    checkPoint("b", b, reference);
    const counter = meetingsOf(path, a, b);
    const countedTwice = samePlace(path.start, path.end) && counter.holds(counter.offsetOf(path.start));
    return countedTwice && counter.count > 1 ? counter.count - 1 : counter.count;
  }

  closestPoint(p: Point): ClosestPoint {
    checkPoint("p", p, this.reference);
    return this.path.nearest(p);
  }

  contains2D(p: Point): boolean {
    checkPoint("p", p, this.reference);
    return !this.isEmpty && liesOn(this.path, p);
  }

  override contains3D(p: Point): boolean {
    return this.contains2D(p) && this.path.passesThrough(p, this.path.extent.margin);
  }

  reversed(): Curve {
    return this.subCurve(1, 0);
  }

  subCurve(t0: number, t1: number): Curve {
    return this.cutOut(within("t0", t0, 0, 1), within("t1", t1, 0, 1));
  }

  linearize(tolerance: number, maxPoints?: number): Point[] {
    return unflatten(this.linearizeFlat(tolerance, maxPoints));
  }

  linearizeFlat(tolerance: number, maxPoints = DEFAULT_LIMITS.maxPoints): FlatPoints {
    checkLinearizing(tolerance, maxPoints);
    if (this.isEmpty) return { coordinates: new Float64Array(0), dimension: 2 };
    const { path } = this;
    return linearizePaths([[path]], tolerance, maxPoints, path.hasHeights ? 3 : 2)[0];
  }

  protected abstract buildPath(): Path;

  /** `subCurve`, for parameters that have been checked. */
  protected cutOut(t0: number, t1: number): Curve {
    return new CurvePart({ base: this.clone(), from: t0, to: t1 });
  }

  protected computeBounds(): Bounds {
    return this.isEmpty ? new Bounds({ reference: this.reference }) : this.measureBounds();
  }

  /** The bounds of a curve that is not empty. */
  protected measureBounds(): Bounds {
    return Bounds.ofRange(this.path.extent, this.reference);
  }
}

/** The distances from `a`, ascending, at which the geodesic to `b` meets a curve. A shared stretch gives its ends. */
export function meetingsAlong(curve: Curve, a: Point, b: Point): number[] {
  return isEmptyCurve(curve) ? [] : [...new Set(meetingsOf(curve.path, a, b).places)].sort((p, q) => p - q);
}

/** Whether a curve has no point yet, and so no path. */
export function isEmptyCurve({ plain }: Curve): boolean {
  return plain instanceof BaseCurve && plain.isEmpty;
}

/** A stretch of another curve, from one of its parameters to another; backwards if `from > to`. */
export class CurvePart extends BaseCurve {
  readonly kind = "curvePart";
  readonly base: Curve;
  readonly from: number;
  readonly to: number;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a base that is no curve, or a parameter outside [0, 1]; `option-unknown` for a misspelt
   * option.
   */
  constructor({ base, from, to }: { base: Curve; from: number; to: number });
  constructor(options: { base: Curve; from: number; to: number }) {
    const { base, from, to } = checkNames("CurvePart", options, ["base", "from", "to"]);
    super(base?.reference);
    if (typeof base?.pointAt !== "function") throw invalid("base", "must be a curve");
    this.base = base;
    this.from = within("from", from, 0, 1);
    this.to = within("to", to, 0, 1);
  }

  get interpolation(): Interpolation {
    return this.base.interpolation;
  }

  clone(): CurvePart {
    return new CurvePart({ base: this.base.clone(), from: this.from, to: this.to });
  }

  protected override cutOut(t0: number, t1: number): Curve {
    const [from, to] = [mix(this.from, this.to, t0), mix(this.from, this.to, t1)];
    return from === 0 && to === 1 ? this.base.clone() : new CurvePart({ base: this.base.clone(), from, to });
  }

  protected buildPath(): Path {
    return this.base.path.slice(this.from, this.to);
  }

  protected definition(): Definition {
    return { base: this.base, from: this.from, to: this.to };
  }

  protected override parts(): readonly Shape[] {
    return [this.base];
  }
}
