import type { CrsTable } from "../crs/index.js";
import { DataSet, dataSetOf, Feature, FeatureStore, millisecondsOf } from "../dataset/index.js";
import { inDocument } from "../dataset/in-document.js";
import { FeatureState, stateBehind, type DataFile } from "../dataset/index.js";
import { argumentError, diagnostic, quote, type Diagnostic, type Reporter } from "../diagnostics/index.js";
import type { Shape } from "../geometry/index.js";
import { isGeometryNode } from "../gml/index.js";
import { DataDocument, DataObject, type QualifiedName, type SchemaCatalog } from "../model/index.js";
import type { ExportOptions } from "./options.js";

/** One thing to export: a feature or its state, any data object, decoded or built, or a bare shape. */
export type ExportItem = Feature | FeatureState | DataObject | Shape;

/** Data to export. Several documents are one data set: links cross them, and AIXM features merge. */
export type ExportSource = DataDocument | Iterable<DataDocument> | DataSet;

/** All that can be exported. */
export type Exportable = ExportSource | ExportItem | Iterable<ExportItem>;

/** What the entry point gives to every export. */
export interface ExportSetup {
  readonly catalog: SchemaCatalog;
  /** For documents whose own entry point has fewer CRSs. */
  readonly crsTable: CrsTable;
  /** A shape that is no GML as a data object that is. */
  objectOf(shape: Shape): DataObject;
}

/** The chosen features of a source, at numbered places. */
export class ExportInput {
  /** Empty if the source is single items. */
  readonly data: DataSet;
  readonly items: readonly (Feature | FeatureState)[] | undefined;
  /** Takes every diagnostic; undefined to leave each to its document. */
  readonly reporter: Reporter | undefined;

  readonly #whole: DataSet;
  readonly #time: number | undefined;
  /** The places of the source in the order that is wanted, where that is not its own. */
  #places: readonly number[] | undefined;
  #byName: Map<string, DataFile> | undefined;

