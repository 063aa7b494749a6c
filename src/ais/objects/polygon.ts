import { Polygon, type EdgeInterpolation, type Point, type PointList } from "../../geometry/index.js";
import { objectOf, type DataInput, type PropertyKey } from "../../model/index.js";
import type { VerticalLimit } from "../volumes/limits.js";
import { RingObject } from "./ring-object.js";
import { nameOf, pointsIn, refusal, store, stored } from "./stored.js";

/** An editable 3D ring of aeronautical information. `get("points")` gives the x, y and z of each point in turn. */
export class AisPolygon extends RingObject implements PointList {
  declare identifier: string | undefined;
  declare name: string | undefined;

  /** The corners. One that was given no height has 0. */
  get points(): readonly Point[] {
    return [...this.ring()];
  }

  set points(points: readonly Point[]) {
    this.set("points", points as unknown as DataInput);
  }

  /** How the edges run; geodesic by default. */
  override get interpolation(): EdgeInterpolation {
    return (stored(this, "interpolation") as EdgeInterpolation | undefined) ?? "geodesic";
  }

  override set interpolation(interpolation: EdgeInterpolation) {
    this.set("interpolation", interpolation);
  }

  get pointCount(): number {
    return this.ring().pointCount;
  }

  override set(property: PropertyKey, value: DataInput): void {
    const name = nameOf(this, property);
    if (name === "interpolation")
      new Polygon({ points: [], interpolation: value as EdgeInterpolation, reference: this.reference });
    if (name !== "points" || !Array.isArray(value)) return super.set(property, value);
    const flat = typeof value[0] === "number";
    if (flat && value.length % 3 !== 0) throw refusal(this, name, "takes three numbers for each point");
    this.#keep(this.#polygonOf(flat ? pointsIn(value, 3) : (value as unknown as Point[])));
  }

  [Symbol.iterator](): Iterator<Point> {
    return this.ring()[Symbol.iterator]();
  }

  getPoint(index: number): Point {
    return this.ring().getPoint(index);
  }

  appendPoint(p: Point): void {
    this.#edit((polygon) => polygon.appendPoint(p));
  }

  insertPoint(index: number, p: Point): void {
    this.#edit((polygon) => polygon.insertPoint(index, p));
  }

  removePoint(index: number): void {
    this.#edit((polygon) => polygon.removePoint(index));
  }

  movePoint2D(index: number, p: Point): void {
    this.#edit((polygon) => polygon.movePoint2D(index, p));
  }

  movePoint3D(index: number, p: Point): void {
    this.#edit((polygon) => polygon.movePoint3D(index, p));
  }

  translatePoint2D(index: number, dx: number, dy: number): void {
    this.#edit((polygon) => polygon.translatePoint2D(index, dx, dy));
  }

  translatePoint3D(index: number, dx: number, dy: number, dz: number): void {
    this.#edit((polygon) => polygon.translatePoint3D(index, dx, dy, dz));
  }

  moveTo2D(p: Point): void {
    this.#edit((polygon) => polygon.moveTo2D(p));
  }

  moveTo3D(p: Point): void {
    this.#edit((polygon) => polygon.moveTo3D(p));
  }

  translate2D(dx: number, dy: number): void {
    this.#edit((polygon) => polygon.translate2D(dx, dy));
  }

  translate3D(dx: number, dy: number, dz: number): void {
    this.#edit((polygon) => polygon.translate3D(dx, dy, dz));
  }

  contains3D(p: Point): boolean {
    return this.ring().contains3D(p);
  }

  clone(): this {
    const copy = objectOf(this.dataNode.clone()) as this;
    copy.reference = this.reference;
    return copy;
  }

  protected surface(): Polygon {
    return this.ring();
  }

  protected ring(): Polygon {
    return this.derived("ring", () => this.#polygonOf(pointsIn(stored(this, "points"), 3)));
  }

  #polygonOf(points: readonly Point[]): Polygon {
    return new Polygon({ points, dimension: 3, interpolation: this.interpolation, reference: this.reference });
  }

  #edit(edit: (polygon: Polygon) => void): void {
    const polygon = this.ring().clone();
    edit(polygon);
    this.#keep(polygon);
  }

  #keep(polygon: Polygon): void {
    store(this, "points", Array.from(polygon.coordinates));
    this.derived("ring", () => polygon);
  }
}

/** The lowest altitude that clears every obstacle in an area, for flight on instruments. */
export class AreaMinimumAltitude extends AisPolygon {
  declare altitude: VerticalLimit | undefined;
}

/** An off-route terrain clearance altitude. */
export class Ortca extends AisPolygon {
  declare altitude: VerticalLimit | undefined;
}
