import { DataObject, identifierKey, Link, type DataDocument, type DataNode } from "../model/index.js";
import { DocumentIndex } from "./features/document-index.js";
import type { Feature } from "./features/feature.js";
import { isAixm5Feature, matchesTypes } from "./features/format.js";
import { featuresWith } from "./features/merge.js";
import { ReferrerIndex } from "./features/referrers.js";
import type { FeatureState } from "./features/state.js";
import type { FeatureStore } from "./features/store.js";
import { isLegacyPart } from "./legacy/index.js";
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
  readonly revision: number;
  readonly index: DocumentIndex;
  /** Features that merge with none, so that each is always the same object. */
  readonly features: Map<DataNode, readonly Feature[]>;
  referrers?: ReferrerIndex;
  byId?: Map<string | undefined, Feature>;
}

/**
 * Documents of any format as one body of data: links cross files, and AIXM 5 features that share an identifier are
 * one. It follows edits of its documents. A document's links lead into the data set that took it last.
 */
export class DataSet implements FeatureStore {
  readonly documents: readonly DataDocument[];

  #derived: Derived | undefined;
  #finder: AirspaceFinder | undefined;

  constructor(documents: Iterable<DataDocument>) {
    this.documents = [...new Set(documents)];
    const neighbours = { resolve: (href: string, from: DataNode) => this.#current.index.resolveElsewhere(href, from) };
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

  /** The feature with this `id`, or that a link leads to, or behind an object or a query's airspace. Of features in conflict, the first. */
  feature(key: string | Link | DataObject): Feature | undefined {
    const object = key instanceof Link ? key.resolve() : key;
    if (object === undefined) return undefined;
    if (object instanceof DataObject) return featureBehind(object) ?? this.#featuresAround(object.dataNode).at(0);
    const derived = this.#current;
    const [identified] = derived.index.featureNodes(identifierKey(object));
    if (identified && !isLegacyPart(identified)) return this.#featuresWith(identified, derived)[0];
    derived.byId ??= new Map(
      this.features()
        .reverse()
        .map((feature) => [feature.id, feature]),
    );
    return derived.byId.get(object);
  }

  /** The features whose state at that time links to this one, or to something in it: a runway's aerodrome finds the runway. */
  referrers(feature: Feature, at?: Date | string): Feature[] {
    const derived = this.#current;
    derived.referrers ??= new ReferrerIndex(this.features(), (link) =>
      this.#featuresAround(this.resolve(link.href ?? "", link), derived),
    );
    const now = this.#featuresWith(feature.nodes[0], derived);
    return now.length > 0
      ? derived.referrers.referrersOf(now.includes(feature) ? feature : now[0], millisecondsOf(at))
      : [];
  }

  /** The airspaces that exist at a time, and contain a point or an altitude; all of them if the query is empty. */
  airspaces(query: AirspaceQuery = {}): AirspaceList {
    this.#finder ??= new AirspaceFinder(this, () => this.features({ types: ["Airspace"] }));
    return this.#finder.find(query);
  }

  /** @internal */
  get revision(): number {
    return this.documents.reduce((sum, { rootNode }) => sum + rootNode.revision, 0);
  }

  /** @internal */
  featureNodes(key: string): readonly DataNode[] {
    return this.#current.index.featureNodes(key);
  }

  /** @internal */
  resolve(href: string, from: DataNode): DataNode | undefined {
    const { index } = this.#current;
    // Any element of an AIXM feature leads to its state, and finding it so spares an index of the file's ids.
    const named = index.identified(href);
    return (
      (named && isAixm5Feature(named) ? named : from.document?.links.resolve(href, from)) ??
      index.resolveElsewhere(href, from)
    );
  }

  get #current(): Derived {
    const { revision } = this;
    if (this.#derived?.revision !== revision) {
      this.#derived = { revision, index: new DocumentIndex(this.documents), features: new Map() };
    }
    return this.#derived;
  }

  #featuresWith(node: DataNode, derived: Derived): readonly Feature[] {
    let features = derived.features.get(node);
    if (!features) derived.features.set(node, (features = featuresWith(node, this)));
    return features;
  }

  #featuresAround(inner: DataNode | undefined, derived = this.#current): readonly Feature[] {
    for (let node = inner; node; node = node.parent) {
      if (derived.index.isFeature(node) && !isLegacyPart(node)) return this.#featuresWith(node, derived);
    }
    return [];
  }
}
