import { expect, test } from "vitest";
import { checkOptions } from "../../src/diagnostics/index.js";

const check = (options: unknown) => () =>
  checkOptions("f", options, { altitude: "any", types: "strings", at: "time", cap: ["round", "butt"] });

test("a near miss of an option's name is refused, with the right name", () => {
  expect(check({ altitute: "FL120" })).toThrow(/option-unknown.*did you mean altitude\?/);
  expect(check({ type: ["Airspace"] })).toThrow(/did you mean types\?/);
});

test("the options of other calls, and those left empty, pass", () => {
  expect(check({ tolerance: 1, to: "svg", altitute: undefined, at: null })).not.toThrow();
});

test.each([
  [{ types: "Airspace" }, 'types must be an array of strings, but is "Airspace"'],
  [{ cap: "flat" }, 'cap must be one of round, butt, but is "flat"'],
  [{ at: 7 }, "at must be a Date or a string, but is 7"],
  ["FL120", 'the options must be an object, but is "FL120"'],
])("a value of the wrong kind is refused: %j", (options, message) => expect(check(options)).toThrow(message));
