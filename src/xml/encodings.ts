import { quote } from "../diagnostics/index.js";
import { Byte, encodeUtf8, joinBytes } from "./characters.js";
import { Fault, type Warn } from "./fault.js";

/** How a document's text was stored. */
export interface TextEncoding {
  /** The encoding that the bytes really have, in lower case: `utf-8`, `utf-16le`, `windows-1252`, ... */
  readonly name: string;
  readonly byteOrderMark: boolean;
}

/** Windows-1252 from 0x80 to 0x9F. Its five undefined bytes stand for themselves. Node 20 decodes it as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const MULTI_BYTE = ["shift_jis", "euc-jp", "iso-2022-jp", "euc-kr", "gbk", "gb18030", "big5"];

/** TextDecoder reads each of these as a Windows code page, which has letters where the standard has controls. */
const ISO_PARTS: Record<string, string | undefined> = {
  "windows-1252": "iso-8859-1",
  "windows-1254": "iso-8859-9",
  "windows-874": "iso-8859-11",
};

/** Our name for the encoding that a declaration labels; undefined if it is not known. */
export function encodingNamed(label: string): string | undefined {
  const lower = label.toLowerCase();
  if (["us-ascii", "ascii", "ansi_x3.4-1968"].includes(lower)) return "us-ascii";
  for (const spelling of [lower, lower.replace(/^latin-/, "latin").replace(/^(?:cp|ms)-?932$/, "shift_jis")]) {
    try {
      const name = new TextDecoder(spelling).encoding;
      return /125\d|874/.test(lower) ? name : (ISO_PARTS[name] ?? name);
    } catch {
      continue;
    }
  }
  return undefined;
}

export function isUtf16(name: string): boolean {
  return name.startsWith("utf-16");
}

export function isSingleByte(name: string): boolean {
  return !name.startsWith("utf-") && !MULTI_BYTE.includes(name);
}

/** The character of each byte. One that the encoding leaves undefined gets a character that no other byte has. */
export function singleByteTable(name: string): Uint16Array {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  if (name === "iso-8859-1") return table;
  if (name === "windows-1252") return table.map((byte) => WINDOWS_1252.charCodeAt(byte - 0x80) || byte);
  const decoder = new TextDecoder(name);
  for (let byte = Object.values(ISO_PARTS).includes(name) ? 0xa0 : 0x80; byte < 256; byte++) {
    const code = decoder.decode(Uint8Array.of(byte)).charCodeAt(0);
    table[byte] = code !== 0xfffd ? code : byte < 0xa0 ? byte : 0xf700 + byte;
  }
  return table;
}

/** The bytes that have no character. The parts of ISO 8859 have controls where a Windows code page has gaps. */
export function undefinedBytes(name: string, table: Uint16Array): number[] {
  const isGap = (byte: number): boolean =>
    table[byte] === 0xf700 + byte || (byte < 0xa0 && table[byte] === byte && name.startsWith("windows-"));
  return Array.from({ length: 128 }, (_, i) => 128 + i).filter(isGap);
}

