import { argumentError } from "../../diagnostics/index.js";
import { isCurve, isSurface, listOf, Polygon } from "../../geometry/index.js";
import type { ClosedCurve, EdgeInterpolation, Point, PointList, Reference } from "../../geometry/index.js";
import { objectOf, type DataInput, type DataObject, type DataValue, type PropertyKey } from "../../model/index.js";
import type { VerticalLimit } from "../volumes/limits.js";
import { RingObject } from "./ring-object.js";
import { nameOf, pointsIn, refusal, store, stored } from "./stored.js";

/** A ring that is a list of points. */
type PointRing = ClosedCurve & PointList;

/** In metres: how closely the points of a wrapped ring that is no polygon follow it. */
const TOLERANCE = 1;

/** An editable 3D ring of aeronautical information. `get("points")` gives the x, y and z of each point in turn. */
export class AisPolygon extends RingObject implements PointList {
  declare identifier: string | undefined;
  declare name: string | undefined;

  #wrapped: ClosedCurve | undefined;
  #storedAt: number | undefined;

  /**
   * Makes a ring of the caller's its outline, with no copy: it follows that ring's edits, and its own edits go to it.
   * Setting `points` or `interpolation` gives it an outline of its own again.
   * @param ring - Any closed curve. If it is no list of points, `points` follows it within 1 m, and only moves edit it.
   * @throws `argument-invalid` for anything but a closed curve.
   * @example
   * ```ts
   * import { ais } from "aerogml";
   * import { Circle, WGS84 } from "aerogml/geometry";
   *
   * const circle = new Circle({ center: { x: -4, y: 57 }, radius: 5000, reference: WGS84 });
   * const area = ais.create("AisPolygon").wrap(circle);
   * circle.radius = 9000;
   * console.log(area.contains2D({ x: -4, y: 57.07 })); // true
   * ```
   */
  wrap(ring: ClosedCurve): this {
    if (typeof ring !== "object" || !ring || !isCurve(ring) || !isSurface(ring) || this.#isWithin(ring)) {
      throw argumentError("wrap", "ring", "a closed curve other than itself", ring);
    }
    this.#follow(ring);
    return this;
  }

  override get revision(): number {
    this.#refresh();
    return super.revision;
  }

  override get reference(): Reference {
    return this.#wrapped?.reference ?? super.reference;
  }

  override set reference(reference: Reference) {
    if (this.#wrapped) this.#wrapped.reference = reference;
    else super.reference = reference;
  }

  /** The corners. One that was given no height has 0. */
  get points(): readonly Point[] {
    return [...this.#polygon];
  }

  set points(points: readonly Point[]) {
    this.set("points", listOf("points", points) as unknown as DataInput);
  }

  /** How the edges run; geodesic by default. */
  override get interpolation(): EdgeInterpolation {
    this.#refresh();
    return (stored(this, "interpolation") as EdgeInterpolation | undefined) ?? "geodesic";
  }

  override set interpolation(interpolation: EdgeInterpolation) {
    this.set("interpolation", interpolation);
  }

  get pointCount(): number {
    return this.#polygon.pointCount;
  }

  override get(property: "timeSlice"): DataObject[];
  override get(property: PropertyKey): DataValue;
  override get(property: PropertyKey): DataValue {
    if (nameOf(this, property) !== "") this.#refresh();
    return super.get(property);
  }

  override toJSON(): Record<string, unknown> {
    this.#refresh();
    return super.toJSON();
  }

  override set(property: PropertyKey, value: DataInput): void {
    const name = nameOf(this, property);
    this.#refresh();
    if (name === "interpolation") new Polygon({ interpolation: value as EdgeInterpolation });
    if (name === "points" && Array.isArray(value)) {
      const flat = typeof value[0] === "number";
      if (flat && value.length % 3 !== 0) throw refusal(this, name, "takes three numbers for each point");
      this.#store(this.#polygonOf(flat ? pointsIn(value, 3) : (value as unknown as Point[])));
    } else super.set(property, value);
    if (this.#wrapped && (name === "points" || name === "interpolation")) this.#follow(undefined);
  }

  [Symbol.iterator](): Iterator<Point> {
    return this.#polygon[Symbol.iterator]();
  }

  getPoint(index: number): Point {
    return this.#polygon.getPoint(index);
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
    this.#move((ring) => ring.moveTo2D(p));
  }

  moveTo3D(p: Point): void {
    this.#move((ring) => ring.moveTo3D(p));
  }

  translate2D(dx: number, dy: number): void {
    this.#move((ring) => ring.translate2D(dx, dy));
  }

  translate3D(dx: number, dy: number, dz: number): void {
    this.#move((ring) => ring.translate3D(dx, dy, dz));
  }

  contains3D(p: Point): boolean {
    return this.ring().contains3D(p);
  }

  /** A deep copy, with a copy of the ring that it wraps. */
  override clone(): this {
    const copy = objectOf(this.dataNode.clone()) as this;
    if (this.#wrapped) return copy.wrap(this.#wrapped.clone());
    copy.reference = this.reference;
    return copy;
  }

  protected surface(): ClosedCurve {
    return this.ring();
  }

  protected ring(): ClosedCurve {
    return this.#wrapped ?? this.#polygon;
  }

  get #polygon(): Polygon {
    return this.derived("ring", () => this.#polygonOf(pointsIn(stored(this, "points"), 3)));
  }

  #polygonOf(points: readonly Point[]): Polygon {
    return new Polygon({ points, dimension: 3, interpolation: this.interpolation, reference: this.reference });
  }

  #isWithin(ring: ClosedCurve | undefined): boolean {
    return ring === this || (ring !== undefined && #wrapped in ring && this.#isWithin(ring.#wrapped));
  }

  #follow(ring: ClosedCurve | undefined): void {
    if (!ring) this.useReference(this.reference);
    [this.#wrapped, this.#storedAt] = [ring, undefined];
    this.#refresh();
  }

  /** Brings the properties up to date with the wrapped ring. */
  #refresh(): void {
    const ring = this.#wrapped;
    if (!ring || ring.revision === this.#storedAt) return;
    const { plain } = ring;
    const isPolygon = plain.kind === "polygon";
    const points = isPolygon ? plain.points : ring.linearize(TOLERANCE).slice(0, -1);
    store(this, "interpolation", isPolygon ? plain.interpolation : "linear");
    store(
      this,
      "points",
      points.flatMap(({ x, y, z = 0 }) => [x, y, z]),
    );
    this.#storedAt = ring.revision;
  }

  #move(move: (ring: ClosedCurve) => void): void {
    if (this.#wrapped) move(this.#wrapped);
    else this.#edit(move);
  }

  #edit(edit: (ring: PointRing) => void): void {
    const ring = this.#wrapped;
    if (ring && (ring.kind !== "polygon" || !("insertPoint" in ring))) {
      throw refusal(this, "points", `follows a ${ring.kind}, so edit that`);
    }
    if (ring) return edit(ring as PointRing);
    const polygon = this.#polygon.clone();
    edit(polygon);
    this.#store(polygon);
    this.derived("ring", () => polygon);
  }

  #store(polygon: Polygon): void {
    store(this, "points", Array.from(polygon.coordinates));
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
