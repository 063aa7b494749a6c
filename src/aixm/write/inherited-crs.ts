import { isGeometryNode } from "../../gml/index.js";
import type { DataNode } from "../../model/index.js";

/**
 * Writes onto the geometry of a feature's copy the CRS that the original has from its collection's envelope or from the
 * reader's options. Neither goes with it into another message.
 */
export function nameInheritedCrs(copy: DataNode, original: DataNode): void {
  let envelope: DataNode | undefined;
  for (let at: DataNode | undefined = original; at && !envelope; at = at.parent) {
    const found = at.child("boundedBy")?.child();
    if (found && stated(found, "srsName")) envelope = found;
  }
  if (envelope?.parent?.parent === original) return;
  const srsName = envelope ? stated(envelope, "srsName") : original.document?.options.crs;
  if (srsName) name(copy, { srsName, srsDimension: envelope && stated(envelope, "srsDimension") });
}

/** An envelope may leave its attributes to its corners. */
function stated(envelope: DataNode, attribute: string): string | undefined {
  return [envelope, ...envelope.children].map((node) => node.attribute(attribute)?.trim()).find(Boolean);
}

function name(node: DataNode, attributes: Record<string, string | undefined>): void {
  if (!isGeometryNode(node)) return node.children.forEach((child) => name(child, attributes));
  if (node.attribute("srsName")?.trim()) return;
  for (const [local, value] of Object.entries(attributes)) {
    if (value && !node.attribute(local)?.trim()) node.setAttribute({ namespace: "", local, prefix: "" }, value);
  }
}
