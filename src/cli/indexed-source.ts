import type { DecodeOptions } from "../codec/index.js";
import { DataSet, FeatureStore, type Feature, type MemberIndex } from "../dataset/index.js";
import type { Reporter } from "../diagnostics/index.js";
import { defaultCatalog } from "../entries/catalog.js";
import type { DataDocument } from "../model/index.js";
import type { FeatureSource } from "./features.js";
import { byteSourceOf, type InputFile } from "./input-file.js";

/** A file after the first pass. It is plain data, and can be sent to another thread. */
export interface IndexedFile {
  readonly file: InputFile;
  readonly index: MemberIndex;
  readonly options: Omit<DecodeOptions, "onDiagnostic">;
}

/** Reads features from the disk as they are asked for, so that memory stays flat. */
export class IndexedSource implements FeatureSource {
  readonly reader: FeatureStore;
  readonly #data: DataSet;

  constructor(
    readonly files: readonly IndexedFile[],
    readonly types: readonly string[] | undefined,
    onDiagnostic: Reporter,
  ) {
    const parts = files.map(({ file, index, options }) => ({
      name: file.name,
      bytes: byteSourceOf(file),
      index,
      schemas: options.schemas,
    }));
    this.reader = new FeatureStore(parts, {
      catalog: defaultCatalog(),
      options: { ...files[0].options, onDiagnostic },
    });
    this.#data = new DataSet(this.reader);
  }

  get size(): number {
    return this.reader.size;
  }

  get documents(): readonly DataDocument[] {
    return this.reader.files.map(({ document }) => document);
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
    return this.#data.featuresAt(place, { types: this.types });
  }

  #isChosen(place: number): boolean {
    return !this.types || this.reader.matchesTypes(this.reader.nameOf(place), this.types);
  }
}
