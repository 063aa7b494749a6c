import type { NamedCrs } from "../../crs/index.js";
import { Bezier, BSpline, Polyline, unflatten, type Point } from "../../geometry/index.js";
import { objectOf, type DataFields, type DataNode } from "../../model/index.js";
import { attemptGeometry, GeometryFault } from "../geometry.js";
import { kindOf, type GmlKind } from "../kinds.js";
import { closes } from "../read/dimension.js";
import { required } from "../read/measures.js";
import { readPositionElement, readPositions, type Positions } from "../read/positions.js";
import { placementOf } from "../read/splines.js";
import { offeredDimension, referenceOf } from "../read/srs-context.js";
import { planMovedBulges } from "./bulges.js";
import { EditPlan, newChild, refusal, setPlainAttribute } from "./plan.js";
import { fileValues, isSame, planPositionElement, planPositions } from "./positions.js";

/** The positions that define an element. A ring's last, which repeats its first, is not among them. */
export interface ControlPoints {
  readonly points: readonly Point[];
  readonly srs: NamedCrs | undefined;
}

/** The kinds whose positions may grow and shrink in number, with the fewest that each needs. */
const FEWEST: Partial<Record<GmlKind, number>> = {
  line: 2,
  geodesic: 2,
  linearRing: 3,
  simplePolygon: 3,
  simpleMultiPoint: 1,
  arcString: 3,
  bulgeString: 2,
  cubicSpline: 2,
  bSpline: 2,
  bezier: 2,
};
const FIXED_COUNT = ["Geodesic", "SimpleTriangle", "SimpleTrianglePatch", "SimpleRectangle"];

export function controlPoints(plan: EditPlan, node: DataNode): ControlPoints {
  const positions = positionsOf(plan, node);
  const points = unflatten(positions);
  return { points: repeatsFirst(node, positions) ? points.slice(0, -1) : points, srs: positions.context.srs };
}

/** Replaces an element's control points, and keeps its bulge factors, its knots and its counts in step. */
export function planControlPoints(plan: EditPlan, node: DataNode, points: readonly Point[]): void {
  const kind = kindOf(node);
  const positions = positionsOf(plan, node);
  const repeats = repeatsFirst(node, positions);
  if (points.length !== positions.count - Number(repeats)) planCount(plan, node, kind, points);
  if (kind === "clothoid") return planPositionElement(plan, locationOf(node), "pos", positions.context, points, [0]);
  if (kind === "bulge" || kind === "bulgeString") planMovedBulges(plan, node, unflatten(positions), points);
  planPositions(plan, node, repeats ? [...points, points[0]] : points);
}

/** The points of an element that has too few for a shape, as one has that was created empty; else undefined. */
export function unfinishedPoints(node: DataNode): Polyline | undefined {
  const plan = new EditPlan(node);
  const found = attemptGeometry(node, () => controlPoints(plan, node));
  const none = found instanceof GeometryFault && found.code === "geometry-empty";
  const { points, srs } = found instanceof GeometryFault ? { points: [], srs: plan.contextIn(node).srs } : found;
  return none || (points.length > 0 && points.length < 3)
    ? new Polyline({ points, reference: referenceOf(srs) })
    : undefined;
}

/** Gives such an element its points. An arc that has no bulge yet is its chord. */
export function setFirstPositions(node: DataNode, points: readonly Point[]): void {
  const context = new EditPlan(node).contextIn(node);
  const kind = kindOf(node);
  const closed = kind === "linearRing" && points.length > 2 && !isSame(points[0], points[points.length - 1]);
  const dimension = points.some(({ z }) => z !== undefined) ? 3 : 2;
  const tuples = (closed ? [...points, points[0]] : points).map((p) => fileValues(p, undefined, context, dimension));
  const [object, arcs] = [objectOf(node), Array.from(points.slice(1))];
  const list = ["posList", "pos"].find((name) => node.type.property(name));
  const isPlain =
    dimension === 2 &&
    context.dimension === undefined &&
    !offeredDimension(context) &&
    context.srs?.crs?.dimension !== 3;
  if (list) object.set(list, { value: tuples.flat(), srsDimension: isPlain ? undefined : dimension } as DataFields);
  else object.set("coordinates", tuples.join(" "));
  if (kind === "bulge" && !object.has("bulge")) object.set("bulge", 0);
  if (kind === "bulge" && !object.has("normal")) object.set("normal", [1]);
  for (const local of kind === "bulgeString" ? ["bulge", "normal"] : []) {
    const missing = arcs.slice(node.childrenNamed(local).length);
    const next = local === "bulge" ? node.child("normal") : undefined;
    missing.forEach(() => node.insert(newChild(node, local, node, local === "bulge" ? "0" : "1"), next));
  }
}

