import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { bundledFiles } from "../../scripts/bundled-files.js";
import { compileSchemas, toTypeScript } from "../../src/entries/xsd.js";
import { decode, toJSON } from "../../src/index.js";
import { loadSchema } from "../../src/node/index.js";
import { corpusFiles, sharedPath } from "../support/corpus.js";
import { typeErrors } from "../support/type-errors.js";

const options = { load: loadSchema, catalogs: [sharedPath("xsd", "catalog.xml")] };
const filesIn = (folder: string, ending: RegExp) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => ending.test(path));

test("the generated files are current", () => {
  const files = bundledFiles();
  expect(filesIn("schemas", /\.(json|ts)$/).sort()).toEqual([...files.keys()].sort());
  const stale = [...files].filter(([path, text]) => readFileSync(`schemas/${path}`, "utf8") !== text);
  expect(
    stale.map(([path]) => path),
    "run: npx tsx scripts/generate-schemas.ts",
  ).toEqual([]);
});

test("every application schema of the corpus compiles, and only the broken ones with a diagnostic", () => {
  const paths = filesIn(sharedPath("corpus"), /\.xsd$/);
  const faulty = paths.filter((path) => compileSchemas([sharedPath("corpus", path)], options).diagnostics.length > 0);
  expect(paths.length).toBeGreaterThan(80);
  expect(faulty.sort()).toEqual([
    "gdal/gml/global_geometry.xsd",
    "gdal/gml/wfsjointlayer_not_understood.xsd",
    "ogc-ets-gml32/xsd/gamma-MissingTypeDef.xsd",
  ]);
});

describe("CityGML", () => {
  const compile = (version: string) =>
    compileSchemas([sharedPath("xsd", `schemas.opengis.net/citygml/profiles/base/${version}/CityGML.xsd`)], options);

  test.each(["1.0", "2.0"])("%s compiles with no diagnostic", (version) => {
    const { model, diagnostics } = compile(version);
    expect(diagnostics).toEqual([]);
    expect(model.schemas.map(({ namespace }) => namespace)).toContain(
      `http://www.opengis.net/citygml/building/${version}`,
    );
  });

  test("a program that uses its generated types passes the type checker", () => {
    const program = `
      import { vocabularyOf, type ModelDefinition } from "aerogml/xsd";
      import type { BuildingType, Elements } from "./generated.js";
      declare const model: ModelDefinition;
      const city = vocabularyOf<Elements>(model);
      const house: BuildingType = city.create("Building", { storeysAboveGround: 2, measuredHeight: { value: 7, uom: "m" } });
      export const height: number | undefined = house.measuredHeight?.value;
      // @ts-expect-error a count is a number
      house.set("storeysAboveGround", "two");`;
    expect(typeErrors({ "program.ts": program, "generated.ts": toTypeScript(compile("2.0").model) })).toEqual([]);
  });
});

test.each([
  ["gml-3.2", "schemas.opengis.net/gml/3.2.1/gml.xsd"],
  ["gml-2.1.2", "schemas.opengis.net/gml/2.1.2/gml.xsd"],
])("the JSON form of each valid file passes the shipped JSON Schema %s", (name, xsd) => {
  const ajv = new Ajv({ strictTypes: false, inlineRefs: false, code: { optimize: false } });
  const check = ajv.compile(JSON.parse(readFileSync(`schemas/json/${name}.json`, "utf8")));
  const files = corpusFiles().filter(({ schemas, schemaValid }) => schemaValid === "yes" && schemas.join() === xsd);
  const refused = files.flatMap(({ name, path }) =>
    check(toJSON(decode(readFileSync(path)))) ? [] : [{ name, errors: check.errors }],
  );
  expect(refused).toEqual([]);
  expect(files.length).toBeGreaterThan(5);
});
