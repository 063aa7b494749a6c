import { AerogmlError } from "../diagnostics/index.js";
import { isNode, type DataNode, type EditObserver } from "./data-node.js";
import type { DataObject } from "./data-object.js";
import { gmlNamespaceAt, isInside } from "./import-node.js";
import { GML32, sameName, type QualifiedName } from "./names.js";
import { findFeatures, roleOf } from "./roles.js";
import { nodeOf, objectOf } from "./values.js";
import { PropertyEdit } from "./write-property.js";

/** How a collection holds a feature: each in a wrapper of its own, all in one, or with none. */
export type MemberStyle =
  | { readonly collection: DataNode; readonly wrapper: QualifiedName; readonly shared: boolean }
  | { readonly collection: DataNode; readonly wrapper?: undefined; readonly shared?: undefined };

/** A feature in one of these is no plain member: it is changed, withdrawn or joined. */
const SPECIAL_WRAPPERS = /^(Changed|Withdrawn|Replace|Update|Delete|Tuple|additionalObjects)$/;

/** The features of a document. They are looked for again only after an edit that is outside all of them. */
export class Members implements EditObserver {
  readonly #root: DataNode;
  #list: DataObject[] | undefined;
  #nodes = new Set<DataNode>();
  /** Those of `#list` that were removed since. They are taken out together, when it is next asked for. */
  readonly #gone = new Set<DataObject | undefined>();
  /** Whether a caller has `#list`, which must then stay as it is. */
  #lent = false;
  /** That of the last feature to be removed, for when none is left to go by. */
  #formerStyle: MemberStyle | undefined;

  constructor(root: DataNode) {
    this.#root = root;
    root.observers = [...(root.observers ?? []), this];
  }

  get list(): readonly DataObject[] {
    const list = this.#compacted();
    this.#lent = true;
    return list;
  }

  beforeEdit(node: DataNode, added: readonly DataNode[], removed: readonly DataNode[]): void {
    if (added.length + removed.length === 0) return;
    for (let at: DataNode | undefined = node; at; at = at.parent) {
      // A root with no schema is a feature only until it is given members.
      if (at.name.local === "boundedBy" || (this.#nodes.has(at) && (at.parent || !at.type.generic))) return;
    }
    this.#list = undefined;
  }

  add(feature: DataObject): DataObject {
    const list = this.#gone.has(feature) || this.#gone.has(this.#list?.at(-1)) ? this.#compacted() : this.#current();
    const { name } = feature.dataNode;
    const isPlain = ({ dataNode }: DataObject): boolean => this.#nodes.has(dataNode) && !isSpecial(dataNode);
    const model = list.findLast((each) => sameName(each.dataNode.name, name) && isPlain(each)) ?? list.find(isPlain);
    if (this.#nodes.has(this.#root)) this.#refuse(`the root is a ${this.#root.name.local}, and no collection`);
    const former = this.#formerStyle?.collection.root === this.#root ? this.#formerStyle : undefined;
    const { collection, wrapper, shared } = model
      ? styleOf(model.dataNode)
      : (former ?? defaultStyle(this.#root, name));

    const { content } = collection;
    const at = content.findLastIndex((item) => isNode(item) && (!wrapper || sameName(item.name, wrapper)));
    const last = content[at] as DataNode | undefined;
    const edit = new PropertyEdit(collection, wrapper ?? name);
    const value =
      shared && last
        ? edit.addInside(last, feature)
        : edit.add(feature, last && (content.slice(at + 1).find(isNode) ?? null));
    const node = nodeOf(value) as DataNode;
    if (last && isInside(list.at(-1)?.dataNode, last) && roleOf(node, "members", this.#root.type.model) === "feature") {
      this.#nodes.add(node);
      [this.#list, this.#lent] = [this.#lent ? list.slice() : list, false];
      this.#list.push(objectOf(node));
    }
    return objectOf(node);
  }

  remove(feature: DataObject): void {
    const [list, node] = [this.#current(), feature.dataNode];
    if (!this.#nodes.has(node)) this.#refuse(`this ${node.name.local} is not one of the document's features`);
    if (!node.parent) this.#refuse(`this ${node.name.local} is the root, and cannot be removed`);
    const style = styleOf(node);
    if (!isSpecial(node)) this.#formerStyle = style;
    const holder = style.wrapper ? node.parent : node;
    new PropertyEdit(style.collection, holder.name).removeFrom(holder, node);
    this.#nodes.delete(node);
    this.#gone.add(feature);
    this.#list = list;
  }

  #current(): DataObject[] {
    if (this.#list) return this.#list;
    const nodes = findFeatures(this.#root);
    this.#gone.clear();
    [this.#nodes, this.#lent] = [new Set(nodes), false];
    return (this.#list = nodes.map(objectOf));
  }

  #compacted(): DataObject[] {
    const [list, gone] = [this.#current(), this.#gone];
    if (gone.size === 0) return list;
    const [first] = gone;
    this.#list =
      gone.size === 1 ? list.toSpliced(list.indexOf(first as DataObject), 1) : list.filter((each) => !gone.has(each));
    this.#lent = false;
    gone.clear();
    return this.#list;
  }

  #refuse(message: string): never {
    throw new AerogmlError("value-refused", message, this.#root.location);
  }
}

function isSpecial({ parent }: DataNode): boolean {
  return parent !== undefined && (SPECIAL_WRAPPERS.test(parent.name.local) || isSpecial(parent));
}

/** How a feature that has a parent is held. */
function styleOf(feature: DataNode): MemberStyle {
  const parent = feature.parent as DataNode;
  const { local } = parent.name;
  if (!parent.parent || /(Collection|Snapshot|_layer)$/.test(local)) return { collection: parent };
  const hasOthers = parent.content.some((item) => item !== feature && isNode(item));
  return {
    collection: parent.parent,
    wrapper: parent.name,
    shared: hasOthers || local.endsWith("s") || parent.type.form === "array",
  };
}

/** For a collection with no feature to go by: as its schema says, and else as GML does. */
export function defaultStyle(collection: DataNode, feature: QualifiedName): MemberStyle {
  const { type, name } = collection;
  if (type.child(feature).property || name.local.endsWith("Snapshot")) return { collection };
  const isWrapper = ({ local }: QualifiedName): boolean => /member$|^(New|Insert)$/i.test(local);
  const present = collection.children.find((child) => /members$/i.test(child.name.local) && child.href === undefined);
  if (present) return { collection, wrapper: present.name, shared: true };
  const declared = type.properties.map(({ declaration }) => declaration.name).findLast(isWrapper);
  const namespace = gmlNamespaceAt(collection) ?? GML32;
  return { collection, wrapper: declared ?? { namespace, prefix: "gml", local: "featureMember" }, shared: false };
}