/** Turns bytes of a single-byte encoding into UTF-8. */
export function singleBytesToUtf8(bytes: Uint8Array, table: Uint16Array): Uint8Array {
  let length = bytes.length;
  for (let i = 0; i < bytes.length; i++) if (bytes[i] >= 0x80) length += table[bytes[i]] < 0x800 ? 1 : 2;
  if (length === bytes.length) return bytes;
  const utf8 = new Uint8Array(length);
  for (let i = 0, at = 0; i < bytes.length; i++) {
    const code = table[bytes[i]];
    if (code < 0x80) {
      utf8[at++] = code;
      continue;
    }
    if (code < 0x800) utf8[at++] = 0xc0 | (code >> 6);
    else {
      utf8[at++] = 0xe0 | (code >> 12);
      utf8[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    utf8[at++] = 0x80 | (code & 0x3f);
  }
  return utf8;
}

/** How many bytes at most are searched for the declaration. */
export const HEAD_LENGTH = 4096;

const SIGNATURES = [
  ["\x1f\x8b", "a gzip archive; unpack it first"],
  ["PK\x03\x04", "a zip archive; unpack it first"],
  ["BZh", "a bzip2 archive; unpack it first"],
  ["\xfd7zXZ", "an xz archive; unpack it first"],
  ["7z\xbc\xaf", "a 7-Zip archive; unpack it first"],
  ["%PDF", "a PDF document"],
  ["SQLite format", "an SQLite database or GeoPackage"],
  ["\x89PNG", "a PNG image"],
  ["\0\0\x27\x0a", "a shapefile"],
];

export function notXml(what: string, at?: number): Fault {
  return new Fault("not-xml", `the input is not XML: it is ${what}`, at);
}

/** Says what an input is that starts with this text, and not with markup. */
export function describeText(start: string): string {
  const line = quote(start.split(/[\r\n]/, 1)[0]);
  return /^[{[]/.test(start) ? `JSON, which starts with ${line}` : `text that starts with ${line}`;
}

/** The encoding, from the first bytes of a document. Throws for a binary format and for an encoding that is not known. */
export function sniffBytes(bytes: Uint8Array, warn: Warn): TextEncoding {
  const length = Math.min(
    Math.max((bytes.subarray(0, HEAD_LENGTH).indexOf(Byte.Greater) + 1 || Infinity) + 1, 16),
    HEAD_LENGTH,
  );
  const head = String.fromCharCode.apply(null, bytes.subarray(0, length) as unknown as number[]);
  const foreign = SIGNATURES.find(([signature]) => head.startsWith(signature));
  if (foreign) throw notXml(foreign[1]);
  if (["\xff\xfe\0\0", "\0\0\xfe\xff", "<\0\0\0", "\0\0\0<"].includes(head.slice(0, 4)))
    throw unknownEncoding("UTF-32");
  if (head.startsWith("Lo\xa7\x94")) throw unknownEncoding("EBCDIC");

  const evident = evidentEncoding(head);
  const label = declaredLabel(head.replaceAll("\0", ""));
  if (label === undefined) return evident ?? { name: "utf-8", byteOrderMark: false };
  const declared = encodingNamed(label);
  if (!evident && !declared) throw unknownEncoding(label);
  const encoding = evident ?? { name: declared && !isUtf16(declared) ? declared : "utf-8", byteOrderMark: false };
  if (declared !== encoding.name && !(declared && isUtf16(declared) && isUtf16(encoding.name))) {
    warn("encoding-mismatch", `the declaration says ${quote(label)}, but the bytes are read as ${encoding.name}`, 0);
  }
  return encoding;
}

/** The encoding in which a document that was given as a string is to be stored. */
export function sniffText(text: string): TextEncoding {
  const label = declaredLabel(text.slice(0, HEAD_LENGTH)) ?? "utf-8";
  const name = encodingNamed(label);
  if (!name) throw unknownEncoding(label);
  return { name, byteOrderMark: isUtf16(name) || (name === "utf-8" && text.startsWith("\ufeff")) };
}

function evidentEncoding(head: string): TextEncoding | undefined {
  if (head.startsWith("\xef\xbb\xbf")) return { name: "utf-8", byteOrderMark: true };
  if (head.startsWith("\xff\xfe")) return { name: "utf-16le", byteOrderMark: true };
  if (head.startsWith("\xfe\xff")) return { name: "utf-16be", byteOrderMark: true };
  if (/^[<\s]\0/.test(head)) return { name: "utf-16le", byteOrderMark: false };
  if (/^\0[<\s]/.test(head)) return { name: "utf-16be", byteOrderMark: false };
  return undefined;
}

function declaredLabel(head: string): string | undefined {
  return /^[^<]*<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][\w.-]*)["']/.exec(head)?.[1];
}

function unknownEncoding(label: string): Fault {
  return new Fault("encoding-unknown", `the encoding ${quote(label)} is not supported; save the file as UTF-8`);
}

/** The bytes of each character beyond ASCII. */
type Repertoire = Map<number, readonly number[]>;

const repertoires = new Map<string, Repertoire>();

/** The bytes of XML text, after the byte-order mark if any. A character that the encoding lacks becomes a reference. */
export function encodeText(text: string, { name, byteOrderMark }: TextEncoding): Uint8Array {
  const mark = byteOrderMark ? "\ufeff" : "";
  if (isUtf16(name)) return encodeUtf16(mark + text, name === "utf-16le");
  if (name === "utf-8") return encodeUtf8(mark + text);
  return joinBytes([encodeUtf8(mark), encodeLegacy(text, name)]);
}

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

function encodeLegacy(text: string, name: string): Uint8Array {
  // Each byte is first spelt as the character of that number.
  const spelt = text.replace(name === "iso-2022-jp" ? /\P{ASCII}+/gu : /\P{ASCII}/gu, (run) => {
    const characters = Array.from(run, (character) => spell(character.codePointAt(0) ?? 0, name));
    return characters.join("").replaceAll("\x1b(B\x1b$B", "");
  });
  const bytes = new Uint8Array(spelt.length);
  for (let i = 0; i < spelt.length; i++) bytes[i] = spelt.charCodeAt(i);
  return bytes;
}

function spell(code: number, name: string): string {
  let repertoire = repertoires.get(name);
  if (!repertoire) repertoires.set(name, (repertoire = readRepertoire(name)));
  const bytes = repertoire.get(code);
  return bytes ? String.fromCharCode(...bytes) : `&#${code};`;
}

/** Inverts the decoder, so that the two cannot disagree. Where two sequences give one character, the first is kept. */
function readRepertoire(name: string): Repertoire {
  if (name === "us-ascii") return new Map();
  if (isSingleByte(name)) return new Map(Array.from(singleByteTable(name), (code, byte) => [code, [byte]]));
  const repertoire: Repertoire = new Map();
  const decoder = new TextDecoder(name);
  for (const sequence of sequences(name)) {
    const [character, second] = decoder.decode(Uint8Array.from(sequence));
    const code = character?.codePointAt(0) ?? 0xfffd;
    if (second === undefined && code !== 0xfffd && !repertoire.has(code)) repertoire.set(code, sequence);
  }
  return repertoire;
}

function* sequences(name: string): Generator<number[]> {
  const range = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, i) => first + i);
  if (name === "iso-2022-jp") {
    const cells = range(0x21, 0x7e);
    for (const row of cells) for (const cell of cells) yield [0x1b, 0x24, 0x42, row, cell, 0x1b, 0x28, 0x42];
    return;
  }
  // Shift_JIS repeats its IBM extensions under 0xED and 0xEE, which no encoder writes.
  const leads = range(0x80, 0xfe).filter((lead) => name !== "shift_jis" || (lead !== 0xed && lead !== 0xee));
  const trails = range(0x40, 0xfe);
  const digits = range(0x30, 0x39);
  for (const lead of leads) for (const trail of trails) yield [lead, trail];
  for (const lead of leads) yield [lead];
  if (name === "euc-jp") for (const row of leads) for (const cell of leads) yield [0x8f, row, cell];
  if (name !== "gb18030") return;
  for (const first of range(0x81, 0x84)) {
    for (const second of digits)
      for (const third of leads) for (const last of digits) yield [first, second, third, last];
  }
}
