import type { DataNode, EditObserver, KeyKind, NodeAttribute } from "./data-node.js";
import { identifierKey, parseHref, targetsFile } from "./link-target.js";
import { addTo, isGmlId, isGmlNamespace } from "./names.js";

/** Finds what a link points to. */
export interface LinkResolver {
  resolve(href: string, from: DataNode): DataNode | undefined;
}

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
    attributes.find(({ name }) => isGmlId(name)) ??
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

/**
 * The ids, identifiers and links of a tree or a subtree, kept true as it is edited. A member gets nodes only when one of
 * its keys is asked for. A key is `#id` or `=identifier`, and that of a link is `>` and the key of its target.
 */
export class LinkIndex implements LinkResolver, EditObserver {
  readonly #top: DataNode;
  /** Nodes that have or had a key, or that are `#unread` and hold it. */
  readonly #candidates = new Map<string, DataNode[]>();
  /** Those that have it, in the order of the file. Good until the next edit. */
  readonly #checked = new Map<string, DataNode[]>();
  readonly #unread = new Set<DataNode>();
  readonly #edited = new Set<DataNode>();
  readonly #added = new Set<DataNode>();
  readonly #lastSuffix = new Map<string, number>();
  /** Of the top node, when the index was last true; -1 before its first use. */
  #revision = -1;
  #hasLinks = false;

  constructor(top: DataNode) {
    this.#top = top;
  }

  /** That of a node's tree. Of a file that is not held whole, as in a stream, it covers only the node's member. */
  static of(node: DataNode): LinkIndex {
    const { root } = node;
    if (root.owner?.links instanceof LinkIndex) return root.owner.links;
    let top = root.owner ? node : root;
    while (top.parent && !top.parent.container) top = top.parent;
    return top.observers?.find((each) => each instanceof LinkIndex) ?? new LinkIndex(top);
  }

  beforeEdit(node: DataNode, added: readonly DataNode[]): void {
    this.#edited.add(node);
    for (const child of added) this.#added.add(child);
  }

  /** Of several nodes with one id, the nearest to `from` wins. */
  resolve(href: string, from: DataNode): DataNode | undefined {
    for (const key of this.#targetKeys(href)) {
      const nodes = this.#find(key);
      const found = nodes.length < 2 || from.root !== this.#top.root ? nodes.at(0) : nearest(nodes, from);
      if (found && (key[0] === "=" || found.id !== undefined)) return key[0] === "=" ? found.parent : found;
    }
    return undefined;
  }

  /** Takes in a node at once, with those of its ids that only its type shows to be one. */
  read(node: DataNode): void {
    this.#update();
    this.#checked.clear();
    this.#read(node);
  }

  withId(id: string): readonly DataNode[] {
    return this.#find(`#${id}`);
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
    if (!this.#hasLinks) [this.#hasLinks, this.#revision] = [true, -1];
    const lost = subtreeOf(removed).flatMap((node) => this.#keysOf(node));
    const links = new Set(lost.flatMap((key) => this.#find(`>${key}`)));
    return [...links].filter((link) => !this.resolve(link.href ?? "", link));
  }

  #find(key: string): readonly DataNode[] {
    this.#update();
    const [checked, candidates] = [this.#checked.get(key), this.#candidates.get(key)];
    if (checked || !candidates) return checked ?? [];
    for (const node of [...candidates]) if (this.#unread.delete(node)) this.#read(node);
    const { root } = this.#top;
    const nodes = [...new Set(candidates)].filter((node) => node.root === root && this.#keysOf(node).includes(key));
    this.#candidates.set(key, nodes.slice());
    this.#checked.set(key, nodes.sort(inFileOrder));
    return nodes;
  }

  /** A root tells of its edits. Anything else is read again after one. */
  #update(): void {
    const top = this.#top;
    if (this.#revision === top.revision) return;
    const isTold = top.observers?.includes(this) ?? false;
    if (!isTold || this.#revision < 0) {
      for (const each of [this.#candidates, this.#unread, this.#edited, this.#added]) each.clear();
      this.#added.add(top);
    }
    if (!isTold && !top.parent) top.observers = [...(top.observers ?? []), this];
    for (const node of this.#edited) this.#note(node, this.#keysOf(node));
    for (const node of this.#added) this.#skim(node);
    for (const each of [this.#checked, this.#edited, this.#added]) each.clear();
    this.#revision = top.revision;
  }

  #skim(node: DataNode): void {
    if (node.tape && !node.container) {
      this.#unread.add(node);
      return node.visitKeys((kind, value) => this.#note(node, this.#keysFor(kind, value)));
    }
    this.#note(node, this.#keysOf(node));
    for (const child of node.elements) this.#skim(child);
  }

  #read(node: DataNode): void {
    for (const each of subtreeOf(node)) this.#note(each, this.#keysOf(each));
  }

  #note(node: DataNode, keys: readonly string[]): void {
    for (const key of keys) addTo(this.#candidates, key, node);
  }

  #keysOf(node: DataNode): string[] {
    const [id, href, { local, namespace }] = [idAttribute(node)?.value.trim(), node.href, node.name];
    const keys = href === undefined ? [] : this.#keysFor("href", href);
    if (local === "identifier" && isGmlNamespace(namespace)) keys.push(...this.#keysFor("identifier", node.text));
    return id === undefined ? keys : [`#${id}`, ...keys];
  }

  #keysFor(kind: KeyKind, value: string): string[] {
    if (kind === "href") return this.#hasLinks ? this.#targetKeys(value).map((key) => `>${key}`) : [];
    return kind === "id" ? [`#${value}`] : kind === "identifier" ? [`=${identifierKey(value)}`] : [];
  }

  #targetKeys(href: string): string[] {
    const target = parseHref(href);
    const ids = targetsFile(target, this.#top.document?.file ?? "") ? target.ids : [];
    return [...target.identifiers.map((identifier) => `=${identifier}`), ...ids.map((id) => `#${id}`)];
  }
}

function inFileOrder(a: DataNode, b: DataNode): number {
  const [first, second] = [a.position, b.position];
  return first.line - second.line || first.column - second.column;
}

/** The node that shares the innermost ancestor with `from` is one of its two neighbours in file order. */
function nearest(sorted: readonly DataNode[], from: DataNode): DataNode {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (inFileOrder(sorted[middle], from) <= 0) low = middle + 1;
    else high = middle;
  }
  const [before, after] = [sorted[Math.max(low - 1, 0)], sorted[Math.min(low, sorted.length - 1)]];
  const { line } = from.position;
  const advantage =
    stepsToSharedAncestor(from, after) - stepsToSharedAncestor(from, before) ||
    after.position.line - line - (line - before.position.line);
  return advantage >= 0 ? before : after;
}

function stepsToSharedAncestor(from: DataNode, other: DataNode): number {
  const ancestors = new Set<DataNode>();
  for (let node: DataNode | undefined = other; node; node = node.parent) ancestors.add(node);
  let steps = 0;
  for (let node: DataNode | undefined = from; node && !ancestors.has(node); node = node.parent) steps++;
  return steps;
}
