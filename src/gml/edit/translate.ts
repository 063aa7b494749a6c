import type { NamedCrs } from "../../crs/index.js";
import { Polyline, type Point } from "../../geometry/index.js";
import { isInside, type DataNode } from "../../model/index.js";
import { kindOf } from "../kinds.js";
import { referenceOf } from "../read/srs-context.js";
import { EXTERIORS, INTERIORS, isMemberProperty, PATCHES } from "../read/surfaces.js";
import { positionForm } from "../read/tuples.js";
import { transformPoint } from "../reproject.js";
import { controlPoints, planControlPoints } from "./control-points.js";
import { refusal, type EditPlan } from "./plan.js";

const OTHER_PARTS = ["segments", "baseCurve", "baseSurface", "offsetBase", "stopLines", "breakLines"];

/** Whether a child of a geometry holds parts of it. */
export function holdsParts(child: DataNode): boolean {
  const { local } = child.name;
  return isMemberProperty(child) || [OTHER_PARTS, EXTERIORS, INTERIORS, PATCHES].some((names) => names.includes(local));
}

/** Moves every control point inside `whole`. `move` edits a list of them, in the CRS `srs`. */
export function planMove(
  plan: EditPlan,
  whole: DataNode,
  srs: NamedCrs | undefined,
  move: (points: Polyline) => void,
): void {
  const visit = (node: DataNode): void => {
    const { children } = node;
    if (kindOf(node) === "clothoid" || children.some(positionForm)) {
      const control = controlPoints(plan, node);
      const carried = (points: readonly Point[], from: typeof srs, to: typeof srs): Point[] =>
        points.map((p) => transformPoint(p, from, to));
      const list = new Polyline({ points: carried(control.points, control.srs, srs), reference: referenceOf(srs) });
      move(list);
      planControlPoints(plan, node, carried(list.points, srs, control.srs));
    }
    for (const child of children) {
      if (child.name.local === "controlPoint") visit(child);
      if (!holdsParts(child)) continue;
      child.children.forEach(visit);
      if (child.href !== undefined && !child.child() && !isInside(plan.reading.resolve(child), whole)) {
        throw refusal(whole, `links to a part outside it, which is not its own to move: edit that, or a clone`);
      }
    }
  };
  visit(whole);
}
