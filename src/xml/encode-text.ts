import { encodeUtf8, joinBytes } from "./characters.js";
import { isSingleByte, isUtf16, singleByteTable } from "./encodings.js";
import type { TextEncoding } from "./frame.js";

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
