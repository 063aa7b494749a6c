import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { Zip, ZipDeflate, zipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { inputFile } from "../../src/cli/input-file.js";
import { findInputs } from "../../src/cli/inputs.js";
import { DiagnosticLog } from "../../src/cli/log.js";
import { schemasFor } from "../../src/cli/schemas.js";
import { removeTemporaryFiles } from "../../src/cli/temporary.js";
import { zipEntries } from "../../src/cli/zip-directory.js";
import { sampleText } from "../support/fixtures.js";
import { useFiles } from "./support.js";

const saved = useFiles();
afterAll(removeTemporaryFiles);

const ROADS = Buffer.from(sampleText("roads.gml"));
const zipped = (level: 0 | 6 = 6) => Buffer.from(zipSync({ "roads.gml": ROADS }, { level }));
const open = (bytes: Uint8Array, limit = 1000) => findInputs([saved("in", bytes)], limit, () => undefined);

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

test.each([
  ["stored", zipped(0)],
  ["deflated", zipped()],
  ["a streamed archive that holds another", streamed(zipped())],
  ["a .gz in a .zip", zipSync({ "a.gml.gz": gzipSync(ROADS), "empty/": new Uint8Array() })],
  ["a .gz of several parts", Buffer.concat([gzipSync(ROADS.subarray(0, 99)), gzipSync(ROADS.subarray(99))])],
])("%s gives its file", async (_, bytes) => {
  expect((await open(bytes)).map(({ path }) => readFileSync(path))).toEqual([ROADS]);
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
  const spaces = Buffer.alloc(6e5, " ");
  for (const bytes of [zipSync({ "a.xml": spaces, "b.xml": spaces }), gzipSync(gzipSync(Buffer.alloc(2e6, " ")))]) {
    await expect(open(bytes, 500)).rejects.toThrow("--max-inflation");
    expect(await open(bytes, 1e6)).not.toEqual([]);
  }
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
  const path = saved("wide.zip", Buffer.concat([...entry, ...record, ...end]));
  expect(zipEntries(inputFile(path, path))).toMatchObject([{ name: "a", packedSize: 5e9, headerOffset: 6e9 }]);
});

test("a file finds the XSD that is in its archive", async () => {
  const xml = Buffer.from(sampleText("roads.gml").replace(" roads.xsd", " ../xsd/roads.xsd"));
  const [file] = await open(zipSync({ "data/roads.gml": xml, "xsd/roads.xsd": Buffer.from(sampleText("roads.xsd")) }));
  const [model] = await schemasFor(file, {}, new DiagnosticLog());
  expect(Object.keys(model.schemas[0].elements)).toEqual(["Road"]);
});
