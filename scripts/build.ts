// Builds dist/: the code, its types, the JSON Schemas and the licences of what is bundled.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { LIBRARY } from "./build/entries.js";
import { writeJsonSchemas } from "./build/json-schemas.js";
import { writeLicences } from "./build/licences.js";
import { writeModules } from "./build/modules.js";
import { writeTypes } from "./build/types.js";

const OUT = "dist";

// `npx aerogml` in a checkout runs `prepare` again, though `npm ci` has just built everything.
if (process.env.npm_command === "exec" && process.env.npm_lifecycle_event === "prepare" && existsSync(OUT)) {
  process.exit();
}

rmSync(OUT, { recursive: true, force: true });
writeLicences(await writeModules(OUT), OUT);
writeTypes(LIBRARY, OUT);
writeJsonSchemas(join(OUT, "schemas"));
