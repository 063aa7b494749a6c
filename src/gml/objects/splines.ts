import { BSpline } from "../../geometry/index.js";
import type { Bezier, Clothoid, CubicSpline, Curve, Knot, OffsetCurve, Point } from "../../geometry/index.js";
import { planControlPoints, planKnots } from "../edit/control-points.js";
import { isSwapped } from "../read/axis-order.js";
import { lengthScale, required } from "../read/measures.js";
import { readPositions } from "../read/positions.js";
import { offsetSide, tangentVector } from "../read/splines.js";
import { contextIn } from "../read/srs-context.js";
import { GmlCurve } from "./curve.js";
import { GmlPointCurve } from "./point-curve.js";
import { ownObject } from "./shape.js";

/** A `CubicSpline`. */
export class GmlCubicSpline extends GmlPointCurve<CubicSpline> {
  /** The direction of `vectorAtStart`, in degrees anticlockwise from east; undefined for the zero vector. */
  get startTangent(): number | undefined {
    return this.shape.startTangent;
  }

  set startTangent(angle: number | undefined) {
    this.shape.clone().startTangent = angle;
    if (angle !== this.startTangent) this.#aim("vectorAtStart", angle, this.start);
  }

  /** The same for `vectorAtEnd`. */
  get endTangent(): number | undefined {
    return this.shape.endTangent;
  }

  set endTangent(angle: number | undefined) {
    this.shape.clone().endTangent = angle;
    if (angle !== this.endTangent) this.#aim("vectorAtEnd", angle, this.end);
  }

  #aim(local: string, angle: number | undefined, at: Point): void {
    const node = this.dataNode;
    const element = required(node, local);
    const { x, y } = angle === undefined ? { x: 0, y: 0 } : tangentVector(angle, at, this.reference);
    this.planned((plan) => {
      const { context } = readPositions(node, plan.contextIn(node), plan.reading, 1);
      plan.setNumbers(element, isSwapped(contextIn(element, context)) ? [y, x] : [x, y]);
    });
  }
}

/** A `BSpline` or a `Bezier`. Adding or removing a point gives the first even knots, and the second a new degree. */
export class GmlBSpline extends GmlPointCurve<BSpline | Bezier> {
  /** The values and multiplicities of its `knot` properties. */
  get knots(): readonly Knot[] {
    return this.shape.knots;
  }

  set knots(knots: readonly Knot[]) {
    const { points, degree, weights, reference } = this.shape;
    this.planned((plan) => planKnots(plan, this.dataNode, new BSpline({ points, degree, knots, weights, reference })));
  }
}

/** A `Clothoid`. Its `scaleFactor`, `startParameter` and `endParameter` are the schema's own. */
export class GmlClothoid extends GmlCurve<Clothoid> {
  /** The inflection point. */
  get origin(): Point {
    return this.shape.origin;
  }

  set origin(origin: Point) {
    const trial = this.shape.clone();
    trial.origin = origin;
    this.planned((plan) => planControlPoints(plan, this.dataNode, [trial.origin]));
  }
}

/** An `OffsetCurve`. */
export class GmlOffsetCurve extends GmlCurve<OffsetCurve> {
  /** The curve that it follows. */
  get base(): Curve {
    return ownObject(this.dataNode.child("offsetBase")?.child(), this.shape.base);
  }

  /** Positive to the left; in metres on an ellipsoid, and else in the CRS's unit. The XML keeps its own unit. */
  get distance(): number {
    return this.shape.distance;
  }

  set distance(distance: number) {
    this.shape.clone().distance = distance;
    if (distance === this.distance) return;
    const node = this.dataNode;
    const element = required(node, "distance");
    this.planned((plan) => {
      const context = { ...plan.contextIn(node), srs: this.geometry.srs };
      plan.setNumbers(element, [
        (distance * offsetSide(node, context, plan.reading)) / lengthScale(element, context, plan.reading),
      ]);
    });
  }
}
