import { DEFAULT_LIMITS } from "../../diagnostics/index.js";
import { checkNames, finite, invalid, movedTo, oneOf, shifted } from "../arguments.js";
import { BaseCurve, checkLinearizing } from "../base-curve.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import type { Bounds } from "../bounds.js";
import { unflatten } from "../flat.js";
import { tooManyPoints } from "../path/linearize.js";
import { VertexPath } from "../path/vertices.js";
import type { Point } from "../point.js";
import type { EdgeInterpolation, FlatPoints, PointList } from "../shape.js";
import { readBounds, VertexStore, writeBounds, type Coordinates, type Precision } from "./vertex-store.js";

/** The points of a polyline or polygon: give `points` to copy them, or `coordinates` to use an array as it is. */
export interface VertexOptions extends ShapeOptions {
  readonly points?: Iterable<Point>;
  /** How copied points are stored. Default `float64`. */
  readonly precision?: Precision;
  /** x, y and, in 3D, z of each point in turn. Edits write to this array until they outgrow it. */
  readonly coordinates?: Coordinates;
  /** Default 2 for `coordinates`; for `points`, 3 if any has a height. */
  readonly dimension?: 2 | 3;
  /**
   * Says that the last 4 (2D) or 6 (3D) slots of `coordinates` are for the bounds: the corner, then the extents.
   * If `set` they are trusted. If `unset`, and after an edit, they are written when `bounds` is next read.
   */
  readonly storedBounds?: "set" | "unset";
  /** Default geodesic on an ellipsoid, and linear in the plane. */
  readonly interpolation?: EdgeInterpolation;
}

const EDGE_INTERPOLATIONS = ["linear", "geodesic", "rhumb"] as const;
const VERTEX_OPTIONS = [
  "reference",
  "coordinates",
  "dimension",
  "interpolation",
  "points",
  "precision",
  "storedBounds",
  "roundness",
];
const DIMENSIONS = [2, 3] as const;

/** A curve of edges between points that lie in one flat array. */
export abstract class VertexCurve extends BaseCurve implements PointList {
  #store: VertexStore;
  #interpolation: EdgeInterpolation;
  /** The caller's slots for the bounds, and the revision, if any, for which they came filled. */
  readonly #stored: { array: Coordinates; slots: Coordinates; filledAt: number | undefined } | undefined;

  constructor(options: VertexOptions = {}) {
    super(checkNames(new.target.name, options, VERTEX_OPTIONS).reference);
    const { reference } = this;
    const { points, coordinates, storedBounds, interpolation = reference.geographic ? "geodesic" : "linear" } = options;
    this.#interpolation = oneOf("interpolation", interpolation, EDGE_INTERPOLATIONS);
    if (coordinates === undefined) {
      if (storedBounds) throw invalid("storedBounds", "needs coordinates");
      this.#store = VertexStore.of(points ?? [], reference, options.precision ?? "float64", options.dimension);
      return;
    }
    if (points) throw invalid("points", "must not be given with coordinates");
    if (!/^Float(32|64)Array$/.test(coordinates?.[Symbol.toStringTag]))
      throw invalid("coordinates", "must be a Float64Array or a Float32Array");
    const dimension = oneOf("dimension", options.dimension ?? 2, DIMENSIONS);
    const used = coordinates.length - (storedBounds ? 2 * dimension : 0);
    this.#store = VertexStore.wrap(coordinates, used, dimension, reference);
    if (!storedBounds) return;
    const filled = oneOf("storedBounds", storedBounds, ["set", "unset"]) === "set";
    this.#stored = {
      array: coordinates,
      slots: coordinates.subarray(used),
      filledAt: filled ? this.revision : undefined,
    };
    if (filled) readBounds(this.#stored.slots, reference);
  }

  get interpolation(): EdgeInterpolation {
    return this.#interpolation;
  }

  set interpolation(interpolation: EdgeInterpolation) {
    this.#interpolation = oneOf("interpolation", interpolation, EDGE_INTERPOLATIONS);
    this.edited();
  }

  /** Copies of the points. */
  get points(): readonly Point[] {
    return unflatten({ coordinates: this.coordinates, dimension: this.dimension });
  }

  set points(points: Iterable<Point>) {
    this.#store = VertexStore.of(points, this.reference, this.#store.precision);
    this.edited();
  }

  /** A view of the stored numbers. After writing to it, call `invalidate`. */
  get coordinates(): Coordinates {
    return this.#store.used;
  }

  /** The count of numbers for each point. A 2D list becomes 3D when it is given a height. */
  get dimension(): 2 | 3 {
    return this.#store.dimension;
  }

