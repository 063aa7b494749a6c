import { signedDegrees } from "../angles.js";
import { indexBelow, ownPoint, shifted } from "../arguments.js";
import { BaseCurve } from "../base-curve.js";
import type { Definition } from "../base-shape.js";
import type { ArcGeometry } from "../path/circular.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";

/**
 * A circular curve that is defined by points on it, from which its centre and radius follow.
 * Where it is a line, the radius is infinite, the sweep 0, and the centre halfway between the ends.
 */
export abstract class FittedArc extends BaseCurve {
  #given: readonly Point[];
  readonly #names: readonly string[];

  /** `given` has the defining points, in order, under the names of their arguments. */
  constructor(given: Readonly<Record<string, Point>>, reference: Reference | undefined) {
    super(reference);
    this.#names = Object.keys(given);
    this.#given = this.#names.map((name) => ownPoint(name, given[name], this.reference));
  }

  override get start(): Point {
    return this.#given[0];
  }

  override set start(p: Point) {
    this.replace(0, p);
  }

  get center(): Point {
    return this.arc.center;
  }

  /** A geodesic distance. */
  get radius(): number {
    return this.arc.radius;
  }

  /** The direction from the centre to the start, in [0, 360) clockwise from north. */
  get startAzimuth(): number {
    return this.arc.startAzimuth;
  }

  /** Degrees clockwise from the start to the end. */
  get sweep(): number {
    return this.arc.sweep;
  }

  /** The direction from the centre to the start, in (-180, 180] anticlockwise from east. */
  get startAngle(): number {
    return signedDegrees(90 - this.startAzimuth);
  }

  /** Degrees anticlockwise from the start to the end. */
  get arcAngle(): number {
    return 0 - this.sweep;
  }

  override get focus(): Point {
    return this.center;
  }

  protected get given(): readonly Point[] {
    return this.#given;
  }

  protected get arc(): ArcGeometry {
    return this.derived("arc", () => this.fit(this.#given));
  }

  /** The arc that the curve would be with these defining points. */
  protected abstract fit(given: readonly Point[]): ArcGeometry;

  protected definition(): Definition {
    return Object.fromEntries(this.#names.map((name, i) => [name, this.#given[i]]));
  }

  protected replace(index: number, p: Point): void {
    const own = ownPoint(this.#names[indexBelow(index, this.#names.length)], p, this.reference);
    this.#given = this.#given.map((old, i) => (i === index ? own : old));
    this.edited();
  }

  protected override shift(dx: number, dy: number, dz: number | undefined): void {
    this.#given = this.#given.map((p) => shifted(p, dx, dy, dz, this.reference));
  }

  /** On an ellipsoid the points keep their distance and azimuth from the centre, so the arc keeps its size. */
  protected override moveFocus(target: Point, inHeight: boolean): void {
    const { reference, center } = this;
    if (!reference.geographic) return super.moveFocus(target, inHeight);
    const rise = (target.z ?? 0) - (center.z ?? 0);
    const spokes = this.#given.map((p) => ({ ...reference.inverse(center, p), z: inHeight ? (p.z ?? 0) + rise : p.z }));
    let hub = target;
    let best = { given: this.#given, slip: Infinity };
    for (let i = 0; i < 12 && best.slip > 1e-7; i++) {
      const given = spokes.map(({ startAzimuth, distance, z }) => {
        const { x, y } = reference.direct(hub, startAzimuth, distance);
        return Object.freeze(point(x, y, z));
      });
      const { distance, startAzimuth } = reference.inverse(this.fit(given).center, target);
      if (distance < best.slip) best = { given, slip: distance };
      hub = reference.direct(hub, startAzimuth, distance);
    }
    this.#given = best.given;
    this.edited();
  }
}
