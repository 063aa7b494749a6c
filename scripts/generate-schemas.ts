// Writes schemas/ from the official XSDs: npx tsx scripts/generate-schemas.ts
import { mkdirSync, writeFileSync } from "node:fs";
import { bundledFiles } from "./bundled-files.js";

for (const [path, text] of bundledFiles()) {
  const url = new URL(`../schemas/${path}`, import.meta.url);
  mkdirSync(new URL(".", url), { recursive: true });
  writeFileSync(url, text);
}
