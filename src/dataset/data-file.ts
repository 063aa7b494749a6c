import type { DecodeOptions } from "../codec/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { findFeatures, identifierKey } from "../model/index.js";
import type { DataDocument, DataNode, QualifiedName } from "../model/index.js";
import type { ByteSource } from "../xml/index.js";
import type { Format } from "./format.js";
import { hashOf } from "./index-tables.js";
import type { DataSource } from "./indexed-file.js";
import type { MemberIndex } from "./member-index.js";
import { addTo } from "./nodes.js";

/** One file of a data set, in memory or not. Its members are its feature elements, numbered from 0. */
export interface DataFile {
  readonly name: string;
  readonly options: DecodeOptions;
  /** What makes another like it. */
  readonly input: DataSource | DataDocument;
  /** Of a file that is not in memory, it has only the root and the envelopes. */
  readonly document: DataDocument;
  /** Undefined for a file in memory, and after an edit. */
  readonly bytes?: ByteSource;
  /** Plain data, which can be posted to another thread. Undefined for a file in memory. */
  readonly index?: MemberIndex;
  /** What indexing it found. */
  readonly diagnostics: readonly Diagnostic[];
  /** Grows with each edit. */
  readonly revision: number;
  readonly size: number;

  /** Reads nothing. */
  nameOf(number: number): QualifiedName;
  /** In bytes. Both are 0 for a file in memory. */
  extentOf(number: number): { readonly offset: number; readonly length: number };
  /** Under its ancestors. It may be decoded anew each time; one that is `linked` to is kept for a while. */
  member(number: number, linked?: boolean): DataNode;
  /** Undefined for a node that is no member. */
  numberOf(node: DataNode): number | undefined;
  /** From now on `member` gives this very node. */
  hold(member: DataNode): void;
  /** In order, the members that may have this identifier, or this key of their format. */
  candidates(key: string): readonly number[];
  /** Of every id, identifier and key in it, at any depth. */
  hashes(): Iterable<number>;
  /** All of it, with any edits. */
  load(): DataDocument;
  close(): void;
}

interface Members {
  readonly revision: number;
  readonly nodes: readonly DataNode[];
  numbers?: Map<DataNode, number>;
  byKey?: Map<string, number[]>;
}

/** A decoded document as a file that follows its edits. */
export class DocumentFile implements DataFile {
  readonly name: string;
  readonly options: DecodeOptions;
  readonly input: DataDocument;
  readonly diagnostics = [];
  #known: Members | undefined;

  constructor(
    readonly document: DataDocument,
    private readonly formats: readonly Format[],
  ) {
    this.name = document.file;
    this.options = document.options;
    this.input = document;
  }

  get revision(): number {
    return this.document.rootNode.revision;
  }

  get size(): number {
    return this.#members.nodes.length;
  }

  nameOf(number: number): QualifiedName {
    return this.member(number).name;
  }

  extentOf(): { offset: number; length: number } {
    return { offset: 0, length: 0 };
  }

  member(number: number): DataNode {
    return this.#members.nodes[number];
  }

  numberOf(node: DataNode): number | undefined {
    const members = this.#members;
    return (members.numbers ??= new Map(members.nodes.map((each, i) => [each, i]))).get(node);
  }

  hold(): void {}

  candidates(key: string): readonly number[] {
    return this.#byKey.get(key) ?? [];
  }

  hashes(): number[] {
    const hashes = [...this.#byKey.keys()].map((key) => hashOf("identifier", key));
    this.document.rootNode.visitKeys((kind, value) => {
      if (kind === "id" || kind === "identifier")
        hashes.push(hashOf(kind, kind === "id" ? value : identifierKey(value)));
    });
    return hashes;
  }

  load(): DataDocument {
    return this.document;
  }

  close(): void {}

  get #members(): Members {
    const { revision } = this;
    if (this.#known?.revision !== revision) this.#known = { revision, nodes: findFeatures(this.document.rootNode) };
    return this.#known;
  }

  get #byKey(): Map<string, number[]> {
    const members = this.#members;
    if (members.byKey) return members.byKey;
    const byKey = new Map<string, number[]>();
    members.nodes.forEach((node, number) => {
      for (const key of this.#keysOf(node)) addTo(byKey, key, number);
    });
    return (members.byKey = byKey);
  }

  #keysOf(node: DataNode): Set<string> {
    const own = this.formats.flatMap((format) => format.keysOf?.(node) ?? []);
    const identifiers = node.decoded ? [node.identifier ?? ""] : [];
    if (!node.decoded) node.visitKeys((kind, value) => kind === "identifier" && identifiers.push(value));
    return new Set([...own, ...identifiers.filter(Boolean).map(identifierKey)]);
  }
}
