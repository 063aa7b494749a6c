const UTF8_BYTES_PER_UNIT = 3;
const [MINUS, POINT, ZERO] = Array.from("-.0", (character) => character.charCodeAt(0));
/** Six digits before the point and nine after it: at most one decimal of fifteen digits reads as a given double. */
const [WHOLE_LIMIT, SCALE] = [1e6, 1e9];
/** JavaScript writes a smaller number with an exponent. */
const SMALLEST_PLAIN = 1e-6;
/** As long as `-1.2345678901234567e-308` or `-0.0000012345678901234567`. */
const LONGEST_NUMBER = 25;

/** Gathers text and numbers as UTF-8, so that no long string is made. */
export class ByteWriter {
  readonly #encoder = new TextEncoder();
  #buffer: Uint8Array<ArrayBuffer>;
  #used = 0;

  constructor(capacity = 1 << 16) {
    this.#buffer = new Uint8Array(capacity);
  }

  get length(): number {
    return this.#used;
  }

  /** What has been gathered, in an array of its own. The writer is then empty. */
  take(): Uint8Array<ArrayBuffer> {
    const bytes = this.#buffer.slice(0, this.#used);
    this.#used = 0;
    return bytes;
  }

  text(text: string): void {
    this.#reserve(UTF8_BYTES_PER_UNIT * text.length);
    this.#used += this.#encoder.encodeInto(text, this.#buffer.subarray(this.#used)).written;
  }

  /** Quicker than `text` for a few characters, which must all be ASCII. */
  ascii(text: string): void {
    this.#reserve(text.length);
    this.#used = writeAscii(this.#buffer, this.#used, text);
  }

  /** Positions, with `between` two numbers of one and `after` each but the last. Numbers are spelt as by `String`. */
  positions(coordinates: Float64Array, dimension: number, between: string, after: string): void {
    let buffer = this.#buffer;
    let at = this.#used;
    for (let i = 0; i < coordinates.length; i += dimension) {
      const most = dimension * (LONGEST_NUMBER + between.length) + after.length;
      if (at + most > buffer.length) {
        this.#used = at;
        this.#reserve(most);
        buffer = this.#buffer;
      }
      if (i > 0) at = writeAscii(buffer, at, after);
      for (let k = 0; k < dimension; k++) {
        if (k > 0) at = writeAscii(buffer, at, between);
        at = writeNumber(buffer, at, coordinates, i + k);
      }
    }
    this.#used = at;
  }

  #reserve(length: number): void {
    if (this.#used + length <= this.#buffer.length) return;
    const grown = new Uint8Array(Math.max(this.#used + length, 2 * this.#buffer.length));
    grown.set(this.#buffer);
    this.#buffer = grown;
  }
}

// Each of these writes at `start`, and gives the index after what it wrote.

function writeAscii(buffer: Uint8Array, start: number, text: string): number {
  for (let i = 0; i < text.length; i++) buffer[start + i] = text.charCodeAt(i);
  return start + text.length;
}

/** It takes an index, as a number that is passed by value would be boxed. */
function writeNumber(buffer: Uint8Array, start: number, numbers: Float64Array, index: number): number {
  const value = numbers[index];
  const size = Math.abs(value);
  const scaled = Math.round(size * SCALE);
  if (!(size >= SMALLEST_PLAIN && size < WHOLE_LIMIT && scaled / SCALE === size)) {
    return writeAscii(buffer, start, Number.isFinite(value) ? String(value) : "null");
  }
  let at = start;
  if (value < 0) buffer[at++] = MINUS;
  const whole = size | 0;
  let digits = 1;
  for (let unit = 10; unit <= whole; unit *= 10) digits++;
  at = writeDigits(buffer, at, digits, whole);
  const fraction = (scaled - whole * SCALE) | 0;
  if (fraction === 0) return at;
  buffer[at++] = POINT;
  at = writeDigits(buffer, at, 9, fraction);
  while (buffer[at - 1] === ZERO) at--;
  return at;
}

/** With zeros in front where needed. */
function writeDigits(buffer: Uint8Array, start: number, count: number, value: number): number {
  for (let at = start + count - 1, rest = value; at >= start; at--) {
    const tens = (rest / 10) | 0;
    buffer[at] = ZERO + rest - tens * 10;
    rest = tens;
  }
  return start + count;
}
