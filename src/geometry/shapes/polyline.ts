import { checkOrientation, enclosing } from "../base-surface.js";
import type { ClosedCurve, Orientation } from "../shape.js";
import { VertexCurve } from "./vertex-curve.js";

/**
 * An open curve of straight, geodesic or rhumb edges. Each edge has a share of t in proportion to its length.
 * @throws `invalid-shape` for both `points` and `coordinates`, or an array that holds no whole points; `option-
 * unknown` for a misspelt option.
 * @example
 * ```ts
 * import { Polyline } from "aerogml/geometry";
 *
 * console.log(new Polyline({ points: [{ x: 0, y: 0 }, { x: 4, y: 0 }, { x: 4, y: 3 }] }).length()); // 7
 * ```
 */
export class Polyline extends VertexCurve {
  readonly kind = "polyline";

  clone(): Polyline {
    return new Polyline(this.copyOptions());
  }

  override reversed(): Polyline {
    const copy = this.clone();
    copy.reverse();
    return copy;
  }

  protected get closes(): boolean {
    return false;
  }

  protected override cutOut(t0: number, t1: number): Polyline {
    return new Polyline(this.stretchOptions(t0, t1));
  }
}

/**
 * A ring of edges that closes itself, whether or not its last point repeats the first. It contains by the even-odd rule.
 * @throws `invalid-shape` for what a `Polyline` refuses; `option-unknown` for a misspelt option.
 * @example
 * ```ts
 * import { Polygon } from "aerogml/geometry";
 *
 * console.log(new Polygon({ points: [{ x: 0, y: 0 }, { x: 4, y: 0 }, { x: 4, y: 3 }] }).area()); // 6
 * ```
 */
export class Polygon extends /* @__PURE__ */ enclosing(VertexCurve) implements ClosedCurve {
  readonly kind = "polygon";

  /** Setting it reverses the points after the first, if they run the other way. */
  override get orientation(): Orientation {
    return super.orientation;
  }

  override set orientation(orientation: Orientation) {
    if (checkOrientation(orientation) !== this.orientation) this.reverse();
  }

  override clone(): Polygon {
    return new Polygon(this.copyOptions());
  }

  override reversed(): Polygon {
    const copy = this.clone();
    copy.reverse();
    return copy;
  }

  protected override get closes(): boolean {
    return true;
  }

  protected override cutOut(t0: number, t1: number): Polyline {
    return new Polyline(this.stretchOptions(t0, t1));
  }
}
