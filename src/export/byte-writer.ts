import { Byte, decodeUtf8, UTF8_BYTES_PER_UNIT } from "../xml/index.js";
import { ROOM_FOR_NUMBER, writeNumber } from "./number-bytes.js";

const BACKSLASH = 92;
const DELETE = 127;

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
    const buffer = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) buffer[this.length + i] = text.charCodeAt(i);
    this.length += text.length;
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
      if (!isQuotable(code)) return false;
      buffer[at++] = code;
    }
    buffer[at] = Byte.Quote;
    this.length = at + 1;
    return true;
  }

  /** As `quoted`, for text that is still bytes. */
  quotedBytes(bytes: Uint8Array, start: number, end: number): boolean {
    const buffer = this.reserve(end - start + 2);
    let at = this.length;
    buffer[at++] = Byte.Quote;
    for (let i = start; i < end; i++) if (!isQuotable((buffer[at++] = bytes[i]))) return false;
    buffer[at] = Byte.Quote;
    this.length = at + 1;
    return true;
  }

  /** Positions, with `between` two numbers of one and `after` each but the last. Both are short. Numbers are spelt as by `String`. */
  positions(coordinates: Float64Array, dimension: number, between: string, after: string): void {
    const short = wordOf(between);
    const long = wordOf(after);
    let { words, length: at } = this;
    let room = this.buffer.length - ROOM_FOR_NUMBER - 4;
    for (let i = 0, axis = 0; i < coordinates.length; i++, axis++) {
      if (at > room) {
        this.length = at;
        room = this.reserve(ROOM_FOR_NUMBER + 4).length - ROOM_FOR_NUMBER - 4;
        ({ words } = this);
      }
      if (axis === dimension) axis = 0;
      if (i > 0) {
        words.setInt32(at, axis > 0 ? short : long, true);
        at += axis > 0 ? between.length : after.length;
      }
      at = writeNumber(words, at, coordinates, i);
    }
    this.length = at;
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

function isQuotable(code: number): boolean {
  return code >= Byte.Space && code < DELETE && code !== Byte.Quote && code !== BACKSLASH;
}

/** Up to four characters of ASCII, from the lowest byte up. */
function wordOf(text: string): number {
  let word = 0;
  for (let i = 0; i < text.length; i++) word |= text.charCodeAt(i) << (8 * i);
  return word;
}
