import { finite, invalid } from "../arguments.js";
import { BaseCurve, isEmptyCurve } from "../base-curve.js";
import type { Defining } from "../base-shape.js";
import { joinPaths } from "../path/chain.js";
import type { Path } from "../path/path.js";
import type { Reference } from "../reference/reference.js";
import { isCurve, type Curve, type Interpolation, type Shape } from "../shape.js";
import { isClosed, smoothPieces } from "./pieces.js";
import { checkSideDistance, sideOf } from "./side.js";
import { withoutLoops } from "./trim.js";

/** What defines an `OffsetCurve`. */
export interface OffsetCurveOptions {
  readonly base: Curve;
  /** Positive to the left. */
  readonly distance: number;
}

/**
 * The curve at a constant distance beside another, whose reference it has and whose edits it follows. It goes round
 * the outside of a corner in an arc. Inside a corner or a tight bend its loop is cut off, unless nothing would be left.
 */
export class OffsetCurve extends BaseCurve {
  readonly kind = "offsetCurve";
  #parts: readonly Curve[];
  #distance: number;

  constructor({ base, distance }: OffsetCurveOptions) {
    super(base?.reference);
    this.#parts = this.#adoptBase(base);
    this.#distance = checkSideDistance("distance", finite("distance", distance), this.reference);
  }

  get interpolation(): Interpolation {
    return "mixed";
  }

  override get isEmpty(): boolean {
    return isEmptyCurve(this.base);
  }

  /** The curve beside which this one runs. If it has no length it has no sides, and the two coincide. */
  get base(): Curve {
    return this.#parts[0];
  }

  set base(base: Curve) {
    this.#parts = this.#adoptBase(base);
  }

  /** The distance to the left; negative to the right. */
  get distance(): number {
    return this.#distance;
  }

  set distance(distance: number) {
    this.#distance = checkSideDistance("distance", finite("distance", distance), this.reference);
    this.edited();
  }

  clone(): OffsetCurve {
    return new OffsetCurve({ base: this.base.clone(), distance: this.distance });
  }

  protected definition(): Defining[] {
    return [this.base, this.distance];
  }

  protected override parts(): readonly Shape[] {
    return this.#parts;
  }

  protected override checkFits(reference: Reference): void {
    checkSideDistance("distance", this.distance, reference);
  }

  protected shift(dx: number, dy: number, dz: number | undefined): void {
    this.shiftParts(dx, dy, dz);
  }

  protected buildPath(): Path {
    const { path } = this.base;
    const pieces = smoothPieces(path);
    if (this.distance === 0 || pieces.length === 0) return path;
    const closed = isClosed(path);
    const side = sideOf(pieces, this.distance, closed);
    const trimmed = withoutLoops(side, pieces, this.distance);
    return joinPaths(path.reference, trimmed.length > 0 ? trimmed : side.map((stretch) => stretch.path), closed);
  }

  #adoptBase(base: Curve): readonly Curve[] {
    if (!base?.reference || !isCurve(base)) throw invalid("base", "must be a curve");
    return this.adopt("base", [base]);
  }
}
