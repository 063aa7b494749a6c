import { describe, expect, test, vi } from "vitest";
import { decode, encode, readFeatures, writeFeatures, type DataObject } from "../../../src/index.js";
import { chunked, collect, collection, tree } from "./support.js";

const idOf = (feature: DataObject) => feature.dataNode.id;
const trees = (count: number) => Array.from({ length: count }, (_, i) => tree(`t${i}`));
const written = async (...args: Parameters<typeof writeFeatures>) =>
  Buffer.concat(await collect(writeFeatures(...args)));

async function* keeping(features: AsyncIterable<DataObject>, keep: (feature: DataObject) => unknown) {
  for await (const feature of features) if (keep(feature)) yield feature;
}

describe("readFeatures", () => {
  test("gives each feature its place, its ancestors and the collection's envelope", async () => {
    const features = await collect(readFeatures(chunked(collection(trees(50)), 7), { file: "f.gml" }));
    const { location, root } = features[49].dataNode;
    expect(location).toEqual({
      file: "f.gml",
      line: 53,
      column: 22,
      path: "/FeatureCollection/featureMember[50]/Tree",
    });
    expect(root.child("boundedBy")?.child()?.attribute("srsName")).toBe("EPSG:25832");
    expect(root.children.length).toBeLessThan(5);
  });

  test("never decodes a feature that is left out or not looked into", async () => {
    const xml = collection([tree("1"), '<t:Road gml:id="2"/>']);
    const reader = readFeatures(Buffer.from(xml), { types: ["Road"] });
    expect((await collect(reader)).map((feature) => feature.dataNode.children)).toEqual([[]]);
    expect(reader.diagnostics).toMatchObject([{ code: "id-invalid", line: 5 }]);
  });

  test("resolves a link within its feature only", async () => {
    const links = '<t:a xlink:href="#part"/><t:b xlink:href="#t0"/><t:Part gml:id="part"/>';
    const [, { dataNode }] = await collect(readFeatures(Buffer.from(collection([tree("t0"), tree("t1", links)]))));
    expect(["#part", "#t0"].map((href) => dataNode.document?.resolve(href, dataNode)?.id)).toEqual(["part", undefined]);
  });

  const xml = collection(trees(3));
  const cut = xml.slice(0, xml.indexOf('"t2"'));
  function* failing() {
    yield Buffer.from(cut);
    throw new Error("the line dropped");
  }

  test.each([
    [Buffer.from(cut), /6:37: error xml-cut-short/],
    [Buffer.from(xml.replace('"t2"', "t2")), /6:37: error xml-malformed/],
    [failing(), /the line dropped/],
  ])("yields every whole feature before a break, and then throws (%#)", async (source, message) => {
    const ids: unknown[] = [];
    await expect(collect(keeping(readFeatures(source), (feature) => ids.push(idOf(feature))))).rejects.toThrow(message);
    expect(ids).toEqual(["t0", "t1"]);
  });

  test("refuses an error report, and text", async () => {
    await expect(collect(readFeatures(Buffer.from("<ExceptionReport>No layer</ExceptionReport>")))).rejects.toThrow(
      /No layer/,
    );
    await expect(collect(readFeatures(["<a/>"] as never))).rejects.toThrow(/takes bytes/);
  });

  test.each(["break", "abort"])("cancels a web stream that has stalled, on %s", async (how) => {
    const [cancel, controller] = [vi.fn(), new AbortController()];
    const stream = new ReadableStream<Uint8Array>({ start: (queue) => queue.enqueue(Buffer.from(cut)), cancel });
    const reader = readFeatures(stream, { signal: controller.signal });
    await reader.next();
    await reader.next();
    if (how === "break") await reader.return();
    else {
      setTimeout(() => controller.abort(new Error("enough")), 5);
      await expect(reader.next()).rejects.toThrow("enough");
    }
    expect(cancel).toHaveBeenCalledOnce();
  });
});

