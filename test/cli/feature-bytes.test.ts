import fc from "fast-check";
import { expect, test } from "vitest";
import { FeatureBytes } from "../../src/cli/convert/feature-bytes.js";

function written(feature) {
  const bytes = new FeatureBytes();
  bytes.addFeature(feature);
  return new TextDecoder().decode(bytes.copy());
}

const line = (numbers) => ({
  type: "Feature",
  id: "é",
  properties: { featureType: "Road" },
  geometry: { type: "MultiLineString", coordinates: [[numbers, []], []] },
});

test("numbers are spelt as JSON.stringify spells them", () => {
  const edges = [0, -0, 1e-6, 9.99e-7, 1e-9, 0.1, 10, -100.5, 999999.999999999, 1e6, 1e21, 0.1 + 0.2, NaN, -Infinity];
  const decimal = fc
    .tuple(fc.bigInt(-(10n ** 16n), 10n ** 16n), fc.nat(16), fc.nat(16))
    .map(([digits, length, places]) => Number(`${String(digits).slice(0, length + 2)}e-${places}`));
  fc.assert(
    fc.property(fc.array(fc.oneof(decimal, fc.double()), { minLength: 200, maxLength: 200 }), (numbers) => {
      expect(written(line(numbers))).toBe(JSON.stringify(line(numbers)));
    }),
    { seed: 1, numRuns: 100, examples: [[edges]] },
  );
});

test("a geometry may outgrow the buffer", () => {
  const feature = line(Array.from({ length: 100_000 }, (_, i) => i / 8 + (i % 2) / 3));
  expect(written(feature) === JSON.stringify(feature)).toBe(true);
});

test("controls that a terminal may obey are spelt out", () => {
  const feature = { ...line([1, 2]), id: "a\u009bb" };
  expect(written(feature)).toContain('"id":"a\\u009bb"');
  expect(JSON.parse(written(feature))).toEqual(feature);
});
