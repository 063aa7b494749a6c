/** The characters that mean something in markup. An enum, so that the tokeniser's loops compare with literals. */
export const enum Byte {
  Tab = 9,
  Lf = 10,
  Cr = 13,
  Space = 32,
  Bang = 33,
  Quote = 34,
  Hash = 35,
  Ampersand = 38,
  Apostrophe = 39,
  Plus = 43,
  Minus = 45,
  Point = 46,
  Slash = 47,
  Zero = 48,
  Semicolon = 59,
  Less = 60,
  Equals = 61,
  Greater = 62,
  Question = 63,
  OpenBracket = 91,
  CloseBracket = 93,
  LowerE = 101,
}

const NAME_START =
  ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";

/** The sources of regular expressions (flag `u`) for XML's NameChar and Name. */
export const NAME_CHARACTER = `[\\u0300-\\u036F${NAME_START}.0-9\\xB7\\u203F\\u2040-]`;
export const NAME = `[${NAME_START}]${NAME_CHARACTER}*`;

let wholeName: RegExp | undefined;

/** Whether `text` is a Name of XML 1.0. */
export function isName(text: string): boolean {
  return (wholeName ??= new RegExp(`^${NAME}$`, "u")).test(text);
}

export function isSpace(code: number): boolean {
  return code === Byte.Space || code === Byte.Lf || code === Byte.Tab || code === Byte.Cr;
}

/** Whether well-formed text holds only white space. */
export function isBlank(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > Byte.Space) return false;
  return true;
}

/** Whether XML 1.0 allows this code point. */
export function isCharacter(code: number): boolean {
  if (code < Byte.Space) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code >= 0x10000 && code <= 0x10ffff);
}

/** As in `U+001B`. */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function foldLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** Up to this length, ASCII is quicker made a string from its codes than by the decoder. */
const SHORT = 64;
const codesByLength: number[][] = [];
/** Short texts of late, by a hash. Most values of attributes, and most codes, come again and again. */
const recent = /* @__PURE__ */ new Array<string>(1024).fill("");

export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  const length = end - start;
  if (length <= 0) return "";
  if (length <= SHORT) {
    const slot = (length * 131 + bytes[start] * 47 + bytes[start + (length >> 1)] * 13 + bytes[end - 1]) & 1023;
    const known = recent[slot];
    let same = known.length === length ? length : -1;
    while (same > 0 && known.charCodeAt(same - 1) === bytes[start + same - 1]) same--;
    if (same === 0) return known;
    while (codesByLength.length <= length) codesByLength.push(Array.from(codesByLength, () => 0));
    const codes = codesByLength[length];
    let all = 0;
    for (let i = 0; i < length; i++) all |= codes[i] = bytes[start + i];
    if (all < 0x80) return (recent[slot] = String.fromCharCode.apply(null, codes));
  }
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes.subarray(start, end));
}

/** The most bytes that one unit of a string takes. */
export const UTF8_BYTES_PER_UNIT = 3;

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A new array of all the parts, followed by `padding` zeros. */
export function joinBytes(parts: readonly Uint8Array[], padding = 0): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, padding));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
