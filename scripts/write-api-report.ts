// Writes the report of the public API from dist/. The package tests fail when the API and the report differ.
import { readFileSync, writeFileSync } from "node:fs";
import { apiReport, lostLines } from "./build/api-report.js";
import { LIBRARY } from "./build/entries.js";

const report = apiReport(Object.keys(LIBRARY), "dist");
writeFileSync("test/package/api.txt", report);
const lost = lostLines(readFileSync("test/fixtures/api-0.1.0.txt", "utf8"), report);
if (lost.length > 0) {
  console.error(["The API has lost these lines of its release:", ...lost].join("\n"));
  process.exitCode = 1;
}
