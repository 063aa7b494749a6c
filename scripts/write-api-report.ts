// Writes the report of the public API from dist/. The package tests fail when the API and the report differ.
import { writeFileSync } from "node:fs";
import { LIBRARY } from "./build/entries.js";
import { apiReport } from "./build/api-report.js";

writeFileSync("test/package/api.txt", apiReport(Object.keys(LIBRARY), "dist"));
