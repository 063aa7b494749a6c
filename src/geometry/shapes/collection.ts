import { checkNames, checkPoint, invalid } from "../arguments.js";
import { BaseShape, type Definition, type ShapeOptions } from "../base-shape.js";
import { Bounds } from "../bounds.js";
import type { Point } from "../point.js";
import type { Shape } from "../shape.js";

/** The members of a collection. */
export interface CollectionOptions<Member extends Shape = Shape> extends ShapeOptions {
  readonly shapes?: readonly Member[];
}

/** Several shapes as one. It holds the shapes themselves, and follows their edits. */
export class ShapeCollection<Member extends Shape = Shape> extends BaseShape {
  readonly kind = "collection";
  #shapes: readonly Member[];

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for members that are no shapes, or lie on different references; `option-unknown` for a
   * misspelt option.
   */
  constructor({ shapes, reference }?: CollectionOptions<Member>);
  constructor(options: CollectionOptions<Member> = {}) {
    const { shapes = [], reference } = checkNames("ShapeCollection", options, ["shapes", "reference"]);
    super(reference ?? shapes?.[0]?.reference);
    this.#shapes = this.adopt("shapes", shapes);
  }

  /** The members. To add, remove or replace one, assign a new list. */
  get shapes(): readonly Member[] {
    return this.#shapes;
  }

  set shapes(shapes: readonly Member[]) {
    this.#shapes = this.adopt("shapes", shapes);
  }

  /** The focus of the first member that has one. */
  get focus(): Point {
    const first = this.#shapes.find((shape) => shape.bounds.isDefined);
    if (!first) throw invalid("this collection", "is empty, so it has no focus");
    return first.focus;
  }

  contains2D(p: Point): boolean {
    checkPoint("p", p, this.reference);
    return this.#shapes.some((shape) => shape.contains2D(p));
  }

  override contains3D(p: Point): boolean {
    checkPoint("p", p, this.reference);
    return this.#shapes.some((shape) => shape.contains3D(p));
  }

  clone(): ShapeCollection {
    return new ShapeCollection({ shapes: this.#shapes.map((shape) => shape.clone()), reference: this.reference });
  }

  protected definition(): Definition {
    return { shapes: this.#shapes };
  }

  protected override parts(): readonly Shape[] {
    return this.#shapes;
  }

  protected computeBounds(): Bounds {
    return Bounds.ofBoxes(
      this.#shapes.map((shape) => shape.bounds),
      this.reference,
    );
  }
}
