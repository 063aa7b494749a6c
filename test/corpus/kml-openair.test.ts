import { Parser } from "@openaip/openair-parser";
import { expect, test } from "vitest";
import { convert, summarize, toGeoJSON } from "../../src/index.js";
import { openDataSet, writeFile } from "../../src/node/index.js";
import { useFolder } from "../support/cli.js";
import { runTool, sharedPath } from "../support/corpus.js";
import { measure } from "../support/geojson.js";

const inFolder = useFolder();
const quiet = { onDiagnostic: () => {} };
const FRENCH = ["99999999_ComplexArea_aixm45.xml", "AIXM4.5_SIA-FR_sample.xml", "aixm4.5_SIA-FR_map-Airspaces.xml"];

async function parsed(source) {
  await writeFile(inFolder("out.openair"), convert(source, { to: "openair", ...quiet }));
  const parser = new Parser({
    version: "2.0",
    geometryDetail: 1000,
    validateGeometry: false,
    consumeDuplicateBuffer: 0,
  });
  const { success, error } = parser.parse(inFolder("out.openair"));
  expect(error?.message).toBeUndefined();
  expect(success).toBe(true);
  return parser.toGeojson().features;
}

function feetOf({ value, unit }) {
  return Math.round(unit === "FL" ? value * 100 : unit === "M" ? value / 0.3048 : value);
}

test("GDAL reads the KML of Donlon's baseline, also zipped, with every feature", async () => {
  const data = await openDataSet(sharedPath("corpus", "donlon-2025", "baseline"), quiet);
  await writeFile(inFolder("out.kmz"), convert(data, { to: "kmz" }));
  const { stdout } = runTool("ogrinfo", ["-so", "-al", inFolder("out.kmz")]);
  const layers = [...stdout.matchAll(/Layer name: (\w+)[^]*?Feature Count: (\d+)/g)];
  expect(Object.fromEntries(layers.map(([, name, count]) => [name, Number(count)]))).toEqual(
    (await summarize(data)).features,
  );
  data.close();
});

test.each([["donlon-2025/baseline"], ...FRENCH.map((name) => [`sia-france-aixm45/${name}`])])(
  "openAIP's parser finds each layer of %s, with its area and limits",
  async (path) => {
    const data = await openDataSet(sharedPath("corpus", path), quiet);
    const blocks = await parsed(data);
    const { features } = await toGeoJSON(data, { types: ["Airspace"], volumes: true, flat: true, ...quiet });
    const layers = features.filter(({ geometry }) => geometry);
    expect(layers.length).toBeGreaterThan(20);
    const wrong = [];
    for (const { id, geometry, properties } of layers) {
      const { area, perimeter } = measure(geometry);
      const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
      const pieces = blocks.splice(0, polygons.length);
      let sum = pieces.reduce((total, piece) => total + measure(piece.geometry).area, 0);
      const isSame = (block) =>
        JSON.stringify({ ...block?.properties, id: 0 }) === JSON.stringify({ ...pieces[0].properties, id: 0 });
      // A polygon with holes comes in more pieces.
      while (polygons.some((rings) => rings.length > 1) && isSame(blocks[0]) && sum < area - 30 * perimeter)
        sum += measure(blocks.shift().geometry).area;
      const { lowerCeiling, upperCeiling } = pieces[0].properties;
      const limits = [feetOf(lowerCeiling), feetOf(upperCeiling)];
      const expected = [properties.lower_ft ?? 0, properties.upper_ft ?? 99_900];
      if (Math.abs(sum - area) > 30 * perimeter || String(limits) !== String(expected))
        wrong.push(
          `${id} ${pieces[0].properties.name} ${((sum - area) / perimeter).toFixed(0)} m ${limits} ${expected} ${properties.lower}`,
        );
    }
    expect(wrong).toEqual([]);
    expect(blocks).toEqual([]);
    data.close();
  },
);
