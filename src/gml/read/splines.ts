import { Bezier, BSpline, Clothoid, CubicSpline, OffsetCurve, RADIANS, unflatten } from "../../geometry/index.js";
import type { Point, Reference } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { GeometryFault, type Geometry } from "../geometry.js";
import { kindOf } from "../kinds.js";
import { lengthIn, numberIn, required, vectorIn } from "./measures.js";
import { curveIn, type Reading } from "./parts.js";
import { readPositionElement, readPositions } from "./positions.js";
import { handedness, referenceOf, type SrsContext } from "./srs-context.js";

export function readCubicSpline(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 2);
  const { context } = positions;
  const [points, reference] = [unflatten(positions), referenceOf(context.srs)];
  const tangent = (local: string, at: Point): number | undefined => {
    const { x, y } = vectorIn(required(node, local), context);
    return x === 0 && y === 0
      ? undefined
      : Math.atan2(y * reference.scaleY(at.y), x * reference.scaleX(at.y)) / RADIANS;
  };
  const [startTangent, endTangent] = [
    tangent("vectorAtStart", points[0]),
    tangent("vectorAtEnd", points[points.length - 1]),
  ];
  const shape = new CubicSpline({ points, startTangent, endTangent, reference });
  return { kind: "curve", shape, srs: context.srs, node };
}

export function readBSpline(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const positions = readPositions(node, outer, reading, 2);
  const { srs } = positions.context;
  const degree = numberIn(required(node, "degree"));
  const given = node.childrenNamed("knot").map((knot) => required(knot, "Knot"));
  const knots = given.map((knot) => ({
    value: numberIn(required(knot, "value")),
    multiplicity: numberIn(required(knot, "multiplicity")),
  }));
  const spline = { points: unflatten(positions), degree, reference: referenceOf(srs) };
  if (positions.count <= degree) {
    const message = `${node.name.local} of degree ${degree} needs ${degree + 1} control points, but has ${positions.count}`;
    throw new GeometryFault("position-count", message, node);
  }
  const clamped = knots.length === 2 && knots.every(({ multiplicity }) => [degree, degree + 1].includes(multiplicity));
  const shape =
    kindOf(node) === "bezier" && clamped
      ? new Bezier(spline)
      : new BSpline({ ...spline, knots, weights: readWeights(node, given, positions.count) });
  return { kind: "curve", shape, srs, node };
}

/** GML puts weights on the knots, though they belong to control points. Equal ones have no effect. */
function readWeights(node: DataNode, knots: readonly DataNode[], count: number): number[] | undefined {
  const weights = knots.map((knot) => (knot.child("weight") ? numberIn(required(knot, "weight")) : 1));
  const polynomial = kindOf(node) === "bezier" || ["true", "1"].includes(node.attribute("isPolynomial")?.trim() ?? "");
  if (polynomial || weights.every((weight) => weight === weights[0])) return undefined;
  if (weights.length === count) return weights;
  const message = `${weights.length} unequal weights cannot be matched with ${count} control points`;
  throw new GeometryFault("geometry-invalid", message, node);
}

/** The `AffinePlacement` of a clothoid. */
export function placementOf(clothoid: DataNode): DataNode {
  return required(required(clothoid, "refLocation"), "AffinePlacement");
}

export function readClothoid(node: DataNode, outer: SrsContext, reading: Reading): Geometry {
  const placement = placementOf(node);
  const location = readPositionElement(required(placement, "location"), "pos", outer, reading);
  const { context } = location;
  const [, second] = placement.childrenNamed("refDirection");
  const shape = new Clothoid({
    origin: unflatten(location)[0],
    xAxis: vectorIn(required(placement, "refDirection"), context),
    yAxis: second && vectorIn(second, context),
    scaleFactor: numberIn(required(node, "scaleFactor")),
    startParameter: numberIn(required(node, "startParameter")),
    endParameter: numberIn(required(node, "endParameter")),
    reference: referenceOf(context.srs),
  });
  return { kind: "curve", shape, srs: context.srs, node };
}

export function readOffsetCurve(node: DataNode, context: SrsContext, reading: Reading): Geometry {
  const { shape: base, srs } = curveIn(required(node, "offsetBase"), context, reading);
  const placed = { ...context, srs };
  const distance = lengthIn(required(node, "distance"), placed, reading) * offsetSide(node, placed, reading);
  return { kind: "curve", shape: new OffsetCurve({ base, distance }), srs, node };
}

/** The offset runs along `refDirection` × tangent, which is the left if that points up. */
export function offsetSide(node: DataNode, context: SrsContext, reading: Reading): number {
  const direction = node.child("refDirection");
  const left = handedness(context.srs);
  if (!direction) return left;
  const { x, y, z } = vectorIn(direction, context);
  if (z === undefined) {
    reading.warn(direction, "segment-assumed", "refDirection has no meaning in 2D; a positive distance is to the left");
    return left;
  }
  if (x === 0 && y === 0 && z !== 0) return left * Math.sign(z);
  throw new GeometryFault("geometry-unsupported", "an offset out of the horizontal is not evaluated", direction);
}

/** The unit vector, in raw coordinates, of a direction in degrees anticlockwise from east. */
export function tangentVector(angle: number, at: Point, reference: Reference): Point {
  const [x, y] = [
    Math.cos(angle * RADIANS) * reference.scaleY(at.y),
    Math.sin(angle * RADIANS) * reference.scaleX(at.y),
  ];
  return { x: x / Math.hypot(x, y), y: y / Math.hypot(x, y) };
}
