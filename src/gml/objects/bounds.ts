import { point } from "../../geometry/index.js";
import type {
  Bounds,
  Box,
  BoxValues,
  ClosedCurve,
  Orientation,
  Patch,
  Point,
  Shape,
  Surface,
} from "../../geometry/index.js";
import type { DataInput, PropertyKey } from "../../model/index.js";
import { controlPoints, planControlPoints } from "../edit/control-points.js";
import { refusal } from "../edit/plan.js";
import { planMove } from "../edit/translate.js";
import { isUpperFirst } from "../read/lines.js";
import { EXTERIORS } from "../read/surfaces.js";
import { GmlShape } from "./shape.js";
import { ringsOf } from "./surface.js";

/** An `Envelope`, an `EnvelopeWithTimePeriod` or a `Box`, with the members of `Bounds`. */
export class GmlBounds<S extends Shape = Bounds> extends GmlShape<S> implements Box {
  get isDefined(): boolean {
    return this.bounds.isDefined;
  }

  get x(): number {
    return this.bounds.x;
  }

  get y(): number {
    return this.bounds.y;
  }

  get z(): number {
    return this.bounds.z;
  }

  get width(): number {
    return this.bounds.width;
  }

  get height(): number {
    return this.bounds.height;
  }

  get depth(): number {
    return this.bounds.depth;
  }

  get minX(): number {
    return this.bounds.minX;
  }

  get minY(): number {
    return this.bounds.minY;
  }

  get minZ(): number {
    return this.bounds.minZ;
  }

  get maxX(): number {
    return this.bounds.maxX;
  }

  get maxY(): number {
    return this.bounds.maxY;
  }

  get maxZ(): number {
    return this.bounds.maxZ;
  }

  get east(): number {
    return this.bounds.east;
  }

  get center(): Point {
    return this.bounds.center;
  }

  /** Sets a property; or, given one plain object, changes the corner and the extents that it names. */
  override set(values: BoxValues): void;
  override set(property: PropertyKey, value: DataInput): void;
  override set(key: BoxValues | PropertyKey, value?: DataInput): void {
    if (typeof key !== "object" || key === null || "declaration" in key) super.set(key, value);
    else this.#edit((bounds) => bounds.set(key));
  }

  /** Throws, as GML has no undefined envelope. */
  clear(): void {
    throw refusal(this.dataNode, "cannot be undefined: remove it");
  }

  override contains2D(other: Point | Box): boolean {
    return isBox(other) ? this.bounds.contains2D(other) : this.shape.contains2D(other);
  }

  override contains3D(other: Point | Box): boolean {
    return isBox(other) ? this.bounds.contains3D(other) : this.shape.contains3D(other);
  }

  /** Whether the two have a point in common, seen from above. */
  interacts2D(other: Box): boolean {
    return this.bounds.interacts2D(other);
  }

  /** Whether the two have a point in common. */
  interacts3D(other: Box): boolean {
    return this.bounds.interacts3D(other);
  }

  /** New bounds that hold both in x and y. */
  union2D(other: Box): Bounds {
    return this.bounds.union2D(other);
  }

  /** New bounds that hold both. */
  union3D(other: Box): Bounds {
    return this.bounds.union3D(other);
  }

  /** New bounds of what both hold in x and y. */
  intersection2D(other: Box): Bounds {
    return this.bounds.intersection2D(other);
  }

  /** New bounds of what both hold. */
  intersection3D(other: Box): Bounds {
    return this.bounds.intersection3D(other);
  }

  /** Grows to hold the x and y of `p`. */
  include2D(p: Point): void {
    this.#edit((bounds) => bounds.include2D(p));
  }

  /** Grows to hold `p`. */
  include3D(p: Point): void {
    this.#edit((bounds) => bounds.include3D(p));
  }

  /** @internal Writes new bounds into the XML. */
  protected reshape(bounds: Bounds): void {
    const node = this.dataNode;
    this.planned((plan) => {
      const solid = bounds.minZ !== 0 || bounds.maxZ !== 0 || controlPoints(plan, node).points[0].z !== undefined;
      const corners = [
        point(bounds.minX, bounds.minY, solid ? bounds.minZ : undefined),
        point(bounds.east, bounds.maxY, solid ? bounds.maxZ : undefined),
      ];
      planControlPoints(plan, node, isUpperFirst(node) ? corners.reverse() : corners);
    });
  }

  #edit(change: (bounds: Bounds) => void): void {
    const bounds = this.bounds.clone();
    change(bounds);
    if (!bounds.equals(this.bounds)) this.reshape(bounds);
  }
}

/** A `Rectangle`: a patch of a surface, and also its own bounds. An edit of those stretches its corners to fit. */
export class GmlRectangle extends GmlBounds<Surface> implements Surface {
  get exterior(): ClosedCurve {
    return ringsOf(this.dataNode, EXTERIORS, [this.shape.exterior])[0];
  }

  get holes(): readonly ClosedCurve[] {
    return this.shape.holes;
  }

  get patches(): readonly Patch[] {
    return [this];
  }

  get orientation(): Orientation {
    return this.shape.orientation;
  }

  area(): number {
    return this.shape.area();
  }

  /** @internal */
  protected override reshape(to: Bounds): void {
    const { bounds: from, reference } = this;
    const fit = (value: number, axis: "X" | "Y" | "Z"): number => {
      const [min, max] = [`min${axis}`, `max${axis}`] as const;
      if (from[min] === from[max] && to[min] !== to[max])
        throw refusal(this.dataNode, `is flat in ${axis}, and cannot be stretched there`);
      const share = (value - from[min]) / (from[max] - from[min]) || 0;
      return from[min] === to[min] && from[max] === to[max] ? value : (1 - share) * to[min] + share * to[max];
    };
    const stretched = ({ x, y, z }: Point): Point => {
      const height = fit(z ?? 0, "Z");
      return point(
        reference.wrapX(fit(x < from.minX ? x + 360 : x, "X")),
        fit(y, "Y"),
        z === undefined && height === 0 ? z : height,
      );
    };
    this.planned((plan) =>
      planMove(plan, this.dataNode, this.geometry.srs, (list) => (list.points = list.points.map(stretched))),
    );
  }
}

function isBox(other: Point | Box): other is Box {
  return "isDefined" in Object(other);
}