  get pointCount(): number {
    return this.#store.count;
  }

  override get isEmpty(): boolean {
    return this.#store.count === 0;
  }

  *[Symbol.iterator](): Iterator<Point> {
    for (let i = 0; i < this.pointCount; i++) yield this.getPoint(i);
  }

  getPoint(index: number): Point {
    return this.#store.get(index);
  }

  appendPoint(p: Point): void {
    this.insertPoint(this.pointCount, p);
  }

  insertPoint(index: number, p: Point): void {
    this.#store.insert(index, p, this.reference);
    this.edited();
  }

  removePoint(index: number): void {
    this.#store.remove(index);
    this.edited();
  }

  movePoint2D(index: number, p: Point): void {
    this.movePoint3D(index, movedTo(this.getPoint(index), p, this.reference));
  }

  movePoint3D(index: number, p: Point): void {
    this.#store.set(index, p, this.reference);
    this.edited();
  }

  translatePoint2D(index: number, dx: number, dy: number): void {
    this.movePoint3D(index, shifted(this.getPoint(index), dx, dy, undefined, this.reference));
  }

  translatePoint3D(index: number, dx: number, dy: number, dz: number): void {
    this.movePoint3D(index, shifted(this.getPoint(index), dx, dy, finite("dz", dz), this.reference));
  }

  /** Checks the stored numbers and drops all that was derived from them. Call it after writing to the array. */
  invalidate(): void {
    this.edited();
    this.#store.check(this.reference);
  }

  override linearizeFlat(tolerance: number, maxPoints = DEFAULT_LIMITS.maxPoints): FlatPoints {
    if (!this.#isOwnLinearization()) return super.linearizeFlat(tolerance, maxPoints);
    checkLinearizing(tolerance, maxPoints);
    const { used, count, dimension } = this.#store;
    const added = this.#needsClosing ? 1 : 0;
    if (count + added > maxPoints) throw tooManyPoints(maxPoints);
    if (added === 0 && used instanceof Float64Array) return { coordinates: used, dimension };
    const coordinates = new Float64Array(used.length + added * dimension);
    coordinates.set(used);
    coordinates.copyWithin(used.length, 0);
    return { coordinates, dimension };
  }

  /** Whether an edge leads from the last point back to the first. */
  protected abstract get closes(): boolean;

  /** What builds an equal shape with an array of its own. */
  protected copyOptions(): VertexOptions {
    return { ...this.definition(), coordinates: this.coordinates.slice(), reference: this.reference };
  }

  /** What builds the polyline from `t0` to `t1`. */
  protected stretchOptions(t0: number, t1: number): VertexOptions {
    const path = this.path as VertexPath;
    const [low, high] = [Math.min(t0, t1), Math.max(t0, t1)];
    const joints = low === high ? [] : path.stretches(low, high).slice(1);
    const points = [this.pointAt(low), ...joints.map(({ index }) => path.vertex(index)), this.pointAt(high)];
    return {
      points: t0 > t1 ? points.reverse() : points,
      interpolation: this.interpolation,
      reference: this.reference,
    };
  }

  /** Reverses the points. A closed curve keeps its start. */
  protected reverse(): void {
    this.#store.reverse(this.#needsClosing ? 1 : 0);
    this.edited();
  }

  protected buildPath(): VertexPath {
    return new VertexPath(this.reference, this.#store, this.#interpolation, this.#needsClosing);
  }

  protected override computeBounds(): Bounds {
    const stored = this.#stored?.array === this.#store.data && !this.isEmpty ? this.#stored : undefined;
    if (stored?.filledAt === this.revision) return readBounds(stored.slots, this.reference);
    const bounds = super.computeBounds();
    if (stored) writeBounds(stored.slots, bounds);
    return bounds;
  }

  protected definition(): Definition {
    return { coordinates: this.coordinates, dimension: this.dimension, interpolation: this.#interpolation };
  }

  protected override described(): Definition {
    const { coordinates, ...rest } = this.definition();
    return { points: this.points, ...rest, ...(coordinates instanceof Float32Array && { precision: "float32" }) };
  }

  protected override shift(dx: number, dy: number, dz: number | undefined): void {
    this.#store.translate(dx, dy, dz, this.reference);
  }

  get #needsClosing(): boolean {
    return this.closes && !this.#store.repeatsFirst;
  }

  #isOwnLinearization(): boolean {
    const { data, count, dimension } = this.#store;
    if (count < 2) return false;
    if (!this.reference.geographic) return true;
    if (this.#interpolation !== "linear") return false;
    for (let i = 0; i < count * dimension; i += dimension) if (Math.abs(data[i]) > 180) return false;
    return true;
  }
}
