import { diagnostic, type DiagnosticCode, type Location, type Severity } from "../diagnostics/index.js";
import {
  ATTRIBUTE_SIZE,
  encodeUtf8,
  isBlank,
  readNumbers,
  type NumberPool,
  type Position,
  type Tape,
} from "../xml/index.js";
import type { DataObject } from "./data-object.js";
import type { DataType } from "./data-type.js";
import type { DataProperty } from "./descriptors.js";
import type { DataDocument } from "./document.js";
import { isGmlNamespace, NameMap, sameName, XLINK, XMLNS, XSI, type QualifiedName } from "./names.js";
import type { Role } from "./roles.js";

/** Namespace declarations are attributes too, in the `XMLNS` namespace. */
export interface NodeAttribute {
  readonly name: QualifiedName;
  readonly value: string;
}

export type NodeMisc =
  | { readonly kind: "comment"; readonly text: string }
  | { readonly kind: "instruction"; readonly target: string; readonly text: string };

/** White space between elements is not content. */
export type NodeContent = DataNode | NodeMisc | string;

/** Fills `content` with the content of `node`. */
export type ContentLoader = (node: DataNode, content: NodeContent[]) => void;

/** @internal What links and CRSs are known by. An `id` is a `gml:id`, a `fid` or a `gid`. */
export type KeyKind = "id" | "identifier" | "href" | "srsName";

/** What a decoded node was before its first edit. */
export interface NodeOriginal {
  readonly attributes: readonly NodeAttribute[];
  readonly content: readonly NodeContent[];
  /** Whether its text or comments were replaced, and not only its child elements. */
  readonly rewritten: boolean;
}

/** @internal Follows the edits of one tree. */
export interface EditObserver {
  /** `node` is about to change, gaining and losing these children. `undo` works once all later edits are undone. */
  beforeEdit(node: DataNode, added: readonly DataNode[], removed: readonly DataNode[], undo: () => void): void;
}

const NO_NODES: readonly DataNode[] = [];

/** A view makes nodes for all its children once this many have been asked for one by one. */
const MOST_SINGLE = 32;

/**
 * One element with its schema type: the only state behind a data object. Unlike a data object it shows the
 * document as it is, with wrappers, lexical values, comments and unknown content.
 */
export class DataNode {
  readonly kind = "element";
  parent: DataNode | undefined = undefined;
  /** The parent's property that it is an occurrence of; undefined for a root and for unknown content. */
  property: DataProperty | undefined = undefined;
  /** Grows with each edit of this node or of one inside it. Caches compare it. */
  revision = 0;
  /** @internal Set on a document's root only. */
  owner: DataDocument | undefined = undefined;
  /** @internal Set on a root only. */
  observers: EditObserver[] | undefined = undefined;
  /** @internal The tape that it was read from, and its element there. */
  source: Tape | undefined = undefined;
  /** @internal */
  ordinal = 0;
  /** @internal Which of its name it is among its siblings, from 1; 0 until counted. */
  occurrence = 0;
  /** @internal What the reader took it for, if it is a member or stands round members. */
  role: Role | undefined = undefined;
  /** @internal Whether the reader took it child by child, as a collection or a wrapper. */
  container = false;
  /** @internal Of a container in a stream: all from its last child to its end, once that has been read. */
  closing: string | undefined = undefined;
  /** @internal Called before its content is first used. */
  onFirstUse: ((node: DataNode) => void) | undefined = undefined;
  /** @internal */
  original: NodeOriginal | undefined = undefined;
  /** @internal The data object that shows it, once asked for. */
  object: DataObject | undefined = undefined;
  /** @internal */
  memos: object | undefined = undefined;

  // A node that was read is a view of its tape until it is edited. These are then only what has been asked for.
  #attributes: readonly NodeAttribute[] | undefined;
  #content: NodeContent[] | ContentLoader | undefined;
  /** The children that have nodes. Undefined unless it is a view. */
  #made: readonly DataNode[] | undefined = undefined;
  #madeAll = false;

