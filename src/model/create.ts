import { DataNode } from "./data-node.js";
import { objectOf } from "./data-object.js";
import type { Declaration } from "./descriptors.js";
import { GML32, isGmlNamespace } from "./names.js";
import type { DataFields } from "./values.js";

let idStem: string | undefined;
let idCount = 0;

/** A `gml:id` that no document is likely to hold, even one that an earlier run wrote. */
export function freshId(): string {
  idStem ??= `id-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
  return `${idStem}-${++idCount}`;
}

/** Builds an element from its property values. It gets a `gml:id`, and the fixed attributes that it requires. */
export function createNode(declaration: Declaration, fields: DataFields): DataNode {
  const node = new DataNode(declaration.name, declaration.type);
  for (const { declaration: attribute, required } of declaration.type.attributes) {
    const { namespace, local } = attribute.name;
    // GML 3.2.1 requires the id that 3.2.2, at the same URL, leaves optional.
    if (local === "id" && isGmlNamespace(namespace) && (required || namespace === GML32)) {
      node.setAttribute(attribute.name, freshId());
    } else if (required) node.setAttribute(attribute.name, attribute.defaultText);
  }
  const object = objectOf(node);
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) object.set(name, value);
  return node;
}
