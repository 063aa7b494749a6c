import {
  DataDocument,
  findFeatures,
  identifierKey,
  isGmlNamespace,
  parseHref,
  targetsFile,
} from "../../model/index.js";
import type {
  DataModel,
  DataNode,
  DocumentOptions,
  LinkResolver,
  ModelDefinition,
  NodeContent,
} from "../../model/index.js";
import type { Role, SchemaCatalog } from "../../model/index.js";
import { schemaHints } from "../../model/index.js";
import { Reframer, type ByteSource, type ElementFrame, type OpenFrame, type XmlElement } from "../../xml/index.js";
import { nodeForMember, nodeForTag } from "../decode-element.js";
import { ContainerSource } from "../sources.js";
import type { DocumentIndex } from "./index-document.js";
import { cell, entryAt, KeyFinder, type KeyKind } from "./index-tables.js";
import { memberOf, resolveWithin } from "./member-links.js";
import { Recent } from "./recent.js";

/** A document with the index of it. */
export interface IndexedInput {
  readonly source: ByteSource;
  readonly index: DocumentIndex;
  readonly file?: string;
  readonly schemas?: readonly ModelDefinition[];
}

/** What a node is taken to weigh in a cache besides its text, in bytes of text. */
const NODE_WEIGHT = 200;

/** Decodes the entries of one document on demand, and finds the targets of links in it. */
export class IndexedFile implements LinkResolver {
  readonly document: DataDocument;
  readonly index: DocumentIndex;
  readonly keys: KeyFinder;
  readonly #reframer: Reframer<Role>;
  readonly #model: DataModel;
  readonly #entries = new WeakMap<DataNode, number>();
  /** For each entry, whether what decoding it finds has been told. */
  readonly #told: Uint8Array;
  #muted = false;
  /** The last feature that was asked for by number. Most are used once, and would only push others out of the cache. */
  #current: DataNode | undefined;
  #rootFeatures: DataNode[] | undefined;
  readonly #gmlIds = new Recent<number, Set<string>>(100_000, 1);

  /** `cache` is shared with other files, and `base` keeps this one's keys apart from theirs. */
  constructor(
    catalog: SchemaCatalog,
    { source, index, file, schemas }: IndexedInput,
    options: DocumentOptions,
    private readonly cache: Recent<number, DataNode>,
    private readonly base: number,
  ) {
    this.index = index;
    this.keys = new KeyFinder(index.keys);
    this.#told = new Uint8Array(index.entries.rows);
    this.#reframer = new Reframer(source, index.frame.encoding, options.limits);
    const frame = this.#reframer.frameAt(entryAt(index.entries, 0), undefined);
    this.#model = catalog.modelFor(schemaHints(frame), schemas);
    const onDiagnostic: DocumentOptions["onDiagnostic"] = (each) => this.#muted || options.onDiagnostic?.(each);
    this.document = new DataDocument(this.#nodeFor(0, frame, undefined), { ...options, file, onDiagnostic });
    this.document.model = this.#model;
    this.document.frame = index.frame;
    if (frame.kind === "open") this.document.links = this;
  }

  feature(number: number): DataNode {
    const entry = cell(this.index.features, number, 0);
    if (entry === 0) return (this.#rootFeatures ??= findFeatures(this.document.rootNode))[number];
    return (this.#current = this.#known(entry) ?? this.#decode(entry));
  }

  /** The numbers of the features that an entry is or holds. */
  featuresAt(entry: number): number[] {
    const { features } = this.index;
    let [from, to] = [0, features.rows];
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (cell(features, middle, 0) < entry) from = middle + 1;
      else to = middle;
    }
    const numbers: number[] = [];
    while (from < features.rows && cell(features, from, 0) === entry) numbers.push(from++);
    return numbers;
  }

  /** As `feature`, for one that may well be wanted again. */
  linkedFeature(number: number): DataNode {
    const entry = cell(this.index.features, number, 0);
    return entry === 0 ? this.feature(number) : this.#node(entry);
  }

  /** Of several targets, one in the link's own member wins, and then that in the member nearest to it. */
  resolve(href: string, from: DataNode): DataNode | undefined {
    const target = parseHref(href);
    const keys = [
      ...target.identifiers.map((key) => ["identifier", key] as const),
      ...(targetsFile(target, this.document.file) ? target.ids : []).map((key) => ["id", key] as const),
    ];
    const member = memberOf(from);
    const own = this.#entries.get(member);
    for (const [kind, key] of keys) {
      for (const entry of this.#nearestFirst(kind, key, own ?? 0, from)) {
        const node = entry === own ? member : this.#node(entry);
        const found = node.source instanceof ContainerSource ? node : resolveWithin(node, href, from);
        if (found && (kind === "id" ? found.id : identifierKey(found.identifier ?? "")) === key) return found;
      }
    }
    return undefined;
  }

  *#nearestFirst(kind: KeyKind, key: string, own: number, from: DataNode): Generator<number> {
    const [later, earlier] = [this.keys.entries(kind, key, own), this.keys.entries(kind, key, own, -1)];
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
    for (let node = this.#current; node; node = node.parent) if (this.#entries.get(node) === entry) return node;
    return this.cache.get(this.base + entry);
  }

  #node(entry: number): DataNode {
    const weight = (): number => entryAt(this.index.entries, entry).length + NODE_WEIGHT;
    return this.#known(entry) ?? this.cache.add(this.base + entry, this.#decode(entry), weight());
  }

  #decode(entry: number, knownParent?: DataNode): DataNode {
    const place = entryAt(this.index.entries, entry);
    const isShared = this.index.envelopes.has(place.parent);
    const parent =
      knownParent ?? this.#known(place.parent) ?? (isShared ? this.#node(place.parent) : this.#decode(place.parent));
    const frame = this.#reframer.frameAt(place, (parent.source as ContainerSource).open);
    const node = this.#nodeFor(entry, frame, parent);
    node.occurrence = place.occurrence;
    if (frame.kind === "open") return node;
    const wasMuted = this.#muted;
    this.#muted = this.#told[entry] === 1;
    this.#told[entry] = 1;
    void node.content;
    this.#muted = wasMuted;
    return node;
  }

