import { VertexCurve } from "./vertex-curve.js";

/** An open curve of straight, geodesic or rhumb edges. Each edge has a share of t in proportion to its length. */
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
