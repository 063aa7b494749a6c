import { misfitIn, transformation, transformLine, unknownCrsError } from "../crs/index.js";
import type { Crs, CrsNotice, NamedCrs } from "../crs/index.js";
import { AerogmlError, DEFAULT_LIMITS, quote } from "../diagnostics/index.js";
import { ComplexPolygon, CompositeCurve, isSurface, PointShape, Polygon, Polyline, Ring } from "../geometry/index.js";
import type { Bounds, ClosedCurve, Curve, FlatPoints, Point, Shape } from "../geometry/index.js";
import type { Geometry, SingleGeometry } from "./geometry.js";
import { metresPerLength, referenceOf, sameCrs } from "./read/srs-context.js";

/** How finely to follow a curve into another CRS. */
export interface Precision {
  /** In metres. */
  readonly tolerance: number;
  readonly maxPoints?: number;
  /** Hears of a datum shift that is not accurate. */
  onNotice?(notice: CrsNotice): void;
}

/** The CRS whose straight lines are rhumb lines of WGS 84. */
const MERCATOR = "EPSG:3395";

/** Transforms points in place. */
export function transformPoints(
  { coordinates, dimension }: FlatPoints,
  from: NamedCrs | undefined,
  to: NamedCrs | undefined,
): CrsNotice | undefined {
  return transformation(...known(from, to)).apply(coordinates, dimension);
}

/** One point in another CRS. */
export function transformPoint(p: Point, from: NamedCrs | undefined, to: NamedCrs | undefined): Point {
  if (sameCrs(from, to)) return p;
  const coordinates = Float64Array.of(p.x, p.y, p.z ?? 0);
  transformPoints({ coordinates, dimension: 3 }, from, to);
  const [x, y, z] = coordinates;
  return p.z === undefined ? { x, y } : { x, y, z };
}

/**
 * A geometry in another CRS. It stays exact where the numbers do not change, and a line in Mercator becomes a rhumb
 * line. Any other curve becomes a polyline. Throws an `AerogmlError` if there is no way between the two.
 */
export function toCrs<G extends Geometry>(geometry: G, srs: NamedCrs | undefined, tolerance: number | Precision): G {
  if (sameCrs(geometry.srs, srs)) return geometry;
  const precision = typeof tolerance === "number" ? { tolerance } : tolerance;
  if (geometry.kind === "collection") {
    return { ...geometry, srs, members: geometry.members.map((member) => toCrs(member, srs, precision)) };
  }
  return { ...geometry, srs, shape: moved(geometry, srs, precision) };
}

function moved({ kind, shape, srs: from }: SingleGeometry, to: NamedCrs | undefined, precision: Precision): Shape {
  const reference = referenceOf(to);
  if (from?.crs && to?.crs && transformation(from.crs, to.crs).isIdentity) {
    const copy = shape.clone();
    copy.reference = reference;
    return copy;
  }
  const ring = (curve: Curve): ClosedCurve => {
    const result = movedCurve(curve, from, to, precision);
    return isSurface(result) ? (result as ClosedCurve) : new Ring({ curves: [result] });
  };
  switch (kind) {
    case "point":
      return new PointShape({ position: transformPoint(shape.position, from, to), reference });
    case "curve":
      return movedCurve(shape, from, to, precision);
    case "surface":
      return new ComplexPolygon({ exterior: ring(shape.exterior), holes: shape.holes.map(ring) });
    case "bounds":
      return ring(outlineOf(shape)).bounds;
  }
}

/** The ring round a box. A wide one gets a vertex in each long side, so that no edge goes the other way round. */
export function outlineOf({ minX, minY, maxX, maxY, width, reference }: Bounds): Polygon {
  const steps = reference.geographic ? Math.floor(width / 180) + 1 : 1;
  const xs = Array.from({ length: steps + 1 }, (_, i) => (i === steps ? maxX : minX + (width * i) / steps));
  const points = [...xs.map((x) => ({ x, y: minY })), ...xs.reverse().map((x) => ({ x, y: maxY }))];
  return new Polygon({ points, interpolation: "linear", reference });
}

function movedCurve(curve: Curve, from: NamedCrs | undefined, to: NamedCrs | undefined, precision: Precision): Curve {
  const { plain } = curve;
  if (plain.kind === "compositeCurve" || plain.kind === "ring") {
    const curves = plain.curves.map((part) => movedCurve(part, from, to, precision));
    return plain.kind === "ring" ? new Ring({ curves }) : new CompositeCurve({ curves });
  }
  const reference = referenceOf(to);
  const { tolerance, maxPoints = DEFAULT_LIMITS.maxPoints } = precision;
  const source = curve.linearizeFlat(tolerance / 2 / metresPerLength(from), maxPoints);
  const straight = plain.kind === "polyline" || plain.kind === "polygon";
  const rhumb = straight && from?.crs?.id === MERCATOR && reference.geographic;
  const { coordinates, dimension, notice } = transformLine(
    source,
    ...known(from, to),
    rhumb ? Infinity : tolerance / 2,
    maxPoints,
  );
  for (const each of [notice, from?.crs && misfitIn(from.crs, source)]) if (each) precision.onNotice?.(each);
  const options = { coordinates, dimension, interpolation: rhumb ? "rhumb" : "linear", reference } as const;
  return isSurface(curve) ? new Polygon(options) : new Polyline(options);
}

/** The CRSs of two names. Throws unless both are known. */
export function known(from: NamedCrs | undefined, to: NamedCrs | undefined): [Crs, Crs] {
  if (!from || !to) {
    throw new AerogmlError(
      "crs-mixed",
      `geometry with no CRS has no way to or from ${quote((from ?? to)?.name ?? "")}`,
    );
  }
  if (!from.crs || !to.crs) throw unknownCrsError((from.crs ? to : from).name);
  return [from.crs, to.crs];
}
