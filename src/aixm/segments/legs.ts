import { isArc, type Border, type SegmentDefinition } from "../../ais/index.js";
import { wgs84 } from "../../crs/index.js";
import { WGS84, type Curve, type Point } from "../../geometry/index.js";
import { GeometryEvaluator, GeometryFault, isGeometryNode, toCrs, type GeometryContext } from "../../gml/index.js";
import { resolveHref, type DataNode } from "../../model/index.js";

/** The smallest part of a ring that can be kept or replaced by itself. */
export interface Piece {
  /** The `curveMember` that it is, or is in; undefined if it is the whole ring. */
  readonly member: DataNode | undefined;
  /** Its GML element: a segment, a member's curve or the ring. Undefined for a link. */
  readonly element: DataNode | undefined;
  /** On WGS 84. A border is whole. */
  readonly curve: Curve;
  /** Its CRS, if that holds degrees of WGS 84. */
  readonly srsName: string | undefined;
  readonly border?: Border;
}

/** The ring that a `horizontalProjection` holds itself; undefined if there is a link on the way to it. */
export function ringIn(projection: DataNode): DataNode | undefined {
  const surface = projection.child();
  return (surface?.child("patches")?.child() ?? surface)?.child("exterior")?.child();
}

/** The `segments` element that a piece is a segment of. */
export function containerOf({ element }: Piece): DataNode | undefined {
  return element?.parent?.name.local === "segments" ? element.parent : undefined;
}

/** The pieces of a ring that is known to evaluate. Its warnings have been given, and are not given again. */
export function piecesOf(ring: DataNode, context: GeometryContext): Piece[] {
  const evaluator = new GeometryEvaluator({ ...context, report: () => undefined });
  const read = (node: DataNode): Pick<Piece, "curve" | "srsName"> => {
    const found = evaluator.attempt(node);
    if (found instanceof GeometryFault) throw found.toError();
    if (found?.kind !== "curve")
      throw new GeometryFault("geometry-absent", `${node.name.local} is not a curve`, node).toError();
    const inDegrees = ["EPSG:4326", "OGC:CRS84"].includes(found.srs?.crs?.id ?? "");
    return { curve: toCrs(found, wgs84(), FINE).shape, srsName: inDegrees ? found.srs?.name : undefined };
  };
  const members = ring.childrenNamed("curveMember");
  if (members.length === 0) return [{ member: undefined, element: ring, ...read(ring) }];
  return members.flatMap((member): Piece[] => {
    const curve = member.child();
    if (curve)
      return (curve.child("segments")?.children ?? [curve]).map((element) => ({ member, element, ...read(element) }));
    const href = member.href ?? "";
    const target = context.resolve?.(href, member) ?? resolveHref(href, member) ?? member;
    const found = read((isGeometryNode(target) ? target : context.standIn?.(target, "curve")) ?? member);
    const isBorder = members.length > 1 && context.isBorder?.(member, target);
    return [{ member, element: undefined, ...found, border: isBorder ? borderFrom(found.curve, href) : undefined }];
  });
}

/** A segment as a ring gives it. */
export interface Leg {
  definition: SegmentDefinition;
  /** Where its own curve ends. */
  readonly end: Point;
  /** Undefined for the geodesic that bridges a gap between two pieces. */
  readonly piece?: Piece;
}

/** In metres: how closely straight segments follow a curve that has no kind of segment. */
const FINE = 0.1;
/** In metres: curves that end this close together meet. */
export const JOINED = 1;

/** A curve as the points of a border: exactly, if it is straight edges of one kind. */
function borderFrom(curve: Curve, name: string): Border {
  const parts = partsOf(curve).map(({ plain }) => plain);
  const lines = parts.flatMap((part) => (part.kind === "polyline" ? part : []));
  const { interpolation } = lines.at(0) ?? {};
  const isExact = lines.length === parts.length && lines.every((line) => line.interpolation === interpolation);
  const points = isExact ? lines.flatMap((line) => line.points) : curve.linearize(FINE);
  return { name, points: points.map(({ x, y }) => ({ x, y })), interpolation: isExact ? interpolation : "linear" };
}

