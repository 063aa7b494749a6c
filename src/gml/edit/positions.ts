import { unflatten, type Point } from "../../geometry/index.js";
import { freshId, GML32, XLINK, DataNode } from "../../model/index.js";
import { carrierForm, type CarrierForm } from "../read/carriers.js";
import type { Frame } from "../read/frame.js";
import { readCarrier, readPositions } from "../read/positions.js";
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
  const whole = readPositions(node, plan.frameIn(node), plan.reading, 1);
  const { frame } = whole;
  const old = unflatten(whole);
  const carriers = node.children.flatMap((carrier) => {
    const form = carrierForm(carrier);
    return form ? { carrier, form } : [];
  });
  const slots = align(old, points);
  if (carriers.length === 1 && (carriers[0].form === "posList" || carriers[0].form === "coordinates")) {
    return planCarrier(plan, carriers[0].carrier, carriers[0].form, frame, points, slots);
  }
  if (carriers.length !== old.length) throw refusal(node, "has several lists of positions; join them first");
  const written = points.map((p, i) => {
    if (slots[i] < 0) {
      const like = carriers[Math.min(Math.max(i - 1, 0), carriers.length - 1)];
      return newCarrier(node, like.carrier, like.form, p, frame, plan.frameIn(node));
    }
    const { carrier, form } = carriers[slots[i]];
    const before = old[slots[i]];
    if (!isSame(p, before) || (p.z !== undefined && before.z === undefined))
      planCarrier(plan, carrier, form, frame, [p], [0]);
    return carrier;
  });
  plan.add(() =>
    node.replace(
      carriers.map(({ carrier }) => carrier),
      written,
    ),
  );
}

/** Makes `points`, which are in the CRS of `frame`, the positions of one child element. */
export function planCarrier(
  plan: EditPlan,
  carrier: DataNode,
  form: CarrierForm,
  frame: Frame,
  points: readonly Point[],
  slots: readonly number[],
): void {
  if (form === "point") return planPoint(plan, carrier, frame, points[0]);
  const run = readCarrier(carrier, form, frame, plan.reading);
  const old = unflatten(run);
  const dimension = points.some(({ z }) => z !== undefined) ? 3 : run.dimension;
  const tuples = points.map((p, i) => ({
    slot: slots[i],
    values: fileValues(transformPoint(p, frame.srs, run.frame.srs), old[slots[i]], run.frame, dimension),
  }));
  if (form === "coord") planCoord(plan, carrier, tuples[0].values);
  else planList(plan, carrier, run.count, tuples);
}

/** A linked point may be another feature's, and stays where it is: the link gives way to a point of its own. */
function planPoint(plan: EditPlan, property: DataNode, frame: Frame, p: Point): void {
  const inline = property.child();
  if (inline) {
    const { srs } = plan.reading.read(inline, frame);
    return planPositions(plan, inline, [transformPoint(p, frame.srs, srs)]);
  }
  const own = newPoint(property, p, frame, plan.frameIn(property));
  plan.addLast(() => {
    const target = readCarrier(property, "point", frame, plan.reading);
    const [now] = unflatten(target);
    if (isSame(transformPoint(now, target.frame.srs, frame.srs), p)) return;
    for (const { name } of property.attributes) if (name.namespace === XLINK) property.setAttribute(name, undefined);
    property.insert(own);
  });
}

function newCarrier(node: DataNode, like: DataNode, form: CarrierForm, p: Point, frame: Frame, outer: Frame): DataNode {
  const carrier = newChild(node, like.name.local, like);
  if (form === "point") carrier.insert(newPoint(carrier, p, frame, outer));
  else if (form === "pos") return newPos(node, like, p, frame, outer);
  else if (form !== "coord") throw refusal(node, "has several lists of positions; join them first");
  else {
    fileValues(p, undefined, frame, p.z === undefined ? 2 : 3).forEach((value = 0, axis) => {
      const child = newChild(carrier, "XYZ"[axis], like);
      child.setText(numberText(value, child));
      carrier.insert(child);
    });
  }
  return carrier;
}

function newPoint(property: DataNode, p: Point, frame: Frame, outer: Frame): DataNode {
  const gml = property.type.property("Point")?.declaration.name ?? property.name;
  const point = new DataNode(
    { ...(gml.namespace === property.name.namespace ? property.name : gml), local: "Point" },
    property.type.child({ ...gml, local: "Point" }).type,
  );
  if (gml.namespace === GML32)
    point.setAttribute({ namespace: GML32, local: "id", prefix: point.name.prefix || "gml" }, freshId());
  point.insert(newPos(point, point, p, frame, outer));
  return point;
}

/** `outer` is what the new element will inherit. It states whatever differs from that. */
function newPos(parent: DataNode, like: DataNode, p: Point, frame: Frame, outer: Frame): DataNode {
  const values = fileValues(p, undefined, frame, p.z === undefined ? 2 : 3);
  const pos = newChild(parent, "pos", like, values.join(" "));
  if (frame.srs !== outer.srs) setPlainAttribute(pos, "srsName", frame.srs?.name);
  if (values.length !== Number(outer.dimension ?? values.length)) setPlainAttribute(pos, "srsDimension", values.length);
  return pos;
}
