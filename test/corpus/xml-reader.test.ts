import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decode, toJSON } from "../../src/index.js";
import { encodeText, readXml } from "../../src/xml/index.js";
import { corpusFiles } from "../support/corpus.js";
import { byFastXmlParser, byTape } from "../xml/second-opinion.js";
import { opening, outcome } from "../xml/support.js";

test("each well-formed file's parts join to the same bytes, whole or in chunks", () => {
  const files = corpusFiles().filter((file) => file.wellFormed);
  expect(files.length).toBeGreaterThan(800);
  for (const { name, path } of files) {
    const bytes = readFileSync(path);
    for (const chunkSize of [0, 4093]) {
      const { text, encoding, error } = outcome(bytes, opening(2), chunkSize);
      expect(error, name).toBeUndefined();
      expect(bytes.equals(encodeText(text, encoding!)), name).toBe(true);
    }
  }
}, 120_000);

test("each well-formed file's tape has the tree that fast-xml-parser finds", () => {
  const differing = corpusFiles().filter(({ path, wellFormed }) => {
    if (!wellFormed) return false;
    const bytes = readFileSync(path);
    return JSON.stringify(byTape(readXml(bytes))) !== JSON.stringify(byFastXmlParser(outcome(bytes, opening(0)).text));
  });
  expect(differing.map(({ name }) => name)).toEqual([]);
}, 120_000);

test("each malformed file is refused at the line where expat refuses it", () => {
  const files = corpusFiles().filter((file) => !file.wellFormed);
  expect(files.length).toBeGreaterThan(0);
  for (const { name, path, wellFormedness } of files) {
    expect(outcome(readFileSync(path), opening(1)).error?.line, name).toBe(
      Number(/line (\d+)/.exec(wellFormedness)![1]),
    );
  }
});

test("more elements than can be held as objects are refused by the limit", () => {
  const elements = "<a/>".repeat(4_000_001);
  expect(() => decode(`<FeatureCollection>${elements}</FeatureCollection>`)).toThrow(/limits.maxBytes/);
  const feature = decode(`<Tree fid="t">${elements}</Tree>`);
  expect(() => toJSON(feature)).toThrow(/limits.maxBytes/);
});
