import { DataDocument, type DataNode } from "../model/index.js";

/** A node with its document. What was built has none, and is not given one: a copy stands for it. */
export function inDocument(node: DataNode): [DataDocument, DataNode] {
  if (node.document) return [node.document, node];
  if (!node.parent) {
    const copy = node.clone();
    return [new DataDocument(copy), copy];
  }
  const [document, parent] = inDocument(node.parent);
  return [document, parent.children[node.parent.children.indexOf(node)]];
}
