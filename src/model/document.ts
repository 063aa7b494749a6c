import { argumentError, DEFAULT_LIMITS, type Diagnostic, type Limits, type Reporter } from "../diagnostics/index.js";
import type { DataModel } from "./data-model.js";
import type { DataNode, NodeMisc } from "./data-node.js";
import type { DataObject } from "./data-object.js";
import { LinkIndex, type LinkResolver } from "./link-index.js";
import { Members } from "./members.js";
import { Transaction } from "./transaction.js";
import { nodeOf, objectOf } from "./values.js";

/** Finds a CRS by its name. */
export interface CrsLookup {
  resolve(name: string): unknown;
}

/** How a document's geometry is to be read, and where its diagnostics go. */
export interface DocumentOptions {
  /** The name that diagnostics, and links from other files, know it by. */
  readonly file?: string;
  /** The CRS of geometry that names none. */
  readonly crs?: string;
  /** Overrides the rule that a CRS's name decides the order of the axes. */
  readonly axisOrder?: "auto" | "authority" | "xy";
  /** A private table of CRSs, from `createCrsTable`, in place of the default one. */
  readonly crsTable?: CrsLookup;
  readonly limits?: Partial<Limits>;
  /** @internal Whether its XML was made from another form, so that its lines mean nothing to the user. */
  readonly derived?: boolean;
  /** Takes each diagnostic as it arises, in place of the document's `diagnostics`. */
  readonly onDiagnostic?: Reporter;
}

/** What a file holds besides its root element. */
export interface DocumentInfo {
  readonly encoding: { readonly name: string; readonly byteOrderMark: boolean };
  readonly declaration?: { readonly version: string; readonly encoding?: string; readonly standalone?: string };
  /** The whole `<!DOCTYPE ...>`, as written. */
  readonly doctype?: string;
  /** The comments and instructions before the root, and after it. */
  readonly before: readonly NodeMisc[];
  readonly after: readonly NodeMisc[];
}

export const NEW_DOCUMENT_INFO: DocumentInfo = {
  encoding: { name: "utf-8", byteOrderMark: false },
  declaration: { version: "1.0", encoding: "UTF-8" },
  before: [],
  after: [],
};

/** A decoded file. Its members are decoded one by one, when first used. */
export class DataDocument {
  readonly file: string;
  readonly options: DocumentOptions;
  readonly limits: Limits;
  /** @internal */
  readonly rootNode: DataNode;
  /** @internal The model that its root chose. An element that this lacks may have its type from another. */
  model: DataModel;
  /** @internal */
  info: DocumentInfo = NEW_DOCUMENT_INFO;
  /** @internal Finds targets in this file. A reader that does not hold the whole file replaces it. */
  links: LinkResolver;
  /** @internal Finds targets in the other files of its data set. */
  neighbours: LinkResolver | undefined;
  /** @internal Reports the departures from the schema of the members that have not yet done so. */
  checkMembers: (() => void) | undefined;

  readonly #diagnostics = new Map<string, Diagnostic>();
  readonly #members: Members;

  /** @internal */
  constructor(root: DataNode, options: DocumentOptions = {}) {
    this.rootNode = root;
    this.model = root.type.model;
    this.file = options.file ?? "";
    this.options = options;
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.links = new LinkIndex(root);
    this.#members = new Members(root);
    root.owner = this;
  }

  get root(): DataObject {
    return objectOf(this.rootNode);
  }

  /** The features inside any collections and wrappers. A root that is a feature or a geometry is the only one. */
  get features(): readonly DataObject[] {
    return this.#members.list;
  }

  /**
   * Adds a feature, wrapped as the collection wraps its others. The collection's envelope and counts follow.
   * @param feature One that stands somewhere already is copied. It keeps its CRS, and gets new ids for any that are taken.
   * @returns The feature as it now stands in this document.
   * @throws `AerogmlError` if the root is no collection, or the feature does not fit it. Nothing is changed then.
   * @example
   * ```ts
   * import { readFileSync } from "node:fs";
   * import { decode } from "aerogml";
   *
   * const document = decode(readFileSync("samples/roads.gml"));
   * const copy = document.add(document.features[0]);
   * console.log(copy.dataNode.id, document.features.length);
   * ```
   */
  add<Feature extends DataObject>(feature: Feature): Feature {
    if (!nodeOf(feature)) throw argumentError("document.add", "the feature", "a data object", feature);
    return this.#members.add(feature) as Feature;
  }

  /**
   * Removes a feature with its wrapper, and adds a warning for each link in this document that led to it.
   * @param feature One of `features`. It keeps its CRS, and can be added elsewhere.
   * @throws `AerogmlError` if it is not one of `features`, or is the root.
   */
  remove(feature: DataObject): void {
    if (!nodeOf(feature)) throw argumentError("document.remove", "the feature", "a data object", feature);
    this.#members.remove(feature);
  }

  /**
   * Makes all the edits of this document that a function makes or, if it throws, none.
   * @param edit If it returns a promise, the transaction lasts until that settles, and includes all edits until then.
   * @returns What `edit` returns.
   * @throws What `edit` throws.
   * @example
   * ```ts
   * import { readFileSync } from "node:fs";
   * import { decode } from "aerogml";
   *
   * const document = decode(readFileSync("samples/airspaces.xml"));
   * document.transaction(() => {
   *   for (const feature of document.features) feature.get("timeSlice")[0].set("correctionNumber", 1);
   * });
   * ```
   */
  transaction<Result>(edit: () => Result): Result {
    if (typeof edit !== "function") throw argumentError("document.transaction", "the edit", "a function", edit);
    const earlier = this.#diagnostics.size;
    return Transaction.run(this.rootNode, edit, () => {
      for (const [key, { code }] of [...this.#diagnostics].slice(earlier)) {
        if (/^link-broken$|-left-behind$/.test(code)) this.#diagnostics.delete(key);
      }
    });
  }

  /** Its name and its root, for `JSON.stringify`. The lossless form is that of the function `toJSON`. */
  toJSON(): { file: string; root: DataObject } {
    return { file: this.file, root: this.root };
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { file: this.file, root: this.root.elementName, features: this.features };
  }

  /** All that decoding found, and what evaluating geometry has found so far. Reading it checks every member. */
  get diagnostics(): readonly Diagnostic[] {
    this.checkMembers?.();
    return [...this.#diagnostics.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  /** @internal A diagnostic that arises again, as when a shape is evaluated twice, is kept once. */
  report(diagnostic: Diagnostic): void {
    if (this.options.onDiagnostic) this.options.onDiagnostic(diagnostic);
    else
      this.#diagnostics.set(
        `${diagnostic.path} ${diagnostic.line} ${diagnostic.code} ${diagnostic.message}`,
        diagnostic,
      );
  }

  /** @internal */
  resolve(href: string, from: DataNode): DataNode | undefined {
    return this.links.resolve(href, from) ?? this.neighbours?.resolve(href, from);
  }
}
