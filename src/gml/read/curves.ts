import { CompositeCurve, endsAtStart, isSurface, partsOf, type ClosedCurve } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { assembleRing, findGaps } from "../borders.js";
import { GeometryFault, type Geometry } from "../geometry.js";
import type { SrsContext } from "./srs-context.js";
import { required } from "./measures.js";
import { curveIn, curvesIn, gapReporter, indispensable, inOneCrs, type CurveGeometry } from "./parts.js";
import type { Reading } from "./reading.js";

interface Member {
  readonly curve: CurveGeometry;
  /** The element that stands for it in the whole: itself, or the link to it. */
  readonly at: DataNode;
}

/** A `Curve` of segments, or a `CompositeCurve` of members. */
export function readChain(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const members = readMembers(node, context, reading);
  const { srs, parts } = inOneCrs(
    members.map(({ curve }) => curve),
    context,
    reading,
  );
  const curves = parts.map(({ shape }) => shape);
  if (curves.length === 1) return { kind: "curve", shape: curves[0], srs, node };
  findGaps(
    curves,
    false,
    gapReporter(
      node,
      members.map(({ at }) => at),
      srs,
      reading,
    ),
  );
  return { kind: "curve", shape: new CompositeCurve({ curves: partsOf(curves) }), srs, node };
}

export function readRing(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const members = readMembers(node, context, reading);
  const { srs, parts } = inOneCrs(
    members.map(({ curve }) => curve),
    context,
    reading,
  );
  if (parts.length === 1 && isSurface(parts[0].shape)) return { ...parts[0], node };
  const ringParts = parts.map((part, i) => ({ curve: part.shape, border: reading.isBorder(members[i].at) }));
  ringParts.forEach(({ curve, border }, i) => {
    if (!border || parts.length === 1 || !endsAtStart(curve)) return;
    reading.warn(members[i].at, "segment-assumed", "the border is closed; the shorter way round is taken");
  });
  const shape = assembleRing(
    ringParts,
    gapReporter(
      node,
      members.map(({ at }) => at),
      srs,
      reading,
    ),
  );
  return { kind: "curve", shape, srs, node };
}

export function readOrientableCurve(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const {
    parts: [base],
  } = inOneCrs([curveIn(required(node, "baseCurve"), context, reading)], context, reading);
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
  if (isSurface(shape)) return shape as ClosedCurve;
  return assembleRing([{ curve: shape }], gapReporter(node, [node], srs, reading));
}

function readMembers(node: DataNode, context: SrsContext, reading: Reading): Member[] {
  const properties = node.elements.filter(({ name }) =>
    ["segments", "curveMember", "curveMembers"].includes(name.local),
  );
  if (properties.length === 0) throw new GeometryFault("geometry-empty", `${node.name.local} has no parts`, node);
  const read = (): Member[] =>
    properties.flatMap((property) =>
      curvesIn(property, context, reading).map((curve) => ({
        curve,
        at: curve.node.parent === property ? curve.node : property,
      })),
    );
  return properties.length > 1 || properties[0].elements.length > 1 ? indispensable(read) : read();
}
