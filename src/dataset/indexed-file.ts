import { decodeWith, MemberFile, memberOf, type DecodeOptions } from "../codec/index.js";
import { resolveWithin } from "../codec/stream/read-features.js";
import { writtenAs } from "../codec/write-edited.js";
import { AerogmlError, DEFAULT_LIMITS, limitError, type Diagnostic } from "../diagnostics/index.js";
import type { EditObserver } from "../model/data-node.js";
import { findFeatures, identifierKey, isGmlId, isNode, parseHref, sameName, targetsFile } from "../model/index.js";
import type {
  ContentLoader,
  DataDocument,
  DataNode,
  LinkResolver,
  ModelDefinition,
  QualifiedName,
  SchemaCatalog,
} from "../model/index.js";
import type { ByteSource } from "../xml/index.js";
import { MOST_OTHERS, type DataFile } from "./data-file.js";
import { cell, entryAt, firstRow, KeyFinder, offsetAt, type KeyKind } from "./index-tables.js";
import { LruCache } from "./lru-cache.js";
import { indexMembers, type MemberIndex } from "./member-index.js";

/** The bytes of one XML document, wherever they are. */
export interface DataSource {
  /** What diagnostics, and links from other files, know it by. */
  readonly name: string;
  readonly bytes: ByteSource;
  /** In place of the data set's. */
  readonly schemas?: readonly ModelDefinition[];
  /** From an earlier pass over the same bytes, as by another thread. */
  readonly index?: MemberIndex;
  /** Whether the bytes were made from another form, so that their lines mean nothing to the user. */
  readonly derived?: boolean;
  close?(): void;
}

/** What the files of one data set share. */
export interface FileSetting {
  readonly catalog: SchemaCatalog;
  readonly options: DecodeOptions;
  /** The members that stay decoded because something linked to them. */
  readonly cache: LruCache<number, DataNode>;
  onOpen(document: DataDocument, number: number): void;
  onEdit(): void;
  /** The last member that was asked for once. It would only push others out of the cache. */
  current?: { readonly file: IndexedFile; readonly node: DataNode };
}

/** What a node is taken to weigh in a cache besides its text, in bytes of text. */
const NODE_WEIGHT = 200;

/** Decodes the members of one source on demand, and finds the targets of links in it. */
export class IndexedFile implements DataFile, LinkResolver, EditObserver {
  readonly name: string;
  readonly options: DecodeOptions;
  #index: MemberIndex | undefined;
  #keys: KeyFinder | undefined;
  #opened: MemberFile | undefined;
  readonly #held = new Map<number, DataNode>();
  /** For each entry, whether what decoding it finds has been told. */
  #told: Uint8Array | undefined;
  /** The entries whose identifier or keys may no longer be those in the index. */
  readonly #edited = new Set<number>();
  #retired = false;
  #rootFeatures: DataNode[] | undefined;
  #gmlIds: LruCache<number, Set<string>> | undefined;

  /** `number` keeps its members apart from those of other files in the cache. */
  constructor(
    private readonly source: DataSource,
    private readonly number: number,
    private readonly setting: FileSetting,
  ) {
    this.name = source.name;
    this.options = optionsFor(source, setting.options);
    this.#index = source.index;
  }

