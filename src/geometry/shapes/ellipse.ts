import { cosDegrees, RADIANS, signedDegrees, sinDegrees } from "../angles.js";
import { checkNames, checkPoint, finite, indexBelow } from "../arguments.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import { checkOrientation, enclosing } from "../base-surface.js";
import { parametricPath } from "../path/chain.js";
import type { Path } from "../path/path.js";
import { localSample, type Sample } from "../path/sample.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosedCurve, Curve, Orientation } from "../shape.js";
import { CenteredCurve, checkRadius, checkSweep } from "./centered-curve.js";

/** The centre and axes of an ellipse. */
export interface AxesOptions extends ShapeOptions {
  readonly center: Point;
  /** The semi-axis in the direction of `rotation`. */
  readonly a: number;
  /** The semi-axis across it. */
  readonly b: number;
  /** Degrees anticlockwise from east. Default 0. */
  readonly rotation?: number;
}

/** A whole ellipse. It starts at the end of `a`. */
export interface EllipseOptions extends AxesOptions {
  /** Default anticlockwise. */
  readonly orientation?: Orientation;
}

/** A stretch of an ellipse, between two directions from its centre. */
export interface EllipticalArcOptions extends AxesOptions {
  /** Degrees anticlockwise from east. */
  readonly startAngle: number;
  /** Degrees anticlockwise, signed. */
  readonly arcAngle: number;
}

const AXES_OPTIONS = ["reference", "center", "a", "b", "rotation"];

/** The direction of `angle` after x is scaled by `sx` and y by `sy`, in the same quarter turn. */
function stretched(angle: number, sx: number, sy: number): number {
  if (sx === sy) return angle;
  const [x, y] = [sx * cosDegrees(angle), sy * sinDegrees(angle)];
  return x === 0 && y === 0 ? angle : angle + signedDegrees(Math.atan2(y, x) / RADIANS - angle);
}

/** A curve on an ellipse. On an ellipsoid each point has the distance and azimuth from the centre that it has in the plane. */
export abstract class EllipticalCurve extends CenteredCurve {
  #a: number;
  #b: number;
  #rotation: number;

  constructor({ center, a, b, rotation = 0, reference }: AxesOptions) {
    super(center, reference);
    this.#a = checkRadius("a", a, this.reference);
    this.#b = checkRadius("b", b, this.reference);
    this.#rotation = finite("rotation", rotation);
  }

  get interpolation(): "elliptical" {
    return "elliptical";
  }

  /** The semi-axis in the direction of `rotation`. */
  get a(): number {
    return this.#a;
  }

  set a(a: number) {
    this.#a = checkRadius("a", a, this.reference);
    this.edited();
  }

  /** The semi-axis across `a`. */
  get b(): number {
    return this.#b;
  }

  set b(b: number) {
    this.#b = checkRadius("b", b, this.reference);
    this.edited();
  }

  /** The direction of `a`, in degrees anticlockwise from east. */
  get rotation(): number {
    return this.#rotation;
  }

  set rotation(rotation: number) {
    this.#rotation = finite("rotation", rotation);
    this.edited();
  }

