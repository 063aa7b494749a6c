import type { DataNode, EditObserver, KeyKind, NodeAttribute } from "./data-node.js";
import { LinkIndex } from "./link-index.js";
import { identifierKey, parseHref, targetsFile } from "./link-target.js";
import { isGmlNamespace } from "./names.js";

/** A `gml:id` that no document is likely to hold. */
export function freshId(): string {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return `id-${high.toString(36)}-${low.toString(36)}`;
}

/** The attribute that must be unique in a document: `gml:id`, GML 2's `fid` or `gid`, or any other of the type `ID`. */
export function idAttribute(node: DataNode): NodeAttribute | undefined {
  if (!node.hasAttributes) return undefined;
  const { attributes, type } = node;
  return (
    attributes.find(({ name }) => name.local === "id" && isGmlNamespace(name.namespace)) ??
    attributes.find(
      ({ name: { namespace, local } }) =>
        (namespace === "" && (local === "fid" || local === "gid")) ||
        type.attribute(namespace, local)?.type.valueType?.builtIn === "ID",
    )
  );
}

/** A node and all that are inside it, in document order. */
export function subtreeOf(node: DataNode, nodes: DataNode[] = []): DataNode[] {
  nodes.push(node);
  if (node.hasChildren) for (const child of node.elements) subtreeOf(child, nodes);
  return nodes;
}

/** The first letter of a key tells an id (`i`), an identifier (`n`) and a link to either (`I`, `N`) apart. */
function keysFor(kind: KeyKind, value: string, file: string): string[] {
  if (kind !== "href") return kind === "id" ? [`i${value}`] : kind === "identifier" ? [`n${identifierKey(value)}`] : [];
  const target = parseHref(value);
  const ids = targetsFile(target, file) ? target.ids : [];
  return [...ids.map((id) => `I${id}`), ...target.identifiers.map((identifier) => `N${identifier}`)];
}

/** The ids and links of one tree, kept true as it is edited. A member gets nodes only when one of its keys is asked for. */
export class IdIndex implements EditObserver {
  readonly #root: DataNode;
  readonly #file: string;
  /** Nodes that have or had a key, or that are `#unread` and hold it. They are checked when they are asked for. */
  readonly #nodes = new Map<string, DataNode[]>();
  readonly #unread = new Set<DataNode>();
  readonly #edited = new Set<DataNode>();
  readonly #added = new Set<DataNode>();
  readonly #lastSuffix = new Map<string, number>();

  private constructor(root: DataNode) {
    this.#root = root;
    this.#file = root.document?.file ?? "";
    this.#added.add(root);
  }

  /** That of a node's tree. Of a file that is not held whole, as in a stream, it covers only the node's member. */
  static of(node: DataNode): IdIndex {
    const { root } = node;
    if (root.owner && !(root.owner.links instanceof LinkIndex)) {
      let member = node;
      while (member.parent && !member.parent.container) member = member.parent;
      return new IdIndex(member);
    }
    const known = root.observers?.find((observer) => observer instanceof IdIndex);
    const index = known ?? new IdIndex(root);
    if (!known) root.observers = [...(root.observers ?? []), index];
    return index;
  }

  beforeEdit(node: DataNode, added: readonly DataNode[]): void {
    this.#edited.add(node);
    for (const child of added) this.#added.add(child);
  }

  /** Takes in a node at once, with those of its ids that only its type shows to be one. */
  read(node: DataNode): void {
    for (const each of subtreeOf(node)) this.#note(each, this.#keysOf(each));
  }

  withId(id: string): DataNode[] {
    return this.#find(`i${id}`);
  }

  /** `id` with a number after it that makes it free. */
  freeId(id: string): string {
    let suffix = this.#lastSuffix.get(id) ?? 1;
    while (this.withId(`${id}_${++suffix}`).length > 0);
    this.#lastSuffix.set(id, suffix);
    return `${id}_${suffix}`;
  }

  /** The links of this tree that led into `removed`, and now lead nowhere in it. */
  linksInto(removed: DataNode): DataNode[] {
    const lost = subtreeOf(removed).flatMap((node) => this.#keysOf(node).filter((key) => /^[in]/.test(key)));
    const links = new Set(lost.flatMap((key) => this.#find(key[0].toUpperCase() + key.slice(1))));
    const isMissing = (key: string): boolean => this.#find(key[0].toLowerCase() + key.slice(1)).length === 0;
    return [...links].filter(({ href = "" }) => keysFor("href", href, this.#file).every(isMissing));
  }

  #find(key: string): DataNode[] {
    for (const node of this.#edited) this.#note(node, this.#keysOf(node));
    for (const node of this.#added) this.#skim(node);
    this.#edited.clear();
    this.#added.clear();
    const known = this.#nodes.get(key);
    if (!known) return [];
    for (const node of [...known]) if (this.#unread.delete(node)) this.read(node);
    const { root } = this.#root;
    const nodes = [...new Set(known)].filter((node) => node.root === root && this.#keysOf(node).includes(key));
    if (nodes.length > 0) this.#nodes.set(key, [...nodes]);
    else this.#nodes.delete(key);
    return nodes;
  }

  #skim(node: DataNode): void {
    if (node.tape && !node.container) {
      this.#unread.add(node);
      return node.visitKeys((kind, value) => this.#note(node, keysFor(kind, value, this.#file)));
    }
    this.#note(node, this.#keysOf(node));
    for (const child of node.elements) this.#skim(child);
  }

  #note(node: DataNode, keys: readonly string[]): void {
    for (const key of keys) if (!this.#nodes.get(key)?.push(node)) this.#nodes.set(key, [node]);
  }

  #keysOf(node: DataNode): string[] {
    const [id, href, { local, namespace }] = [idAttribute(node)?.value.trim(), node.href, node.name];
    const keys = href === undefined ? [] : keysFor("href", href, this.#file);
    if (local === "identifier" && isGmlNamespace(namespace)) keys.push(...keysFor("identifier", node.text, ""));
    return id === undefined ? keys : [`i${id}`, ...keys];
  }
}
