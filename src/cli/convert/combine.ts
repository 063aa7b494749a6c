import { AerogmlError } from "../../diagnostics/index.js";
import { sameName, type DataDocument, type DataNode } from "../../model/index.js";

/** The child of the root that holds a feature, or is one. */
function topOf(node: DataNode): DataNode {
  return node.parent?.parent ? topOf(node.parent) : node;
}

function inheritedCrs({ rootNode }: DataDocument): string {
  const envelope = rootNode.child("boundedBy")?.child();
  return `${envelope?.attribute("srsName")} ${envelope?.attribute("srsDimension")}`;
}

/** Appends the members of the other documents to the first, which it returns. They must be collections of one kind. */
export function combine([first, ...others]: readonly DataDocument[]): DataDocument {
  for (const other of others) {
    const root = other.rootNode;
    const refuse = (reason: string): never => {
      throw new AerogmlError(
        "files-differ",
        `it cannot go into one document with ${first.file}: ${reason}`,
        root.location,
      );
    };
    if (!sameName(root.name, first.rootNode.name)) refuse("their root elements differ");
    if ([first, other].some((each) => each.features[0] === each.root)) refuse("they are not collections");
    if (inheritedCrs(other) !== inheritedCrs(first)) refuse("their envelopes give different CRSs");
  }
  for (const other of others) {
    for (const member of new Set(other.features.map(({ dataNode }) => topOf(dataNode))))
      first.rootNode.insert(member.clone());
    const message = `only its members are written: the collection's own properties and comments are those of ${first.file}`;
    other.rootNode.report("files-combined", message);
  }
  if (others.length > 0) reportRepeatedIds(first.rootNode, new Set());
  return first;
}

function reportRepeatedIds(node: DataNode, seen: Set<string>): void {
  const { id } = node;
  if (id !== undefined && seen.size === seen.add(id).size)
    node.report("id-repeated", `gml:id "${id}" is used more than once`);
  for (const child of node.children) reportRepeatedIds(child, seen);
}

/** Takes out the features of other types, with the member properties that they leave empty. */
export function keepTypes(document: DataDocument, wanted: (feature: DataNode) => boolean): void {
  let unwanted = document.features.map(({ dataNode }) => dataNode).filter((node) => !wanted(node));
  while (unwanted.length > 0) {
    const byParent = new Map<DataNode, DataNode[]>();
    for (const node of unwanted) {
      if (node.parent) (byParent.get(node.parent) ?? byParent.set(node.parent, []).get(node.parent))?.push(node);
    }
    for (const [parent, nodes] of byParent) parent.replace(nodes, []);
    unwanted = [...byParent.keys()].filter((parent) => !parent.child());
  }
}
