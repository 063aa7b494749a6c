import { positiveDegrees, signedDegrees } from "../angles.js";
import { checkNames, checkPoint, finite, invalid } from "../arguments.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import { checkOrientation, enclosing } from "../base-surface.js";
import { arcPath } from "../path/circular.js";
import type { Path } from "../path/path.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { ClosedCurve, Orientation } from "../shape.js";
import { CenteredCurve, checkRadius, checkSweep } from "./centered-curve.js";

/** A centre, a radius, and the direction of the start in one of two forms; by default east. */
export interface RadialOptions extends ShapeOptions {
  readonly center: Point;
  /** A geodesic distance. */
  readonly radius: number;
  /** Degrees clockwise from north. */
  readonly startAzimuth?: number;
  /** Degrees anticlockwise from east. */
  readonly startAngle?: number;
}

/** An arc by its centre. Give `sweep` or `arcAngle`: either is signed, and may pass 360. */
export interface ArcByCenterOptions extends RadialOptions {
  /** Degrees clockwise. */
  readonly sweep?: number;
  /** Degrees anticlockwise. */
  readonly arcAngle?: number;
}

/** A circle by its centre. */
export interface CircleOptions extends RadialOptions {
  /** Default anticlockwise. */
  readonly orientation?: Orientation;
}

const RADIAL_OPTIONS = ["reference", "center", "radius", "startAzimuth", "startAngle"];

/** The points at one geodesic distance from a centre, over a sweep. */
export abstract class RadialCurve extends CenteredCurve {
  #radius: number;
  #startAzimuth: number;

  constructor({ center, radius, startAzimuth, startAngle, reference }: RadialOptions) {
    super(center, reference);
    if (startAzimuth !== undefined && startAngle !== undefined)
      throw invalid("startAngle", "must not be given with startAzimuth");
    this.#radius = checkRadius("radius", radius, this.reference);
    this.#startAzimuth = positiveDegrees(
      finite("startAzimuth", startAzimuth ?? 90 - finite("startAngle", startAngle ?? 0)),
    );
  }

  /** Degrees clockwise from the start to the end. */
  abstract get sweep(): number;

  get radius(): number {
    return this.#radius;
  }

  set radius(radius: number) {
    this.#radius = checkRadius("radius", radius, this.reference);
    this.edited();
  }

  /** The direction from the centre to the start, in [0, 360) clockwise from north. */
  get startAzimuth(): number {
    return this.#startAzimuth;
  }

  set startAzimuth(azimuth: number) {
    this.#startAzimuth = positiveDegrees(finite("startAzimuth", azimuth));
    this.edited();
  }

  /** The same direction in (-180, 180] anticlockwise from east. */
  get startAngle(): number {
    return signedDegrees(90 - this.#startAzimuth);
  }

  set startAngle(angle: number) {
    this.startAzimuth = 90 - finite("startAngle", angle);
  }

  protected radialOptions(): RadialOptions {
    return { center: this.center, radius: this.#radius, startAzimuth: this.#startAzimuth, reference: this.reference };
  }

  protected override cutOut(t0: number, t1: number): ArcByCenter {
    const startAzimuth = this.#startAzimuth + ((this.sweep * t0) % 360);
    return new ArcByCenter({ ...this.radialOptions(), startAzimuth, sweep: this.sweep * (t1 - t0) });
  }

  protected buildPath(): Path {
    const { center, radius, startAzimuth, sweep } = this;
    return arcPath(this.reference, { center, radius, startAzimuth, sweep });
  }

  protected definition(): Definition {
    const { center, radius, startAzimuth, sweep } = this;
    return {
      center,
      radius,
      startAzimuth,
      ...("orientation" in this ? { orientation: this.orientation as Orientation } : { sweep }),
    };
  }

  protected override checkFits(reference: Reference): void {
    checkRadius("radius", this.#radius, reference);
  }
}

/**
 * An arc by its centre, radius, start and sweep. With no sweep or no radius it is a point.
 * @example
 * ```ts
 * import { ArcByCenter } from "aerogml/geometry";
 *
 * console.log(new ArcByCenter({ center: { x: 0, y: 0 }, radius: 1, startAzimuth: 0, sweep: 90 }).end); // east
 * ```
 */
export class ArcByCenter extends RadialCurve {
  readonly kind = "arcByCenter";
  #sweep: number;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a radius that no `Circle` can have, a sweep past 100 turns, or an angle given in both
   * forms; `option-unknown` for a misspelt option.
   */
  constructor(options: ArcByCenterOptions) {
    super(checkNames("ArcByCenter", options, [...RADIAL_OPTIONS, "sweep", "arcAngle"]));
    const { sweep, arcAngle } = options;
    if (sweep !== undefined && arcAngle !== undefined) throw invalid("arcAngle", "must not be given with sweep");
    this.#sweep = arcAngle === undefined ? checkSweep("sweep", sweep) : 0 - checkSweep("arcAngle", arcAngle);
  }

  get interpolation(): "arcByCenter" {
    return "arcByCenter";
  }

  get sweep(): number {
    return this.#sweep;
  }

  set sweep(sweep: number) {
    this.#sweep = checkSweep("sweep", sweep);
    this.edited();
  }

  /** The sweep in degrees anticlockwise. */
  get arcAngle(): number {
    return 0 - this.#sweep;
  }

  set arcAngle(angle: number) {
    this.sweep = 0 - checkSweep("arcAngle", angle);
  }

  clone(): ArcByCenter {
    return new ArcByCenter({ ...this.radialOptions(), sweep: this.#sweep });
  }

  override reversed(): ArcByCenter {
    return this.cutOut(1, 0);
  }
}

/**
 * The points at one geodesic distance from a centre. Its inside is the side that has the centre, however large.
 * @example
 * ```ts
 * import { Circle, WGS84 } from "aerogml/geometry";
 *
 * const zone = new Circle({ center: { x: 8, y: 47 }, radius: 9260, reference: WGS84 });
 * console.log(zone.area(), zone.linearize(1).length);
 * ```
 */
export class Circle
  extends /* @__PURE__ */ enclosing(RadialCurve, ({ radius, reference }) => radius > reference.reach / 3)
  implements ClosedCurve
{
  readonly kind = "circle";
  #orientation: Orientation;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a radius that is negative, or reaches half the way round the reference; `option-unknown`
   * for a misspelt option.
   */
  constructor(options: CircleOptions) {
    super(checkNames("Circle", options, [...RADIAL_OPTIONS, "orientation"]));
    this.#orientation = checkOrientation(options.orientation ?? "anticlockwise");
  }

  override get interpolation(): "circleByCenter" {
    return "circleByCenter";
  }

  override get sweep(): number {
    return this.#orientation === "clockwise" ? 360 : -360;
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
    return this.reference.geographic ? super.area() : Math.PI * this.radius ** 2;
  }

  override contains2D(p: Point): boolean {
    checkPoint("p", p, this.reference);
    const beyond = this.reference.distance(this.center, p) - this.radius;
    return beyond <= 0 || beyond <= this.path.extent.margin;
  }

  override clone(): Circle {
    return new Circle({ ...this.radialOptions(), orientation: this.#orientation });
  }

  override reversed(): Circle {
    return new Circle({ ...this.radialOptions(), orientation: this.sweep < 0 ? "clockwise" : "anticlockwise" });
  }
}
