import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { Zip, ZipDeflate, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { bufferSource } from "../../src/dataset/index.js";
import { ZipArchive } from "../../src/dataset/input/zip.js";
import { DataSet, encodeToBytes, type OpenOptions } from "../../src/index.js";
import { openDataSet } from "../../src/node/index.js";
import { useFiles } from "../input/support.js";
import { sampleText } from "../support/fixtures.js";

const saved = useFiles();

const ROADS = Buffer.from(sampleText("roads.gml"));
const zipped = (level: 0 | 6 = 6) => Buffer.from(zipSync({ "roads.gml": ROADS }, { level }));
const padded = (length: number) => Buffer.from(`<a>${" ".repeat(length)}</a>`);
const contents = ({ documents }: DataSet) => documents.map((document) => Buffer.from(encodeToBytes(document)));

/** Sets a field of the first entry in the central directory. */
function withField(offset: number, value: number): Buffer {
  const bytes = zipped();
  bytes.writeUInt16LE(value, bytes.indexOf("PK\x01\x02") + offset);
  return bytes;
}

/** As a program writes that cannot seek: each entry's sizes come after it. */
function streamed(content: Uint8Array): Buffer {
  const chunks: Uint8Array[] = [];
  const [zip, entry] = [new Zip((_, chunk) => chunks.push(chunk)), new ZipDeflate("a.gml", { level: 0 })];
  zip.add(entry);
  entry.push(content, true);
  zip.end();
  return Buffer.concat(chunks);
}

describe.each([
  ["a file", (bytes: Uint8Array, options?: OpenOptions) => openDataSet(saved("in", bytes), options)],
  ["a Blob", (bytes: Uint8Array, options?: OpenOptions) => DataSet.open(new File([bytes], "in"), options)],
])("in %s", (_, open) => {
  test.each([
    ["stored", zipped(0)],
    ["deflated", zipped()],
    ["a streamed archive that holds another", streamed(zipped())],
    ["a .gz in a .zip", zipSync({ "a.gml.gz": gzipSync(ROADS), "empty/": new Uint8Array() })],
    ["a .gz of several parts", Buffer.concat([gzipSync(ROADS.subarray(0, 99)), gzipSync(ROADS.subarray(99))])],
  ])("%s gives its file", async (_, bytes) => {
    expect(contents(await open(bytes))).toEqual([ROADS]);
  });

  test.each([
    [
      "a changed digit",
      Buffer.from(zipped(0).toString("latin1").replace("500450", "500950"), "latin1"),
      /roads.gml: error read-failed: its checksum/,
    ],
    ["a password", withField(8, 1), /roads.gml: error read-failed: it has a password/],
    ["another method", withField(10, 9), /roads.gml: error read-failed: .*method 9/],
    ["a wrong offset", withField(42, 3), /in: error read-failed: the archive is cut short or damaged/],
  ])("an archive with %s is refused", (_, bytes, message) => expect(open(bytes)).rejects.toThrow(message));

  test("inflation counts over entries and over archives in archives, and its limit can be raised", async () => {
    const spaces = padded(6e5);
    for (const bytes of [zipSync({ "a.xml": spaces, "b.xml": spaces }), gzipSync(gzipSync(padded(2e6)))]) {
      await expect(open(bytes, { limits: { maxInflation: 500 } })).rejects.toThrow("--max-inflation");
      expect(contents(await open(bytes, { limits: { maxInflation: 1e6 } }))).not.toEqual([]);
    }
  });

  test("a file finds the XSD that is in its archive", async () => {
    const xml = Buffer.from(sampleText("roads.gml").replace(" roads.xsd", " ../xsd/roads.xsd"));
    const data = await open(zipSync({ "data/roads.gml": xml, "xsd/roads.xsd": Buffer.from(sampleText("roads.xsd")) }));
    expect(data.documents[0].features[0].get("lanes")).toBe(2);
  });

  test("an entry longer than a block of Deflate is stored whole", async () => {
    expect(contents(await open(zipSync({ "a.xml": padded(2e5) }, { level: 0 })))[0].equals(padded(2e5))).toBe(true);
  });

  test("what macOS adds is passed over without a word", async () => {
    const fork = Buffer.from("\0\x05\x16\x07\0\x02\0\0Mac OS X");
    const data = await open(zipSync({ "a/roads.gml": ROADS, "a/._roads.gml": fork, "b/__MACOSX/roads.gml": fork }));
    expect([contents(data), data.diagnostics]).toEqual([[ROADS], []]);
  });

  test.each([
    ["code page 437", [0x5a, 0x81, 0x72, 0xe1, 0x9b], "Zürß¢"],
    ["UTF-8 without its flag", [0x5a, 0xc3, 0xbc, 0x72, 0x69], "Züri"],
  ])("a name may be in %s", async (_, bytes, name) => {
    const zip = Buffer.from(zipSync({ "#####.gml": ROADS })).toString("latin1");
    const data = await open(Buffer.from(zip.replaceAll("#####", String.fromCharCode(...bytes)), "latin1"));
    expect(data.documents[0].file.split("/").at(-1)).toBe(`${name}.gml`);
  });

  test("every entry that cannot be read is named, and can be skipped", async () => {
    const zip = zipSync({
      "a.xml": Buffer.from("<a>"),
      "roads.gml": ROADS,
      "b.gml.gz": gzipSync(ROADS).subarray(0, 99),
    });
    await expect(open(zip)).rejects.toThrow(/in\/a.xml.*\n.*in\/b.gml.gz.*\n.*--skip-unreadable/);
    const data = await open(zip, { skipUnreadable: true });
    expect(data.diagnostics.map(({ severity, file }) => `${severity} ${file.split("/").at(-1)}`)).toEqual([
      "warning a.xml",
      "warning b.gml.gz",
    ]);
    expect(contents(data)).toEqual([ROADS]);
  });
});

test("sizes and offsets past 4 GB are read from their ZIP64 fields", () => {
  const words = (bytes: number, ...values: number[]) =>
    Buffer.concat(values.map((value) => Buffer.from(value.toString(16).padStart(2 * bytes, "0"), "hex").reverse()));
  const wide = 0xffffffff;
  const entry = [
    words(4, 0x02014b50, 0, 0, 0, 0, wide, wide),
    words(2, 1, 28, 0, 0, 0),
    words(4, 0, wide),
    Buffer.from("a"),
    words(2, 1, 24),
    words(8, 9e9, 5e9, 6e9),
  ];
  const record = [words(4, 0x06064b50), words(8, 44), words(4, 0, 0, 0), words(8, 1, 1, 75, 0)];
  const end = [words(4, 0x07064b50, 0), words(8, 75), words(4, 1, 0x06054b50, 0, wide, wide, wide), words(2, 0)];
  const archive = new ZipArchive("wide.zip", bufferSource(Buffer.concat([...entry, ...record, ...end])));
  expect(archive.entries()).toMatchObject([{ name: "a", packedSize: 5e9, headerOffset: 6e9 }]);
});

test("a bomb in a file is refused as soon as its start shows it, whatever follows", async () => {
  const bytes = gzipSync(Buffer.concat([padded(2e7), randomBytes(1e5)]), { level: 9 });
  await expect(openDataSet(saved("in", bytes))).rejects.toThrow("--max-inflation");
});
