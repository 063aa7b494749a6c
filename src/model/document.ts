import { DEFAULT_LIMITS, type Diagnostic, type Limits, type Reporter } from "../diagnostics/index.js";
import type { DataModel } from "./data-model.js";
import { type DataNode, type NodeMisc } from "./data-node.js";
import { objectOf, type DataObject } from "./data-object.js";
import { LinkIndex, type LinkResolver } from "./link-index.js";
import { findFeatures } from "./roles.js";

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
  /** Takes each diagnostic as it arises, in place of the document's `diagnostics`. */
  readonly onDiagnostic?: Reporter;
}

/** What a file holds besides its root element. */
export interface DocumentFrame {
  readonly encoding: { readonly name: string; readonly byteOrderMark: boolean };
  readonly declaration?: { readonly version: string; readonly encoding?: string; readonly standalone?: string };
  /** The whole `<!DOCTYPE ...>`, as written. */
  readonly doctype?: string;
  /** The comments and instructions before the root, and after it. */
  readonly before: readonly NodeMisc[];
  readonly after: readonly NodeMisc[];
}

export const NEW_DOCUMENT_FRAME: DocumentFrame = {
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
  frame: DocumentFrame = NEW_DOCUMENT_FRAME;
  /** @internal Finds targets in this file. A reader that does not hold the whole file replaces it. */
  links: LinkResolver;
  /** @internal Finds targets in the other files of its data set. */
  neighbours: LinkResolver | undefined;
  /** @internal Reports the departures from the schema of the members that have not yet done so. */
  checkMembers: (() => void) | undefined;

  readonly #diagnostics = new Map<string, Diagnostic>();
  #features: { revision: number; list: readonly DataObject[] } | undefined;

  /** @internal */
  constructor(root: DataNode, options: DocumentOptions = {}) {
    this.rootNode = root;
    this.model = root.type.model;
    this.file = options.file ?? "";
    this.options = options;
    this.limits = { ...DEFAULT_LIMITS, ...options.limits };
    this.links = new LinkIndex(root);
    root.owner = this;
  }

  get root(): DataObject {
    return objectOf(this.rootNode);
  }

  /** The features inside any collections and wrappers. A root that is a feature or a geometry is the only one. */
  get features(): readonly DataObject[] {
    const { revision } = this.rootNode;
    if (this.#features?.revision !== revision) {
      this.#features = { revision, list: findFeatures(this.rootNode).map(objectOf) };
    }
    return this.#features.list;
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
