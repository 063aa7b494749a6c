import { checkNames, checkPoint, ownPoint, shifted } from "../arguments.js";
import { BaseShape, type Definition, type ShapeOptions } from "../base-shape.js";
import { Bounds } from "../bounds.js";
import { Extent } from "../path/path.js";
import { point, type Point } from "../point.js";

/** The place of a point shape. */
export interface PointOptions extends ShapeOptions {
  readonly position: Point;
}

/** One position as a shape. It is a `Point` too. */
export class PointShape extends BaseShape implements Point {
  readonly kind = "point";
  #position: Point;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for what is no point of the reference; `option-unknown` for a misspelt option.
   */
  constructor({ position, reference }: PointOptions);
  constructor(options: PointOptions) {
    const { position, reference } = checkNames("PointShape", options, ["position", "reference"]);
    super(reference);
    this.#position = ownPoint("position", position, this.reference);
  }

  get position(): Point {
    return this.#position;
  }

  set position(position: Point) {
    this.#position = ownPoint("position", position, this.reference);
    this.edited();
  }

  get x(): number {
    return this.#position.x;
  }

  get y(): number {
    return this.#position.y;
  }

  get z(): number | undefined {
    return this.#position.z;
  }

  get focus(): Point {
    return this.#position;
  }

  contains2D(p: Point): boolean {
    checkPoint("p", p, this.reference);
    return this.reference.chord(p, this) <= new Extent(this.reference, this).margin;
  }

  clone(): PointShape {
    return new PointShape({ position: this.#position, reference: this.reference });
  }

  protected definition(): Definition {
    return { position: this.#position };
  }

  protected computeBounds(): Bounds {
    return Bounds.ofPoints([this.#position], this.reference);
  }

  protected override shift(dx: number, dy: number, dz: number | undefined): void {
    this.#position = shifted(this.#position, dx, dy, dz, this.reference);
  }

  protected override moveFocus(p: Point, inHeight: boolean): void {
    this.position = point(p.x, p.y, inHeight ? (p.z ?? 0) : this.z);
  }
}
