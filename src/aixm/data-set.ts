import { DataObject, identifierKey, Link, type DataDocument, type DataNode } from "../model/index.js";
import type { DocumentIndex } from "./features/document-index.js";
import { DocumentStore } from "./features/document-store.js";
import type { Feature } from "./features/feature.js";
import { matchesTypes } from "./features/format.js";
import { mergeFeatures, mergeKey } from "./features/merge.js";
import { ReferrerIndex } from "./features/referrers.js";
import type { FeatureState } from "./features/state.js";
import { isLegacyPart } from "./legacy/index.js";
import { addTo } from "./nodes.js";
import { AirspaceFinder } from "./query/finder.js";
import type { AirspaceList, AirspaceQuery } from "./query/query.js";
import { featureBehind } from "./query/survey.js";
import { millisecondsOf } from "./time/instant.js";

/** Which features of a data set are wanted. */
export interface FeatureSelection {
  /** Local names of elements, as in `Navaid`. Other members are decoded only if a link leads to them. */
  readonly types?: readonly string[];
}

/** What a data set has worked out, good until the next edit. */
interface Derived {
  readonly index: DocumentIndex;
  /** The features that each element is part of: one, unless there is a conflict in which it takes no side. */
  readonly features: Map<DataNode, Feature[]>;
  referrers?: ReferrerIndex;
  byId?: Map<string | undefined, Feature>;
}

/**
 * Documents of any format as one body of data: links cross files, and AIXM 5 features that share an identifier are
 * one. It follows edits of its documents. A document's links lead into the data set that took it last.
 */
export class DataSet {
  readonly documents: readonly DataDocument[];

  readonly #store: DocumentStore;
  readonly #finder: AirspaceFinder;
  #derived: Derived | undefined;

  constructor(documents: Iterable<DataDocument>) {
    this.documents = [...new Set(documents)];
    const store = (this.#store = new DocumentStore(this.documents));
    this.#finder = new AirspaceFinder(store, () => this.features({ types: ["Airspace"] }));
    const neighbours = { resolve: (href: string, from: DataNode) => store.index.resolveElsewhere(href, from) };
    for (const document of this.documents) document.neighbours = neighbours;
  }

  /** The features, merged, in the order in which they first appear. */
  features({ types }: FeatureSelection = {}): Feature[] {
    const derived = this.#current;
    const nodes = derived.index.nodes.filter((node) => (!types || matchesTypes(node, types)) && !isLegacyPart(node));
    return [...new Set(nodes.flatMap((node) => this.#featuresWith(node, derived)))];
  }

  /** The state of each feature that exists at that time; with no time, the latest state of every feature. */
  states(selection: FeatureSelection & { readonly at?: Date | string } = {}): FeatureState[] {
    const time = millisecondsOf(selection.at);
    return this.features(selection).flatMap((feature) => feature.stateWhen(time) ?? []);
  }

  /**
   * The feature with this `id`, or the one that a link leads to, that holds an object, or that is behind an airspace
   * from a query. Of features in conflict, the first.
   */
  feature(key: string | Link | DataObject): Feature | undefined {
    const object = key instanceof Link ? key.resolve() : key;
    if (object === undefined) return undefined;
    const derived = this.#current;
    if (object instanceof DataObject) return featureBehind(object) ?? this.#featuresAround(object.dataNode, derived)[0];
    const [identified] = derived.index.featureNodes(identifierKey(object));
    if (identified && !isLegacyPart(identified)) return this.#featuresWith(identified, derived)[0];
    const lastFirst = (): Feature[] => this.features().reverse();
    return (derived.byId ??= new Map(lastFirst().map((feature) => [feature.id, feature]))).get(object);
  }

  /** The features whose state at that time links to this one, or into it: an aerodrome's runways, say. */
  referrers(feature: Feature, at?: Date | string): Feature[] {
    const [derived, time] = [this.#current, millisecondsOf(at)];
    const targetsOf = (link: DataNode): readonly Feature[] =>
      this.#featuresAround(this.#store.resolve(link.href ?? "", link), derived);
    // After an edit the caller holds an earlier object for the same elements.
    const [target] = this.#featuresAround(feature.nodes[0], derived);
    return (derived.referrers ??= new ReferrerIndex(this.features(), targetsOf)).referrersOf(target, time);
  }

  /** The airspaces that exist at a time, and contain a point or an altitude; all of them if the query is empty. */
  airspaces(query: AirspaceQuery = {}): AirspaceList {
    return this.#finder.find(query);
  }

  get #current(): Derived {
    const { index } = this.#store;
    if (this.#derived?.index !== index) this.#derived = { index, features: new Map() };
    return this.#derived;
  }

  #featuresWith(node: DataNode, { index, features }: Derived): readonly Feature[] {
    if (!features.has(node)) {
      const key = mergeKey(node);
      for (const feature of mergeFeatures(key === undefined ? [node] : index.featureNodes(key), this.#store)) {
        // An element of another format may share the identifier, and have its feature already.
        for (const each of feature.nodes)
          if (feature.format === "aixm5" || !features.has(each)) addTo(features, each, feature);
      }
    }
    return features.get(node) ?? [];
  }

  #featuresAround(inner: DataNode | undefined, derived: Derived): readonly Feature[] {
    for (let node = inner; node; node = node.parent) {
      if (derived.index.isFeature(node) && !isLegacyPart(node)) return this.#featuresWith(node, derived);
    }
    return [];
  }
}
