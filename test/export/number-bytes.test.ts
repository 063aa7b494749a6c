import { expect, test } from "vitest";
import { ByteWriter } from "../../src/export/byte-writer.js";

test("computed coordinates get the fewest digits that read back, also beside a short decimal or a power of two", () => {
  const numbers = Array.from({ length: 4000 }, (_, i) => {
    const [computed, power] = [Math.sin(i) * 10 ** (i % 10), 2 ** (i % 28)];
    const short = Number(computed.toPrecision(1 + (i % 17)));
    return [computed, short, short * (1 + Number.EPSILON), power * (1 - Number.EPSILON / 2), power + 2 ** -(i % 50)];
  }).flat();
  const bytes = new ByteWriter();
  bytes.positions(Float64Array.from(numbers), 2, ",", ",");
  expect(bytes.takeText().split(",")).toEqual(numbers.map(String));
});