function planCount(plan: EditPlan, node: DataNode, kind: GmlKind | undefined, points: readonly Point[]): void {
  const { length } = points;
  const fewest = kind && FEWEST[kind];
  if (!fewest || FIXED_COUNT.includes(node.name.local)) throw refusal(node, "has a fixed number of points");
  if (length < fewest) throw refusal(node, `needs at least ${fewest} points`);
  if (kind === "arcString" && length % 2 === 0) throw refusal(node, "needs an odd number of points; assign `points`");
  if (kind === "bSpline" || kind === "bezier") planKnotsFor(plan, node, points);
  if (node.attribute("numArc") !== undefined) {
    plan.add(() => setPlainAttribute(node, "numArc", kind === "arcString" ? (length - 1) / 2 : length - 1));
  }
}

function positionsOf(plan: EditPlan, node: DataNode): Positions {
  const context = plan.contextIn(node);
  if (kindOf(node) === "clothoid") return readPositionElement(locationOf(node), "pos", context, plan.reading);
  return readPositions(node, context, plan.reading, 1);
}

function locationOf(clothoid: DataNode): DataNode {
  return required(placementOf(clothoid), "location");
}

function repeatsFirst(node: DataNode, positions: Positions): boolean {
  const kind = kindOf(node);
  return (kind === "linearRing" || kind === "circle") && positions.count > 3 && closes(positions);
}

/** The values of GML's `Knot` elements. */
export interface GmlKnot {
  readonly value: number;
  readonly multiplicity: number;
  readonly weight: number;
}

/** Undefined for a rational spline whose weights cannot stand one on each knot. */
export function gmlKnots({ knots, weights }: BSpline | Bezier): GmlKnot[] | undefined {
  const rational = weights?.some((weight) => weight !== weights[0]) ? weights : undefined;
  if (rational && rational.length !== knots.length) return undefined;
  return knots.map(({ value, multiplicity }, i) => ({ value, multiplicity, weight: rational?.[i] ?? 1 }));
}

/** A new number of control points gives a B-spline even knots, and a Bezier curve a new degree. */
function planKnotsFor(plan: EditPlan, node: DataNode, points: readonly Point[]): void {
  const geometry = plan.reading.read(node, plan.reading.contextAround(node));
  const { degree, weights, reference } = (geometry.kind === "curve" && geometry.shape) as BSpline | Bezier;
  if (weights) throw refusal(node, "has a weight for each point; set its knots and positions as properties");
  const bezier = kindOf(node) === "bezier";
  planKnots(plan, node, bezier ? new Bezier({ points, reference }) : new BSpline({ points, degree, reference }));
}

/** Writes the degree, the knots and the weights of a spline. */
export function planKnots(plan: EditPlan, node: DataNode, spline: BSpline | Bezier): void {
  const knots = gmlKnots(spline);
  if (!knots) throw refusal(node, "keeps weights on its knots, and so needs as many knots as weights");
  if (kindOf(node) === "bezier" && knots.length !== 2) throw refusal(node, "has two knots, and so one piece");
  plan.setNumbers(required(node, "degree"), [spline.degree]);
  const old = node.childrenNamed("knot");
  const written = knots.map((values, i) => {
    const property = old.at(i) ?? old[0].clone();
    const knot = required(property, "Knot");
    for (const local of ["value", "multiplicity", "weight"] as const) {
      const child = knot.child(local);
      if (child) plan.setNumbers(child, [values[local]]);
      else plan.add(() => knot.insert(newChild(knot, local, knot, String(values[local]))));
    }
    return property;
  });
  plan.add(() => node.replace(old, written));
}
