// Edits in a loop over a document's features, at a size and at ten times that, which may cost twelve times as much.
// usage: node bench/editing.mjs [path to the built index.js]
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { collection, feature, times } from "./support/inputs.mjs";
import { interleave, printRatio } from "./support/measure.mjs";

const library = process.argv[2]
  ? pathToFileURL(resolve(process.argv[2]))
  : new URL("../dist/index.js", import.meta.url);
const { decode, encode } = await import(library.href);

const SIZE = 4000;
const ENVELOPE =
  '<wfs:boundedBy><gml:Envelope srsName="urn:ogc:def:crs:EPSG::25832"><gml:lowerCorner>400000 5000000</gml:lowerCorner>' +
  "<gml:upperCorner>500000 5000000</gml:upperCorner></gml:Envelope></wfs:boundedBy>";
const thing = (n) =>
  feature(
    `f${n}`,
    `<app:name>N${n}</app:name><app:at><gml:Point gml:id="p${n}"><gml:pos>${400000 + n} 5000000</gml:pos></gml:Point></app:at>`,
  );

/** Each gives how many features the document then has. */
const LOOPS = {
  "features[i], then set": (document, count) => {
    for (let i = 0; i < count; i++) document.features[i].set("name", "EDITED");
    return count;
  },
  "features[i], then move its point out of the envelope": (document, count) => {
    for (let i = 0; i < count; i++) document.features[i].get("at").set("pos", [400000, 5000001 + i]);
    return count;
  },
  "add a copy of each": (document, count) => {
    for (const each of document.features) document.add(each);
    return 2 * count;
  },
  "remove each": (document) => {
    for (const each of document.features) document.remove(each);
    return 0;
  },
  "a transaction for each, which adds one and removes one": (document, count) => {
    for (const each of document.features) {
      document.transaction(() => (document.add(each), document.remove(each)));
    }
    return count;
  },
};

for (const [work, loop] of Object.entries(LOOPS)) {
  const contender = (count) => {
    const xml = collection(ENVELOPE + times(count, thing));
    return () => {
      const start = process.cpuUsage();
      const document = decode(xml);
      const expected = loop(document, count);
      const written = encode(document);
      const { user, system } = process.cpuUsage(start);
      assert.equal(written.split("<app:Thing ").length - 1, expected);
      return { seconds: (user + system) / 1e6 };
    };
  };
  const [small, large] = [SIZE, 10 * SIZE].map(String);
  printRatio(work, await interleave({ [small]: contender(SIZE), [large]: contender(10 * SIZE) }), large, small, 12);
}
