import type { DecodeOptions } from "../codec/index.js";
import { diagnostic } from "../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, Reporter, Severity } from "../diagnostics/index.js";
import { loadProjectionsFor } from "../gml/index.js";
import { DataDocument, identifierKey, Memo, parseHref } from "../model/index.js";
import type { DataNode, LinkResolver, QualifiedName, SchemaCatalog } from "../model/index.js";
import type { EvaluationContext } from "./context.js";
import { DocumentFile, type DataFile } from "./data-file.js";
import { Feature, revisionOf } from "./feature.js";
import { formatsOf, PLAIN_GML, type Format } from "./format.js";
import { addRow, createTable, KeyFinder, sortKeys, type KeyKind } from "./index-tables.js";
import { IndexedFile, type DataSource } from "./indexed-file.js";
import { LruCache } from "./lru-cache.js";

export interface StoreOptions {
  /** Both are for the files that are not yet decoded. */
  readonly catalog?: SchemaCatalog;
  readonly options?: DecodeOptions;
  /** They come before those of the same name that the files' catalogs have. */
  readonly formats?: readonly Format[];
  /** Takes every diagnostic, in place of the documents. */
  readonly report?: Reporter;
}

/** The members with one key, and their places. */
interface Group {
  readonly nodes: readonly DataNode[];
  readonly places: readonly number[];
}

/** What has been worked out, good until the next edit. */
interface Derived {
  readonly revision: number;
  /** The place of each file's first member, and then the number of all. */
  readonly starts: readonly number[];
  readonly groups: LruCache<string, Group>;
  /** By the function that gave each. */
  readonly results: Map<unknown, unknown>;
  /** 1 for each member that is known to be merged into one at another place. */
  merged?: Uint8Array;
  /** The files that have been edited since their keys were gathered. */
  editedFiles?: readonly number[];
}

/** The text, in bytes, of the members that stay decoded because something linked to them; and how many always do. */
const CACHE_BYTES = 5e5;
const FEWEST_CACHED = 8;
/** With so few files, asking each costs less than a table of their keys. */
const FEW_FILES = 4;

const alone = new Memo<DataNode, FeatureStore>();

/**
 * The members of some files, numbered from 0 in the order of the input. It merges them into features, and resolves
 * the links between them.
 */
export class FeatureStore implements LinkResolver {
  readonly formats: readonly Format[];
  /** Those last used. */
  contexts: readonly EvaluationContext[] = [];

  #files: readonly DataFile[];
  #inMemory: readonly DataFile[];
  /** The edits of the files that are not in memory. */
  #edits = 0;
  #derived: Derived | undefined;
  readonly #setup: StoreOptions;
  readonly #features = new Memo<DataNode, { nodes: readonly DataNode[]; revision: number; features: Feature[] }>();
  readonly #diagnostics = new Map<string, Diagnostic>();
  /** The members that updates have made changed copies of, by those. */
  readonly #originals = new WeakMap<DataNode, DataNode>();
  #offsets: number[] | undefined;
  readonly #byDocument = new Map<DataDocument | undefined, number>();
  /** Of the keys of all files, with the revision that each had then. */
  #fileKeys: { readonly finder: KeyFinder; readonly revisions: readonly number[] } | undefined;

  /** The store of a document's data set, or else of the document alone. */
  static of(document: DataDocument): FeatureStore {
    if (document.neighbours instanceof FeatureStore) return document.neighbours;
    const store = alone.get(document.rootNode) ?? new FeatureStore([document]);
    alone.set(document.rootNode, store);
    return store;
  }

