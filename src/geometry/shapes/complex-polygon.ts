import Flatbush from "flatbush";
import { checkNames, checkPoint, invalid, listOf } from "../arguments.js";
import { BaseShape, type Definition, type ShapeOptions } from "../base-shape.js";
import { labelPoint } from "../base-surface.js";
import { Bounds } from "../bounds.js";
import type { MultiRings } from "../overlay/rings.js";
import { liesOn } from "../path/path.js";
import type { Point } from "../point.js";
import type { Reference } from "../reference/reference.js";
import { isCurve, isSurface } from "../shape.js";
import type { ClosedCurve, Orientation, Patch, Shape, Surface } from "../shape.js";
import { Polygon } from "./polyline.js";

/** The rings of a complex polygon, in one of three forms. They must not cross one another. */
export interface ComplexPolygonOptions extends ShapeOptions {
  /** Rings in any order. One inside another is a hole, one inside a hole an island. */
  readonly rings?: readonly ClosedCurve[];
  /** The outer ring, if the roles are known. */
  readonly exterior?: ClosedCurve;
  readonly holes?: readonly ClosedCurve[];
  /** Several outer rings, each with its holes. */
  readonly patches?: readonly Patch[];
}

/**
 * A surface with holes and islands. It holds the rings themselves, and follows their edits.
 * @example
 * ```ts
 * import { Circle, ComplexPolygon } from "aerogml/geometry";
 *
 * const rings = [1, 2].map((radius) => new Circle({ center: { x: 0, y: 0 }, radius }));
 * console.log(new ComplexPolygon({ rings }).holes.length); // 1
 * ```
 */
export class ComplexPolygon extends BaseShape implements Surface {
  readonly kind = "complexPolygon";
  #rings: readonly ClosedCurve[];
  /** The patches, if they were given and need not be worked out. */
  #stated: readonly Patch[] | undefined;

  /**
   * @param options - The values that define it.
   * @throws `invalid-shape` for rings that are not closed, or are given in two forms; `option-unknown` for a misspelt
   * option.
   */
  constructor({ rings, exterior, holes, patches, reference }?: ComplexPolygonOptions);
  constructor(options: ComplexPolygonOptions = {}) {
    const {
      rings,
      exterior,
      holes = [],
      patches,
      reference,
    } = checkNames("ComplexPolygon", options, ["rings", "exterior", "holes", "patches", "reference"]);
    super(reference ?? (exterior ?? rings?.[0] ?? patches?.[0]?.exterior)?.reference);
    if ((rings ? 1 : 0) + (exterior ? 1 : 0) + (patches ? 1 : 0) > 1)
      throw invalid("rings,", "exterior and patches exclude one another");
    if (listOf("holes", holes).length > 0 && !exterior) throw invalid("holes", "need an exterior");
    this.#stated = (exterior ? [{ exterior, holes }] : patches ? listOf("patches", patches) : undefined)?.map(
      (patch) => ({
        exterior: patch?.exterior,
        holes: [...listOf("the holes of each patch", patch?.holes)],
      }),
    );
    this.#rings = this.#adoptRings(rings ?? this.#stated?.flatMap((patch) => [patch.exterior, ...patch.holes]) ?? []);
  }

  /** All the rings. Assigning a new list has their nesting worked out. */
  get rings(): readonly ClosedCurve[] {
    return this.#rings;
  }

  set rings(rings: readonly ClosedCurve[]) {
    this.#rings = this.#adoptRings(rings);
    this.#stated = undefined;
  }

  get patches(): readonly Patch[] {
    return this.derived("patches", () => {
      this.checkParts("rings");
      return this.#stated ?? nestRings(this.#rings);
    });
  }

  get exterior(): ClosedCurve {
    if (this.patches.length === 0) throw invalid("this complexPolygon", "is empty, so it has no exterior");
    return this.patches[0].exterior;
  }

  get holes(): readonly ClosedCurve[] {
    return this.patches.flatMap(({ holes }) => holes);
  }

  get orientation(): Orientation {
    return this.patches[0]?.exterior.orientation ?? "anticlockwise";
  }

  get focus(): Point {
    return this.derived("focus", () => labelPoint(this));
  }

  area(): number {
    const areaOf = ({ exterior, holes }: Patch): number =>
      holes.reduce((rest, hole) => rest - hole.area(), exterior.area());
    return this.patches.reduce((sum, patch) => sum + Math.max(0, areaOf(patch)), 0);
  }

  contains2D(p: Point): boolean {
    checkPoint("p", p, this.reference);
    const excludes = (hole: ClosedCurve): boolean => hole.contains2D(p) && !liesOn(hole.path, p);
    return this.patches.some(({ exterior, holes }) => exterior.contains2D(p) && !holes.some(excludes));
  }

  clone(): ComplexPolygon {
    const { reference } = this;
    const copy = (ring: ClosedCurve): ClosedCurve => ring.clone();
    const patches = this.#stated?.map(({ exterior, holes }) => ({ exterior: copy(exterior), holes: holes.map(copy) }));
    return new ComplexPolygon(patches ? { patches, reference } : { rings: this.#rings.map(copy), reference });
  }

  protected definition(): Definition {
    return { patches: this.patches };
  }

  protected override parts(): readonly Shape[] {
    return this.#rings;
  }

  /** A pole that lies in a hole is left out. */
  protected computeBounds(): Bounds {
    const outer = Bounds.ofBoxes(
      this.#rings.map((ring) => ring.bounds),
      this.reference,
    );
    if (!this.reference.geographic || outer.width < 360) return outer;
    const extents = this.#rings.filter((ring) => ring.bounds.isDefined).map((ring) => ring.path.extent);
    const minY = this.contains2D({ x: 0, y: -90 }) ? -90 : extents.reduce((y, extent) => Math.min(y, extent.minY), 90);
    const maxY = this.contains2D({ x: 0, y: 90 }) ? 90 : extents.reduce((y, extent) => Math.max(y, extent.maxY), -90);
    return Bounds.ofRange({ minX: -180, maxX: 180, minY, maxY, minZ: outer.minZ, maxZ: outer.maxZ }, this.reference);
  }

  #adoptRings(rings: readonly ClosedCurve[]): readonly ClosedCurve[] {
    if (!listOf("rings", rings).every((ring) => ring?.reference && isCurve(ring) && isSurface(ring)))
      throw invalid("rings", "must hold only closed curves");
    return this.adopt("rings", rings);
  }
}

