import { finite, invalid, notNegative, ownPoint, shifted, within } from "../arguments.js";
import { BaseCurve } from "../base-curve.js";
import { point, type Point } from "../point.js";
import type { Reference } from "../reference/reference.js";

/** A hundred turns: the work on an arc grows with its sweep. */
const LONGEST_SWEEP = 36_000;

/** `degrees`, if it is a sweep that an arc can have. */
export function checkSweep(name: string, degrees: number | undefined): number {
  return within(name, finite(name, degrees), -LONGEST_SWEEP, LONGEST_SWEEP);
}

/** `radius`, if it is not negative and does not reach round to the far side of `reference`. */
export function checkRadius(name: string, radius: number, reference: Reference): number {
  if (notNegative(name, radius) >= reference.reach) {
    const most = Math.floor(reference.reach);
    throw invalid(name, `must be less than ${most} m, half the way round ${reference.name}`, radius);
  }
  return radius;
}

/** A curve that is drawn round a centre, at the centre's height. */
export abstract class CenteredCurve extends BaseCurve {
  #center: Point;

  constructor(center: Point, reference: Reference | undefined) {
    super(reference);
    this.#center = ownPoint("center", center, this.reference);
  }

  get center(): Point {
    return this.#center;
  }

  set center(center: Point) {
    this.#center = ownPoint("center", center, this.reference);
    this.edited();
  }

  override get focus(): Point {
    return this.#center;
  }

  protected override shift(dx: number, dy: number, dz: number | undefined): void {
    this.#center = shifted(this.#center, dx, dy, dz, this.reference);
  }

  protected override moveFocus(p: Point, inHeight: boolean): void {
    this.center = point(p.x, p.y, inHeight ? (p.z ?? 0) : this.#center.z);
  }
}
