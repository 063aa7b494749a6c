import { expect, test } from "vitest";
import { hashOf } from "../../src/dataset/index-tables.js";
import { decode, type DataNode, type Diagnostic } from "../../src/index.js";
import { encodeText } from "../../src/xml/index.js";
import { collection, describeNode, tree } from "../codec/stream/support.js";
import { indexed } from "./support.js";

const UUID = "0a1b2c3d-0000-4000-8000-00000000000f";
const identifier = (text: string) => `<gml:identifier codeSpace="urn:uuid:">${text}</gml:identifier>`;
const idsOf = (nodes: readonly DataNode[]) => nodes.map(({ id }) => id);

test.each([
  ["utf-8", "UTF-8", "é東😀", true],
  ["utf-16be", "UTF-16", "é東😀", true],
  ["iso-8859-1", "ISO-8859-1", "éß", false],
  ["shift_jis", "Shift_JIS", "東京", false],
  ["windows-1252", "UTF-8", "Ã©", false],
])("any member of a file in %s is as decode gives it", async (name, label, word, byteOrderMark) => {
  const members = Array.from({ length: 1200 }, (_, i) => tree(`t${i}`, `<t:name>&e;${word.repeat(i % 9)}</t:name>`));
  const prolog = `<?xml version="1.0" encoding="${label}"?>\r\n<!DOCTYPE c [<!ENTITY e "x">]>`;
  const bytes = encodeText(collection([...members, tree("last", "<t:name>é!</t:name>")], prolog), {
    name,
    byteOrderMark,
  });
  const [reader, { features }] = [await indexed([bytes]), decode(bytes, { file: "0.xml" })];
  expect(reader.size).toBe(1201);
  const facts = (node: DataNode) => JSON.stringify([describeNode(node.child("name")), node.child("name")?.text]);
  const order = features.map((_, i) => (i * 7 + 900) % 1201);
  expect(order.map((i) => facts(reader.member(i)))).toEqual(order.map((i) => facts(features[i].dataNode)));
});

test("a member has its collection's envelope, even one that follows it", async () => {
  const xml = collection([tree("a")]).replace(/(.*boundedBy.*\n)(.*\n)/, "$2$1");
  const feature = (await indexed([xml])).member(0);
  expect(feature.parent?.parent?.child("boundedBy")?.child()?.attribute("srsName")).toBe("EPSG:25832");
});

test("links go forwards, into members, to the nearest of a repeated id, and across files", async () => {
  const part = '<t:Part gml:id="part "/>';
  const reader = await indexed([
    collection([tree("a", part), tree("b"), tree("c"), tree("d"), tree("e", part)]),
    collection([tree("f", identifier(UUID.toUpperCase())), tree("twice")]),
    collection([tree("twice")]),
  ]);
  const target = (number: number, href: string) => reader.resolve(href, reader.member(number));
  expect([0, 1, 3, 4].map((number) => target(number, "#part")?.parent?.id)).toEqual(["a", "a", "e", "e"]);
  const hrefs = ["#e", "#all", `urn:uuid:${UUID}`, "2.xml#twice", "#twice", "1.xml#e", "#none"];
  expect(hrefs.map((href) => target(0, href)?.location.file)).toEqual([
    "0.xml",
    "0.xml",
    "1.xml",
    "2.xml",
    undefined,
    undefined,
    undefined,
  ]);
});

test("members are found by their own identifier", async () => {
  const nested = `<t:part><t:Part>${identifier(UUID)}</t:Part></t:part>`;
  const inputs = [
    collection([tree("a", nested), tree("b", identifier(UUID))]),
    collection([tree("c", identifier(UUID))]),
  ];
  const reader = await indexed(inputs);
  expect(idsOf(reader.featureNodes(UUID))).toEqual(["b", "c"]);
  expect(reader.featureNodes(UUID).map((node) => reader.placeOf(node))).toEqual([1, 2]);
  expect(reader.resolve(`urn:uuid:${UUID}`, reader.member(2))?.id).toBe("c");
  expect([reader.nameOf(2).local, reader.offsetOf(2)]).toEqual([
    "Tree",
    inputs[0].length + inputs[1].indexOf("<t:Tree"),
  ]);
  expect(() => reader.member(3)).toThrow(RangeError);
});

test("ids that share a hash are told apart, and a repeated one is told once", async () => {
  expect(hashOf("id", "costarring")).toBe(hashOf("id", "liquid"));
  const diagnostics: Diagnostic[] = [];
  const xml = collection([tree("costarring"), tree("liquid"), tree("costarring")]);
  const reader = await indexed([xml], { onDiagnostic: (each) => diagnostics.push(each) });
  for (const number of [2, 1, 2, 0]) reader.member(number);
  expect(reader.resolve("#liquid", reader.member(0))?.id).toBe("liquid");
  expect(diagnostics).toMatchObject([{ code: "id-repeated", line: 6 }]);
});

test("a root that is the feature is read whole", async () => {
  const reader = await indexed(['<gml:Point xmlns:gml="http://www.opengis.net/gml" gml:id="p"/>']);
  expect([reader.size, reader.resolve("#p", reader.member(0))?.name.local]).toEqual([1, "Point"]);
});

test("a broken file is refused in the first pass", async () => {
  const bytes = Buffer.from(collection([...Array.from({ length: 900 }, (_, i) => tree(`t${i}`)), tree("last")]));
  await expect(indexed([bytes.subarray(0, 500)])).rejects.toMatchObject({ code: "xml-cut-short" });
});

test("the first pass over many megabytes reports what decode does, though it reuses its buffers", async () => {
  const members = Array.from({ length: 60 }, (_, i) => tree(`t${i}`, `<t:note>${"ab\n".repeat(i * 1700)}</t:note>`));
  // The collection is checked at its end, long after these children were read.
  const xml = collection(members)
    .replace(/<gml:featureMember>(?=<t:Tree gml:id="t20")/, "<gml:stray/>$&")
    .replace(/<gml:featureMember>(?=<t:Tree gml:id="t40")/, "<gml:description>late</gml:description>$&");
  const found: Diagnostic[] = [];
  const store = await indexed([xml], { onDiagnostic: (each) => found.push(each) });
  const whole = decode(xml, { file: "0.xml" });
  expect(xml.length).toBeGreaterThan(8e6);
  expect(found.map(({ code }) => code)).toEqual(["unknown-element", "element-order"]);
  expect(found).toEqual(whole.diagnostics);
  expect(members.map((_, i) => store.member(i).location)).toEqual(whole.features.map((each) => each.dataNode.location));
});
