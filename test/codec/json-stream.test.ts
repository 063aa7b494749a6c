import { describe, expect, test } from "vitest";
import { jsonToXml, xmlToJson } from "../../src/codec/index.js";
import type { Diagnostic } from "../../src/diagnostics/index.js";
import { defaultCatalog } from "../../src/entries/catalog.js";
import { decode, encodeToBytes, fromJSON, toJSON } from "../../src/index.js";
import { collection, sourceOf, tree } from "./stream/support.js";

const format = (value: unknown) => JSON.stringify(value, undefined, 2);
const many = (make: (i: number) => string, count = 100) => Array.from({ length: count }, (_, i) => make(i));
const trees = many((i) => tree(`t${i}`, `<t:note>é "\\u0000${i}" ]}${"x".repeat(700)}</t:note>`));
const replaced = (from: RegExp, to: string) => collection(trees).replace(from, to);

const DOCUMENTS = {
  "a small file": collection(trees.slice(0, 2)),
  "members under one key": collection(trees),
  "comments among them": replaced(/<gml:featureMember><t:Tree gml:id="t\d*7"/g, "<!--c--><?p q?>$&"),
  "members out of order": replaced(/<gml:featureMember><t:Tree gml:id="t70"/, "<gml:name>late</gml:name>$&"),
  "an array of members": replaced(/<\/gml:featureMember>\s*<gml:featureMember>/g, "").replaceAll("Member>", "Members>"),
  "a collection in a collection": collection([collection(trees, "").replace("<!-- end -->", ""), tree("last")]),
  "prefixes bound again": replaced(/<gml:featureMember(?=><t:Tree gml:id="t\d*[12]")/g, '$& xmlns:t="urn:other"'),
  "text between members": replaced(/<gml:featureMember><t:Tree gml:id="t70"/, "text$&"),
  "one large feature": `<t:Wood xmlns:t="urn:t" fid="w">${many((i) => `<t:a n="${i}"><t:b>${"1".repeat(700)}</t:b></t:a>`).join("")}</t:Wood>`,
  "another encoding": collection(trees, '<?xml version="1.0" encoding="ISO-8859-1"?>'),
};

function streamedXml(json: string, options = {}) {
  return Buffer.concat([...jsonToXml(defaultCatalog(), sourceOf(json), options).chunks]);
}

describe.each(Object.entries(DOCUMENTS))("%s", (_, xml) => {
  const document = decode(xml);
  const json = format(toJSON(document));

  test("streams to the JSON of the whole document, with the same warnings", () => {
    const found: Diagnostic[] = [];
    const options = { encoding: document.info.encoding, format, onDiagnostic: (each: Diagnostic) => found.push(each) };
    const text = [...xmlToJson(defaultCatalog(), sourceOf(encodeToBytes(document)), options)].join("");
    expect(text === json).toBe(true);
    expect(document.diagnostics).toEqual(expect.arrayContaining(found));
  });

  test("streams back to the XML of the whole JSON", () => {
    const expected = Buffer.from(encodeToBytes(fromJSON(json)));
    expect(streamedXml(json).equals(expected)).toBe(true);
    expect(streamedXml(`\ufeff${JSON.stringify(JSON.parse(json))}`).equals(expected)).toBe(true);
  });
});

test.each([
  ['"t80"', "t80"],
  ['"@gml:id": "t80"', '"$nill": true'],
  [/\},(?=\s*\{\s*"[^"]*Tree": \{\s*"@gml:id": "t80")/, "}"],
  ['"@gml:id": "t80"', '$&, "@gml:id": "again"'],
  ['"version": 1', '$&, "version": 1'],
  [/\}$/, ""],
  [/\}$/, "} x"],
])("a fault in long JSON is placed as in short (%s)", (from, to) => {
  const json = format(toJSON(decode(collection(trees)))).replace(from, to);
  const [whole, streamed] = [fromJSON, streamedXml].map((read) => {
    try {
      read(json);
    } catch (error) {
      const { code, line, column, path } = (error as { diagnostic: Diagnostic }).diagnostic;
      return { code, line, column, path };
    }
  });
  expect(whole?.code).toMatch(/^json-/);
  expect(streamed).toEqual(whole);
});

test("an id that an earlier member has is told once, and no other", () => {
  const xml = collection([...many((i) => tree(`t${i}`), 700), tree("t3")]);
  const found: Diagnostic[] = [];
  const options = {
    encoding: decode(xml).info.encoding,
    format,
    onDiagnostic: (each: Diagnostic) => found.push(each),
  };
  Array.from(xmlToJson(defaultCatalog(), sourceOf(xml), options));
  expect(found).toMatchObject([{ code: "id-repeated", path: "/FeatureCollection/featureMember[701]/Tree" }]);
});
