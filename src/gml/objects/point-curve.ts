import { Polygon, Polyline } from "../../geometry/index.js";
import type { ClosedCurve, Curve, Orientation, Point, PointList } from "../../geometry/index.js";
import { controlPoints, planControlPoints, setFirstPositions, unfinishedPoints } from "../edit/control-points.js";
import { enclosing, GmlCurve } from "./curve.js";

/**
 * A curve that is defined by a list of positions: a line, a geodesic, a string of arcs or a spline. An edit keeps the
 * form that the file gave them, and the text of every number that it does not change. One that was created empty can be
 * given its points.
 */
export class GmlPointCurve<S extends Curve = Curve> extends GmlCurve<S> implements PointList {
  #control: { revision: number; list: Polyline } | undefined;

  /** The positions that define it. */
  get points(): readonly Point[] {
    return this.#list.points;
  }

  set points(points: Iterable<Point>) {
    this.editPoints((list) => (list.points = points));
  }

  get pointCount(): number {
    return this.#list.pointCount;
  }

  /** Setting it moves the first position. */
  override get start(): Point {
    return this.shape.start;
  }

  override set start(p: Point) {
    this.editEnd(0, (list, index) => list.movePoint3D(index, p), p);
  }

  /** Setting it moves the last position, or the first of a closed curve. */
  override get end(): Point {
    return this.shape.end;
  }

  override set end(p: Point) {
    this.editEnd(-1, (list, index) => list.movePoint3D(index, p), p);
  }

  [Symbol.iterator](): Iterator<Point> {
    return this.#list[Symbol.iterator]();
  }

  getPoint(index: number): Point {
    return this.#list.getPoint(index);
  }

  appendPoint(p: Point): void {
    this.editPoints((list) => list.appendPoint(p));
  }

  insertPoint(index: number, p: Point): void {
    this.editPoints((list) => list.insertPoint(index, p));
  }

  removePoint(index: number): void {
    this.editPoints((list) => list.removePoint(index));
  }

  movePoint2D(index: number, p: Point): void {
    this.editPoints((list) => list.movePoint2D(index, p));
  }

  movePoint3D(index: number, p: Point): void {
    this.editPoints((list) => list.movePoint3D(index, p));
  }

  translatePoint2D(index: number, dx: number, dy: number): void {
    this.editPoints((list) => list.translatePoint2D(index, dx, dy));
  }

  translatePoint3D(index: number, dx: number, dy: number, dz: number): void {
    this.editPoints((list) => list.translatePoint3D(index, dx, dy, dz));
  }

  /** @internal */
  protected editPoints(change: (list: Polyline) => void): void {
    const unfinished = this.#unfinished();
    const list = unfinished ?? this.#list.clone();
    change(list);
    if (unfinished) setFirstPositions(this.dataNode, list.points);
    else this.planned((plan) => planControlPoints(plan, this.dataNode, list.points));
  }

  /** @internal Edits the first point or the last. A curve that has fewer than two starts and ends at `p` until then. */
  protected editEnd(end: 0 | -1, change: (list: Polyline, index: number) => void, p?: Point): void {
    this.editPoints((list) => {
      while (p && list.pointCount < 2) list.appendPoint(p);
      change(list, end === 0 || "area" in this ? 0 : list.pointCount - 1);
    });
  }

  #unfinished(): Polyline | undefined {
    return this.hasShape ? undefined : unfinishedPoints(this.dataNode);
  }

  get #list(): Polyline {
    const unfinished = this.#unfinished();
    if (unfinished?.pointCount === 0) return unfinished;
    const { revision, reference } = this;
    if (this.#control?.revision !== revision) {
      const { points } = this.planned((plan) => controlPoints(plan, this.dataNode));
      this.#control = { revision, list: new Polyline({ points, reference }) };
    }
    return this.#control.list;
  }
}

/** A `LinearRing`, or a compact polygon. Its `points` do not repeat the first; the XML goes on doing so. */
export class GmlLinearRing extends /* @__PURE__ */ enclosing(GmlPointCurve<Polygon>) implements ClosedCurve {
  /** Setting it reverses the points after the first, if they run the other way. */
  override get orientation(): Orientation {
    return this.shape.orientation;
  }

  override set orientation(orientation: Orientation) {
    const turned = new Polygon({ points: this.points, interpolation: "linear", reference: this.reference });
    turned.orientation = orientation;
    this.points = turned.points;
  }
}