/**
 * The segments of a ring's pieces. A segment runs to the start of the next, and an arc is joined to its ends along its
 * radius, so any other gap becomes a geodesic of its own. `outline` is the ring as it evaluates.
 */
export function legsOf(pieces: readonly Piece[], outline: Curve): Leg[] {
  const legs = pieces.flatMap((piece): Leg[] => {
    const { border, curve } = piece;
    if (border) return [{ definition: { kind: "border", border }, end: curve.end, piece }];
    const parts = partsOf(curve);
    return parts
      .flatMap((part) => legsOfCurve(part, pieces.length + parts.length === 2))
      .map((leg) => ({ ...leg, piece }));
  });
  if (legs.length === 1 && legs[0].definition.kind === "circle") return legs;
  const starts = legs.map(({ definition }) => definition.start);
  return legs.flatMap((leg, i) => {
    const index = (i + 1) % legs.length;
    const [next, start] = [legs[index], starts[index]];
    const startAt = (p: Point): void => void (next.definition = { ...next.definition, start: p });
    if (!start) startAt(leg.piece?.border ? handover(leg, next, outline) : leg.end);
    else if (leg.piece?.border) return leg;
    else if (!isArc(leg.definition.kind) && isOnRadius(next.definition, start, leg.end)) startAt(leg.end);
    else if (WGS84.distance(leg.end, start) > JOINED && !isOnRadius(leg.definition, leg.end, start)) {
      return [leg, { definition: { kind: "geodesic", start: leg.end }, end: start }];
    }
    return leg;
  });
}

function partsOf(curve: Curve): Curve[] {
  const { plain } = curve;
  return plain.kind === "compositeCurve" || plain.kind === "ring" ? plain.curves.flatMap(partsOf) : [curve];
}

function legsOfCurve(curve: Curve, isAlone: boolean): Leg[] {
  const { plain, start, end } = curve;
  const isRound = plain.kind === "circle" || plain.kind === "circleBy3Points" || plain.kind === "arcByCenter";
  if (isRound && Number.isFinite(plain.radius) && plain.radius > 0) {
    const { center, radius } = plain;
    if (plain.kind === "arcByCenter" && Math.abs(plain.sweep) < 360) {
      return [
        { definition: { kind: plain.sweep < 0 ? "anticlockwiseArc" : "clockwiseArc", start, center, radius }, end },
      ];
    }
    if (isAlone) return [{ definition: { kind: "circle", center, radius }, end }];
  }
  if (plain.kind === "arcBy3Points" || plain.kind === "arcByBulge") {
    return [{ definition: { kind: "arcByEdge", start, edge: plain.middle }, end }];
  }
  const isStraight = plain.kind === "polyline" || plain.kind === "polygon";
  const points = isStraight ? [...plain.points] : curve.linearize(FINE);
  if (WGS84.distance(points[points.length - 1], end) > 0) points.push(end);
  const kind = isStraight ? plain.interpolation : "linear";
  return points.slice(1).map((to, i) => ({ definition: { kind, start: points[i] }, end: to }));
}

/** Whether `vertex` lies on the radius through one end of an arc. */
function isOnRadius({ kind, center, radius }: SegmentDefinition, end: Point, vertex: Point): boolean {
  if (!isArc(kind) || !center || radius === undefined) return false;
  const { startAzimuth, distance } = WGS84.inverse(center, vertex);
  return distance > radius / 2 && WGS84.distance(WGS84.direct(center, startAzimuth, radius), end) <= JOINED;
}

/** Where one border hands over to the next: the end of either that lies on both, and on the outline. */
function handover(leg: Leg, next: Leg, outline: Curve): Point {
  const borders = [leg, next].flatMap(({ piece }) => piece?.curve ?? []);
  const { start } = leg.definition;
  const ends = borders.flatMap((border) => [border.end, border.start]);
  const free = ends.filter((p) => !start || WGS84.distance(p, start) > JOINED);
  const miss = (p: Point): number =>
    [...borders, outline].reduce((sum, curve) => sum + curve.closestPoint(p).distance, 0);
  return free.reduce((best, p) => (miss(p) < miss(best) ? p : best), free.at(0) ?? leg.end);
}
