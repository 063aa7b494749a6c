import { mayGiveCrs, scanMembers, type DecodeOptions, type Part } from "../codec/index.js";
import type { Diagnostic } from "../diagnostics/index.js";
import { addTo, findFeatures, identifierKey, NameMap } from "../model/index.js";
import type { DataNode, DocumentInfo, QualifiedName, SchemaCatalog } from "../model/index.js";
import type { ByteSource } from "../xml/index.js";
import { formatsOf, type Format } from "./format.js";
import { addEntry, addRow, createTable, ENTRY_WIDTH, hashOf, sortKeys, type Table } from "./index-tables.js";

/** Where the parts of one document are. It is plain data, which can be posted to a worker but is not for storing. */
export interface MemberIndex {
  readonly info: DocumentInfo;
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

/**
 * The first pass over a document, which yields how many bytes it has read. It checks and refuses as `decode` does, and
 * parses no member unless a format's `keysOf` does.
 */
export function* indexMembers(
  catalog: SchemaCatalog,
  source: ByteSource,
  options: DecodeOptions,
): Generator<number, MemberIndex> {
  const formats = formatsOf(catalog.modelFor().registry);
  let builder = new IndexBuilder(formats);
  const { info, diagnostics } = yield* scanMembers(catalog, source, options, () => {
    builder = new IndexBuilder(formats);
    return (part) => builder.add(part);
  });
  return builder.finish(info, diagnostics);
}

class IndexBuilder {
  readonly #entries = createTable(ENTRY_WIDTH);
  readonly #features = createTable(2);
  readonly #keys = createTable(2);
  readonly #names: QualifiedName[] = [];
  readonly #nameNumbers = new NameMap<number>();
  readonly #envelopes = new Map<number, number[]>();
  readonly #srsNames = new Set<string>();
  readonly #open: number[] = [];

  constructor(private readonly formats: readonly Format[]) {}

  add(part: Part): void {
    const { kind, role, node } = part;
    if (kind === "close") return void this.#open.pop();
    const { offset, length, occurrence } = part;
    const { line, column } = part.position;
    const parent = this.#open.at(-1) ?? 0;
    const entry = addEntry(this.#entries, { kind, role, offset, length, line, column, parent, occurrence });
    if (kind === "open") this.#open.push(entry);
    else if (node.parent && mayGiveCrs(node)) addTo(this.#envelopes, parent, entry);
    node.visitKeys((key, value) => {
      if (key === "srsName") this.#srsNames.add(value);
      else if (key !== "href") addRow(this.#keys, [hashOf(key, key === "id" ? value : identifierKey(value)), entry]);
    }, "href");
    if (kind === "open") return;
    for (const feature of !node.parent ? findFeatures(node) : role === "feature" ? [node] : [])
      this.#addFeature(feature, entry);
  }

  finish(info: DocumentInfo, diagnostics: readonly Diagnostic[]): MemberIndex {
    return {
      info,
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
