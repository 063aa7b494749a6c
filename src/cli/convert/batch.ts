import type { GeoJSONConverter } from "../../export/index.js";
import { convertRange, type FeatureSource } from "../features.js";
import { FeatureBytes } from "./feature-bytes.js";

/** The places from a start up to an end. */
export type Batch = readonly [start: number, end: number];

/** Writes batches of features as GeoJSON in UTF-8. Each goes straight into bytes, so that no long string is made. */
export class BatchWriter {
  readonly #bytes = new FeatureBytes();

  constructor(
    private readonly source: FeatureSource,
    private readonly converter: GeoJSONConverter,
    private readonly separator: string,
  ) {}

  /** The features with the separator between them, in an array of their own. */
  async bytesOf(batch: Batch): Promise<Uint8Array<ArrayBuffer>> {
    this.#bytes.clear();
    await convertRange(this.source, batch, this.converter, (feature) => {
      if (!this.#bytes.isEmpty) this.#bytes.addText(this.separator);
      this.#bytes.addFeature(feature);
    });
    return this.#bytes.copy();
  }
}
