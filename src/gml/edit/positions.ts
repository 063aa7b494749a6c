import { unflatten, type Point } from "../../geometry/index.js";
import { DataNode, freshId, GML32, XLINK } from "../../model/index.js";
import { readPositionElement, readPositions } from "../read/positions.js";
import type { SrsContext } from "../read/srs-context.js";
import { positionForm, type PositionForm } from "../read/tuples.js";
import { transformPoint } from "../reproject.js";
import { newChild, numberText, refusal, setPlainAttribute, type EditPlan } from "./plan.js";
import { fileValues, planCoord, planList } from "./tuples.js";

/** For each new point, the index of the old one that it continues, or -1. Equal points at either end stay paired. */
export function align(old: readonly Point[], points: readonly Point[]): number[] {
  const shared = Math.min(old.length, points.length);
  let [head, tail] = [0, 0];
  while (head < shared && isSame(old[head], points[head])) head++;
  while (head + tail < shared && isSame(old[old.length - 1 - tail], points[points.length - 1 - tail])) tail++;
  return points.map((_, i) =>
    i >= points.length - tail ? i + old.length - points.length : i < shared - tail ? i : -1,
  );
}

export function isSame(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y && (a.z ?? 0) === (b.z ?? 0);
}

/** Makes `points` the positions of an element, each in the form, the CRS and the axis order that it had. */
export function planPositions(plan: EditPlan, node: DataNode, points: readonly Point[]): void {
  const whole = readPositions(node, plan.contextIn(node), plan.reading, 1);
  const { context } = whole;
  const old = unflatten(whole);
  const elements = node.children.flatMap((element) => {
    const form = positionForm(element);
    return form ? { element, form } : [];
  });
  const slots = align(old, points);
  if (elements.length === 1 && (elements[0].form === "posList" || elements[0].form === "coordinates")) {
    return planPositionElement(plan, elements[0].element, elements[0].form, context, points, slots);
  }
  if (elements.length !== old.length) throw refusal(node, "has several lists of positions; join them first");
  const written = points.map((p, i) => {
    if (slots[i] < 0) {
      const like = elements[Math.min(Math.max(i - 1, 0), elements.length - 1)];
      return newPositionElement(node, like.element, like.form, p, context, plan.contextIn(node));
    }
    const { element, form } = elements[slots[i]];
    const before = old[slots[i]];
    if (!isSame(p, before) || (p.z !== undefined && before.z === undefined))
      planPositionElement(plan, element, form, context, [p], [0]);
    return element;
  });
  plan.add(() =>
    node.replace(
      elements.map(({ element }) => element),
      written,
    ),
  );
}

/** Makes `points`, which are in the CRS of `context`, the positions of one child element. */
export function planPositionElement(
  plan: EditPlan,
  element: DataNode,
  form: PositionForm,
  context: SrsContext,
  points: readonly Point[],
  slots: readonly number[],
): void {
  if (form === "point") return planPoint(plan, element, context, points[0]);
  const run = readPositionElement(element, form, context, plan.reading);
  const old = unflatten(run);
  const dimension = points.some(({ z }) => z !== undefined) ? 3 : run.dimension;
  const tuples = points.map((p, i) => ({
    slot: slots[i],
    values: fileValues(transformPoint(p, context.srs, run.context.srs), old[slots[i]], run.context, dimension),
  }));
  if (form === "coord") planCoord(plan, element, tuples[0].values);
  else planList(plan, element, run.count, tuples);
}

/** A linked point may be another feature's, and stays where it is: the link gives way to a point of its own. */
function planPoint(plan: EditPlan, property: DataNode, context: SrsContext, p: Point): void {
  const inline = property.child();
  if (inline) {
    const { srs } = plan.reading.read(inline, context);
    return planPositions(plan, inline, [transformPoint(p, context.srs, srs)]);
  }
  const own = newPoint(property, p, context, plan.contextIn(property));
  plan.addLast(() => {
    const target = readPositionElement(property, "point", context, plan.reading);
    const [now] = unflatten(target);
    if (isSame(transformPoint(now, target.context.srs, context.srs), p)) return;
    for (const { name } of property.attributes) if (name.namespace === XLINK) property.setAttribute(name, undefined);
    property.insert(own);
  });
}

function newPositionElement(
  node: DataNode,
  like: DataNode,
  form: PositionForm,
  p: Point,
  context: SrsContext,
  outer: SrsContext,
): DataNode {
  const element = newChild(node, like.name.local, like);
  if (form === "point") element.insert(newPoint(element, p, context, outer));
  else if (form === "pos") return newPos(node, like, p, context, outer);
  else if (form !== "coord") throw refusal(node, "has several lists of positions; join them first");
  else {
    fileValues(p, undefined, context, p.z === undefined ? 2 : 3).forEach((value = 0, axis) => {
      const child = newChild(element, "XYZ"[axis], like);
      child.setText(numberText(value, child));
      element.insert(child);
    });
  }
  return element;
}

function newPoint(property: DataNode, p: Point, context: SrsContext, outer: SrsContext): DataNode {
  const gml = property.type.property("Point")?.declaration.name ?? property.name;
  const point = new DataNode(
    { ...(gml.namespace === property.name.namespace ? property.name : gml), local: "Point" },
    property.type.child({ ...gml, local: "Point" }).type,
  );
  if (gml.namespace === GML32)
    point.setAttribute({ namespace: GML32, local: "id", prefix: point.name.prefix || "gml" }, freshId());
  point.insert(newPos(point, point, p, context, outer));
  return point;
}

/** `outer` is what the new element will inherit. It states whatever differs from that. */
function newPos(parent: DataNode, like: DataNode, p: Point, context: SrsContext, outer: SrsContext): DataNode {
  const values = fileValues(p, undefined, context, p.z === undefined ? 2 : 3);
  const pos = newChild(parent, "pos", like, values.join(" "));
  if (context.srs !== outer.srs) setPlainAttribute(pos, "srsName", context.srs?.name);
  if (values.length !== Number(outer.dimension ?? values.length)) setPlainAttribute(pos, "srsDimension", values.length);
  return pos;
}
