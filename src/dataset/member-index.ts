import { FeaturePolicy, type DecodeOptions } from "../codec/index.js";
import { documentFrame, KEY_NAMES, mayGiveCrs, Skeleton } from "../codec/skeleton.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { findFeatures, identifierKey, NameMap } from "../model/index.js";
import type { DataNode, DocumentFrame, QualifiedName, Role, SchemaCatalog } from "../model/index.js";
import { Framer, type ByteSource, type Frame, type TextEncoding } from "../xml/index.js";
import { formatsOf, type Format } from "./format.js";
import { addEntry, addRow, createTable, ENTRY_WIDTH, hashOf, sortKeys, type Table } from "./index-tables.js";

/** Where the parts of one document are. It is plain data, which can be posted to a worker but is not for storing. */
export interface MemberIndex {
  readonly frame: DocumentFrame;
  readonly entries: Table;
  /** For each feature: its entry, and its place in `names`. */
  readonly features: Table;
  readonly names: readonly QualifiedName[];
  readonly keys: BigUint64Array;
  /** The entries of the envelopes of each container that has any. */
  readonly envelopes: ReadonlyMap<number, readonly number[]>;
  readonly srsNames: ReadonlySet<string>;
  /** What the first pass found. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Few members are waiting at a time. */
const PIECE = 1 << 16;

/**
 * The first pass over a document, which yields how many bytes it has read. It checks and refuses as `decode` does, and
 * parses no member unless a format's `keysOf` does.
 */
export function* indexMembers(
  catalog: SchemaCatalog,
  source: ByteSource,
  options: DecodeOptions,
): Generator<number, MemberIndex> {
  const { file, limits } = options;
  const formats = formatsOf(catalog.modelFor().registry);
  let encoding: TextEncoding | undefined;
  let told: Diagnostic[] = [];
  for (;;) {
    const builder = new IndexBuilder(new FeaturePolicy(catalog, options.schemas), options, formats, (each) =>
      told.push(each),
    );
    const framer = new Framer(builder.policy, (frame) => builder.add(frame), {
      file,
      limits,
      encoding,
      report: builder.report,
      watched: [...KEY_NAMES, "srsName"],
    });
    const misread = (): boolean => !encoding && framer.encoding.name === "windows-1252" && told.some(isMismatch);
    for (let at = 0; at < source.size && !misread(); at += PIECE) {
      framer.push(source.read(at, PIECE));
      yield Math.min(at + PIECE, source.size);
    }
    if (!misread()) framer.end();
    if (!misread()) return builder.finish(framer, told);
    // What should have been UTF-8 is not. It is read again, so that all of it is read one way, as by `decode`.
    encoding = framer.encoding;
    told = told.filter(isMismatch);
  }
}

function isMismatch({ code }: Diagnostic): boolean {
  return code === "encoding-mismatch";
}

class IndexBuilder {
  readonly #skeleton: Skeleton;
  readonly #entries = createTable(ENTRY_WIDTH);
  readonly #features = createTable(2);
  readonly #keys = createTable(2);
  readonly #names: QualifiedName[] = [];
  readonly #nameNumbers = new NameMap<number>();
  readonly #envelopes = new Map<number, number[]>();
  readonly #srsNames = new Set<string>();
  readonly #open: number[] = [];
  /** The first frame and the last. */
  readonly #ends: Frame<Role>[] = [];
  /** What decoding a member finds is told by the reader, in the second pass. */
  #muted = false;

  constructor(
    readonly policy: FeaturePolicy,
    options: DecodeOptions,
    private readonly formats: readonly Format[],
    readonly report: (diagnostic: Diagnostic) => void,
  ) {
    this.#skeleton = new Skeleton(policy, { ...options, onDiagnostic: (each) => this.#muted || report(each) }, true);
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
    const srsNames = frame.kind === "element" ? frame.attributeValues("srsName") : [node.attribute("srsName") ?? ""];
    for (const name of srsNames) this.#srsNames.add(name.trim());
    if (kind === "open") return;
    this.#muted = true;
    for (const feature of !node.parent ? findFeatures(node) : role === "feature" ? [node] : [])
      this.#addFeature(feature, entry);
    this.#muted = false;
  }

  finish(framer: Framer<Role>, diagnostics: readonly Diagnostic[]): MemberIndex {
    return {
      frame: documentFrame(framer, this.#ends[0], this.#ends[1]),
      entries: this.#entries,
      features: this.#features,
      names: this.#names,
      keys: sortKeys(this.#keys),
      envelopes: this.#envelopes,
      srsNames: this.#srsNames,
      diagnostics,
    };
  }

  #addFeature(feature: DataNode, entry: number): void {
    const { namespace, local } = feature.name;
    const known = this.#nameNumbers.get(namespace, local);
    addRow(this.#features, [
      entry,
      known ?? this.#nameNumbers.add(namespace, local, this.#names.push(feature.name) - 1),
    ]);
    for (const format of this.formats)
      for (const key of format.keysOf?.(feature) ?? []) addRow(this.#keys, [hashOf("identifier", key), entry]);
  }
}
