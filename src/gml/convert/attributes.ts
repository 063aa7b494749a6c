import { quote } from "../../diagnostics/index.js";
import { GML, GML32, isGmlId, isGmlNamespace, isNode, XMLNS, XSI } from "../../model/index.js";
import type { DataNode, DataType, NodeAttribute } from "../../model/index.js";
import type { Draft } from "./draft.js";
import type { Target } from "./reshape.js";

const SCHEMAS: Readonly<Record<string, string>> = {
  [GML]: "http://schemas.opengis.net/gml/3.1.1/base/gml.xsd",
  [GML32]: "http://schemas.opengis.net/gml/3.2.1/gml.xsd",
};

const XML_NAME = /^[\p{L}_][\p{L}\p{N}\p{M}._-]*$/u;

/** Gives out `gml:id`s that the document does not have, the same ones on every run. */
export class IdMaker {
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();

  constructor(root: DataNode) {
    this.#collect(root);
  }

  /** Whether an id of GML 2 can serve as a `gml:id`. If so, it is now taken. */
  claim(id: string): boolean {
    return XML_NAME.test(id) && this.#taken.size < this.#taken.add(id).size;
  }

  make(local: string): string {
    for (let count = (this.#counts.get(local) ?? 0) + 1; ; count++) {
      this.#counts.set(local, count);
      if (this.claim(`${local}.${count}`)) return `${local}.${count}`;
    }
  }

  #collect(node: DataNode): void {
    for (const { name, value } of node.attributes) if (isGmlId(name)) this.#taken.add(value.trim());
    for (const item of node.content) if (isNode(item)) this.#collect(item);
  }
}

/** The attributes of an element in the target version. `needsId` if a GML object of its kind must have one. */
export function convertAttributes(
  draft: Draft,
  type: DataType,
  needsId: boolean,
  ids: IdMaker,
  target: Target,
): NodeAttribute[] {
  const { namespace } = target;
  const id = { namespace, local: "id", prefix: (draft.gmlName && draft.name.prefix) || "gml" };
  const isObject = needsId || type.attribute(namespace, "id") !== undefined;
  let hasId = draft.attributes.some(({ name }) => isGmlId(name));
  const attributes = draft.attributes.flatMap(({ name, value }): NodeAttribute | NodeAttribute[] => {
    if (name.namespace === XMLNS) return { name, value: isGmlNamespace(value) ? namespace : value };
    if (name.namespace === XSI)
      return { name, value: name.local === "schemaLocation" ? mendLocations(value, namespace) : value };
    const moved = isGmlNamespace(name.namespace) ? { ...name, namespace } : name;
    if (type.attribute(moved.namespace, moved.local)) return { name: moved, value };
    if (
      isObject &&
      !hasId &&
      name.namespace === "" &&
      (name.local === "fid" || name.local === "gid") &&
      ids.claim(value.trim())
    ) {
      hasId = true;
      return { name: id, value: value.trim() };
    }
    // What no schema declared before is not the conversion's to judge.
    if (type.generic || !draft.source.type.attribute(name.namespace, name.local)) return { name: moved, value };
    target.report(draft, `${draft.name.local} has no attribute ${name.local}; the value ${quote(value)} is left out`);
    return [];
  });
  return needsId && !hasId ? [...attributes, { name: id, value: ids.make(draft.name.local) }] : attributes;
}

/** The pairs of `xsi:schemaLocation`, with the target's schema in place of any other GML. */
function mendLocations(locations: string, namespace: string): string {
  const words = locations.trim().split(/\s+/);
  const pairs = new Set<string>();
  for (let i = 0; i < words.length; i += 2) {
    const replaced = isGmlNamespace(words[i]) || (namespace === GML && words[i].startsWith(`${GML}/3.3/`));
    pairs.add(replaced ? `${namespace} ${SCHEMAS[namespace]}` : words.slice(i, i + 2).join(" "));
  }
  return [...pairs].join(" ");
}