  get input(): DataSource | DataDocument {
    return this.revision > 0 ? this.load() : { ...this.source, index: this.#index };
  }

  get bytes(): ByteSource | undefined {
    return this.revision > 0 ? undefined : this.source.bytes;
  }

  get index(): MemberIndex {
    const steps = this.#index ? undefined : indexMembers(this.setting.catalog, this.source.bytes, this.options);
    while (!this.#index) {
      const step = steps?.next();
      if (step?.done) this.#index = step.value;
    }
    return this.#index;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.index.diagnostics;
  }

  get document(): DataDocument {
    return this.#file.document;
  }

  get revision(): number {
    return this.#opened?.document.rootNode.revision ?? 0;
  }

  get size(): number {
    return this.index.features.rows;
  }

  nameOf(number: number): QualifiedName {
    return this.index.names[cell(this.index.features, number, 1)];
  }

  extentOf(number: number): { offset: number; length: number } {
    return entryAt(this.index.entries, cell(this.index.features, number, 0));
  }

  member(number: number, linked = false): DataNode {
    const entry = cell(this.index.features, number, 0);
    if (entry === 0) return (this.#rootFeatures ??= findFeatures(this.document.rootNode))[number];
    if (linked) return this.#node(entry);
    const node = this.#known(entry) ?? this.#decode(entry);
    this.setting.current = { file: this, node };
    return node;
  }

  numberOf(node: DataNode): number | undefined {
    const entry = this.#entryOf(memberOf(node));
    const numbers = entry === undefined ? [] : this.#membersAt(entry);
    return numbers.find((number) => (entry === 0 ? this.member(number) : memberOf(node)) === node);
  }

  hold(member: DataNode): void {
    const entry = this.#entryOf(member);
    if (entry !== undefined && !this.#held.has(entry)) this.#held.set(entry, member);
  }

  candidates(key: string): number[] {
    const entries = [...this.#finder.entries("identifier", key)];
    const all = this.#edited.size > 0 ? [...new Set([...entries, ...this.#edited])].sort((a, b) => a - b) : entries;
    return all.length === 1 ? this.#membersAt(all[0]) : all.flatMap((entry) => this.#membersAt(entry));
  }

  hashes(): Iterable<number> {
    return this.#finder.hashes();
  }

  load(): DataDocument {
    const { bytes } = this.source;
    const { maxBytes } = { ...DEFAULT_LIMITS, ...this.options.limits };
    if (bytes.size > maxBytes)
      throw limitError("maxBytes", maxBytes, `a document of ${bytes.size} bytes`, { file: this.name });
    const document = decodeWith(this.setting.catalog, bytes.read(0, bytes.size), this.options);
    for (const node of this.#held.values()) if (node.revision > 0) copyEdits(node, counterpart(node, document));
    return document;
  }

  others(): DataNode[] {
    const { entries } = this.index;
    const others: DataNode[] = [];
    for (let entry = 1; entry < entries.rows && others.length < MOST_OTHERS; entry++)
      if (entryAt(entries, entry).role === "other") others.push(this.#node(entry));
    return others;
  }

  /** From now on its nodes take no edits, as none would reach the data set. */
  retire(): void {
    this.#retired = true;
  }

  /** Keeps the member that is edited. Throws where the edit would be lost. */
  beforeEdit(node: DataNode): void {
    const member = memberOf(node);
    this.hold(member);
    if (this.#retired || member.container || this.#held.get(this.#entryOf(member) ?? -1) !== member) {
      const message = member.container
        ? "the collections of a file on disk cannot be edited; take them from data.documents"
        : "the data set has read this feature again since; ask it for the feature anew";
      throw new AerogmlError("edit-detached", message, node.location);
    }
    if (mayChangeKeys(node, member)) this.#edited.add(this.#entryOf(member) ?? 0);
    this.setting.onEdit();
  }

  close(): void {
    this.source.close?.();
  }

  get #finder(): KeyFinder {
    return (this.#keys ??= new KeyFinder(this.index.keys));
  }

  get #file(): MemberFile {
    if (this.#opened) return this.#opened;
    const { index, source, options, setting } = this;
    const root = entryAt(index.entries, 0);
    this.#opened = new MemberFile(setting.catalog, source.bytes, index.info, root, options, this.#envelopesOf(0));
    const { document } = this.#opened;
    document.rootNode.observers = [this];
    setting.onOpen(document, this.number);
    Object.assign(document, { members: () => this.#membersQuietly() });
    if (root.kind === "open") document.links = this;
    return this.#opened;
  }

  /** Of a member or a container of this file, by where it starts. */
  #entryOf(node: DataNode): number | undefined {
    if (node.document !== this.document) return undefined;
    const { entries } = this.index;
    const offset = offsetOf(node);
    const entry = firstRow(entries.rows, (row) => offsetAt(entries, row) >= offset);
    return entry < entries.rows && this.#isAt(node, entry) ? entry : undefined;
  }

  #isAt(node: DataNode, entry: number): boolean {
    return offsetOf(node) === offsetAt(this.index.entries, entry);
  }

  /** The numbers of the members that an entry is or holds. */
  #membersAt(entry: number): number[] {
    const { features } = this.index;
    let from = firstRow(features.rows, (row) => cell(features, row, 0) >= entry);
    const numbers: number[] = [];
    while (from < features.rows && cell(features, from, 0) === entry) numbers.push(from++);
    return numbers;
  }

  /** Of several targets, one in the link's own member wins, and then that in the member nearest to it. */
  resolve(href: string, from: DataNode): DataNode | undefined {
    const target = parseHref(href);
    const keys = [
      ...target.identifiers.map((key) => ["identifier", key] as const),
      ...(targetsFile(target, this.document.file) ? target.ids : []).map((key) => ["id", key] as const),
    ];
    const member = memberOf(from);
    const own = this.#entryOf(member);
    for (const [kind, key] of keys) {
      for (const entry of this.#nearestFirst(kind, key, own ?? 0, from)) {
        const node = entry === own ? member : this.#node(entry);
        const found = node.container ? node : resolveWithin(node, href, from);
        if (found && (kind === "id" ? found.id : identifierKey(found.identifier ?? "")) === key) return found;
      }
    }
    return undefined;
  }

  *#nearestFirst(kind: KeyKind, key: string, own: number, from: DataNode): Generator<number> {
    const [later, earlier] = [this.#finder.entries(kind, key, own), this.#finder.entries(kind, key, own, -1)];
    const lineOf = (entry: number): number => entryAt(this.index.entries, entry).line;
    let [after, before] = [later.next().value, earlier.next().value];
    while (after !== undefined && before !== undefined) {
      const { line } = from.location;
      if (after === own || lineOf(after) - line < line - lineOf(before + 1)) {
        yield after;
        after = later.next().value;
      } else {
        yield before;
        before = earlier.next().value;
      }
    }
    if (after !== undefined) yield after;
    if (before !== undefined) yield before;
    yield* later;
    yield* earlier;
  }

  #known(entry: number): DataNode | undefined {
    if (entry === 0) return this.document.rootNode;
    const { current } = this.setting;
    const offset = offsetAt(this.index.entries, entry);
    // Ancestors start ever earlier.
    for (let node = current?.file === this ? current.node : undefined; node; node = node.parent) {
      const start = offsetOf(node);
      if (start === offset) return node;
      if (start < offset) break;
    }
    return this.#held.get(entry) ?? this.setting.cache.get(this.#cacheKey(entry));
  }

  #cacheKey(entry: number): number {
    return this.number * 2 ** 32 + entry;
  }

  #node(entry: number): DataNode {
    const weight = (): number => entryAt(this.index.entries, entry).length + NODE_WEIGHT;
    return this.#known(entry) ?? this.setting.cache.add(this.#cacheKey(entry), this.#decode(entry), weight());
  }

  #decode(entry: number, knownParent?: DataNode): DataNode {
    const place = entryAt(this.index.entries, entry);
    const isShared = this.index.envelopes.has(place.parent);
    const parent =
      knownParent ?? this.#known(place.parent) ?? (isShared ? this.#node(place.parent) : this.#decode(place.parent));
    const told = (this.#told ??= new Uint8Array(this.index.entries.rows));
    const ids = new IdsSoFar(this.#finder, (id) => this.#usedBefore(id, entry));
    const node = this.#file.read(place, parent, { ids, quiet: told[entry] === 1, content: this.#envelopesOf(entry) });
    told[entry] = 1;
    if (!node.container) void node.hasChildren;
    return node;
  }

  #envelopesOf(entry: number): ContentLoader | undefined {
    const envelopes = this.index.envelopes.get(entry);
    return (
      envelopes && ((container, content) => envelopes.forEach((each) => content.push(this.#decode(each, container))))
    );
  }

  #usedBefore(id: string, own: number): boolean {
    for (const entry of this.#finder.entries("id", id)) {
      if (entry >= own) break;
      this.#gmlIds ??= new LruCache(100_000, 1);
      let ids = this.#gmlIds.get(entry);
      if (!ids) {
        ids = gmlIdsIn(this.#readQuietly(entry), new Set());
        this.#gmlIds.add(entry, ids, ids.size + 10);
      }
      if (ids.has(id)) return true;
    }
    return false;
  }

  *#membersQuietly(): Generator<DataNode> {
    for (let number = 0; number < this.size; number++) yield this.#readQuietly(cell(this.index.features, number, 0));
  }

  #readQuietly(entry: number): DataNode {
    if (entry === 0) return this.document.rootNode;
    const place = entryAt(this.index.entries, entry);
    return this.#file.read(place, this.#readQuietly(place.parent), { quiet: true });
  }
}

/** The `gml:id`s of the document up to a place in one member. It holds only those of the member that may be repeats. */
class IdsSoFar {
  size = 0;
  private shared: Set<string> | undefined = undefined;

  constructor(
    private readonly finder: KeyFinder,
    private readonly usedBefore: (id: string) => boolean,
  ) {}

  add(id: string): this {
    if (this.finder.mayBeShared("id", id)) {
      if (this.shared?.has(id) || this.usedBefore(id)) return this;
      (this.shared ??= new Set()).add(id);
    }
    this.size++;
    return this;
  }
}

function gmlIdsIn(node: DataNode, ids: Set<string>): Set<string> {
  for (const { name, value } of node.attributes) if (isGmlId(name)) ids.add(value.trim());
  if (!node.container) for (const child of node.elements) gmlIdsIn(child, ids);
  return ids;
}

function offsetOf(node: DataNode): number {
  const written = writtenAs(node);
  return written ? written.tape.origin.offset + written.tape.start(written.element) : -1;
}

/** Keys stand at the head of a member: in its own children, or in its first one. */
function mayChangeKeys(node: DataNode, member: DataNode): boolean {
  let top = node;
  while (top !== member && top.parent !== member) top = top.parent as DataNode;
  return top === member || top.name.local === "identifier" || top === member.child();
}

/** The same element in the whole document. */
function counterpart({ parent, name, occurrence }: DataNode, document: DataDocument): DataNode {
  if (!parent) return document.rootNode;
  const same = (each: DataNode): boolean => each.occurrence === occurrence && sameName(each.name, name);
  return counterpart(parent, document).elements.find(same) as DataNode;
}

/** Gives an unedited twin the edits of a node, so that all else in it keeps its bytes. */
function copyEdits(edited: DataNode, twin: DataNode): void {
  if (edited.revision === 0) return;
  const { original, elements, attributes } = edited;
  const before = twin.children;
  const twins = new Map((original?.content.filter(isNode) ?? elements).map((child, i) => [child, before[i]]));
  const children = elements.map((child) => {
    const own = twins.get(child);
    if (own) copyEdits(child, own);
    return own ?? child.clone();
  });
  if (!original) return;
  for (const { name } of twin.attributes) twin.setAttribute(name, edited.attribute(name.local, name.namespace));
  for (const { name, value } of attributes) twin.setAttribute(name, value);
  if (original.rewritten) twin.setText(edited.text);
  twin.replace(twin.children, children);
}

export function optionsFor({ name, schemas, derived }: DataSource, options: DecodeOptions): DecodeOptions {
  return { ...options, file: name, schemas: schemas ?? options.schemas, ...(derived && { derived }) };
}
