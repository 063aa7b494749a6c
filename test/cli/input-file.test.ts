import { utimesSync, writeFileSync } from "node:fs";
import { afterEach, expect, it } from "vitest";
import { closeInput, inputFile, readPart } from "../../src/cli/input-file.js";
import { useFolder } from "../support/cli.js";

const path = useFolder()("input.xml");
afterEach(closeInput);

it.each([
  ["shorter", "<a/>"],
  ["longer", "<a>one more</a>"],
  ["of the same size", "<a>two</a>"],
])("refuses a file that is rewritten between reads, %s", (_, text) => {
  writeFileSync(path, "<a>one</a>");
  utimesSync(path, 1000, 1000);
  const file = inputFile("input.xml", path);
  expect(readPart(file, 3, 100).toString()).toBe("one</a>");
  writeFileSync(path, text);
  expect(() => readPart(file, 3, 100)).toThrow(/input.xml.*input-changed/);
});
