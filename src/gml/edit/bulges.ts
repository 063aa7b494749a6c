import { ArcByBulge, partsOf, type Curve, type Point } from "../../geometry/index.js";
import type { DataNode } from "../../model/index.js";
import { isSwapped } from "../read/axis-order.js";
import { leftOf, sagittaOf } from "../read/bulges.js";
import { numberIn } from "../read/measures.js";
import { readPositions } from "../read/positions.js";
import { contextIn, degreesPerCoordinate, handedness, referenceOf } from "../read/srs-context.js";
import { numbersIn } from "../read/tuples.js";
import { newChild, refusal, type EditPlan } from "./plan.js";
import { align, isSame } from "./positions.js";

/** The arcs of an arc or a string by bulge. */
export function bulgeArcs(curve: Curve): ArcByBulge[] {
  return partsOf([curve]) as ArcByBulge[];
}

/** An arc keeps its bulge factor when its ends move. One that a new point begins or ends is a chord. */
export function planMovedBulges(plan: EditPlan, node: DataNode, old: readonly Point[], points: readonly Point[]): void {
  const arcs = currentArcs(plan, node);
  const slots = align(old, points);
  const sources = slots.slice(1).map((slot, i) => (slots[i] >= 0 && slot === slots[i] + 1 ? slots[i] : -1));
  const factors = sources.map((source) => (source < 0 ? 0 : arcs[source].bulge));
  planBulges(plan, node, points, factors, sources);
}

/** Writes the sagitta of each arc. `sources` has the index of the arc whose elements each takes over, or -1. */
export function planBulges(
  plan: EditPlan,
  node: DataNode,
  points: readonly Point[],
  factors: readonly number[],
  sources: readonly number[] = factors.map((_, i) => i),
): void {
  const arcs = currentArcs(plan, node);
  const { context } = readPositions(node, plan.contextIn(node), plan.reading, 2);
  const reference = referenceOf(context.srs);
  const [bulges, normals] = [node.childrenNamed("bulge"), node.childrenNamed("normal")];
  sources.forEach((source, i) => {
    const arc = new ArcByBulge({ start: points[i], end: points[i + 1], bulge: factors[i], reference });
    const before = arcs.at(source);
    if (source < 0 || (before?.bulge === arc.bulge && isSame(before.start, arc.start) && isSame(before.end, arc.end)))
      return;
    const sagitta = sagittaOf(arc, arc.bulge) / degreesPerCoordinate(context.srs);
    if (Number.isNaN(sagitta)) throw refusal(node, "cannot hold that arc: no bulge in degrees gives it");
    const [bulge, normal] = [bulges[source], normals[source]];
    const given = numbersIn(normal).values;
    const size = Math.hypot(...given.subarray(0, 2)) || 1;
    const side = Math.sign(sagitta * (numberIn(bulge) || 1));
    if (sagitta !== 0 && given.length === 1) plan.setNumbers(normal, [side * size * handedness(context.srs)]);
    else if (sagitta !== 0) {
      const { x, y } = leftOf(arc);
      const vector = (isSwapped(contextIn(normal, context)) ? [y, x] : [x, y]).map((part) => part * side * size);
      plan.setNumbers(normal, given.length > 2 ? [...vector, 0] : vector);
    }
    plan.setNumbers(bulge, [kept(numberIn(bulge), (side * sagitta) / size)]);
  });
  plan.add(() => {
    node.replace(
      bulges,
      sources.map((source) => bulges[source] ?? newChild(node, "bulge", bulges[0], "0")),
    );
    node.replace(
      normals,
      sources.map((source) => normals[source] ?? newChild(node, "normal", normals[0], "1")),
    );
  });
}

/** A value that differs only by rounding keeps its text. */
function kept(old: number, value: number): number {
  return Math.abs(old - value) <= 1e-14 * Math.abs(old) ? old : value;
}

function currentArcs(plan: EditPlan, node: DataNode): ArcByBulge[] {
  const geometry = plan.reading.read(node, plan.reading.contextAround(node));
  return geometry.kind === "curve" ? bulgeArcs(geometry.shape) : [];
}
