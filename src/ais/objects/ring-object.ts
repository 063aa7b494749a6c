import { AerogmlError } from "../../diagnostics/index.js";
import { Ellipsoid, WGS84 } from "../../geometry/index.js";
import type {
  Bounds,
  ClosedCurve,
  ClosestPoint,
  Curve,
  FlatPoints,
  Interpolation,
  Orientation,
  Patch,
  PlainShape,
  Point,
  Reference,
  Shape,
  ShapeKind,
  Surface,
} from "../../geometry/index.js";
import { DataObject } from "../../model/index.js";

/** A data object that is a ring on an ellipsoid. Its properties are the state, and the ring is derived from them. */
export abstract class RingObject extends DataObject implements ClosedCurve {
  #reference: Reference = WGS84;
  #changesOfReference = 0;
  #cache = { revision: -1, values: new Map<string, unknown>() };

  abstract contains3D(p: Point): boolean;
  abstract override clone(): this;
  abstract override clone(): ClosedCurve;
  abstract moveTo2D(p: Point): void;
  abstract moveTo3D(p: Point): void;
  abstract translate2D(dx: number, dy: number): void;
  abstract translate3D(dx: number, dy: number, dz: number): void;

  get revision(): number {
    return this.dataNode.revision + this.#changesOfReference;
  }

  get reference(): Reference {
    return this.#reference;
  }

  set reference(reference: Reference) {
    if (!(reference instanceof Ellipsoid)) throw new AerogmlError("invalid-shape", "reference must be an ellipsoid");
    this.useReference(reference);
  }

  get kind(): ShapeKind {
    return this.surface().kind;
  }

  get plain(): PlainShape {
    return this.surface().plain;
  }

  get bounds(): Bounds {
    return this.surface().bounds;
  }

  get focus(): Point {
    return this.surface().focus;
  }

  get orientation(): Orientation {
    return this.surface().orientation;
  }

  get exterior(): ClosedCurve {
    return this.surface().exterior;
  }

  get holes(): readonly ClosedCurve[] {
    return this.surface().holes;
  }

  get patches(): readonly Patch[] {
    return this.surface().patches;
  }

  get start(): Point {
    return this.ring().start;
  }

  get end(): Point {
    return this.ring().end;
  }

  get interpolation(): Interpolation {
    return this.ring().interpolation;
  }

  /** @internal */
  get path(): Curve["path"] {
    return this.ring().path;
  }

  area(): number {
    return this.surface().area();
  }

  contains2D(p: Point): boolean {
    return this.surface().contains2D(p);
  }

  equals(other: Shape): boolean {
    return this.surface().equals(other);
  }

  pointAt(t: number): Point {
    return this.ring().pointAt(t);
  }

  tangentAt(t: number): number {
    return this.ring().tangentAt(t);
  }

  length(t0?: number, t1?: number): number {
    return this.ring().length(t0, t1);
  }

  crossings(a: Point, b: Point): number {
    return this.ring().crossings(a, b);
  }

  closestPoint(p: Point): ClosestPoint {
    return this.ring().closestPoint(p);
  }

  reversed(): ClosedCurve {
    return this.ring().reversed();
  }

  subCurve(t0: number, t1: number): Curve {
    return this.ring().subCurve(t0, t1);
  }

  linearize(tolerance: number, maxPoints?: number): Point[] {
    return this.ring().linearize(tolerance, maxPoints);
  }

  linearizeFlat(tolerance: number, maxPoints?: number): FlatPoints {
    return this.ring().linearizeFlat(tolerance, maxPoints);
  }

  protected useReference(reference: Reference): void {
    this.#reference = reference;
    this.#changesOfReference++;
  }

  /** The shape that answers for it as a surface. */
  protected abstract surface(): Surface;

  /** The shape that answers for it as a curve. */
  protected abstract ring(): ClosedCurve;

  /** The result of `compute`, kept under `key` until the next edit. */
  protected derived<T>(key: string, compute: () => T): T {
    const { revision } = this;
    if (this.#cache.revision !== revision) this.#cache = { revision, values: new Map() };
    const { values } = this.#cache;
    if (!values.has(key)) values.set(key, compute());
    return values.get(key) as T;
  }
}
