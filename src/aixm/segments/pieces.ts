import type { Border } from "../../ais/index.js";
import { wgs84 } from "../../crs/index.js";
import type { Curve } from "../../geometry/index.js";
import { GeometryEvaluator, GeometryFault, isGeometryNode, toCrs, type GeometryContext } from "../../gml/index.js";
import { resolveHref, type DataNode } from "../../model/index.js";
import { borderFrom, FINE } from "./legs.js";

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
