import { freshId, isGmlNamespace, XLINK, type DataNode } from "../../model/index.js";
import { kindOf } from "../kinds.js";
import { originOf, setOrigin } from "../origins.js";
import { carrierForm } from "../read/carriers.js";
import { frameIn, offeredDimension, type Frame } from "../read/frame.js";
import { setPlainAttribute, type EditPlan } from "./plan.js";
import { holdsParts } from "./translate.js";

/**
 * A copy that means the same on its own: it names its CRS where it can, and holds what the original links to.
 * Only a border stays a link. It has new ids, so that it can stand beside the original.
 */
export function independentCopy(plan: EditPlan, node: DataNode): DataNode {
  const frame = plan.reading.frameAround(node);
  const copy = copyIn(plan, node, frame);
  setOrigin(copy, { node: originOf(node.root)?.node ?? node, frame });
  return copy;
}

function copyIn(plan: EditPlan, node: DataNode, outer: Frame): DataNode {
  const copy = node.clone();
  const frame = frameIn(node, outer);
  const { srs, dimension, origin } = frame;
  if (copy.type.attribute("", "srsName") && origin !== "assumed") {
    setPlainAttribute(copy, "srsName", srs?.name);
    if (copy.type.attribute("", "srsDimension"))
      setPlainAttribute(copy, "srsDimension", dimension ?? offeredDimension(frame));
  }
  detach(plan, node, copy);
  return copy;
}

function detach(plan: EditPlan, node: DataNode, copy: DataNode): void {
  const id = copy.attributes.find(({ name }) => name.local === "id" && isGmlNamespace(name.namespace));
  if (id) copy.setAttribute(id.name, freshId());
  const copies = copy.children;
  node.children.forEach((child, i) => detach(plan, child, copies[i]));
  const isPart = node.parent && kindOf(node.parent) && (holdsParts(node) || carrierForm(node) === "point");
  if (!isPart || node.href === undefined || copies.length > 0 || plan.reading.isBorder(node)) return;
  const { local } = node.name;
  const wanted = local.startsWith("point") ? "point" : /surface|polygon/i.test(local) ? "surface" : "curve";
  const frame = plan.frameIn(node);
  for (const { node: target } of plan.reading.held(node, frame, wanted)) {
    copy.insert(copyIn(plan, target, plan.reading.frameAround(target, frame.srs)));
  }
  for (const { name } of copy.attributes) if (name.namespace === XLINK) copy.setAttribute(name, undefined);
}
