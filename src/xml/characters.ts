export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const BANG = 33;
export const QUOTE = 34;
export const AMPERSAND = 38;
export const APOSTROPHE = 39;
export const HYPHEN = 45;
export const SLASH = 47;
export const SEMICOLON = 59;
export const LESS = 60;
export const EQUALS = 61;
export const GREATER = 62;
export const QUESTION = 63;
export const OPEN_BRACKET = 91;
export const CLOSE_BRACKET = 93;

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
  return code === SPACE || code === LF || code === TAB || code === CR;
}

/** Whether well-formed text holds only white space between two indexes. */
export function isBlank(text: string, start = 0, end = text.length): boolean {
  for (let i = start; i < end; i++) if (text.charCodeAt(i) > SPACE) return false;
  return true;
}

/** Whether XML 1.0 allows this code point. */
export function isCharacter(code: number): boolean {
  if (code < SPACE) return isSpace(code);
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

export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string {
  if (start === end) return "";
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes.subarray(start, end));
}

export function encodeUtf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** A plain Uint8Array of all the parts; a single part is not copied. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const filled = parts.filter((part) => part.length > 0);
  if (filled.length === 1) return new Uint8Array(filled[0].buffer, filled[0].byteOffset, filled[0].length);
  const joined = new Uint8Array(filled.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of filled) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