/** Valid polygons, whose edges are straight in x and y, as a shape. */
export function surfaceOf(polygons: MultiRings, reference: Reference): ComplexPolygon {
  const patches = polygons.map((rings) => {
    const [exterior, ...holes] = rings.map((points) => new Polygon({ points, interpolation: "linear", reference }));
    return { exterior, holes };
  });
  return new ComplexPolygon({ patches, reference });
}

/** Parameters at which a ring is tried, irregular so that they miss the places where rings touch. */
const PROBES = [0, 0.381966, 0.763932, 0.145898, 0.527864, 0.90983, 0.291796, 0.673762];

/** Whether `inner`, which does not cross `outer`, lies inside it. */
function liesWithin(inner: ClosedCurve, outer: ClosedCurve): boolean {
  for (const t of PROBES) {
    const p = t === 0 ? inner.start : inner.pointAt(t);
    if (!outer.contains2D(p)) return false;
    if (!liesOn(outer.path, p)) return true;
  }
  return true;
}

/** For each of `rings`, largest first, the smallest that it lies in. */
function parentsOf(rings: readonly ClosedCurve[]): (ClosedCurve | undefined)[] {
  const index = new Flatbush(rings.length);
  for (const { bounds } of rings) index.add(bounds.minX, bounds.minY, bounds.maxX, bounds.maxY);
  index.finish();
  return rings.map((ring, i) => {
    const { x, y } = ring.bounds.center;
    const readings = ring.reference.geographic ? [x, x + 360] : [x];
    const around = readings.flatMap((at) => index.search(at, y, at, y, (other) => other < i)).sort((a, b) => b - a);
    return around.map((other) => rings[other]).find((outer) => liesWithin(ring, outer));
  });
}

/** Sorts rings that do not cross into patches, in the order given: a ring directly inside an outer ring is its hole. */
function nestRings(all: readonly ClosedCurve[]): Patch[] {
  const rings = all.filter((ring) => ring.bounds.isDefined);
  if (rings.length < 2) return rings.map((exterior) => ({ exterior, holes: [] }));
  const bySize = [...rings].sort((a, b) => b.area() - a.area());
  const owners = new Map<ClosedCurve, ClosedCurve>();
  parentsOf(bySize).forEach((parent, i) => {
    if (parent && !owners.has(parent)) owners.set(bySize[i], parent);
  });
  const holes = new Map(rings.filter((ring) => !owners.has(ring)).map((ring) => [ring, [] as ClosedCurve[]]));
  for (const ring of rings) {
    const owner = owners.get(ring);
    if (owner) holes.get(owner)?.push(ring);
  }
  return [...holes].map(([exterior, own]) => ({ exterior, holes: own }));
}