  /** The four ends of the axes, anticlockwise from the end of `a`. */
  get axisEnds(): Point[] {
    return [0, 90, 180, 270].map((anomaly) => this.#sampleAt(anomaly, 0)).map(({ x, y, z }) => point(x, y, z));
  }

  /**
   * Drags one of `axisEnds` to `p`, which sets that semi-axis and the rotation. The centre and the other axis stay.
   * @param index - From 0 to 3.
   * @param p - Its new place.
   * @throws `invalid-shape` for an index out of range, or a result that is no point of the reference.
   */
  moveAxisEnd(index: number, p: Point): void {
    indexBelow(index, 4);
    checkPoint("p", p, this.reference);
    const { distance, startAzimuth } = this.reference.inverse(this.center, p);
    this[index % 2 === 0 ? "a" : "b"] = distance;
    if (distance > 0) this.rotation = signedDegrees(90 - startAzimuth - 90 * index);
  }

  /** The eccentric anomaly of the start, and its change up to the end, in degrees. */
  protected abstract anomalies(): [start: number, change: number];

  protected axesOptions(): AxesOptions {
    return { center: this.center, a: this.#a, b: this.#b, rotation: this.#rotation, reference: this.reference };
  }

  protected definition(): Definition {
    return { center: this.center, a: this.#a, b: this.#b, rotation: this.#rotation };
  }

  protected buildPath(): Path {
    const [start, change] = this.anomalies();
    const sample = (t: number): Sample => this.#sampleAt(start + ((change * t) % 360), change * RADIANS);
    return parametricPath(this.reference, { sample, steps: Math.max(2, Math.ceil(Math.abs(change) / 22.5)) });
  }

  /** Directions from the centre tell places apart only on an ellipse that is not nearly flat. */
  protected override cutOut(t0: number, t1: number): Curve {
    if (Math.min(this.#a, this.#b) <= 1e-3 * Math.max(this.#a, this.#b)) return super.cutOut(t0, t1);
    const [start, change] = this.anomalies();
    const [from, to] = [t0, t1].map((t) => stretched(start + change * t, this.#a, this.#b));
    return new EllipticalArc({ ...this.axesOptions(), startAngle: from + this.#rotation, arcAngle: to - from });
  }

  protected override checkFits(reference: Reference): void {
    checkRadius("a", this.#a, reference);
    checkRadius("b", this.#b, reference);
  }

  #sampleAt(anomaly: number, rate: number): Sample {
    const [cos, sin] = [cosDegrees(this.#rotation), sinDegrees(this.#rotation)];
    const [u, v] = [this.#a * cosDegrees(anomaly), this.#b * sinDegrees(anomaly)];
    const [du, dv] = [-this.#a * sinDegrees(anomaly) * rate, this.#b * cosDegrees(anomaly) * rate];
    return localSample(
      this.reference,
      this.center,
      u * cos - v * sin,
      u * sin + v * cos,
      du * cos - dv * sin,
      du * sin + dv * cos,
    );
  }
}

/** A stretch of an ellipse. */
export class EllipticalArc extends EllipticalCurve {
  readonly kind = "ellipticalArc";
  #startAngle: number;
  #arcAngle: number;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a negative semi-axis; `option-unknown` for a misspelt option.
   */
  constructor(options: EllipticalArcOptions) {
    super(checkNames("EllipticalArc", options, [...AXES_OPTIONS, "startAngle", "arcAngle"]));
    this.#startAngle = finite("startAngle", options.startAngle);
    this.#arcAngle = checkSweep("arcAngle", options.arcAngle);
  }

  /** The direction from the centre to the start, in degrees anticlockwise from east. */
  get startAngle(): number {
    return this.#startAngle;
  }

  set startAngle(angle: number) {
    this.#startAngle = finite("startAngle", angle);
    this.edited();
  }

  /** Degrees anticlockwise from the start to the end, as seen from the centre. */
  get arcAngle(): number {
    return this.#arcAngle;
  }

  set arcAngle(angle: number) {
    this.#arcAngle = checkSweep("arcAngle", angle);
    this.edited();
  }

  clone(): EllipticalArc {
    return new EllipticalArc({ ...this.axesOptions(), startAngle: this.#startAngle, arcAngle: this.#arcAngle });
  }

  override reversed(): EllipticalArc {
    return new EllipticalArc({
      ...this.axesOptions(),
      startAngle: this.#startAngle + this.#arcAngle,
      arcAngle: 0 - this.#arcAngle,
    });
  }

  protected anomalies(): [number, number] {
    const from = signedDegrees(this.#startAngle - this.rotation);
    const [start, end] = [from, from + this.#arcAngle].map((angle) => stretched(angle, this.b, this.a));
    return [start, this.#arcAngle % 180 === 0 ? this.#arcAngle : end - start];
  }

  protected override definition(): Definition {
    return { ...super.definition(), startAngle: this.#startAngle, arcAngle: this.#arcAngle };
  }
}

/** An ellipse, whose inside is the side that has the centre. With a semi-axis of 0 it is a line there and back. */
export class Ellipse
  extends /* @__PURE__ */ enclosing(EllipticalCurve, ({ a, b, reference }) => Math.max(a, b) > reference.reach / 3)
  implements ClosedCurve
{
  readonly kind = "ellipse";
  #orientation: Orientation;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a negative semi-axis; `option-unknown` for a misspelt option.
   */
  constructor(options: EllipseOptions) {
    super(checkNames("Ellipse", options, [...AXES_OPTIONS, "orientation"]));
    this.#orientation = checkOrientation(options.orientation ?? "anticlockwise");
  }

  override get orientation(): Orientation {
    return this.#orientation;
  }

  override set orientation(orientation: Orientation) {
    this.#orientation = checkOrientation(orientation);
    this.edited();
  }

  override get focus(): Point {
    return this.center;
  }

  override area(): number {
    return this.reference.geographic ? super.area() : Math.PI * this.a * this.b;
  }

  override clone(): Ellipse {
    return new Ellipse({ ...this.axesOptions(), orientation: this.#orientation });
  }

  override reversed(): Ellipse {
    return new Ellipse({
      ...this.axesOptions(),
      orientation: this.#orientation === "clockwise" ? "anticlockwise" : "clockwise",
    });
  }

  protected override anomalies(): [number, number] {
    return [0, this.#orientation === "clockwise" ? -360 : 360];
  }

  protected override definition(): Definition {
    return { ...super.definition(), orientation: this.#orientation };
  }
}