  /** `take` gets the diagnostics in place of `onDiagnostic` and the documents, to which it may pass them by `report`. */
  constructor(
    readonly setup: ExportSetup,
    source: Exportable,
    readonly options: ExportOptions,
    take?: Reporter,
  ) {
    const list = source instanceof DataSet ? [] : listOf(source);
    const documents = list.filter((each) => each instanceof DataDocument);
    const items = list.filter((each): each is ExportItem => !(each instanceof DataDocument));
    if (items.length > 0 && documents.length > 0)
      throw argumentError("an export", "the source", "documents or objects, and not both", source);
    this.items = items.length > 0 ? items.flatMap((item) => featuresOf(item, setup)) : undefined;
    this.#whole = source instanceof DataSet ? source : dataSetOf(documents);
    this.reporter = take ?? options.onDiagnostic;
    this.data = dataSetOf(this.#whole, this.reporter);
    this.#time = millisecondsOf(options.at);
  }

  get size(): number {
    return this.#places?.length ?? this.items?.length ?? this.data.store.size;
  }

  /** The names of its files, with no folders. */
  get title(): string {
    const names = this.data.store.files.map(({ name }) => name.replace(/^.*[\\/]/, "")).filter(Boolean);
    return titleOfFiles(names) || "aerogml";
  }

  /** Puts the features of each type together, and the types in the order of the alphabet. */
  groupByType(): void {
    const types = Array.from({ length: this.size }, (_, place) => this.#nameAt(place).local);
    this.#places = [...types.keys()].sort((a, b) => (types[a] === types[b] ? 0 : types[a] < types[b] ? -1 : 1));
  }

  /** Passes over all other features unread, and says so. */
  onlyAirspaces(): void {
    const all = Array.from({ length: this.size }, (_, place) => place);
    const [store = this.data.store] = this.#itemStores;
    this.#places = all.filter((place) => store.matchesTypes(this.#nameAt(place), ["Airspace"]));
    if (this.#places.length === all.length || this.options.types || this.options.ids) return;
    const [severity, said] =
      this.#places.length > 0 ? (["info", "nothing else"] as const) : (["warning", "the data has none"] as const);
    (this.reporter ?? this.report)(diagnostic(severity, "format-limited", `the format holds airspaces, and ${said}`));
  }

  /** Loads what the work will need. */
  async ready(): Promise<void> {
    const options = { ...this.options, defaultCrsTable: this.setup.crsTable };
    await this.data.ready(options);
    for (const store of this.#itemStores) await store.ready(options);
  }

  /** Warns of each type that no feature has, which is most likely a slip. */
  checkTypes(): void {
    const { store } = this.data;
    for (const type of this.items ? [] : (this.options.types ?? [])) {
      let place = 0;
      while (place < store.size && !store.matchesTypes(store.nameOf(place), [type])) place++;
      if (place < store.size) continue;
      (this.reporter ?? this.report)(diagnostic("warning", "type-absent", `no feature is of the type ${quote(type)}`));
    }
  }

  /** None at a member that is not chosen, was merged into an earlier one, or does not exist at the time. */
  statesAt(at: number): FeatureState[] {
    const place = this.#places?.[at] ?? at;
    const states: FeatureState[] = [];
    for (const each of this.items ? this.#chosen(this.items[place]) : this.data.featuresAt(place, this.options)) {
      const state = each instanceof Feature ? each.listedState(this.#time) : each;
      if (state) states.push(state);
    }
    return states;
  }

  /** Passes a diagnostic on to `onDiagnostic`, or else to its document or data set. */
  readonly report: Reporter = (found: Diagnostic) => {
    if (this.options.onDiagnostic) return this.options.onDiagnostic(found);
    const { store } = this.#whole;
    this.#byName ??= new Map(
      [store, ...this.#itemStores].flatMap(({ files }) => files.toReversed().map((file) => [file.name, file])),
    );
    const { input } = this.#byName.get(found.file) ?? store.files.at(0) ?? {};
    store.report(found, input instanceof DataDocument ? input.rootNode : undefined);
  };

  get #itemStores(): Set<FeatureStore> {
    return new Set(this.items?.map((item) => featureOf(item).store));
  }

  #nameAt(place: number): QualifiedName {
    const item = this.items?.[place];
    return item ? featureOf(item).nodes[0].name : this.data.store.nameOf(place);
  }

  #chosen(item: Feature | FeatureState): (Feature | FeatureState)[] {
    const { types, ids } = this.options;
    const feature = featureOf(item);
    if (types && !feature.store.matchesTypes(feature.nodes[0].name, types)) return [];
    return ids && !feature.isNamed(ids) ? [] : [item];
  }
}

/** Up to two names, or else the first and how many more. Empty if there is none. */
export function titleOfFiles(names: readonly string[]): string {
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(", ");
}

function featureOf(item: Feature | FeatureState): Feature {
  return item instanceof Feature ? item : item.feature;
}

function listOf(source: Exclude<Exportable, DataSet>): (DataDocument | ExportItem)[] {
  if (isItem(source) || source instanceof DataDocument) return [source];
  const isList = typeof source === "object" && source !== null && Symbol.iterator in source;
  const list: unknown[] = isList && !ArrayBuffer.isView(source) ? [...source] : [source];
  const wrong = list.findIndex((each) => !isItem(each) && !(each instanceof DataDocument));
  if (wrong < 0) return list as (DataDocument | ExportItem)[];
  const expected = "a data set, or documents from decode, features, data objects or shapes";
  throw argumentError("an export", "the source", expected, list[wrong]);
}

function isItem(value: unknown): value is ExportItem {
  return value instanceof Feature || value instanceof FeatureState || value instanceof DataObject || isShape(value);
}

function isShape(value: unknown): value is Shape {
  return typeof value === "object" && value !== null && "contains2D" in value && "plain" in value;
}

function featuresOf(item: ExportItem, setup: ExportSetup): readonly (Feature | FeatureState)[] {
  if (item instanceof Feature || item instanceof FeatureState) return [item];
  const behind = stateBehind(item);
  if (behind) return [behind];
  const isOwn = item instanceof DataObject && (!isShape(item) || isGeometryNode(item.dataNode));
  const [document, node] = inDocument((isOwn ? item : setup.objectOf(item as Shape)).dataNode);
  const store = FeatureStore.of(document);
  // A collection stands for its features.
  const inside = node.parent ? [] : [...new DataSet(new FeatureStore([document])).walk()];
  return inside.length > 0 && inside[0].nodes[0] !== node ? inside : store.featuresOf(node);
}
