import type { GeoJSONConverter } from "../../export/index.js";
import { convertRange, type FeatureSource } from "../features.js";
import { inertJson } from "../json-text.js";

/** The places from a start up to an end. */
export type Batch = readonly [start: number, end: number];

const UTF8_BYTES_PER_UNIT = 3;
/** The first bytes, in UTF-8, of the controls that `inertJson` spells out. */
const CONTROL_STARTS = [0x7f, 0xc2];

/** Writes batches of features as GeoJSON in UTF-8. Each goes straight into bytes, so that no long string is made. */
export class BatchWriter {
  #buffer = Buffer.allocUnsafeSlow(1 << 19);
  #used = 0;

  constructor(
    private readonly source: FeatureSource,
    private readonly converter: GeoJSONConverter,
    private readonly separator: string,
  ) {}

  /** The features with the separator between them, in an array of their own. */
  async bytesOf(batch: Batch): Promise<Uint8Array<ArrayBuffer>> {
    this.#used = 0;
    await convertRange(this.source, batch, this.converter, (feature) => {
      if (this.#used > 0) this.#write(this.separator);
      const start = this.#used;
      const json = JSON.stringify(feature);
      this.#write(json);
      const written = this.#buffer.subarray(start, this.#used);
      if (!CONTROL_STARTS.some((byte) => written.includes(byte))) return;
      this.#used = start;
      this.#write(inertJson(json));
    });
    return new Uint8Array(this.#buffer.subarray(0, this.#used));
  }

  #write(text: string): void {
    const needed = this.#used + UTF8_BYTES_PER_UNIT * text.length;
    if (needed > this.#buffer.length) {
      const grown = Buffer.allocUnsafeSlow(Math.max(needed, 2 * this.#buffer.length));
      this.#buffer.copy(grown, 0, 0, this.#used);
      this.#buffer = grown;
    }
    this.#used += this.#buffer.write(text, this.#used);
  }
}
