import { Byte, decodeUtf8 } from "./characters.js";

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const SCRATCH = new Float64Array(4096);

/** V8 keeps so few numbers on its heap. More need a buffer, which is slow to make. */
const ON_HEAP = 8;
const POOL = 1024;

/** Lets short lists share buffers. It is for lists that no user gets, since a buffer can be transferred. */
export class NumberPool {
  private buffer = new ArrayBuffer(0);
  private used = POOL;

  copyOf(numbers: Float64Array, count: number): Float64Array {
    if (count <= ON_HEAP || count > POOL / 4) return numbers.slice(0, count);
    if (this.used + count > POOL) [this.buffer, this.used] = [new ArrayBuffer(8 * POOL), 0];
    const copy = new Float64Array(this.buffer, 8 * this.used, count);
    for (let i = 0; i < count; i++) copy[i] = numbers[i];
    this.used += count;
    return copy;
  }
}

/** From this length on it pays to read decimals four at a time. */
const LONG_TEXT = 100;

/** The number that four bytes spell, the lowest first; -1 unless all are digits. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (Math.imul(digits, 0x0a01) >> 8) & 0x00ff00ff;
  return Math.imul(pairs, 0x640001) >>> 16;
}

/** The decimals between white space in checked text, correctly rounded; undefined if it holds anything else. */
export function readNumbers(
  bytes: Uint8Array,
  start: number,
  end: number,
  pool?: NumberPool,
): Float64Array | undefined {
  let numbers = SCRATCH;
  let count = 0;
  const words = end - start > LONG_TEXT ? new DataView(bytes.buffer, bytes.byteOffset, end) : undefined;
  for (let at = start; at < end; at++) {
    let byte = bytes[at];
    if (byte <= Byte.Space) continue;
    const first = at;
    const negative = byte === Byte.Minus;
    if (negative || byte === Byte.Plus) at++;
    const firstDigit = at;
    let mantissa = 0;
    let point = -1;
    for (; at < end; at++) {
      byte = bytes[at];
      if ((byte - Byte.Zero) >>> 0 <= 9) mantissa = mantissa * 10 + (byte - Byte.Zero);
      else if (byte !== Byte.Point || point >= 0) break;
      else {
        for (point = at; words && at + 4 < end; at += 4) {
          const four = fourDigits(words.getInt32(at + 1, true));
          if (four < 0) break;
          mantissa = mantissa * 10_000 + four;
        }
      }
    }
    if (at - firstDigit === (point < 0 ? 0 : 1)) return undefined;
    const decimals = point < 0 ? 0 : at - point - 1;
    let value: number;
    if ((at === end || byte <= Byte.Space) && mantissa <= Number.MAX_SAFE_INTEGER && decimals < POWERS.length) {
      // Both are exact, so their quotient is rounded once.
      value = (negative ? -mantissa : mantissa) / POWERS[decimals];
    } else {
      if (at < end && byte > Byte.Space && (byte | 32) !== Byte.LowerE) return undefined;
      while (at < end && bytes[at] > Byte.Space && bytes[at] < 0x80) at++;
      value = Number(decodeUtf8(bytes, first, at));
      if (!Number.isFinite(value) || (at < end && bytes[at] > Byte.Space)) return undefined;
    }
    if (count === numbers.length) {
      const grown = new Float64Array(count * 2);
      grown.set(numbers);
      numbers = grown;
    }
    numbers[count++] = value;
  }
  return pool ? pool.copyOf(numbers, count) : numbers.slice(0, count);
}
