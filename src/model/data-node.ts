import { diagnostic, type DiagnosticCode, type Location, type Severity } from "../diagnostics/index.js";
import type { DataObject } from "./data-object.js";
import type { DataType } from "./data-type.js";
import type { DataProperty } from "./descriptors.js";
import type { DataDocument } from "./document.js";
import { isGmlNamespace, NameMap, XLINK, XMLNS, XSI, type QualifiedName } from "./names.js";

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

/** The stretch of input that a node was decoded from. */
export interface NodeSource {
  position(ordinal: number): { readonly line: number; readonly column: number };
  /** For a member that is not yet decoded: a superset of the ids and identifiers inside it. */
  linkKeys?(): { readonly ids: readonly string[]; readonly identifiers: readonly string[] };
}

/** What a decoded node was before its first edit. */
export interface NodeOriginal {
  readonly attributes: readonly NodeAttribute[];
  readonly content: readonly NodeContent[];
  /** Whether its text or comments were replaced, and not only its child elements. */
  readonly rewritten: boolean;
}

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
  /** @internal */
  source: NodeSource | undefined = undefined;
  /** @internal Its number among the elements of `source`. */
  ordinal = 0;
  /** @internal Which of its name it is among its siblings, from 1; 0 until counted. */
  occurrence = 0;
  /** @internal */
  original: NodeOriginal | undefined = undefined;
  /** @internal The data object that shows it, once asked for. */
  object: DataObject | undefined = undefined;
  /** @internal */
  memos: WeakMap<object, unknown> | undefined = undefined;

  #attributes: readonly NodeAttribute[];
  #content: NodeContent[] | ContentLoader;

  /** @internal `content` is taken as it is, or called on first use: whoever makes the children sets their `parent`. */
  constructor(
    readonly name: QualifiedName,
    readonly type: DataType,
    attributes: readonly NodeAttribute[] = [],
    content: NodeContent[] | ContentLoader = [],
  ) {
    this.#attributes = attributes;
    this.#content = content;
  }

  get attributes(): readonly NodeAttribute[] {
    return this.#attributes;
  }

  /** Decodes the node if that has not happened yet. */
  get content(): readonly NodeContent[] {
    return this.#loadedContent();
  }

  /** False for a member whose content nobody has asked for. */
  get decoded(): boolean {
    return typeof this.#content !== "function";
  }

  /** Its child elements, as a new array. */
  get children(): DataNode[] {
    return this.content.filter(isNode);
  }

  /** Its own text as written, joined across comments and child elements. */
  get text(): string {
    let text = "";
    for (const item of this.content) if (typeof item === "string") text += item;
    return text;
  }

  get root(): DataNode {
    return this.parent?.root ?? this;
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
    return idOf(this.#attributes);
  }

  /** The text of its `gml:identifier`. */
  get identifier(): string | undefined {
    for (const item of this.content) {
      if (isNode(item) && item.name.local === "identifier" && isGmlNamespace(item.name.namespace)) {
        return item.text.trim() || undefined;
      }
    }
    return undefined;
  }

  /** Where it starts in the input. Worked out on each call, so ask only when there is something to report. */
  get location(): Location {
    const position = this.source?.position(this.ordinal) ?? this.parent?.location ?? { line: 0, column: 0 };
    return { file: this.document?.file ?? "", line: position.line, column: position.column, path: this.#path() };
  }

  attribute(local: string, namespace = ""): string | undefined {
    for (const { name, value } of this.#attributes)
      if (name.local === local && name.namespace === namespace) return value;
    return undefined;
  }

  /** The first child element with this local name, in any namespace; or the first of all. */
  child(local?: string): DataNode | undefined {
    for (const item of this.content)
      if (isNode(item) && (local === undefined || item.name.local === local)) return item;
    return undefined;
  }

  /** The child elements with this local name, in any namespace. */
  childrenNamed(local: string): DataNode[] {
    return this.content.filter((item): item is DataNode => isNode(item) && item.name.local === local);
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
    this.#beginEdit(false);
    const at = this.#attributes.findIndex(
      (each) => each.name.local === name.local && each.name.namespace === name.namespace,
    );
    const replacement = value === undefined ? [] : [{ name: at < 0 ? name : this.#attributes[at].name, value }];
    this.#attributes =
      at < 0 ? [...this.#attributes, ...replacement] : this.#attributes.toSpliced(at, 1, ...replacement);
  }

  /** Replaces its text and child elements with `text`. Comments and instructions stay. */
  setText(text: string): void {
    if (this.text === text && !this.child()) return;
    const misc = this.content.filter((item) => typeof item !== "string" && !isNode(item));
    this.#beginEdit(true);
    for (const child of this.children) child.parent = undefined;
    this.#content = text === "" ? misc : [text, ...misc];
  }

  /** Inserts a node that has no parent, before `next` or else at the end. */
  insert(child: DataNode, next?: DataNode): void {
    this.#beginEdit(false);
    const content = this.#loadedContent();
    const at = next ? content.indexOf(next) : -1;
    content.splice(at < 0 ? content.length : at, 0, this.#adopt(child));
  }

  /** Puts `replacements` in the places of the children `old`, in order; those left over go after the last. */
  replace(old: readonly DataNode[], replacements: readonly DataNode[]): void {
    if (old.length === replacements.length && old.every((child, i) => child === replacements[i])) return;
    this.#beginEdit(false);
    const places = new Set<NodeContent>(old);
    for (const child of old) child.parent = undefined;
    for (const child of replacements) this.#adopt(child);
    let seen = 0;
    const content = this.content.flatMap((item) => {
      if (!places.has(item)) return item;
      seen++;
      return replacements.slice(seen - 1, seen === places.size ? undefined : seen);
    });
    this.#content = places.size > 0 ? content : content.concat(replacements);
  }

  /** Takes it out of its parent. */
  remove(): void {
    this.parent?.replace([this], []);
  }

  /** A deep copy with no parent and no source. */
  clone(): DataNode {
    const content = this.content.map((item) => (isNode(item) ? item.clone() : item));
    const copy = new DataNode(this.name, this.type, this.#attributes, content);
    copy.property = this.property;
    for (const item of content) if (isNode(item)) item.parent = copy;
    return copy;
  }

  #loadedContent(): NodeContent[] {
    if (typeof this.#content === "function") {
      const load = this.#content;
      this.#content = [];
      load(this, this.#content);
    }
    return this.#content;
  }

  #adopt(child: DataNode): DataNode {
    child.parent = this;
    child.property = this.type.child(child.name).property;
    child.occurrence = 0;
    return child;
  }

  #beginEdit(rewritten: boolean): void {
    if (this.source && !this.original) {
      this.original = { attributes: this.#attributes, content: [...this.content], rewritten };
    } else if (this.original && rewritten) this.original = { ...this.original, rewritten };
    this.#touch();
  }

  #touch(): void {
    this.revision++;
    if (this.parent) this.parent.#touch();
  }

  #path(): string {
    if (this.parent && this.occurrence === 0) countOccurrences(this.parent);
    const step = this.occurrence > 1 ? `${this.name.local}[${this.occurrence}]` : this.name.local;
    return `${this.parent ? this.parent.#path() : ""}/${step}`;
  }
}

export function isNode(item: NodeContent): item is DataNode {
  return typeof item !== "string" && item.kind === "element";
}

export function idOf(attributes: readonly NodeAttribute[]): string | undefined {
  let legacy: string | undefined;
  for (const { name, value } of attributes) {
    if (name.local === "id" && isGmlNamespace(name.namespace)) return value.trim();
    if (name.namespace === "" && (name.local === "fid" || name.local === "gid")) legacy ??= value.trim();
  }
  return legacy;
}

function countOccurrences(parent: DataNode): void {
  const counts = new NameMap<{ count: number }>();
  for (const child of parent.children) {
    const { namespace, local } = child.name;
    child.occurrence = ++(counts.get(namespace, local) ?? counts.add(namespace, local, { count: 0 })).count;
  }
}
