import { finite, invalid, movedTo, shifted } from "../arguments.js";
import type { Defining, ShapeOptions } from "../base-shape.js";
import { arcPathThrough, arcThrough, type ArcGeometry } from "../path/circular.js";
import type { Path } from "../path/path.js";
import { heightBetween, point, type Point } from "../point.js";
import type { Curve } from "../shape.js";
import { FittedArc } from "./fitted-arc.js";
import { arcBetween } from "./three-points.js";

/** An arc's ends, and how far it swells from its chord. */
export interface ArcByBulgeOptions extends ShapeOptions {
  readonly start: Point;
  readonly end: Point;
  /** The sagitta over half the chord, positive to the left: 0 is the chord, 1 a half circle. */
  readonly bulge: number;
}

/** The arc between two points with a given bulge factor, which it keeps when an end moves. */
export class ArcByBulge extends FittedArc {
  readonly kind = "arcByBulge";
  #bulge: number;

  constructor({ start, end, bulge, reference }: ArcByBulgeOptions) {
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

  /** Moves the start to the x and y of `p`. Its height, the end and the bulge stay. */
  moveStartPoint2D(p: Point): void {
    this.start = movedTo(this.start, p, this.reference);
  }

  /** Moves the end to the x and y of `p`. Its height, the start and the bulge stay. */
  moveEndPoint2D(p: Point): void {
    this.end = movedTo(this.end, p, this.reference);
  }

  /** Adds to the x and y of the start. */
  translateStartPoint2D(dx: number, dy: number): void {
    this.start = shifted(this.start, dx, dy, undefined, this.reference);
  }

  /** Adds to the x and y of the end. */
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

  protected definition(): Defining[] {
    return [this.given, this.#bulge];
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
