import { checkNames, checkPoint, checkSameReference, finite, invalid, listOf, notNegative } from "./arguments.js";
import { BaseShape, type Definition, type ShapeOptions } from "./base-shape.js";
import { point, type Point } from "./point.js";
import { normalRange, rangeAround, rangeContains, rangeIntersection, rangeOfPoint, rangeUnion } from "./range.js";
import type { Range } from "./range.js";
import type { Reference } from "./reference/reference.js";

/** The part of `Bounds` that other bounds need of an argument. */
export interface Box extends Range {
  readonly reference: Reference;
  readonly isDefined: boolean;
}

/** The lowest corner of a box, and its extents. What is left out is 0. */
export interface BoxValues {
  readonly x?: number;
  readonly y?: number;
  readonly z?: number;
  readonly width?: number;
  readonly height?: number;
  readonly depth?: number;
}

const NOWHERE: Range = { minX: 0, maxX: 0, minY: 0, maxY: 0, minZ: 0, maxZ: 0 };
const VALUES = ["x", "y", "z", "width", "height", "depth"] as const;
const OPTIONS = ["reference", "x", "y", "z", "width", "height", "depth"];

/**
 * A 3D box along the axes, or undefined: then it contains and meets nothing, and its numbers are 0.
 * On an ellipsoid it is kept within the poles and to one lap, and may cross the antimeridian.
 * @example
 * ```ts
 * import { Bounds } from "aerogml/geometry";
 *
 * const box = new Bounds({ x: 1, y: 1, width: 2, height: 2 });
 * box.width = 4;
 * console.log(box.center.x, box.contains2D({ x: 5, y: 3 })); // 3 true
 * ```
 */
export class Bounds extends BaseShape implements Box {
  readonly kind = "bounds";
  #range = NOWHERE;
  /** Kept beside the range, since neither follows from the other without rounding. */
  #size = { width: 0, height: 0, depth: 0 };

  /**
   * With no corner and no extent, the bounds are undefined.
   * @param options - The values that define it.
   * @throws `invalid-shape` for a negative extent; `option-unknown` for a misspelt option.
   */
  constructor(options: BoxValues & ShapeOptions = {}) {
    super(checkNames("Bounds", options, OPTIONS).reference);
    if (VALUES.some((name) => options[name] !== undefined)) this.set(options);
  }

  /**
   * The bounds between two corners. On an ellipsoid they run east from `lower`, if need be across the antimeridian.
   * @param lower - The least x, y and z.
   * @param upper - The greatest.
   * @param reference - Default `PLANE`.
   * @throws `invalid-shape` if `upper` is below `lower`.
   */
  static fromCorners(lower: Point, upper: Point, reference?: Reference): Bounds {
    const bounds = new Bounds({ reference });
    checkPoint("lower", lower, bounds.reference);
    checkPoint("upper", upper, bounds.reference);
    const laps = bounds.reference.geographic ? Math.max(0, Math.ceil((lower.x - upper.x) / 360)) : 0;
    const range = {
      minX: lower.x,
      maxX: upper.x + 360 * laps,
      minY: lower.y,
      maxY: upper.y,
      minZ: lower.z ?? 0,
      maxZ: upper.z ?? 0,
    };
    if (range.maxX < range.minX || range.maxY < range.minY || range.maxZ < range.minZ) {
      throw invalid("upper", "must not be below the lower corner");
    }
    return bounds.#assign(range);
  }

  /**
   * The smallest bounds that hold the points.
   * @param points - With none, the bounds are undefined.
   * @param reference - Default `PLANE`.
   * @throws `invalid-shape` for what is no point of the reference.
   */
  static ofPoints(points: Iterable<Point>, reference?: Reference): Bounds {
    const ranges: Range[] = [];
    const bounds = new Bounds({ reference });
    for (const p of listOf("points", points)) {
      checkPoint(`points[${ranges.length}]`, p, bounds.reference);
      ranges.push(rangeOfPoint(p, bounds.reference));
    }
    return bounds.#assign(rangeAround(ranges, bounds.reference));
  }

