import { checkNames, finite, indexBelow, invalid, movedTo, shifted } from "../arguments.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import { enclosing } from "../base-surface.js";
import { arcPathThrough, arcThrough, type ArcGeometry } from "../path/circular.js";
import type { Path } from "../path/path.js";
import { heightBetween, point, type Point } from "../point.js";
import type { ClosedCurve, Curve } from "../shape.js";
import { FittedArc } from "./fitted-arc.js";

/** An arc's ends, and any point between them. */
export interface ArcBy3PointsOptions extends ShapeOptions {
  readonly start: Point;
  readonly middle: Point;
  readonly end: Point;
}

/** Three points of a circle, in the order in which it passes them. */
export interface CircleBy3PointsOptions extends ShapeOptions {
  readonly start: Point;
  readonly middle: Point;
  readonly third: Point;
}

/** A stretch of a circular curve as an arc by three points, unless those would not hold its heights or its circle. */
function arcBetween(curve: FittedArc, t0: number, t1: number): ArcBy3Points | undefined {
  const turn = Math.abs(curve.sweep * (t1 - t0));
  if (turn === 0 || turn > 359 || curve.path.extent.minZ !== curve.path.extent.maxZ) return undefined;
  const [start, middle, end] = [t0, (t0 + t1) / 2, t1].map((t) => curve.pointAt(t));
  return new ArcBy3Points({ start, middle, end, reference: curve.reference });
}

/** A circular curve through three points, each of which can be moved. Collinear points make a line. */
export abstract class ThreePointCurve extends FittedArc {
  /** The second point. */
  get middle(): Point {
    return this.given[1];
  }

  set middle(p: Point) {
    this.replace(1, p);
  }

  /** The point 0, 1 or 2. */
  getPoint(index: number): Point {
    return this.given[indexBelow(index, 3)];
  }

  /** Moves the point 0, 1 or 2, and keeps its height. */
  movePoint2D(index: number, p: Point): void {
    this.replace(index, movedTo(this.getPoint(index), p, this.reference));
  }

  /** Moves the point 0, 1 or 2, in height too. */
  movePoint3D(index: number, p: Point): void {
    this.replace(index, p);
  }

  /** Adds to the x and y of the point 0, 1 or 2. */
  translatePoint2D(index: number, dx: number, dy: number): void {
    this.replace(index, shifted(this.getPoint(index), dx, dy, undefined, this.reference));
  }

  /** Adds to the x, y and z of the point 0, 1 or 2. */
  translatePoint3D(index: number, dx: number, dy: number, dz: number): void {
    this.replace(index, shifted(this.getPoint(index), dx, dy, finite("dz", dz), this.reference));
  }

  protected override cutOut(t0: number, t1: number): Curve {
    if (t0 === 0 && t1 === 1) return this.clone();
    return arcBetween(this, t0, t1) ?? super.cutOut(t0, t1);
  }
}

/** The arc from `start` through `middle` to `end`. If its ends are one point it is a whole circle, with `middle` opposite. */
export class ArcBy3Points extends ThreePointCurve {
  readonly kind = "arcBy3Points";

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for what is no point of the reference; `option-unknown` for a misspelt option.
   */
  constructor({ start, middle, end, reference }: ArcBy3PointsOptions);
  constructor(options: ArcBy3PointsOptions) {
    const { start, middle, end, reference } = checkNames("ArcBy3Points", options, [
      "start",
      "middle",
      "end",
      "reference",
    ]);
    super({ start, middle, end }, reference);
  }

  get interpolation(): "arcBy3Points" {
    return "arcBy3Points";
  }

  override get end(): Point {
    return this.given[2];
  }

  override set end(p: Point) {
    this.replace(2, p);
  }

  clone(): ArcBy3Points {
    const { start, middle, end, reference } = this;
    return new ArcBy3Points({ start, middle, end, reference });
  }

  /** A whole circle has no such form the other way round, and gives a `CurvePart`. */
  override reversed(): Curve {
    const { start, middle, end, reference } = this;
    return this.sweep === -360 ? this.subCurve(1, 0) : new ArcBy3Points({ start: end, middle, end: start, reference });
  }

  protected fit([start, middle, end]: readonly Point[]): ArcGeometry {
    return arcThrough(this.reference, start, middle, end);
  }

  protected buildPath(): Path {
    return arcPathThrough(this.reference, this.arc, this.given);
  }
}

/** The circle from `start` through `middle` and `third`, and back. If `third` is the start, `middle` is opposite. */
export class CircleBy3Points extends /* @__PURE__ */ enclosing(ThreePointCurve) implements ClosedCurve {
  readonly kind = "circleBy3Points";

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for what is no point of the reference; `option-unknown` for a misspelt option.
   */
  constructor({ start, middle, third, reference }: CircleBy3PointsOptions);
  constructor(options: CircleBy3PointsOptions) {
    const { start, middle, third, reference } = checkNames("CircleBy3Points", options, [
      "start",
      "middle",
      "third",
      "reference",
    ]);
    super({ start, middle, third }, reference);
  }

  override get interpolation(): "circleBy3Points" {
    return "circleBy3Points";
  }

  /** The third point. */
  get third(): Point {
    return this.given[2];
  }

  set third(p: Point) {
    this.replace(2, p);
  }

  override get focus(): Point {
    return this.center;
  }

  override clone(): CircleBy3Points {
    const { start, middle, third, reference } = this;
    return new CircleBy3Points({ start, middle, third, reference });
  }

  override reversed(): CircleBy3Points {
    const { start, middle, reference } = this;
    const third = this.#isByDiameter() ? this.pointAt(0.75) : this.third;
    return new CircleBy3Points({ start, middle: third, third: middle, reference });
  }

