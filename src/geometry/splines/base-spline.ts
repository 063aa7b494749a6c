import { checkNames, finite, listOf, indexBelow, invalid, movedTo, ownPoint, shifted } from "../arguments.js";
import { BaseCurve } from "../base-curve.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import type { Interpolation, PointList } from "../shape.js";

/** What defines any spline. */
export interface SplineValues {
  /** Two or more. */
  readonly points: readonly Point[];
}

export const SPLINE_OPTIONS = ["reference", "points", "degree", "knots", "weights", "startTangent", "endTangent"];

/** Does to a list that has one item for each point what an edit did to the points. */
export type Splice = <T>(items: readonly T[], added: T) => T[];

/** A curve that is defined by a list of points and other values. Each edit is checked as a whole before it is kept. */
export abstract class BaseSpline<Values extends SplineValues> extends BaseCurve implements PointList {
  #values: Values;

  constructor(values: Values, reference: Reference | undefined) {
    super(reference);
    this.#values = this.#own(values);
  }

  get interpolation(): Interpolation {
    return "spline";
  }

  /** The defining points. */
  get points(): readonly Point[] {
    return this.#values.points;
  }

  set points(points: readonly Point[]) {
    this.#replace({ ...this.#values, points });
  }

  get pointCount(): number {
    return this.points.length;
  }

  /** Changes several defining values at once, where one alone would not fit the others. */
  set(changes: Partial<Values>): void {
    this.#replace({ ...this.#values, ...checkNames("set", changes, SPLINE_OPTIONS) });
  }

  [Symbol.iterator](): Iterator<Point> {
    return this.points[Symbol.iterator]();
  }

  getPoint(index: number): Point {
    return this.points[indexBelow(index, this.pointCount)];
  }

  appendPoint(p: Point): void {
    this.insertPoint(this.pointCount, p);
  }

  insertPoint(index: number, p: Point): void {
    indexBelow(index, this.pointCount + 1);
    this.#splice((items, added) => items.toSpliced(index, 0, added), ownPoint("p", p, this.reference));
  }

  removePoint(index: number): void {
    this.#splice((items) => items.toSpliced(index, 1), this.getPoint(index));
  }

  movePoint2D(index: number, p: Point): void {
    this.movePoint3D(index, movedTo(this.getPoint(index), p, this.reference));
  }

  movePoint3D(index: number, p: Point): void {
    this.points = this.points.with(indexBelow(index, this.pointCount), ownPoint("p", p, this.reference));
  }

  translatePoint2D(index: number, dx: number, dy: number): void {
    this.#translatePoint(index, dx, dy, undefined);
  }

  translatePoint3D(index: number, dx: number, dy: number, dz: number): void {
    this.#translatePoint(index, dx, dy, finite("dz", dz));
  }

  protected get values(): Values {
    return this.#values;
  }

  /** A copy of the values to keep, if they define a curve. It runs in the constructor, so it may use no field. */
  protected abstract checked(values: Values): Values;

  /** The other values that change when a point is added or removed. */
  protected afterSplice?(splice: Splice): Partial<Values>;

  protected override shift(dx: number, dy: number, dz: number | undefined): void {
    this.points = this.points.map((p) => shifted(p, dx, dy, dz, this.reference));
  }

  #translatePoint(index: number, dx: number, dy: number, dz: number | undefined): void {
    this.movePoint3D(index, shifted(this.getPoint(index), dx, dy, dz, this.reference));
  }

  #splice(splice: Splice, p: Point): void {
    this.#replace({ ...this.#values, ...this.afterSplice?.(splice), points: splice(this.points, p) });
  }

  #replace(values: Values): void {
    this.#values = this.#own(values);
    this.edited();
  }

  #own(values: Values): Values {
    const points = listOf("points", values.points ?? []).map((p, i) => ownPoint(`points[${i}]`, p, this.reference));
    if (points.length < 2) throw invalid("the count of points", "must be at least 2", points.length);
    return this.checked({ ...values, points: Object.freeze(points) });
  }
}
