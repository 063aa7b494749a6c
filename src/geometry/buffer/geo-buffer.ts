import { DEFAULT_LIMITS } from "../../diagnostics/index.js";
import { checkNames, checkPoint, invalid, oneOf, positive } from "../arguments.js";
import { checkLinearizing } from "../base-curve.js";
import { BaseShape, type Definition } from "../base-shape.js";
import { Bounds } from "../bounds.js";
import { unflatten } from "../flat.js";
import { regionOnMap, ringByPole, stitch } from "../overlay/antimeridian.js";
import { clip } from "../overlay/clip.js";
import { regionOf } from "../overlay/make-valid.js";
import { closed, corners, meanWidth } from "../overlay/rings.js";
import { ChainPath } from "../path/compound.js";
import { linearizePaths } from "../path/linearize.js";
import { checkSideDistance } from "../path/parallel.js";
import type { Path } from "../path/path.js";
import type { Point } from "../point.js";
import { normalRange, rangeAround, type Range } from "../range.js";
import type { Reference } from "../reference/reference.js";
import { isCurve, isSurface } from "../shape.js";
import type { ClosedCurve, Orientation, Patch, Shape, Surface } from "../shape.js";
import { surfaceOf, type ComplexPolygon } from "../shapes/complex-polygon.js";
import { axesOf, outlinesOf, reaches, type Cap, type Outline } from "./outline.js";

const CAPS: readonly Cap[] = ["round", "butt"];

/** What defines a `GeoBuffer`. */
export interface GeoBufferOptions {
  /** A point, a curve or a surface. */
  readonly base: Shape;
  /** The distance from the axis on each side: half of a corridor's full width. */
  readonly width: number;
  /** Default `round`. It matters only for an open curve. */
  readonly cap?: Cap;
}

/**
 * All that lies within `width` of a base shape, whose reference it has and whose edits it follows.
 * Containment and bounds are exact. Its rings and area are those of a contour within about a millionth of its width.
 * @example
 * ```ts
 * import { GeoBuffer, Polyline, WGS84 } from "aerogml/geometry";
 *
 * const base = new Polyline({ points: [{ x: 0, y: 0 }, { x: 4, y: 0 }, { x: 4, y: 3 }], reference: WGS84 });
 * console.log(new GeoBuffer({ base, width: 9260 }).contour(1).area());
 * ```
 */
export class GeoBuffer extends BaseShape implements Surface {
  readonly kind = "geoBuffer";
  #parts: readonly Shape[];
  #width: number;
  #cap: Cap;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for a width that is not positive, or a base that is a box or a collection; `option-unknown`
   * for a misspelt option.
   */
  constructor({ base, width, cap }: GeoBufferOptions);
  constructor(options: GeoBufferOptions) {
    const { base, width, cap = "round" } = checkNames("GeoBuffer", options, ["base", "width", "cap"]);
    super(base?.reference);
    this.#parts = this.#adoptBase(base);
    this.#width = checkSideDistance("width", positive("width", width), this.reference);
    this.#cap = oneOf("cap", cap, CAPS);
  }

  /** The shape from which the width is measured. */
  get base(): Shape {
    return this.#parts[0];
  }

  set base(base: Shape) {
    this.#parts = this.#adoptBase(base);
  }

  /** The distance from the axis on each side. */
  get width(): number {
    return this.#width;
  }

  set width(width: number) {
    this.#width = checkSideDistance("width", positive("width", width), this.reference);
    this.edited();
  }

  /** How the buffer of an open curve ends. */
  get cap(): Cap {
    return this.#cap;
  }

  set cap(cap: Cap) {
    this.#cap = oneOf("cap", cap, CAPS);
    this.edited();
  }

  /** The base's focus. */
  get focus(): Point {
    return this.base.focus;
  }

  get orientation(): Orientation {
    return "anticlockwise";
  }

  get exterior(): ClosedCurve {
    return this.#fineContour.exterior;
  }

  get holes(): readonly ClosedCurve[] {
    return this.#fineContour.holes;
  }

  get patches(): readonly Patch[] {
    return this.#fineContour.patches;
  }

  area(): number {
    return this.#fineContour.area();
  }

  /**
   * A new polygon within `tolerance` of the true contour, with holes where the axis loops. It has no heights.
   * @param tolerance - A positive length.
   * @param maxPoints - Default 10 million. Above 2 million, only a fifth of it can be used.
   * @throws `limit-exceeded` if it takes more points than that.
   */
  contour(tolerance: number, maxPoints?: number): ComplexPolygon {
    return surfaceOf(bufferRings(this.base, this.width, this.cap, tolerance, maxPoints), this.reference);
  }

  contains2D(p: Point): boolean {
    checkPoint("p", p, this.reference);
    if (isSurface(this.base) && this.base.contains2D(p)) return true;
    return this.#axes.some((axis) => reaches(axis, this.width, this.cap, p));
  }

  clone(): GeoBuffer {
    return new GeoBuffer({ base: this.base.clone(), width: this.width, cap: this.cap });
  }