  protected override fit([start, middle, third]: readonly Point[]): ArcGeometry {
    const arc = arcThrough(this.reference, start, middle, third);
    return { ...arc, sweep: 360 * Math.sign(arc.sweep) };
  }

  protected override buildPath(): Path {
    const passed = this.#isByDiameter() ? [this.start, this.middle] : this.given;
    return arcPathThrough(this.reference, this.arc, [...passed, this.start]);
  }

  #isByDiameter(): boolean {
    return this.derived(
      "byDiameter",
      () => arcThrough(this.reference, this.start, this.middle, this.third).sweep === -360,
    );
  }
}

/** An arc's ends, and how far it swells from its chord. */
export interface ArcByBulgeOptions extends ShapeOptions {
  readonly start: Point;
  readonly end: Point;
  /** The sagitta over half the chord, positive to the left: 0 is the chord, 1 a half circle. */
  readonly bulge: number;
}

/**
 * The arc between two points with a given bulge factor, which it keeps when an end moves.
 * @example
 * ```ts
 * import { ArcByBulge } from "aerogml/geometry";
 *
 * const arc = new ArcByBulge({ start: { x: 0, y: 0 }, end: { x: 2, y: 0 }, bulge: 1 });
 * arc.moveEndPoint2D({ x: 6, y: 0 });
 * console.log(arc.radius); // 3
 * ```
 */
export class ArcByBulge extends FittedArc {
  readonly kind = "arcByBulge";
  #bulge: number;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a bulge that carries it half the way round the reference; `option-unknown` for a
   * misspelt option.
   */
  constructor({ start, end, bulge, reference }: ArcByBulgeOptions);
  constructor(options: ArcByBulgeOptions) {
    const { start, end, bulge, reference } = checkNames("ArcByBulge", options, ["start", "end", "bulge", "reference"]);
    super({ start, end }, reference);
    this.#bulge = this.#checked(bulge);
  }

  get interpolation(): "arcByBulge" {
    return "arcByBulge";
  }

  override get end(): Point {
    return this.given[1];
  }

  override set end(p: Point) {
    this.replace(1, p);
  }

  /** The sagitta over half the chord, positive to the left. */
  get bulge(): number {
    return this.#bulge;
  }

  set bulge(bulge: number) {
    this.#bulge = this.#checked(bulge);
    this.edited();
  }

  /** The point of the arc that is abreast of the middle of the chord. */
  get middle(): Point {
    return this.#middleOf(this.start, this.end);
  }

  /**
   * Moves the start to the x and y of `p`. Its height, the end and the bulge stay.
   * @param p - Its new place.
   * @throws `invalid-shape` if `p` is no point of the reference.
   */
  moveStartPoint2D(p: Point): void {
    this.start = movedTo(this.start, p, this.reference);
  }

  /**
   * Moves the end to the x and y of `p`. Its height, the start and the bulge stay.
   * @param p - Its new place.
   * @throws `invalid-shape` if `p` is no point of the reference.
   */
  moveEndPoint2D(p: Point): void {
    this.end = movedTo(this.end, p, this.reference);
  }

  /**
   * Adds to the x and y of the start.
   * @param dx - Added to x.
   * @param dy - Added to y.
   * @throws `invalid-shape` for a value that is not finite, or a move past a pole.
   */
  translateStartPoint2D(dx: number, dy: number): void {
    this.start = shifted(this.start, dx, dy, undefined, this.reference);
  }

  /**
   * Adds to the x and y of the end.
   * @param dx - Added to x.
   * @param dy - Added to y.
   * @throws `invalid-shape` for a value that is not finite, or a move past a pole.
   */
  translateEndPoint2D(dx: number, dy: number): void {
    this.end = shifted(this.end, dx, dy, undefined, this.reference);
  }

  clone(): ArcByBulge {
    const { start, end, bulge, reference } = this;
    return new ArcByBulge({ start, end, bulge, reference });
  }

  override reversed(): ArcByBulge {
    return new ArcByBulge({ start: this.end, end: this.start, bulge: 0 - this.#bulge, reference: this.reference });
  }

  protected override cutOut(t0: number, t1: number): Curve {
    if (Math.abs(t1 - t0) === 1) return t0 === 0 ? this.clone() : this.reversed();
    return arcBetween(this, t0, t1) ?? super.cutOut(t0, t1);
  }

  protected fit([start, end]: readonly Point[]): ArcGeometry {
    this.#checked(this.#bulge);
    const arc = arcThrough(this.reference, start, this.#middleOf(start, end), end);
    return arc.sweep === -360 ? { ...arc, sweep: 360 * Math.sign(this.#bulge) } : arc;
  }

  protected buildPath(): Path {
    return arcPathThrough(this.reference, this.arc, this.given);
  }

  protected override definition(): Definition {
    return { ...super.definition(), bulge: this.#bulge };
  }

  #checked(bulge: number): number {
    const { reference } = this;
    if ((Math.abs(finite("bulge", bulge)) * reference.distance(this.start, this.end)) / 2 >= reference.reach) {
      throw invalid("bulge", `must not carry the arc half the way round ${reference.name}`, bulge);
    }
    return bulge;
  }

  #middleOf(start: Point, end: Point): Point {
    const { reference } = this;
    const { distance, startAzimuth } = reference.inverse(start, end);
    const foot = reference.direct(start, startAzimuth, distance / 2);
    const { x, y } = reference.direct(foot, foot.azimuth - 90, (this.#bulge * distance) / 2);
    return point(x, y, heightBetween(start, end, 0.5));
  }
}
