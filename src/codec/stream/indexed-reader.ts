import { identifierKey, parseHref, targetsFile } from "../../model/index.js";
import type {
  DataDocument,
  DataNode,
  DocumentOptions,
  LinkResolver,
  QualifiedName,
  SchemaCatalog,
} from "../../model/index.js";
import type { KeysOf } from "./index-document.js";
import { cell, entryAt } from "./index-tables.js";
import { IndexedFile, type IndexedInput } from "./indexed-file.js";
import { Recent } from "./recent.js";

export interface IndexedReaderOptions extends DocumentOptions {
  /** The same as the indexes were made with. */
  readonly keysOf?: KeysOf;
  /** Which of several features with one identifier a link from another file goes to. By default, the first. */
  readonly prefer?: (feature: DataNode) => boolean;
}

/** The text, in bytes, of the members that stay decoded because something linked to them; and how many always do. */
const CACHE_BYTES = 5e5;
const FEWEST_CACHED = 8;

interface Part {
  readonly file: IndexedFile;
  /** The features, and the bytes, of the files before it. */
  readonly first: number;
  readonly offset: number;
}

/**
 * The second pass over indexed documents, as one data set. Features are numbered from 0 in the order of the input.
 * Its nodes are for reading: one that is asked for again may be decoded again.
 */
export class IndexedReader implements LinkResolver {
  readonly size: number;
  readonly documents: readonly DataDocument[];
  readonly #parts: Part[] = [];
  readonly #options: IndexedReaderOptions;

  constructor(catalog: SchemaCatalog, inputs: readonly IndexedInput[], options: IndexedReaderOptions = {}) {
    const cache = new Recent<number, DataNode>(CACHE_BYTES, FEWEST_CACHED);
    let [first, offset, entries] = [0, 0, 0];
    for (const input of inputs) {
      const file = new IndexedFile(catalog, input, options, cache, entries);
      file.document.neighbours = { resolve: (href, from) => this.#resolveElsewhere(href, from) };
      this.#parts.push({ file, first, offset });
      first += input.index.features.rows;
      offset += input.source.size;
      entries += input.index.entries.rows;
    }
    this.size = first;
    this.documents = this.#parts.map(({ file }) => file.document);
    this.#options = options;
  }

  /** Reads nothing. */
  nameOf(number: number): QualifiedName {
    const { file, first } = this.#partOf(number);
    return file.index.names[cell(file.index.features, number - first, 1)];
  }

  /** About how many bytes of the input precede a feature. */
  offsetOf(number: number): number {
    const { file, first, offset } = this.#partOf(number);
    return offset + entryAt(file.index.entries, cell(file.index.features, number - first, 0)).offset;
  }

  /** Decoded, under its ancestors. Those hold only their envelopes. */
  feature(number: number): DataNode {
    const { file, first } = this.#partOf(number);
    return file.feature(number - first);
  }

  /** The features with this identifier, as `identifierKey` gives it, or with this key by `keysOf`. */
  featureNodes(key: string): DataNode[] {
    return Array.from(this.#withKey(key), ({ node }) => node);
  }

  /** The number of the first of `featureNodes`. */
  firstWithKey(key: string): number | undefined {
    return this.#withKey(key).next().value?.number;
  }

  /** The target in the link's own file, or else in another. */
  resolve(href: string, from: DataNode): DataNode | undefined {
    return from.document?.links.resolve(href, from) ?? this.#resolveElsewhere(href, from);
  }

  *#withKey(key: string): Generator<{ number: number; node: DataNode }, undefined> {
    for (const { file, first } of this.#parts) {
      for (const entry of file.keys.entries("identifier", key)) {
        for (const number of file.featuresAt(entry)) {
          const node = file.linkedFeature(number);
          const { identifier } = node;
          const has = (identifier && identifierKey(identifier) === key) || this.#options.keysOf?.(node).includes(key);
          if (has) yield { number: first + number, node };
        }
      }
    }
  }

  /** A `gml:id` that several other files use names nothing, unless it is one feature's in all of them. */
  #resolveElsewhere(href: string, from: DataNode): DataNode | undefined {
    if (this.#parts.length < 2) return undefined;
    const { prefer = () => true } = this.#options;
    const target = parseHref(href);
    for (const key of target.identifiers) {
      const nodes = this.featureNodes(key);
      if (nodes.length > 0) return nodes.find(prefer) ?? nodes[0];
    }
    const own = from.document;
    const found = this.documents.flatMap((document) =>
      document === own || (target.identifiers.length === 0 && !targetsFile(target, document.file))
        ? []
        : (document.links.resolve(href, from) ?? []),
    );
    const identifier = found.at(0)?.identifier;
    if (found.length > 1 && (!identifier || found.some((node) => node.identifier !== identifier))) return undefined;
    return found.find(prefer) ?? found.at(0);
  }

  #partOf(number: number): Part {
    if (!Number.isInteger(number) || number < 0 || number >= this.size)
      throw new RangeError(`there is no feature ${number}`);
    let [from, to] = [0, this.#parts.length - 1];
    while (from < to) {
      const middle = (from + to + 1) >>> 1;
      if (this.#parts[middle].first <= number) from = middle;
      else to = middle - 1;
    }
    return this.#parts[from];
  }
}
