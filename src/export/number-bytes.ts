import { Byte } from "../xml/index.js";

/** The length of `-0.0000012345678901234567`, and of the bytes past a number that writing it may touch. */
export const ROOM_FOR_NUMBER = 32;

/** Six digits before the point and nine after it: at most one decimal of fifteen digits reads as a given double. */
const SHORT_LIMIT = 1e6;
const LONG_LIMIT = 1e8;
/** JavaScript writes a smaller number with an exponent. */
const SMALLEST_PLAIN = 1e-6;
/** In units of the 17th digit. Far more than the rounding error in choosing the digits. */
const TOO_CLOSE = 1e-6;

const POWERS = /* @__PURE__ */ Float64Array.from({ length: 17 }, (_, exponent) => Number(`1e${exponent}`));
/** The three digits of each number below 1,000, from the lowest byte up. */
const TRIPLES = /* @__PURE__ */ Int32Array.from(
  { length: 1000 },
  (_, n) => 0x303030 + Math.floor(n / 100) + ((Math.floor(n / 10) % 10) << 8) + ((n % 10) << 16),
);

/**
 * Writes a number as `JSON.stringify` spells it, and gives the index after it. The usual coordinates need no string.
 * It takes the number's index, as one that is passed by value would be boxed.
 */
export function writeNumber(words: DataView, start: number, numbers: Float64Array, index: number): number {
  const value = numbers[index];
  const size = Math.abs(value);
  if (size >= SMALLEST_PLAIN && size < LONG_LIMIT) {
    const whole = size | 0;
    const first = value < 0 ? start + 1 : start;
    words.setUint8(start, Byte.Minus);
    const point = writeWhole(words, first, whole);
    words.setUint8(point, Byte.Point);
    const scaled = Math.floor(size * 1e9 + 0.5);
    const isShort = size < SHORT_LIMIT && scaled / 1e9 === size;
    let end = isShort
      ? writeNine(words, point + 1, (scaled - whole * 1e9) | 0)
      : writeFraction(words, point + 1, numbers, index, 17 - (point - first));
    if (end > 0) {
      while (words.getUint8(end - 1) === Byte.Zero) end--;
      return end === point + 1 ? point : end;
    }
  }
  const text = JSON.stringify(value);
  for (let i = 0; i < text.length; i++) words.setUint8(start + i, text.charCodeAt(i));
  return start + text.length;
}

/**
 * The decimals that make 17 digits in all: of those that read back as the number, the ones with the most zeros at the
 * end, and of these the nearest. Gives 0 for a number below 1, and where the choice is too close to call.
 */
function writeFraction(words: DataView, start: number, numbers: Float64Array, index: number, decimals: number): number {
  const size = Math.abs(numbers[index]);
  const whole = size | 0;
  if (whole === 0) return 0;
  const scale = POWERS[decimals];
  // Half the gap to the next double is between 0.55 and 11.2, so at most one multiple of 100 is in reach.
  const reach = (1 << (31 - Math.clz32(whole))) * (Number.EPSILON / 2) * scale;
  const product = (size - whole) * scale;
  const high = Math.floor(product / 1e8);
  const low = product - high * 1e8 + productError(size - whole, scale, product);
  for (let unit = 100; unit >= 1; unit /= 10) {
    const rounded = Math.floor(low / unit + 0.5) * unit;
    const miss = Math.abs(rounded - low);
    if (miss > reach + TOO_CLOSE) continue;
    if (miss > Math.min(reach, unit / 2) - TOO_CLOSE) return 0;
    const carry = rounded < 0 ? -1 : rounded >= 1e8 ? 1 : 0;
    writeNine(words, start, ((high + carry) * POWERS[17 - decimals]) | 0);
    return writeNine(words, start + decimals - 8, ((rounded - carry * 1e8) * 10) | 0) - 1;
  }
  return 0;
}

/** What rounding took from the product of two doubles, exactly (Dekker). */
function productError(a: number, b: number, product: number): number {
  const highA = upperHalf(a);
  const highB = upperHalf(b);
  return highA * highB - product + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

function upperHalf(value: number): number {
  const spread = value * 134_217_729;
  return spread - (spread - value);
}

function writeWhole(words: DataView, start: number, value: number): number {
  if (value >= 1000) return writeThousands(words, start, value);
  const zeros = value < 10 ? 2 : value < 100 ? 1 : 0;
  words.setInt32(start, TRIPLES[value] >> (8 * zeros), true);
  return start + 3 - zeros;
}

function writeThousands(words: DataView, start: number, value: number): number {
  const at = writeWhole(words, start, (value / 1000) | 0);
  words.setInt32(at, TRIPLES[value % 1000], true);
  return at + 3;
}

/** With zeros in front where needed. */
function writeNine(words: DataView, start: number, value: number): number {
  const thousands = (value / 1000) | 0;
  const millions = (thousands / 1000) | 0;
  words.setInt32(start, TRIPLES[millions], true);
  words.setInt32(start + 3, TRIPLES[thousands - millions * 1000], true);
  words.setInt32(start + 6, TRIPLES[value - thousands * 1000], true);
  return start + 9;
}
