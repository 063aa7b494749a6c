import { argumentError, checkOptions, type Diagnostic, type Reporter } from "../diagnostics/index.js";
import type { loadProjectionsFor } from "../gml/index.js";
import { DataDocument, DataObject, identifierKey, Link, type DataNode } from "../model/index.js";
import { Feature } from "./feature.js";
import type { Format } from "./format.js";
import { stateBehind } from "./query/airspace-index.js";
import { AirspaceFinder } from "./query/finder.js";
import { findNotams, type Notam, type NotamQuery } from "./query/notams.js";
import type { AirspaceList, AirspaceMatch, AirspaceQuery, MatchList, RouteMatch } from "./query/query.js";
import { ReferrerIndex } from "./referrers.js";
import type { FeatureState } from "./state.js";
import { FeatureStore } from "./store.js";
import { millisecondsOf } from "./time.js";

/** Which features of a data set are wanted. */
export interface FeatureSelection {
  /** Local names of elements, as in `Navaid`. Other members are decoded only if a link leads to them. */
  readonly types?: readonly string[];
  /** Ids or designators. */
  readonly ids?: readonly string[];
}

/** Which features a walk meets. */
export interface WalkOptions extends FeatureSelection {
  /** @internal The places of the first member, and of the one after the last. */
  readonly range?: readonly [number, number];
}

const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;
const SELECTION = { types: "strings", ids: "strings" } as const;

/**
 * Files of any format as one body of data: links cross them, and AIXM 5 features that share an identifier are one. It
 * follows edits. A document's links lead into the data set that took it last.
 */
export class DataSet {
  /** Of a data set whose members are on disk, reading this brings all its files into memory. */
  declare readonly documents: readonly DataDocument[];
  /** @internal */
  readonly store: FeatureStore;

  /** @internal */
  readonly finder: AirspaceFinder;
  #named: { ids: readonly string[]; revision: number; places: Set<number | undefined> | undefined } | undefined;
  #referrers: ReferrerIndex | undefined;
  /** The place of the first feature with each id. */
  #byId: { readonly revision: number; readonly places: Map<string | undefined, number> } | undefined;

  /**
   * @param documents From `decode` or `fromJSON`.
   * @throws `argument-invalid` for anything else.
   */
  constructor(documents: Iterable<DataDocument>);
  /** @internal */
  constructor(source: Iterable<DataDocument> | FeatureStore, formats?: readonly Format[]);
  constructor(source: Iterable<DataDocument> | FeatureStore, formats?: readonly Format[]) {
    const store = source instanceof FeatureStore ? source : new FeatureStore(listOf(source, "DataSet"), { formats });
    let documents = store === source ? undefined : store.adoptDocuments();
    const all = (): DataDocument[] =>
      store.files.some(({ index }) => index) ? store.adoptDocuments() : store.files.map(({ document }) => document);
    Object.defineProperty(this, "documents", { get: () => (documents ??= all()) });
    this.store = store;
    this.finder = new AirspaceFinder(store, () => this.features({ types: ["Airspace"] }));
  }

  /** The names of its files, in order. */
  get fileNames(): string[] {
    return this.store.files.map(({ name }) => name);
  }

  /** What reading and evaluating have found so far, unless an `onDiagnostic` took it. */
  get diagnostics(): readonly Diagnostic[] {
    const { files, diagnostics } = this.store;
    return [...diagnostics, ...files.flatMap((file) => (file.index ? [] : file.document.diagnostics))];
  }

  /**
   * The features, merged, in the order in which they first appear. They stay in memory; `walk` keeps none.
   * @throws `option-unknown` or `argument-invalid` for a selection that is not one.
   */
  // @ts-expect-error -- The released signature, which is sound where it is only declared.
  features({ types }?: FeatureSelection): Feature[];
  features(selection: FeatureSelection = {}): Feature[] {
    checkOptions("features", selection, SELECTION);
    return Array.from(this.#walk({ types: selection?.types, ids: selection?.ids?.slice() }), (each) =>
      this.store.hold(each),
    );
  }

  /**
   * The same features as `features` gives, one at a time and in flat memory. Only one that is edited stays.
   * @throws `option-unknown` or `argument-invalid` for a selection that is not one.
   */
  walk(selection: WalkOptions = {}): Generator<Feature, void, undefined> {
    checkOptions("walk", selection, { ...SELECTION, range: "object" });
    return this.#walk({ ...selection, ids: selection?.ids?.slice() });
  }

