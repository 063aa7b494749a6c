import {
  holdsWholeState,
  isLegacyPart,
  legacyKeys,
  matchesTypes,
  mergeFeatures,
  mergeKey,
  type Feature,
} from "../aixm/index.js";
import { IndexedReader, type DecodeOptions, type DocumentIndex } from "../codec/index.js";
import type { Reporter } from "../diagnostics/index.js";
import { defaultCatalog } from "../entries/catalog.js";
import type { DataDocument } from "../model/index.js";
import type { FeatureSource } from "./features.js";
import { byteSourceOf, type InputFile } from "./input-file.js";

/** A file after the first pass. It is plain data, and can be sent to another thread. */
export interface IndexedFile {
  readonly file: InputFile;
  readonly index: DocumentIndex;
  readonly options: Omit<DecodeOptions, "onDiagnostic">;
}

/** Reads features from the disk as they are asked for, so that memory stays flat. */
export class IndexedSource implements FeatureSource {
  readonly reader: IndexedReader;

  constructor(
    readonly files: readonly IndexedFile[],
    readonly types: readonly string[] | undefined,
    onDiagnostic: Reporter,
  ) {
    const parts = files.map(({ file, index, options }) => ({
      source: byteSourceOf(file),
      index,
      file: file.name,
      schemas: options.schemas,
    }));
    const options = { ...files[0].options, onDiagnostic, keysOf: legacyKeys, prefer: holdsWholeState };
    this.reader = new IndexedReader(defaultCatalog(), parts, options);
  }

  get size(): number {
    return this.reader.size;
  }

  get documents(): readonly DataDocument[] {
    return this.reader.documents;
  }

  /** About how much of the input the chosen features take. */
  get chosenBytes(): number {
    let bytes = 0;
    for (let place = 0; place + 1 < this.size; place++) {
      if (this.#isChosen(place)) bytes += this.reader.offsetOf(place + 1) - this.reader.offsetOf(place);
    }
    return bytes;
  }

  featuresAt(place: number): readonly Feature[] {
    const { reader } = this;
    if (!this.#isChosen(place)) return [];
    const node = reader.feature(place);
    if (isLegacyPart(node)) return [];
    const key = mergeKey(node);
    const group = key === undefined ? [] : reader.featureNodes(key);
    const features = mergeFeatures(group.includes(node) ? group : [node], reader);
    return features.filter(({ nodes }) => nodes[0] === node);
  }

  #isChosen(place: number): boolean {
    return !this.types || matchesTypes({ name: this.reader.nameOf(place) }, this.types);
  }
}
