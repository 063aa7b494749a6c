import type { DataNode } from "./data-node.js";
import { identifierKey, parseHref, targetsFile } from "./link-target.js";

/** Finds what a link points to. */
export interface LinkResolver {
  resolve(href: string, from: DataNode): DataNode | undefined;
}

/** The nodes with one id or identifier, and the members not yet decoded that may hold more. */
interface Entry {
  nodes: DataNode[];
  members: DataNode[];
  sorted: boolean;
}

type KeyKind = "ids" | "identifiers";

/** The ids and identifiers of one tree or subtree. A member is decoded only when a link may point into it. */
export class LinkIndex implements LinkResolver {
  readonly #root: DataNode;
  #revision = -1;
  #entries: Record<KeyKind, Map<string, Entry>> = { ids: new Map(), identifiers: new Map() };
  #pending = new Set<DataNode>();

  constructor(root: DataNode) {
    this.#root = root;
  }

  /** Of several nodes with one id, the nearest to `from` wins. */
  resolve(href: string, from: DataNode): DataNode | undefined {
    const target = parseHref(href);
    const byIdentifier = this.#first("identifiers", target.identifiers, from);
    if (byIdentifier || !targetsFile(target, this.#root.document?.file ?? "")) return byIdentifier;
    return this.#first("ids", target.ids, from);
  }

  /** After an edit the index is rebuilt only if it has no answer that still holds, so that editing stays cheap. */
  #first(kind: KeyKind, keys: readonly string[], from: DataNode): DataNode | undefined {
    for (const key of keys) {
      let found = this.#find(kind, key, from);
      if (this.#revision !== this.#root.revision && !(found?.root === this.#root.root && keyOf(found, kind) === key)) {
        this.#rebuild();
        found = this.#find(kind, key, from);
      }
      if (found) return found;
    }
    return undefined;
  }

  #find(kind: KeyKind, key: string, from: DataNode): DataNode | undefined {
    const entry = this.#entries[kind].get(key);
    if (!entry) return undefined;
    for (const member of entry.members.splice(0)) if (this.#pending.delete(member)) this.#addDecoded(member);
    if (entry.nodes.length < 2 || from.root !== this.#root.root) return entry.nodes[0];
    if (!entry.sorted) entry.nodes.sort(inFileOrder);
    entry.sorted = true;
    return nearest(entry.nodes, from);
  }

  #rebuild(): void {
    this.#revision = this.#root.revision;
    this.#entries = { ids: new Map(), identifiers: new Map() };
    this.#pending = new Set();
    this.#add(this.#root);
  }

  #add(node: DataNode): void {
    if (node.decoded || node.container) return this.#addDecoded(node);
    this.#pending.add(node);
    node.visitKeys((kind, value) => {
      if (kind === "id") this.#entry("ids", value).members.push(node);
      else if (kind === "identifier") this.#entry("identifiers", identifierKey(value)).members.push(node);
    });
  }

  #addDecoded(node: DataNode): void {
    for (const kind of ["ids", "identifiers"] as const) {
      const key = keyOf(node, kind);
      if (key === undefined) continue;
      const entry = this.#entry(kind, key);
      entry.nodes.push(node);
      entry.sorted = false;
    }
    for (const child of node.elements) this.#add(child);
  }

  #entry(kind: KeyKind, key: string): Entry {
    let entry = this.#entries[kind].get(key);
    if (!entry) this.#entries[kind].set(key, (entry = { nodes: [], members: [], sorted: true }));
    return entry;
  }
}

function keyOf(node: DataNode, kind: KeyKind): string | undefined {
  if (kind === "ids") return node.id;
  const { identifier } = node;
  return identifier && identifierKey(identifier);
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
