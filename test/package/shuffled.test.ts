import { createRequire } from "node:module";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { expect, inject, test } from "vitest";
import { collectionOf, sampleText } from "../support/fixtures.js";

const project = inject("project");
const require = createRequire(join(project, "program.js"));

/** Its CRS has the northing first, and is not among the commonest. */
const SWEDISH = collectionOf(
  '<app:Mast gml:id="m"><app:at><gml:Point srsName="urn:ogc:def:crs:EPSG::3006"><gml:pos>6580000 674000</gml:pos></gml:Point></app:at></app:Mast>',
);
const FAULTY = sampleText("airspaces.xml")
  .replace('uom="NM"', 'uom="cubit"')
  .replace("<aixm:type>CTR", "<aixm:type>CTX");
const DURING_NOTAM = /<gml:beginPosition>([^<]+)/.exec(sampleText("notam.xml"))![1];

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

/** The calls of a program, on a library that has done nothing yet. They share their documents and data sets. */
function freshCalls(): Record<string, () => unknown> {
  for (const path of Object.keys(require.cache))
    if (path.startsWith(project)) Reflect.deleteProperty(require.cache, path);
  const [all, gml, aixm, models, xsd, node] = ["", "/gml", "/aixm", "/models", "/xsd", "/node"].map((name) =>
    require(`aerogml${name}`),
  );
  const swedish = once(() => gml.decode(SWEDISH));
  const faulty = once(() => all.decode(FAULTY));
  const roads = once(() => {
    const { model } = xsd.compileSchemas(["samples/roads.xsd"], { load: node.loadSchema });
    return gml.decode(sampleText("roads.gml"), { schemas: [model] });
  });
  const pair = once(() => {
    const documents = ["airspaces.xml", "notam.xml"].map((file) => aixm.decode(sampleText(file), { file }));
    return { documents, data: new aixm.DataSet(documents) };
  });
  const files = once(() =>
    node.openDataSet(["samples/airspaces.xml", "samples/notam.xml", "samples/airspaces-4.5.xml"]),
  );
  const position = (document) => ["x", "y"].map((axis) => document.features[0].get("at")[axis]);
  const exported = async (source, options = {}) => {
    const told: unknown[] = [];
    return [
      String(await buffer(all.convert(source, { to: "geojson", ...options, onDiagnostic: (each) => told.push(each) }))),
      told,
    ];
  };
  const names = (airspaces) => airspaces.map(({ designator }) => designator);
  return {
    "read with aerogml/gml": () => [position(swedish()), position(gml.decode(SWEDISH))],
    "read with aerogml": () => position(all.decode(SWEDISH)),
    "read with aerogml/models": () => position(models.createReader([models.AIXM_511]).decode(SWEDISH)),
    "export what aerogml/gml read": () => Promise.all([exported(swedish()), exported(roads())]),
    "export with other axes": () => exported(swedish(), { axisOrder: "xy", keepCrs: true }),
    "export with a private CRS": () =>
      exported(swedish(), { crsTable: all.createCrsTable().register("EPSG:3006", "EPSG:25832") }),
    "export faults": () => Promise.all([exported(faulty()), exported(faulty(), { tolerance: 500 })]),
    "validate faults": () => Promise.all([all.validate(faulty()), all.validate(roads())]),
    "validate and export one of a pair": async () => [
      await all.validate(pair().documents[1]),
      await exported(pair().documents[1]),
    ],
    "export a pair at a time": () => exported(pair().data, { at: DURING_NOTAM }),
    "query a pair": () => names(pair().data.airspaces({ point: [-4.2, 57.4], at: DURING_NOTAM })),
    "write back": () => [
      all.encode(faulty()),
      all.toJSON(pair().documents[0]),
      all.encode(roads(), { reformat: true }),
    ],
    compare: () => all.diff(pair().documents[0], faulty()),
    "export files": async () => exported(await files()),
    "query files": async () => names((await files()).airspaces({ altitude: "FL150" })),
    "validate and summarize files": async () => [await all.validate(await files()), await all.summarize(await files())],
  };
}

test("no answer depends on the calls before it", async () => {
  const names = Object.keys(freshCalls());
  const answerOf = async (call: () => unknown) => JSON.stringify(await call());
  const alone: Record<string, string> = {};
  for (const name of names) alone[name] = await answerOf(freshCalls()[name]);
  expect(JSON.parse(alone["read with aerogml/gml"])[0]).toEqual([674000, 6580000]);
  expect(alone["validate faults"]).toContain("cubit");

  const twice = [...names, ...names];
  for (const order of fc.sample(fc.shuffledSubarray(twice, { minLength: twice.length }), { seed: 12, numRuns: 3 })) {
    const calls = freshCalls();
    for (const [i, name] of order.entries())
      expect(await answerOf(calls[name]), `${name}, after ${order.slice(0, i).join("; ")}`).toBe(alone[name]);
  }
});
