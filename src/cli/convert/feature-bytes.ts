import type { GeoJSONFeature } from "../../export/index.js";
import { inertJson } from "../json-text.js";

type Coordinates = readonly number[] | readonly Coordinates[];

const UTF8_BYTES_PER_UNIT = 3;
/** The first bytes, in UTF-8, of the controls that `inertJson` spells out. */
const CONTROL_STARTS = [0x7f, 0xc2];
const [OPEN, CLOSE, COMMA, MINUS, POINT, ZERO] = Array.from("[],-.0", (character) => character.charCodeAt(0));
/** Six digits before the point and nine after it: at most one decimal of fifteen digits reads as a given double. */
const [WHOLE_LIMIT, SCALE] = [1e6, 1e9];
/** JSON writes a smaller number with an exponent. */
const SMALLEST_PLAIN = 1e-6;

/** Gathers GeoJSON in UTF-8, as `inertJson(JSON.stringify(feature))` spells it. Only its numbers come quicker. */
export class FeatureBytes {
  #buffer = Buffer.allocUnsafeSlow(1 << 19);
  #used = 0;

  get isEmpty(): boolean {
    return this.#used === 0;
  }

  clear(): void {
    this.#used = 0;
  }

  /** What has been gathered, in an array of its own. */
  copy(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.#buffer.subarray(0, this.#used));
  }

  addText(text: string): void {
    this.#reserve(UTF8_BYTES_PER_UNIT * text.length);
    this.#used += this.#buffer.write(text, this.#used);
  }

  addFeature(feature: GeoJSONFeature): void {
    const { type, id, properties, geometry } = feature;
    if (!geometry || geometry.type === "GeometryCollection") return this.#addJson(feature);
    this.#addJson({ type, id, properties, geometry: { type: geometry.type, coordinates: 0 } });
    this.#used -= "0}}".length;
    this.#addCoordinates(geometry.coordinates);
    this.addText("}}");
  }

  #addJson(value: object): void {
    const start = this.#used;
    const json = JSON.stringify(value);
    this.addText(json);
    const written = this.#buffer.subarray(start, this.#used);
    if (!CONTROL_STARTS.some((byte) => written.includes(byte))) return;
    this.#used = start;
    this.addText(inertJson(json));
  }

  #addCoordinates(list: Coordinates): void {
    this.#addByte(OPEN);
    for (let i = 0; i < list.length; i++) {
      const item = list[i];
      if (i > 0) this.#addByte(COMMA);
      if (typeof item === "number") this.#addNumber(item);
      else this.#addCoordinates(item);
    }
    this.#addByte(CLOSE);
  }

  #addNumber(value: number): void {
    const size = Math.abs(value);
    const scaled = Math.round(size * SCALE);
    if (!(size >= SMALLEST_PLAIN && size < WHOLE_LIMIT && scaled / SCALE === size)) {
      return this.#addAscii(Number.isFinite(value) ? String(value) : "null");
    }
    this.#reserve("-123456.123456789".length);
    const buffer = this.#buffer;
    let at = this.#used;
    if (value < 0) buffer[at++] = MINUS;
    const whole = size | 0;
    let digits = 1;
    for (let unit = 10; unit <= whole; unit *= 10) digits++;
    at = writeDigits(buffer, at, digits, whole);
    const fraction = (scaled - whole * SCALE) | 0;
    if (fraction > 0) {
      buffer[at++] = POINT;
      at = writeDigits(buffer, at, 9, fraction);
      while (buffer[at - 1] === ZERO) at--;
    }
    this.#used = at;
  }

  #addAscii(text: string): void {
    this.#reserve(text.length);
    for (let i = 0; i < text.length; i++) this.#buffer[this.#used++] = text.charCodeAt(i);
  }

  #addByte(byte: number): void {
    this.#reserve(1);
    this.#buffer[this.#used++] = byte;
  }

  #reserve(length: number): void {
    if (this.#used + length <= this.#buffer.length) return;
    const grown = Buffer.allocUnsafeSlow(Math.max(this.#used + length, 2 * this.#buffer.length));
    this.#buffer.copy(grown, 0, 0, this.#used);
    this.#buffer = grown;
  }
}

/** Writes `count` digits, with zeros in front where needed. Returns the index after them. */
function writeDigits(buffer: Uint8Array, start: number, count: number, value: number): number {
  for (let at = start + count - 1, rest = value; at >= start; at--) {
    const tens = (rest / 10) | 0;
    buffer[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return start + count;
}
