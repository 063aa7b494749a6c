import { Byte, decodeUtf8 } from "./characters.js";

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const SCRATCH = new Float64Array(4096);

/** The decimals between white space in checked text, correctly rounded; undefined if it holds anything else. */
export function readNumbers(bytes: Uint8Array, start: number, end: number): Float64Array | undefined {
  let numbers = SCRATCH;
  let count = 0;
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
      else if (byte === Byte.Point && point < 0) point = at;
      else break;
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
  return numbers.slice(0, count);
}
