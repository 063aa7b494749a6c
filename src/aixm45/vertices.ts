import { fullTurn, outlineFault, outlineOf, samePoint } from "../ais/index.js";
import type { Border, MissListener, SegmentDefinition, SegmentKind } from "../ais/index.js";
import { givenChild, type EvaluationContext } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { WGS84, type Point, type Surface } from "../geometry/index.js";
import { GeometryFault } from "../gml/index.js";
import { Memo, type DataNode } from "../model/index.js";
import { uidText } from "./identity.js";
import { targetOf } from "./joins.js";
import { lengthIn, PositionReader, requiredText } from "./values.js";

/** What a vertex's `codeType` says of the edge to the next. After the last, a ring closes with a geodesic. */
export const VERTEX_KINDS = new Map<string, SegmentKind>([
  ["GRC", "geodesic"],
  ["RHL", "rhumb"],
  ["CWA", "clockwiseArc"],
  ["CCA", "anticlockwiseArc"],
  ["ABE", "arcByEdge"],
  ["CIR", "circle"],
  ["FNT", "border"],
  ["END", "geodesic"],
]);

/** In metres. Smaller misses pass in silence. */
const TOLERANCE = 1;
/** Rounding to whole minutes of arc can put a vertex this far from its arc. */
const ROUNDED_MINUTE = 1852;
/** A vertex farther than this from its border is on another one, or the border is cut short. */
const OFF_THE_BORDER = 5 * 1852;

class Borders extends Memo<DataNode, Border> {}

const VERTICES = new Set(["Avx", "Circle", "Asp", "Tsp", "Tap", "Rpp", "Fpp"]);

/** The elements of an `Abd`, an `Acr` or the outline of an area on the ground that are its segments. */
export function vertexNodes(part: DataNode): DataNode[] {
  return part.children.filter(({ name }) => VERTICES.has(name.local));
}

/** The closed outline of a member's vertices. Throws a fault. */
export function ringOf(part: DataNode, context: EvaluationContext): Surface {
  const segments = segmentsOf(part, context);
  const flaw = outlineFault(segments);
  if (flaw) throw new GeometryFault("segment-invalid", flaw, part);
  return outlineOf(segments, WGS84, missReporter(part, segments, context));
}

/** One segment for each of `vertexNodes`. Throws a fault. */
export function segmentsOf(part: DataNode, context: EvaluationContext): SegmentDefinition[] {
  const positions = new PositionReader(context);
  return vertexNodes(part).map((vertex, i, all): SegmentDefinition => {
    if (vertex.name.local === "Circle") {
      requiredText(vertex, "valRadius");
      return { kind: "circle", center: centerOf(vertex, "Cen", positions), radius: lengthIn(vertex, "Radius") };
    }
    const [kind, start] = [kindOf(vertex, i === all.length - 1), positions.read(vertex)];
    if (kind === "geodesic" || kind === "rhumb") return { kind, start };
    if (kind === "arcByEdge") return { kind, start, edge: positions.read(vertex, "Arc") };
    if (kind !== "border") {
      return { kind, start, center: centerOf(vertex, "Arc", positions), radius: lengthIn(vertex, "RadiusArc") };
    }
    const uid = vertex.child("GbrUid");
    if (!uid)
      throw new GeometryFault("legacy-link-broken", "a vertex runs along a border (FNT), and has no GbrUid", vertex);
    return { kind, start, border: borderOf(targetOf(uid, "Gbr", context), context) };
  });
}

/** The line of a `Gbr`. Throws a fault. */
export function borderOf(gbr: DataNode, context: EvaluationContext): Border {
  const borders = context.instanceOf(Borders);
  const known = borders.get(gbr);
  if (known) return known;
  const positions = new PositionReader(context);
  const points = gbr.childrenNamed("Gbv").map((vertex, i, all) => {
    if (i < all.length - 1 && kindOf(vertex, false) !== "geodesic") throw unknownEdge(vertex);
    return positions.read(vertex);
  });
  if (points.length < 2) throw new GeometryFault("legacy-value-invalid", "Gbr has fewer than two vertices", gbr);
  const border = { name: uidText(gbr, "txtName"), points };
  borders.set(gbr, border);
  return border;
}

/** Warns of each arc or border that misses its vertex, and throws a fault where no rounding explains the miss. */
export function missReporter(
  part: DataNode,
  segments: readonly SegmentDefinition[],
  context: EvaluationContext,
): MissListener {
  const vertices = vertexNodes(part);
  return (distance, index, { plain }) => {
    const { kind, border } = segments[index];
    const what = kind === "border" ? `the border ${quote(border?.name ?? "")}` : "an arc";
    if (border && samePoint(border.points[0], border.points.at(-1)) && !fullTurn(segments))
      context.warn(vertices[index], "segment-assumed", `${what} is closed; the shorter way round is taken`);
    if (distance <= TOLERANCE) return;
    const message = `${what} misses its vertex or the next by ${Number(distance.toPrecision(3))} m`;
    const radius = plain.kind === "arcByCenter" || plain.kind === "circle" ? plain.radius : undefined;
    const allowed = radius === undefined ? OFF_THE_BORDER : Math.max(radius / 10, Math.min(radius / 3, ROUNDED_MINUTE));
    if (distance > allowed) throw new GeometryFault("legacy-vertex-missed", message, vertices[index]);
    context.warn(
      vertices[index],
      "legacy-vertex-missed",
      `${message}; ${vertices.length > 1 ? "the gap is bridged" : "the radius is kept"}`,
    );
  };
}

function kindOf(vertex: DataNode, isLast: boolean): SegmentKind {
  const code = requiredText(vertex, "codeType");
  const kind = VERTEX_KINDS.get(code);
  if (!kind || (code === "END" && !isLast)) throw unknownEdge(vertex);
  return kind;
}

function unknownEdge(vertex: DataNode): GeometryFault {
  const code = quote(requiredText(vertex, "codeType"));
  return new GeometryFault(
    "legacy-value-invalid",
    `the codeType ${code} does not say how to go on to the next vertex`,
    vertex,
  );
}

/** The `Uid` of the navaid or point that a centre is on, which has its position too. */
export function centerUid(vertex: DataNode): DataNode | undefined {
  return vertex.children.find(({ name }) => name.local.endsWith("UidCen"));
}

function centerOf(vertex: DataNode, suffix: string, positions: PositionReader): Point {
  const uid = givenChild(vertex, `geoLat${suffix}`) ? undefined : centerUid(vertex);
  return uid ? positions.read(uid, "", vertex) : positions.read(vertex, suffix);
}
