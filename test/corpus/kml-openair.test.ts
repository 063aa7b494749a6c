import { writeFileSync } from "node:fs";
import { Parser } from "@openaip/openair-parser";
import geographiclib from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { convert, summarize, toGeoJSON } from "../../src/index.js";
import { openDataSet, writeFile } from "../../src/node/index.js";
import { textOf } from "../export/support.js";
import { useFolder } from "../support/cli.js";
import { runTool, sharedPath } from "../support/corpus.js";
import { measure } from "../support/geojson.js";

const inFolder = useFolder();
const quiet = { onDiagnostic: () => {} };
const FRENCH = ["99999999_ComplexArea_aixm45.xml", "AIXM4.5_SIA-FR_sample.xml", "aixm4.5_SIA-FR_map-Airspaces.xml"];

function parsed(text, geometryDetail) {
  writeFileSync(inFolder("out.openair"), text);
  const parser = new Parser({ version: "2.0", geometryDetail, validateGeometry: false });
  const { success, error } = parser.parse(inFolder("out.openair"));
  expect([success, error?.message]).toEqual([true, undefined]);
  return parser.toGeojson().features;
}

/** The parser draws a circle's radius on Turf's sphere, and so that is where its area is. */
function onSphere({ coordinates: [ring] }) {
  const polygon = new geographiclib.Geodesic.Geodesic(6371008.8, 0).Polygon(false);
  for (const [x, y] of ring) polygon.AddPoint(y, x);
  return { area: Math.abs(polygon.Compute(false, true).area) };
}

function feetOf({ value, unit }) {
  return Math.round(unit === "FL" ? value * 100 : unit === "M" ? value / 0.3048 : value);
}

test("GDAL reads the KML of Donlon's baseline, also zipped, with every feature", async () => {
  const data = await openDataSet(sharedPath("corpus", "donlon-2025", "baseline"), quiet);
  const types = ["Airspace", "Navaid", "Route", "Runway", "VerticalStructure", "Unit"];
  await writeFile(inFolder("out.kmz"), convert(data, { to: "kmz", types }));
  const { stdout } = runTool("ogrinfo", ["-so", "-al", inFolder("out.kmz")]);
  const layers = [...stdout.matchAll(/Layer name: (\w+)[^]*?Feature Count: (\d+)/g)];
  expect(Object.fromEntries(layers.map(([, name, count]) => [name, Number(count)]))).toEqual(
    (await summarize(data, { types })).features,
  );
  data.close();
});

test.each([["donlon-2025/baseline"], ...FRENCH.map((name) => [`sia-france-aixm45/${name}`])])(
  "openAIP's parser finds each layer of %s, with its area and limits",
  async (path) => {
    const data = await openDataSet(sharedPath("corpus", path), quiet);
    const airspaces = [];
    for (const feature of data.features({ types: ["Airspace"] })) {
      const { features } = await toGeoJSON(feature, { volumes: true, flat: true, ...quiet });
      const text = await textOf(feature, { to: "openair", ...quiet });
      airspaces.push({ id: feature.id, text, layers: features.filter(({ geometry }) => geometry) });
    }
    // The parser gives each arc as many points as a circle, and is slow with many.
    const all = airspaces.flatMap(({ text }) => text.split(/\n(?=AC )/).slice(1));
    const [circles, blocks] = [true, false].map((isCircle) => {
      const chosen = all.filter((lines) => /^DC /m.test(lines) === isCircle);
      return chosen.length > 0 ? parsed(chosen.join("\n"), isCircle ? 250 : 50) : [];
    });
    expect(all.length).toBeGreaterThan(0);
    const wrong = [];
    for (const { id, text, layers } of airspaces) {
      const byLimits = {};
      const add = (limits, { area, perimeter }, sign) => {
        const sum = (byLimits[limits] ??= { area: 0, perimeter: 0 });
        sum.area += sign * area;
        if (sign < 0) sum.perimeter += perimeter;
      };
      for (const lines of text.split("\nAC ").slice(1)) {
        const { geometry, properties } = (/^DC /m.test(lines) ? circles : blocks).shift();
        add(
          [feetOf(properties.lowerCeiling), feetOf(properties.upperCeiling)],
          /^DC /m.test(lines) ? onSphere(geometry) : measure(geometry),
          1,
        );
      }
      for (const { geometry, properties } of layers)
        add([properties.lower_ft ?? 0, properties.upper_ft ?? 99_900], measure(geometry), -1);
      for (const [limits, { area, perimeter }] of Object.entries(byLimits))
        if (Math.abs(area) > 30 * perimeter)
          wrong.push(`${id} ${limits}: ${(area / perimeter).toFixed(0)} m${/^D[BC] .*/m.exec(text) ?? ""}`);
    }
    expect(wrong).toEqual([]);
    expect([circles, blocks]).toEqual([[], []]);
    data.close();
  },
);
