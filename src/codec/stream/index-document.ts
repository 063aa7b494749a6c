import type { Diagnostic } from "../../diagnostics/index.js";
import { findFeatures, identifierKey, NameMap } from "../../model/index.js";
import type { DataNode, DocumentFrame, QualifiedName, Role, SchemaCatalog } from "../../model/index.js";
import { Framer, type ByteSource, type Frame, type TextEncoding } from "../../xml/index.js";
import type { DecodeOptions } from "../decode.js";
import { FeaturePolicy } from "../framing.js";
import { documentFrame, KEY_NAMES, mayGiveCrs, Skeleton } from "../skeleton.js";
import { PIECE } from "./chunks.js";
import { addEntry, addRow, createTable, ENTRY_WIDTH, hashOf, sortKeys, type Table } from "./index-tables.js";

/** Where the parts of one document are. It is plain data, which can be posted to a worker but is not for storing. */
export interface DocumentIndex {
  readonly frame: DocumentFrame;
  readonly entries: Table;
  /** For each feature: its entry, and its place in `names`. */
  readonly features: Table;
  readonly names: readonly QualifiedName[];
  readonly keys: BigUint64Array;
  /** The entries of the envelopes of each container that has any. */
  readonly envelopes: ReadonlyMap<number, readonly number[]>;
}

/** More keys under which a feature is to be found, besides its identifier. */
export type KeysOf = (feature: DataNode) => readonly string[];

export interface IndexOptions extends DecodeOptions {
  readonly keysOf?: KeysOf;
  /** Awaited about once a megabyte. */
  readonly onProgress?: (bytesRead: number) => void | Promise<void>;
}

const PIECES_PER_STEP = 16;

/** The first pass over a document. It checks and refuses as `decode` does, and parses no member unless `keysOf` does. */
export async function indexDocument(
  catalog: SchemaCatalog,
  source: ByteSource,
  options: IndexOptions = {},
): Promise<DocumentIndex> {
  const { file, limits, onProgress, onDiagnostic } = options;
  let encoding: TextEncoding | undefined;
  let told: Diagnostic[] = [];
  try {
    for (;;) {
      const builder = new IndexBuilder(new FeaturePolicy(catalog, options.schemas), options, (each) => told.push(each));
      const framer = new Framer(builder.policy, (frame) => builder.add(frame), {
        file,
        limits,
        encoding,
        report: builder.report,
        watched: KEY_NAMES,
      });
      const misread = (): boolean => !encoding && framer.encoding.name === "windows-1252" && told.some(isMismatch);
      for (let at = 0, pieces = 1; at < source.size && !misread(); at += PIECE, pieces++) {
        framer.push(source.read(at, PIECE));
        if (pieces % PIECES_PER_STEP === 0) await onProgress?.(Math.min(at + PIECE, source.size));
      }
      if (!misread()) framer.end();
      if (!misread()) return builder.finish(framer);
      // What should have been UTF-8 is not. It is read again, so that all of it is read one way, as by `decode`.
      encoding = framer.encoding;
      told = told.filter(isMismatch);
    }
  } finally {
    for (const diagnostic of told) onDiagnostic?.(diagnostic);
  }
}

function isMismatch({ code }: Diagnostic): boolean {
  return code === "encoding-mismatch";
}

class IndexBuilder {
  readonly #skeleton: Skeleton;
  readonly #keysOf: KeysOf | undefined;
  readonly #entries = createTable(ENTRY_WIDTH);
  readonly #features = createTable(2);
  readonly #keys = createTable(2);
  readonly #names: QualifiedName[] = [];
  readonly #nameNumbers = new NameMap<number>();
  readonly #envelopes = new Map<number, number[]>();
  readonly #open: number[] = [];
  /** The first frame and the last. */
  readonly #ends: Frame<Role>[] = [];
  /** What decoding a member finds is told by the reader, in the second pass. */
  #muted = false;

  constructor(
    readonly policy: FeaturePolicy,
    options: IndexOptions,
    readonly report: (diagnostic: Diagnostic) => void,
  ) {
    this.#skeleton = new Skeleton(policy, { ...options, onDiagnostic: (each) => this.#muted || report(each) }, true);
    this.#keysOf = options.keysOf;
  }

  add(frame: Frame<Role>): void {
    const node = this.#skeleton.add(frame);
    if (this.#ends.length === 0 || frame.kind === "end") this.#ends.push(frame);
    if (frame.kind === "close") this.#open.pop();
    if (!node || frame.kind === "close" || frame.kind === "end") return;
    const { kind, role, offset, length, line, column } = frame;
    const parent = this.#open.at(-1) ?? 0;
    const entry = addEntry(this.#entries, {
      kind,
      role,
      offset,
      length,
      line,
      column,
      parent,
      occurrence: node.occurrence,
    });
    if (kind === "open") this.#open.push(entry);
    else if (node.parent && mayGiveCrs(node)) {
      this.#envelopes.set(parent, [...(this.#envelopes.get(parent) ?? []), entry]);
    }
    const { ids, identifiers } = node.source?.linkKeys?.() ?? { ids: node.id ? [node.id] : [], identifiers: [] };
    for (const id of ids) addRow(this.#keys, [hashOf("id", id.trim()), entry]);
    for (const identifier of identifiers) addRow(this.#keys, [hashOf("identifier", identifierKey(identifier)), entry]);
    if (kind === "open") return;
    this.#muted = true;
    for (const feature of !node.parent ? findFeatures(node) : role === "feature" ? [node] : [])
      this.#addFeature(feature, entry);
    this.#muted = false;
  }

  finish(framer: Framer<Role>): DocumentIndex {
    return {
      frame: documentFrame(framer, this.#ends[0], this.#ends[1]),
      entries: this.#entries,
      features: this.#features,
      names: this.#names,
      keys: sortKeys(this.#keys),
      envelopes: this.#envelopes,
    };
  }

  #addFeature(feature: DataNode, entry: number): void {
    const { namespace, local } = feature.name;
    const known = this.#nameNumbers.get(namespace, local);
    addRow(this.#features, [
      entry,
      known ?? this.#nameNumbers.add(namespace, local, this.#names.push(feature.name) - 1),
    ]);
    for (const key of this.#keysOf?.(feature) ?? []) addRow(this.#keys, [hashOf("identifier", key), entry]);
  }
}