  protected definition(): Definition {
    return { base: this.base, width: this.width, cap: this.cap };
  }

  protected override parts(): readonly Shape[] {
    return this.#parts;
  }

  protected override checkFits(reference: Reference): void {
    checkSideDistance("width", this.width, reference);
  }

  /** The untrimmed outlines lie in the buffer, and its contour is part of them. */
  protected computeBounds(): Bounds {
    const { reference } = this;
    const { bounds } = this.base;
    if (!bounds.isDefined) return bounds.clone();
    const { minZ, maxZ } = bounds;
    const outlines: Outline[] = this.#axes.flatMap((axis) => outlinesOf(axis, this.width, this.cap));
    const poles = reference.geographic ? [90, -90].filter((y) => this.contains2D({ x: 0, y })) : [];
    const ranges: Range[] = [
      ...outlines.map(({ paths }) => new ChainPath(reference, paths).extent),
      ...poles.map((y) => ({ minX: -180, maxX: 180, minY: y, maxY: y, minZ, maxZ })),
    ];
    const around =
      rangeAround(
        ranges.map((range) => normalRange(range, reference)),
        reference,
      ) ?? bounds;
    return Bounds.ofRange(
      { minX: around.minX, maxX: around.maxX, minY: around.minY, maxY: around.maxY, minZ, maxZ },
      reference,
    );
  }

  get #axes(): Path[] {
    return this.derived("axes", () => axesOf(this.base));
  }

  /** The second term keeps the points of a long, narrow buffer to some tens of thousands. */
  get #fineContour(): ComplexPolygon {
    const length = (): number => this.#axes.reduce((sum, axis) => sum + axis.length, 0);
    return this.derived("contour", () =>
      this.contour(Math.max(5e-7 * this.width, Math.min(1e-9 * length(), this.width / 100))),
    );
  }

  #adoptBase(base: Shape): readonly Shape[] {
    return this.adopt("base", [checkBase(base)]);
  }
}

function checkBase(base: Shape): Shape {
  if (!base?.reference || !(base.kind === "point" || isCurve(base) || isSurface(base))) {
    throw invalid("base", "must be a point, a curve or a surface");
  }
  return base;
}

/** The contour of a buffer as plain coordinates, in the form that the booleans take and give. */
export function bufferRings(
  base: Shape,
  width: number,
  cap: Cap,
  tolerance: number,
  maxPoints = DEFAULT_LIMITS.maxPoints,
): Point[][][] {
  checkSideDistance("width", positive("width", width), checkBase(base).reference);
  checkLinearizing(tolerance, maxPoints);
  const outlines = axesOf(base).flatMap((axis) => outlinesOf(axis, width, oneOf("cap", cap, CAPS)));
  // Chords that could stray by the width would let the two sides cross, and the buffer fall apart.
  return contourRings(base, outlines, Math.min(tolerance, width / 4), maxPoints);
}

/** A point costs the clipper several times the memory, so beyond this many a contour gets a fifth of `maxPoints`. */
const MOST_CLIPPED = 2e6;
const MERGED_AT_ONCE = 8;

/**
 * The closed rings of each polygon that the outlines and the base's own inside cover, less holes thinner than the
 * tolerance.
 */
function contourRings(base: Shape, outlines: readonly Outline[], tolerance: number, maxPoints: number): Point[][][] {
  const { geographic } = base.reference;
  const patches = (isSurface(base) ? base.patches : []).map(({ exterior, holes }) => [exterior, ...holes]);
  const lines = [...outlines.map(({ paths }) => paths), ...patches.flat().map(({ path }) => [path])];
  const capacity = Math.min(maxPoints, Math.max(MOST_CLIPPED, maxPoints / 5));
  const rings = linearizePaths(lines, tolerance, maxPoints, 2, capacity).map((ring) => corners(unflatten(ring)));
  const rims = outlines.map(({ poleY }, i) => (geographic ? ringByPole(rings[i], poleY) : rings[i]));
  let next = rims.length;
  const insides = patches.map((patch) => patch.map(() => rings[next++])).flatMap(geographic ? regionOnMap : regionOf);
  const planar = merged([...rims.map((ring) => [ring]), ...(insides.length > 0 ? [insides] : [])]);
  const isWide = (hole: Point[]): boolean => meanWidth(hole, base.reference) >= tolerance;
  return (geographic ? stitch(planar) : planar).map(([exterior, ...holes]) =>
    [exterior, ...holes.filter(isWide)].map(closed),
  );
}

/** Neighbours are merged first, which removes most edges before they can cross others. */
function merged(parts: Point[][][]): Point[][][] {
  const size = Math.ceil(parts.length / MERGED_AT_ONCE);
  const groups = Array.from({ length: Math.ceil(parts.length / size) }, (_, i) =>
    parts.slice(i * size, (i + 1) * size),
  );
  const rings = parts.length <= 1 ? parts.flat() : groups.flatMap(merged).flat();
  return clip("Union", rings, [], { fill: "Positive" });
}
