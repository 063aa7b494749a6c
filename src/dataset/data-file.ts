import type { DecodeOptions } from "../codec/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import type { EditObserver } from "../model/data-node.js";
import { addTo, findFeatures, identifierKey, Memo } from "../model/index.js";
import type { DataDocument, DataNode, QualifiedName } from "../model/index.js";
import type { ByteSource } from "../xml/index.js";
import type { Format } from "./format.js";
import { hashOf } from "./index-tables.js";
import type { DataSource } from "./indexed-file.js";
import type { MemberIndex } from "./member-index.js";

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
  /** The first elements beside the members, under their ancestors: what the file says of itself. */
  others(): DataNode[];
  /** All of it, with any edits. */
  load(): DataDocument;
  close(): void;
}

/** How many of `others` a file gives. */
export const MOST_OTHERS = 200;

/** A decoded document as a file that follows its edits. */
export class DocumentFile implements DataFile {
  readonly name: string;
  readonly options: DecodeOptions;
  readonly input: DataDocument;
  readonly diagnostics = [];
  readonly #members: DocumentMembers;

  constructor(
    readonly document: DataDocument,
    formats: readonly Format[],
  ) {
    this.name = document.file;
    this.options = document.options;
    this.input = document;
    this.#members = DocumentMembers.of(document.rootNode, formats);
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
    return this.#members.numbers.get(node);
  }

  hold(): void {}

  candidates(key: string): readonly number[] {
    return this.#members.byKey.get(key) ?? [];
  }

  hashes(): number[] {
    const hashes = [...this.#members.byKey.keys()].map((key) => hashOf("identifier", key));
    this.document.rootNode.visitKeys((kind, value) => {
      if (kind === "id" || kind === "identifier")
        hashes.push(hashOf(kind, kind === "id" ? value : identifierKey(value)));
    });
    return hashes;
  }

  others(): DataNode[] {
    const { rootNode } = this.document;
    const around = new Set<DataNode>();
    for (const { parent } of this.#members.nodes)
      for (let at = parent; at && !around.has(at); at = at.parent) around.add(at);
    const visit = (node: DataNode): DataNode[] =>
      around.has(node) || node.container
        ? node.elements.flatMap(visit)
        : (node.role ?? "other") === "other" && this.numberOf(node) === undefined
          ? [node]
          : [];
    return visit(rootNode)
      .filter((node) => node !== rootNode)
      .slice(0, MOST_OTHERS);
  }

  load(): DataDocument {
    return this.document;
  }

  close(): void {}
}

const memberTables = new Memo<DataNode, DocumentMembers[]>();

/** The members of a document by number and by key. An edit inside one costs only the reading of its keys. */
class DocumentMembers implements EditObserver {
  #nodes: readonly DataNode[] | undefined;
  #numbers: Map<DataNode, number> | undefined;
  #byKey: Map<string, number[]> | undefined;
  readonly #edited = new Set<number>();

  /** All data sets share one, so that a document does not gain an observer with each export. */
  static of(root: DataNode, formats: readonly Format[]): DocumentMembers {
    const keyed = formats.filter((format) => format.keysOf);
    const known = memberTables.get(root) ?? [];
    const same = known.find(
      (each) => each.keyed.length === keyed.length && each.keyed.every((format) => keyed.includes(format)),
    );
    if (same) return same;
    const members = new DocumentMembers(root, keyed);
    memberTables.set(root, [...known, members]);
    (root.observers ??= []).push(members);
    return members;
  }

  private constructor(
    private readonly root: DataNode,
    private readonly keyed: readonly Format[],
  ) {}

  get nodes(): readonly DataNode[] {
    return (this.#nodes ??= findFeatures(this.root));
  }

  get numbers(): ReadonlyMap<DataNode, number> {
    return (this.#numbers ??= new Map(this.nodes.map((each, i) => [each, i])));
  }

  /** A member stays under a key that an edit took from it. */
  get byKey(): ReadonlyMap<string, readonly number[]> {
    const unread = this.#byKey ? this.#edited : this.nodes.keys();
    const byKey = (this.#byKey ??= new Map<string, number[]>());
    for (const number of unread) {
      for (const key of this.#keysOf(this.nodes[number])) {
        const numbers = byKey.get(key);
        if (!numbers || numbers[numbers.length - 1] < number) addTo(byKey, key, number);
        else if (!numbers.includes(number))
          byKey.set(
            key,
            [...numbers, number].sort((a, b) => a - b),
          );
      }
    }
    this.#edited.clear();
    return byKey;
  }

  beforeEdit(node: DataNode, added: readonly DataNode[], removed: readonly DataNode[]): void {
    if (!this.#nodes) return;
    for (let at: DataNode | undefined = node; at?.parent; at = at.parent) {
      const number = this.numbers.get(at);
      if (number !== undefined) return void this.#edited.add(number);
      if (at.role === "other") return;
    }
    if (added.length + removed.length === 0 && node.container) return;
    this.#nodes = this.#numbers = this.#byKey = undefined;
  }

  #keysOf(node: DataNode): string[] {
    const keys = this.keyed.flatMap((format) => format.keysOf?.(node) ?? []);
    // Its own identifier is among those inside it, and reading these does not decode it.
    node.visitKeys((kind, value) => kind === "identifier" && value !== "" && keys.push(identifierKey(value)));
    return keys;
  }
}
