import { checkNames, invalid, listOf } from "../arguments.js";
import { BaseCurve } from "../base-curve.js";
import type { Definition, ShapeOptions } from "../base-shape.js";
import { enclosing } from "../base-surface.js";
import { joinWithSources, type Joined } from "../path/chain.js";
import type { Path } from "../path/path.js";
import type { Point } from "../point.js";
import type { ClosedCurve, Curve, Interpolation, Shape } from "../shape.js";
import { Polyline } from "./polyline.js";

/** The parts of a composite curve or ring, in order. */
export interface CompositeOptions extends ShapeOptions {
  readonly curves?: readonly Curve[];
}

/** A place where one part does not end where the next starts. */
export interface Gap {
  /** The index of the part before it. */
  readonly index: number;
  readonly from: Point;
  readonly to: Point;
  readonly distance: number;
}

/** Curves in a row, with a geodesic across each gap. It holds the curves themselves, and follows their edits. */
export abstract class CurveSequence extends BaseCurve {
  #curves: readonly Curve[];

  // @ts-expect-error -- The released signature, which is sound where it is only declared.
  constructor({ curves, reference }?: CompositeOptions);
  constructor(options: CompositeOptions = {}) {
    const { curves = [], reference } = checkNames(new.target.name, options, ["curves", "reference"]);
    super(reference ?? curves?.[0]?.reference);
    this.#curves = this.#adoptCurves(curves);
  }

  /** The parts. To add, remove or replace one, assign a new list. */
  get curves(): readonly Curve[] {
    return this.#curves;
  }

  set curves(curves: readonly Curve[]) {
    this.#curves = this.#adoptCurves(curves);
  }

  /** That of the parts if they all have the same, else mixed. */
  get interpolation(): Interpolation {
    const first = this.#curves[0]?.interpolation ?? "mixed";
    return this.#curves.every((curve) => curve.interpolation === first) ? first : "mixed";
  }

  override get isEmpty(): boolean {
    return this.#curves.length === 0;
  }

  /** The gaps that geodesics bridge, the one that closes a ring included. */
  gaps(): Gap[] {
    if (this.isEmpty) return [];
    const { chain, sources } = this.#joined;
    return sources.flatMap((source, i) => {
      const { start, end } = chain.part(i);
      return source < 0 ? [{ index: sources[i - 1], from: start, to: end, distance: chain.part(i).length }] : [];
    });
  }

  protected abstract get closes(): boolean;

  protected buildPath(): Path {
    return this.#joined.chain;
  }

  protected override cutOut(t0: number, t1: number): Curve {
    if (t0 > t1) return this.cutOut(t1, t0).reversed();
    const { chain, sources } = this.#joined;
    const { reference } = this;
    const { index, u } = chain.locate(t0);
    const stretches = t0 === t1 ? [{ index, from: u, to: u }] : chain.stretches(t0, t1);
    const curves = stretches.flatMap(({ index, from, to }, i) => {
      if (sources[index] >= 0) return this.#curves[sources[index]].subCurve(from, to);
      if (i > 0 && i < stretches.length - 1) return [];
      const { start, end } = chain.part(index);
      return new Polyline({ points: [start, end], reference }).subCurve(from, to);
    });
    return new CompositeCurve({ curves, reference });
  }

  protected definition(): Definition {
    return { curves: this.#curves };
  }

  protected override parts(): readonly Shape[] {
    return this.#curves;
  }

  #adoptCurves(curves: readonly Curve[]): readonly Curve[] {
    const list = listOf("curves", curves);
    if (!list.every((curve) => typeof curve?.pointAt === "function"))
      throw invalid("curves", "must hold only shapes that are curves");
    return this.adopt("curves", list);
  }

  get #joined(): Joined {
    return this.derived("joined", () => {
      this.checkParts("curves");
      return joinWithSources(
        this.reference,
        this.#curves.map((curve) => curve.path),
        this.closes,
      );
    });
  }
}

/**
 * Curves in a row. Each, and each geodesic across a gap, has a share of t in proportion to its length.
 * @throws `invalid-shape` for parts that are no curves, or lie on different references; `option-unknown` for a
 * misspelt option.
 */
export class CompositeCurve extends CurveSequence {
  readonly kind = "compositeCurve";

  clone(): CompositeCurve {
    return new CompositeCurve({ curves: this.curves.map((curve) => curve.clone()), reference: this.reference });
  }

  override reversed(): CompositeCurve {
    return new CompositeCurve({
      curves: this.curves.map((curve) => curve.reversed()).reverse(),
      reference: this.reference,
    });
  }

  protected get closes(): boolean {
    return false;
  }
}

/**
 * A composite curve that closes itself, and is the surface inside.
 * @throws `invalid-shape` for parts that are no curves, or lie on different references; `option-unknown` for a
 * misspelt option.
 * @example
 * ```ts
 * import { ArcByBulge, Ring } from "aerogml/geometry";
 *
 * const arc = new ArcByBulge({ start: { x: 0, y: 0 }, end: { x: 2, y: 0 }, bulge: 1 });
 * console.log(new Ring({ curves: [arc] }).area()); // half a disc
 * ```
 */
export class Ring extends /* @__PURE__ */ enclosing(CurveSequence) implements ClosedCurve {
  readonly kind = "ring";

  override clone(): Ring {
    return new Ring({ curves: this.curves.map((curve) => curve.clone()), reference: this.reference });
  }

  /** It has the same start, so a closing gap becomes a part of its own. */
  override reversed(): Ring {
    const { reference } = this;
    const closing = this.gaps().filter(({ index }) => index === this.curves.length - 1);
    const curves = [...this.curves, ...closing.map(({ from, to }) => new Polyline({ points: [from, to], reference }))];
    return new Ring({ curves: curves.map((curve) => curve.reversed()).reverse(), reference });
  }

  protected override get closes(): boolean {
    return true;
  }
}