  #nodeFor(entry: number, frame: OpenFrame<Role> | ElementFrame<Role>, parent: DataNode | undefined): DataNode {
    let node: DataNode;
    if (frame.kind === "element") {
      node = nodeForMember(
        frame,
        parent,
        this.#model,
        new IdsSoFar((id) => !this.#muted && this.#usedBefore(id, entry)),
      );
    } else {
      const addEnvelopes = (container: DataNode, content: NodeContent[]): void => {
        for (const each of this.index.envelopes.get(entry) ?? []) content.push(this.#decode(each, container));
      };
      node = nodeForTag(frame, parent, this.#model, addEnvelopes);
      node.source = new ContainerSource(frame);
    }
    this.#entries.set(node, entry);
    return node;
  }

  #usedBefore(id: string, own: number): boolean {
    if (!this.keys.mayBeShared("id", id)) return false;
    for (const entry of this.keys.entries("id", id)) {
      if (entry >= own) break;
      let ids = this.#gmlIds.get(entry);
      if (!ids) {
        const frame = this.#frame(entry);
        ids = gmlIdsIn(
          frame.kind === "open" ? { attributes: frame.attributes, content: [] } : frame.parse(),
          new Set(),
        );
        this.#gmlIds.add(entry, ids, ids.size + 10);
      }
      if (ids.has(id)) return true;
    }
    return false;
  }

  #frame(entry: number): OpenFrame<Role> | ElementFrame<Role> {
    if (entry === 0) return (this.document.rootNode.source as ContainerSource).open;
    const place = entryAt(this.index.entries, entry);
    return this.#reframer.frameAt(place, this.#frame(place.parent) as OpenFrame<Role>);
  }
}

/** The `gml:id`s of the document up to a place in one member, of which it holds only that member's own. */
class IdsSoFar extends Set<string> {
  constructor(private readonly usedBefore: (id: string) => boolean) {
    super();
  }

  override add(id: string): this {
    return this.usedBefore(id) ? this : super.add(id);
  }
}

function gmlIdsIn({ attributes, content }: Pick<XmlElement, "attributes" | "content">, ids: Set<string>): Set<string> {
  for (const { name, value } of attributes)
    if (name.local === "id" && isGmlNamespace(name.namespace)) ids.add(value.trim());
  for (const item of content) if (typeof item !== "string" && item.kind === "element") gmlIdsIn(item, ids);
  return ids;
}