  /**
   * The smallest bounds that hold all the boxes.
   * @param boxes - With none, the bounds are undefined.
   * @param reference - Default that of the first.
   * @throws `invalid-shape` for what is no box, or lies on another reference.
   */
  static ofBoxes(boxes: readonly Box[], reference?: Reference): Bounds {
    const bounds = new Bounds({ reference: reference ?? boxes?.[0]?.reference });
    return bounds.#assign(
      rangeAround(
        listOf("boxes", boxes).flatMap((box) => bounds.#rangeOf("boxes", box) ?? []),
        bounds.reference,
      ),
    );
  }

  /** @internal The bounds with these minima and maxima. */
  static ofRange(range: Range, reference?: Reference): Bounds {
    return new Bounds({ reference }).#assign(range);
  }

  get isDefined(): boolean {
    return this.#range !== NOWHERE;
  }

  /** The x of the corner. Setting it, or `y` or `z`, keeps the extents. */
  get x(): number {
    return this.#range.minX;
  }

  set x(x: number) {
    this.set({ x: finite("x", x) });
  }

  get y(): number {
    return this.#range.minY;
  }

  set y(y: number) {
    this.set({ y: finite("y", y) });
  }

  get z(): number {
    return this.#range.minZ;
  }

  set z(z: number) {
    this.set({ z: finite("z", z) });
  }

  /** The extent in x. Setting it, or `height` or `depth`, keeps the corner; a negative one throws. */
  get width(): number {
    return this.#size.width;
  }

  set width(width: number) {
    this.set({ width: finite("width", width) });
  }

  get height(): number {
    return this.#size.height;
  }

  set height(height: number) {
    this.set({ height: finite("height", height) });
  }

  get depth(): number {
    return this.#size.depth;
  }

  set depth(depth: number) {
    this.set({ depth: finite("depth", depth) });
  }

  get minX(): number {
    return this.x;
  }

  get minY(): number {
    return this.y;
  }

  get minZ(): number {
    return this.z;
  }

  /** `x + width`, which is past 180 if the bounds cross the antimeridian. */
  get maxX(): number {
    return this.#range.maxX;
  }

  get maxY(): number {
    return this.#range.maxY;
  }

  get maxZ(): number {
    return this.#range.maxZ;
  }

  /** `maxX` as a longitude in [-180, 180]: less than `x` if the bounds cross the antimeridian. */
  get east(): number {
    return this.reference.wrapX(this.maxX);
  }

  /** The middle of the box; (0, 0, 0) if the bounds are undefined. */
  get center(): Point {
    return point(this.reference.wrapX(this.x + this.width / 2), this.y + this.height / 2, this.z + this.depth / 2);
  }

  get focus(): Point {
    return this.center;
  }

  override get bounds(): Bounds {
    return this;
  }

