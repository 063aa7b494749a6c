import type { NamedCrs } from "../../crs/index.js";
import { CompositeCurve, cutBorder, endsAtStart, isSurface, partsOf, Ring } from "../../geometry/index.js";
import type { ClosedCurve, Curve, Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GeometryFault, type Geometry } from "../geometry.js";
import { required } from "./measures.js";
import { curveIn, curvesIn, indispensable, inOneCrs, type CurveGeometry, type Reading } from "./parts.js";
import { metresPerLength, type SrsContext } from "./srs-context.js";

/** The parts of a curve or a ring, in one CRS. */
interface Members {
  readonly srs: NamedCrs | undefined;
  readonly curves: Curve[];
  /** The element that stands for each in the whole: itself, or the link to it. */
  readonly nodes: DataNode[];
}

/** Distances that differ by less are rounding. */
const SAME_PLACE = 1e-6;

/** A `Curve` of segments, or a `CompositeCurve` of members. */
export function readChain(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const members = readMembers(node, context, reading);
  const { srs, curves } = members;
  reportGaps(node, members, false, reading);
  return {
    kind: "curve",
    shape: curves.length === 1 ? curves[0] : new CompositeCurve({ curves: partsOf(curves) }),
    srs,
    node,
  };
}

/** A border may run either way, and past both of its neighbours. It is cut at the points nearest to their ends. */
export function readRing(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const { srs, curves, nodes } = readMembers(node, context, reading);
  const borders = nodes.map((member) => nodes.length > 1 && reading.isBorder(member));
  const joints: Point[] = [];
  curves.forEach((curve, i) => {
    const next = (i + 1) % curves.length;
    if (borders[i] && endsAtStart(curve))
      reading.warn(nodes[i], "segment-assumed", "the border is closed; the shorter way round is taken");
    joints.push(
      !borders[i] ? curve.end : borders[next] ? meeting(curve, curves[next], joints.at(-1)) : curves[next].start,
    );
  });
  const cut = curves.map((curve, i) => (borders[i] ? cutBorder(curve, joints.at(i - 1) as Point, joints[i]) : curve));
  return { kind: "curve", shape: ringOf(node, { srs, curves: cut, nodes }, reading), srs, node };
}

export function readOrientableCurve(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const [base] = inOneCrs([curveIn(required(node, "baseCurve"), context, reading)], context, reading).parts;
  return { ...base, shape: isReversed(node) ? base.shape.reversed() : base.shape, node };
}

/** Whether an orientable curve or surface runs against its base. */
export function isReversed(node: DataNode): boolean {
  const orientation = node.attribute("orientation")?.trim() ?? "+";
  if (orientation === "+" || orientation === "-") return orientation === "-";
  throw new GeometryFault("geometry-invalid", 'orientation must be "+" or "-"', node);
}

/** Any curve as a boundary, closed if need be. */
export function closed({ shape, srs, node }: CurveGeometry, reading: Reading): ClosedCurve {
  return ringOf(node, { srs, curves: [shape], nodes: [node] }, reading);
}

function ringOf(node: DataNode, members: Members, reading: Reading): ClosedCurve {
  const { curves } = members;
  if (curves.length === 1 && isSurface(curves[0])) return curves[0] as ClosedCurve;
  reportGaps(node, members, true, reading);
  return new Ring({ curves: partsOf(curves) });
}

function readMembers(node: DataNode, context: SrsContext, reading: Reading): Members {
  const properties = node.elements.filter(({ name }) => /^(segments|curveMembers?)$/.test(name.local));
  if (properties.length === 0) throw new GeometryFault("geometry-empty", `${node.name.local} has no parts`, node);
  const nodes: DataNode[] = [];
  const read = (): CurveGeometry[] =>
    properties.flatMap((property) => {
      const curves = curvesIn(property, context, reading);
      for (const curve of curves) nodes.push(curve.node.parent === property ? curve.node : property);
      return curves;
    });
  const several = properties.length > 1 || properties[0].elements.length > 1;
  const { srs, parts } = inOneCrs(several ? indispensable(node, read) : read(), context, reading);
  return { srs, curves: parts.map(({ shape }) => shape), nodes };
}

/** Reports each gap beyond the tolerance, on the part before it. */
function reportGaps(whole: DataNode, { srs, curves, nodes }: Members, isRing: boolean, reading: Reading): void {
  for (let i = 0; i < curves.length - (isRing ? 0 : 1); i++) {
    const [{ end, reference }, { start }] = [curves[i], curves[(i + 1) % curves.length]];
    const metres = end.x === start.x && end.y === start.y ? 0 : reference.distance(end, start) * metresPerLength(srs);
    if (metres <= reading.tolerance) continue;
    const at = i === curves.length - 1 ? whole : nodes[i];
    const gap = `${at.name.local} ends ${Number(metres.toPrecision(4))} ${srs?.crs ? "m" : "units"}`;
    if (i === curves.length - 1) reading.warn(at, "ring-open", `${gap} from its start; it is closed`);
    else reading.warn(at, "curve-gap", `${gap} from the start of the next part; the gap is bridged`);
  }
}

/** Where one border hands over to the next: the end of either that lies nearest to the other, and is not `taken`. */
function meeting(border: Curve, next: Curve, taken: Point | undefined): Point {
  const { reference } = border;
  const ends: [Point, Curve][] = [
    [border.end, next],
    [next.start, border],
    [border.start, next],
    [next.end, border],
  ];
  let best = { at: border.end, miss: Infinity };
  for (const [at, other] of ends) {
    const miss = other.closestPoint(at).distance;
    const repeats = taken !== undefined && reference.distance(taken, at) <= 2 * miss + SAME_PLACE;
    if (!repeats && miss < best.miss - SAME_PLACE) best = { at, miss };
  }
  return best.at;
}
