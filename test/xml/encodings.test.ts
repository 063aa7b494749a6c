import { expect, test } from "vitest";
import { encodeText } from "../../src/xml/index.js";
import { latin1, opening, outcome, parsed } from "./support.js";

const declared = (label: string, text: string) => `<?xml version="1.0" encoding="${label}"?><a>${text}</a>`;
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["utf-8", latin1("\xef\xbb\xbf<a>\xc3\xa9\xef\xbb\xbf</a>"), "é\ufeff", 0],
  ["utf-16le", utf16(`\ufeff${declared("UTF-16", "é😀")}`), "é😀", 0],
  ["utf-16be", utf16("\ufeff<a>é😀</a>").swap16(), "é😀", 0],
  ["utf-16le", utf16(declared("UTF-16", "é")), "é", 0],
  ["utf-16be", utf16(declared("UTF-16BE", "é")).swap16(), "é", 0],
  ["iso-8859-1", latin1(declared("ISO-8859-1", "\xe9\x80")), "é\x80", 0],
  ["windows-1252", latin1(declared("Windows-1252", "\x80\x81\x9d\x9f\xe9")), "€\x81\x9dŸé", 1],
  ["iso-8859-2", latin1(declared("ISO-8859-2", "\xa3\xf3d\xbc")), "Łódź", 0],
  ["iso-8859-9", latin1(declared("ISO-8859-9", "\xf0\x80")), "ğ\x80", 0],
  ["windows-1251", latin1(declared("windows-1251", "\xcc\xe8\xf0")), "Мир", 0],
  ["us-ascii", latin1(declared("US-ASCII", "a")), "a", 0],
  ["shift_jis", latin1(declared("Shift_JIS", "\x93\x8c\x8b\x9e\xb1")), "東京ｱ", 0],
  ["euc-jp", latin1(declared("EUC-JP", "\xc5\xec\xb5\xfe")), "東京", 0],
  ["iso-2022-jp", latin1(declared("ISO-2022-JP", "\x1b$BEl5~\x1b(B")), "東京", 0],
  ["gbk", latin1(declared("GB2312", "\xb1\xb1\xbe\xa9")), "北京", 0],
  ["windows-1252", latin1(declared("UTF-8", "\xe9t\xe9 \x80")), "été €", 1],
  ["windows-1252", latin1("\xef\xbb\xbf<a>\xe9t</a>"), "ét", 1],
  ["utf-8", latin1(declared("UTF-16", "\xc3\xa9")), "é", 1],
  ["utf-8", latin1(declared("US-ASCII", "\xc3\xa9")), "é", 1],
  ["utf-16le", utf16(`\ufeff${declared("UTF-8", "é")}`), "é", 1],
])("%s is read and written back (%#)", (name, bytes, text, warningCount) => {
  expect(parsed(bytes).content).toEqual([text]);
  for (const chunkSize of [0, 1, 5]) {
    const { text: joined, encoding, warnings } = outcome(bytes, opening(1), chunkSize);
    expect([encoding?.name, warnings.length]).toEqual([name, warningCount]);
    expect([...encodeText(joined, encoding!)]).toEqual([...bytes]);
  }
});

test.each(["windows-1252", "windows-1253", "ISO-8859-3", "TIS-620", "KOI8-R"])(
  "every byte of %s comes back",
  (label) => {
    const bytes = latin1(declared(label, String.fromCharCode(...Array.from({ length: 128 }, (_, i) => 128 + i))));
    const { text: joined, encoding } = outcome(bytes, opening(0));
    expect(encodeText(joined, encoding!)).toEqual(bytes);
  },
);

// iconv refuses each of these bytes.
test.each([
  ["windows-1252", "\x9d"],
  ["windows-1250", "\x83"],
  ["windows-1253", "\xd2"],
  ["ISO-8859-3", "\xa5"],
])("a byte that %s leaves undefined is reported once, at its place", (label, byte) => {
  for (const chunkSize of [0, 1, 5]) {
    const { warnings } = outcome(latin1(declared(label, `\n\xe9${byte}${byte}`)), opening(0), chunkSize);
    expect(warnings).toMatchObject([{ code: "encoding-mismatch", line: 2, column: 2 }]);
  }
});

test("a whole document that is only partly UTF-8 is read one way, with a warning at the first bad byte", () => {
  const bytes = latin1("<a>\xc3\xa9\n \xe9 </a>");
  expect(parsed(bytes).content).toEqual(["Ã©\n é "]);
  expect(outcome(bytes, opening(0)).warnings).toMatchObject([{ code: "encoding-mismatch", line: 2, column: 2 }]);
});

test.each(["\xc0\xaf", "\xe0\x80\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x82 ", "\x80"])(
  "%j is not UTF-8",
  (bad) => {
    expect(outcome(latin1(`<a>${bad}</a>`), opening(0)).encoding?.name).toBe("windows-1252");
  },
);

test.each([
  [latin1(declared("Shift_JIS", "\n\x93 ")), "encoding-invalid"],
  [utf16("\ufeff<a>\n\ud800 </a>"), "encoding-invalid"],
  [utf16("\ufeff<a>\n<").subarray(0, -1), "xml-cut-short"],
])("bad bytes of a multi-byte encoding are refused at their place (%#)", (bytes, code) => {
  expect(outcome(bytes, opening(0)).error).toMatchObject({ code, line: 2, column: 1 });
});

test("a character that the encoding lacks becomes a reference", () => {
  expect(encodeText("é€😀", { name: "iso-8859-1", byteOrderMark: false })).toEqual(latin1("\xe9&#8364;&#128512;"));
  expect(encodeText("é", { name: "us-ascii", byteOrderMark: false })).toEqual(latin1("&#233;"));
});

test("a string is to be stored in the encoding that it declares", () => {
  expect(outcome(declared("latin1", "é"), opening(0)).encoding).toEqual({
    name: "iso-8859-1",
    byteOrderMark: false,
  });
  expect(outcome("\ufeff<a/>", opening(0)).encoding).toEqual({ name: "utf-8", byteOrderMark: true });
});
