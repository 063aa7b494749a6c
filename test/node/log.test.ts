import { expect, test } from "vitest";
import { DiagnosticLog, type Diagnostic } from "../../src/index.js";

const at = (line: number, path = ""): Diagnostic => ({
  code: "unknown-element",
  severity: "warning",
  message: "m",
  file: "a",
  line,
  column: 1,
  path,
});

test("a log knows a repeat however long ago it came", () => {
  const log = new DiagnosticLog();
  for (let i = 0; i < 60_000; i++) log.add(at(1 + (i % 30_000)));
  expect(log.groups.map(({ count }) => count)).toEqual([30_000]);
});

test("a log tells places with no line apart by their paths", () => {
  const log = new DiagnosticLog();
  for (const path of ["/a/b[1]", "/a/b[2]", "/a/b[1]"]) log.add(at(0, path));
  expect(log.groups.map(({ count }) => count)).toEqual([2]);
});
