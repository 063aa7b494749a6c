import { editError, isArc, pairSegments, sameBorder, samePoint, type SegmentDefinition } from "../ais/index.js";
import { metresPerUnit } from "../crs/index.js";
import { childText, type EvaluationContext } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { WGS84, type Point } from "../geometry/index.js";
import { createNode, objectOf, type DataInput, type DataNode, type DataProperty } from "../model/index.js";
import { formatCoordinate, LATITUDE, LONGITUDE } from "./coordinates.js";
import { nameKey, uidOf } from "./identity.js";
import { borderOf, centerUid, segmentsOf, VERTEX_KINDS, vertexNodes } from "./vertices.js";

/** Gives an `Abd` or an `Acr` these segments. A vertex that stays keeps its element, and all of it that is still true. */
export function writeVertices(abd: DataNode, segments: readonly SegmentDefinition[], context: EvaluationContext): void {
  const [before, old] = [segmentsOf(abd, context), vertexNodes(abd)];
  const pairs = pairSegments(before, segments);
  const notation = childText(old[0], "geoLat") ?? childText(old[0], "geoLatCen") ?? "";
  // All that can be refused comes before the first change.
  const plans = segments.map((segment, i) => {
    if (segment.kind === "linear") throw editError("AIXM 4.5 has no linear edge; use a geodesic or a rhumb line", abd);
    if (segment.kind === "circle" && !abd.type.property("Circle")) throw editError("a centre line has no circle", abd);
    const local = segment.kind === "circle" ? "Circle" : "Avx";
    const pair = pairs[i];
    const kept = pair !== undefined && old[pair].name.local === local;
    const was = kept ? before[pair] : undefined;
    const gbr = segment.kind === "border" && !(was?.kind === "border" && sameBorder(was.border, segment.border));
    const node = kept ? old[pair] : createNode((abd.type.property(local) as DataProperty).declaration, {});
    return { segment, was, node, borderUid: gbr ? borderUidFor(segment, abd, context) : undefined };
  });
  for (const { segment, was, node, borderUid } of plans) {
    const vertex = new VertexWriter(node, notation);
    if (segment.kind === "circle") vertex.circle(segment, was);
    else vertex.vertex(segment, was, borderUid);
  }
  abd.replace(
    old,
    plans.map(({ node }) => node),
  );
  // Only the last vertex of a centre line is its end.
  for (const { node } of abd.name.local === "Acr" ? plans : []) {
    if (node === plans.at(-1)?.node) objectOf(node).set("codeType", "END");
    else if (childText(node, "codeType") === "END") objectOf(node).set("codeType", "GRC");
  }
}

/** Sets or removes a length such as `valRadius`, in the unit that is there. */
export function writeLength(node: DataNode, name: string, metres: number | undefined): void {
  const uom = childText(node, `uom${name}`) ?? "M";
  const value = metres === undefined ? undefined : Number((metres / (metresPerUnit(uom) ?? 1)).toFixed(4));
  if (value === undefined && !node.child(`val${name}`) && !node.child(`uom${name}`)) return;
  objectOf(node).set(`val${name}`, value);
  objectOf(node).set(`uom${name}`, value === undefined ? undefined : uom);
}

/** A vertex can only name a border, so the segment's must be one that the data has. */
function borderUidFor({ border }: SegmentDefinition, abd: DataNode, context: EvaluationContext): DataNode {
  const gbr = context.store
    .featureNodes(nameKey("Gbr", border?.name ?? ""))
    .find((each) => sameBorder(borderOf(each, context), border));
  const uid = gbr && uidOf(gbr);
  if (uid) return uid;
  throw editError(`the data has no Gbr with the name ${quote(border?.name ?? "")} and these points`, abd);
}

class VertexWriter {
  /** A position on another datum is written anew whenever one beside it is. */
  readonly #onWgs84: boolean;

  constructor(
    private readonly node: DataNode,
    private readonly notation: string,
  ) {
    this.#onWgs84 = ["WGE", "U"].includes(childText(node, "codeDatum") ?? "");
  }

  circle(segment: SegmentDefinition, was: SegmentDefinition | undefined): void {
    const center = segment.center as Point;
    if (!samePoint(center, was?.center)) {
      this.#position("Cen", center);
      centerUid(this.node)?.remove();
    }
    const radius = segment.radius ?? WGS84.distance(center, segment.start ?? center);
    if (radius !== was?.radius) writeLength(this.node, "Radius", radius);
  }

  vertex(segment: SegmentDefinition, was: SegmentDefinition | undefined, borderUid: DataNode | undefined): void {
    const { kind, start } = segment;
    if (kind !== was?.kind) this.#set("codeType", [...VERTEX_KINDS].find(([, each]) => each === kind)?.[0]);
    const [arcPoint, oldArcPoint] = [arcPointOf(segment), was && arcPointOf(was)];
    const [moved, arcMoved] = [!samePoint(start, was?.start), !samePoint(arcPoint, oldArcPoint)];
    if (moved || (arcMoved && !this.#onWgs84)) this.#position("", start);
    if (arcMoved || (moved && !this.#onWgs84)) this.#position("Arc", arcPoint);
    if (moved) this.node.children.find(({ name }) => name.local.endsWith("UidSpn"))?.remove();
    if (arcMoved) centerUid(this.node)?.remove();
    const radius = isArc(kind) ? segment.radius : undefined;
    if (radius !== was?.radius) writeLength(this.node, "RadiusArc", radius);
    if (borderUid || kind !== "border") this.#set("GbrUid", borderUid && objectOf(borderUid));
  }

  /** The checksum was that of the old position. */
  #position(suffix: string, p: Point | undefined): void {
    const latitude = childText(this.node, `geoLat${suffix}`) ?? this.notation;
    const longitude = childText(this.node, `geoLong${suffix}`) ?? `0${latitude}`;
    this.#set(`geoLat${suffix}`, p && formatCoordinate(p.y, LATITUDE, latitude));
    this.#set(`geoLong${suffix}`, p && formatCoordinate(WGS84.wrapX(p.x), LONGITUDE, longitude));
    if (!this.#onWgs84) this.#set("codeDatum", "WGE");
    this.#set("valCrc", undefined);
  }

  #set(name: string, value: DataInput): void {
    if (value !== undefined || this.node.child(name)) objectOf(this.node).set(name, value);
  }
}

function arcPointOf({ kind, center, edge }: SegmentDefinition): Point | undefined {
  return kind === "arcByEdge" ? edge : isArc(kind) ? center : undefined;
}
