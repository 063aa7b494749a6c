import { metresPerUnit, wgs84 } from "../../crs/index.js";
import { follow, givenNamed } from "../../dataset/index.js";
import type { DerivedGeometry, EvaluationContext, FeatureState, Reached } from "../../dataset/index.js";
import { ComplexPolygon, CompositeCurve, linearizeSurface, Polygon, Polyline } from "../../geometry/index.js";
import { unflatten, union, WGS84, type Curve, type Point, type Surface } from "../../geometry/index.js";
import { membersOf, unlessFault, type Geometry, type SingleGeometry } from "../../gml/index.js";
import { onWgs84 } from "../geometry/footprint.js";

/** In metres. Neighbouring elements that are this close share their edge. */
const SEAM = 0.05;
/** In metres. Segments that end this close meet. */
const JOINT = 1;

/** What deriving the geometry of one state needs: values by their paths, and shapes on WGS 84. */
export class Derivation {
  constructor(
    readonly state: FeatureState,
    readonly context: EvaluationContext,
  ) {}

  all(path: string, from: FeatureState | Reached = this.state): Reached[] {
    return follow(from, path, this.context);
  }

  text(path: string, from?: Reached): string | undefined {
    return this.all(path, from).at(0)?.node.text.trim();
  }

  /** NaN if there is none. */
  number(path: string, from?: Reached): number {
    return Number(this.text(path, from));
  }

  /** A measure in the unit that `factorOf` gives 1 for, by default metres. NaN if there is none, or no known unit. */
  measure(path: string, from?: Reached, factorOf: (uom: string) => number | undefined = metresPerUnit): number {
    const node = this.all(path, from).at(0)?.node;
    return Number(node?.text) * (factorOf(node?.attribute("uom") ?? "") ?? NaN);
  }

  has(property: string): boolean {
    return givenNamed(this.state.propertyNodes, property).length > 0;
  }

  /** The shapes of a feature, or of a geometry element in one. None if they cannot be evaluated. */
  shapes({ node, state }: Reached): readonly SingleGeometry[] {
    const { context } = this;
    const parts =
      node === state.node
        ? state.feature.adapter.geometry(state, context).parts
        : [context.evaluate(node) ?? []].flat();
    return unlessFault(node, () => parts.flatMap((part) => membersOf(onWgs84(part, context))));
  }

  point(of: Reached | undefined): Point | undefined {
    const [only] = of ? this.shapes(of) : [];
    return only?.kind === "point" ? { x: only.shape.x, y: only.shape.y } : undefined;
  }

  curves(...shapes: Curve[]): DerivedGeometry {
    return { parts: shapes.map((shape): Geometry => ({ kind: "curve", shape, srs: wgs84(), node: this.state.node })) };
  }

  surfaces(...shapes: Surface[]): DerivedGeometry {
    return {
      parts: shapes.map((shape): Geometry => ({ kind: "surface", shape, srs: wgs84(), node: this.state.node })),
    };
  }

  /** What all the features at a path cover. A part would pass for the whole, so each must have a surface. */
  unionOf(path: string): DerivedGeometry {
    const each = this.all(path).map((part) =>
      this.shapes(part).flatMap((shape) => (shape.kind === "surface" ? shape.shape : [])),
    );
    if (each.length === 0) return { reason: "no elements" };
    if (each.some((surfaces) => surfaces.length === 0)) return { reason: "an element with no outline" };
    if (each.flat().length === 1) return this.surfaces(each[0][0]);
    const operands = each.flat().map((surface) => linearizeSurface(surface, SEAM).map((rings) => rings.map(unflatten)));
    const ring = (points: readonly Point[]): Polygon =>
      new Polygon({ points, interpolation: "linear", reference: WGS84 });
    const polygons = union(operands, { reference: WGS84, tolerance: SEAM });
    return this.surfaces(
      ...polygons.map(
        ([exterior, ...holes]) => new ComplexPolygon({ exterior: ring(exterior), holes: holes.map(ring) }),
      ),
    );
  }

  /** The lines of all the features at a path, joined end to end as far as they meet. */
  chainOf(path: string): DerivedGeometry {
    const each = this.all(path).map((part) =>
      this.shapes(part).flatMap((shape) => (shape.kind === "curve" ? shape.shape : [])),
    );
    if (each.length === 0) return { reason: "no segments" };
    if (each.some((curves) => curves.length === 0)) return { reason: "a segment with no line" };
    const left = new Set(each.flat());
    const meet = (a: Point, b: Point): boolean => Math.abs(a.y - b.y) < 1e-4 && WGS84.distance(a, b) <= JOINT;
    /** One that goes on from `at`, or with `before` leads up to it; rather in its own direction. */
    const take = (at: Point, before: boolean): Curve | undefined => {
      const along = [...left].find((curve) => meet(before ? curve.end : curve.start, at));
      const found = along ?? [...left].find((curve) => meet(before ? curve.start : curve.end, at));
      return found && left.delete(found) && found !== along ? found.reversed() : found;
    };
    const chains: Curve[] = [];
    for (const first of left) {
      left.delete(first);
      const curves = [first];
      for (let next; (next = take(curves[curves.length - 1].end, false));) curves.push(next);
      for (let next; (next = take(curves[0].start, true));) curves.unshift(next);
      chains.push(new CompositeCurve({ curves }));
    }
    return this.curves(...chains);
  }

  /** The rectangle between two ends. */
  strip([from, to]: readonly (Point | undefined)[], width: number): DerivedGeometry {
    if (!from || !to || !(WGS84.distance(from, to) > 0)) return { reason: "no elements, and no two ends" };
    if (!(width > 0)) return { reason: "no elements, and no width" };
    const { startAzimuth, endAzimuth } = WGS84.inverse(from, to);
    const points = [
      away(from, startAzimuth + 90, width / 2),
      away(to, endAzimuth + 90, width / 2),
      away(to, endAzimuth - 90, width / 2),
      away(from, startAzimuth - 90, width / 2),
    ];
    return this.surfaces(new Polygon({ points, reference: WGS84 }));
  }
}

export function away(from: Point, azimuth: number, metres: number): Point {
  const { x, y } = WGS84.direct(from, azimuth, metres);
  return { x, y };
}

export function geodesic(...points: Point[]): Polyline {
  return new Polyline({ points, reference: WGS84 });
}
