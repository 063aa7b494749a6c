import { within } from "../arguments.js";
import { BaseCurve, CurvePart } from "../base-curve.js";
import type { Defining } from "../base-shape.js";
import { checkOrientation, enclosing } from "../base-surface.js";
import type { Path } from "../path/path.js";
import type { ClosedCurve, Curve, FlatPoints, Orientation } from "../shape.js";
import { VertexCurve, type VertexOptions } from "../shapes/vertex-curve.js";
import { roundedPath } from "./rounded-path.js";

/** What defines a `RoundedPolyline` or a `RoundedPolygon`. */
export interface RoundedOptions extends Omit<VertexOptions, "storedBounds"> {
  /** From 0, the plain shape, to 1, where each corner reaches to the middles of its edges. */
  readonly roundness: number;
}

/** A list of points whose corners are parabolas that touch the edges. `interpolation` is that of the edges. */
export abstract class RoundedCurve extends VertexCurve {
  #roundness: number;

  constructor(options: RoundedOptions) {
    super(options);
    this.#roundness = within("roundness", options.roundness, 0, 1);
  }

  /** The share of each edge that its two corners take together. */
  get roundness(): number {
    return this.#roundness;
  }

  set roundness(roundness: number) {
    this.#roundness = within("roundness", roundness, 0, 1);
    this.edited();
  }

  /** @internal */
  override get path(): Path {
    return this.derived("roundedPath", () => {
      const { reference, interpolation, roundness, closes: closed } = this;
      const points = this.points.map((p) => ({ ...p, x: reference.wrapX(p.x) }));
      return roundedPath({ reference, points, interpolation, roundness, closed }) ?? super.path;
    });
  }

  /** What is left of the edges, and the corners between them, as copies. */
  get curves(): Curve[] {
    if (this.isEmpty) return [];
    const base = this.clone();
    return [0, ...this.path.breaks()].map((from, i, starts) => new CurvePart({ base, from, to: starts[i + 1] ?? 1 }));
  }

  /** Unlike those of a plain list, the points are not the curve's own linearisation. */
  override linearizeFlat(tolerance: number, maxPoints?: number): FlatPoints {
    return BaseCurve.prototype.linearizeFlat.call(this, tolerance, maxPoints);
  }

  protected override copyOptions(): RoundedOptions {
    return { ...super.copyOptions(), roundness: this.roundness };
  }

  protected override definition(): Defining[] {
    return [this.roundness, ...super.definition()];
  }
}

/** A polyline with smooth corners, inside its points' convex hull. It keeps its first and last point. */
export class RoundedPolyline extends RoundedCurve {
  readonly kind = "roundedPolyline";

  clone(): RoundedPolyline {
    return new RoundedPolyline(this.copyOptions());
  }

  override reversed(): RoundedPolyline {
    const copy = this.clone();
    copy.reverse();
    return copy;
  }

  protected get closes(): boolean {
    return false;
  }
}

/** A polygon with smooth corners, inside its points' convex hull. It starts in the middle of its first corner. */
export class RoundedPolygon extends /* @__PURE__ */ enclosing(RoundedCurve) implements ClosedCurve {
  readonly kind = "roundedPolygon";

  /** Setting it reverses the points after the first, if they run the other way. */
  override get orientation(): Orientation {
    return super.orientation;
  }

  override set orientation(orientation: Orientation) {
    if (checkOrientation(orientation) !== this.orientation) this.reverse();
  }

  override clone(): RoundedPolygon {
    return new RoundedPolygon(this.copyOptions());
  }

  override reversed(): RoundedPolygon {
    const copy = this.clone();
    copy.reverse();
    return copy;
  }

  protected override get closes(): boolean {
    return true;
  }
}
