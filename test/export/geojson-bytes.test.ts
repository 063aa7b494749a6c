import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteWriter } from "../../src/export/byte-writer.js";
import { toGeoJSON } from "../../src/index.js";
import { collection, line, point, polygon, textOf } from "./support.js";

function written(numbers) {
  const bytes = new ByteWriter();
  bytes.positions(Float64Array.from(numbers), 2, ",", ",");
  return `[${new TextDecoder().decode(bytes.take())}]`;
}

test("numbers are spelt as JSON.stringify spells them", () => {
  const edges = [0, -0, 1e-6, 9.99e-7, 1e-9, 0.1, 10, -100.5, 999999.999999999, 1e6, 1e21, 0.1 + 0.2, NaN, -Infinity];
  const decimal = fc
    .tuple(fc.bigInt(-(10n ** 16n), 10n ** 16n), fc.nat(16), fc.nat(16))
    .map(([digits, length, places]) => Number(`${String(digits).slice(0, length + 2)}e-${places}`));
  fc.assert(
    fc.property(fc.array(fc.oneof(decimal, fc.double()), { minLength: 200, maxLength: 200 }), (numbers) => {
      expect(written(numbers)).toBe(JSON.stringify(numbers));
    }),
    { seed: 1, numRuns: 100, examples: [[edges]] },
  );
});

test("a geometry may outgrow the buffer", () => {
  const numbers = Array.from({ length: 100_000 }, (_, i) => i / 8 + (i % 2) / 3);
  expect(written(numbers) === JSON.stringify(numbers)).toBe(true);
});

test("controls that a terminal may obey are spelt out", async () => {
  const text = await textOf(collection("<n>é a\u009bb</n>"), { to: "geojsonseq" });
  expect(text).toContain('"n":"é a\\u009bb"');
  expect(JSON.parse(text).properties.n).toBe("é a\u009bb");
});

test("the three forms of GeoJSON hold the features of toGeoJSON", async () => {
  const members = [point("1 2 3"), line("1 2 3 4"), polygon("0 0 1 0 1 1 0 0")];
  const mixed = `<gml:MultiGeometry><gml:geometryMembers>${members.join("")}</gml:geometryMembers></gml:MultiGeometry>`;
  const contents = Array.from({ length: 600 }, (_, i) => `<at>${[...members, mixed, ""][i % 5]}</at>`);
  const document = collection(...contents);
  const whole = await toGeoJSON(document);
  const lines = whole.features.map((feature) => `${JSON.stringify(feature)}\n`);
  expect(JSON.parse(await textOf(document, { to: "geojson" }))).toEqual(whole);
  expect(await textOf(document, { to: "geojsonseq" })).toBe(lines.join(""));
  expect(await textOf(document, { to: "geojsons" })).toBe(lines.map((each) => `\x1e${each}`).join(""));
  expect(JSON.parse(await textOf(document, { to: "geojson", ids: ["t599"] })).features).toHaveLength(1);
  expect(JSON.parse(await textOf(collection(), { to: "geojson" })).features).toEqual([]);
});