  /**
   * Changes the values that are given, and makes the bounds defined.
   * @param values - Any of the corner's coordinates and the extents.
   * @throws `invalid-shape` for a negative extent, or a value that is not finite.
   */
  set(values: BoxValues): void {
    checkNames("set", values, OPTIONS);
    const [x, y, z, width, height, depth] = VALUES.map((name, i) =>
      (i < 3 ? finite : notNegative)(name, values[name] ?? this[name]),
    );
    this.#assign({ minX: x, maxX: x + width, minY: y, maxY: y + height, minZ: z, maxZ: z + depth });
    const cutOff = this.y !== y || this.maxY !== y + height;
    this.#size = {
      width: this.reference.geographic ? Math.min(360, width) : width,
      height: cutOff ? this.height : height,
      depth,
    };
  }

  /**
   * Moves the lowest corner to the x and y of `p`, and keeps the extents. Undefined bounds become that point.
   * @param p - The new corner.
   * @throws `invalid-shape` if `p` is no point of the reference.
   */
  moveCorner2D(p: Point): void {
    checkPoint("p", p, this.reference);
    this.set({ x: p.x, y: p.y });
  }

  /** As `moveCorner2D`, and in height too. */
  moveCorner3D(p: Point): void {
    checkPoint("p", p, this.reference);
    this.set({ x: p.x, y: p.y, z: p.z ?? 0 });
  }

  /** Makes the bounds undefined. */
  clear(): void {
    this.#assign(undefined);
  }

  /** Whether a point, or all of a box, is inside or on the border. Nothing contains undefined bounds. */
  contains2D(other: Point | Box): boolean {
    const range = this.#rangeOf("other", other);
    return this.isDefined && range !== undefined && rangeContains(this.#range, range, this.reference);
  }

  override contains3D(other: Point | Box): boolean {
    const range = this.#rangeOf("other", other);
    return range !== undefined && this.contains2D(other) && range.minZ >= this.minZ && range.maxZ <= this.maxZ;
  }

  /** Whether the two share a point, if only on their borders. */
  interacts2D(other: Box): boolean {
    return this.#shared(other) !== undefined;
  }

  /** As `interacts2D`, and in height too. */
  interacts3D(other: Box): boolean {
    return this.interacts2D(other) && this.#sharedHeights(other) !== undefined;
  }

  /** New bounds round both, the shorter way round, with the heights of these. */
  union2D(other: Box): Bounds {
    return this.clone().#grow(this.#rangeOf("other", other), false);
  }

  /** New bounds round both, in height too. */
  union3D(other: Box): Bounds {
    return this.clone().#grow(this.#rangeOf("other", other), true);
  }

  /** New bounds round what the two share, with the heights of these; undefined if they share nothing. */
  intersection2D(other: Box): Bounds {
    return new Bounds({ reference: this.reference }).#assign(this.#shared(other));
  }

  /** As `intersection2D`, and in height too. */
  intersection3D(other: Box): Bounds {
    const [shared, heights] = [this.#shared(other), this.#sharedHeights(other)];
    return new Bounds({ reference: this.reference }).#assign(shared && heights && { ...shared, ...heights });
  }

  /** Grows the bounds to hold `p`. Heights stay. */
  include2D(p: Point): void {
    this.#grow(this.#rangeOf("p", { x: p?.x, y: p?.y }), false);
  }

  /** Grows the bounds to hold `p`, in height too. */
  include3D(p: Point): void {
    this.#grow(this.#rangeOf("p", point(p?.x, p?.y, p?.z)), true);
  }

  clone(): Bounds {
    const copy = new Bounds({ reference: this.reference });
    [copy.#range, copy.#size] = [this.#range, this.#size];
    return copy;
  }

  protected definition(): Definition {
    return this.isDefined ? { ...this.#range } : {};
  }

  protected computeBounds(): Bounds {
    return this;
  }

  /** Undefined bounds stay so, and what passes a pole is cut off. */
  protected override shift(dx: number, dy: number, dz = 0): void {
    if (this.isDefined) this.set({ x: this.x + dx, y: this.y + dy, z: this.z + dz });
  }

  protected override moveFocus(p: Point, inHeight: boolean): void {
    this.shift(p.x - this.center.x, p.y - this.center.y, inHeight ? (p.z ?? 0) - this.z - this.depth / 2 : 0);
  }

  #rangeOf(name: string, other: Point | Box): Range | undefined {
    if (typeof other === "object" && other !== null && "isDefined" in other) {
      checkSameReference(name, other.reference, this.reference);
      return other.isDefined ? other : undefined;
    }
    checkPoint(name, other, this.reference);
    return rangeOfPoint(other, this.reference);
  }

  #shared(other: Box): Range | undefined {
    const range = this.#rangeOf("other", other);
    return this.isDefined && range ? rangeIntersection(this.#range, range, this.reference) : undefined;
  }

  #sharedHeights(other: Box): { minZ: number; maxZ: number } | undefined {
    const range = this.#rangeOf("other", other) ?? NOWHERE;
    const [minZ, maxZ] = [Math.max(this.minZ, range.minZ), Math.min(this.maxZ, range.maxZ)];
    return minZ <= maxZ ? { minZ, maxZ } : undefined;
  }

  #grow(range: Range | undefined, inHeight: boolean): this {
    if (!range || !this.isDefined) return range ? this.#assign(range) : this;
    const union = rangeUnion(this.#range, range, this.reference);
    return this.#assign(inHeight ? union : { ...union, minZ: this.minZ, maxZ: this.maxZ });
  }

  #assign(range: Range | undefined): this {
    const { minX, maxX, minY, maxY, minZ, maxZ } = (this.#range = range ? normalRange(range, this.reference) : NOWHERE);
    this.#size = { width: maxX - minX, height: maxY - minY, depth: maxZ - minZ };
    this.edited();
    return this;
  }
}
