import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { builtInValueType, formatValue, parseValue } from "../../src/model/index.js";

const type = (name: string) => builtInValueType(name)!;

describe("values, by XML Schema part 2", () => {
  it.each([
    ["string", " 08 ", " 08 "],
    ["token", " a \n b ", "a b"],
    ["int", " 08 ", 8],
    ["int", "1.0", undefined],
    ["int", "0x10", undefined],
    ["int", "", undefined],
    ["decimal", "+.50", 0.5],
    ["decimal", "1e3", undefined],
    ["double", "1e3", 1000],
    ["double", "-INF", -Infinity],
    ["double", "Infinity", undefined],
    ["boolean", "1", true],
    ["boolean", "yes", undefined],
    ["dateTime", "20010-01-01T24:00:00", "20010-01-01T24:00:00"],
    ["dateTime", "2026-13-01T00:00:00Z", undefined],
    ["duration", "PT", undefined],
    ["NMTOKENS", " a  b ", ["a", "b"]],
  ])("reads %s %j as %j", (name, text, value) => expect(parseValue(text, type(name))).toEqual(value));

  it.each([
    ["decimal", 1.5e-7, "0.00000015"],
    ["decimal", -1.25e21, "-1250000000000000000000"],
    ["decimal", NaN, undefined],
    ["double", Infinity, "INF"],
    ["int", 1.5, undefined],
    ["long", 9007199254740993n, "9007199254740993"],
    ["string", 8, undefined],
    ["date", new Date("2026-03-02T06:00:00Z"), "2026-03-02"],
    ["dateTime", "tomorrow", undefined],
  ])("writes %s %s as %j", (name, value, text) => expect(formatValue(value, type(name))).toBe(text));

  it("gives back every finite number that it wrote", () => {
    const numbers = fc.double({ noNaN: true, noDefaultInfinity: true });
    const property = fc.property(numbers, fc.constantFrom("decimal", "double"), (value, name) => {
      expect(Number(parseValue(formatValue(value, type(name))!, type(name))) + 0).toBe(value + 0);
    });
    fc.assert(property, { seed: 1 });
  });
});
