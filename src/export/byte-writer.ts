import { Byte, decodeUtf8 } from "../xml/index.js";

const UTF8_BYTES_PER_UNIT = 3;
const BACKSLASH = 92;
const DELETE = 127;
/** Six digits before the point and nine after it: at most one decimal of fifteen digits reads as a given double. */
const WHOLE_LIMIT = 1e6;
const SCALE = 1e9;
/** JavaScript writes a smaller number with an exponent. */
const SMALLEST_PLAIN = 1e-6;
/** As long as `-1.2345678901234567e-308` or `-0.0000012345678901234567`. */
const LONGEST_NUMBER = 25;

/** The three digits of each number below 1,000, from the lowest byte up. */
const TRIPLES = /* @__PURE__ */ Int32Array.from(
  { length: 1000 },
  (_, n) => 0x303030 + Math.floor(n / 100) + ((Math.floor(n / 10) % 10) << 8) + ((n % 10) << 16),
);

/** Gathers text and numbers as UTF-8, so that no long string is made. */
export class ByteWriter {
  length = 0;
  private readonly encoder = new TextEncoder();
  private buffer: Uint8Array<ArrayBuffer>;
  private words: DataView;

  constructor(capacity = 1 << 16) {
    this.buffer = new Uint8Array(capacity);
    this.words = new DataView(this.buffer.buffer);
  }

  /** What has been gathered, in an array of its own. The writer is then empty. */
  take(): Uint8Array<ArrayBuffer> {
    const bytes = this.buffer.slice(0, this.length);
    this.length = 0;
    return bytes;
  }

  /** As `take`, but as text. */
  takeText(): string {
    const text = decodeUtf8(this.buffer, 0, this.length);
    this.length = 0;
    return text;
  }

  endsWith(character: string): boolean {
    return this.buffer[this.length - 1] === character.charCodeAt(0);
  }

  remove(start: number, end: number): void {
    if (end < this.length) this.buffer.copyWithin(start, end, this.length);
    this.length -= end - start;
  }

  text(text: string): void {
    const buffer = this.reserve(UTF8_BYTES_PER_UNIT * text.length);
    this.length += this.encoder.encodeInto(text, buffer.subarray(this.length)).written;
  }

  /** Quicker than `text` for a few characters, which must all be ASCII. */
  ascii(text: string): void {
    this.length = writeAscii(this.reserve(text.length), this.length, text);
  }

  /** A few bytes, from `start` on. */
  append(bytes: Uint8Array, start: number): void {
    const buffer = this.reserve(bytes.length);
    let at = this.length;
    for (let i = start; i < bytes.length; i++) buffer[at++] = bytes[i];
    this.length = at;
  }

  /** Writes the text in quotes if it is printable ASCII with no quote or backslash, and says whether it is. */
  quoted(text: string): boolean {
    const buffer = this.reserve(text.length + 2);
    let at = this.length;
    buffer[at++] = Byte.Quote;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < Byte.Space || code >= DELETE || code === Byte.Quote || code === BACKSLASH) return false;
      buffer[at++] = code;
    }
    buffer[at] = Byte.Quote;
    this.length = at + 1;
    return true;
  }

  /** Positions, with `between` two numbers of one and `after` each but the last. Both are short. Numbers are spelt as by `String`. */
  positions(coordinates: Float64Array, dimension: number, between: string, after: string): void {
    const [short, long] = [wordOf(between), wordOf(after)];
    for (let i = 0, axis = 0; i < coordinates.length; i++, axis++) {
      this.reserve(LONGEST_NUMBER + 8);
      let at = this.length;
      if (axis === dimension) axis = 0;
      if (i > 0) {
        this.words.setInt32(at, axis > 0 ? short : long, true);
        at += axis > 0 ? between.length : after.length;
      }
      this.length = writeNumber(this.buffer, this.words, at, coordinates, i);
    }
  }

  private reserve(length: number): Uint8Array {
    if (this.length + length > this.buffer.length) this.grow(length);
    return this.buffer;
  }

  private grow(length: number): void {
    const grown = new Uint8Array(Math.max(this.length + length, 2 * this.buffer.length));
    grown.set(this.buffer);
    this.buffer = grown;
    this.words = new DataView(grown.buffer);
  }
}

/** Up to four characters of ASCII, from the lowest byte up. */
function wordOf(text: string): number {
  let word = 0;
  for (let i = 0; i < text.length; i++) word |= text.charCodeAt(i) << (8 * i);
  return word;
}

// Each of these writes at `start`, and gives the index after what it wrote.

function writeAscii(buffer: Uint8Array, start: number, text: string): number {
  for (let i = 0; i < text.length; i++) buffer[start + i] = text.charCodeAt(i);
  return start + text.length;
}

/** It takes an index, as a number that is passed by value would be boxed. */
function writeNumber(buffer: Uint8Array, words: DataView, start: number, numbers: Float64Array, index: number): number {
  const value = numbers[index];
  const size = Math.abs(value);
  const scaled = Math.floor(size * SCALE + 0.5);
  if (!(size >= SMALLEST_PLAIN && size < WHOLE_LIMIT && scaled / SCALE === size)) {
    return writeAscii(buffer, start, Number.isFinite(value) ? String(value) : "null");
  }
  let at = start;
  if (value < 0) buffer[at++] = Byte.Minus;
  const whole = size | 0;
  const thousands = (whole / 1000) | 0;
  const first = thousands > 0 ? thousands : whole;
  const zeros = first < 10 ? 2 : first < 100 ? 1 : 0;
  words.setInt32(at, TRIPLES[first] >> (8 * zeros), true);
  at += 3 - zeros;
  if (thousands > 0) words.setInt32((at += 3) - 3, TRIPLES[whole - thousands * 1000], true);
  const fraction = (scaled - whole * SCALE) | 0;
  if (fraction === 0) return at;
  const micro = (fraction / 1000) | 0;
  const milli = (micro / 1000) | 0;
  words.setInt32(at, (TRIPLES[milli] << 8) | Byte.Point, true);
  words.setInt32(at + 4, TRIPLES[micro - milli * 1000], true);
  words.setInt32(at + 7, TRIPLES[fraction - micro * 1000], true);
  for (at += 10; buffer[at - 1] === Byte.Zero;) at--;
  return at;
}
