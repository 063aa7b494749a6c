import { freshId, isGmlNamespace, XLINK, type DataNode } from "../../model/index.js";
import { kindOf } from "../kinds.js";
import { contextIn, offeredDimension, originOf, setOrigin, type SrsContext } from "../read/srs-context.js";
import { positionForm } from "../read/tuples.js";
import { setPlainAttribute, type EditPlan } from "./plan.js";
import { holdsParts } from "./translate.js";

/**
 * A copy that means the same on its own: it names its CRS where it can, and holds what the original links to.
 * Only a border stays a link. It has new ids, so that it can stand beside the original.
 */
export function independentCopy(plan: EditPlan, node: DataNode): DataNode {
  const context = plan.reading.contextAround(node);
  const copy = copyIn(plan, node, context);
  setOrigin(copy, { node: originOf(node.root)?.node ?? node, context });
  return copy;
}

function copyIn(plan: EditPlan, node: DataNode, outer: SrsContext): DataNode {
  const copy = node.clone();
  const context = contextIn(node, outer);
  const { srs, dimension, origin } = context;
  if (copy.type.attribute("", "srsName") && origin !== "assumed") {
    setPlainAttribute(copy, "srsName", srs?.name);
    if (copy.type.attribute("", "srsDimension"))
      setPlainAttribute(copy, "srsDimension", dimension ?? offeredDimension(context));
  }
  detach(plan, node, copy);
  return copy;
}

function detach(plan: EditPlan, node: DataNode, copy: DataNode): void {
  const id = copy.attributes.find(({ name }) => name.local === "id" && isGmlNamespace(name.namespace));
  if (id) copy.setAttribute(id.name, freshId());
  const copies = copy.children;
  node.children.forEach((child, i) => detach(plan, child, copies[i]));
  const isPart = node.parent && kindOf(node.parent) && (holdsParts(node) || positionForm(node) === "point");
  if (!isPart || node.href === undefined || copies.length > 0 || plan.reading.isBorder(node)) return;
  const { local } = node.name;
  const wanted = local.startsWith("point") ? "point" : /surface|polygon/i.test(local) ? "surface" : "curve";
  const context = plan.contextIn(node);
  for (const { node: target } of plan.reading.held(node, context, wanted)) {
    copy.insert(copyIn(plan, target, plan.reading.contextAround(target, context.srs)));
  }
  for (const { name } of copy.attributes) if (name.namespace === XLINK) copy.setAttribute(name, undefined);
}