describe("writeFeatures", () => {
  const members = [tree("a"), `<!-- é -->${tree("b")}`, "", tree("c")];
  const text = collection(members, '\n<?xml version="1.0"?>');

  test.each([
    ["UTF-8", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${collection(trees(2000), "")}`, "utf16le")],
    ["Windows-1252, found late", Buffer.from(collection([...trees(2000), ...members]), "latin1")],
    ["no features", Buffer.from(collection([]))],
    ["a root that is the feature", Buffer.from('<!--a--><gml:Point xmlns:gml="http://www.opengis.net/gml"/>\n')],
    ["entities with elements", Buffer.from(collection(["&t;"], `<!DOCTYPE c [<!ENTITY t '${tree("a")}'>]>`))],
  ])("gives the same bytes: %s", async (_, bytes) => {
    expect((await written(readFeatures(chunked(bytes, 1001)))).equals(bytes)).toBe(true);
  });

  test("changes only what was edited, and drops a feature with its wrapper", async () => {
    const edit = (feature: DataObject) => {
      if (idOf(feature) === "c") feature.set("kind", "A & B");
      return idOf(feature) !== "a";
    };
    const expected = text.replace(/\n.*"a".*/, "").replace(/("c">.*)oak/, "$1A &amp; B");
    expect(String(await written(keeping(readFeatures(chunked(text, 9)), edit)))).toBe(expected);
  });

  test("keeps the collection of `from` when no feature is left, and else writes an empty one", async () => {
    const from = readFeatures(Buffer.from(collection(trees(2))));
    expect(
      String(
        await written(
          keeping(from, () => false),
          { from },
        ),
      ),
    ).toBe(collection([]));
    expect(decode(await written([])).features).toEqual([]);
  });

  test("takes features in any order, from anywhere, and from a reader that was stopped", async () => {
    const reader = readFeatures(Buffer.from(collection(trees(4))));
    const [first, second] = [(await reader.next()).value!, (await reader.next()).value!];
    const other = decode(
      collection([tree("x", "<t:at><gml:Point><gml:pos>1 2</gml:pos></gml:Point></t:at>")])
        .replace("urn:town", "urn:other")
        .replace("25832", "4326"),
    );
    const output = decode(await written([second, other.features[0], first]));
    expect(
      output.features.map(({ dataNode }) => [dataNode.id, dataNode.name.namespace, dataNode.parent?.name.local]),
    ).toEqual([
      ["t1", "urn:town", "featureMember"],
      ["x", "urn:other", "featureMember"],
      ["t0", "urn:town", "featureMember"],
    ]);
    expect([output.diagnostics, other.diagnostics]).toEqual([[], []]);
    expect(encode(output.features[1])).toMatch(/<gml:Point [^>]*srsName="[^"]*4326"/);
  });

  test("wraps a feature that is added to an empty collection, or that has none", async () => {
    const { features } = decode(collection([tree("x")]));
    const from = readFeatures(Buffer.from(collection([])));
    await collect(from);
    for (const [options, children] of [
      [{ from }, ["boundedBy", "featureMember"]],
      [{}, ["featureMember"]],
    ] as const) {
      const output = decode(await written(features, options));
      expect(output.root.dataNode.children.map(({ name }) => name.local)).toEqual(children);
      expect([output.features.map(idOf), output.diagnostics]).toEqual([["x"], []]);
    }
  });

  test("reads no further than its own reader asks, and stops on a signal", async () => {
    let pulled = 0;
    const counted = (function* () {
      for (const chunk of chunked(collection(trees(20_000)), 10_000)) yield (pulled++, chunk);
    })();
    const controller = new AbortController();
    const output = writeFeatures(readFeatures(counted), { signal: controller.signal });
    await output.next();
    expect(pulled).toBeLessThan(10);
    controller.abort();
    await expect(output.next()).rejects.toThrow(/abort/);
    expect(counted.next().done).toBe(true);
  });
});
