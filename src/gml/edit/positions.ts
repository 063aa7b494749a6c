import { unflatten, type Point } from "../../geometry/index.js";
import { DataNode, freshId, GML32, XLINK } from "../../model/index.js";
import { isSwapped } from "../read/axis-order.js";
import type { Layout } from "../read/numbers.js";
import { readPositionElement, readPositions } from "../read/positions.js";
import { degreesPerCoordinate, referenceOf, type SrsContext } from "../read/srs-context.js";
import { numbersIn, positionForm, separatorsOf, type PositionForm } from "../read/tuples.js";
import { transformPoint } from "../reproject.js";
import { newChild, numberText, refusal, setPlainAttribute, type EditPlan } from "./plan.js";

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

/** One position as it is to be written. */
export interface Tuple {
  /** The index of the old position whose text it takes over; -1 for a new one. */
  readonly slot: number;
  /** In the file's order and unit. Undefined keeps the text that is there. */
  readonly values: readonly (number | undefined)[];
}

/** The numbers that the file needs for `p`, without those that `old` has already. */
export function fileValues(
  p: Point,
  old: Point | undefined,
  context: SrsContext,
  dimension: number,
): (number | undefined)[] {
  const reference = referenceOf(context.srs);
  const scale = degreesPerCoordinate(context.srs);
  const x = old && reference.wrapX(old.x) === reference.wrapX(p.x) ? undefined : p.x / scale;
  const y = old?.y === p.y ? undefined : p.y / scale;
  const values = isSwapped(context) ? [y, x] : [x, y];
  return dimension === 2 ? values : [...values, old?.z === (p.z ?? 0) ? undefined : (p.z ?? 0)];
}

/** Rewrites a `pos`, `posList` or `coordinates` of `count` positions, with the punctuation that it has. */
function planList(plan: EditPlan, element: DataNode, count: number, tuples: readonly Tuple[]): void {
  const layout: Layout = { spans: [], tuples: [] };
  const { length } = numbersIn(element, layout).values;
  const { text } = element;
  const { spans } = layout;
  const { decimal, ts } = separatorsOf(element);
  const punctuated = layout.tuples.length === count && element.name.local === "coordinates";
  const firstOf = (slot: number): number => (punctuated ? (layout.tuples[slot] ?? length) : (slot * length) / count);
  const gapBefore = (index: number): string => text.slice(spans[2 * index - 1], spans[2 * index]);
  const [inner, outer] = [gapBefore(1), count > 1 ? gapBefore(firstOf(1)) : ts];

  let result = text.slice(0, spans[0]);
  tuples.forEach(({ slot, values }, i) => {
    const first = firstOf(Math.max(slot, 0));
    const size = firstOf(Math.max(slot, 0) + 1) - first;
    if (i > 0) result += slot > 0 ? gapBefore(first) : outer;
    for (let axis = 0; axis < Math.max(size, values.length); axis++) {
      const [at, there, value] = [first + axis, slot >= 0 && axis < size, values[axis]];
      if (axis > 0) result += there ? gapBefore(at) : inner;
      result +=
        there && value === undefined
          ? text.slice(spans[2 * at], spans[2 * at + 1])
          : String(value ?? 0).replace(".", decimal);
    }
  });
  const grown = !punctuated && tuples[0].values.length > length / count;
  plan.add(() => {
    element.setText(result + text.slice(spans[2 * length - 1]));
    if (grown) setPlainAttribute(element, "srsDimension", 3);
    if (tuples.length !== count && element.attribute("count")) setPlainAttribute(element, "count", tuples.length);
  });
}

/** Rewrites the `X`, `Y` and `Z` of a `coord`. */
function planCoord(plan: EditPlan, coord: DataNode, values: Tuple["values"]): void {
  values.forEach((value, axis) => {
    if (value === undefined) return;
    const local = "XYZ"[axis];
    const child = coord.child(local) ?? newChild(coord, local, coord);
    plan.add(() => {
      child.setText(numberText(value, child));
      if (!child.parent) coord.insert(child);
    });
  });
}
