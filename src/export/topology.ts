import type { EvaluationContext } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { ComplexPolygon, Ring, type Curve, type Point } from "../geometry/index.js";
import { attemptGeometry, GeometryFault, type Geometry } from "../gml/index.js";
import { addTo, isGmlNamespace, type DataNode } from "../model/index.js";

type CurveGeometry = Extract<Geometry, { kind: "curve" }>;

/** Whether the element is a `TopoPoint`, `TopoCurve` or `TopoSurface`, whose geometry lies in nodes and edges. */
export function isTopology({ name: { namespace, local } }: DataNode): boolean {
  return (local === "TopoPoint" || local === "TopoCurve" || local === "TopoSurface") && isGmlNamespace(namespace);
}

/** The points, lines or polygons that realise a topological element. If one is missing: none, and a warning. */
export function realise(topology: DataNode, context: EvaluationContext): Geometry[] | undefined {
  const result = attemptGeometry(topology, () => partsOf(topology, context));
  if (!(result instanceof GeometryFault)) return result;
  context.report(result.diagnostic, topology);
  return undefined;
}

function partsOf(topology: DataNode, context: EvaluationContext): Geometry[] {
  if (topology.name.local === "TopoPoint") {
    return topology.childrenNamed("directedNode").map((use) => geometryOf(use, "pointProperty", context));
  }
  if (topology.name.local === "TopoCurve") return edgesOf(topology, context);
  const [faces, reversed]: Geometry[][] = [[], []];
  for (const use of topology.childrenNamed("directedFace")) {
    (use.attribute("orientation") === "-" ? reversed : faces).push(...faceOf(use, context));
  }
  return withHoles(faces, reversed);
}

function faceOf(use: DataNode, context: EvaluationContext): Geometry[] {
  const face = targetOf(use, context);
  if (face.child("surfaceProperty")) return [geometryOf(use, "surfaceProperty", context)];
  const edges = edgesOf(face, context);
  if (edges.length === 0) throw fault("the face has no edges", face);
  const { patches } = new ComplexPolygon({ rings: ringsOf(edges, face) });
  return patches.map((patch) => ({ kind: "surface", shape: new ComplexPolygon(patch), srs: edges[0].srs, node: face }));
}

/** Faces do not overlap, so a reversed one inside another is a hole, as some writers have it. Any other is a face. */
function withHoles(faces: readonly Geometry[], reversed: readonly Geometry[]): Geometry[] {
  const left = new Set(reversed);
  const holed = faces.map((face) => {
    if (face.kind !== "surface") return face;
    const { exterior, holes } = face.shape;
    const cut = [...left].flatMap((other) =>
      other.kind === "surface" && face.shape.contains2D(other.shape.focus) && left.delete(other)
        ? other.shape.exterior
        : [],
    );
    return cut.length === 0 ? face : { ...face, shape: new ComplexPolygon({ exterior, holes: [...holes, ...cut] }) };
  });
  return [...holed, ...left];
}

function edgesOf(owner: DataNode, context: EvaluationContext): CurveGeometry[] {
  return owner.childrenNamed("directedEdge").map((use) => {
    const edge = geometryOf(use, "curveProperty", context);
    if (edge.kind !== "curve") throw fault("the edge's geometry is no curve", use);
    return use.attribute("orientation") === "-" ? { ...edge, shape: edge.shape.reversed() } : edge;
  });
}

/** Strings edges together by their ends, since files list them in any order and direction. */
function ringsOf(edges: readonly CurveGeometry[], face: DataNode): Ring[] {
  // An edge with the face on both its sides is listed twice, and bounds nothing.
  const bounding = new Map<DataNode, Curve>();
  for (const { node, shape } of edges) if (!bounding.delete(node)) bounding.set(node, shape);
  const unused = new Set(bounding.values());
  const keyOf = ({ x, y }: Point): string => `${x} ${y}`;
  const meeting = new Map<string, Curve[]>();
  for (const curve of unused) {
    for (const key of [keyOf(curve.start), keyOf(curve.end)]) addTo(meeting, key, curve);
  }
  const rings: Ring[] = [];
  for (const first of unused) {
    unused.delete(first);
    const curves = [first];
    for (let end = keyOf(first.end); end !== keyOf(first.start); end = keyOf(curves[curves.length - 1].end)) {
      const next = meeting.get(end)?.find((curve) => unused.has(curve));
      if (!next) throw fault(`the edges of the face do not close at ${end}`, face);
      unused.delete(next);
      curves.push(keyOf(next.start) === end ? next : next.reversed());
    }
    rings.push(new Ring({ curves }));
  }
  return rings;
}

function geometryOf(use: DataNode, property: string, context: EvaluationContext): Geometry {
  const target = targetOf(use, context);
  const holder = target.child(property);
  const geometry = holder && context.evaluate(holder);
  if (!geometry) throw fault(`the ${target.name.local} has no geometry that can be evaluated`, target);
  return geometry;
}

function targetOf(use: DataNode, context: EvaluationContext): DataNode {
  const target = use.child() ?? context.store.resolve(use.href ?? "", use);
  if (!target) throw fault(`the link ${quote(use.href ?? "")} leads nowhere`, use);
  return target;
}

function fault(message: string, node: DataNode): GeometryFault {
  return new GeometryFault("topology-incomplete", message, node);
}