  /** @internal `content` is taken as it is, or called on first use: whoever makes the children sets their `parent`. */
  constructor(
    readonly name: QualifiedName,
    readonly type: DataType,
    attributes?: readonly NodeAttribute[],
    content?: NodeContent[] | ContentLoader,
  ) {
    this.#attributes = attributes;
    this.#content = content;
  }

  /**
   * @internal A view of an element, typed by its place under `parent`, or by `xsi:type`. `outer` is the parent's type, or
   * `anyType` for a root. With `content`, only its start tag is read from the tape.
   */
  static read(
    tape: Tape,
    element: number,
    parent: DataNode | undefined,
    outer: DataType,
    content?: NodeContent[] | ContentLoader,
  ): DataNode {
    const name = tape.name(element);
    const { type, property } = outer.child(name);
    const retyped = tape.attribute(element, "type", XSI) !== undefined;
    const named = retyped ? namedType(tape.attributes(element), parent, outer) : undefined;
    const node = new DataNode(name, named ?? type, undefined, content);
    node.parent = parent;
    node.property = property;
    node.source = tape;
    node.ordinal = element;
    if (!content) node.#made = NO_NODES;
    return node;
  }

  get attributes(): readonly NodeAttribute[] {
    return (this.#attributes ??= this.source?.attributes(this.ordinal) ?? []);
  }

  /** Decodes the node if that has not happened yet. */
  get content(): readonly NodeContent[] {
    return this.#loadedContent();
  }

  /** False for a member whose content nobody has asked for. */
  get decoded(): boolean {
    return this.onFirstUse === undefined && typeof this.#content !== "function";
  }

  /** Its child elements, as a new array. */
  get children(): DataNode[] {
    return this.elements.slice();
  }

  /** @internal Its child elements, with no copy made. Not to be held across an edit. */
  get elements(): readonly DataNode[] {
    const tape = this.#viewed();
    if (!tape) {
      const { content } = this;
      return content.every(isNode) ? content : content.filter(isNode);
    }
    const made = this.#made ?? NO_NODES;
    if (this.#madeAll) return made;
    const [first, end] = [tape.firstChild(this.ordinal), tape.after(this.ordinal)];
    let count = 0;
    for (let child = first; child < end; child = tape.after(child)) count++;
    if (count === 0) return NO_NODES;
    const all = new Array<DataNode>(count);
    for (let child = first, i = 0, next = 0; child < end; child = tape.after(child)) {
      const isMade = next < made.length && made[next].ordinal === child;
      all[i++] = isMade ? made[next++] : DataNode.read(tape, child, this, this.type);
    }
    this.#madeAll = true;
    return (this.#made = all);
  }

  /** Its own text as written, joined across comments and child elements. */
  get text(): string {
    const tape = this.#viewed();
    if (tape) return tape.text(this.ordinal);
    let text = "";
    for (const item of this.content) if (typeof item === "string") text += item;
    return text;
  }

  /** @internal */
  get hasChildren(): boolean {
    return this.#viewed()?.hasChildren(this.ordinal) ?? this.content.some(isNode);
  }

  /** @internal Whether its text has more than white space. */
  get hasText(): boolean {
    return this.#viewed()?.hasText(this.ordinal) ?? !isBlank(this.text);
  }

  /** @internal */
  get hasAttributes(): boolean {
    return this.#attributes ? this.#attributes.length > 0 : (this.source?.hasAttributes(this.ordinal) ?? false);
  }

  /** @internal The tape that has all of it as it stands, at `ordinal`. Reading that is no use of its content. */
  get tape(): Tape | undefined {
    return this.#made && this.revision === 0 ? this.source : undefined;
  }

  get root(): DataNode {
    let root = this.parent;
    while (root?.parent) root = root.parent;
    return root ?? this;
  }

  get document(): DataDocument | undefined {
    return this.root.owner;
  }

  get nil(): boolean {
    const value = this.attribute("nil", XSI)?.trim();
    return value === "true" || value === "1";
  }

  get href(): string | undefined {
    return this.attribute("href", XLINK);
  }

  /** Its `gml:id`, or GML 2's `fid` or `gid`. */
  get id(): string | undefined {
    return this.hasAttributes ? idOf(this.#attributes ?? this.source?.attributes(this.ordinal) ?? []) : undefined;
  }

  /** The text of its `gml:identifier`. */
  get identifier(): string | undefined {
    const tape = this.#viewed();
    if (!tape || this.revision > 0)
      return this.elements.find(({ name }) => isIdentifier(name))?.text.trim() || undefined;
    for (let at = tape.firstChild(this.ordinal), end = tape.after(this.ordinal); at < end; at = tape.after(at))
      if (isIdentifier(tape.name(at))) return tape.text(at).trim() || undefined;
    return undefined;
  }

  /** @internal Where it starts in the input, or else where its nearest ancestor that was read does. */
  get position(): Position {
    return this.source?.position(this.ordinal) ?? this.parent?.position ?? { line: 0, column: 0 };
  }

  /** Where it starts in the input. Worked out on each call, so ask only when there is something to report. */
  get location(): Location {
    const { document } = this;
    const { line, column } = document?.options.derived ? { line: 0, column: 0 } : this.position;
    return { file: document?.file ?? "", line, column, path: this.#path() };
  }

  /** An attribute's text as written; undefined if it has none of that name. */
  attribute(local: string, namespace = ""): string | undefined {
    if (!this.#attributes) return this.source?.attribute(this.ordinal, local, namespace);
    for (const { name, value } of this.#attributes)
      if (name.local === local && name.namespace === namespace) return value;
    return undefined;
  }

  /** The first child element with this local name, in any namespace; or the first of all. */
  child(local?: string): DataNode | undefined {
    const tape = this.#viewed();
    if (!tape || this.#madeAll) {
      for (const item of this.#made ?? this.content)
        if (isNode(item) && (local === undefined || item.name.local === local)) return item;
      return undefined;
    }
    for (let at = tape.firstChild(this.ordinal), end = tape.after(this.ordinal); at < end; at = tape.after(at)) {
      if (local === undefined || tape.name(at).local === local) return this.#nodeAt(tape, at);
    }
    return undefined;
  }

  /** The child elements with this local name, in any namespace. */
  childrenNamed(local: string): DataNode[] {
    return this.#matching(hasLocalName, local);
  }

  /** @internal The child elements that are occurrences of a property, substitutes included. */
  childrenOf(property: DataProperty): DataNode[] {
    if (this.#made && !this.#madeAll) return this.#matching(isOccurrence, property);
    const found: DataNode[] = [];
    for (const item of this.#made ?? this.content) if (isNode(item) && item.property === property) found.push(item);
    return found;
  }

  /** @internal As `childrenOf`, for reading only: a view does not keep a new node that `isPassing`. */
  passOver(property: DataProperty, isPassing: (child: DataNode) => boolean): DataNode[] {
    const tape = this.#viewed();
    if (!tape || this.#madeAll) return this.childrenOf(property);
    const found: DataNode[] = [];
    for (let at = tape.firstChild(this.ordinal), end = tape.after(this.ordinal); at < end; at = tape.after(at)) {
      if (isOccurrence(tape.name(at), property, this.type)) found.push(this.#nodeAt(tape, at, isPassing));
    }
    return found;
  }

  /** @internal The node of an element of its tape that is, or lies inside, this one. */
  descendant(element: number): DataNode {
    if (element === this.ordinal) return this;
    const { elements } = this;
    return elements[placeOf(elements, element)].descendant(element);
  }

  /** @internal A twin to walk and throw away, so that this node keeps nothing; or itself, if it is no view. */
  view(): DataNode {
    return this.#viewed() && this.revision === 0 ? this.asRead() : this;
  }

  /** @internal A twin of a node that was read whole, as it was before any edit. */
  asRead(): DataNode {
    const twin = new DataNode(this.name, this.type);
    const { parent, property, owner, source, ordinal, role, container } = this;
    twin.#made = NO_NODES;
    return Object.assign(twin, {
      parent,
      property,
      owner,
      source,
      ordinal,
      role,
      container,
      occurrence: this.#count(),
    });
  }

  /** @internal The decimals of its text, as a new array; undefined if that holds anything else. */
  numbers(pool?: NumberPool): Float64Array | undefined {
    const tape = this.#viewed();
    if (tape) return tape.numbers(this.ordinal, pool);
    const bytes = encodeUtf8(this.text);
    return readNumbers(bytes, 0, bytes.length);
  }

  /** @internal Gives the trimmed keys of it and of all inside it, in document order. It decodes nothing. */
  visitKeys(visit: (kind: KeyKind, value: string) => void, except?: KeyKind): void {
    const { tape } = this;
    if (tape) return visitTapeKeys(tape, this.ordinal, visit, except);
    if (isIdentifier(this.name)) visit("identifier", this.text.trim());
    for (const { name, value } of this.attributes) {
      const kind = keyKindOf(name);
      if (kind && kind !== except) visit(kind, value.trim());
    }
    for (const child of this.elements) child.visitKeys(visit, except);
  }

  /** The namespace that a prefix has here by the declarations in scope; `""` asks for the default one. */
  namespaceOf(prefix: string): string | undefined {
    return this.attribute(prefix || "xmlns", XMLNS) ?? this.parent?.namespaceOf(prefix);
  }

  /** @internal Adds a diagnostic about this node to its document. */
  report(code: DiagnosticCode, message: string, severity: Severity = "warning"): void {
    this.document?.report(diagnostic(severity, code, message, this.location));
  }

  /** Sets an attribute's text, or removes it. One that is there keeps its prefix and its place. */
  setAttribute(name: QualifiedName, value: string | undefined): void {
    if (this.attribute(name.local, name.namespace) === value) return;
    const { attributes } = this;
    const at = attributes.findIndex((each) => sameName(each.name, name));
    const replacement = value === undefined ? [] : [{ name: at < 0 ? name : attributes[at].name, value }];
    this.#setAttributes(at < 0 ? [...attributes, ...replacement] : attributes.toSpliced(at, 1, ...replacement));
  }

  /** Replaces its text and child elements with `text`. Comments and instructions stay. */
  setText(text: string): void {
    if (this.text === text && !this.hasChildren) return;
    const misc = this.content.filter((item) => typeof item !== "string" && !isNode(item));
    this.#splice(0, this.content.length, text === "" ? misc : [text, ...misc], true);
  }

  /** Inserts a node that has no parent, before `next` or else at the end. */
  insert(child: DataNode, next?: DataNode): void {
    const { content } = this;
    const at = next ? content.lastIndexOf(next) : -1;
    this.#splice(at < 0 ? content.length : at, 0, [child]);
  }

  /** Puts `replacements` in the places of the children `old`, in order; those left over go after the last. */
  replace(old: readonly DataNode[], replacements: readonly DataNode[]): void {
    if (old.length === replacements.length && old.every((child, i) => child === replacements[i])) return;
    const { content } = this;
    const at = old.length === 0 ? content.length : old.length === 1 ? content.indexOf(old[0]) : -1;
    if (at >= 0) return this.#splice(at, old.length, replacements);
    const places = new Set<NodeContent>(old);
    let seen = 0;
    const replaced = content.flatMap((item) => {
      if (!places.has(item)) return item;
      seen++;
      return replacements.slice(seen - 1, seen === places.size ? undefined : seen);
    });
    this.#splice(0, content.length, replaced);
  }

  /** Takes it out of its parent. */
  remove(): void {
    this.parent?.replace([this], []);
  }

  /** A deep copy with no parent and no source. */
  clone(): DataNode {
    const content = this.content.map((item) => (isNode(item) ? item.clone() : item));
    const copy = new DataNode(this.name, this.type, this.attributes, content);
    copy.property = this.property;
    for (const item of content) if (isNode(item)) item.parent = copy;
    return copy;
  }

  /** The tape, if its content is to be read from there. */
  #viewed(): Tape | undefined {
    const { onFirstUse } = this;
    if (onFirstUse) {
      this.onFirstUse = undefined;
      onFirstUse(this);
    }
    return this.#made && this.source;
  }

  #nodeAt(tape: Tape, element: number, isPassing?: (child: DataNode) => boolean): DataNode {
    const made = this.#made ?? NO_NODES;
    let node = find(made, element);
    if (node) return node;
    node = DataNode.read(tape, element, this, this.type);
    if (isPassing?.(node)) return node;
    if (made.length >= MOST_SINGLE) return this.descendant(element);
    this.#made = made.length === 0 ? [node] : made.toSpliced(placeOf(made, element) + 1, 0, node);
    this.#madeAll = element === tape.firstChild(this.ordinal) && tape.after(element) === tape.after(this.ordinal);
    return node;
  }

  /** The children whose names pass a test. No other child gets a node. */
  #matching<Key>(test: (name: QualifiedName, key: Key, type: DataType) => boolean, key: Key): DataNode[] {
    const tape = this.#viewed();
    if (!tape) return this.elements.filter(({ name }) => test(name, key, this.type));
    const found: DataNode[] = [];
    const end = tape.after(this.ordinal);
    for (let at = tape.firstChild(this.ordinal); at < end; at = tape.after(at)) {
      if (test(tape.name(at), key, this.type)) found.push(this.#nodeAt(tape, at));
    }
    return found;
  }

  #loadedContent(): NodeContent[] {
    const tape = this.#viewed();
    if (typeof this.#content === "function") {
      const load = this.#content;
      load(this, (this.#content = []));
    } else if (tape && !this.#content) {
      const { elements, ordinal } = this;
      let next = 0;
      this.#content = tape.hasOnlyChildren(ordinal)
        ? (elements as DataNode[])
        : tape.content(ordinal, () => elements[next++]);
    }
    return (this.#content ??= []) as NodeContent[];
  }

  #setAttributes(attributes: readonly NodeAttribute[]): void {
    const old = this.attributes;
    this.#beginEdit(false, NO_NODES, NO_NODES, () => this.#setAttributes(old));
    this.#attributes = attributes;
  }

  /** Puts `items` in the place of `count` items of its content. */
  #splice(at: number, count: number, items: readonly NodeContent[], rewritten = false): void {
    const old = this.content.slice(at, at + count);
    const [had, has] = [new Set(old), new Set(items)];
    const removed = old.filter(isNode).filter((child) => !has.has(child));
    const added = items.filter(isNode).filter((child) => !had.has(child));
    const { length } = items;
    this.#beginEdit(rewritten, added, removed, () => this.#splice(at, length, old));
    for (const child of removed) child.parent = undefined;
    for (const child of added) {
      child.parent = this;
      child.observers = undefined;
      child.property = this.type.child(child.name).property;
      child.occurrence = 0;
    }
    const content = this.#loadedContent();
    if (length <= 1) content.splice(at, count, ...items);
    else this.#content = content.slice(0, at).concat(items, content.slice(at + count));
  }

  /** From here on it has state of its own. */
  #beginEdit(rewritten: boolean, added: readonly DataNode[], removed: readonly DataNode[], revert: () => void): void {
    const { original } = this;
    const undo = (): void => {
      revert();
      this.original = original;
    };
    for (const observer of this.root.observers ?? []) observer.beforeEdit(this, added, removed, undo);
    const { attributes, content } = this;
    if (this.source && !this.original) this.original = { attributes, content, rewritten };
    else if (this.original && rewritten) this.original = { ...this.original, rewritten };
    if (this.#made || this.original?.content === content) this.#content = content.slice();
    this.#made = undefined;
    this.#touch();
  }

  #touch(): void {
    this.revision++;
    if (this.parent) this.parent.#touch();
  }

  #count(): number {
    if (this.parent && this.occurrence === 0) countOccurrences(this.parent);
    return this.occurrence;
  }

  #path(): string {
    const step = this.#count() > 1 ? `${this.name.local}[${this.occurrence}]` : this.name.local;
    return `${this.parent ? this.parent.#path() : ""}/${step}`;
  }
}

export function isNode(item: NodeContent): item is DataNode {
  return typeof item !== "string" && item.kind === "element";
}

export function idOf(attributes: readonly NodeAttribute[]): string | undefined {
  let legacy: string | undefined;
  for (const { name, value } of attributes) {
    if (keyKindOf(name) !== "id") continue;
    if (name.local === "id") return value.trim();
    legacy ??= value.trim();
  }
  return legacy;
}

/** @internal The type that `xsi:type` names among the attributes of a child of `parent`, if a schema has it. */
export function namedType(
  attributes: readonly NodeAttribute[],
  parent: DataNode | undefined,
  { model }: DataType,
): DataType | undefined {
  const valueOf = (local: string, namespace: string): string | undefined =>
    attributes.find(({ name }) => name.local === local && name.namespace === namespace)?.value;
  const written = valueOf("type", XSI)?.trim();
  if (written === undefined) return undefined;
  const colon = written.indexOf(":");
  const prefix = written.slice(0, Math.max(colon, 0));
  return model.type(valueOf(prefix || "xmlns", XMLNS) ?? parent?.namespaceOf(prefix) ?? "", written.slice(colon + 1));
}

function isIdentifier({ namespace, local }: QualifiedName): boolean {
  return local === "identifier" && isGmlNamespace(namespace);
}

function hasLocalName(name: QualifiedName, local: string): boolean {
  return name.local === local;
}

function isOccurrence(name: QualifiedName, property: DataProperty, type: DataType): boolean {
  return type.child(name).property === property;
}

function keyKindOf({ namespace, local }: QualifiedName): KeyKind | undefined {
  if (namespace === "") return local === "srsName" ? local : local === "fid" || local === "gid" ? "id" : undefined;
  if (local === "id") return isGmlNamespace(namespace) ? local : undefined;
  return local === "href" && namespace === XLINK ? local : undefined;
}

function visitTapeKeys(
  tape: Tape,
  element: number,
  visit: (kind: KeyKind, value: string) => void,
  except?: KeyKind,
): void {
  for (const end = tape.after(element); element < end;) {
    if (isIdentifier(tape.name(element))) visit("identifier", tape.text(element).trim());
    const next = tape.firstChild(element);
    for (let at = tape.firstAttribute(element); at < next; at += ATTRIBUTE_SIZE) {
      const kind = keyKindOf(tape.attributeName(at));
      if (kind && kind !== except) visit(kind, tape.attributeValue(at).trim());
    }
    element = next;
  }
}

/** Among views in document order, the place of the last that starts at or before an element; -1 if none does. */
function placeOf(nodes: readonly DataNode[], element: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >> 1;
    if (nodes[middle].ordinal <= element) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function find(nodes: readonly DataNode[], element: number): DataNode | undefined {
  const place = placeOf(nodes, element);
  return place >= 0 && nodes[place].ordinal === element ? nodes[place] : undefined;
}

function countOccurrences(parent: DataNode): void {
  const counts = new NameMap<{ count: number }>();
  for (const child of parent.elements) {
    const { namespace, local } = child.name;
    child.occurrence = ++(counts.get(namespace, local) ?? counts.add(namespace, local, { count: 0 })).count;
  }
}
