import { AerogmlError } from "../../diagnostics/index.js";
import { partsOf, WGS84, type ArcByCenter, type Circle, type Curve } from "../../geometry/index.js";
import {
  GeometryWriter,
  GmlArcByCenterPoint,
  GmlCircleByCenterPoint,
  GmlLinearRing,
  GmlPointCurve,
} from "../../gml/index.js";
import { createNode, DataNode, freshId, GML32, objectOf, type Declaration } from "../../model/index.js";
import { containerOf, JOINED, type Piece } from "./legs.js";
import type { Run } from "./runs.js";

/** Where the elements of a run go: among the segments of a curve that is there, or into a member. */
type Placed = { readonly home: Piece; readonly segments: DataNode[] } | { readonly member: DataNode };

/** Makes a ring consist of these runs. A piece is edited where it stands if its element can hold the new curve. */
export function writeRing(ring: DataNode, runs: readonly Run[]): void {
  const [only] = runs;
  if (runs.length === 1 && only.piece?.element === ring && (!only.curve || reshape(only.piece, only.curve))) return;
  const placed: Placed[] = [];
  runs.forEach(({ piece, curve }, i) => {
    if (piece?.member && (!curve || reshape(piece, curve))) {
      placed.push(
        containerOf(piece) && piece.element ? { home: piece, segments: [piece.element] } : { member: piece.member },
      );
      return;
    }
    const neighbours = [piece, runs[i - 1]?.piece, runs[i + 1]?.piece];
    const home = neighbours.find((each) => each?.srsName !== undefined && containerOf(each));
    placed.push(written(curve ?? (piece as Piece).curve, home, ring));
  });
  const members = membersFrom(placed);
  if (ring.child("curveMember")) return ring.replace(ring.childrenNamed("curveMember"), members);
  const replacement = gmlElement("Ring", ring);
  replacement.replace([], members);
  ring.parent?.replace([ring], [replacement]);
}

/** Makes the segments of a curve those of `line`; false, with nothing changed, if that curve cannot hold it. */
export function writeLine(pieces: readonly Piece[], line: Curve): boolean {
  const container = containerOf(pieces[0]);
  const { srsName } = pieces[0];
  if (!container || !srsName || partsOf([line]).some(({ interpolation }) => interpolation === "rhumb")) return false;
  if (pieces.length === 1 && reshape(pieces[0], line)) return true;
  const segments = new GeometryWriter(container.type.model, { srsName, aixm: true }).segments(line);
  container.replace(
    container.children,
    segments.map(({ dataNode }) => dataNode),
  );
  return true;
}

/** A rhumb line needs a curve of its own, in Mercator's projection. */
function written(curve: Curve, home: Piece | undefined, ring: DataNode): Placed {
  const { model } = ring.type;
  if (home && curve.interpolation !== "rhumb") {
    const writer = new GeometryWriter(model, { srsName: home.srsName, aixm: true });
    return { home, segments: writer.segments(curve).map(({ dataNode }) => dataNode) };
  }
  const { declaration } = gmlElement("Ring", ring).type.property("curveMember") as { declaration: Declaration };
  const member = createNode(declaration, {});
  const writer = new GeometryWriter(model, { aixm: true });
  const element = writer.member(curve);
  if (!element.has("srsName")) element.set("srsName", writer.srsNameOf(curve));
  member.insert(element.dataNode);
  return { member };
}

/** A curve that a new member splits goes on in a copy of its element. */
function membersFrom(placed: readonly Placed[]): DataNode[] {
  const groups: { member: DataNode; container?: DataNode; segments: DataNode[] }[] = [];
  for (const each of placed) {
    const open = groups.at(-1);
    if ("member" in each) groups.push({ member: each.member, segments: [] });
    else if (open?.container && open.member === each.home.member) open.segments.push(...each.segments);
    else
      groups.push({ member: each.home.member as DataNode, container: containerOf(each.home), segments: each.segments });
  }
  const used = new Set<DataNode>();
  return groups.map(({ member, container, segments }) => {
    if (!container) return member;
    if (!used.has(member)) {
      used.add(member);
      container.replace(container.children, segments);
      return member;
    }
    const [holder, curve, list] = [member, container.parent as DataNode, container].map(emptyCopy);
    list.replace(
      [],
      segments.map((segment) => segment.clone()),
    );
    curve.insert(list);
    holder.insert(curve);
    return holder;
  });
}

function emptyCopy({ name, type, attributes }: DataNode): DataNode {
  const renamed = attributes.map((each) => (each.name.local === "id" ? { ...each, value: freshId() } : each));
  return new DataNode(name, type, renamed);
}

function gmlElement(local: string, near: DataNode): DataNode {
  return createNode(near.type.model.element(GML32, local) as Declaration, {});
}

/** Gives a piece's own element the new values, if it is of the right kind and takes them. */
function reshape({ element, curve: old, srsName }: Piece, { plain }: Curve): boolean {
  if (!element || srsName === undefined) return false;
  const object = objectOf(element);
  try {
    if (object instanceof GmlPointCurve && old.interpolation === (plain as Curve).interpolation) {
      if (plain.kind === "polyline")
        object.points = object instanceof GmlLinearRing ? plain.points.slice(0, -1) : plain.points;
      else if (plain.kind === "arcBy3Points" && old.kind === plain.kind)
        object.points = [plain.start, plain.middle, plain.end];
      else return false;
    } else if (object instanceof GmlCircleByCenterPoint && plain.kind === "circle") resize(object, plain);
    else if (object instanceof GmlArcByCenterPoint && plain.kind === "arcByCenter") turn(object, plain);
    else return false;
    return true;
  } catch (error) {
    if (error instanceof AerogmlError) return false;
    throw error;
  }
}

function resize(object: GmlArcByCenterPoint | GmlCircleByCenterPoint, { center, radius }: ArcByCenter | Circle): void {
  if (WGS84.distance(object.center, center) > 0) object.center = center;
  object.radius = radius;
}

/** An end that is where it should be keeps its angle as it is written. */
function turn(object: GmlArcByCenterPoint, arc: ArcByCenter): void {
  resize(object, arc);
  const metresPerDegree = (arc.radius * Math.PI) / 180;
  const lag = WGS84.deltaX(object.startAzimuth, arc.startAzimuth);
  const endLag = lag + arc.sweep - object.sweep;
  const [byStart, byEnd] = [lag, endLag].map((degrees) => (Math.abs(degrees) * metresPerDegree > JOINED ? degrees : 0));
  const sweep = object.sweep - byStart + byEnd;
  if (byStart !== 0) object.startAzimuth += byStart;
  object.sweep = sweep;
}