  constructor(inputs: readonly (DataDocument | DataSource)[], setup: StoreOptions = {}) {
    const { catalog, options, formats = [] } = (this.#setup = setup);
    const documents = inputs.filter((input) => input instanceof DataDocument);
    this.#features.lasts = documents.length === 0;
    const models = [...(catalog ? [catalog.modelFor()] : []), ...documents.map(({ model }) => model)];
    const all = [...new Set([...formats, ...models.flatMap(({ registry }) => formatsOf(registry))])];
    this.formats = all.filter((format) => format === all.find(({ name }) => name === format.name));
    const setting = catalog && {
      catalog,
      options: { ...options, onDiagnostic: (found: Diagnostic) => this.report(found) },
      cache: new LruCache<number, DataNode>(CACHE_BYTES, FEWEST_CACHED),
      onOpen: (document: DataDocument, number: number) => {
        document.neighbours = this;
        this.#byDocument.set(document, number);
      },
      onEdit: () => this.#edits++,
    };
    this.#files = inputs.map((input, number) => {
      if (input instanceof DataDocument) return this.#documentFile(input, number);
      if (!setting) throw new RangeError("a source needs a catalog");
      return new IndexedFile(input, number, setting);
    });
    this.#inMemory = this.#files.filter((file) => file instanceof DocumentFile);
  }

  get files(): readonly DataFile[] {
    return this.#files;
  }

  /** Changes with any edit. */
  get revision(): number {
    let revision = this.#edits;
    for (const file of this.#inMemory) revision += file.revision;
    return revision;
  }

  /** How many members it has. */
  get size(): number {
    return this.#current.starts[this.#files.length];
  }

  /** For the files that are not yet decoded. */
  get catalog(): SchemaCatalog | undefined {
    return this.#setup.catalog;
  }

  /** What takes every diagnostic, if it is a view. */
  get reporter(): Reporter | undefined {
    return this.#setup.report;
  }

  /** What has been reported and taken by no reporter or document. */
  get diagnostics(): Diagnostic[] {
    return [...this.#diagnostics.values()];
  }

  /** The same files, or some of them, with caches of its own, whose diagnostics go to `report`. */
  view(report: Reporter, files = this.#files): FeatureStore {
    const inputs = files.map(({ input }) => input);
    return new FeatureStore(inputs, { ...this.#setup, report });
  }

  /** Brings every file into memory, and makes the links of their documents lead here. */
  adoptDocuments(): DataDocument[] {
    const before = this.revision;
    if (this.#inMemory.length < this.#files.length) {
      const documents = this.#files.map((file) => file.load());
      this.close();
      for (const file of this.#files) if (file instanceof IndexedFile) file.retire();
      this.#byDocument.clear();
      this.#files = this.#inMemory = documents.map((document, number) => this.#documentFile(document, number));
      this.#edits = before + 1;
      this.#fileKeys = this.#offsets = undefined;
    }
    for (const { document } of this.#files) document.neighbours = this;
    return this.#files.map(({ document }) => document);
  }

  async ready(options?: Parameters<typeof loadProjectionsFor>[1]): Promise<void> {
    const asked = new Set<string>();
    for (const file of this.#files) {
      // Files on disk share their options, and so one speaks for all that name the same CRSs.
      const names = file.index?.srsNames;
      if (names && asked.size === asked.add([...names].join(" ")).size) continue;
      await loadProjectionsFor(file.document.rootNode, options, names);
    }
  }

  close(): void {
    for (const file of this.#files) file.close();
  }

  /** `node` is what the diagnostic is about, if anything. */
  report(found: Diagnostic, node?: DataNode): void {
    const { report, options } = this.#setup;
    const document = node?.document;
    if (report) report(found);
    else if (document) document.report(found);
    else if (options?.onDiagnostic) options.onDiagnostic(found);
    else this.#diagnostics.set([found.file, found.line, found.path, found.code, found.message].join(" "), found);
  }

  warn(node: DataNode, code: DiagnosticCode, message: string, severity: Severity = "warning"): void {
    this.report(diagnostic(severity, code, message, node.location), node);
  }

  /** What a function makes of it. That is kept until the next edit. */
  cached<Result>(work: (store: FeatureStore) => Result): Result {
    const { results } = this.#current;
    if (!results.has(work)) results.set(work, work(this));
    return results.get(work) as Result;
  }

  formatOf(member: DataNode): Format {
    for (const format of this.formats) if (format.claims(member)) return format;
    return PLAIN_GML;
  }

  /** The name and version of a file's format, if its root tells them. */
  describe({ document }: DataFile): ReturnType<NonNullable<Format["describe"]>> {
    return this.formats.flatMap((format) => format.describe?.(document.rootNode) ?? []).at(0);
  }

  /** Whether an element has one of these local names, or is selected under one. */
  matchesTypes({ local }: QualifiedName, types: readonly string[]): boolean {
    return types.includes(local) || this.formats.some(({ aliases }) => types.includes(aliases?.get(local) ?? local));
  }

  /** Reads nothing. */
  nameOf(place: number): QualifiedName {
    const file = this.#fileAt(place);
    return this.#files[file].nameOf(place - this.#current.starts[file]);
  }

  /** The places of the members with one of these local names. Reads nothing. */
  *placesOf(...names: string[]): Generator<number> {
    for (let place = 0; place < this.size; place++) if (names.includes(this.nameOf(place).local)) yield place;
  }

  /** How many bytes of the input precede a member. Files in memory count for none. */
  offsetOf(place: number): number {
    const [file, number] = this.locate(place);
    this.#offsets ??= runningTotals(this.#files.map(({ bytes }) => bytes?.size ?? 0));
    return this.#offsets[file] + this.#files[file].extentOf(number).offset;
  }

  member(place: number): DataNode {
    const file = this.#fileAt(place);
    return this.#files[file].member(place - this.#current.starts[file]);
  }

  /** A member as the data's updates leave it; undefined if they replace or withdraw it. */
  current(member: DataNode): DataNode | undefined {
    const format = this.formatOf(member);
    const now = format.current ? format.current(member, this) : member;
    if (now && now !== member) this.#originals.set(now, member);
    return now;
  }

  /** A member's file, and its number there. */
  locate(place: number): [file: number, number: number] {
    const file = this.#fileAt(place);
    return [file, place - this.#current.starts[file]];
  }

  #fileAt(place: number): number {
    const { starts } = this.#current;
    let from = 0;
    let to = this.#files.length - 1;
    if (!(place >= 0 && place < starts[to + 1])) throw new RangeError(`there is no member ${place}`);
    while (from < to) {
      const middle = (from + to + 1) >>> 1;
      if (starts[middle] <= place) from = middle;
      else to = middle - 1;
    }
    return from;
  }

  /** The place of the member that a node is, or is in. */
  placeOf(inner: DataNode): number | undefined {
    const file = this.#byDocument.get(inner.document);
    for (let node: DataNode | undefined = inner; node && file !== undefined; node = node.parent) {
      const number = this.#files[file].numberOf(this.#originals.get(node) ?? node);
      if (number !== undefined) return this.#current.starts[file] + number;
    }
    return undefined;
  }

  /** The features whose first member is at this place. */
  featuresAt(place: number): readonly Feature[] {
    const derived = this.#current;
    if (derived.merged?.[place]) return [];
    const node = this.current(this.member(place));
    if (!node) return [];
    const format = this.formatOf(node);
    if (format.isPart?.(node)) return [];
    const key = format.merge && node.identifier;
    if (!key) return this.#merge([node], format);
    const { nodes, places } = this.#group(identifierKey(key), true);
    if (nodes.length < 2) return this.#merge([node], format);
    const features = this.#merge(nodes, format);
    const firsts = new Set(features.map((feature) => feature.nodes[0]));
    const merged = (derived.merged ??= new Uint8Array(this.size));
    nodes.forEach((each, i) => (merged[places[i]] = Number(!firsts.has(each) && this.formatOf(each) === format)));
    return features.filter((feature) => feature.nodes[0] === nodes[places.indexOf(place)]);
  }

  /** The features that a member, or any other element, makes with those that share its identifier. */
  featuresOf(node: DataNode): readonly Feature[] {
    const format = this.formatOf(node);
    const key = format.merge && node.identifier;
    const nodes = key ? this.featureNodes(identifierKey(key)) : [];
    return this.#merge(nodes.length > 0 ? nodes : [node], format);
  }

  /** The features that a node is part of: one, unless there is a conflict in which its member takes no side. */
  featuresAround(inner: DataNode | undefined): readonly Feature[] {
    const place = inner && this.placeOf(inner);
    if (place === undefined) return [];
    const member = this.current(this.member(place));
    if (!member || this.formatOf(member).isPart?.(member)) return [];
    const features = this.featuresOf(member);
    return features.length < 2
      ? features
      : features.filter(({ nodes }) => nodes.some((n) => this.placeOf(n) === place));
  }

  /** Keeps a feature's members, so that it stays the same object and its edits stay. */
  hold(feature: Feature): Feature {
    for (const node of feature.nodes) this.#files[this.#byDocument.get(node.document) ?? -1]?.hold(node);
    return feature;
  }

  /** All members with this key, in the order of the input: an `identifierKey`, or one of a format's `keysOf`. */
  featureNodes(key: string): readonly DataNode[] {
    return this.#group(key).nodes;
  }

  /** The target in the link's own file, or else in another. */
  resolve(href: string, from: DataNode): DataNode | undefined {
    const target = parseHref(href);
    const named = target.identifiers.map((key) => this.featureNodes(key)).find((nodes) => nodes.length > 0);
    const best = named && this.#best(named);
    // Any member of a merged feature leads to its state, and finding it so spares a search of the file's ids.
    if (best && this.formatOf(best).merge) return best;
    const own = from.document;
    const near = own?.links.resolve(href, from) ?? best;
    if (near) return near;
    const files = new Set([
      ...target.identifiers.flatMap((key) => this.#filesWith("identifier", key)),
      ...target.ids.flatMap((key) => this.#filesWith("id", key)),
    ]);
    const others = [...files].map((file) => this.#files[file].document).filter((document) => document !== own);
    const found = others.flatMap(({ links }) => links.resolve(href, from) ?? []);
    // A `gml:id` that several other files use names nothing, unless it is one feature's in all of them.
    const identifier = found.at(0)?.identifier;
    if (found.length > 1 && (!identifier || found.some((node) => node.identifier !== identifier))) return undefined;
    return this.#best(found);
  }

  #best(nodes: readonly DataNode[]): DataNode | undefined {
    return (nodes.length > 1 ? nodes.find((node) => this.formatOf(node).isWhole?.(node)) : undefined) ?? nodes.at(0);
  }

  get #current(): Derived {
    const { revision } = this;
    if (this.#derived?.revision !== revision) {
      const starts = runningTotals(this.#files.map(({ size }) => size));
      this.#derived = { revision, starts, groups: new LruCache(CACHE_BYTES, FEWEST_CACHED), results: new Map() };
    }
    return this.#derived;
  }

  #documentFile(document: DataDocument, number: number): DocumentFile {
    this.#byDocument.set(document, number);
    return new DocumentFile(document, this.formats);
  }

  #filesWith(kind: KeyKind, key: string): number[] {
    const files = this.#files;
    if (files.length <= FEW_FILES) return files.map((_, number) => number);
    if (!this.#fileKeys) {
      const table = createTable(2);
      files.forEach((file, number) => {
        for (const hash of file.hashes()) addRow(table, [hash, number]);
      });
      this.#fileKeys = { finder: new KeyFinder(sortKeys(table)), revisions: files.map(({ revision }) => revision) };
    }
    const { finder, revisions } = this.#fileKeys;
    const edited = (this.#current.editedFiles ??= [...files.keys()].filter((i) => files[i].revision !== revisions[i]));
    const found = [...finder.entries(kind, key)];
    return edited.length === 0 ? found : [...new Set([...found, ...edited])].sort((a, b) => a - b);
  }

  /** With `ifShared` it may be empty, where it would have only one member. */
  #group(key: string, ifShared = false): Group {
    const { starts, groups } = this.#current;
    const known = groups.get(key);
    if (known) return known;
    const group = { nodes: [] as DataNode[], places: [] as number[] };
    let weight = 0;
    const files = this.#filesWith("identifier", key);
    for (const at of files) {
      const file = this.#files[at];
      const candidates = file.candidates(key);
      if (ifShared && files.length === 1 && candidates.length < 2) break;
      for (const number of candidates) {
        const node = file.member(number, true);
        const hasKey = identifierKey(node.identifier ?? "") === key || this.formatOf(node).keysOf?.(node).includes(key);
        if (!hasKey) continue;
        group.nodes.push(node);
        group.places.push(starts[at] + number);
        weight += file.extentOf(number).length;
      }
    }
    return group.nodes.length > 1 ? groups.add(key, group, weight) : group;
  }

  /** The features that those of the members make which are of this format. They are the same objects each time. */
  #merge(all: readonly DataNode[], format: Format): Feature[] {
    const nodes = all.length > 1 ? all.filter((node) => this.formatOf(node) === format) : all;
    if (nodes.length === 0) return [];
    const revision = format.merge ? revisionOf(nodes) : 0;
    const known = this.#features.get(nodes[0]);
    const isSame = known?.nodes.length === nodes.length && known.nodes.every((node, i) => node === nodes[i]);
    if (isSame && known.revision === revision) return known.features;
    const merged = format.merge?.(nodes, this) ?? [{ members: nodes }];
    const features = merged.map(({ members, timeline }) => new Feature(format, members, this, timeline));
    this.#features.set(nodes[0], { nodes, revision, features });
    return features;
  }
}

/** The sum of the numbers before each, and then of all. */
function runningTotals(numbers: readonly number[]): number[] {
  const totals = [0];
  for (const number of numbers) totals.push(totals[totals.length - 1] + number);
  return totals;
}