  /** @internal One step of a walk: the chosen features whose first member is at this place. */
  featuresAt(place: number, { types, ids }: FeatureSelection = {}): readonly Feature[] {
    const { store } = this;
    if (types && !store.matchesTypes(store.nameOf(place), types)) return [];
    if (ids && this.#placesOf(ids)?.has(place) === false) return [];
    const features = store.featuresAt(place);
    return ids ? features.filter((feature) => feature.isNamed(ids)) : features;
  }

  /**
   * The state of each feature that exists at that time; with no time, the last state of every feature.
   * @throws `time-invalid` if `at` is no time.
   */
  states(selection: FeatureSelection & { readonly at?: Date | string } = {}): FeatureState[] {
    checkOptions("states", selection, { ...SELECTION, at: "any" });
    const time = millisecondsOf(selection?.at);
    return this.features(selection).flatMap((feature) => feature.listedState(time) ?? []);
  }

  /**
   * The feature with this `id`, or the one that a link leads to, that holds an object, or that is behind an airspace
   * from a query. Of features in conflict, the first.
   * @throws `argument-invalid` for a key of another kind.
   */
  feature(key: string | Link | DataObject): Feature | undefined {
    const found = this.#find(key);
    return found && this.store.hold(found);
  }

  /**
   * The features whose state at that time links to this one, or into it: an aerodrome's runways, say.
   * @throws `argument-invalid` for what is no feature, and `time-invalid` if `at` is no time.
   */
  referrers(feature: Feature, at?: Date | string): Feature[] {
    if (!(feature instanceof Feature))
      throw argumentError("referrers", "feature", "a feature of the data set", feature);
    const time = millisecondsOf(at);
    if (this.#referrers?.revision !== this.store.revision) this.#referrers = new ReferrerIndex(this.store);
    return this.#referrers.referrersOf(feature, time).map((each) => this.store.hold(each));
  }

  /**
   * The airspaces that exist at a time, at a point, along a route or in a box, at an altitude, and active; all of them
   * if the query is empty.
   * @throws `option-unknown` for a misspelt option, and `query-invalid`, `time-invalid` or `altitude-unreadable` for
   * a value that cannot be read or options that do not go together.
   */
  airspaces(query: AirspaceQuery & Required<Pick<AirspaceQuery, "route">>): MatchList<RouteMatch>;
  airspaces(query: AirspaceQuery & Required<Pick<AirspaceQuery, "within">>): MatchList<AirspaceMatch>;
  airspaces(query?: AirspaceQuery): AirspaceList;
  airspaces(query: AirspaceQuery = {}): AirspaceList {
    return this.finder.find(query ?? {});
  }

  /**
   * A briefing: the NOTAM that are in force at some time of a window, and at a place, in order of their begin. Those
   * that are replaced or cancelled before the window ends are left out.
   * @throws As `airspaces` does, and `query-invalid` for a window that ends before it begins.
   */
  notams(query: NotamQuery = {}): Notam[] {
    return findNotams(this.store, query ?? {});
  }

  /** @internal Loads what its CRSs, and those of the options, need in order to be transformed. */
  async ready(options?: Parameters<typeof loadProjectionsFor>[1]): Promise<void> {
    await this.store.ready(options);
  }

  /** Lets go of its files. A data set of documents has none. */
  close(): void {
    this.store.close();
  }

  *#walk(selection: WalkOptions): Generator<Feature, void, undefined> {
    const [from, to] = selection.range ?? [0, Infinity];
    for (let place = from; place < Math.min(to, this.store.size); place++) yield* this.featuresAt(place, selection);
  }

  /** The members with these ids, if all are UUIDs that the index knows. No other member need then be read. */
  #placesOf(ids: readonly string[]): ReadonlySet<number | undefined> | undefined {
    const { store } = this;
    if (this.#named?.ids !== ids || this.#named.revision !== store.revision) {
      const groups = ids.map((id) => (UUID.test(id) ? store.featureNodes(identifierKey(id)) : []));
      const places = groups.every(({ length }) => length > 0)
        ? groups.flat().map((node) => store.placeOf(node))
        : undefined;
      this.#named = { ids, revision: store.revision, places: places && new Set(places) };
    }
    return this.#named.places;
  }

  #find(key: string | Link | DataObject): Feature | undefined {
    const { store } = this;
    const around = (node: DataNode | undefined): Feature | undefined => store.featuresAround(node).at(0);
    if (key === undefined || key === null) return undefined;
    if (key instanceof Link) return around(store.resolve(key.href, key.holder));
    if (key instanceof DataObject) return stateBehind(key)?.feature ?? around(key.dataNode);
    if (typeof key !== "string") throw argumentError("feature", "key", "an id, a link or a data object", key);
    const identified = around(store.featureNodes(identifierKey(key)).at(0));
    if (identified) return identified;
    const withId = (): Feature | undefined => {
      const place = this.#byId?.places.get(key) ?? Infinity;
      return place < store.size ? store.featuresAt(place).find(({ id }) => id === key) : undefined;
    };
    // After an edit the table is made anew only if its answer no longer holds, so that editing stays cheap.
    const known = withId();
    if (known || this.#byId?.revision === store.revision) return known;
    const places = new Map<string | undefined, number>();
    for (let place = store.size - 1; place >= 0; place--)
      for (const { id } of store.featuresAt(place)) places.set(id, place);
    this.#byId = { revision: store.revision, places };
    return withId();
  }
}

/**
 * The data set that a function is to work on. Unlike the constructor, it leaves the links of documents as they are.
 * With `report` it is a view with caches of its own, whose diagnostics all go there.
 */
export function dataSetOf(source: DataDocument | Iterable<DataDocument> | DataSet, report?: Reporter): DataSet {
  if (source instanceof DataSet) return report ? new DataSet(source.store.view(report)) : source;
  const documents = source instanceof DataDocument ? [source] : listOf(source, "a data set");
  return new DataSet(new FeatureStore(documents, { report }));
}

function listOf(documents: Iterable<DataDocument>, call: string): DataDocument[] {
  const isList = typeof documents === "object" && documents !== null && Symbol.iterator in documents;
  if (!isList) throw argumentError(call, "the documents", "a list of decoded documents", documents);
  const list = [...new Set(documents)];
  for (const each of list as unknown[])
    if (!(each instanceof DataDocument)) throw argumentError(call, "each document", "from decode or fromJSON", each);
  return list;
}
