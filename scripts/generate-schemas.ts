// Writes schemas/ from the official XSDs: npx tsx scripts/generate-schemas.ts
import { writeFileSync } from "node:fs";
import { compileBundledModels } from "./bundled-models.js";

for (const [name, model] of compileBundledModels()) {
  writeFileSync(new URL(`../schemas/${name}.json`, import.meta.url), `${JSON.stringify(model)}\n`);
}
