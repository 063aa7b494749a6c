import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { runProj } from "../../scripts/epsg/database.js";
import { fromGeoJSON, transform } from "../../src/entries/geometry-in.js";
import { DataSet, decode, encode, toGeoJSON, type GmlAggregate, type GmlPoint } from "../../src/index.js";
import { runTool, sharedPath, xmllintErrors } from "../support/corpus.js";

const folder = mkdtempSync(join(tmpdir(), "geometry-in-"));
afterAll(() => rmSync(folder, { recursive: true }));

const baseline = sharedPath("corpus", "donlon-2025", "baseline");
const files = readdirSync(baseline, { recursive: true, encoding: "utf8" }).filter((name) =>
  /Airspace|GeoBorder|Navaid|DesignatedPoint/.test(name),
);
const airspaces = () => files.map((name) => decode(readFileSync(join(baseline, name))));

test.each(["3.2"] as const)("Donlon's airspaces come back from GML %s through GDAL", async (version) => {
  const given = await toGeoJSON(airspaces(), { types: ["Airspace"] });
  expect(given.features.length).toBeGreaterThan(50);
  const document = fromGeoJSON(given, { version });
  const path = join(folder, `${version}.gml`);
  writeFileSync(path, encode(document));
  const { stdout } = runTool("ogr2ogr", ["-f", "GeoJSON", "-lco", "COORDINATE_PRECISION=15", "/vsistdout/", path]);
  const back = (JSON.parse(stdout) as typeof given).features;
  expect(back).toHaveLength(given.features.length);
  given.features.forEach(({ id, geometry, properties }, i) => {
    const numbers = (value: unknown) =>
      JSON.stringify(value)
        .match(/-?\d[\d.e-]*/g)
        ?.map(Number) ?? [];
    const [ours, theirs] = [geometry, back[i].geometry].map(numbers);
    expect([back[i].geometry?.type, theirs.length], String(id)).toEqual([geometry?.type, ours.length]);
    expect(ours.filter((each, k) => Math.abs(each - theirs[k]) > 1e-12)).toEqual([]);
    for (const [name, value] of Object.entries(properties)) {
      const read = back[i].properties[name.replace(":", "_")] ?? null;
      expect(value && typeof value === "object" && typeof read === "string" ? JSON.parse(read) : read, name).toEqual(
        value,
      );
    }
  });
});

test.each(["25832", "2180", "3035", "2154", "28992", "2263", "5513", "4807", "3413"])(
  "transform to EPSG:%s agrees with cs2cs",
  async (code) => {
    const [x, y] = { 2180: [20, 52], 2263: [-74, 40.7], 5513: [15, 50], 4807: [2, 47], 2154: [2, 47], 28992: [5, 52] }[
      code
    ] ?? [9, 60];
    const places = [
      [x, y],
      [x + 0.3, y - 0.2],
    ];
    const points = await transform(fromGeoJSON({ type: "MultiPoint", coordinates: places }), {
      to: `urn:ogc:def:crs:EPSG::${code}`,
    });
    const input = places.map(([east, north]) => `${north} ${east}\n`).join("");
    const lines = runProj("cs2cs", ["-f", "%.9f", "EPSG:4326", `EPSG:${code}`], input)
      .trim()
      .split("\n");
    // That program gives grads as degrees.
    const [scale, digits] = code === "4807" ? [0.9, 6] : [1, 1];
    (points as GmlAggregate).shapes.forEach((point, i) => {
      const written = /<gml:pos>(.*)</.exec(encode(point as GmlPoint))![1].split(" ");
      expect(written.map((each) => Number(each) * scale)).toEqual(
        lines[i].split(/\s+/, 2).map((each) => expect.closeTo(Number(each), digits)),
      );
    });
  },
);

test("Donlon's airspaces stay valid in a projected CRS, and keep their areas", async () => {
  const documents = await Promise.all(airspaces().map((document) => transform(document, { to: "EPSG:3413" })));
  const xml = documents.map((document) => encode(document));
  const own = xml[files.findIndex((name) => name.endsWith("Donlon_Airspace.xml"))];
  expect(own).not.toMatch(/srsName="[^"]*4326/);
  expect(xmllintErrors(own, "www.aixm.aero/schema/5.1.1/message/AIXM_BasicMessage.xsd")).toBe("");
  const [before, after] = [airspaces(), xml.map((text) => decode(text))].map((each) => new DataSet(each).airspaces());
  expect(after).toHaveLength(before.length);
  before.forEach((airspace, i) => {
    const [footprint, other] = [airspace, after[i]].map((each) => each.footprint());
    const perimeter = footprint.patches.reduce((sum, { exterior }) => sum + exterior.length(), 0);
    expect(Math.abs(other.area() - footprint.area())).toBeLessThanOrEqual(perimeter);
  });
});
