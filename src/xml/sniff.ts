import { quote } from "../diagnostics/index.js";
import { encodingNamed, isUtf16 } from "./encodings.js";
import { Fault, type Warn } from "./fault.js";
import type { TextEncoding } from "./frame.js";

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
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_LENGTH));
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
