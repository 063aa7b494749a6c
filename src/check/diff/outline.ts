import { wgs84, type NamedCrs } from "../../crs/index.js";
import { difference, linearizeSurface, Polygon, surfaceOf, unflatten } from "../../geometry/index.js";
import type { Curve, MultiRings, Point, Surface } from "../../geometry/index.js";
import {
  attemptGeometry,
  GeometryFault,
  membersOf,
  toCrs,
  type Geometry,
  type SingleGeometry,
} from "../../gml/index.js";
import { metresPerLength, sameCrs } from "../../gml/read/srs-context.js";

/** How a feature's geometry has changed, seen from above. The units are those of the coordinates if it has no CRS. */
export interface OutlineChange {
  /** In square metres: what only the new one covers. 0 for points and lines. */
  readonly areaGained: number;
  /** In square metres: what only the old one covers. */
  readonly areaLost: number;
  /** In metres: the farthest that a point of either outline lies from the other outline. */
  readonly shift: number;
}

type Outline = Curve | Point;

/** Besides its vertices, a curve is tested at no fewer points than this. */
const SAMPLES = 24;
/** In metres: what rounding leaves of no distance. */
const NOISE = 1e-6;

/** Two geometries in one CRS, compared as shapes. */
export class ShapeComparison {
  readonly shift: number;
  /** The greatest difference in height; infinite if only one has heights. */
  #rise = 0;
  readonly #metres: number;

  private constructor(
    private readonly old: readonly SingleGeometry[],
    private readonly next: readonly SingleGeometry[],
    readonly srs: NamedCrs | undefined,
    private readonly enough: number,
  ) {
    this.#metres = metresPerLength(srs);
    const isCopy = old.length === next.length && old.every(({ shape }, i) => shape.equals(next[i].shape));
    const [was, is] = isCopy ? [[], []] : [old.flatMap(outlinesOf), next.flatMap(outlinesOf)];
    this.shift = this.#farthest(is, was, this.#farthest(was, is, 0)) * this.#metres;
  }

  /** Undefined if one is empty, or they cannot be brought into one CRS. It measures no further than `enough` metres. */
  static of(old: readonly Geometry[], next: readonly Geometry[], enough = Infinity): ShapeComparison | undefined {
    if (old.length === 0 || next.length === 0) return undefined;
    const [{ srs: first, node }] = old;
    const isShared = [...old, ...next].every(({ srs }) => sameCrs(srs, first));
    const members = (parts: readonly Geometry[]): SingleGeometry[] =>
      parts.flatMap((part) => membersOf(isShared ? part : toCrs(part, wgs84(), 0.001)));
    const result = attemptGeometry(
      node,
      () => new ShapeComparison(members(old), members(next), isShared ? first : wgs84(), enough),
    );
    return result instanceof GeometryFault || !Number.isFinite(result.shift) ? undefined : result;
  }

  /** Whether they are one shape, within some metres. A line that runs the other way is another. */
  isSame(tolerance: number): boolean {
    const { old, next } = this;
    if (this.shift > tolerance || this.#rise > tolerance || old.length !== next.length) return false;
    return old.every((was, i) => {
      const is = next[i];
      if (was.kind !== "curve" || is.kind !== "curve") return was.kind === is.kind;
      const isRing = was.shape.reference.distance(was.shape.start, was.shape.end) < 1e-6;
      return isRing || was.shape.reference.distance(was.shape.start, is.shape.start) * this.#metres <= tolerance;
    });
  }

  /** What only the new one covers, and what only the old one does. */
  areas(): { gained?: Surface; lost?: Surface } {
    const { reference } = this.old[0].shape;
    const tolerance = Math.min(1, Math.max(this.shift / 100, 0.01)) / this.#metres;
    const [was, is] = [this.old, this.next].map((members): MultiRings =>
      members
        .flatMap((member) => (member.kind === "surface" ? linearizeSurface(member.shape, tolerance) : []))
        .map((rings) => rings.map(unflatten)),
    );
    const only = (a: MultiRings, b: MultiRings): Surface | undefined => {
      const rings = a.length > 0 ? difference(a, b, { reference, tolerance }) : [];
      return rings.length > 0 ? surfaceOf(rings, reference) : undefined;
    };
    return { gained: only(is, was), lost: only(was, is) };
  }

  summary(): OutlineChange {
    const { gained, lost } = this.areas();
    const [areaGained, areaLost] = [gained, lost].map((each) =>
      Number(((each?.area() ?? 0) * this.#metres ** 2).toFixed(2)),
    );
    return { areaGained, areaLost, shift: Number(this.shift.toFixed(3)) };
  }

  /** Most points are soon seen to be no farther than the farthest so far, if the likeliest outline is tried first. */
  #farthest(from: readonly Outline[], to: readonly Outline[], farthest: number): number {
    const { reference } = this.old[0].shape;
    let likeliest = 0;
    for (const [i, outline] of from.entries()) {
      const twin = to.at(i);
      if (twin && "pointAt" in twin && "pointAt" in outline && twin.equals(outline)) continue;
      if (from.length === to.length) likeliest = i;
      for (const point of samplesOf(outline)) {
        if (farthest * this.#metres > this.enough) return farthest;
        let [least, nearest] = [Infinity, point];
        for (
          let tried = 0, first = likeliest;
          tried < to.length && least > Math.max(farthest, NOISE / this.#metres);
          tried++
        ) {
          const target = to[(first + tried) % to.length];
          const found =
            "pointAt" in target
              ? target.closestPoint(point)
              : { point: target, distance: reference.distance(point, target) };
          if (found.distance < least)
            [least, nearest, likeliest] = [found.distance, found.point, (first + tried) % to.length];
        }
        farthest = Math.max(farthest, least);
        if (point.z !== nearest.z)
          this.#rise = Math.max(this.#rise, Math.abs((point.z ?? Infinity) - (nearest.z ?? Infinity)));
      }
    }
    return farthest;
  }
}

function outlinesOf({ kind, shape }: SingleGeometry): Outline[] {
  if (kind === "point") return [shape.position];
  if (kind === "curve") return [shape];
  if (kind === "surface") return shape.patches.flatMap(({ exterior, holes }) => [exterior, ...holes]);
  const { x, y, width, height, reference } = shape;
  const points = [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
  return [new Polygon({ points, reference })];
}

function samplesOf(outline: Outline): Point[] {
  if (!("pointAt" in outline)) return [outline];
  const vertices = outline.linearize(outline.length() / 1e4 || 1);
  const count = Math.max(SAMPLES, vertices.length);
  return [...vertices, ...Array.from({ length: count }, (_, i) => outline.pointAt((i + 0.5) / count))];
}
