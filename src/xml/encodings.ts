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
