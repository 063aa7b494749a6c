// Lists what the comments of the public API lack, from dist/. The package tests fail unless that is nothing.
import { LIBRARY } from "./build/entries.js";
import { referenceOf } from "./build/reference.js";

for (const { file, name, missing } of referenceOf(Object.keys(LIBRARY), "dist")) {
  if (missing.length === 0) continue;
  console.error(`${file}: ${name} lacks ${missing.join(", ")}`);
  process.exitCode = 1;
}
