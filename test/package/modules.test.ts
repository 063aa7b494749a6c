import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { apiReport, lostLines } from "../../scripts/build/api-report.js";
import { LIBRARY } from "../../scripts/build/entries.js";
import { ROOT, run, tool, typeCheck } from "./support.js";

const project = inject("project");
const installed = join(project, "node_modules/aerogml");

/** Reaches every entry point, and every dependency: proj4 by the roads, ajv, the clipper and the spatial index. */
const USE = `
  async function use(load) {
    const names = ["aerogml", "aerogml/gml", "aerogml/aixm", "aerogml/geometry", "aerogml/xsd", "node:fs"];
    const [all, gml, aixm, geometry, xsd, { readFileSync }] = await Promise.all(names.map(load));
    const { model } = xsd.compileSchemas(["samples/roads.xsd"], { load: (path) => readFileSync(path) });
    const roads = gml.decode(readFileSync("samples/roads.gml"), { schemas: [model] });
    const airspaces = aixm.decode(readFileSync("samples/airspaces.xml"));
    const axis = roads.features[1].get("axis");
    roads.features[0].set("lanes", 0);
    const corridor = new geometry.GeoBuffer({ base: new geometry.Polyline({ points: [{ x: 0, y: 0 }, { x: 1, y: 0 }] }), width: 1000 });
    console.log(JSON.stringify({
      oneClass: [all.DataObject === gml.DataObject, airspaces.root instanceof gml.DataObject, axis.plain instanceof geometry.Polyline],
      longitude: (await all.toGeoJSON(roads)).features[0].geometry.coordinates[0][0],
      faults: (await all.validate(roads)).map(({ code }) => code),
      airspaces: new aixm.DataSet([airspaces]).airspaces({ altitude: "FL150" }).map(({ designator }) => designator),
      rings: corridor.contour(1).rings.length,
    }));
  }`;

describe.each([
  ["use.mjs", "(name) => import(name)"],
  ["use.cjs", "(name) => require(name)"],
])("%s", (file, load) => {
  test("runs every entry point, with classes that they share", async () => {
    writeFileSync(join(project, file), `${USE}\nuse(${load});`);
    // Node 20.0 cannot require an ES module, so the Node that can must not.
    const flags = ["--no-experimental-require-module"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
    expect(JSON.parse(await run("node", [...flags, file], project))).toEqual({
      oneClass: [true, true, true],
      // The central meridian of UTM zone 32.
      longitude: expect.closeTo(9, 6),
      faults: ["value-out-of-range"],
      airspaces: ["XXKE1"],
      rings: 1,
    });
  });
});

const TYPED = `
  import { aixm511, decode, DataObject } from "aerogml";
  import { DataSet } from "aerogml/aixm";
  import { Circle, type Curve } from "aerogml/geometry";
  import { gml32 } from "aerogml/gml";
  import { compileSchemas } from "aerogml/xsd";

  const { model } = compileSchemas([], { load: () => undefined });
  export const airspaces: Curve[] = new DataSet([decode("", { schemas: [model] })]).airspaces();
  export const radius: number = gml32.create("ArcByBulge").radius;
  const slice = aixm511.create("AirspaceTimeSlice", { designator: "XXR1" });
  export const name: string | null | undefined = slice.name;
  // @ts-expect-error The schema has no such property.
  slice.set("nmae", "A");
  // @ts-expect-error A circle needs a radius.
  new Circle({ center: { x: 0, y: 0 } });
  // @ts-expect-error Only the library makes data objects.
  new DataObject();
  // @ts-expect-error An internal member.
  slice.dataNode.report;`;

test("the types hold under node16, from ES modules and from CommonJS", async () => {
  const files = ["typed.mts", "typed.cts"];
  for (const file of files) writeFileSync(join(project, file), TYPED);
  expect(await typeCheck(project, "node16", files, { module: "Node16", skipLibCheck: false })).toBe("");
});

test("the types hold under bundler resolution, in a browser's project", async () => {
  writeFileSync(join(project, "typed.ts"), TYPED);
  const options = {
    module: "ESNext",
    moduleResolution: "Bundler",
    skipLibCheck: true,
    lib: ["ES2022", "DOM"],
    types: [],
  };
  expect(await typeCheck(project, "bundler", ["typed.ts"], options)).toBe("");
});

test("publint finds nothing", async () => {
  expect(await run(tool("publint"), ["run", inject("tarball"), "--strict", "--level", "warning"], project)).toContain(
    "All good",
  );
});

test("attw finds nothing", async () => {
  expect(await run(tool("attw"), [inject("tarball"), "--no-definitely-typed"], project)).toContain("No problems found");
});

test('the public API is as reported; after a change that you meant, run "npm run api"', () => {
  const report = readFileSync(join(ROOT, "test/package/api.txt"), "utf8");
  expect(apiReport(Object.keys(LIBRARY), join(installed, "dist"))).toBe(report);
});

test("the report has only gained lines since the release", () => {
  const [released, now] = ["test/fixtures/api-0.1.0.txt", "test/package/api.txt"].map((path) =>
    readFileSync(join(ROOT, path), "utf8"),
  );
  expect(lostLines(released, now)).toEqual([]);
  expect(lostLines(released, now.replaceAll("function decode(", "function read("))).not.toEqual([]);
});

test("the licences of bundled code ship, the map page's too", () => {
  const licences = readFileSync(join(installed, "dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of [
    "clipper2-ts",
    "commander",
    "flatbush",
    "flatqueue",
    "robust-predicates",
    "fflate",
    "geographiclib-geodesic",
    "proj4",
    "leaflet",
    "topojson-client",
    "world-atlas",
  ]) {
    expect(licences).toMatch(new RegExp(`^${name} \\d.*\\n\\n\\S`, "m"));
  }
});
