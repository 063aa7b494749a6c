import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DIAGNOSTICS_PAGE, diagnosticsPage } from "../../scripts/diagnostics-page.js";
import { CODES } from "../../src/diagnostics/codes.js";
import { diagnostic, formatDiagnostic } from "../../src/diagnostics/index.js";

test("the manual's page of codes is current, and has each code once", async () => {
  const page = readFileSync(DIAGNOSTICS_PAGE, "utf8").replaceAll("\r\n", "\n");
  expect(page, "run: npm run generate:diagnostics").toBe(await diagnosticsPage());
  expect(page.match(/(?<=^- \*\*`)[\w-]+/gm)!.sort()).toEqual(Object.keys(CODES).sort());
});

test("each code is used, but for one that is kept for released programs", () => {
  const source = readdirSync("src", { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ts") && !/^diagnostics[/\\]codes|severities\.ts$/.test(path))
    .map((path) => readFileSync(`src/${path}`, "utf8"))
    .join();
  expect(Object.keys(CODES).filter((code) => !source.includes(`"${code}"`))).toEqual(["eval-forbidden"]);
});

test("a diagnostic is printed with its line, or else with its path", () => {
  const printed = (line: number) =>
    formatDiagnostic(diagnostic("error", "id-invalid", "no", { file: "a", line, column: 2, path: "/r/b" }));
  expect([printed(1), printed(0)]).toEqual(["a:1:2: error id-invalid: no", "a: error id-invalid: no (at /r/b)"]);
});
