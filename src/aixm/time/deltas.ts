import { addTo, DataNode } from "../../model/index.js";
import { isBookkeeping } from "./slice.js";

/**
 * The property elements of `base` once the deltas have applied, in the schema's order. A property that a delta
 * writes, even as nil, replaces all occurrences; one that it leaves out stays. The properties of an extension are
 * the feature's own, and so are replaced one by one.
 */
export function applyDeltas(base: DataNode, deltas: readonly DataNode[]): DataNode[] {
  if (deltas.length === 0) return base.children;
  const properties = new Map<string, DataNode[]>();
  for (const source of [base, ...deltas]) {
    const written = new Map<string, DataNode[]>();
    for (const child of source.children) {
      // Of what a slice says of itself, a delta changes only the lifetime.
      if (source === base || !isBookkeeping(child) || child.name.local === "featureLifetime")
        addTo(written, keyOf(child), child);
    }
    for (const [key, nodes] of written) {
      const before = properties.get(key);
      const merges = before?.length === 1 && nodes.length === 1;
      properties.set(key, merges ? [mergedExtension(before[0], nodes[0]) ?? nodes[0]] : nodes);
    }
  }
  const last = base.type.properties.length;
  const place = ({ name }: DataNode): number => base.type.property(name.local)?.index ?? last;
  return [...properties.values()].flat().sort((a, b) => place(a) - place(b));
}

/** `gml:name` is not `aixm:name`, but versions of AIXM name the same properties. Each kind of extension is apart. */
function keyOf(property: DataNode): string {
  const { namespace, local } = (extensionIn(property) ?? property).name;
  return `${namespace.replace(/\/5\.\d(\.\d)?/, "")} ${local}`;
}

function extensionIn(property: DataNode): DataNode | undefined {
  return property.name.local === "extension" ? property.child() : undefined;
}

/** A view that stands in the delta's place. The properties in it are the documents' own nodes, and keep their parents. */
function mergedExtension(before: DataNode, delta: DataNode): DataNode | undefined {
  const [old, changes] = [extensionIn(before), extensionIn(delta)];
  if (!old || !changes) return undefined;
  const properties = applyDeltas(old, [changes]);
  if (properties.every((property) => property.parent === changes)) return undefined;
  const own = properties.map((property) =>
    property.parent?.type === changes.type ? property : retyped(property, changes),
  );
  return viewOf(delta, [viewOf(changes, own)]);
}

/** A property from a document with another model, with the descriptor by which `owner` knows it. */
function retyped(property: DataNode, owner: DataNode): DataNode {
  const view = viewOf(property, [...property.content]);
  view.property = owner.type.property(property.name.local);
  return view;
}

function viewOf(node: DataNode, content: DataNode["content"][number][]): DataNode {
  const view = new DataNode(node.name, node.type, node.attributes, content);
  view.parent = node.parent;
  view.property = node.property;
  return view;
}
