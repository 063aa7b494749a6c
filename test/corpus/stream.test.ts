import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decode, readFeatures, writeFeatures } from "../../src/index.js";
import { collect, describeNode, linksIn } from "../codec/stream/support.js";
import { indexed } from "../dataset/support.js";
import { corpusFiles } from "../support/corpus.js";

const files = corpusFiles()
  .filter((file) => file.wellFormed)
  .map(({ name, path }) => ({ name, bytes: readFileSync(path) }))
  .filter(({ bytes }) => !bytes.includes("ExceptionReport"));

test("every file, read and written as a stream, gives the features of decode and the same bytes", async () => {
  expect(files.length).toBeGreaterThan(800);
  for (const { name, bytes } of files) {
    const features = await collect(readFeatures(bytes));
    const places = (list: readonly (typeof features)[0][]) => list.map((feature) => feature.dataNode.location);
    expect(places(features), name).toEqual(places(decode(bytes).features));
    expect(Buffer.concat(await collect(writeFeatures(readFeatures(bytes)))).equals(bytes), name).toBe(true);
  }
}, 120_000);

test("the indexed reader finds the features and link targets that decode finds", async () => {
  let resolved = 0;
  for (const { name, bytes } of files.filter(({ bytes }) => bytes.includes("href") && bytes.length < 1e6)) {
    const document = decode(bytes, { file: "0.xml" });
    const reader = await indexed([bytes]);
    expect(reader.size, name).toBe(document.features.length);
    document.features.forEach(({ dataNode }, i) => {
      const targets = (feature: typeof dataNode) =>
        linksIn(feature).map((link) => describeNode(link.document!.resolve(link.href!, link)));
      const expected = targets(dataNode);
      expect([describeNode(reader.member(i)), targets(reader.member(i))], name).toEqual([
        describeNode(dataNode),
        expected,
      ]);
      resolved += expected.filter(Boolean).length;
    });
  }
  expect(resolved).toBeGreaterThan(1000);
}, 120_000);
