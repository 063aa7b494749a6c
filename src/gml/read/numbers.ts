/** How a list of numbers is punctuated. White space around any separator is ignored. */
export interface Separators {
  /** Between the numbers of one position. */
  readonly cs: string;
  /** Between positions. */
  readonly ts: string;
  readonly decimal: string;
}

/** GML's defaults for `coordinates`. A `posList` read with these has one number in each tuple, unless it has commas. */
export const DEFAULT_SEPARATORS: Separators = { cs: ",", ts: " ", decimal: "." };

export interface NumberList {
  readonly values: Float64Array;
  /** The fewest and the most numbers in one tuple. */
  readonly smallestTuple: number;
  readonly largestTuple: number;
}

/** Where the numbers stand in the text. */
export interface Layout {
  /** The start and the end of each number. */
  readonly spans: number[];
  /** The index of each tuple's first number. */
  readonly tuples: number[];
}

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17];
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const UPPER_E = 69;
const LOWER_E = 101;
const SCRATCH_SIZE = 4096;

let scratch: Float64Array | undefined;

/** Reads finite numbers straight into a typed array. Gives the offset of the first thing that is not one. */
export function scanNumbers(text: string, { cs, ts, decimal }: Separators, layout?: Layout): NumberList | number {
  const { length } = text;
  const values =
    length < 2 * SCRATCH_SIZE ? (scratch ??= new Float64Array(SCRATCH_SIZE)) : new Float64Array(Math.ceil(length / 2));
  const point = decimal.charCodeAt(0);
  const csMark = cs.trim();
  const tsMark = ts.trim();
  const csCode = csMark === "" ? -1 : csMark.charCodeAt(0);
  const tsCode = tsMark === "" ? -1 : tsMark.charCodeAt(0);
  // Where both separators are white space and differ, only the one between tuples ends a tuple.
  const anySpaceEnds = tsMark === "" && (csMark !== "" || cs === ts);
  let count = 0;
  let tupleStart = 0;
  let smallestTuple = Infinity;
  let largestTuple = 0;
  let i = skipSpace(text, 0);
  while (i < length) {
    const start = i;
    let code = text.charCodeAt(i);
    const negative = code === MINUS;
    if (negative || code === PLUS) i++;
    let mantissa = 0;
    let digits = 0;
    let whole = -1;
    for (; i < length; i++) {
      code = text.charCodeAt(i);
      if (code >= ZERO && code <= NINE) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      } else if (code === point && whole < 0) whole = digits;
      else break;
    }
    if (digits === 0) return start;
    const places = whole < 0 ? 0 : digits - whole;
    const end = code === LOWER_E || code === UPPER_E ? exponentEnd(text, i) : i;
    // A quotient of two exact doubles is rounded correctly.
    if (end === i && mantissa <= Number.MAX_SAFE_INTEGER && places < POWERS_OF_TEN.length) {
      values[count] = (negative ? -mantissa : mantissa) / POWERS_OF_TEN[places];
    } else {
      const token = text.slice(start, end);
      values[count] = Number(decimal === "." ? token : token.replace(decimal, "."));
      if (!Number.isFinite(values[count])) return start;
    }
    if (layout) {
      if (count === tupleStart) layout.tuples.push(count);
      layout.spans.push(start, end);
    }
    count++;

    i = skipSpace(text, end);
    let tupleEnds: boolean;
    if (i === length) tupleEnds = true;
    else if (text.charCodeAt(i) === tsCode && text.startsWith(tsMark, i)) {
      tupleEnds = true;
      i = skipSpace(text, i + tsMark.length);
    } else if (text.charCodeAt(i) === csCode && text.startsWith(csMark, i)) {
      i = skipSpace(text, i + csMark.length);
      tupleEnds = i === length;
    } else if (i === end) return start;
    else tupleEnds = anySpaceEnds || (tsCode < 0 && text.slice(end, i).includes(ts));
    if (tupleEnds) {
      smallestTuple = Math.min(smallestTuple, count - tupleStart);
      largestTuple = Math.max(largestTuple, count - tupleStart);
      tupleStart = count;
    }
  }
  return { values: values.slice(0, count), smallestTuple: Math.min(smallestTuple, count), largestTuple };
}

function skipSpace(text: string, from: number): number {
  let i = from;
  while (i < text.length && text.charCodeAt(i) <= SPACE) i++;
  return i;
}

/** `at` itself, if no exponent starts there. */
function exponentEnd(text: string, at: number): number {
  const sign = text.charCodeAt(at + 1);
  const first = at + (sign === PLUS || sign === MINUS ? 2 : 1);
  let i = first;
  while (text.charCodeAt(i) >= ZERO && text.charCodeAt(i) <= NINE) i++;
  return i > first ? i : at;
}
