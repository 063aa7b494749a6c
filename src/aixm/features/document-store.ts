import type { DataDocument, DataNode } from "../../model/index.js";
import { DocumentIndex } from "./document-index.js";
import { isAixm5Feature } from "./format.js";
import type { FeatureStore } from "./store.js";

const stores = new WeakMap<DataDocument, DocumentStore>();

/** Documents in memory as a store that follows their edits. */
export class DocumentStore implements FeatureStore {
  #index: { readonly revision: number; readonly value: DocumentIndex } | undefined;

  /** The store of a document's data set, or else of the document alone. */
  static of(document: DataDocument): DocumentStore {
    return stores.get(document) ?? new DocumentStore([document]);
  }

  constructor(readonly documents: readonly DataDocument[]) {
    for (const document of documents) stores.set(document, this);
  }

  get revision(): number {
    return this.documents.reduce((sum, { rootNode }) => sum + rootNode.revision, 0);
  }

  /** A new one after each edit. */
  get index(): DocumentIndex {
    const { revision } = this;
    if (this.#index?.revision !== revision) this.#index = { revision, value: new DocumentIndex(this.documents) };
    return this.#index.value;
  }

  featureNodes(key: string): readonly DataNode[] {
    return this.index.featureNodes(key);
  }

  resolve(href: string, from: DataNode): DataNode | undefined {
    const { index } = this;
    // Any element of an AIXM feature leads to its state, and finding it so spares an index of the file's ids.
    const named = index.identified(href);
    if (named && isAixm5Feature(named)) return named;
    return from.document?.links.resolve(href, from) ?? index.resolveElsewhere(href, from);
  }
}
