import { freshId, isGmlId, XLINK, type DataNode } from "../../model/index.js";
import { kindOf } from "../kinds.js";
import { originOf, setOrigin } from "../read/srs-context.js";
import { positionForm } from "../read/tuples.js";
import { keepSrs } from "./keep-srs.js";
import type { EditPlan } from "./plan.js";
import { holdsParts } from "./translate.js";

/**
 * A copy that means the same on its own: it names its CRS where it can, and holds what the original links to.
 * Only a border stays a link. It has new ids, so that it can stand beside the original.
 */
export function independentCopy(plan: EditPlan, node: DataNode): DataNode {
  const copy = copyOf(plan, node);
  setOrigin(copy, { node: originOf(node.root)?.node ?? node, context: plan.reading.contextAround(node) });
  return copy;
}

function copyOf(plan: EditPlan, node: DataNode): DataNode {
  const copy = node.clone();
  keepSrs(copy, node, undefined);
  detach(plan, node, copy);
  return copy;
}

function detach(plan: EditPlan, node: DataNode, copy: DataNode): void {
  const id = copy.attributes.find(({ name }) => isGmlId(name));
  if (id) copy.setAttribute(id.name, freshId());
  const copies = copy.children;
  node.children.forEach((child, i) => detach(plan, child, copies[i]));
  const isPart = node.parent && kindOf(node.parent) && (holdsParts(node) || positionForm(node) === "point");
  if (!isPart || node.href === undefined || copies.length > 0 || plan.reading.isBorder(node)) return;
  const { local } = node.name;
  const wanted = local.startsWith("point") ? "point" : /surface|polygon/i.test(local) ? "surface" : "curve";
  for (const found of plan.reading.held(node, plan.contextIn(node), wanted)) copy.insert(copyOf(plan, found.node));
  for (const { name } of copy.attributes) if (name.namespace === XLINK) copy.setAttribute(name, undefined);
}
