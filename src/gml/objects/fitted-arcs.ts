import { AerogmlError } from "../../diagnostics/index.js";
import type {
  ArcBy3Points,
  ArcByBulge,
  CircleBy3Points,
  ClosedCurve,
  Curve,
  Point,
  Shape,
} from "../../geometry/index.js";
import { bulgeArcs, planBulges } from "../edit/bulges.js";
import { refusal } from "../edit/plan.js";
import { enclosing } from "./curve.js";
import { GmlPointCurve } from "./point-curve.js";
import { definingPoints } from "./shape.js";

type Fitted = ArcBy3Points | CircleBy3Points | ArcByBulge;

/** One circular arc whose centre and radius follow from its positions. */
export class GmlFittedArc<S extends Fitted = Fitted> extends GmlPointCurve<S> {
  get center(): Point {
    return this.#arc.center;
  }

  /** Infinite for a line. */
  get radius(): number {
    return this.#arc.radius;
  }

  /** The direction from the centre to the start, in degrees anticlockwise from east. */
  get startAngle(): number {
    return this.#arc.startAngle;
  }

  /** Degrees anticlockwise from the start to the end. */
  get arcAngle(): number {
    return this.#arc.arcAngle;
  }

  /** The direction from the centre to the start, in degrees clockwise from north. */
  get startAzimuth(): number {
    return this.#arc.startAzimuth;
  }

  /** Degrees clockwise from the start to the end. */
  get sweep(): number {
    return this.#arc.sweep;
  }

  /** @internal On an ellipsoid the arc keeps its size, which no translation would. */
  protected override moveWith(move: (shape: Shape) => void, inHeight: boolean): void {
    if (!("center" in this.shape)) return super.moveWith(move, inHeight);
    const moved = this.shape.clone();
    move(moved);
    this.points = definingPoints(moved);
  }

  get #arc(): Fitted {
    const shape: Curve = this.shape;
    if ("center" in shape) return shape as Fitted;
    throw new AerogmlError(
      "position-count",
      `${this.elementName} holds several arcs, and has no one centre`,
      this.dataNode.location,
    );
  }
}

/** An `Arc` through three positions. */
export class GmlArc<S extends ArcBy3Points | CircleBy3Points = ArcBy3Points> extends GmlFittedArc<S> {
  /** The second position. */
  get middle(): Point {
    return this.getPoint(1);
  }

  set middle(p: Point) {
    this.movePoint3D(1, p);
  }
}

/** A `Circle` through three positions. */
export class GmlCircle extends /* @__PURE__ */ enclosing(GmlArc<CircleBy3Points>) implements ClosedCurve {
  /** The third position. */
  get third(): Point {
    return this.getPoint(2);
  }

  set third(p: Point) {
    this.movePoint3D(2, p);
  }
}

/** An `ArcByBulge`. It keeps its bulge factor when an end moves. */
export class GmlArcByBulge extends GmlFittedArc<ArcByBulge> {
  /** The sagitta over half the chord, positive to the left. `get("bulge")` gives GML's value, which is a length. */
  get bulge(): number {
    return bulgeArcs(this.shape)[0].bulge;
  }

  set bulge(bulge: number) {
    const factors = bulgeArcs(this.shape).map((arc, i) => (i === 0 ? bulge : arc.bulge));
    this.planned((plan) => planBulges(plan, this.dataNode, this.points, factors));
  }

  /** The point of the arc that is abreast of the middle of the chord. */
  get middle(): Point {
    return bulgeArcs(this.shape)[0].middle;
  }

  /** Its one arc, as a plain shape: like the string of arcs that it derives from, it is a composite curve. */
  get curves(): readonly ArcByBulge[] {
    return bulgeArcs(this.shape);
  }

  /** Moves the start to the x and y of `p`. Its height, the end and the bulge factor stay. */
  moveStartPoint2D(p: Point): void {
    this.editEnd(0, (list, index) => list.movePoint2D(index, p), p && { x: p.x, y: p.y });
  }

  /** Moves the end to the x and y of `p`. Its height, the start and the bulge factor stay. */
  moveEndPoint2D(p: Point): void {
    this.editEnd(-1, (list, index) => list.movePoint2D(index, p), p && { x: p.x, y: p.y });
  }

  /** Adds to the x and y of the start. */
  translateStartPoint2D(dx: number, dy: number): void {
    this.editEnd(0, (list, index) => list.translatePoint2D(index, dx, dy));
  }

  /** Adds to the x and y of the end. */
  translateEndPoint2D(dx: number, dy: number): void {
    this.editEnd(-1, (list, index) => list.translatePoint2D(index, dx, dy));
  }
}

/** An `ArcStringByBulge`. Each arc keeps its bulge factor when an end moves; those beside a new point are chords. */
export class GmlArcStringByBulge extends GmlPointCurve {
  /** Its arcs, as plain shapes. */
  get curves(): readonly ArcByBulge[] {
    return bulgeArcs(this.shape);
  }

  /** The bulge factor of each arc: its sagitta over half its chord, positive to the left. */
  get bulges(): readonly number[] {
    return bulgeArcs(this.shape).map(({ bulge }) => bulge);
  }

  set bulges(factors: readonly number[]) {
    if (!Array.isArray(factors) || factors.length !== this.pointCount - 1)
      throw refusal(this.dataNode, "needs one bulge for each arc");
    this.planned((plan) => planBulges(plan, this.dataNode, this.points, factors));
  }
}
