import { argumentError, checkOptions } from "../../diagnostics/index.js";
import { DataObject, findFeatures, NEW_DOCUMENT_INFO, type DataNode } from "../../model/index.js";
import { encodeText, type TextEncoding } from "../../xml/index.js";
import { NamespaceScope } from "../namespace-scope.js";
import { leadOf, writeEdited } from "../write-edited.js";
import { PIECE, untilAborted } from "./chunks.js";
import { CollectionWriter, PlainCollectionWriter } from "./collection-writer.js";
import { memberOf } from "../members.js";
import type { FeatureReader } from "./read-features.js";
import { StreamIds } from "./stream-ids.js";
import { Surroundings } from "./surroundings.js";

/** What goes round the features, and when to stop. */
export interface WriteFeaturesOptions {
  /** The reader whose collection goes round the features. By default, that of the first feature. */
  readonly from?: FeatureReader;
  /** Stops the writing, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/**
 * The bytes of a document with these features. It asks for a feature only when its own bytes are asked for.
 * What `readFeatures` gave comes back in its collection and encoding, and byte for byte where it was not edited.
 * @param features One from elsewhere keeps its CRS and its links, and gets new ids for any that are taken.
 * @param options `from` and `signal`.
 * @throws `argument-invalid` for what is no data object, and `value-refused` for AIXM of another version.
 */
export function writeFeatures(
  features: AsyncIterable<DataObject> | Iterable<DataObject>,
  { from, signal }?: WriteFeaturesOptions,
): AsyncGenerator<Uint8Array, void, undefined>;
export async function* writeFeatures(
  features: AsyncIterable<DataObject> | Iterable<DataObject>,
  options: WriteFeaturesOptions = {},
): AsyncGenerator<Uint8Array, void, undefined> {
  checkOptions("writeFeatures", options, { from: "object", signal: "object" });
  if (!(Symbol.iterator in Object(features) || Symbol.asyncIterator in Object(features))) {
    throw argumentError("writeFeatures", "the features", "a list or a stream of data objects", features);
  }
  const { from, signal } = options ?? {};
  if (from && !Surroundings.of.has(from)) throw argumentError("writeFeatures", "from", "what readFeatures gave", from);
  const writer = new StreamWriter(
    Surroundings.of.get(from ?? features),
    new StreamIds(features, Surroundings.of.has(features)),
  );
  for await (const feature of untilAborted(features, signal)) {
    if (!(feature instanceof DataObject))
      throw argumentError("writeFeatures", "each feature", "a data object", feature);
    writer.add(feature.dataNode);
    if (writer.length >= PIECE) yield writer.takeBytes();
  }
  writer.end();
  yield writer.takeBytes();
}

class StreamWriter {
  /** Of the text that has not been taken. */
  length = 0;
  #parts: string[] = [];
  #surroundings: Surroundings | undefined;
  #writer: CollectionWriter | PlainCollectionWriter | undefined;
  /** Where a document was read as one element: its features, and how many of them have come, in order. */
  #whole: { readonly features: DataNode[]; seen: number } | undefined;
  #count = 0;
  #taken = false;
  /** Set once bytes beyond ASCII are out; until then, the input may turn out to have another encoding. */
  #encoding: TextEncoding | undefined;
  readonly #write = (text: string): void => {
    this.#parts.push(text);
    this.length += text.length;
  };

  constructor(
    surroundings: Surroundings | undefined,
    private readonly ids: StreamIds,
  ) {
    this.#surroundings = surroundings;
    surroundings?.attachWriter();
  }

  add(feature: DataNode): void {
    if (!this.#writer && !this.#whole) this.#begin(feature);
    if (this.#whole && this.#whole.features[this.#whole.seen] === feature) return void this.#whole.seen++;
    const writer = this.#writer ?? this.#beginPlain();
    const isOwn = writer instanceof CollectionWriter && feature.root === writer.root && memberOf(feature) === feature;
    // The collection's own properties come before its first member, whatever that is.
    if (writer instanceof CollectionWriter && (isOwn || this.#count === 0)) {
      for (const extra of this.#surroundings?.take(isOwn ? feature : undefined) ?? []) writer.writeOwn(extra);
    }
    this.#count++;
    if (isOwn && this.ids.allowsOwn(feature)) writer.writeOwn(feature);
    else writer.writeForeign(feature);
  }

  end(): void {
    if (!this.#writer && !this.#whole) this.#begin(undefined);
    const root = this.#surroundings?.document?.rootNode;
    const epilog = this.#surroundings?.epilog;
    if (root && this.#whole && this.#whole.seen === this.#whole.features.length) {
      this.#write(leadOf(root));
      writeEdited(root, NamespaceScope.EMPTY, this.#write);
      return this.#write(epilog ?? "\n");
    }
    const writer = this.#writer ?? this.#beginPlain();
    const isOwn = writer instanceof CollectionWriter;
    if (isOwn) for (const extra of this.#surroundings?.take() ?? []) writer.writeOwn(extra);
    writer.close();
    this.ids.reportLostLinks();
    const stated = root?.attribute("numberReturned") ?? root?.attribute("numberOfFeatures");
    if (isOwn && !this.ids.isReader && Number(stated) > 0 && Number(stated) !== this.#count) {
      root?.report(
        "count-outdated",
        `the collection that was written says ${stated} features, and holds ${this.#count}`,
      );
    }
    if (isOwn) this.#write(epilog ?? "\n");
  }

  takeBytes(): Uint8Array {
    const text = this.#parts.join("");
    const encoding = this.#encoding ?? this.#surroundings?.reader.encoding ?? NEW_DOCUMENT_INFO.encoding;
    const bytes = encodeText(text, { name: encoding.name, byteOrderMark: encoding.byteOrderMark && !this.#taken });
    if (!this.#encoding && encoding.name === "utf-8" && /[^\0-\x7f]/.test(text)) this.#encoding = encoding;
    [this.#parts, this.length, this.#taken] = [[], 0, true];
    return bytes;
  }

  #begin(first: DataNode | undefined): void {
    this.#surroundings ??= first?.document && Surroundings.of.get(first.document);
    this.#surroundings?.attachWriter();
    const root = this.#surroundings?.document?.rootNode;
    if (root?.container) this.#writer = new CollectionWriter(root, this.ids, this.#write);
    else if (root) this.#whole = { features: findFeatures(root), seen: 0 };
  }

  #beginPlain(): PlainCollectionWriter {
    const writer = new PlainCollectionWriter(this.ids, this.#write);
    for (const feature of this.#whole?.features.slice(0, this.#whole.seen) ?? []) writer.writeForeign(feature);
    [this.#whole, this.#surroundings] = [undefined, undefined];
    return (this.#writer = writer);
  }
}
