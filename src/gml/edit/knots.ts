import { Bezier, BSpline, type Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { kindOf } from "../kinds.js";
import { required } from "../read/measures.js";
import { newChild, refusal, type EditPlan } from "./plan.js";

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
export function planKnotsFor(plan: EditPlan, node: DataNode, points: readonly Point[]): void {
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
