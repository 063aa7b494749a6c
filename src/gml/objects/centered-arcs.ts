import type { ArcByCenter, Circle, ClosedCurve, Point } from "../../geometry/index.js";
import { planControlPoints } from "../edit/control-points.js";
import { refusal, type EditPlan } from "../edit/plan.js";
import { anglesAreAzimuths, hasBearings } from "../read/arcs.js";
import { angleScale, lengthScale, numberIn, required } from "../read/measures.js";
import { standsAlone } from "../read/parts.js";
import { readPositions } from "../read/positions.js";
import { isRadiusOnGround, type SrsContext } from "../read/srs-context.js";
import { transformPoint } from "../reproject.js";
import { enclosing, GmlCurve } from "./curve.js";

/** A curve at one distance from a centre. */
export class GmlRadialCurve<S extends ArcByCenter | Circle> extends GmlCurve<S> {
  get center(): Point {
    return this.shape.center;
  }

  set center(center: Point) {
    const trial = this.shape.clone();
    trial.center = center;
    this.planned((plan) => {
      const inFile = transformPoint(trial.center, this.geometry.srs, this.centerContext(plan).srs);
      planControlPoints(plan, this.dataNode, [inFile]);
    });
  }

  /** In metres on an ellipsoid, and else in the CRS's unit. The XML keeps its own unit, as `get("radius")` shows. */
  get radius(): number {
    return this.shape.radius;
  }

  set radius(radius: number) {
    this.shape.clone().radius = radius;
    if (radius === this.radius) return;
    const element = required(this.dataNode, "radius");
    this.planned((plan) => plan.setNumbers(element, [radius / lengthScale(element, this.geometry, plan.reading)]));
  }

  /** @internal */
  protected centerContext(plan: EditPlan): SrsContext {
    return readPositions(this.dataNode, plan.contextIn(this.dataNode), plan.reading, 1).context;
  }
}

/** A `CircleByCenterPoint`. */
export class GmlCircleByCenterPoint extends /* @__PURE__ */ enclosing(GmlRadialCurve<Circle>) implements ClosedCurve {}

/** An `ArcByCenterPoint`. Its angles are written in the unit and the sense that the file has. */
export class GmlArcByCenterPoint extends GmlRadialCurve<ArcByCenter> {
  /** The direction from the centre to the start, in degrees clockwise from north. Setting it keeps the sweep. */
  get startAzimuth(): number {
    return this.shape.startAzimuth;
  }

  set startAzimuth(azimuth: number) {
    this.#turn((arc) => (arc.startAzimuth = azimuth));
  }

  /** The same direction in degrees anticlockwise from east. `get("startAngle")` gives GML's value. */
  get startAngle(): number {
    return this.shape.startAngle;
  }

  set startAngle(angle: number) {
    this.#turn((arc) => (arc.startAngle = angle));
  }

  /** Degrees clockwise from the start to the end. */
  get sweep(): number {
    return this.shape.sweep;
  }

  set sweep(sweep: number) {
    this.#turn((arc) => (arc.sweep = sweep));
  }

  /** The sweep in degrees anticlockwise. */
  get arcAngle(): number {
    return 0 - this.sweep;
  }

  set arcAngle(angle: number) {
    this.#turn((arc) => (arc.arcAngle = angle));
  }

  #turn(change: (arc: ArcByCenter) => void): void {
    const node = this.dataNode;
    if (this.shape.kind !== "arcByCenter") throw refusal(node, "is a full circle");
    const arc = this.shape.clone();
    change(arc);
    if (arc.equals(this.shape)) return;
    if (arc.sweep === 0 && standsAlone(node))
      throw refusal(node, "needs a sweep: equal angles would be the full circle");
    this.planned((plan) => {
      if (hasBearings(node) || isRadiusOnGround(this.centerContext(plan))) {
        throw refusal(node, "has angles that its shape does not share: set them as properties");
      }
      const [start, sweep] = anglesAreAzimuths(this.centerContext(plan))
        ? [arc.startAzimuth, arc.sweep]
        : [arc.startAngle, arc.arcAngle];
      const [first, last] = [node.child("startAngle"), node.child("endAngle")];
      if (first && last) {
        const scale = angleScale(first, plan.reading);
        const stays = arc.startAzimuth === this.startAzimuth;
        if (!stays) plan.setNumbers(first, [start / scale]);
        plan.setNumbers(last, [((stays ? numberIn(first) * scale : start) + sweep) / angleScale(last, plan.reading)]);
      } else {
        plan.add(() => this.set("startAngle", { value: start, uom: "deg" }));
        plan.add(() => this.set("endAngle", { value: start + sweep, uom: "deg" }));
      }
    });
  }
}
